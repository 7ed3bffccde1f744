import { coverageOf } from "../candidates/question.ts";
import { featuresOf } from "../trained/feature.ts";
import { stemsOfLabel } from "../vocabulary/stems.ts";
import { fitOf } from "./label-fit.ts";
import { nearness, type Sighting } from "./sighting.ts";

const { raises, lowers, informs } = featuresOf<Sighting>();

const follows = (pattern: RegExp) => (s: Sighting) => pattern.test(s.before.slice(-40));
const precedes = (pattern: RegExp) => (s: Sighting) => pattern.test(s.after);

function siblingsLead({ question, siblings, stemsBefore }: Sighting): number {
  const nearBefore = (asked: typeof question) => coverageOf(asked, stemsBefore, { weightAt: nearness }).all;
  const rivals = siblings.filter(({ kind }) => kind === question.kind);
  return Math.max(0, ...rivals.map(nearBefore)) - nearBefore(question);
}

/** -1 after words that open a range, such as "from", and 1 after those that close one, such as "until". */
function rangeByWords({ before }: Sighting): number {
  const lead = before.slice(-45);
  if (/\b(?:until|through|thru|(?:end|expir|terminat)\w*(?: on| at)?|bis(?: zum)?) (?:the )?$/i.test(lead))
    return 1;
  return /\b(?:from|since|(?:commenc|begin|start)\w*(?: on| as of)?|effective(?: on| as of| from)?|vom|ab) (?:the )?$/i.test(
    lead,
  )
    ? -1
    : 0;
}

export const SENTENCE_FEATURES = [
  informs("inSentence", "It stands in running text", (s) => s.passage.isSentence),
  raises(
    "nameBefore",
    "The field's name in the words before it, counting less with distance",
    (s) => s.cuesBefore.name,
  ),
  raises("wordsBefore", "The same for its name and description", (s) => s.cuesBefore.all),
  raises("cueBefore", "The nearest and rarest one of those words", (s) => s.cuesBefore.best),
  raises(
    "amountBefore",
    "Those words' weights added up, which a long description does not dilute",
    (s) => s.cuesBefore.amount,
  ),
  raises("amountAround", "The same on both sides", (s) => s.cuesBefore.amount + s.cuesAfter.amount),
  raises(
    "amountInPassage",
    "The same anywhere in its sentence and its heading",
    (s) =>
      s.cuesInPassage.amount + coverageOf(s.question, stemsOfLabel(s.passage.heading?.text ?? "")).amount / 2,
  ),
  raises(
    "unitFit",
    "The next words after it, such as its unit, are the field's",
    (s) => coverageOf(s.question, s.stemsAfter.slice(0, 2)).amount,
  ),
  raises("nameAfter", "The field's name in the words after it", (s) => s.cuesAfter.name),
  raises("wordsAfter", "The same for its name and description", (s) => s.cuesAfter.all),
  raises("cueAfter", "The nearest and rarest one of those words", (s) => s.cuesAfter.best),
  raises("nameInPassage", "The share of the field's name in its sentence", (s) => s.cuesInPassage.name),
  raises(
    "wordsInPassage",
    "The share of its name and description in its sentence",
    (s) => s.cuesInPassage.all,
  ),
  raises("wordsInPassageBefore", "The same for the passage before", (s) => {
    const text = s.graph.passages()[s.passage.id - 1]?.text.slice(-200) ?? "";
    return coverageOf(s.question, stemsOfLabel(text), { rarity: s.rarity }).all;
  }),
  informs(
    "wordsInValue",
    "The share of the field's words in the value itself",
    (s) => fitOf(s.question, s.printed).ofAll,
  ),
  informs(
    "valueAsLabel",
    "How well the value itself names the field",
    (s) => fitOf(s.question, s.printed).best,
  ),
  raises(
    "definedFit",
    "The fit of the term that brackets after it define it as",
    (s) => fitOf(s.question, s.definedAs?.text).best,
  ),
  informs("definedDistance", "The characters up to those brackets", (s) => s.definedAs?.distance ?? 300),
  informs("definedByOwnWord", "The defined term is a word of the value", (s) => {
    const term = /["“]([^"”]+)["”]/.exec(s.definedAs?.text ?? "")?.[1];
    return term !== undefined && s.printed.toLowerCase().includes(term.toLowerCase());
  }),
  lowers(
    "definedAsSibling",
    "How much better that term names another field",
    (s) =>
      s.definedAs &&
      Math.max(0, ...s.siblings.map((sibling) => fitOf(sibling, s.definedAs?.text).best)) -
        fitOf(s.question, s.definedAs.text).best,
  ),
  lowers(
    "cuesSuitSibling",
    "How much better the words before it fit another field of its type",
    siblingsLead,
  ),
  raises(
    "rangeFit",
    "1 where it is the end of a range that the field asks for, -1 where it is the other",
    (s) => (s.rangeEnd || rangeByWords(s)) * s.question.rangeEnd,
  ),
  informs(
    "rangeEnd",
    "-1 at the start of a range of dates, 1 at its end",
    (s) => s.rangeEnd || rangeByWords(s),
  ),
  informs(
    "figuresBefore",
    "How many figures stand before it in its passage",
    (s) => s.before.match(/\d[\d.,/-]*/g)?.length,
  ),
  informs("textBefore", "The characters before it in its passage", (s) => s.before.length),
  informs("textAfter", "The characters after it in its passage", (s) => s.after.length),
  informs("followsColon", "A colon stands right before it", follows(/[:：#] ?\p{Sc}? ?$/u)),
  informs(
    "followsBetween",
    '"Between" or "among" stands right before it',
    follows(/\b(?:between|among|zwischen|entre):? $/i),
  ),
  informs("followsAnd", '"And" stands right before it', follows(/\b(?:and|und|et|y):? $/i)),
  informs("inListOfParties", '"Between" or "among" stands earlier in its passage', (s) =>
    /\b(?:between|among)\b/i.test(s.passage.text.slice(0, s.passage.text.indexOf(s.printed))),
  ),
  informs("followsOf", '"Of" stands right before it', follows(/\bof (?:the )?$/i)),
  informs(
    "followsDating",
    'Words such as "dated" or "as of" stand right before it',
    follows(/\b(?:dated?|as of|made|into|executed|signed)(?: on| this| the| effective)*,? $/i),
  ),
  informs(
    "followsVerb",
    '"Is" or "be" stands right before it',
    follows(/\b(?:is|are|was|were|be|means?) (?:an? |the )?\p{Sc}?$/iu),
  ),
  informs("followsArticle", "An article stands right before it", follows(/\b(?:an?|the) $/i)),
  informs("followsThis", '"This" stands right before it', follows(/\bthis $/i)),
  informs(
    "followsLimit",
    'Words such as "at least" stand shortly before it',
    follows(/\b(?:at least|(?:less|later|more) than|minimum of) (?:\S+ )?\(?$/i),
  ),
  informs("followsWithin", '"Within" stands shortly before it', follows(/\bwithin (?:\S+ )?\(?$/i)),
  informs(
    "precedesPrior",
    '"Before" or "prior" follows it',
    precedes(/^\W{0,3}(?:\S+ ){0,3}(?:prior|before|in advance)\b/i),
  ),
  informs(
    "precedesApposition",
    'What it is follows it, as in ", a company"',
    precedes(/^\.?,? \(?(?:an?|having|with (?:its|offices)|whose|located|of) /i),
  ),
  informs("isQuoted", "It stands in quotation marks", (s) => /["“]$/.test(s.before)),
];

import type { Field } from "../../core/field.ts";
import { memoByObject, memoByText } from "../../core/memo.ts";
import { type Concept, conceptOf } from "./concept.ts";
import type { Role } from "./party-terms.ts";
import { type Meaning, meaningOf, type Sense } from "./senses.ts";
import { tokensOf } from "./tokens.ts";

/** Roles that are often the same party. Which of them are, only the whole document tells. */
const KINDRED: Partial<Record<Role, Role[]>> = {
  seller: ["issuer", "addressee"],
  buyer: ["addressee", "issuer"],
  shipper: ["issuer"],
  shipTo: ["addressee"],
  holder: ["buyer", "addressee"],
  issuer: ["seller", "shipper"],
  addressee: ["buyer", "shipTo"],
};
const GENERAL_WORDS = new Set(
  tokensOf("no date name amount total code type value is has and or for to in on by a"),
);

/** What makes a question of a label: "Which team are you in?" */
const QUESTION_WORDS = new Set(
  tokensOf("which what do does did are was were will have any ever you your it this i my we our please if"),
);
/** What a label or a name ends in says what kind of thing it is. */
const HEAD = /^(?:no|code|date|name|amount|type)$/;
/** Words that forms use for one another. */
const SYNONYMS = new Map(
  [
    "location place where",
    "date when",
    "reason purpose why",
    "description describe",
    "incident accident loss happen happened occur occurred",
    "business entity company organization organisation",
    "type kind",
    "insurer insurance",
    "notified informed",
    "established founded",
    "start begin commencement",
  ]
    .map(tokensOf)
    .flatMap((group) => group.map((word) => [word, group] as const)),
);
/** Whom a form is about. Its plain "Name" and "Phone" are theirs. */
const SUBJECT =
  /^(?:applicant|employee|patient|claimant|policyholder|insured|student|member|tenant|participant|candidate)$/;

const UNIT_SUFFIX = /^(?:kg|lb)s?$/;
const ENDING = /(?:e[dr]?|ing)$/;

function senseAffinity(concept: Concept, sense: Sense): number {
  const wholeParty = sense.id === "party" && /^(name|company|address)$/.test(concept.id);
  if (sense.id !== concept.id && !wholeParty) return 0;
  const strength = sense.strength * (wholeParty ? 0.95 : 1);
  if (sense.role === concept.role) return strength;
  if (!sense.role) return strength * 0.75;
  if (!concept.role) return strength * (wholeParty ? 0.45 : 0.75);
  return KINDRED[concept.role]?.includes(sense.role) ? strength * 0.6 : 0;
}

function sameWord(a: string, b: string): boolean {
  if (a === b || SYNONYMS.get(a)?.includes(b)) return true;
  if (a[0] !== b[0] || a[1] !== b[1]) return false;
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  // An employer is no employee.
  if (a.endsWith("ee") !== b.endsWith("ee")) return false;
  if (short.length > 4 && a.replace(ENDING, "") === b.replace(ENDING, "")) return true;
  // An abbreviation or another ending: "temp", "inspected" and "inspection".
  if (short.length >= 4 && long.startsWith(short)) return true;
  return short.length >= 7 && long.startsWith(short.slice(0, -2));
}

/** The share of `tokens` that is among `others`. Words that any label has count for less. */
function shareIn(tokens: string[], others: string[]): number {
  let found = 0;
  let all = 0;
  for (const token of tokens) {
    const weight = QUESTION_WORDS.has(token) ? 0.1 : GENERAL_WORDS.has(token) ? 0.35 : 1;
    all += weight;
    if (others.some((other) => sameWord(token, other))) found += weight;
  }
  return all === 0 ? 0 : found / all;
}

function initialsOf(tokens: string[]): string | undefined {
  return tokens.length > 2 ? tokens.map((token) => token[0]).join("") : undefined;
}

/** "Check no" is not the `checkAmount`, nor "Card number" the `cardIssuer`. */
function namesOtherThing(label: string[], name: string[]): boolean {
  const [head = "", own = ""] = [label.at(-1), name.at(-1)];
  if (!HEAD.test(head) || name.includes(head)) return false;
  if (HEAD.test(own)) return !label.includes(own) && !(isCode(head) && isCode(own));
  return isCode(head) && (shareIn([own], label) === 0 || shareIn(label.slice(0, -1), name) <= 0.5);
}

const isCode = (word: string) => word === "no" || word === "code";

/** The words with each run of them that `others` gives by its initials cut down to those: "WO" for "work order". */
function withInitials(words: string[], others: string[]): string[] {
  for (const short of others) {
    if (short.length < 2 || short.length > 4 || GENERAL_WORDS.has(short) || words.includes(short)) continue;
    const at = words
      .map((word) => word[0])
      .join("")
      .indexOf(short);
    if (at >= 0 && words.slice(at, at + short.length).every((word) => word.length > 2))
      return words.toSpliced(at, short.length, short);
  }
  return words;
}

function wordAffinityFor(field: Field): (meaning: Meaning) => number {
  const parent = field.parent?.type === "object" ? tokensOf(field.parent.name) : [];
  const name = tokensOf(field.name);
  const quoted = [
    ...(field.description ?? "").matchAll(/(?:label+ed|called|under|column|printed as)\s+["'“‘]([^"'”’]+)/gi),
  ];
  const spellings = [
    name,
    [...parent, ...name],
    name.length > 1 && UNIT_SUFFIX.test(name.at(-1) ?? "") ? [...name.slice(0, -1), "weight"] : [],
    // "Employee" alone labels `employee.fullName`.
    /^(full)?name$/.test(name.join("")) && !conceptOf(field)?.role && !field.path.includes("/*")
      ? parent
      : [],
    tokensOf(field.title ?? ""),
    ...quoted.map((m) => tokensOf(m[1] ?? "")),
  ];
  const names = spellings
    .filter((words) => words.length > 0)
    .map((words) => ({ words, joined: words.join("") }));
  const described = tokensOf((field.description ?? "").slice(0, 160));
  // Whatever spells, abbreviates or shares a word with the field begins with one of its letters.
  const initials = new Set(
    [...names.flatMap(({ words }) => words), ...described]
      .flatMap((word) => SYNONYMS.get(word) ?? word)
      .map((word) => word[0]),
  );
  return ({ tokens }) => {
    if (!tokens.some((token) => initials.has(token[0]))) return 0;
    const squashed = tokens.join("");
    const abbreviated = initialsOf(tokens);
    let best = 0;
    for (const { words, joined } of names) {
      if (joined === squashed) return 1;
      if (abbreviated === joined || (squashed.length === words.length && initialsOf(words) === squashed))
        best = Math.max(best, 0.7);
      // Two letters alone are too often a word of their own.
      const isAbbreviation =
        Math.min(words.length, tokens.length) > 1 &&
        words.at(-1) === tokens.at(-1) &&
        withInitials(words, tokens).join() === withInitials(tokens, words).join();
      if (isAbbreviation) best = Math.max(best, 0.8);
      const ofName = shareIn(words, tokens);
      if (ofName === 0) continue;
      const ofLabel = Math.max(
        shareIn(tokens, [...words, ...parent]),
        0.9 * shareIn(tokens, [...words, ...described]),
      );
      // A yes or no answers a whole question, of which the field's name is only the gist.
      if (field.type === "boolean" && ofName === 1) best = Math.max(best, 0.6);
      const telling = words.some(
        (word) => !GENERAL_WORDS.has(word) && tokens.some((token) => sameWord(word, token)),
      );
      best = Math.max(
        best,
        (telling && !namesOtherThing(tokens, words) ? 0.95 : 0.6) *
          Math.sqrt(ofName) *
          (0.35 + 0.65 * ofLabel) *
          (ofName < 0.5 || (ofName <= 0.5 && ofLabel <= 0.5) ? 0.7 : 1),
      );
    }
    if (
      described.length > 0 &&
      tokens.some((token) => !GENERAL_WORDS.has(token) && token.length > 2) &&
      shareIn(tokens, described) === 1
    ) {
      best = Math.max(best, 0.5 + 0.4 * shareIn(described, tokens));
    }
    return best;
  };
}

/** For `applicantEmail` or `employee`, the plain `email` or `name`. */
function withoutSubject(field: Field): Field | undefined {
  const [first = "", ...rest] = tokensOf(field.name);
  if (!SUBJECT.test(first) || field.type === "object" || /^(no|date)$/.test(rest.join())) return undefined;
  return { ...field, name: rest.join("_") || "name", title: undefined, description: undefined };
}

const affinityFor = memoByObject((field: Field): ((label: string) => number) => {
  const concept = conceptOf(field);
  const wordAffinity = wordAffinityFor(field);
  const plain = concept ? undefined : withoutSubject(field);
  return memoByText((label) => {
    const meaning = meaningOf(label);
    if (meaning.tokens.length === 0) return 0;
    const byWords = wordAffinity(meaning);
    if (!concept) return Math.max(byWords, plain ? 0.68 * labelAffinity(plain, label) : 0);
    let byConcept = 0;
    for (const sense of meaning.senses) byConcept = Math.max(byConcept, senseAffinity(concept, sense));
    // The vocabulary knows better than shared words that "Total tax" is not the total.
    // Between labels that mean the same, the field's own words break the tie.
    if (meaning.exact && byWords < 1) return byConcept * (0.97 + 0.03 * byWords);
    // Of several counts side by side, `hours` means the one so headed.
    if (byWords === 1 && byConcept > 0.7 && concept.id === "quantity") return 1;
    if (byWords === 1) return byConcept > 0 ? Math.max(byConcept, concept.role ? 0.75 : 0.88) : 0.9;
    return Math.max(byConcept, byWords * 0.8);
  });
});

/**
 * How surely a printed label or column heading names the field, from 0 to 1. Above 0.5 it plausibly does.
 *
 * @example labelAffinity(invoiceNumberField, "Rechnungs-Nr.:") // 1
 */
export function labelAffinity(field: Field, labelText: string): number {
  return affinityFor(field)(labelText);
}

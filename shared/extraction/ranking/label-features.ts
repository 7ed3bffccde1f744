import { distance } from "fastest-levenshtein";
import { memoByObject } from "../../core/memo.ts";
import { kindWeight } from "../candidates/layout/labelled-values.ts";
import type { Question } from "../candidates/question.ts";
import { findingsOf } from "../findings/findings.ts";
import { type Label, meansOtherThan } from "../page/labels.ts";
import { heightOf, type Piece } from "../page/layout.ts";
import { isRecognised } from "../page/match.ts";
import { featuresOf } from "../trained/feature.ts";
import { meaningOf, TERMS } from "../vocabulary/senses.ts";
import { FUNCTION_WORDS, stemsOfLabel } from "../vocabulary/stems.ts";
import { squeezed } from "../vocabulary/tokens.ts";
import { fitOf } from "./label-fit.ts";
import type { Sighting } from "./sighting.ts";

const { raises, lowers, informs } = featuresOf<Sighting>();

const most = (values: number[]) => Math.max(0, ...values);
const fitAt = (side: Label["side"]) => (s: Sighting) =>
  most(
    s.labels.map((label) => (label.side === side ? fitOf(s.question, label.text).best * label.weight : 0)),
  );
/** "Bill to: Acme" heads a block by what stands before its colon. */
const fitOfPiece = ({ question }: Sighting, piece: Piece | undefined) =>
  fitOf(question, piece?.text.split(/[:：]/)[0]).best;

/** Its nearest label, where the vocabulary knows that as something else. */
export function contraryLabelOf({ question, labels, fit, graph }: Sighting): string | undefined {
  const nearest = labels.find(({ weight }) => weight >= 0.9)?.text;
  if (nearest && kindWeight(question.field, nearest, { findings: findingsOf(graph.document) }) === 0)
    return nearest;
  return nearest && fit.affinity < 0.62 && meansOtherThan(question.field, nearest) ? nearest : undefined;
}

/** The heading of the party's block that it stands in, and whether that party is the field's. */
export function partyHeadingOf({
  question,
  piece,
  around,
}: Sighting): { text: string; isOwn: boolean } | undefined {
  const wanted = question.concept?.role;
  for (const line of wanted ? [piece, ...around.rowHeads, ...around.block] : []) {
    const text = line.text.slice(0, 60).replace(/(?<=[:：]).*/, "");
    const { senses, exact } = meaningOf(text);
    const roles = senses.flatMap(
      ({ id, role, strength }) =>
        (exact && strength > 0.6 && /^(party|name|company|address)$/.test(id) && role) || [],
    );
    if (roles.length > 0) return { text, isOwn: roles.some((role) => role === wanted) };
  }
  return undefined;
}

/** The other field that its label names best, and by how much better than it names this one. */
export function claimantOf({ siblings, label, labels, fit }: Sighting): { name: string; lead: number } {
  const text = (labels[0]?.weight === 1 && fit.best < 0.3 ? labels[0] : label)?.text;
  let claimant = { name: "", lead: -fit.best };
  for (const sibling of siblings) {
    const lead = fitOf(sibling, text).best - fit.best;
    if (lead > claimant.lead) claimant = { name: sibling.field.name, lead };
  }
  return claimant;
}

const spellingsOf = memoByObject(({ field, concept }: Question) => {
  const { sure = "", likely = "" } = concept ? TERMS[concept.id] : {};
  return [field.name, ...sure.split(",").slice(0, 8), ...likely.split(",").slice(0, 4)].map(squeezed);
});

function spellingFit({ question, labels, piece }: Sighting): number {
  const label = isRecognised(piece) ? squeezed(labels[0]?.text ?? "") : "";
  if (label.length < 3 || label.length > 24) return 0;
  return most(
    spellingsOf(question).map((known) => 1 - distance(known, label) / Math.max(known.length, label.length)),
  );
}

function gapToLabel({ label, piece }: Sighting): number {
  if (!label?.piece || label.side === "inline") return 0;
  const gap = label.side === "left" ? piece.box[0] - label.piece.box[2] : piece.box[1] - label.piece.box[3];
  return gap / heightOf(piece);
}

const nearestOffLine = ({ around }: Sighting) =>
  around.offLine.toSorted((a, b) => Math.abs(a.offset) - Math.abs(b.offset))[0];

export const LABEL_FEATURES = [
  raises(
    "labelFit",
    "How well its best label names the field, less for a label in an unlikely place",
    (s) => s.fit.best * (s.label?.weight ?? 0),
  ),
  raises("labelAffinity", "How well that label names the field by the vocabulary", (s) => s.fit.affinity),
  raises("labelHasName", "The share of the field's name that is in the label", (s) => s.fit.ofName),
  raises("labelHasWords", "The share of its name and description that is in the label", (s) => s.fit.ofAll),
  raises("labelExplained", "The share of the label that the field's words account for", (s) => s.fit.ofLabel),
  lowers(
    "labelNamesOtherType",
    'The label ends in a word such as "no" or "date" that the field lacks',
    (s) => {
      const head = stemsOfLabel(s.label?.text ?? "").at(-1) ?? "";
      return (
        /^(?:no|code|date|name|type)$/.test(head) && !s.question.matches.has(head) && s.fit.affinity < 0.7
      );
    },
  ),
  lowers(
    "labelIsQualified",
    'The label opens with a word that the field lacks, as "Alt order no" does',
    (s) => {
      const [first = "", ...rest] = stemsOfLabel(s.label?.text ?? "").filter(
        (stem) => !FUNCTION_WORDS.has(stem),
      );
      return (
        !s.question.matches.has(first) &&
        rest.some((stem) => s.question.matches.has(stem)) &&
        s.fit.affinity < 0.8
      );
    },
  ),
  raises("labelSpelling", "On a scan, how near the label's letters are to a label of the field", spellingFit),
  raises("inlineFit", "The fit of the words before it in its own piece", fitAt("inline")),
  raises("leftFit", "The fit of the words to its left", fitAt("left")),
  raises("aboveFit", "The fit of the words over it", fitAt("above")),
  raises("columnFit", "The fit of its column's heading", (s) =>
    Math.max(
      fitOfPiece(s, s.around.columnHead),
      fitOf(s.question, s.labels.find(({ side }) => side === "column")?.text).best,
    ),
  ),
  raises("blockFit", "The best fit among the lines of the block over it", (s) =>
    most(s.around.block.map((line, at) => fitOfPiece(s, line) * 0.95 ** at)),
  ),
  raises("rowFit", "The best fit of the words further left on its line", (s) =>
    most(s.around.rowHeads.map((head) => fitOfPiece(s, head))),
  ),
  raises(
    "labelAndHeadFit",
    "The share of the field's name in its label and the headings around it, taken together",
    (s) =>
      fitOf(
        s.question,
        [
          s.label?.text.slice(-28),
          (s.around.rowHeads.at(-1) ?? s.around.columnHead)?.text.slice(0, 24),
          s.passage.heading?.text,
        ].join(" "),
      ).ofName,
  ),
  raises(
    "headingFit",
    "The fit of its section's heading",
    (s) => fitOf(s.question, s.passage.heading?.text).best,
  ),
  raises(
    "headingHasWords",
    "The share of the field's words in that heading",
    (s) => fitOf(s.question, s.passage.heading?.text).ofAll,
  ),
  informs("offLineFit", "The fit of the nearest words to its left on another line", (s) =>
    fitOfPiece(s, nearestOffLine(s)?.piece),
  ),
  informs(
    "offLineOffset",
    "How far above it those words are, in line heights",
    (s) => nearestOffLine(s)?.offset ?? 9,
  ),
  informs("underFit", "The fit of the words under it, as a caption", (s) => fitOfPiece(s, s.around.under)),
  informs("rightFit", "The fit of the words to its right", (s) => fitOfPiece(s, s.around.right)),
  informs("hasOwnLabel", "Words stand before it on its line", (s) =>
    s.labels.some(({ side }) => side === "inline" || side === "left"),
  ),
  informs("labelIsNearest", "Its best label is also its nearest", (s) => s.label && s.label === s.labels[0]),
  informs("labelIsMarked", "That label ends in a colon", (s) => /[:：#] ?$/.test(s.label?.text ?? "")),
  informs("labelGap", "The space between the label and it, in line heights", gapToLabel),
  informs("labelLength", "The label's length", (s) => s.label?.text.length),
  informs(
    "labelIsKnown",
    "The vocabulary has its nearest label",
    (s) => meaningOf(s.labels[0]?.text ?? "").exact,
  ),
  lowers(
    "labelIsContrary",
    "Its nearest label is known to mean something else",
    (s) => contraryLabelOf(s) !== undefined,
  ),
  lowers(
    "labelSuitsSibling",
    "How much better its label names another field of the schema",
    (s) => claimantOf(s).lead,
  ),
  raises("partyHeading", "1 in a block headed with the field's party, -1 in another party's", (s) => {
    const heading = partyHeadingOf(s);
    return heading && (heading.isOwn ? 1 : -1);
  }),
];

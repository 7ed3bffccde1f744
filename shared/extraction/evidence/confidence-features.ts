import { valueKindOf } from "../field-values/value-kind.ts";
import { isRecognised, isWhole, wordsOf } from "../page/match.ts";
import { RANKER_FEATURES } from "../ranking/features.ts";
import { type Feature, featuresOf } from "../trained/feature.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { rivalColumnOf, type Signals } from "./signals.ts";

const { raises, lowers, informs } = featuresOf<Signals>();

/** What OCR says of each of its words. */
export const legibilitiesOf = ({ finding: { match } }: Signals): number[] =>
  isRecognised(match.piece) ? wordsOf(match).map(({ word }) => word.confidence ?? 1) : [1];

const textOf = ({ claim: { value }, finding }: Signals) =>
  typeof value === "string" && isRecognised(finding.match.piece) ? value : "";

/** The ranker's own features that also say how far its chance can be trusted. */
const FROM_RANKER: [name: string, trend: -1 | 0 | 1][] = [
  ["labelFit.anywhere", 1],
  ["labelFit.lead", 1],
  ["labelExplained", 1],
  ["labelIsContrary", -1],
  ["labelSuitsSibling", -1],
  ["partyHeading", 1],
  ["arithmeticFit.anywhere", 1],
  ["wordsInPassage", 1],
  ["sortFit", 1],
  ["inSentence", 0],
  ["cutsWordsAfter", -1],
  ["isLabel", -1],
  ["looseLineUnder", -1],
  ["endsOpen", -1],
  ["from.party.anywhere", 1],
  ["from.labelled", 1],
  ["timesPrinted", 1],
  ["rivals", -1],
];

export const CONFIDENCE_FEATURES: Feature<Signals>[] = [
  informs("byModel", "A language model proposed it", (s) => s.proposer === "model"),
  informs(
    "isRanked",
    "It is a single value, which the ranker has judged",
    (s) => s.finding.standing !== undefined,
  ),
  raises("chance", "The ranker's chance for it", (s) => s.finding.standing?.own.chance),
  raises(
    "chanceWithVariants",
    "The same with its longer and shorter forms",
    ({ finding: { standing } }) => standing && standing.own.chance + standing.variantChance,
  ),
  lowers("rivalChance", "The chance of the likeliest other value", (s) => s.finding.standing?.rival?.chance),
  lowers(
    "variantChance",
    "The chance of its longer and shorter forms",
    (s) => s.finding.standing?.variantChance,
  ),
  informs("noneChance", "The chance that no candidate is right", (s) => s.finding.standing?.noneChance),
  raises("isCandidate", "A generator proposed it too", (s) => s.finding.standing?.isCandidate),
  ...FROM_RANKER.map(([name, trend]): Feature<Signals> => {
    const at = RANKER_FEATURES.findIndex((feature) => feature.name === name);
    return {
      name,
      trend,
      meaning: RANKER_FEATURES[at]?.meaning ?? "",
      of: (s) => s.finding.standing?.own.best.values[at],
    };
  }),
  informs(
    "asksKnown",
    "The vocabulary knows what the field asks for",
    (s) => conceptOf(s.claim.field) !== undefined,
  ),
  informs("isNumber", "It is a number", (s) => typeof s.claim.value === "number"),
  informs("isText", "It is proved as words", (s) => s.claim.wanted[0]?.kind === "text"),
  informs("isCurrency", "It is a currency", (s) => valueKindOf(s.claim.field) === "currency"),
  raises(
    "headingFit",
    "How well its label or its column's heading names the field",
    (s) => s.finding.affinity,
  ),
  lowers(
    "headingIsContrary",
    "That label is known to mean something else",
    (s) => s.finding.contrary !== undefined,
  ),
  lowers(
    "rivalColumnLead",
    "How much better the heading of another value in its row fits, plus 1",
    (s) => 1 + (rivalColumnOf(s)?.lead ?? -1),
  ),
  raises(
    "rowSupport",
    "The share of its row's other values that are printed with it",
    (s) => s.finding.rowSupport ?? 1,
  ),
  lowers(
    "rowGaps",
    "The share of the columns that other rows fill and its row does not",
    (s) => s.finding.rowGaps,
  ),
  informs("isHeading", "It is printed as a heading over its rows", (s) => s.finding.isHeading),
  raises(
    "isInColumn",
    "The field's values in other rows are in the same column",
    (s) => s.finding.isInColumn,
  ),
  informs("isInTable", "It is in a cell of a table", (s) => s.finding.match.piece.cell !== undefined),
  informs(
    "isBorrowed",
    "It is printed outside its row, or carried down from a row above",
    (s) => s.finding.isShared || s.finding.isCarriedDown,
  ),
  lowers("hasOddPlace", "Something is odd about its place or its sign", (s) =>
    Boolean(s.finding.doubt ?? s.finding.match.caveat),
  ),
  raises("isWhole", "It leaves no words of its piece out", (s) => isWhole(s.finding.match)),
  lowers("isWrapped", "It runs over several pieces", (s) => s.finding.match.rest !== undefined),
  raises("listHeadingFit", "The mean fit of the headings of its list", (s) => s.list?.headingFit),
  raises("listProved", "The share of its list's cells that are printed", (s) => s.list?.provedShare ?? 1),
  raises("listFilled", "The share of an item's fields that its list fills", (s) => s.list?.filledShare ?? 1),
  raises("listAddsUp", "Its list's amounts reach a printed sum", (s) => s.list?.addsUp),
  lowers("listIsWarnedOf", "A warning names its list", (s) => s.list?.isWarnedOf),
  informs("listIsShort", "Its list has one row", (s) => s.list?.rows === 1),
  raises("sumHolds", "It takes part in a sum that holds", (s) => s.arithmetic.confirmed.has(s.claim)),
  informs("isScanned", "It was recognised, not read", (s) => isRecognised(s.finding.match.piece)),
  raises("leastLegible", "OCR's confidence in its least legible word", (s) => Math.min(...legibilitiesOf(s))),
  raises("legibility", "OCR's confidence in all of its words", (s) =>
    legibilitiesOf(s).reduce((product, one) => product * one, 1),
  ),
  lowers("noise", "The share of its characters that OCR read differently", (s) => s.finding.match.noise),
  lowers("scannedLength", "The length of a recognised text", (s) => textOf(s).length),
  lowers("looksMisread", "A recognised word mixes digits or capitals into its letters", (s) =>
    /\p{L}\d\p{L}|\b\d\p{Ll}{3}|\p{Ll}\p{Lu}\b|\p{Lu}{2}\p{Ll}/u.test(textOf(s)),
  ),
];

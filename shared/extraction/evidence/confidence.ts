import { findTimes } from "../../reading/values/times.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { competitorFactor } from "./competitors.ts";
import { extentFactor } from "./extent.ts";
import { type Factor, isCell, NONE, type Signals } from "./factor.ts";
import { isRecognised, partsOf, textOf, wordsOf } from "./match.ts";
import { misfitOf } from "./misfits.ts";
import { plausibilityOf, plausibilityOfTotal } from "./plausibility.ts";
import { ROW_DOUBTS } from "./row-doubts.ts";
import { namesOtherSide } from "./sides.ts";
import { tickBefore } from "./ticks.ts";

/** The log odds of a value of which only this is known: it is printed. The weights below add to it. */
const PRINTED = 0.7;
/** No signal proves that a printed value is the one that was meant. */
const CEILING = 0.995;

function labelFactor(signals: Signals): Factor {
  const { claim, finding, rival } = signals;
  const { label, affinity, contrary, rowSupport, isInColumn } = finding;
  if (claim.wanted[0]?.kind === "currency") return [/^[A-Z]{3}$|[€£₹]/.test(textOf(finding.match)) ? 3 : 2.3];
  const form = isCell(signals) ? undefined : plausibilityOf(signals);
  const isTicked = !form && typeof claim.value === "string" && tickBefore(signals.layout, finding.match);
  if (isTicked) return [(claim.field.enum ? 2 : 1) + affinity];
  const isParty = form && claim.wanted[0]?.kind === "text";
  if (isParty && label && namesOtherSide(claim.field, label.text, signals.layout))
    return [-2.4, `Its label is "${label.text}".`];
  // What stands over a name or an address counts against it only if it names another party.
  const isLabelled = label?.side === "inline" || /^[:：]/.test(finding.match.piece.text);
  if (contrary && (!isParty || isLabelled || meaningOf(contrary).senses.some(({ role }) => role)))
    return [rival || isParty ? -2.4 : rowSupport !== undefined ? -1.6 : -1.2, `Its label is "${contrary}".`];
  // A label that fits only in part is far more often another value's than one that fits wholly.
  const fit = affinity ** 2;
  if (rowSupport !== undefined) return [1.8 * fit - 0.4 + (isInColumn ? 0.5 : 0)];
  const byLabel = 3 * fit;
  if (form)
    return affinity < 0.4
      ? form
      : form[0] < 0
        ? [byLabel + 2 * form[0] - 1, form[1]]
        : [Math.max(byLabel, form[0]) + 0.4 * Math.min(byLabel, form[0])];
  if (affinity >= 0.4) return [byLabel];
  const isDistinctive = claim.wanted[0]?.kind !== "number" && String(claim.value).length > 5;
  return [isDistinctive ? 0.6 : -0.4, "No label beside it names this field."];
}

function rivalFactor({ finding, rival, claim }: Signals): Factor {
  if (!rival) return [finding.affinity >= 0.4 && finding.rowSupport === undefined ? 0.4 : 0];
  const lead = finding.affinity - rival.affinity;
  // A total is rounded after it is first stated.
  const isUnrounded =
    Math.abs(Number(claim.value) - Number(rival.value)) < 0.055 &&
    rival.match.piece.id < finding.match.piece.id;
  // A line of totals has the count and the tax too.
  const isPart =
    rival.match.piece.line === finding.match.piece.line &&
    Math.abs(Number(rival.value)) < Math.abs(Number(claim.value));
  if (lead > 0.12 || isUnrounded || isPart) return NONE;
  return [
    (lead < -0.12 ? -2.2 : -1.5) * Math.min(1, 2 * rival.affinity - 0.6),
    `"${rival.label.text}" is ${textOf(rival.match)}.`,
  ];
}

function rowFactor({ finding: { rowSupport, rowGaps = 0 } }: Signals): Factor {
  if (rowSupport === undefined) return NONE;
  const weight = 3 * rowSupport - 1.6 - 3 * rowGaps;
  if (rowGaps >= 0.5) return [weight, ROW_DOUBTS.unlike];
  return [weight, rowSupport < 0.5 ? ROW_DOUBTS.alone : undefined];
}

function sumFactor(signals: Signals): Factor {
  const {
    claim,
    arithmetic: { confirmed, contradicted, unexplained },
  } = signals;
  if (contradicted.has(claim)) return [-3.5, contradicted.get(claim)];
  if (confirmed.has(claim)) return [1.6];
  if (unexplained.has(claim)) return [-0.8, unexplained.get(claim)];
  const isTotal =
    typeof claim.value === "number" &&
    /^(total|amountDue)$/.test(conceptOf(claim.field)?.id ?? "") &&
    !isCell(signals);
  return isTotal ? plausibilityOfTotal(signals) : NONE;
}

/** The chance that OCR read the value's characters rightly. */
function chanceOfReading({ finding: { match, repeats = 1 }, claim, arithmetic }: Signals): Factor {
  if (!isRecognised(match.piece)) return [1];
  const isText = claim.wanted[0]?.kind === "text";
  let chance = 1;
  for (const { word } of wordsOf(match)) {
    const doubt = 1 - (word.confidence ?? 1);
    // A word's confidence is often that of its punctuation, which a text can spare and a number cannot.
    chance *= 1 - Math.min(0.9, isText ? 0.004 + 1.4 * doubt ** 3 : 0.008 + 0.8 * doubt ** 2);
  }
  // Two readings that agree, or a sum that holds, are rarely misread alike.
  if (!match.noise && (repeats > 1 || arithmetic.confirmed.has(claim))) chance = 1 - (1 - chance) / 4;
  if (match.noise)
    return [
      chance * Math.max(0.5, 0.93 - 1.5 * match.noise),
      `The scan reads "${textOf(match).slice(0, 120)}".`,
    ];
  if (isText && /\p{L}{2}\d\p{L}{2}|\b\d\p{Ll}{3}|\p{Ll}\p{Lu}\b/u.test(String(claim.value))) chance *= 0.7;
  return [chance, chance < 0.88 ? "The scan is hard to read here." : undefined];
}

/** JSON Schema's times must have a zone, and most documents print none. */
function assumesZone({ claim: { value, wanted }, finding }: Signals): boolean {
  const kind = wanted[0]?.kind;
  if ((kind !== "date" && kind !== "time") || !/:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/.test(String(value)))
    return false;
  return !partsOf(finding.match).some(({ piece }) => findTimes(piece.text).some(({ zone }) => zone));
}

/** The chance that a value that is printed is also the right one, and what speaks against it. */
export function confidenceOf(signals: Signals): { confidence: number; doubts: string[] } {
  const { match, doubt, repeats = 1, affinity } = signals.finding;
  const ofPlace = [
    labelFactor(signals),
    rivalFactor(signals),
    extentFactor(signals),
    competitorFactor(signals),
  ];
  const misfit = misfitOf(signals);
  const factors: Factor[] = [
    ...ofPlace,
    rowFactor(signals),
    sumFactor(signals),
    [match.caveat ? -1.5 : 0, match.caveat],
    [doubt ? -1.5 : 0, doubt],
    [repeats > 1 && (affinity >= 0.4 || typeof signals.claim.value === "number") ? 0.3 : 0],
  ];
  const chances: Factor[] = [chanceOfReading(signals)];
  if (misfit) chances.push(misfit);
  if (typeof signals.claim.value === "string" && tickBefore(signals.layout, match) === false)
    chances.push([0.1, "Its box is not ticked."]);
  if (match.otherReading !== undefined)
    chances.push([0.5, `"${textOf(match)}" can also be read as ${match.otherReading}.`]);
  if (assumesZone(signals)) chances.push([0.95, "No time zone is printed with it, so its zone is assumed."]);

  const doubts: string[] = [];
  const answered = signals.isTaught ? [...ofPlace, misfit] : [];
  for (const factor of [...chances, ...factors])
    if (factor[1] && !answered.includes(factor)) doubts.push(factor[1]);
  const odds = Math.exp(factors.reduce((sum, [weight]) => sum + weight, PRINTED));
  return {
    confidence: chances.reduce((product, [chance]) => product * chance, Math.min(CEILING, odds / (1 + odds))),
    doubts,
  };
}

import { findTimes } from "../../reading/values/times.ts";
import { partsOf, textOf } from "../page/match.ts";
import { valuesOf } from "../trained/feature.ts";
import { type Forest, scoreOf } from "../trained/trees.ts";
import { CONFIDENCE_FEATURES, legibilitiesOf } from "./confidence-features.ts";
import { doubtsOfPlace, doubtsOfReading } from "./doubts.ts";
import { misfitsOf } from "./misfits.ts";
import type { Signals } from "./signals.ts";
import { tickBefore } from "./ticks.ts";

/** No signal proves that a printed value is the one that was meant. */
const CEILING = 0.995;
/** Under this, a value's evidence says what speaks against it. */
const DOUBTFUL = 0.9;

/**
 * The fit takes a language model for a large one, which rarely makes a plain mistake. A small one does, so with a
 * plain misfit, or a word that OCR was this unsure of, no value passes on the fit alone.
 */
const [MISFIT, HARD_TO_READ] = [0.45, 0.85];
const ILLEGIBLE = 0.6;

/** JSON Schema's times must have a zone, and most documents print none. */
function assumesZone({ claim: { value, wanted }, finding }: Signals): boolean {
  const kind = wanted[0]?.kind;
  if ((kind !== "date" && kind !== "time") || !/:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/.test(String(value)))
    return false;
  return !partsOf(finding.match).some(({ piece }) => findTimes(piece.text).some(({ zone }) => zone));
}

/** What is exact needs no training: each of these facts multiplies the fitted chance, and is always told. */
function factsAgainst(signals: Signals): [factor: number, doubt: string][] {
  const { claim, layout, arithmetic, finding } = signals;
  const { match } = finding;
  const facts: [number, string][] = [];
  const failedSum = arithmetic.contradicted.get(claim);
  if (failedSum) facts.push([0.4, failedSum]);
  if (typeof claim.value === "string" && tickBefore(layout, match) === false)
    facts.push([0.1, "Its box is not ticked."]);
  if (match.otherReading !== undefined)
    facts.push([0.5, `"${textOf(match)}" can also be read as ${match.otherReading}.`]);
  if (assumesZone(signals)) facts.push([0.95, "No time zone is printed with it, so its zone is assumed."]);
  for (const doubt of [match.caveat, finding.doubt]) if (doubt) facts.push([1, doubt]);
  return facts;
}

export interface Judgement {
  confidence: number;
  doubts: string[];
}

/**
 * The chance that a value that is printed is also the right one, and what speaks against it.
 * `isTaught` says that corrections have shown the value to belong where it stands.
 */
export function confidenceOf(
  signals: Signals,
  { forest, isTaught }: { forest: Forest; isTaught: boolean },
): Judgement {
  const fitted = Math.min(
    CEILING,
    1 / (1 + Math.exp(-scoreOf(forest, valuesOf(CONFIDENCE_FEATURES, signals)))),
  );
  const facts = factsAgainst(signals);
  const misfits = isTaught ? [] : misfitsOf(signals);
  const isIllegible = Math.min(...legibilitiesOf(signals)) < ILLEGIBLE;
  const capped =
    fitted *
    MISFIT ** Math.min(2, misfits.length) *
    (isIllegible && signals.proposer === "model" ? HARD_TO_READ : 1);
  const doubts = [...facts.map(([, doubt]) => doubt), ...misfits];
  if (capped < DOUBTFUL || signals.finding.match.noise) doubts.push(...doubtsOfReading(signals));
  if (capped < DOUBTFUL && !isTaught) doubts.push(...doubtsOfPlace(signals));
  return {
    confidence: facts.reduce((product, [factor]) => product * factor, capped),
    doubts: [...new Set(doubts)],
  };
}

import type { FieldEvidence } from "../../core/evidence.ts";
import type { Match } from "../page/match.ts";
import { citationOf } from "./citation.ts";
import type { Claim } from "./claim.ts";
import type { Derivation } from "./finding.ts";

/** A number and where it is printed. */
export interface Operand {
  value: number;
  match: Match;
}

const [DERIVED_CONFIDENCE, ASSUMED_CONFIDENCE] = [0.9, 0.6];
/** A column may have a million cells, and the evidence cites its first ones. */
const MOST_PARTS = 100;

export function evidenceOfDerived({ parts, working, isAssumed }: Derivation): FieldEvidence {
  return {
    status: "inferred",
    confidence: isAssumed ? ASSUMED_CONFIDENCE : DERIVED_CONFIDENCE,
    parts: parts.slice(0, MOST_PARTS).map((part) => citationOf(part)),
    doubts: [`Not printed as such: ${working}.`],
  };
}

/** The digits that a chance result would have to get right: 2 for 1200, 4 for 12.05. */
export const significantDigits = (value: number): number =>
  Math.abs(value)
    .toExponential()
    .replace(/\.|e.*/g, "").length;

/** Whether a result is the value, or rounds to it at the cent or, for a rate, at its last decimal. */
export function comesTo(result: number, value: number, { isRate = false } = {}): boolean {
  const decimals = /\.(\d+)$/.exec(String(value))?.[1]?.length ?? 0;
  return Math.abs(result - value) <= 0.5001 * 10 ** -Math.max(decimals, isRate ? 1 : 2);
}

/** What the schema says of a value, with the words of a name such as `rowCount` apart. */
export const wordingOf = ({ field }: Pick<Claim, "field">): string =>
  `${field.name.replace(/(?<=\p{Ll})(?=\p{Lu})|_/gu, " ")} ${field.title ?? ""} ${field.description ?? ""}`.toLowerCase();

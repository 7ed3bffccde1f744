import type { Word } from "../../core/document.ts";
import type { Scalar } from "../../core/json.ts";
import type { Match } from "../page/match.ts";
import { squeezed } from "../vocabulary/tokens.ts";

/** The generators. Those up to `unlabelled` read a layout, and say from 0 to about 1 how plainly it shows the value. */
export const ORIGINS = [
  "labelled",
  "party",
  "ticked",
  "column",
  "unlabelled",
  "typed",
  "name",
  "duration",
  "address",
  "clause",
  "piece",
  "afterLabel",
  "lines",
] as const;
export type Origin = (typeof ORIGINS)[number];

/** A value that a field might have, at one place in the document. */
export interface Candidate {
  value: Scalar;
  match: Match;
  words: Word[];
  /** The generators that proposed it, each with its strength. */
  origins: Partial<Record<Origin, number>>;
}

/** The same for values that differ only in case, spaces and punctuation. */
export const valueKey = (value: Scalar): string =>
  typeof value === "string" ? squeezed(value) || value : String(value);

/** How plainly the layout shows a candidate, by the generator that is surest of it. */
export function layoutStrengthOf({ origins }: Pick<Candidate, "origins">): number {
  const { labelled = 0, party = 0, ticked = 0, column = 0, unlabelled = 0 } = origins;
  return Math.max(labelled, party, ticked, column, unlabelled);
}

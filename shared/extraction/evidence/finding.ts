import type { Word } from "../../core/document.ts";
import type { Naming } from "../page/labels.ts";
import type { Piece } from "../page/layout.ts";
import type { Match } from "../page/match.ts";
import type { Claim } from "./claim.ts";
import type { Finder } from "./finder.ts";
import type { Standing } from "./rivals.ts";

/** Where a value was found, and what speaks for or against that place. */
export interface Finding extends Naming {
  match: Match;
  /** In how many places the document prints the value. */
  repeats?: number;
  /** For a table cell: the share of its row's other values that are printed with it. */
  rowSupport?: number;
  /** The share of the columns that other rows fill and this one does not. */
  rowGaps?: number;
  /** The field's values in the other rows are in the same column. */
  isInColumn?: boolean;
  /** A value of many rows that is printed once, outside them. */
  isShared?: boolean;
  /** It heads the section or the column that the row is in. */
  isHeading?: boolean;
  /** The cell is empty, and the value is that of a row above. */
  isCarriedDown?: boolean;
  /** What the ranker makes of it. Only single values have one. */
  standing?: Standing | undefined;
  /** What is odd about the place. */
  doubt?: string;
}

/** Why a value that is printed somewhere is not proved. */
export interface Refusal {
  refusal: string;
}

/** How a value that is not printed follows from values that are. */
export interface Derivation {
  parts: Match[];
  /** For a reviewer: "it is 2 × 3.5". */
  working: string;
  /** The parts allow it, and do not force it: a blank may mean 0 or nothing. */
  isAssumed?: boolean;
}

/** A printed yes or no. */
export interface Answer {
  answer: boolean;
  piece: Piece;
}

/** What the steps of one verification share. */
export interface Inquiry {
  finder: Finder;
  sources: Map<string, Word[]> | undefined;
  findings: Map<Claim, Finding | Derivation | Refusal | Answer>;
}

export function isProved({ findings }: Inquiry, claim: Claim): boolean {
  const found = findings.get(claim);
  return found !== undefined && !("refusal" in found);
}

export function findingOf({ findings }: Inquiry, claim: Claim): Finding | undefined {
  const found = findings.get(claim);
  return found && "match" in found ? found : undefined;
}

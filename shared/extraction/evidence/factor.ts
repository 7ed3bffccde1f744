import type { Arithmetic } from "./arithmetic.ts";
import type { Claim } from "./claim.ts";
import type { Finding } from "./finding.ts";
import type { Layout, Piece } from "./layout.ts";
import type { Rival, Rivals } from "./rivals.ts";

/** What is known of the whole document and content. */
export interface Surroundings {
  arithmetic: Arithmetic;
  layout: Layout;
  rivals: Rivals;
  /** Pieces that print several of the content's values. */
  divided: Set<Piece>;
}

/** Everything checkable about a value that was found. */
export interface Signals extends Surroundings {
  claim: Claim;
  finding: Finding;
  rival: Rival | undefined;
  /** Corrections have shown that the value belongs where it stands. */
  isTaught: boolean;
}

/** A signal's weight in log odds, and what to tell a reviewer when it speaks against the value. */
export type Factor = [weight: number, doubt?: string | undefined];

export const NONE: Factor = [0];

export const isCell = ({ claim }: Signals): boolean => claim.field.path.includes("/*");

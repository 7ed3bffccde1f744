import type { REGIONS } from "./regions.ts";
import type { Maker } from "./value.ts";

/** Something that a schema may ask for. Names and descriptions are alternatives, separated by "|". */
export interface Fact {
  /** Or the facts of which this one is the list. */
  make: Maker | string[];
  /** Each must be enough to decide the answer, because descriptions may be left out. */
  names: string;
  descriptions: string;
  mayBeAbsent: boolean;
}

export interface Kind {
  facts: Record<string, Fact>;
  /** The syntax is described in template.ts. */
  template: string;
  /** Legal drafting: numbered sections, and numbers in words and figures. */
  isLegal?: boolean;
  regions?: (keyof typeof REGIONS)[];
}

const fact =
  (mayBeAbsent: boolean) =>
  (make: Fact["make"], names: string, descriptions: string): Fact => ({
    make,
    names,
    descriptions,
    mayBeAbsent,
  });

export const always = fact(false);
export const maybe = fact(true);

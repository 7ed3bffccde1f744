import { unitOf } from "./amounts.ts";

const CONTAINER =
  "(?:cases?|cs|box(?:es)?|bx|packs?|pk|bags?|cartons?|ctn|trays?|flats?|crates?|pallets?|clamshells?|rolls?|bundles?|bottles?|cans?|jars?|each|ea)";
const AMOUNT = "(?:count|ct|pcs?|pieces?|units?|dozen|dz|lbs?|pounds?|oz|kg|g|ml|l|gal|gallons?)";
const NUMBER = String.raw`\d{1,5}(?:[.,/x]\d{1,4})?`;

/** Such as `48-count case`, `8x1 lb flat`, `10 cases of` and `box of 100`. */
const PACK_SIZE = new RegExp(
  String.raw`(?<![\w/.-])(?:${NUMBER}[ -]?(?:${AMOUNT}(?: ${CONTAINER})?|${CONTAINER})(?: of)?|${CONTAINER} of ${NUMBER})(?![\w-])`,
  "gi",
);
const MEASURE = /^(\d{1,4}(?:\.\d+)?(?:[/x-]\d{1,4}(?:\.\d+)?){0,3})[/-]?([a-z]*)$/;
const OTHER_UNIT = new RegExp(`^(?:${CONTAINER}|units?|[kmgt]b|[kmg]?hz|mp)$`);
const SLIGHT_WORD = new RegExp(`^(?:${CONTAINER}|${AMOUNT}|the|of|for|with|and|or|an?|in|to|per|x|please)$`);

/** To an embedding model, any two things that come 24 to a case look alike. Keywords still compare the sizes. */
export function withoutPackSizes(text: string): string {
  const rest = text.replace(PACK_SIZE, "");
  if (rest === text || !/\p{L}{2}/u.test(rest)) return text;
  return rest
    .split(",")
    .map((part) => part.trim())
    .filter(Boolean)
    .join(", ");
}

/** Such as `12oz`, `4x8` and `80/20`, in lower case, which are no part numbers. */
export function isMeasure(chunk: string): boolean {
  const [, numbers, unit] = MEASURE.exec(chunk) ?? [];
  if (!numbers) return false;
  if (unit) return unitOf(unit) !== undefined || OTHER_UNIT.test(unit);
  return numbers.length <= 5 || /x|^\d\d?\./.test(numbers);
}

/** A word that says little of what a thing is, even when a small catalog makes it rare. */
export function isSlight(word: string): boolean {
  return SLIGHT_WORD.test(word) || unitOf(word) === word;
}

import type { Grid } from "./grid.ts";
import { join, NOTHING, type Phrase, slice } from "./phrase.ts";
import type { PageLine } from "./pieces.ts";

/** As ISO 6346 has it: an owner's code, six digits and a check digit. */
export const CONTAINER_NUMBER = /\b[A-Z]{3}U ?\d{6}[ -]?\d\b/;
export const CONTAINER_TYPE = /\b(?:20|40|45)['’]? ?(?:GP|DC|DV|DRY|HC|HQ|RF|RH|OT|FR|TK|ST)\b/;

const SHAPES = {
  "container no": CONTAINER_NUMBER,
  "container type": CONTAINER_TYPE,
  "seal no":
    /(?<=\bseal(?: no\.?| number)?:? ?#?)[A-Z-]*\d[\w-]{3,}|(?<=[A-Z]{3}U ?\d{7} ?\/ ?)[A-Z-]*\d{5,}\b/i,
  packages:
    /(?<![\w.,])\d[\d,]* ?(?:cartons|ctns|packages|pkgs|pallets|bags|cases|drums|bundles|rolls|bales)\b/i,
  "gross weight": /(?<![\w.,])\d[\d.,]* ?(?:kg[sm]?|lbs)\b/i,
  volume: /(?<![\w.,])\d[\d.,]* ?(?:cbm|m3|mtq)\b/i,
};

/** What a carrier prints around the name of the goods, to say that it has not checked them. */
export const isCargoClause = (text: string): boolean =>
  /said to contain:?$|\bs\.?t\.?c\.?:?$|^shipper['’]?s (?:load|stow|weight)|^freight (?:prepaid|collect)$/i.test(
    text,
  );

function partOf(text: Phrase, shape: RegExp): Phrase {
  const match = shape.exec(text.text);
  return match ? slice(text, match.index, match.index + match[0].length) : NOTHING;
}

/** Containers listed one to a line, with no headings over them. A seal may have the next line. */
export function findContainerLines(rows: PageLine[]): Grid[] {
  const listed = rows.flatMap(({ line, next }) => {
    if (!CONTAINER_NUMBER.test(line.text)) return [];
    const hasSeal = next && /^seal/i.test(next.line.text) && !CONTAINER_NUMBER.test(next.line.text);
    return [Object.values(SHAPES).map((shape) => partOf(hasSeal ? join([line, next.line]) : line, shape))];
  });
  const seen = new Set<string | undefined>();
  const once = listed.filter(([number]) => !seen.has(number?.text) && seen.add(number?.text));
  return once.length > 0
    ? [{ origin: "records", headings: Object.keys(SHAPES), rows: once, exact: false }]
    : [];
}

import type { Field } from "../../../core/field.ts";
import { tokensOf } from "../../vocabulary/tokens.ts";
import type { Grid } from "../find/grid.ts";
import { best, type Context } from "./choice.ts";
import { shareOf } from "./column-contents.ts";

interface Group {
  grid: Grid;
  /** The list that its title names. */
  owner?: Field;
}

const NAMES_LIST = 0.7;
/** Parts of one list are never further apart than this many other tables. */
const MOST_BETWEEN = 20;
/** A longer part is a sheet of data, not a section of a statement. */
const MOST_TITLED_ROWS = 1000;

/** Headings may be read a little differently on each page, where they wrap or are scanned. */
function continues(part: Grid, { origin, headings }: Grid): boolean {
  if (part.origin !== origin || origin === "prices" || part.headings.length !== headings.length) return false;
  const pairs = headings.map(
    (heading, at) => [heading.toLowerCase(), part.headings[at]?.toLowerCase() ?? ""] as const,
  );
  const share = shareOf(
    pairs,
    ([a, b]) => a === b || (!part.exact && a && b && (a.includes(b) || b.includes(a))),
  );
  return share >= (part.exact ? 1 : 0.7);
}

/** Parts with the same headings are one list, unless their titles give them to different lists. */
export function joinedFor(
  list: Field,
  lists: Field[],
  parts: Grid[],
  context: Context,
): { grid: Grid; isNamed: boolean }[] {
  const groups: Group[] = [];
  for (const part of parts) {
    const words = tokensOf(part.title ?? "");
    const isIn = (field: Field) =>
      field.name !== "" && tokensOf(field.name).every((word) => words.includes(word));
    const titleOf = (field: Field) =>
      Math.max(context.affinity(field, part.title ?? ""), isIn(field) ? 0.8 : 0);
    const owner = best(
      lists.filter((field) => titleOf(field) >= NAMES_LIST),
      titleOf,
    );
    const group = groups
      .slice(-MOST_BETWEEN)
      .findLast(
        (open) => continues(part, open.grid) && (!owner || open.owner === owner || lists.length === 1),
      );
    const grid: Grid = group?.grid ?? { ...part, rows: [], titles: new Map() };
    if (!group) groups.push({ grid, owner });
    for (const row of part.rows) {
      grid.rows.push(row);
      if (part.title && part.rows.length < MOST_TITLED_ROWS) grid.titles?.set(row, part.title);
    }
  }
  return groups
    .filter(({ owner }) => !owner || owner === list)
    .map(({ grid, owner }) => ({ grid, isNamed: owner === list }));
}

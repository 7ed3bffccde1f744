import type { Grid } from "./grid.ts";
import type { Pair } from "./pairs.ts";
import { NOTHING, type Phrase } from "./phrase.ts";

/** Items that each repeat the same labels, as in "Product: …, Quantity: …". A label that comes again starts the next. */
export function findRecordGrid(pairs: Pair[], isColumn: (label: string) => boolean): Grid[] {
  const columns = new Map<string, number>();
  const rows: Phrase[][] = [];
  for (const { label, value, marked, relation } of pairs) {
    const heading = label.text.replace(/\s?#?\d+\s?/, " ").trim();
    if (!marked || relation === "below" || !isColumn(heading)) continue;
    const column = columns.get(heading) ?? columns.size;
    columns.set(heading, column);
    if (rows.at(-1)?.[column] || rows.length === 0) rows.push([]);
    (rows.at(-1) as Phrase[])[column] = value;
  }
  if (columns.size < 2) return [];
  const headings = [...columns.keys()];
  const full = rows
    .filter((row) => row.filter(Boolean).length > 1)
    .map((row) => headings.map((_, at) => row[at] ?? NOTHING));
  return full.length > 0 ? [{ origin: "records", headings, rows: full, exact: false }] : [];
}

import type { Conventions } from "../../reading/values/conventions.ts";
import type { Findings } from "../findings/findings.ts";
import type { Grid } from "../findings/grid.ts";
import { snakeCase } from "./field-names.ts";
import { distinct, fieldFor, fieldOfTerm, sureSense } from "./label-field.ts";
import type { Sketch } from "./sketch.ts";
import { LINE_ITEMS } from "./usual-fields.ts";
import { typeOfValues } from "./value-type.ts";

const MOST_TABLES = 6;
const MOST_COLUMNS = 250;
export const SAMPLED_ROWS = 500;

/** A printed table of two columns, or of one row, may only lay out labels and their values. */
export function holdsLabels({ headings, rows, exact }: Grid): boolean {
  if (exact || isOfItems(headings, true)) return false;
  const isFigures =
    rows.every((row) => /^\D{0,4}\d[^ ]*$/.test(row[1]?.text ?? "")) && !/\d/.test(headings.join());
  return headings.length === 2 ? !isFigures && !sureSense(headings[1] ?? "", true) : rows.length === 1;
}

/** The tables that are lists, and whose headings can name fields. Those that OCR has garbled cannot. */
export function headedGrids({ tables }: Findings): Grid[] {
  return tables().filter((grid) => {
    const named = grid.headings.filter(Boolean);
    const isScanned = grid.rows[0]?.some(({ words }) => words[0]?.confidence !== undefined);
    const isGarbled =
      isScanned && named.filter((heading) => sureSense(heading, true)).length < named.length * 0.6;
    return grid.rows.length > 0 && named.length >= (grid.exact ? 1 : 2) && !isGarbled && !holdsLabels(grid);
  });
}

const hasAny = (headings: string[], ...ids: string[]) =>
  headings.some((heading) => ids.includes(sureSense(heading, true)?.id ?? ""));

function isOfItems(headings: string[], isOfTrade: boolean): boolean {
  const isCounted = hasAny(headings, "quantity", "unitPrice") || (isOfTrade && hasAny(headings, "lineTotal"));
  return isCounted && hasAny(headings, "description", "sku");
}

/** Tables with the same headings are one list. The largest lists come first. */
export function sketchTables(grids: Grid[], { conventions, kind }: Findings): Sketch[] {
  const byHeadings = new Map<string, Grid>();
  for (const grid of grids) {
    const key = grid.headings.join("\n").toLowerCase();
    const first = byHeadings.get(key) ?? { ...grid, rows: [] };
    byHeadings.set(key, {
      ...first,
      rows: [...first.rows, ...grid.rows.slice(0, SAMPLED_ROWS - first.rows.length)],
    });
  }
  const cells = ({ rows, headings }: Grid) => rows.length * headings.length;
  const taken = new Set<string>();
  return [...byHeadings.values()]
    .sort((a, b) => cells(b) - cells(a))
    .slice(0, MOST_TABLES)
    .map((grid, position) => {
      const name =
        namesFor(grid, kind() !== undefined).find((each) => !taken.has(each)) ?? `rows_${position + 1}`;
      taken.add(name);
      const description = `One item for each row of the table with the columns ${grid.headings.filter(Boolean).slice(0, 6).join(", ")}`;
      return {
        name,
        type: "string",
        isList: true,
        isDeclared: grid.exact,
        description,
        fields: sketchColumns(grid, conventions),
      };
    });
}

/** The best first. */
function namesFor({ headings, title: above }: Grid, isOfTrade: boolean): string[] {
  const title = above?.text ?? "";
  return [
    hasAny(headings, "debit", "credit", "balance") && hasAny(headings, "lineDate") ? "transactions" : "",
    isOfItems(headings, isOfTrade) ? LINE_ITEMS.name : "",
    /^[\p{L} ]{3,40}:?$/u.test(title) ? snakeCase(title) : "",
    "rows",
  ].filter(Boolean);
}

function sketchColumns({ headings, rows, exact }: Grid, conventions: Conventions): Sketch[] {
  const fields: Sketch[] = [];
  for (const [index, heading] of headings.slice(0, MOST_COLUMNS).entries()) {
    const texts = rows.map((row) => row[index]?.text ?? "").filter(Boolean);
    const type = typeOfValues(texts, { name: heading, conventions });
    // A sheet's headings are names that its author chose.
    const meant = exact ? undefined : sureSense(heading, true);
    const sense = meant?.id === "lineTotal" && hasAny(headings, "balance") ? undefined : meant;
    // A printed figure may carry a unit or a remark.
    const isFigures = texts.filter((text) => /^\D{0,4}\d/.test(text)).length * 2 > texts.length;
    const known =
      sense &&
      (fieldOfTerm(heading, sense, type) ?? fieldOfTerm(heading, sense, isFigures ? "number" : type));
    fields.push(
      known && !fields.some(({ name }) => name === known.name) ? known : fieldFor(heading, { type }),
    );
  }
  return distinct(fields);
}

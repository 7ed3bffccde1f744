import { type CellObject, type Range, utils } from "@e965/xlsx";
import type { SourceFile } from "../../core/document.ts";
import type { Warning } from "../../core/errors.ts";
import { type Block, type Cell, EMPTY } from "../compose/blocks.ts";
import { composePages } from "../compose/compose-pages.ts";
import { blocksOfGrid } from "../compose/grid.ts";
import { refuseOver } from "../limits.ts";
import type { Contents, ReadContext } from "../reader.ts";
import { createCellSpeller } from "./cell-text.ts";
import { openXlsx } from "./open-xlsx.ts";
import type { Sheet } from "./workbook.ts";

interface WorkbookProgress {
  spell: (cell: CellObject) => string;
  /** Rows and cells so far, with the empty cells between them. */
  rows: number;
  cells: number;
  /** Addresses of formulas that failed or were never calculated. */
  withoutResult: string[];
}

/** Each visible sheet starts a page. */
export async function readWorkbook(file: SourceFile, { type }: ReadContext): Promise<Contents> {
  const { date1904, sheets } =
    type === "xlsx" ? openXlsx(file) : (await import("./open-xls.ts")).openXls(file.bytes);
  const progress: WorkbookProgress = {
    spell: createCellSpeller(date1904),
    rows: 0,
    cells: 0,
    withoutResult: [],
  };
  const grids = sheets
    .filter((sheet) => !sheet.hidden)
    .map((sheet) => ({ name: sheet.name, grid: gridOf(sheet, progress) }))
    .filter(({ grid }) => grid.length > 0);
  const blocks = grids.flatMap(({ name, grid }): Block[] => {
    const title: Cell = [{ text: `Sheet: ${name}`, anchor: { sheet: name, cell: "A1" } }];
    const heading: Block[] =
      grids.length > 1 ? [{ kind: "pageBreak" }, { kind: "rows", rows: [[title]] }] : [];
    return [...heading, ...blocksOfGrid(grid, { records: true })];
  });

  const hidden = sheets.filter((sheet) => sheet.hidden && hasCells(sheet)).map(({ name }) => name);
  const warnings = [
    ...listed("hidden_sheets", hidden, "Hidden sheets were not read", "Unhide those that matter."),
    ...listed(
      "formula_without_result",
      progress.withoutResult,
      "Formulas have an error or no saved result",
      "Correct them, then recalculate and save the workbook.",
    ),
  ];
  return { pages: composePages(blocks), warnings };
}

function hasCells(sheet: Sheet): boolean {
  let found = false;
  sheet.scan(() => {
    found = true;
  });
  return found;
}

function listed(code: string, names: string[], problem: string, remedy: string): Warning[] {
  const more = names.length > 5 ? ` and ${names.length - 5} more` : "";
  return names.length > 0
    ? [{ code, message: `${problem}: ${names.slice(0, 5).join(", ")}${more}. ${remedy}` }]
    : [];
}

/** A stretch of empty rows becomes one. */
function gridOf({ name: sheet, scan }: Sheet, progress: WorkbookProgress): Cell[][] {
  const rows = new Map<number, Cell[]>();
  let lastRow = 0;
  const put = (row: Cell[], column: number, cell: Cell) => {
    progress.cells += Math.max(1, column + 1 - row.length);
    refuseOver("words", progress.cells);
    while (row.length < column) row.push(EMPTY);
    row[column] = cell;
  };
  const merges = scan((cell, index, column) => {
    const address = utils.encode_col(column) + (index + 1);
    if (cell.t === "e" || cell.t === "z") progress.withoutResult.push(`${sheet}!${address}`);
    const text = progress.spell(cell);
    if (!text.trim()) return;
    const row = rows.get(index) ?? [];
    if (row.length === 0) {
      refuseOver("rows", ++progress.rows);
      rows.set(index, row);
      lastRow = Math.max(lastRow, index);
    }
    put(row, column, [{ text, anchor: { sheet, cell: address } }]);
  });

  // A cell merged over several rows belongs to each of them.
  const repeatDownwards = ({ s: first, e: last }: Range) => {
    const cell = rows.get(first.r)?.[first.c];
    for (let index = first.r + 1; cell?.length && index <= Math.min(last.r, lastRow); index++) {
      const row = rows.get(index);
      if (!row) refuseOver("words", ++progress.cells);
      else if (row[first.c]?.length) return;
      else put(row, first.c, cell);
    }
  };
  merges.forEach(repeatDownwards);
  return [...rows].flatMap(([index, row], position) =>
    position === 0 || rows.has(index - 1) ? [row] : [[], row],
  );
}

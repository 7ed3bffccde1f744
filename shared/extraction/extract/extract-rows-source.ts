import type { Document, Line, Page, Span, Table, Word } from "../../core/document.ts";
import { unionBox } from "../../reading/layout/span.ts";
import { inheritConventions } from "../../reading/values/conventions.ts";

/** Of the lines around the tables, this many from the start and from the end go with every batch. */
const CONTEXT_LINES = 60;

export interface SourceRow {
  cells: Span[];
  table: Table;
  page: Page;
}

const ROW_FORMATS = new Set(["csv", "tsv", "xls", "xlsx", "json"]);

/** The rows of spreadsheets, delimited files and JSON lists, attached ones included. */
export function dataRows(document: Document): SourceRow[] {
  return allRows(document).filter(
    ({ page }) => ROW_FORMATS.has(document.type) || /\.(csv|tsv|xlsx?)$/i.test(page.file ?? ""),
  );
}

/** The rows under the header that has most of them, which leaves out a printed page's totals and address boxes. */
export function mainTableRows(document: Document): SourceRow[] {
  const byHeader = new Map<string, SourceRow[]>();
  for (const row of allRows(document)) {
    const key = JSON.stringify(row.table.header?.map(({ text }) => text) ?? row.cells.length);
    const rows = byHeader.get(key) ?? [];
    rows.push(row);
    byHeader.set(key, rows);
  }
  return [...byHeader.values()].reduce((most, rows) => (rows.length > most.length ? rows : most), []);
}

function allRows({ pages }: Document): SourceRow[] {
  return pages.flatMap((page) =>
    page.tables.flatMap((table) => table.rows.map((cells) => ({ cells, table, page }))),
  );
}

/**
 * Makes documents of some of `allOfThem`, with their headers and the text around the tables.
 * They share the original's words, so evidence in them points into the original file.
 */
export function rowCutter(document: Document, allOfThem: SourceRow[]): (rows: SourceRow[]) => Document {
  const context = contextLines(document, allOfThem);
  const order = new Map(document.pages.map((page, index) => [page, index]));

  return (rows) => {
    const pages = [...new Set([...context.keys(), ...rows.map(({ page }) => page)])];
    pages.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
    const part: Document = {
      type: document.type,
      warnings: document.warnings,
      ...(document.email && { email: document.email }),
      pages: pages.map((page) => {
        const own = rows.filter((row) => row.page === page);
        const tables = [...new Set(own.map(({ table }) => table))].map((table) =>
          cutTable(
            table,
            own.filter((row) => row.table === table),
            table === rows[0]?.table,
          ),
        );
        const words = wordsOf(tables);
        const isKept = (line: Line) =>
          context.get(page)?.has(line) || line.words.some((word) => words.has(word));
        return { ...page, tables, lines: page.lines.filter(isKept) };
      }),
    };
    inheritConventions(part, document);
    return part;
  };
}

function cutTable(table: Table, rows: SourceRow[], isFirst: boolean): Table {
  const cells = rows.map((row) => row.cells);
  const spans = [...(table.continued ? [] : (table.header ?? [])), ...cells.flat()];
  const box = unionBox(spans.filter(({ words }) => words.length > 0).map((span) => span.box));
  return { ...table, rows: cells, box, continued: table.continued && !isFirst };
}

function contextLines(document: Document, rows: SourceRow[]): Map<Page, Set<Line>> {
  const tables = new Set(rows.map(({ table }) => table));
  const loose = document.pages.flatMap((page) => {
    const words = wordsOf(page.tables.filter((table) => tables.has(table)));
    return page.lines
      .filter((line) => !line.words.some((word) => words.has(word)))
      .map((line) => ({ page, line }));
  });
  const context = new Map<Page, Set<Line>>();
  for (const { page, line } of [...loose.slice(0, CONTEXT_LINES), ...loose.slice(-CONTEXT_LINES)])
    context.set(page, (context.get(page) ?? new Set<Line>()).add(line));
  return context;
}

function wordsOf(tables: Table[]): Set<Word> {
  const cells = tables.flatMap(({ header = [], rows }) => [...header, ...rows.flat()]);
  return new Set(cells.flatMap(({ words }) => words));
}

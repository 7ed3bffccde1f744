import type { Document, Page, Span, Table, Word } from "../../../core/document.ts";

/** The least that a window holds: a line of text, or a table row, however many lines it wraps over. */
export interface Passage {
  page: Page;
  text: string;
  /** Set on a table row. `header` is shown again wherever the table is taken up. */
  table?: { header: string | undefined };
}

/** A document as text in reading order, with tables as rows of cells. */
export function passagesOf(document: Document): Passage[] {
  return document.pages.flatMap(passagesOfPage);
}

/** Passages as a model reads them. */
export function textOf(passages: Passage[]): string {
  const lines: string[] = [];
  let previous: Passage | undefined;
  for (const passage of passages) {
    const { page, table, text } = passage;
    const isNewFile = page.file !== previous?.page.file;
    if (page !== previous?.page && (page.printed || isNewFile))
      lines.push(
        `[${[page.file, page.printed && `page ${page.number}`].filter(Boolean).join(", ") || "file"}]`,
      );
    const continues = !page.printed && !isNewFile && table?.header === previous?.table?.header;
    if (table?.header && table !== previous?.table && !continues) lines.push(table.header);
    lines.push(text);
    previous = passage;
  }
  return lines.join("\n");
}

function passagesOfPage(page: Page): Passage[] {
  const tableOfWord = new Map<Word, Table>();
  for (const table of page.tables)
    for (const row of [table.header ?? [], ...table.rows])
      for (const cell of row) for (const word of cell.words) tableOfWord.set(word, table);

  const passages: Passage[] = [];
  const waiting = new Set(page.tables);
  const addTable = (table: Table | undefined) => {
    if (!table || !waiting.delete(table)) return;
    const header = table.header && rowText(table.header);
    const shared = { header };
    for (const row of table.rows) passages.push({ page, text: rowText(row), table: shared });
    if (header && table.rows.length === 0) passages.push({ page, text: header });
  };
  for (const line of page.lines) {
    const loose = line.segments.map(({ words }) => words.filter((word) => !tableOfWord.has(word)));
    const text = loose
      .filter((words) => words.length > 0)
      .map((words) => words.map((word) => word.text).join(" "))
      .join("    ");
    if (text) passages.push({ page, text });
    for (const word of line.words) addTable(tableOfWord.get(word));
  }
  return passages;
}

function rowText(cells: Span[]): string {
  return `| ${cells.map(({ text }) => text.replaceAll("|", "\\|")).join(" | ")} |`;
}

import type { Document, Page, SourceFile, Word } from "../../core/document.ts";
import { isObject } from "../../core/json.ts";
import { charsetIn, decodeText } from "../../reading/text/decode.ts";

/**
 * The share of the pages that each record of a JSON list has, where records have lists of their own and so are
 * not the rows of one table. Empty for any other file.
 */
export async function nestedRecords(document: Document, file: SourceFile): Promise<Page[][]> {
  const { type, data, pages } = document;
  const [list, another] = isObject(data) ? Object.values(data) : [data];
  if (type !== "json" || !Array.isArray(list) || another !== undefined || !list.every(isObject)) return [];
  const tables = pages.flatMap((page) => page.tables);
  const rowCount = tables.reduce((sum, { rows }) => sum + rows.length, 0);
  if (rowCount === list.length && tables.filter(({ continued }) => !continued).length === 1) return [];

  const { text } = await decodeText(file.bytes, charsetIn(file.declaredType));
  const isJsonLines = Array.isArray(data) && !text.trimStart().startsWith("[");
  const starts = objectStarts(text, isJsonLines ? 0 : isObject(data) ? 2 : 1);
  const records: Page[][] = starts.map(() => []);
  let index = 0;
  const shareOf = (page: Page, words: Word[]): Page => {
    // The last word is the record's own; a label may begin with the name of the whole list.
    const anchor = words.at(-1)?.anchor;
    while (anchor && "start" in anchor && anchor.start >= (starts[index + 1] ?? Infinity)) index++;
    const last = records[index]?.at(-1);
    if (last?.number === page.number) return last;
    const share = { ...page, lines: [], tables: [] };
    records[index]?.push(share);
    return share;
  };
  for (const page of pages) {
    const firstWords = new Map(
      page.tables.map((table) => [table.rows[0]?.flatMap(({ words }) => words)[0], table]),
    );
    for (const line of page.lines) {
      const share = shareOf(page, line.words);
      const table = firstWords.get(line.words[0]);
      share.lines.push(line);
      if (table) share.tables.push(table);
    }
  }
  return records;
}

/** Where objects open at a depth of valid JSON, which `JSON.parse` does not tell. */
function objectStarts(text: string, wantedDepth: number): number[] {
  const starts: number[] = [];
  let depth = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === "\\") at++;
    else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if (character === "}" || character === "]") depth--;
    else if ((character === "{" || character === "[") && depth++ === wantedDepth) starts.push(at);
  }
  return starts;
}

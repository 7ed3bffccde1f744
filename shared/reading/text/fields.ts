import { type Cell, EMPTY, type Run } from "../compose/blocks.ts";

export interface Records {
  rows: Cell[][];
  /** The offset of a quote that is never closed. */
  unclosedQuote?: number;
}

/**
 * Cuts delimited text into cells that know their offsets, which CSV libraries do not report.
 * Quoting follows RFC 4180; a quote inside a field, as in `12" pipe`, is just a character.
 */
export function splitRecords(text: string, delimiter: string, base = 0): Records {
  const rows: Cell[][] = [];
  let row: Cell[] = [];
  const endsField = (at: number) =>
    at >= text.length || text[at] === delimiter || text[at] === "\n" || text[at] === "\r";
  const afterSpaces = (from: number) => {
    let at = from;
    while (text[at] === " ") at++;
    return at;
  };
  for (let at = 0; at <= text.length; at++) {
    let cell: Cell | undefined;
    // Spreadsheets keep leading zeros by exporting ="007".
    const opening = afterSpaces(at) + Number(text.startsWith('="', at));
    if (text[opening] === '"') {
      const quoted = quotedRuns(text, opening, base);
      if (!quoted) return { rows, unclosedQuote: base + opening };
      if (endsField(afterSpaces(quoted.end))) {
        cell = withoutFormula(quoted.runs);
        at = afterSpaces(quoted.end);
      }
    }
    if (!cell) {
      const start = at;
      while (!endsField(at)) at++;
      cell = at === start ? EMPTY : [{ text: text.slice(start, at), start: base + start }];
    }
    row.push(cell);
    if (text[at] === delimiter) continue;
    if (text.startsWith("\r\r\n", at)) at++;
    if (text.startsWith("\r\n", at)) at++;
    if (row.length > 1 || cell !== EMPTY || rows.at(-1)?.length)
      rows.push(row.length === 1 && cell === EMPTY ? [] : row.slice());
    row = [];
  }
  return { rows };
}

function quotedRuns(text: string, opening: number, base: number): { runs: Run[]; end: number } | undefined {
  const runs: Run[] = [];
  for (let start = opening + 1; ; ) {
    const quote = text.indexOf('"', start);
    if (quote < 0) return undefined;
    const isDoubled = text[quote + 1] === '"';
    runs.push({ text: text.slice(start, quote + Number(isDoubled)), start: base + start });
    if (!isDoubled) return { runs: runs.slice(), end: quote + 1 };
    start = quote + 2;
  }
}

/** A CSV writer quotes ="007" once more, as "=""007""". */
function withoutFormula(runs: Run[]): Run[] {
  const [opening, inner, rest] = runs;
  const isFormula = runs.length === 3 && opening?.text === '="' && rest?.text === "";
  return isFormula && inner ? [{ ...inner, text: inner.text.slice(0, -1) }] : runs;
}

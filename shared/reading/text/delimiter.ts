export interface DelimiterGuess {
  delimiter: string;
  /** The most common number of fields in a line, how many lines have it, and their share of all lines. */
  columns: number;
  rows: number;
  share: number;
}

/** In order of preference: a comma is also found in prose and in numbers. */
const DELIMITERS = ["\t", ";", "|", ","];

/** The delimiter that cuts the most of the first lines into the same number of fields. */
export function sniffDelimiter(text: string): DelimiterGuess {
  const lines = text
    .slice(0, 65_536)
    .replace(/(?<=^|[\t;|,]) ?"(?:[^"]|"")*"/gm, "quoted")
    .split(/\r\n?|\n/, 200)
    .filter((line) => line.trim());
  let best: DelimiterGuess = { delimiter: ",", columns: 1, rows: 0, share: 0 };
  let bestScore = 0;
  for (const delimiter of DELIMITERS) {
    const linesByColumns = new Map<number, number>();
    for (const line of lines) {
      const columns = line.split(delimiter).length;
      if (columns > 1) linesByColumns.set(columns, (linesByColumns.get(columns) ?? 0) + 1);
    }
    for (const [columns, rows] of linesByColumns) {
      const score = rows * (columns > 2 ? 1.5 : 1) * (delimiter === "," ? 0.6 : 1);
      if (score <= bestScore) continue;
      bestScore = score;
      best = { delimiter, columns, rows, share: rows / lines.length };
    }
  }
  return best;
}

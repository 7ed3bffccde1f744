import type { Conventions } from "../../reading/values/conventions.ts";
import { type Grid, nameColumnOf, type Section } from "../findings/grid.ts";
import { hasLetters, heightOf, isBold, type Phrase } from "../findings/phrase.ts";
import { isSumRow, mentionsTotal } from "../findings/sums.ts";
import { numberIn, shareOf } from "./column-contents.ts";

/** Longer tables are data, not statements. */
const MOST_ROWS_ADDED = 2000;
const MOST_ADDENDS = 100;
/** Figures with this many significant digits between them do not add up by chance. */
const TELLING_DIGITS = 5;

const filledIn = (row: Phrase[]) => row.reduce((count, cell) => count + (cell.text ? 1 : 0), 0);
const isNamedTotal = (row: Phrase[]) => mentionsTotal(row.find(({ text }) => hasLetters(text))?.text ?? "");

/** The rows whose figures add up those above them, whatever their label. A sum then stands for its addends. */
function rowsThatAddUp(rows: Phrase[][], conventions: Conventions): Set<Phrase[]> {
  const sums = new Set<Phrase[]>();
  const open: (number | undefined)[][] = [];
  for (const row of rows.length > MOST_ROWS_ADDED ? [] : rows) {
    const figures = row.map((cell) => (hasLetters(cell.text) ? undefined : numberIn(cell, conventions)));
    const own = figures.flatMap((figure, column) => (figure ? [{ column, rest: figure }] : []));
    if (own.length === 0) continue;
    const digits = own.map(({ rest }) => String(rest).replace(/\D|0+$/g, "")).join("").length;
    const isMarked = isNamedTotal(row) || !row.some(({ text }) => hasLetters(text));
    const addends = open.slice(-MOST_ADDENDS).reverse();
    const count =
      addends.findIndex((addend, at) => {
        for (const figure of own) figure.rest -= addend[figure.column] ?? 0;
        return (
          (isMarked || (at > 0 && digits + at > TELLING_DIGITS)) &&
          own.every(({ rest }) => Math.abs(rest) < 0.005)
        );
      }) + 1;
    if (count > 0) sums.add(row);
    open.splice(open.length - count, count, figures);
  }
  return sums;
}

/** Tells the rows that are no items: sums, and the headings of sections. */
function rolesIn(
  grid: Grid,
  { isData, conventions }: RowOptions,
): (row: Phrase[], at: number) => "item" | "sum" | "heading" {
  if (grid.origin !== "table" && grid.origin !== "aligned") return () => "item";
  const sample = grid.rows.slice(0, 50);
  const counts = sample.map(filledIn).sort((a, b) => a - b);
  const usual = Math.max(counts[Math.floor(counts.length * 0.7)] ?? 0, filledIn(sample[0] ?? []));
  const hasFigures = shareOf(sample, (row) => row.some(({ text }) => /^\W*\d/.test(text))) > 0.5;
  const addingUp = rowsThatAddUp(isData ? [] : grid.rows, conventions);
  // Where no row adds up, "Total fat" is a line like any other, unless it is the last.
  const isStatement =
    addingUp.size > 0 || grid.rows.slice(0, 200).some((row) => isNamedTotal(row) && filledIn(row) < usual);
  return (row, at) => {
    const filled = filledIn(row);
    if (!isData && filled === 1 && usual > (grid.exact ? 2 : 1) && (hasFigures || grid.origin === "aligned"))
      return row.some(({ text }) => hasLetters(text)) ? "heading" : "sum";
    const mayBeSum = !isData && (isStatement || (grid.origin === "aligned" && at === grid.rows.length - 1));
    if (
      addingUp.has(row) ||
      (mayBeSum && isNamedTotal(row) && row.filter(({ text }) => /^\p{L}{3}/u.test(text)).length < 2)
    )
      return "sum";
    // In a sheet or data file, only the last rows and those that open with "Total" may be sums.
    const isSum =
      grid.exact && at < grid.rows.length - 5
        ? filled < usual && /^(?:sub ?)?total$/i.test(row.find(({ text }) => text)?.text ?? "")
        : (filled < usual || usual <= 3) && isSumRow(row, usual);
    return isSum ? "sum" : "item";
  };
}

/** The parts of a bundle and an item's own discount lack some of its figures, and are indented with no amount, or have no name. */
function subRowTest(rows: Phrase[][]): (row: Phrase[]) => boolean {
  const [first = []] = rows;
  const sample = rows.slice(0, 50);
  const named = nameColumnOf(sample);
  const figures = (row: Phrase[]) =>
    row.filter(({ text }, column) => column !== named && /\d/.test(text)).length;
  const [name, usual] = [first[named], figures(first)];
  const isFlush =
    shareOf(sample, (row) => Math.abs((row[named]?.box[0] ?? 0) - (name?.box[0] ?? 0)) < 1) >= 0.3;
  const amounts = first.findLastIndex(({ text }) => /\d[.,]\d\d/.test(text));
  return (row) => {
    const own = row[named];
    if (
      usual >= 3 &&
      amounts >= 0 &&
      !row[amounts]?.text &&
      !row[0]?.text &&
      /^[^:]{3,25}: ?\d.*%/.test(own?.text ?? "")
    )
      return true;
    if (!name?.text || !own || usual < 3 || figures(row) >= usual) return false;
    return own.text
      ? !row[amounts]?.text && isFlush && own.box[0] - name.box[0] > 0.3 * heightOf(name.words[0] ?? name)
      : figures(row) < usual - 1;
  };
}

/** Official forms letter or number their columns on a line under the headings. OCR may misread some of it. */
function opensWithNumbering({ rows: [first], origin, exact }: Grid): boolean {
  if (!first) return false;
  if (first.every(({ text }) => /^\(\w\w?\)$/.test(text))) return true;
  return (
    origin === "table" && !exact && first.filter(({ text }) => /^\((?:[a-z]|\d\d?)\)$/i.test(text)).length > 2
  );
}

const styleOf = (heading: Phrase) =>
  [isBold(heading), /\p{Ll}/u.test(heading.text), Math.round(heading.box[0] / heightOf(heading))].join();

/** Headings in a row nest. A lone one takes the place of the last that was set like it, or else of the nearest. */
function nestedIn(outer: Phrase[], run: Phrase[]): Phrase[] {
  const alike = run.length === 1 ? outer.findIndex((old) => styleOf(old) === styleOf(run[0] as Phrase)) : -1;
  return [...run, ...outer.slice(Math.max(alike + 1, run.length))];
}

interface RowOptions {
  /** In a data file, a row of one cell is no heading, and one that adds up others does so by chance. */
  isData: boolean;
  conventions: Conventions;
}

/** A grid's items, parted at the headings and sums among them. */
export function sectionsOf(part: Grid, options: RowOptions): Section[] {
  const rows = part.rows
    .slice(opensWithNumbering(part) ? 1 : 0)
    .filter(
      (row) => row.some(({ text }) => text) && row.some(({ text }, column) => text !== part.headings[column]),
    );
  const roles = rows.map(rolesIn({ ...part, rows }, options));
  const isSubRow =
    part.exact || part.origin === "aligned"
      ? () => false
      : subRowTest(rows.filter((_, at) => roles[at] === "item"));
  // A table may run on into the labelled values under it.
  const hasLabel = (row: Phrase[] = []) => row.some(({ text }) => /\p{L} ?:$/u.test(text));
  const mayStray = !part.exact && !hasLabel(rows[roles.indexOf("item")]);
  const isStray = (row: Phrase[]) => mayStray && filledIn(row) < 4 && hasLabel(row);
  const sections: Section[] = [];
  let run: Phrase[] = [];
  for (const [at, row] of rows.entries()) {
    if (roles[at] === "heading") {
      run = [...row.filter(({ text }) => text), ...run.slice(0, 2)];
      continue;
    }
    let open = sections.at(-1);
    if (!open || open.total || run.length > 0) {
      open = { rows: [], headings: nestedIn(open?.headings ?? [], run), part };
      sections.push(open);
      run = [];
    }
    if (roles[at] === "sum") open.total = row;
    else if (!isSubRow(row) && !isStray(row)) open.rows.push(row);
  }
  return sections;
}

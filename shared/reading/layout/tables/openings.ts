import type { Table } from "../../../core/document.ts";
import { heightOf, overlapX } from "../geometry.ts";
import type { Rules } from "../rules.ts";
import { unionBox } from "../span.ts";
import { isAmount, isValue, namesTotal } from "./cell-text.ts";
import { type Column, columnsUnder, fitColumns } from "./columns.ts";
import { type Band, couldBeHeader, headerBands, headingsOf } from "./header.ts";
import { lineKindOf, type Pattern, patternOf } from "./line-kind.ts";
import { piecesOf } from "./pieces.ts";
import { gapBetween, type TextLine } from "./text-line.ts";

/** The lines that are free to form a table; `to` is exclusive. */
export interface Scope {
  lines: TextLine[];
  rules: Rules;
  from: number;
  to: number;
}

/** How a table may begin. */
export interface Opening {
  from: number;
  bodyFrom: number;
  columns: Column[];
  model: Pattern;
  leastRows: number;
  /** The columns to start from once all rows are known. Without it they stay as they are. */
  refit?(rows: TextLine[]): Column[];
  continued?: boolean;
}

/** A row with values under a header. */
export function headedOpening(scope: Scope, seed: number): Opening | undefined {
  const line = scope.lines[seed];
  if (!line || line.values === 0 || couldBeHeader(line)) return undefined;
  const row = fullestRow(scope, seed);
  if (!row || isForm(row)) return undefined;
  for (const band of headerBands(scope.lines, { row: seed, floor: scope.from, rules: scope.rules })) {
    const opening = underHeader(scope, band, row);
    if (!opening || opening.model.values.size === 0) continue;
    // Blocks side by side also put a date or a number under words, but only once.
    const header = scope.lines[band.to] ?? row;
    const standsOut = (header.bold && !row.bold) || scope.rules.separate(header.box, row.box);
    const isPlain =
      row.segments.some(({ text }) => isAmount(text)) ||
      (row.segments.length >= 3 && (standsOut || header.segments.length >= 4));
    return { ...opening, leastRows: isPlain ? 1 : standsOut || row.segments.length >= 3 ? 2 : 3 };
  }
  return undefined;
}

/** Rows of text alone. Only their alignment shows that they are a table and not blocks side by side. */
export function textOpening(scope: Scope, seed: number): Opening | undefined {
  const { lines, rules } = scope;
  const [header, row] = [lines[seed - 1], lines[seed]];
  if (
    !header ||
    !row ||
    seed <= scope.from ||
    header.segments.length < 2 ||
    !couldBeHeader(header) ||
    isForm(row)
  )
    return undefined;
  const isRuled = rules.separate(header.box, row.box);
  const rowsRuled = isRuled && !!lines[seed + 1] && rules.separate(row.box, lines[seed + 1]?.box ?? row.box);
  const standsOut = isRuled || (header.bold && !row.bold);
  if (gapBetween(header, row) > 2.5 || (!rowsRuled && header.segments.length < (standsOut ? 3 : 4)))
    return undefined;
  const opening = underHeader(scope, { from: seed - 1, to: seed - 1 }, row);
  return opening && { ...opening, leastRows: standsOut ? 2 : 3 };
}

/** Rows with amounts that line up, without a header. */
export function headlessOpening({ lines, from }: Scope, seed: number): Opening | undefined {
  const row = lines[seed];
  if (!row || isForm(row) || isTotal(row) || !row.segments.some(({ text }) => isAmount(text)))
    return undefined;
  const columns = row.segments.map(({ box }) => ({ core: box, extent: box }));
  const model = patternOf(piecesOf(row, columns));
  // A few amounts below a table or a total are charges, taxes and payments.
  const isSummary =
    (from > 0 && seed - from < 8) ||
    lines.slice(Math.max(0, seed - 2), seed).some((line) => line.values > 0 && isTotal(line));
  const leastRows = isSummary ? 7 : row.values >= 2 && columns.length >= 3 ? 2 : 3;
  return { from: seed, bodyFrom: seed, columns, model, leastRows, refit: () => columns };
}

/** A row in the columns of a table on the page before, which does not repeat its header. */
export function continuedOpening(scope: Scope, seed: number, previous: Table[]): Opening | undefined {
  const line = scope.lines[seed];
  if (!line || isForm(line)) return undefined;
  for (const { header, rows } of previous.toReversed()) {
    const recent = rows.slice(-20);
    const filled = (cells: Table["rows"][number]) => cells.filter((cell) => cell.text).length;
    const typical = recent.toSorted((a, b) => filled(b) - filled(a))[0] ?? [];
    const columns = typical.map((cell, index): Column => {
      const cells = recent.flatMap((row) => (row[index]?.text ? [row[index].box] : []));
      const extent = cells.length > 0 ? unionBox(cells) : cell.box;
      return { heading: header?.[index], core: extent, extent };
    });
    const model = patternOf(
      typical.flatMap(({ text }, column) => (text ? [{ column, isValue: isValue(text) }] : [])),
    );
    const kindInLine = (candidate: TextLine) => {
      const pieces = piecesOf(candidate, columns);
      const inLine = pieces.every(({ box, column }) => overlapX(box, columns[column]?.core ?? box) > 0);
      return inLine && pieces.length <= columns.length ? lineKindOf(candidate, columns, model) : undefined;
    };
    if (kindInLine(line) !== "full") continue;
    // Short rows and the first lines of wrapped cells may come before the first complete row.
    let from = seed;
    for (; from > Math.max(scope.from, seed - 8); from--) {
      const [above, below] = [scope.lines[from - 1], scope.lines[from]];
      const kind = above && kindInLine(above);
      if (!above || !below || (kind !== "text" && kind !== "partial") || gapBetween(above, below) > 1.5)
        break;
    }
    return {
      from,
      bodyFrom: from,
      columns,
      model,
      leastRows: columns.length >= 3 || (header && from <= 2) ? 1 : 2,
      continued: true,
    };
  }
  return undefined;
}

const isForm = ({ segments }: TextLine) =>
  segments.some(
    ({ text }, index) =>
      (text.endsWith(":") && isValue(segments[index + 1]?.text ?? "")) || text.startsWith(":"),
  );
const isTotal = ({ segments }: TextLine) => segments.some(({ text }) => namesTotal(text) !== "no");

/** The first row may be a short one, like an opening balance, so the pattern comes from the fullest nearby. */
function fullestRow({ lines, to }: Scope, seed: number): TextLine | undefined {
  let best = lines[seed];
  for (let index = seed + 1; index < Math.min(to, seed + 5); index++) {
    const [above, line] = [lines[index - 1], lines[index]];
    if (!best || !above || !line || gapBetween(above, line) > 2 || isTotal(line)) break;
    if (line.segments.length > 1 && couldBeHeader(line) && line.segments.length >= best.segments.length)
      break;
    if (line.values > best.values && line.segments.length > best.segments.length && !isForm(line))
      best = line;
  }
  return best;
}

function underHeader({ lines, rules }: Scope, band: Band, row: TextLine): Opening | undefined {
  const headerLines = lines.slice(band.from, band.to + 1);
  const refit = (rows: TextLine[]) => columnsUnder(headingsOf(headerLines, rows), rules);
  const headed = refit([row]);
  const labelled = headed.filter(({ heading }) => heading?.text.endsWith(":")).length;
  if (
    headed.length < 2 ||
    (labelled > 0 &&
      labelled < 0.6 * headed.length &&
      (headed.length <= 4 || !headerLines.every((line) => line.bold)))
  )
    return undefined;
  const columns = fitColumns(headed, [row]);
  const pieces = piecesOf(row, columns);
  const model = patternOf(pieces);
  const named = [...model.filled].filter((column) => columns[column]?.heading).length;
  const unnamedFigure = pieces.some(
    ({ column, isValue }) => isValue && column > 0 && !columns[column]?.heading,
  );
  const direct = pieces.filter(({ box }) =>
    headed.some(({ core }) => overlapX(core, box) > -heightOf(box)),
  ).length;
  const fits =
    named >= 2 &&
    named >= 0.6 * pieces.length &&
    named >= 0.4 * headed.length &&
    (direct >= 0.5 * pieces.length || (named === pieces.length && named >= headed.length - 1)) &&
    (!unnamedFigure || named >= 3);
  return fits ? { from: band.from, bodyFrom: band.to + 1, columns, model, leastRows: 1, refit } : undefined;
}

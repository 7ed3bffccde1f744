import { namesSum } from "./cell-text.ts";
import type { Column } from "./columns.ts";
import { couldBeHeader } from "./header.ts";
import { type LineKind, lineKindOf, type Pattern, patternOf } from "./line-kind.ts";
import { piecesOf } from "./pieces.ts";
import { gapBetween, type TextLine } from "./text-line.ts";

export interface BodyLine {
  line: TextLine;
  kind: LineKind;
}

export const beginsRow = ({ kind }: BodyLine): boolean => kind === "full" || kind === "partial";

/** How many lines may pass without a row before the table is taken to have ended. */
const PATIENCE = 25;
const PATIENCE_AFTER_BREAK = 5;
/** In line heights. */
const WIDE_GAP = 3;
const WIDEST_GAP = 9;

interface Reach {
  from: number;
  to: number;
  columns: Column[];
  model: Pattern;
}

/** Follows a table down from line `from`. Ends with the lines that may still wrap from its last row. */
export function followBody(lines: TextLine[], { from, to, columns, model }: Reach): BodyLine[] {
  const body: BodyLine[] = [];
  const heading = textOf(lines[from - 1]);
  let last = { count: 0, index: from, gap: 0 };
  /** Past a total, a remark or a wide gap, only a complete row shows that the table goes on. */
  let brokenAt: number | undefined;
  let summed = false;
  for (let index = from; index < to && index - last.index <= PATIENCE; index++) {
    const [line, above] = [lines[index], body.at(-1)?.line];
    if (!line || textOf(line) === heading || index - (brokenAt ?? index) > PATIENCE_AFTER_BREAK) break;
    const gap = above ? gapBetween(above, line) : 0;
    let kind = lineKindOf(line, columns, model);
    const headsAnother = last.count > 0 && kind !== "full" && standsApart(line, gap);
    // A long table may have a remark in its midst, and any row a second line of units under its numbers.
    if (gap > WIDEST_GAP || (headsAnother && (last.count < 3 || line.bold))) break;
    if (kind === "header" && (gap > 0.5 || line.bold || brokenAt !== undefined)) break;
    if (kind === "header") kind = "text";

    const isFarBelow = body.length > 1 && gap > Math.max(WIDE_GAP, 1.5 * last.gap);
    if (kind === "total" || headsAnother || isFarBelow) brokenAt ??= index;
    summed ||= kind === "total" && line.segments.some(({ text }) => namesSum(text));
    if (brokenAt !== undefined && (kind === "full" || kind === "partial")) {
      // In a two-column table any label with an amount looks like a row, so only a tax line is passed over.
      const goesOn = model.filled.size === 2 ? !summed && gap < 1.5 : isComplete(line, columns, model);
      if (kind === "partial" || !goesOn) kind = "total";
    }
    body.push({ line, kind });
    if (kind === "full" || kind === "partial") {
      last = { count: last.count + 1, index, gap };
      brokenAt = undefined;
    }
  }
  // In a two-column table, "Total Care soap" amid the rows is an item, but a last "Total monthly charges" is not.
  const final = body.findLast(beginsRow);
  if (final && model.filled.size === 2 && namesSum(final.line.segments[0]?.text ?? "")) final.kind = "total";
  return body;
}

const textOf = (line: TextLine | undefined) => line?.segments.map((segment) => segment.text).join();

/** Several labels, set off from the line above. */
function standsApart(line: TextLine, gap: number): boolean {
  if (line.segments.length < 2 || gap < 0.7 || !couldBeHeader(line)) return false;
  return line.bold || line.segments.length >= 3 || gap > 1.2;
}

function isComplete(line: TextLine, columns: Column[], model: Pattern): boolean {
  const pieces = piecesOf(line, columns);
  const { filled, values } = patternOf(pieces);
  return (
    filled.has(Math.min(...model.filled)) &&
    values.size >= 0.75 * model.values.size &&
    pieces.length <= filled.size + 1
  );
}

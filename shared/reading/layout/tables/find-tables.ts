import type { Line, Span, Table } from "../../../core/document.ts";
import type { Rules } from "../rules.ts";
import { unionBox } from "../span.ts";
import { beginsRow, followBody } from "./body.ts";
import { fitColumns } from "./columns.ts";
import {
  continuedOpening,
  headedOpening,
  headlessOpening,
  type Opening,
  type Scope,
  textOpening,
} from "./openings.ts";
import { cellsOf, groupRows } from "./rows.ts";
import { toTextLines } from "./text-line.ts";

interface Found {
  table: Table;
  /** The lines that it takes; `to` is exclusive. */
  from: number;
  to: number;
}

type Opener = (scope: Scope, seed: number) => Opening | undefined;

/**
 * Tables are found from their rows: a line with values is tried as the first row under a header, and the table
 * then runs for as long as lines fit its columns. Surer kinds of table take their lines before less sure ones.
 */
export function findTables(pageLines: Line[], drawn: Rules, previous: Table[]): Table[] {
  const { lines, rules } = toTextLines(pageLines, drawn);
  const withValues: Opener = (scope, seed) => {
    const headed = headedOpening(scope, seed);
    const continued = scope.from === 0 ? continuedOpening(scope, seed, previous) : undefined;
    const headings = headed?.columns.flatMap((column) => column.heading ?? []) ?? [];
    const hasOwnHeader = headings.length >= Math.max(3, (continued?.model.filled.size ?? 0) - 1);
    return hasOwnHeader || previous.some(({ header }) => sameHeader(header, headings))
      ? headed
      : (continued ?? headed);
  };
  let found: Found[] = [];
  for (const open of [withValues, textOpening, headlessOpening]) {
    const free = [...found, undefined].map((next, index) => ({
      from: found[index - 1]?.to ?? 0,
      to: next?.from ?? lines.length,
    }));
    found = [...found, ...free.flatMap((range) => scan({ lines, rules, ...range }, open))].sort(
      (a, b) => a.from - b.from,
    );
  }
  const tables = found.map(({ table }) => table);
  const repeated = tables.find((table) => previous.some((before) => sameHeader(before.header, table.header)));
  if (repeated && !tables.some((table) => table.continued)) repeated.continued = true;
  return tables;
}

function sameHeader(a: Span[] = [], b: Span[] = []): boolean {
  const key = (header: Span[]) =>
    header
      .map((cell) => cell.text)
      .join("")
      .replace(/\s/g, "")
      .toLowerCase();
  return key(a) !== "" && key(a) === key(b);
}

function scan(range: Scope, open: Opener): Found[] {
  const found: Found[] = [];
  const scope = { ...range };
  for (let seed = scope.from; seed < scope.to; seed++) {
    const opening = (scope.lines[seed]?.segments.length ?? 0) >= 2 ? open(scope, seed) : undefined;
    const next = opening && build(scope, opening);
    if (!next) continue;
    found.push(next);
    scope.from = next.to;
    seed = Math.max(seed, next.to - 1);
  }
  return found;
}

function build({ lines, rules, to }: Scope, opening: Opening): Found | undefined {
  const body = followBody(lines, { ...opening, from: opening.bodyFrom, to });
  const mains = body.filter(beginsRow).map(({ line }) => line);
  const complete = body.filter(({ kind }) => kind === "full").length;
  if (complete < opening.leastRows) return undefined;
  const columns = opening.refit ? fitColumns(opening.refit(mains), mains) : opening.columns;
  const grouped = groupRows(body, { columns, rules });
  const rows = grouped.map((row) => cellsOf(row, columns));
  const headings = columns.map(({ heading, core }): Span => heading ?? { words: [], text: "", box: core });
  const header = columns.some((column) => column.heading) ? headings : undefined;
  const own = [...lines.slice(opening.from, opening.bodyFrom), ...rows.flat()];
  const lastLine = grouped.at(-1)?.lines.at(-1);
  return {
    table: {
      ...(header && { header }),
      rows,
      box: unionBox(own.map(({ box }) => box)),
      ...(opening.continued && { continued: true }),
    },
    from: opening.from,
    to: opening.bodyFrom + body.findIndex(({ line }) => line === lastLine) + 1,
  };
}

import type { Box, Page, Span, Table, Word } from "../../core/document.ts";
import { settleDigitGroups } from "./digit-groups.ts";
import { addTurns, type Turn, turnBox, turnSize } from "./geometry.ts";
import { groupLines } from "./lines.ts";
import { putInLogicalOrder } from "./logical-order.ts";
import { Rules } from "./rules.ts";
import { findSkew, straighten } from "./skew.ts";
import { spanOf, unionBox } from "./span.ts";
import { rejoinCarriedCells } from "./tables/carried-cells.ts";
import { findTables } from "./tables/find-tables.ts";

export interface PageContent {
  number: number;
  width: number;
  height: number;
  /** In any order. */
  words: Word[];
  /** False when the geometry is made up. */
  printed?: boolean;
  file?: string;
  /** The turn that made the page upright. */
  turn?: Turn;
  /** The words may lie askew. By default, true if they were recognised. */
  scanned?: boolean;
  /** Drawn horizontal and vertical lines, as thin boxes. */
  rules?: Box[];
  /** Words that are kept out of the page's lines and follow them, each group with the turn that it reads at. */
  asides?: { words: Word[]; turn: Turn }[];
  /** Right-to-left text is spelt as it lies, from left to right. Such words are respelt in place. */
  visual?: boolean;
  /** The page before, so that a table can continue from it. */
  previous?: Page;
}

type Layout = Pick<Page, "lines" | "tables">;

/**
 * Finds the lines, segments and tables that a page's words form.
 *
 * @example layOutPage({ number: 1, width: 612, height: 792, words })
 */
export function layOutPage(content: PageContent): Page {
  const { number, width, height, words, printed = true, file, turn, previous } = content;
  const scanned = content.scanned ?? words.some((word) => word.confidence !== undefined);
  const skew = scanned ? findSkew(words) : 0;
  const open = previous?.tables ?? [];
  const layouts = [
    skew === 0
      ? layOut(words, new Rules(content.rules ?? []), { open, previous: printed ? previous : undefined })
      : layOutMoved(words, {
          there: (box) => straighten(box, skew),
          back: (box) => straighten(box, -skew),
          rules: content.rules,
          open,
        }),
    ...(content.asides ?? []).map((aside) =>
      layOutMoved(aside.words, {
        there: (box) => turnBox(box, content, aside.turn),
        back: (box) => turnBox(box, turnSize(content, aside.turn), addTurns(0, -aside.turn)),
        open: [],
      }),
    ),
  ];
  const page: Page = {
    number,
    printed,
    width,
    height,
    lines: layouts.flatMap((layout) => layout.lines),
    tables: layouts.flatMap((layout) => layout.tables),
    ...(file ? { file } : {}),
    ...(turn ? { turn } : {}),
  };
  if (content.visual) putInLogicalOrder(page, open);
  return page;
}

function layOut(words: Word[], rules: Rules, { open, previous }: { open: Table[]; previous?: Page }): Layout {
  const lines = groupLines(words, rules);
  const carried = previous ? rejoinCarriedCells(lines, previous) : [];
  const own = lines.filter((line) => !carried.includes(line));
  const tables = findTables(own, rules, open);
  for (const line of lines) settleDigitGroups(line, tables);
  return { lines, tables };
}

interface Move {
  there(box: Box): Box;
  back(box: Box): Box;
  rules?: Box[];
  open: Table[];
}

/** Lays the words out where they read level, and answers with the words as they really lie. */
function layOutMoved(words: Word[], { there, back, rules = [], open }: Move): Layout {
  const originals = new Map(words.map((word) => [{ ...word, box: there(word.box) }, word]));
  const { lines, tables } = layOut([...originals.keys()], new Rules(rules.map(there)), { open });
  const restore = (span: Span): Span =>
    span.words.length > 0
      ? spanOf(span.words.map((word) => originals.get(word) ?? word))
      : { ...span, box: back(span.box) };
  return {
    lines: lines.map((line) => ({ ...restore(line), segments: line.segments.map(restore) })),
    tables: tables.map((table) => {
      const rows = table.rows.map((row) => row.map(restore));
      const header = table.header?.map(restore);
      const own = [...(table.continued ? [] : (header ?? [])), ...rows.flat()];
      return { ...table, ...(header && { header }), rows, box: unionBox(own.map((cell) => cell.box)) };
    }),
  };
}

import type { Anchor, Box, Page } from "../../core/document.ts";
import type { Conventions } from "../../reading/values/conventions.ts";
import { conventionsOf } from "../../reading/values/conventions.ts";

/** What a viewer needs to lay a page out and to tell whether a citation is on it, without its words. */
export interface PageOutline {
  number: number;
  printed: boolean;
  /** A scan may turn out to lie on its side. Its PageView has the upright size. */
  width: number;
  height: number;
  file?: string;
  /** The least and greatest anchors of a page that is not printed. */
  offsets?: [number, number];
  seconds?: [number, number];
  rows?: { sheet: string; first: number; last: number }[];
}

export interface ViewWord {
  text: string;
  box: Box;
  /** Counts the page's lines from 0. */
  line: number;
  anchor?: Anchor;
}

export interface PageView {
  width: number;
  height: number;
  words: ViewWord[];
  /** How the page writes numbers and dates, for reading the words that a person picks. */
  conventions: Conventions;
}

export function viewOf(page: Page): PageView {
  const round = (value: number) => Math.round(value * 100) / 100;
  return {
    width: page.width,
    height: page.height,
    words: page.lines.flatMap(({ words }, line) =>
      words.map(({ text, box, anchor }) => ({ text, box: box.map(round) as Box, line, anchor })),
    ),
    conventions: conventionsOf({ type: "text", pages: [page], warnings: [] }),
  };
}

export function outlineOf({ number, printed, width, height, file, lines }: Page): PageOutline {
  const outline: PageOutline = { number, printed, width, height, file };
  const rows = new Map<string, [number, number]>();
  for (const { anchor } of printed ? [] : lines.flatMap((line) => line.words)) {
    if (!anchor) continue;
    if ("start" in anchor) outline.offsets = widen(outline.offsets, anchor.start, anchor.end);
    else if ("cell" in anchor) {
      const row = Number(anchor.cell.replace(/\D/g, ""));
      rows.set(anchor.sheet, widen(rows.get(anchor.sheet), row, row));
    } else outline.seconds = widen(outline.seconds, anchor.startSeconds, anchor.endSeconds);
  }
  if (rows.size > 0) outline.rows = [...rows].map(([sheet, [first, last]]) => ({ sheet, first, last }));
  return outline;
}

function widen(range: [number, number] | undefined, low: number, high: number): [number, number] {
  return range ? [Math.min(range[0], low), Math.max(range[1], high)] : [low, high];
}

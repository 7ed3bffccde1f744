import type { Box } from "../../shared/core/document.ts";
import type { Citation } from "../../shared/core/evidence.ts";
import type { PageOutline, ViewWord } from "../../shared/engine/viewer/page-view.ts";
import type { Evidence } from "../lib/wire.ts";

export interface Highlight {
  /** The field's JSON Pointer. */
  path: string;
  citation: Citation;
  tone: "proved" | "doubtful" | "conflict";
}

export const rowOf = (cell: string) => Number(cell.replace(/\D/g, ""));

export function hasPlace({ bbox, cell, start, startSeconds }: Citation): boolean {
  return (bbox ?? cell ?? start ?? startSeconds) !== undefined;
}

export function sourceOf({ file }: Citation, sources: Evidence["sources"]): number {
  const exact = sources.findIndex(({ label }) => label === file);
  return exact >= 0
    ? exact
    : Math.max(
        0,
        sources.findIndex(({ label }) => file?.startsWith(`${label}/`)),
      );
}

export function isOnPage(citation: Citation, page: PageOutline): boolean {
  const { file, sheet, cell, start, end, startSeconds, endSeconds } = citation;
  if (file !== page.file) return false;
  if (page.printed) return citation.page === page.number;
  if (cell)
    return !!page.rows?.some(
      (rows) => rows.sheet === sheet && rows.first <= rowOf(cell) && rowOf(cell) <= rows.last,
    );
  return overlaps(page.offsets, start, end) || overlaps(page.seconds, startSeconds, endSeconds);
}

function overlaps(range: [number, number] | undefined, start?: number, end?: number): boolean {
  return !!range && start !== undefined && end !== undefined && start < range[1] && end > range[0];
}

function cites(citation: Citation, { anchor }: ViewWord): boolean {
  if (!anchor) return false;
  if ("cell" in anchor) return anchor.sheet === citation.sheet && anchor.cell === citation.cell;
  return "start" in anchor
    ? overlaps([anchor.start, anchor.end], citation.start, citation.end)
    : overlaps([anchor.startSeconds, anchor.endSeconds], citation.startSeconds, citation.endSeconds);
}

export function boxAround(words: ViewWord[]): Box {
  const edge = (side: 0 | 1 | 2 | 3, pick: typeof Math.min) => pick(...words.map(({ box }) => box[side]));
  return [edge(0, Math.min), edge(1, Math.min), edge(2, Math.max), edge(3, Math.max)];
}

/** A citation's own box, or on a page of text the box around the words that it names. */
export function boxOf(citation: Citation, words: ViewWord[]): Box | undefined {
  if (citation.bbox) return citation.bbox;
  const cited = words.filter((word) => cites(citation, word));
  return cited.length > 0 ? boxAround(cited) : undefined;
}

/** The citation of words that a person picked, given in reading order. */
export function citationOf(words: ViewWord[], page: PageOutline): Citation & { snippet: string } {
  const common = { file: page.file, snippet: words.map(({ text }) => text).join(" ") };
  if (page.printed) return { ...common, page: page.number, bbox: boxAround(words) };
  const [first, last] = [words[0]?.anchor, words.at(-1)?.anchor];
  const end =
    last && ("end" in last ? { end: last.end } : "endSeconds" in last ? { endSeconds: last.endSeconds } : {});
  return { ...common, ...first, ...end };
}

export function describePlace({ file, page, sheet, cell, startSeconds }: Citation): string {
  const time =
    startSeconds === undefined
      ? ""
      : `${Math.floor(startSeconds / 60)}:${String(Math.floor(startSeconds % 60)).padStart(2, "0")}`;
  return [file, page && `page ${page}`, cell && [sheet, cell].filter(Boolean).join(" "), time]
    .filter(Boolean)
    .join(", ");
}

import type { SourceFile } from "../../../core/document.ts";
import { detectType } from "../../../reading/detect.ts";
import { type PageRange, slicePdf } from "../../../reading/pdf/pdf-pages.ts";
import { sliceTiff } from "./slice-tiff.ts";

/** Every piece has its own copy of the fonts, so all of them together may be far larger than the file. */
const MOST_BYTES = 128 * 1024 * 1024;

/** Files of their own for the first ranges: as many as fit in memory at once, and at least one. */
export async function cutPieces({
  file,
  ranges,
}: {
  file: SourceFile;
  ranges: PageRange[];
}): Promise<Uint8Array[]> {
  const slice = detectType(file) === "pdf" ? slicePdf : sliceTiff;
  const pieces: Uint8Array[] = [];
  for (let size = 0; pieces.length < ranges.length && size < MOST_BYTES; ) {
    // Each round opens the file again, and no more than doubles what has been cut.
    const round = await slice(file.bytes, ranges.slice(pieces.length, 2 * pieces.length + 4));
    size += round.reduce((sum, { length }) => sum + length, 0);
    pieces.push(...round);
  }
  return pieces;
}

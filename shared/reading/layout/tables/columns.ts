import type { Box, Span } from "../../../core/document.ts";
import { centreOf, middleOf, overlapX } from "../geometry.ts";
import type { Rules } from "../rules.ts";
import { unionBox } from "../span.ts";
import { piecesOf } from "./pieces.ts";
import type { TextLine } from "./text-line.ts";

/** Only the left and right of these boxes matter. */
export interface Column {
  heading?: Span;
  /** What is surely this column's: its heading, widened to the rules around it. */
  core: Box;
  /** The core together with the cells. */
  extent: Box;
}

export function columnsUnder(headings: Span[], rules: Rules): Column[] {
  return headings.map((heading, index) => {
    const { box } = heading;
    const y = middleOf(heading.words[0]?.box ?? box);
    const left = rules.crossing(y, headings[index - 1]?.box[2] ?? -Infinity, box[0] + 1).at(-1);
    const right = rules.crossing(y, box[2] - 1, headings[index + 1]?.box[0] ?? Infinity)[0];
    const core: Box = left === undefined || right === undefined ? box : [left, box[1], right, box[3]];
    return { heading, core, extent: core };
  });
}

interface Cluster {
  box: Box;
  rows: Set<number>;
  isValue: boolean;
}

/** Widens the columns to the cells of `rows`, and adds those that have no heading. */
export function fitColumns(given: Column[], rows: TextLine[]): Column[] {
  const columns = given.map((column) => ({ ...column, rows: new Set<number>() }));
  const strays: Cluster[] = [];
  rows.forEach((line, row) => {
    for (const piece of piecesOf(line, given)) {
      const column = columns[piece.column];
      if (column && overlapX(column.core, piece.box) > 0) {
        column.extent = unionBox([column.extent, piece.box]);
        column.rows.add(row);
      } else strays.push({ box: piece.box, rows: new Set([row]), isValue: piece.isValue });
    }
  });
  for (const stray of mergeOverlapping(strays)) {
    const next = columns.findIndex(({ core }) => centreOf(core) > centreOf(stray.box));
    const at = next < 0 ? columns.length : next;
    // Numbers are set to the right of their heading, and text to the left of it.
    const neighbours = (
      stray.isValue ? [columns[at - 1], columns[at]] : [columns[at], columns[at - 1]]
    ).filter((column) => !!column);
    const isFree = (column: { rows: Set<number> }) => [...stray.rows].every((row) => !column.rows.has(row));
    const home =
      neighbours.find((column) => overlapX(column.extent, stray.box) > 0 && isFree(column)) ??
      neighbours.find((column) => column.rows.size === 0) ??
      neighbours.find(
        (column) => overlapX(column.extent, stray.box) > 0 || (column.heading && isFree(column)),
      );
    if (home) {
      home.extent = unionBox([home.extent, stray.box]);
      for (const row of stray.rows) home.rows.add(row);
    } else columns.splice(at, 0, { core: stray.box, extent: stray.box, rows: stray.rows });
  }
  return columns;
}

function mergeOverlapping(clusters: Cluster[]): Cluster[] {
  const merged: Cluster[] = [];
  for (const cluster of clusters.sort((a, b) => a.box[0] - b.box[0])) {
    const last = merged.at(-1);
    if (!last || overlapX(last.box, cluster.box) <= 0) merged.push(cluster);
    else {
      last.box = unionBox([last.box, cluster.box]);
      for (const row of cluster.rows) last.rows.add(row);
    }
  }
  return merged;
}

import { type Anchored, RowAnchors } from "./anchor-rows.ts";
import type { List } from "./claim.ts";
import { Columns } from "./columns.ts";
import { CellDeriver } from "./derive-cells.ts";
import { findingOf, type Inquiry } from "./finding.ts";
import { placeCells } from "./place-cells.ts";
import { weightOf } from "./row-shape.ts";
import { divideSharedLines } from "./running-text.ts";
import { Strays } from "./strays.ts";
import { placeTransposed } from "./transposed.ts";

/** A list with the rows of it that were found. */
export interface PlacedList {
  list: List;
  rows: Anchored[];
}

/** Tells each cell how much of the rest of its row was found with it. Values on other lines count for less. */
function weighSupport(inquiry: Inquiry, { row, strip }: Anchored): void {
  const cells = row.claims.map((claim) => {
    const finding = findingOf(inquiry, claim);
    const share = !finding ? 0 : finding.match.piece.strip === strip ? 1 : 0.85;
    return { finding, weight: weightOf(claim), share };
  });
  const whole = cells.reduce((sum, { weight }) => sum + weight, 0);
  const found = cells.reduce((sum, { weight, share }) => sum + weight * share, 0);
  for (const { finding, weight, share } of cells) {
    if (finding && !finding.isShared && whole - weight > 0.3)
      finding.rowSupport = (share * (found - weight * share)) / (whole - weight);
  }
}

/** Finds each row of the lists, and of the lists inside them, and places its values in it. */
export function placeRows(inquiry: Inquiry, lists: List[]): PlacedList[] {
  const placed: PlacedList[] = [];
  const anchorsByPath = new Map<string, RowAnchors>();
  const place = (list: List, from: number): number => {
    const anchors = anchorsByPath.get(list.field.path) ?? new RowAnchors(inquiry);
    anchorsByPath.set(list.field.path, anchors);
    const anchored = anchors.anchor(list.rows, from);
    const rows = anchored.filter((row) => row !== undefined);
    divideSharedLines(inquiry.finder, rows);
    const columns = new Columns(inquiry.finder.layout, rows);
    for (const row of rows) {
      placeCells(inquiry, row, columns);
      // The findings keep the matches that were chosen, and a large table needs the room.
      row.matches = [];
    }
    new Strays(inquiry, columns, rows).place(rows);
    new CellDeriver(inquiry, columns).derive(rows);
    for (const row of rows) weighSupport(inquiry, row);
    let cursor = from;
    list.rows.forEach((row, index) => {
      cursor = anchored[index]?.strip.id ?? cursor;
      for (const claim of anchored[index] ? [] : row.claims) {
        if (claim.wanted.length > 0 && inquiry.finder.placesOf(claim).length > 0) {
          inquiry.findings.set(claim, { refusal: "Printed, but not with the rest of its row." });
        }
      }
      const ends = row.lists.map((inner) => place(inner, cursor));
      if (!anchored[index]) cursor = Math.max(cursor, ...ends);
    });
    // Lines that are fields say nothing of how many items there are.
    placed.push({ list, rows: placeTransposed(inquiry, list.rows) ? [] : rows });
    return cursor;
  };
  for (const list of lists) place(list, -1);
  return placed;
}

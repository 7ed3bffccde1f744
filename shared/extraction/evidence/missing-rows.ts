import type { Table } from "../../core/document.ts";
import type { Warning } from "../../core/errors.ts";
import type { Field } from "../../core/field.ts";
import type { Strip } from "../page/layout.ts";
import { isFigure } from "../page/readings.ts";
import { labelAffinity } from "../vocabulary/label-affinity.ts";
import { type Anchored, lowerBound } from "./anchor-rows.ts";
import type { List } from "./claim.ts";
import type { Inquiry } from "./finding.ts";
import { leftOutBy, sumsRows } from "./other-rows.ts";
import type { PlacedList } from "./place-rows.ts";
import { figuresOf, isSummary, likeness, openingLabelOf } from "./row-shape.ts";

/** Strips that may stand between two rows of one list: on a page, and with a footer and a letterhead. */
const GAP = { onPage: 4, overPages: 40, labelled: 40 };
/** With more unclaimed rows than this, they are not all totals. */
const MOST_TOTALS = 50;

const hasWording = ({ pieces }: Strip) => pieces.some(({ text }) => !isFigure(text));

/** Names in a sentence are no rows, and the lines around them are not missing. */
function isListed({ row, strip }: Anchored): boolean {
  if (strip.pieces.some(({ cell }) => cell?.table.header)) return true;
  const hasFigure = row.claims.some(({ wanted }) => wanted[0] && wanted[0].kind !== "text");
  return (
    hasFigure || (row.claims.length > 1 && (strip.pieces.length > 1 || openingLabelOf(strip) !== undefined))
  );
}

/** The strips that are laid out like the list's rows, follow on from them, and prove no value. */
function unclaimedRows({ finder }: Inquiry, { list, rows }: PlacedList, used: Set<Strip>): number {
  const own = new Set(rows.map(({ strip }) => strip));
  const listed = [...new Set(rows.filter(isListed).map(({ strip }) => strip))];
  const models = listed.filter((_, index) => index % Math.ceil(listed.length / 4) === 0);
  const isRow = (strip: Strip) =>
    models.some((model) => {
      const label = openingLabelOf(model);
      if (label) return own.size > 1 && label === openingLabelOf(strip);
      const isHeading = strip.pieces.some(({ cell }) => cell?.row === -1);
      const isAlike = likeness(model, strip, finder) === 1 && hasWording(model) === hasWording(strip);
      const isAsFull =
        strip.pieces.length >= Math.min(model.pieces.length - 1, 4) &&
        figuresOf(strip).length <= figuresOf(model).length + 1;
      const isInTable =
        !model.pieces.some(({ cell }) => cell) ||
        figuresOf(model).length > 1 ||
        strip.pieces.some(({ cell }) => cell);
      return isAlike && isAsFull && isInTable && !isHeading;
    });
  const missing = new Set<Strip>();
  for (const start of own) {
    for (const step of [1, -1]) {
      let last = start;
      for (let id = start.id + step; ; id += step) {
        const strip = finder.layout.strips[id];
        if (!strip || own.has(strip) || missing.has(strip) || strip.page.file !== start.page.file) break;
        const distance = Math.abs(id - last.id);
        const allowed = openingLabelOf(start)
          ? GAP.labelled
          : strip.page === last.page
            ? GAP.onPage
            : GAP.overPages;
        if (distance > GAP.overPages) break;
        if (distance > allowed || !isRow(strip) || startsAnotherTable(last, strip, step) || isSummary(strip))
          continue;
        last = strip;
        if (!used.has(strip) && !restates(strip, finder.layout.strips[id - 1], own)) missing.add(strip);
      }
    }
  }
  const isLeftOut = leftOutBy(list.field, rows);
  const wanted = [...missing].filter((strip) => !isLeftOut(strip));
  if (wanted.length > MOST_TOTALS) return wanted.length;
  const inOrder = (wanted.length > 0 ? [...new Set([...own, ...used])] : []).sort((a, b) => a.id - b.id);
  const ids = inOrder.map(({ id }) => id);
  return wanted.filter((strip) => !sumsRows(strip, inOrder.slice(0, lowerBound(ids, strip.id)), finder))
    .length;
}

/** A line under a row that only breaks its one amount down, as "Usage 4.00" does under "Hosting 4.00". */
function restates(strip: Strip, above: Strip | undefined, own: Set<Strip>): boolean {
  const [figure, another] = figuresOf(strip);
  return (
    !another &&
    above !== undefined &&
    own.has(above) &&
    above.pieces.some(({ text }) => text === figure?.text)
  );
}

const tableOf = ({ pieces }: Strip) => pieces.find(({ cell }) => cell)?.cell?.table;
const headingsOf = (table: Table) => table.header?.map(({ text }) => text).join("\n");

function startsAnotherTable(from: Strip, to: Strip, step: number): boolean {
  const [one, other] = [tableOf(from), tableOf(to)];
  if (!one || !other || one === other || (step > 0 ? other : one).continued) return false;
  return other.header !== undefined && one.header !== undefined && headingsOf(one) !== headingsOf(other);
}

/** For a list that came back empty: the rows under headings that name its fields. */
function rowsUnderHeadings({ finder }: Inquiry, field: Field, used: Set<Strip>): number {
  const columns = field.items?.properties ?? [];
  const isNamed = new Map<Table, boolean>();
  const names = (table: Table) =>
    columns.filter((column) => table.header?.some(({ text }) => labelAffinity(column, text) >= 0.7)).length >=
    Math.max(2, columns.length / 2);
  return finder.layout.strips.filter((strip) => {
    const cell = strip.pieces.find((piece) => piece.cell)?.cell;
    if (!cell || cell.row < 0 || strip.pieces.length < 2 || used.has(strip)) return false;
    if (!isNamed.has(cell.table)) isNamed.set(cell.table, names(cell.table));
    return isNamed.get(cell.table) && !isSummary(strip);
  }).length;
}

function* listFieldsOf(field: Field): Generator<Field> {
  if (field.type === "array") yield field;
  else for (const child of field.properties) yield* listFieldsOf(child);
}

/** Warns of each list that has fewer rows than the document prints. `complete` lists add up to their total. */
export function missingRows(
  inquiry: Inquiry,
  { placed, root, complete }: { placed: PlacedList[]; root: Field; complete: Set<List> },
): Warning[] {
  const used = new Set<Strip>();
  for (const [claim, finding] of inquiry.findings) {
    if ("parts" in finding && claim.field.path.includes("/*"))
      for (const { piece } of finding.parts) used.add(piece.strip);
    if (!("match" in finding) || (!claim.field.path.includes("/*") && finding.affinity < 0.5)) continue;
    if (claim.wanted[0]?.kind === "currency") continue;
    used.add(finding.match.piece.strip);
    for (const { piece } of finding.match.rest ?? []) used.add(piece.strip);
  }
  const warning = (path: string, given: number, missing: number): Warning => ({
    code: "rows_missing",
    message: `The document shows ${given + missing} row${given + missing === 1 ? "" : "s"} for ${path || "the list"}, and the result has ${given}. Check the rest.`,
    path,
  });
  // The lists inside rows, such as each order's lines, are counted together.
  const byPath = new Map<
    string,
    { list: List; rows: PlacedList["rows"]; given: number; isComplete: boolean }
  >();
  for (const { list, rows } of placed) {
    const all = byPath.get(list.field.path) ?? { list, rows: [], given: 0, isComplete: true };
    for (const row of rows) all.rows.push(row);
    byPath.set(list.field.path, {
      ...all,
      given: all.given + list.rows.length,
      isComplete: all.isComplete && complete.has(list),
    });
  }
  const warnings: Warning[] = [];
  for (const { list, rows, given, isComplete } of byPath.values()) {
    if (isComplete || rows.length === 0) continue;
    const missing = unclaimedRows(inquiry, { list, rows }, used);
    // Rows of several figures are hard to mistake. Others are missed only when many are.
    const isDistinct = rows.every(({ strip, row }) => row.claims.length > 1 && figuresOf(strip).length >= 2);
    if (missing >= (isDistinct ? 1 : Math.max(3, Math.min(10, given))))
      warnings.push(warning(list.pointer, given, missing));
  }
  for (const field of listFieldsOf(root)) {
    const missing = byPath.get(field.path)?.given ? 0 : rowsUnderHeadings(inquiry, field, used);
    // Content that only leaves a short, optional list out claims nothing about it.
    const least = byPath.has(field.path) || field.required ? 1 : 5;
    if (missing >= least) warnings.push(warning(field.path, 0, missing));
  }
  return warnings;
}

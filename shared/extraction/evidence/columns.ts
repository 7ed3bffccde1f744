import type { Field } from "../../core/field.ts";
import { once } from "../../core/once.ts";
import { overlapX } from "../../reading/layout/geometry.ts";
import { inOneColumn, type Layout, type Piece, type Strip } from "../page/layout.ts";
import { labelAffinity } from "../vocabulary/label-affinity.ts";
import type { Anchored } from "./anchor-rows.ts";
import { figuresOf } from "./row-shape.ts";

/** Rows that are enough to learn a list's columns from. */
const SAMPLE = 16;
/** How many strips above the first row the headings may be. */
const HEADING_REACH = 6;

/** What the rows of one list say about its columns: their headings, and where each field is printed. */
export class Columns {
  /** By field, the pieces of the sampled rows that print it in one place only. */
  private readonly homes = new Map<Field, Piece[]>();
  private readonly inRow = new Map<Field, { printed: number; all: number }>();
  private readonly headings: () => Piece[];
  private readonly usual: Field[];

  constructor(layout: Layout, rows: Anchored[]) {
    const step = Math.ceil(rows.length / SAMPLE);
    for (const { row, matches } of rows.filter((_, index) => index % step === 0)) {
      row.claims.forEach(({ field, wanted }, at) => {
        if (wanted.length === 0) return;
        const [only, another] = matches[at] ?? [];
        const count = this.inRow.get(field) ?? { printed: 0, all: 0 };
        this.inRow.set(field, { printed: count.printed + (only ? 1 : 0), all: count.all + 1 });
        if (only && !another) this.homes.set(field, [...(this.homes.get(field) ?? []), only.piece]);
      });
    }
    const least = Math.max(3, (0.7 * rows.length) / step);
    this.usual = [...this.inRow].filter(([, { printed }]) => printed >= least).map(([field]) => field);
    const first = rows.reduce<Strip | undefined>(
      (top, { strip }) => (top && top.id < strip.id ? top : strip),
      undefined,
    );
    this.headings = once(() => (first ? headingsAbove(layout, first, [...this.inRow.keys()]) : []));
  }

  headingOf(piece: Piece): string | undefined {
    const own = piece.cell?.table.header?.[piece.cell.column]?.text;
    if (own) return own;
    let best: Piece | undefined;
    for (const heading of this.headings()) {
      const shared = overlapX(heading.box, piece.box);
      if (shared > (best ? overlapX(best.box, piece.box) : 0)) best = heading;
    }
    return best?.text;
  }

  isHeading({ pieces }: Strip): boolean {
    return pieces.some(({ cell }) => cell?.row === -1) || pieces === this.headings();
  }

  /** The share of the other rows that print the field in this piece's column. Undefined where too few tell. */
  agreement(field: Field, piece: Piece, least = 1): number | undefined {
    let [all, same] = [0, 0];
    for (const home of this.homes.get(field) ?? []) {
      if (home.strip === piece.strip) continue;
      all++;
      if (
        home.cell && piece.cell?.table.continued
          ? home.cell.column === piece.cell.column
          : inOneColumn(home, piece)
      )
        same++;
    }
    return all < least ? undefined : same / all;
  }

  /** Whether the piece is in the field's column, by its heading or by the other rows. */
  isHomeOf(field: Field, piece: Piece): boolean {
    return (
      labelAffinity(field, this.headingOf(piece) ?? "") >= 0.75 || (this.agreement(field, piece) ?? 0) > 0.6
    );
  }

  /** The share of the fields that nearly all rows print, and that these cells lack or have in another column. */
  gapsIn(cells: { field: Field; piece: Piece }[]): number {
    const isInPlace = (field: Field) =>
      cells.some((cell) => cell.field === field && (this.agreement(field, cell.piece) ?? 1) > 0.3);
    return this.usual.filter((field) => !isInPlace(field)).length / (this.usual.length || 1);
  }

  /** Whether several rows print the field, nearly all of them in one column. */
  isSettled(field: Field): boolean {
    return (this.homes.get(field) ?? [])
      .slice(0, 3)
      .some((home) => (this.agreement(field, home, 2) ?? 0) >= 0.5);
  }

  /** Whether other rows show where the field is printed. */
  hasPlaceFor(field: Field): boolean {
    return this.homes.has(field);
  }

  /** Whether most rows print the field on their own line. */
  isColumn(field: Field): boolean {
    const count = this.inRow.get(field);
    return count !== undefined && count.printed * 2 >= count.all;
  }
}

/** For rows that were not read as a table: the line above them that names most of their fields. */
function headingsAbove(layout: Layout, first: Strip, fields: Field[]): Piece[] {
  let best: Piece[] = [];
  let most = 0.9;
  for (const strip of layout.strips.slice(Math.max(0, first.id - HEADING_REACH), first.id)) {
    if (strip.pieces.length < 2 || figuresOf(strip).length > 0) continue;
    const score = fields.reduce(
      (sum, field) => sum + Math.max(...strip.pieces.map(({ text }) => labelAffinity(field, text))),
      0,
    );
    if (score >= most) [best, most] = [strip.pieces, score];
  }
  return best;
}

import type { Field } from "../../core/field.ts";
import { inOneColumn, type Piece, type Strip } from "../page/layout.ts";
import type { Match } from "../page/match.ts";
import { isFigure } from "../page/readings.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import type { Anchored } from "./anchor-rows.ts";
import type { Claim } from "./claim.ts";
import type { Columns } from "./columns.ts";
import { composedIn } from "./composed-text.ts";
import { type Finding, findingOf, type Inquiry, type Refusal } from "./finding.ts";
import { Headings } from "./headings.ts";
import { placeValue } from "./place-value.ts";
import { ROW_DOUBTS } from "./row-doubts.ts";
import { isPeer, openingLabelOf } from "./row-shape.ts";

/** How many strips a row may reach from its own: in a table, and where each value has a labelled line. */
const REACH = { table: 8, labelled: 40 };
const OTHER_ROW: Refusal = { refusal: "Printed, but not in this row." };
const OF_ONE_LINE = new Set<string | undefined>([
  "quantity",
  "unitPrice",
  "lineTotal",
  "debit",
  "credit",
  "balance",
]);

const isName = (field: Field) => /^(description|sku)$/.test(conceptOf(field)?.id ?? "");

/** Places the values of a list's rows that are not on the row's own line. */
export class Strays {
  private readonly inquiry: Inquiry;
  private readonly columns: Columns;
  private readonly anchors: Set<Strip>;
  /** The places that rows have as their own, by field path, piece and offset. */
  private readonly used = new Set<string>();
  /** By field, how many more of its values are under their row's line than over it. */
  private readonly leaning = new Map<Field, number>();
  private readonly placedNear = new Map<Field, number>();
  private readonly shared = new Map<string, Finding | Refusal | undefined>();

  constructor(inquiry: Inquiry, columns: Columns, rows: Anchored[]) {
    this.inquiry = inquiry;
    this.columns = columns;
    this.anchors = new Set(rows.map(({ strip }) => strip));
  }

  place(rows: Anchored[]): void {
    const { findings } = this.inquiry;
    const open = rows.flatMap((anchored) =>
      anchored.row.claims
        .filter((claim) => claim.wanted.length > 0 && !findings.has(claim))
        .map((claim) => ({ anchored, claim, near: this.near(claim, anchored) })),
    );
    const { columns, anchors } = this;
    const headings = new Headings(this.inquiry, { columns, anchors, open: open.map(({ claim }) => claim) });
    for (const { anchored, claim, near } of open) {
      const sides = new Set(near.map(({ piece }) => Math.sign(piece.strip.id - anchored.strip.id)));
      for (const side of sides) this.leaning.set(claim.field, (this.leaning.get(claim.field) ?? 0) + side);
    }
    for (const { anchored, claim, near } of open) {
      const leaning = this.leaning.get(claim.field) ?? 0;
      const isOnItsSide = ({ piece }: Match) =>
        Math.abs(leaning) < 2 || leaning * (piece.strip.id - anchored.strip.id) > 0;
      const free = near.filter((match) => isOnItsSide(match) && !this.used.has(nameOf(claim, match)));
      const finding = placeValue(
        this.inquiry,
        claim,
        free.filter(({ piece }) => piece.strip === free[0]?.piece.strip),
      );
      if (!finding || this.isContradicted(claim, finding, anchored)) continue;
      this.used.add(nameOf(claim, finding.match));
      this.placedNear.set(claim.field, (this.placedNear.get(claim.field) ?? 0) + 1);
      findings.set(claim, { ...finding, repeats: 1, isInColumn: Math.abs(leaning) >= 2 });
    }
    for (const { anchored, claim } of open) {
      const outcome =
        findings.get(claim) ??
        this.carriedDown(claim, anchored) ??
        (columns.isColumn(claim.field) ? undefined : headings.overColumn(claim, anchored)) ??
        (isName(claim.field) ? undefined : headings.ofSection(claim, anchored)) ??
        this.elsewhere(claim, anchored);
      const composed =
        outcome && "match" in outcome
          ? undefined
          : composedIn(this.inquiry, claim, this.linesOf(anchored.strip));
      const best = composed ?? outcome;
      if (best) findings.set(claim, best);
    }
  }

  /** A row's line and those under it that are no other row's. */
  private linesOf(own: Strip): Strip[] {
    const { finder } = this.inquiry;
    const under = finder.layout.strips.slice(own.id + 1, own.id + 1 + REACH.table);
    const next = under.findIndex((strip) => this.anchors.has(strip) || isPeer(own, strip, finder));
    return [own, ...(next < 0 ? under : under.slice(0, next))];
  }

  /** The matches between a row's line and the rows before and after it, nearest first. */
  private near(claim: Claim, anchored: Anchored): Match[] {
    const { finder } = this.inquiry;
    const own = anchored.strip;
    // A field that rows do not print on their own line is on another of theirs, however much that looks like a row.
    const isOnOtherLine = !this.columns.isColumn(claim.field) && !openingLabelOf(own);
    const spare = isOnOtherLine ? this.sparePieces(anchored) : [];
    const reach = openingLabelOf(own) || isOnOtherLine ? REACH.labelled : REACH.table;
    const matches: Match[] = [];
    for (const step of [1, -1]) {
      for (let distance = 1; distance <= reach; distance++) {
        const strip = finder.layout.strips[own.id + step * distance];
        if (!strip || this.anchors.has(strip) || this.columns.isHeading(strip)) break;
        const found = finder.matchesIn(claim, strip);
        if (!isPeer(own, strip, finder)) matches.push(...found);
        else if (isOnOtherLine && step > 0 && !repeatsLine(own, strip))
          matches.push(...found.filter(({ piece }) => !spare.some((other) => inOneColumn(other, piece))));
        else {
          // A line such as "Discount 5.00" looks like a row, but its label gives it away.
          const labelled =
            step > 0 &&
            !OF_ONE_LINE.has(conceptOf(claim.field)?.id) &&
            placeValue(this.inquiry, claim, found);
          if (
            labelled &&
            labelled.affinity >= 0.7 &&
            labelled.label?.side !== "column" &&
            !openingLabelOf(own)
          )
            matches.push(labelled.match);
          break;
        }
      }
    }
    return matches.sort((a, b) => Math.abs(a.piece.strip.id - own.id) - Math.abs(b.piece.strip.id - own.id));
  }

  /** What the row's line prints besides its values. */
  private sparePieces({ row, strip }: Anchored): Piece[] {
    const taken = row.claims.map((claim) => findingOf(this.inquiry, claim)?.match.piece);
    return strip.pieces.filter((piece) => !taken.includes(piece));
  }

  /** A figure on a nearby line is not the row's if the row has the field's column, with another figure in it. */
  private isContradicted(
    claim: Claim,
    { match, affinity, label, contrary }: Finding,
    anchored: Anchored,
  ): boolean {
    if (typeof claim.value !== "number" || openingLabelOf(anchored.strip)) return false;
    if (contrary) return true;
    if (affinity >= 0.7 && label?.side !== "column" && !OF_ONE_LINE.has(conceptOf(claim.field)?.id))
      return false;
    const spare = this.sparePieces(anchored).filter(({ text }) => isFigure(text));
    return spare.some(
      (piece) => inOneColumn(piece, match.piece) || this.columns.isHomeOf(claim.field, piece),
    );
  }

  /** A date or a group's name that is printed once, over the empty cells of the rows that share it. */
  private carriedDown(claim: Claim, { strip: own }: Anchored): Finding | undefined {
    const isAmount = typeof claim.value === "number" && conceptOf(claim.field)?.kind !== "id";
    if (isAmount || own.pieces.length < 2) return undefined;
    const { finder } = this.inquiry;
    const above = finder.layout.strips.slice(Math.max(0, own.id - REACH.labelled), own.id).reverse();
    const home = above
      .flatMap(({ pieces }) => pieces)
      .find((piece) => this.columns.isHomeOf(claim.field, piece));
    if (!home || !this.anchors.has(home.strip) || own.pieces.some((piece) => inOneColumn(piece, home)))
      return undefined;
    const match = finder.matchesIn(claim, home.strip).find(({ piece }) => piece === home);
    return match && { match, label: undefined, affinity: 0, isCarriedDown: true };
  }

  private isOfEachRow(field: Field): boolean {
    return (
      isName(field) ||
      this.columns.isColumn(field) ||
      (this.placedNear.get(field) ?? 0) > Math.max(1, this.anchors.size / 2)
    );
  }

  /** A value that the rows share, such as a currency or an order number, is printed once outside them. */
  private elsewhere(claim: Claim, { strip: own, row }: Anchored): Finding | Refusal | undefined {
    const { finder } = this.inquiry;
    const isLoose =
      row.claims.filter((other) => findingOf(this.inquiry, other)?.match.piece.strip === own).length < 2 &&
      !own.pieces[0]?.cell;
    const name = `${claim.field.path} ${isLoose} ${claim.value}`;
    if (this.shared.has(name)) return this.shared.get(name);
    const matches = finder.matchesOf(claim);
    const outside = matches.filter(
      (match) => !this.anchors.has(match.piece.strip) && (isLoose || !isPeer(own, match.piece.strip, finder)),
    );
    const isCurrency = claim.wanted[0]?.kind === "currency";
    const finding = placeValue(this.inquiry, claim, isCurrency ? matches : outside);
    let outcome: Finding | Refusal | undefined = matches.length > 0 ? OTHER_ROW : undefined;
    if (finding && (isCurrency || !this.isOfEachRow(claim.field))) {
      const isNamed = finding.affinity >= 0.5 && finding.label?.side !== "column";
      const mayBeShared =
        typeof claim.value !== "number" ||
        (isNamed && (isLoose || !OF_ONE_LINE.has(conceptOf(claim.field)?.id)));
      if (isCurrency || (isNamed && mayBeShared)) outcome = finding;
      else if (mayBeShared || (isLoose && !finding.contrary))
        outcome = { ...finding, doubt: ROW_DOUBTS.apart };
    }
    if (outcome && "match" in outcome) outcome.isShared = true;
    this.shared.set(name, outcome);
    return outcome;
  }
}

/** Whether a strip is the first line of another row: it has the same three or more cells, with figures in the same ones. */
function repeatsLine({ pieces }: Strip, other: Strip): boolean {
  const isLike = (piece: Piece, twin: Piece | undefined) =>
    twin !== undefined && inOneColumn(piece, twin) && isFigure(piece.text) === isFigure(twin.text);
  return pieces.length > 2 && pieces.every((piece, at) => isLike(piece, other.pieces[at]));
}

function nameOf(claim: Claim, { piece, start }: Match): string {
  return `${claim.field.path} ${piece.id} ${start}`;
}

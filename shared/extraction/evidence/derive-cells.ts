import type { Field } from "../../core/field.ts";
import { inOneColumn, type Piece, type Strip } from "../page/layout.ts";
import { type Match, overlaps } from "../page/match.ts";
import { isFigure, readingsOf } from "../page/readings.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { labelAffinity } from "../vocabulary/label-affinity.ts";
import type { Anchored } from "./anchor-rows.ts";
import type { Claim } from "./claim.ts";
import type { Columns } from "./columns.ts";
import { comesTo, type Operand, significantDigits } from "./derivation.ts";
import { type Derivation, findingOf, type Inquiry, isProved } from "./finding.ts";

/** A number that its row does not print. */
interface OpenCell {
  claim: Claim;
  value: number;
  anchored: Anchored;
}

interface Operation {
  shown: string;
  apply: (a: number, b: number) => number;
  isRate?: boolean;
}

/** An operation on two columns, or on the numbers in two positions of a line. */
interface Formula {
  operation: Operation;
  places: [string, string];
}

const PRODUCT: Operation = { shown: "a × b", apply: (a, b) => a * b };
const SUM: Operation = { shown: "a + b", apply: (a, b) => a + b };
const QUOTIENT: Operation = { shown: "a ÷ b", apply: (a, b) => a / b };
const OPERATIONS: Operation[] = [
  PRODUCT,
  SUM,
  { shown: "a − b", apply: (a, b) => a - b },
  QUOTIENT,
  { shown: "b% of a", apply: (a, b) => (a * b) / 100 },
  { shown: "100 × a ÷ b", apply: (a, b) => (100 * a) / b, isRate: true },
  { shown: "100 × (a − b) ÷ b", apply: (a, b) => (100 * (a - b)) / b, isRate: true },
];
/** What the meaning of a field allows in a single row. */
const IDENTITIES: Record<string, [Operation, string, string]> = {
  lineTotal: [PRODUCT, "quantity", "unitPrice"],
  unitPrice: [QUOTIENT, "lineTotal", "quantity"],
};
const MOST_OPERANDS = 20;
/** Rows that are enough to learn a field's formula from. */
const SAMPLE = 12;
/** A row has some thousand formulas, so the values that one explains must have this many digits between them. */
const LEAST_DIGITS = 6;

/** Explains the numbers of one list that its rows do not print by those that they do. */
export class CellDeriver {
  private readonly inquiry: Inquiry;
  private readonly columns: Columns;

  constructor(inquiry: Inquiry, columns: Columns) {
    this.inquiry = inquiry;
    this.columns = columns;
  }

  derive(rows: Anchored[]): void {
    const open = new Map<Field, OpenCell[]>();
    for (const anchored of rows) {
      for (const claim of anchored.row.claims) {
        if (typeof claim.value !== "number" || !claim.wanted[0] || isProved(this.inquiry, claim)) continue;
        const cell = { claim, value: claim.value, anchored };
        if (!open.get(claim.field)?.push(cell)) open.set(claim.field, [cell]);
      }
    }
    for (const [field, cells] of open) {
      // Where most rows print the field, one that differs from the print is wrong, however it came about.
      const isPrinted = cells.length * 2 < rows.length && this.columns.isColumn(field);
      const formula = isPrinted ? undefined : this.formulaOf(cells);
      for (const cell of cells) {
        const derivation =
          this.fromBlank(cell) ??
          this.lessDeduction(cell) ??
          this.byIdentity(cell) ??
          (formula && applied(formula.operation, this.operandsFor(formula, cell), cell));
        if (derivation && !this.printsOwnFigure(cell, derivation))
          this.inquiry.findings.set(cell.claim, derivation);
      }
    }
  }

  private operandsOf({ strip }: Pick<Anchored, "strip">): Map<string, Operand> {
    const operands = new Map<string, Operand>();
    for (const piece of strip.pieces) {
      const { numbers } = readingsOf(piece.text, this.inquiry.finder.conventions);
      for (const { value, start, end } of isFigure(piece.text) || !piece.cell ? numbers : []) {
        const place = piece.cell ? `column ${piece.cell.column}` : `number ${operands.size}`;
        if (operands.size < MOST_OPERANDS && !operands.has(place))
          operands.set(place, { value, match: { piece, start, end } });
      }
    }
    return operands;
  }

  private operandsFor({ places }: Formula, { anchored }: OpenCell): (Operand | undefined)[] {
    const operands = this.operandsOf(anchored);
    return places.map((place) => operands.get(place));
  }

  /** The formula that gives the most rows their value, if chance cannot account for that. */
  private formulaOf(cells: OpenCell[]): Formula | undefined {
    const sample = cells.filter((_, index) => index % Math.ceil(cells.length / SAMPLE) === 0);
    const tallies = new Map<string, { formula: Formula; values: number[] }>();
    for (const { value, anchored } of sample) {
      const operands = [...this.operandsOf(anchored)];
      for (const [first, a] of operands) {
        for (const [second, b] of operands) {
          for (const operation of a === b ? [] : OPERATIONS) {
            if (!comesTo(operation.apply(a.value, b.value), value, operation)) continue;
            const name = `${operation.shown} ${first} ${second}`;
            if (!tallies.get(name)?.values.push(value))
              tallies.set(name, { formula: { operation, places: [first, second] }, values: [value] });
          }
        }
      }
    }
    const [best] = [...tallies.values()].sort((a, b) => b.values.length - a.values.length);
    if (!best || best.values.length < Math.max(2, sample.length / 3)) return undefined;
    const digits = [...new Set(best.values)].reduce((sum, value) => sum + significantDigits(value), 0);
    return digits >= LEAST_DIGITS ? best.formula : undefined;
  }

  private operandMeaning(id: string, { row }: Anchored): Operand | undefined {
    const claim = row.claims.find(({ field }) => conceptOf(field)?.id === id);
    const match = claim && findingOf(this.inquiry, claim)?.match;
    return match && typeof claim.value === "number" ? { value: claim.value, match } : undefined;
  }

  private byIdentity(cell: OpenCell): Derivation | undefined {
    const [operation, ...ids] = IDENTITIES[conceptOf(cell.claim.field)?.id ?? ""] ?? [];
    const operands = ids.map((id) => this.operandMeaning(id, cell.anchored));
    return operation && this.spareFigures(cell).every(({ text }) => !/[.,]\d\d/.test(text))
      ? applied(operation, operands, cell)
      : undefined;
  }

  /** A line's amount less the discount that is printed under it. */
  private lessDeduction(cell: OpenCell): Derivation | undefined {
    const { strip } = cell.anchored;
    const next = this.inquiry.finder.layout.strips[strip.id + 1];
    const numbersOf = (line: Strip) => [...this.operandsOf({ strip: line }).values()];
    for (const b of next ? numbersOf(next).filter(({ value }) => value < 0) : []) {
      const a = numbersOf(strip).find(({ match }) => inOneColumn(match.piece, b.match.piece));
      const derivation = applied(SUM, [a, b], cell);
      if (derivation) return derivation;
    }
    return undefined;
  }

  /** An item with no count is one item, and an empty cell of a column of amounts is 0. */
  private fromBlank(cell: OpenCell): Derivation | undefined {
    const { claim, value, anchored } = cell;
    const { pieces } = anchored.strip;
    if (value === 0) {
      const dash = pieces.find((piece) => /^\p{Sc}? ?[-–—]+$/u.test(piece.text) && this.isOwn(cell, piece));
      const isEmpty =
        this.columns.hasPlaceFor(claim.field) && !pieces.some((piece) => this.isOwn(cell, piece));
      const piece = dash ?? (isEmpty ? pieces[0] : undefined);
      return (
        piece && {
          parts: [{ piece, start: 0, end: piece.text.length }],
          working: "its cell is blank",
          isAssumed: true,
        }
      );
    }
    if (value !== 1 || conceptOf(claim.field)?.id !== "quantity") return undefined;
    const [price, total] = ["unitPrice", "lineTotal"].map((id) => this.operandMeaning(id, anchored)?.value);
    const taken = this.placesInRow(cell);
    const hasCount = [...this.operandsOf(anchored).values()].some(
      ({ match }) =>
        match.piece.line === taken[0]?.piece.line &&
        !taken.some((other) => overlaps(other, match)) &&
        !/[.,]\d\d$|\d{4}/.test(match.piece.text.slice(match.start, match.end)),
    );
    if (hasCount || !taken[0] || (price !== undefined && total !== undefined && price !== total))
      return undefined;
    return { parts: [taken[0]], working: "the item is listed once, with no count" };
  }

  private placesInRow({ anchored }: OpenCell): Match[] {
    return anchored.row.claims.flatMap((claim) => findingOf(this.inquiry, claim)?.match ?? []);
  }

  /** The row's figures that prove none of its values. */
  private spareFigures(cell: OpenCell): Piece[] {
    const taken = this.placesInRow(cell).map(({ piece }) => piece);
    return cell.anchored.strip.pieces.filter((piece) => isFigure(piece.text) && !taken.includes(piece));
  }

  private isOwn({ claim }: OpenCell, piece: Piece): boolean {
    return this.columns.isHomeOf(claim.field, piece);
  }

  private printsOwnFigure(cell: OpenCell, { parts }: Derivation): boolean {
    return this.spareFigures(cell).some(
      (piece) =>
        labelAffinity(cell.claim.field, this.columns.headingOf(piece) ?? "") >= 0.9 &&
        !parts.some((part) => part.piece === piece),
    );
  }
}

function applied(
  operation: Operation,
  [a, b]: (Operand | undefined)[],
  { value }: OpenCell,
): Derivation | undefined {
  if (!a || !b || !comesTo(operation.apply(a.value, b.value), value, operation)) return undefined;
  const working = operation.shown.replace(/\b[ab]\b/g, (name) => String((name === "a" ? a : b).value));
  return { parts: [a.match, b.match], working: `it is ${working}` };
}

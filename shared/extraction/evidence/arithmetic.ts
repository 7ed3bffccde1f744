import type { Warning } from "../../core/errors.ts";
import { once } from "../../core/once.ts";
import type { Strip } from "../page/layout.ts";
import { overlaps } from "../page/match.ts";
import { readingsOf } from "../page/readings.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import type { Claim, Group, List } from "./claim.ts";
import { findingOf, type Inquiry } from "./finding.ts";
import { amountsOutsideRows } from "./printed-figures.ts";
import { figuresOf, likeness } from "./row-shape.ts";

/** What the sums say about the values that take part in them. */
export interface Arithmetic {
  confirmed: Set<Claim>;
  /** With the sum that fails, in words. */
  contradicted: Map<Claim, string>;
  /** The lines of a list that does not reach its total. Any of them may be at fault, or none. */
  unexplained: Map<Claim, string>;
  /** Lists whose amounts add up to the subtotal or the total. */
  complete: Set<List>;
  warnings: Warning[];
}

type Amount = Claim & { value: number };

/** What a list's lines may add up to. */
interface Totals {
  subtotal: Amount | undefined;
  total: Amount | undefined;
  amounts: Amount[];
  /** The sums of the lists beside it, such as labour beside parts. */
  otherLists: number[];
}

const MOST_LISTS = 6;
const MOST_WARNINGS = 20;
const CENT = 0.0151;
/** Prices are also quoted per ten, per dozen, per hundred and per thousand. */
const PRICE_BASES = [10, 12, 100, 1000];

const amountsIn = ({ claims }: Group) =>
  claims.filter((claim): claim is Amount => typeof claim.value === "number");
const sumOf = (amounts: Amount[]) => amounts.reduce((sum, { value }) => sum + value, 0);
const shown = (value: number) => String(Number(value.toFixed(4)));

/** The one amount with this meaning. With two, which is which is not clear enough to check. */
function only(amounts: Amount[], ...ids: string[]): Amount | undefined {
  const found = amounts.filter(({ field }) => ids.includes(conceptOf(field)?.id ?? ""));
  return found.length === 1 ? found[0] : undefined;
}

/** A line such as "Incl. recycling fee", whose amount is part of another line's. */
const isIncluded = ({ claims }: Group) =>
  claims.some(
    ({ value }) =>
      typeof value === "string" && /^\W*(?:in[ck]l|of which|davon|dont|waarvan|di cui)/i.test(value),
  );

const lineTotalsOf = ({ rows }: List) => rows.flatMap((row) => only(amountsIn(row), "lineTotal") ?? []);

/** Whether up to three of the terms, added or taken off, make up the gap. */
function bridges(gap: number, terms: number[], depth = 3): boolean {
  if (Math.abs(gap) < CENT) return true;
  return (
    depth > 0 &&
    terms.some((term, at) =>
      [term, -term].some((signed) => bridges(gap - signed, terms.slice(at + 1), depth - 1)),
    )
  );
}

/** Checks quantity × price against each line's total, the lines against the subtotal, and that against the total. */
export class Sums {
  readonly result: Arithmetic = {
    confirmed: new Set(),
    contradicted: new Map(),
    unexplained: new Map(),
    complete: new Set(),
    warnings: [],
  };
  private readonly inquiry: Inquiry;
  private readonly amounts = once(() => amountsOutsideRows(this.inquiry).map(({ value }) => value));
  private rates: number[] | undefined;

  constructor(inquiry: Inquiry) {
    this.inquiry = inquiry;
  }

  check(group: Group): Arithmetic {
    const amounts = amountsIn(group);
    if (amounts.length >= 3) this.checkLine(amounts);
    const subtotal = only(amounts, "subtotal");
    const total = only(amounts, "total") ?? only(amounts, "amountDue");
    if (subtotal && total) this.checkTotal(subtotal, total, amounts);
    const sums = group.lists.slice(0, MOST_LISTS).map((list) => ({ list, sum: sumOf(lineTotalsOf(list)) }));
    for (const list of group.lists) {
      for (const row of list.rows) this.check(row);
      const otherLists = sums.flatMap((other) => (other.list === list || other.sum === 0 ? [] : other.sum));
      this.checkList(list, { subtotal, total, amounts, otherLists });
    }
    return this.result;
  }

  private checkLine(amounts: Amount[]): void {
    const [quantity, price, total] = [
      only(amounts, "quantity"),
      only(amounts, "unitPrice"),
      only(amounts, "lineTotal"),
    ];
    if (!quantity || !price || !total) return;
    const [product, stated] = [Math.abs(quantity.value * price.value), Math.abs(total.value)];
    const parts = [quantity, price, total];
    if (Math.abs(product - stated) < CENT) {
      this.confirm(parts);
      return;
    }
    // A printed price may have been rounded to the cent.
    const isClose = (value: number) =>
      Math.abs(value - stated) < CENT + Math.min(0.005 * Math.abs(quantity.value), 0.02 * stated);
    const strip = findingOf(this.inquiry, total)?.match.piece.strip;
    const others = [
      ...amounts.filter((amount) => !parts.includes(amount)).map(({ value }) => value),
      ...this.unclaimed(this.linesAround(strip), parts),
    ].slice(0, 10);
    const discounted = [
      product,
      ...others.flatMap((other) => [
        product * (1 - Math.abs(other) / 100),
        product - Math.abs(other * quantity.value),
      ]),
    ];
    const isExplained =
      stated === 0 ||
      (parts.every((part) => findingOf(this.inquiry, part)) &&
        [100, 1000].some((base) => Math.abs(product / base - stated) < CENT / 2)) ||
      discounted.some(
        (net) =>
          isClose(net) ||
          [...others, ...this.printedRates()].some(
            (rate) => isClose(net * (1 + rate / 100)) || isClose(net / (1 + rate / 100)),
          ),
      ) ||
      bridges(stated - product, others, 2) ||
      others.some(
        (other) =>
          isClose(product * other) ||
          isClose(price.value * other) ||
          (PRICE_BASES.includes(other) && isClose(product / other)),
      );
    if (isExplained) return;
    this.contradict(
      parts,
      total,
      `${shown(quantity.value)} × ${shown(price.value)} is ${shown(quantity.value * price.value)}, not ${shown(total.value)}.`,
    );
  }

  private checkTotal(subtotal: Amount, total: Amount, amounts: Amount[]): void {
    const terms = amounts
      .filter(
        (amount) => amount !== subtotal && amount !== total && conceptOf(amount.field)?.kind !== "percent",
      )
      .slice(0, 10);
    const tax = only(terms, "tax");
    const gap = total.value - subtotal.value;
    const named = terms.filter(({ field }) =>
      ["tax", "shipping", "tip", "rounding", "discount"].includes(conceptOf(field)?.id ?? ""),
    );
    const added = named.reduce(
      (sum, term) => sum + (conceptOf(term.field)?.id === "discount" ? -Math.abs(term.value) : term.value),
      0,
    );
    if (Math.abs(gap - added) < CENT) {
      if (named.length > 0) this.confirm([subtotal, total, ...named]);
      return;
    }
    if (!tax) return;
    const charges = [
      ...terms.filter((term) => term !== tax).map(({ value }) => value),
      ...this.unclaimed(this.linesBetween(subtotal, total), amounts),
    ].slice(0, 12);
    // Where prices include tax, the subtotal does too.
    const isTaxIncluded = this.printedRates().some(
      (rate) => Math.abs(total.value - total.value / (1 + rate / 100) - tax.value) < 2 * CENT,
    );
    const rest = Math.abs(gap - added);
    const isRounded =
      Number.isInteger(total.value) &&
      rest < 1 &&
      this.amounts().some((amount) => Math.abs(Math.abs(amount) - rest) < CENT);
    if (isRounded || bridges(gap - tax.value, charges) || (isTaxIncluded && bridges(gap, charges))) return;
    this.contradict(
      [subtotal, tax, total],
      total,
      `The subtotal, tax and charges make ${shown(subtotal.value + added)}, not ${shown(total.value)}.`,
    );
  }

  private checkList(list: List, { subtotal, total, amounts, otherLists }: Totals): void {
    const lines = lineTotalsOf(list);
    if (lines.length === 0 || lines.length < list.rows.length) return;
    const sum = sumOf(lines);
    const tolerance = CENT + Math.min(0.05, 0.002 * lines.length);
    const target = [subtotal, total].find((stated) => stated && Math.abs(stated.value - sum) < tolerance);
    if (target) {
      this.result.complete.add(list);
      if (lines.length > 1 || target === subtotal) this.confirm([target, ...lines]);
      return;
    }
    const stated = subtotal ?? total;
    const last = lines.at(-1);
    if (!stated || !last) return;
    const others = amounts.filter((amount) => amount !== subtotal && amount !== total);
    const included = lineTotalsOf({ ...list, rows: list.rows.filter(isIncluded) }).map(({ value }) => value);
    // A row that was left out is no charge.
    const lastRow = findingOf(this.inquiry, last)?.match.piece.strip;
    const isCharge = (strip: Strip) =>
      !lastRow || figuresOf(lastRow).length < 2 || likeness(lastRow, strip, this.inquiry.finder) < 1;
    const printed = this.unclaimed(this.linesBetween(last, stated).filter(isCharge), [
      ...amounts,
      ...lines.slice(-50),
    ]);
    const charges = [
      ...otherLists,
      ...included,
      ...others.map(({ value }) => value),
      ...printed.slice(-12),
    ].slice(0, 16);
    const isTaxed = this.printedRates().some(
      (rate) => Math.abs(sum * (1 + rate / 100) - stated.value) < tolerance,
    );
    if (!subtotal && (isTaxed || bridges(stated.value - sum, charges, 1))) {
      this.result.complete.add(list);
      this.confirm([stated, ...lines]);
    }
    // Lists of taxes, payments or charges have amounts too, and need not add up to anything.
    const isOfGoods =
      list.rows.some(({ claims }) =>
        claims.some(({ field }) => /^(quantity|unitPrice)$/.test(conceptOf(field)?.id ?? "")),
      ) || /item|line|position|product/i.test(list.field.name);
    if (
      !isOfGoods ||
      isTaxed ||
      bridges(stated.value - sum, charges) ||
      (subtotal || sum > stated.value ? printed : this.amounts()).some(
        (value) => Math.abs(value - sum) < tolerance,
      )
    )
      return;
    if (subtotal)
      this.contradict(
        [subtotal],
        subtotal,
        `The lines add up to ${shown(sum)}, not ${shown(subtotal.value)}.`,
      );
    else {
      const message = `The lines add up to ${shown(sum)}, and nothing printed leads from there to ${shown(stated.value)}.`;
      for (const claim of lines) this.result.unexplained.set(claim, message);
      this.contradict([stated], stated, message);
    }
  }

  private linesAround(strip: Strip | undefined): Strip[] {
    const next = strip && this.inquiry.finder.layout.strips[strip.id + 1];
    const isNote = next?.pieces.every(({ cell }) => !cell) || (next?.pieces.length ?? 0) < 3;
    return strip ? [strip, ...(next && isNote ? [next] : [])] : [];
  }

  /** The strips after one value's up to another's, and a few more. */
  private linesBetween(first: Claim, last: Claim): Strip[] {
    const [from, to] = [first, last].map((claim) => findingOf(this.inquiry, claim)?.match.piece.strip.id);
    if (from === undefined) return [];
    return this.inquiry.finder.layout.strips.slice(
      from + 1,
      Math.min(to !== undefined && to > from ? to : from + 8, from + 30),
    );
  }

  /** The numbers in the strips that are none of the claims: discounts and charges that the schema does not ask for. */
  private unclaimed(strips: Strip[], claims: Claim[]): number[] {
    const matches = claims.flatMap((claim) => findingOf(this.inquiry, claim)?.match ?? []);
    return strips.flatMap(({ pieces }) =>
      pieces.flatMap((piece) =>
        readingsOf(piece.text, this.inquiry.finder.conventions)
          .numbers.filter(
            ({ start, end }) => !matches.some((match) => overlaps(match, { piece, start, end })),
          )
          .map(({ value }) => value),
      ),
    );
  }

  private printedRates(): number[] {
    const { layout, conventions } = this.inquiry.finder;
    this.rates ??= [
      ...new Set(
        layout.pieces.flatMap(({ text }) =>
          text.includes("%")
            ? readingsOf(text, conventions).numbers.flatMap(({ percent, value }) =>
                percent && value > 0 ? value : [],
              )
            : [],
        ),
      ),
    ].slice(0, 8);
    return this.rates;
  }

  private confirm(claims: Claim[]): void {
    for (const claim of claims) this.result.confirmed.add(claim);
  }

  private contradict(claims: Claim[], about: Claim, message: string): void {
    for (const claim of claims) this.result.contradicted.set(claim, message);
    if (this.result.warnings.length < MOST_WARNINGS)
      this.result.warnings.push({ code: "arithmetic_mismatch", message, path: about.pointer });
  }
}

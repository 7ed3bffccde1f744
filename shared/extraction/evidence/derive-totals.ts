import { once } from "../../core/once.ts";
import { labelsOf, namingOf } from "../page/labels.ts";
import type { Match } from "../page/match.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import type { Claim, Group, List } from "./claim.ts";
import { composedAnywhere } from "./composed-text.ts";
import { comesTo, type Operand, significantDigits, wordingOf } from "./derivation.ts";
import { type Derivation, findingOf, type Inquiry, isProved } from "./finding.ts";
import { amountsOutsideRows, printedTablesOf, type Series } from "./printed-figures.ts";

const COUNT = /\b(?:count|number of|num|no\.? of|how many|total (?:items|rows|lines|entries|records))\b/;
const DAYS = /\b(?:days?|nights?)\b/;
const WORKED_OUT =
  /\b(?:sum|total|combined|net|difference|change|minus|plus|less|computed?|calculated?|derived?|consum\w+|usage)\b/;
/** The amounts that a total, a subtotal or a tax is worked out from. */
const OF_THE_TOTALS = /^(?:subtotal|total|tax|shipping|tip|rounding|discount)$/;
/** A label that names a field this well stands by the field's own value. */
const NAMED = 0.75;
/** Each pair of values is tried, and more of them would make too many results. */
const MOST_TERMS = 12;
/** Values outside any row that are looked into. */
const MOST_OPEN = 200;
const DAY = 86_400_000;

type Amount = Claim & { value: number };

const sumOf = (operands: Operand[]) => operands.reduce((sum, { value }) => sum + value, 0);
const placesOf = (operands: Operand[]) => operands.map(({ match }) => match);

/** Explains the values that stand for many rows, or for several printed values, and are not printed themselves. */
export class TotalDeriver {
  private readonly inquiry: Inquiry;
  private readonly tables = once(() => printedTablesOf(this.inquiry.finder));
  private readonly amounts = once(() => amountsOutsideRows(this.inquiry));

  constructor(inquiry: Inquiry) {
    this.inquiry = inquiry;
  }

  derive(root: Group): void {
    for (const claim of this.openIn(root).slice(0, MOST_OPEN)) {
      const named = this.namedAmounts(claim);
      const derivation =
        sumOfNamed(claim, named) ??
        this.overLists(claim, root.lists) ??
        overSeries(claim, this.tables()) ??
        this.daysBetween(claim, root) ??
        this.fromOthers(claim, root);
      // The document's own word on a field prevails over any working.
      const isPart = ({ match }: Operand) => derivation?.parts.some(({ piece }) => piece === match.piece);
      if (derivation && (named.length === 0 || named.some(isPart)))
        this.inquiry.findings.set(claim, derivation);
    }
    for (const claim of root.claims.filter((one) => !isProved(this.inquiry, one)).slice(0, MOST_OPEN)) {
      const composed = composedAnywhere(this.inquiry, claim);
      if (composed) this.inquiry.findings.set(claim, composed);
    }
    for (const list of root.lists) this.deriveInRows(list);
  }

  /** A row with a list of its own, as an order has lines, may give its sum or its length. */
  private deriveInRows({ rows }: List): void {
    for (const row of rows) {
      for (const claim of row.lists.length > 0 ? this.openIn(row) : []) {
        const derivation = this.overLists(claim, row.lists);
        if (derivation) this.inquiry.findings.set(claim, derivation);
      }
      for (const list of row.lists) this.deriveInRows(list);
    }
  }

  private openIn({ claims }: Group): Amount[] {
    return claims.filter(
      (claim): claim is Amount =>
        typeof claim.value === "number" && claim.wanted.length > 0 && !isProved(this.inquiry, claim),
    );
  }

  private namedAmounts({ field }: Claim): Operand[] {
    const { layout } = this.inquiry.finder;
    return this.amounts().filter(({ match }) => namingOf(field, labelsOf(layout, match)).affinity >= NAMED);
  }

  private placeOf(claim: Claim): Match | undefined {
    const outcome = this.inquiry.findings.get(claim);
    return (
      outcome && ("match" in outcome ? outcome.match : "parts" in outcome ? outcome.parts[0] : undefined)
    );
  }

  /** Over the content's own rows, where every one of them is proved. */
  private overLists(claim: Amount, lists: List[]): Derivation | undefined {
    return overSeries(
      claim,
      lists.map(({ field, rows }): Series => {
        const columns = new Map<string, Operand[]>();
        const unproved = new Set<string>();
        for (const cell of rows.flatMap(({ claims }) => claims)) {
          if (typeof cell.value !== "number") continue;
          const [match, { name }] = [this.placeOf(cell), cell.field];
          if (!match) unproved.add(name);
          else if (!columns.get(name)?.push({ value: cell.value, match }))
            columns.set(name, [{ value: cell.value, match }]);
        }
        const places = rows.flatMap(
          ({ claims }) => claims.map((cell) => this.placeOf(cell)).find(Boolean) ?? [],
        );
        return {
          name: field.name,
          rows: places.length === rows.length ? places : [],
          columns: [...columns].flatMap(([name, cells]) => (unproved.has(name) ? [] : { name, cells })),
        };
      }),
    );
  }

  private daysBetween(claim: Amount, { claims }: Group): Derivation | undefined {
    const wording = wordingOf(claim);
    if (!DAYS.test(wording)) return undefined;
    const dates = claims.flatMap((other) => {
      const [[wanted], match] = [other.wanted, findingOf(this.inquiry, other)?.match];
      return match && wanted?.kind === "date" ? { date: wanted.date, match } : [];
    });
    const days = claim.value - (/inclusive|including both/.test(wording) ? 1 : 0);
    for (const from of dates.slice(0, MOST_TERMS)) {
      const to = dates.find(({ date }) => Date.parse(date) - Date.parse(from.date) === days * DAY);
      if (to && to !== from)
        return { parts: [from.match, to.match], working: `it is the days from ${from.date} to ${to.date}` };
    }
    return undefined;
  }

  /** From the other values of the content, as a total is from its subtotal and tax. */
  private fromOthers(claim: Amount, { claims }: Group): Derivation | undefined {
    const meaningOf = ({ field }: Claim) => conceptOf(field)?.id ?? "";
    const terms = claims.flatMap((other) => {
      const match = findingOf(this.inquiry, other)?.match;
      return match && typeof other.value === "number"
        ? { id: meaningOf(other), value: other.value, match }
        : [];
    });
    const id = meaningOf(claim);
    if (OF_THE_TOTALS.test(id)) return fromTotals({ id, value: claim.value }, terms);
    if (!WORKED_OUT.test(wordingOf(claim)) || significantDigits(claim.value) < 3) return undefined;
    const few = terms.slice(0, MOST_TERMS);
    for (const a of few) {
      for (const b of few) {
        const results = { "+": a.value + b.value, "−": a.value - b.value, "×": a.value * b.value };
        const [sign] = Object.entries(results).find(([, result]) => comesTo(result, claim.value)) ?? [];
        if (sign && a !== b)
          return { parts: [a.match, b.match], working: `it is ${a.value} ${sign} ${b.value}` };
      }
    }
    return undefined;
  }
}

/** What an amount adds to a balance of which the total is the other side. */
function signedTerm({ id, value }: { id: string; value: number }): number {
  if (id === "discount") return -Math.abs(value);
  return id === "total" ? -value : OF_THE_TOTALS.test(id) ? value : 0;
}

/** The one unknown of "subtotal + charges − discount = total". */
function fromTotals(
  unknown: { id: string; value: number },
  terms: (Operand & { id: string })[],
): Derivation | undefined {
  const parts = terms.filter((term) => signedTerm(term) !== 0);
  const ids = [unknown, ...parts].map(({ id }) => id);
  const balance = [unknown, ...parts].reduce((sum, term) => sum + signedTerm(term), 0);
  if (!ids.includes("subtotal") || !ids.includes("total") || !comesTo(balance, 0)) return undefined;
  return { parts: placesOf(parts), working: "it is what leads from the subtotal to the total" };
}

/** Two taxes that are printed apart, each under a label of the field. */
function sumOfNamed({ value }: Amount, named: Operand[]): Derivation | undefined {
  // The last figure of each line, since a line of tax also prints the amount that is taxed.
  const lasts = [...new Map(named.map((operand) => [operand.match.piece.line, operand])).values()];
  for (let from = 0; from < Math.min(lasts.length, MOST_TERMS); from++) {
    for (let to = from + 2; to <= Math.min(lasts.length, from + 4); to++) {
      const terms = lasts.slice(from, to);
      const labels = new Set(terms.map(({ match }) => match.piece.line.text));
      if (labels.size === terms.length && comesTo(sumOf(terms), value))
        return { parts: placesOf(terms), working: `it is ${terms.map((term) => term.value).join(" + ")}` };
    }
  }
  return undefined;
}

function overSeries(claim: Amount, all: Series[]): Derivation | undefined {
  const { value } = claim;
  const wording = wordingOf(claim);
  const isSum = WORKED_OUT.test(wording) || OF_THE_TOTALS.test(conceptOf(claim.field)?.id ?? "");
  for (const { name, rows, columns } of all) {
    if (rows.length > 0 && rows.length === value && COUNT.test(wording))
      return { parts: rows, working: `it is the number of rows of ${name}` };
    for (const column of isSum || COUNT.test(wording) ? columns : []) {
      // Money in and money out often share a column.
      const [positive, negative] = [1, -1].map((sign) =>
        column.cells.filter((cell) => cell.value * sign > 0),
      );
      for (const cells of [column.cells, positive ?? [], negative ?? []]) {
        const sum = sumOf(cells);
        if (cells.length > 1 && (comesTo(sum, value) || (cells === negative && comesTo(-sum, value))))
          return {
            parts: placesOf(cells),
            working: `it is the sum of ${cells.length} values of ${column.name}`,
          };
      }
    }
  }
  return undefined;
}

import { memoByObject } from "../../core/memo.ts";
import { isNumeric } from "../field-values/value-kind.ts";
import { type Amount, amountsOf, centsOf } from "../page/amounts.ts";
import { featuresOf } from "../trained/feature.ts";
import type { Sighting } from "./sighting.ts";

const { informs, raises } = featuresOf<Sighting>();

/** Amounts that are summed with one another stand this near, in amounts. */
const NEIGHBOURS = 9;
const LONGEST_COLUMN = 80;

interface Neighbourhood {
  cents: number;
  before: Amount[];
  after: Amount[];
  near: Amount[];
  /** Those before it that end their line, the nearest first. */
  column: Amount[];
}

const neighbourhoodOf = memoByObject(({ graph, value, piece, match }: Sighting): Neighbourhood => {
  const { all } = amountsOf(graph);
  const found = all.findIndex(
    (amount) => amount.piece.id > piece.id || (amount.piece === piece && amount.start >= match.start - 2),
  );
  const at = found < 0 ? all.length : found;
  const cents = centsOf(Number(value));
  const next = all[at]?.piece === piece && all[at]?.cents === cents ? at + 1 : at;
  const [before, after] = [all.slice(Math.max(0, at - NEIGHBOURS), at), all.slice(next, next + NEIGHBOURS)];
  const column = all
    .slice(Math.max(0, at - 3 * LONGEST_COLUMN), at)
    .filter(
      (amount, index, some) =>
        amount.piece.line !== piece.line && some[index + 1]?.piece.line !== amount.piece.line,
    )
    .reverse();
  return { cents, before, after, near: [...before, ...after], column };
});

const ofAmount = (test: (around: Neighbourhood, sighting: Sighting) => number | boolean) => (s: Sighting) =>
  typeof s.value === "number" && s.value !== 0 && test(neighbourhoodOf(s), s);

const has = (amounts: Amount[], cents: number) =>
  cents > 0 && amounts.some((amount) => amount.cents === cents);
const termed = (amounts: Amount[], terms: RegExp) =>
  amounts.filter((amount) => amount.terms().some((term) => terms.test(term)));
const TOTAL = /^(total|amountDue)$/;

/** How many of the amounts over it add up to it, past at most a few sums and taxes in between. */
function addendsOver({ cents, column }: Neighbourhood): number {
  for (let skipped = 0; skipped < 5; skipped++) {
    let sum = 0;
    for (let at = skipped; at < Math.min(column.length, LONGEST_COLUMN) && sum < cents; at++) {
      sum += column[at]?.cents ?? 0;
      if (sum === cents && at > skipped) return at - skipped + 1;
    }
  }
  return 0;
}

const isTotalOf = ({ cents, near }: Neighbourhood) =>
  near.some((net) => net.cents >= 0.7 * cents && has(near, cents - net.cents));
const isNetOf = ({ cents, near }: Neighbourhood) =>
  near.some((tax) => tax.cents > 0 && tax.cents <= 0.3 * cents && has(near, cents + tax.cents));
const isTaxOf = ({ cents, near }: Neighbourhood) =>
  near.some((net) => cents <= 0.3 * net.cents && has(near, cents + net.cents));
const isPaidLessChange = ({ cents, after }: Neighbourhood) =>
  after.some(
    (paid, at) =>
      paid.cents > cents && paid.cents % 5 === 0 && has(after.slice(at + 1, at + 3), paid.cents - cents),
  );

const isRoundedLater = ({ cents, after }: Neighbourhood) =>
  cents % 5 !== 0 && after.some((other) => other.cents % 5 === 0 && Math.abs(other.cents - cents) < 5);
const roundsEarlier = ({ cents, before }: Neighbourhood) =>
  cents % 5 === 0 &&
  before.some((other) => other.cents !== cents && Math.abs(other.cents - cents) < 5 && cents > 50);
const count = (...facts: boolean[]) => facts.filter(Boolean).length;

const taxesIn = ({ near }: Neighbourhood) => termed(near, /^tax$/).filter((tax) => tax.cents > 0);
const leadsFromNetToTotal = ({ near }: Neighbourhood, tax: number) =>
  termed(near, /^subtotal$/).some((net) => has(termed(near, TOTAL), net.cents + tax));

/** One of several rates is not the tax, unless the field asks for it by name. */
export const isPartOfTax = ofAmount(
  (around, { question }) =>
    question.concept?.id === "tax" &&
    question.cues.some(({ stem, isInName }) => isInName && stem === "tax") &&
    !leadsFromNetToTotal(around, around.cents) &&
    taxesIn(around).some((other) => leadsFromNetToTotal(around, around.cents + other.cents)),
);

/** The sums in which a value is the term that the field asks for, less those in which it is another term. */
function arithmeticFit(around: Neighbourhood, { question }: Sighting): number {
  const { cents, near, after } = around;
  const id = question.concept?.id ?? "";
  const taxes = taxesIn(around);
  if (id === "tax") return count(isTaxOf(around), leadsFromNetToTotal(around, cents));
  const leadsToTotal = taxes.some((tax) => tax.cents < cents && has(near, cents + tax.cents));
  if (id === "subtotal") return count(isNetOf(around), leadsToTotal, addendsOver(around) > 0);
  if (!TOTAL.test(id)) return 0;
  const isSum = isTotalOf(around) || taxes.some((tax) => has(near, cents - tax.cents));
  const isTendered = after
    .slice(0, 2)
    .some((change) => has(around.before, cents - change.cents) && change.terms().includes("change"));
  return (
    count(isSum, isPaidLessChange(around), roundsEarlier(around)) -
    count(leadsToTotal, isTaxOf(around), isTendered) -
    2 * count(isRoundedLater(around))
  );
}

function isAtPrintedRate({ cents, near }: Neighbourhood, { graph }: Sighting): boolean {
  const isShare = (base: number, rate: number) =>
    [100, 100 + rate].some((whole) => Math.abs((base * rate) / whole - cents) < 1.6);
  return amountsOf(graph).rates.some((rate) => near.some((base) => isShare(base.cents, rate)));
}

export const AMOUNT_FEATURES = [
  informs(
    "decimals",
    "The digits after its decimal mark",
    (s) => isNumeric(s.question.kind) && /[.,](\d{1,2})\D*$/.exec(s.printed)?.[1]?.length,
  ),
  informs("sign", "-1 if it is negative, 0 if it is zero", (s) =>
    typeof s.value === "number" ? Math.sign(s.value) : 1,
  ),
  informs("isYear", "It could be a year", (s) => /^(?:19|20)\d\d$/.test(s.printed)),
  informs("hasLeadingZero", "It is printed like an identifier, with a zero first", (s) =>
    /^0\d/.test(s.printed),
  ),
  informs(
    "amountsLarger",
    "How many larger amounts the document has",
    ofAmount(({ cents }, s) =>
      Math.min(12, amountsOf(s.graph).ranked.filter((other) => other > cents).length),
    ),
  ),
  informs(
    "shareOfLargest",
    "Its size against the largest amount near it",
    ofAmount(({ cents, near }) => cents / Math.max(cents, ...near.map((other) => other.cents))),
  ),
  informs(
    "repeatsBefore",
    "How many of the amounts shortly before it are the same",
    ofAmount(({ cents, before }) => before.filter((other) => other.cents === cents).length),
  ),
  informs(
    "repeatsAfter",
    "The same for those after it",
    ofAmount(({ cents, after }) => after.filter((other) => other.cents === cents).length),
  ),
  raises(
    "arithmeticFit",
    "The sums in which it is the term that the field asks for, less those in which it is another",
    ofAmount(arithmeticFit),
  ),
  informs("isTotalOf", "A larger and a smaller amount near it add up to it", ofAmount(isTotalOf)),
  informs("isNetOf", "With a smaller amount it adds up to one near it", ofAmount(isNetOf)),
  informs("isTaxOf", "With a much larger amount it adds up to one near it", ofAmount(isTaxOf)),
  informs("isPaidLessChange", "It is the difference of two amounts after it", ofAmount(isPaidLessChange)),
  informs("addendsOver", "How many amounts over it add up to it", ofAmount(addendsOver)),
  informs("isAtPrintedRate", "It is a printed percentage of an amount near it", ofAmount(isAtPrintedRate)),
  informs("isRoundedLater", "A rounder amount within five cents follows it", ofAmount(isRoundedLater)),
  informs("roundsEarlier", "It is the rounder form of an amount before it", ofAmount(roundsEarlier)),
  informs(
    "largerTotalAfter",
    "A larger amount after it is labelled as a total",
    ofAmount(({ cents, after }) => termed(after, TOTAL).some((other) => other.cents > cents)),
  ),
  informs(
    "totalBefore",
    "1 if an amount before it is labelled as a total, 2 if that is the same amount",
    ofAmount(
      ({ cents, before }) =>
        Number(termed(before, TOTAL).length > 0) + Number(has(termed(before, TOTAL), cents)),
    ),
  ),
  informs(
    "taxAfter",
    "An amount shortly after it is labelled as tax",
    ofAmount(({ after }) => termed(after.slice(0, 2), /^tax$/).length > 0),
  ),
  informs(
    "paymentBefore",
    "An amount before it is labelled as paid or as change",
    ofAmount(({ before }) => termed(before, /^(paid|change)$/).length > 0),
  ),
  informs(
    "isPaid",
    "The same amount is labelled as paid",
    ofAmount(({ cents, near }) => has(termed(near, /^paid$/), cents)),
  ),
];

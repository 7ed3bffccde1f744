import type { Field } from "../../../core/field.ts";
import { conceptOf } from "../../vocabulary/concept.ts";
import { meaningOf } from "../../vocabulary/senses.ts";
import type { Findings } from "../find/findings.ts";
import { isScanned, slice } from "../find/phrase.ts";
import type { Candidate } from "./choice.ts";
import { numbersIn } from "./read-number.ts";

/** Sums stand at the start or the end of a document. */
const MOST_AMOUNTS = 40;
const SUMS = /^(total|subtotal|amountDue|tax|discount|shipping|tip|serviceCharge|paid|change|rounding)$/;

const cents = (amount: number) => Math.round(Math.abs(amount) * 100);

/** In cents, the amounts that stand by the label of each kind of sum. */
function labelledAmounts({ pairs, conventions }: Findings): Map<string, number[]> {
  const amounts = new Map<string, number[]>();
  for (const { label, value, relation, valuePiece } of pairs()) {
    const senses =
      relation !== "below" || /^\D{0,4}\d/.test(value.text)
        ? meaningOf(label.text).senses.filter(({ id, strength }) => SUMS.test(id) && strength > 0.5)
        : [];
    const phrases =
      relation === "beside" ? valuePiece.row.pieces.slice(valuePiece.column, valuePiece.column + 3) : [value];
    const numbers =
      senses.length === 0
        ? []
        : phrases.flatMap(({ text }) => numbersIn(text, conventions)).filter(({ percent }) => !percent);
    for (const { id } of senses) {
      amounts.set(
        id,
        [...new Set([...(amounts.get(id) ?? []), ...numbers.map((number) => cents(number.value))])].slice(
          -MOST_AMOUNTS,
        ),
      );
    }
  }
  return amounts;
}

function printedRates({ rows, conventions }: Findings): number[] {
  const numbers = rows
    .slice(-150)
    .flatMap(({ line }) => (line.text.includes("%") ? numbersIn(line.text, conventions) : []));
  return numbers.filter(({ percent, value }) => percent && value > 0 && value < 30).map(({ value }) => value);
}

/** What the net amounts come to with any of the taxes and charges. */
function grossAmounts(nets: number[], amounts: Map<string, number[]>): Set<number> {
  const of = (id: string) => (amounts.get(id) ?? []).filter((amount) => amount > 0).slice(-8);
  const taxes = of("tax").flatMap((tax, at, all) => [tax, ...all.slice(at + 1).map((other) => tax + other)]);
  const charges = [
    0,
    ...of("shipping"),
    ...of("tip"),
    ...of("serviceCharge"),
    ...of("discount").map((amount) => -amount),
  ];
  return new Set(
    nets.flatMap((net) =>
      charges.flatMap((charge) => (charge ? [0, ...taxes] : taxes).map((tax) => net + charge + tax)),
    ),
  );
}

/** Printed amounts that arithmetic alone shows to be the total, for when its label is unknown or illegible. */
function unlabelledTotals(
  field: Field,
  implied: Set<number>[],
  { rows, conventions }: Findings,
): Candidate[] {
  return rows.slice(-150).flatMap((row) => {
    const last = row.pieces.findLast(({ text }) => /\d[.,]\d\d/.test(text));
    const number = last && numbersIn(last.text, conventions).at(-1);
    if (!last || !number || number.value <= 0 || !implied.some((sums) => sums.has(cents(number.value))))
      return [];
    return [
      { field, value: number.value, words: slice(last, number.start, number.end).words, fit: 1, score: 0.33 },
    ];
  });
}

/** OCR drops or garbles a decimal mark. Where the other sums say that it did, "31 00" is 31.00. */
function withLostMark(candidate: Candidate, implied: number[]): Candidate {
  const text = !isScanned(candidate) ? "" : (candidate.pair?.value.text ?? "");
  const amount = Number(text.replace(/\D/g, ""));
  if (/\d[.,]\d\d/.test(text) || amount < 100 || !implied.includes(amount)) return candidate;
  return { ...candidate, value: amount / 100, score: candidate.score / candidate.fit };
}

interface Sums {
  fields: Field[];
  findings: Findings;
  linesSum: number | undefined;
}

/** Raises the sums that the document's arithmetic bears out, and lowers those that it shows to be something else. */
export function checkedByArithmetic(
  labelled: Candidate[],
  { fields, findings, linesSum }: Sums,
): Candidate[] {
  const isChecked = ({ field, value }: Candidate) =>
    typeof value === "number" && /^(total|subtotal|tax)$/.test(conceptOf(field)?.id ?? "");
  const total = fields.find((field) => conceptOf(field)?.id === "total" && field.type === "number");
  if (!total && !labelled.some(isChecked)) return labelled;
  const amounts = labelledAmounts(findings);
  const of = (id: string) => amounts.get(id) ?? [];
  const lines = linesSum ? [cents(linesSum)] : [];
  const nets = [...of("subtotal"), ...lines, ...of("total")].filter((amount) => amount > 0).slice(-12);
  const gross = grossAmounts(nets, amounts);
  for (const net of lines)
    for (const rate of printedRates(findings)) gross.add(Math.round(net * (1 + rate / 100)));
  const settled = new Set(of("paid").flatMap((paid) => of("change").map((change) => paid - change)));
  const candidates = [
    ...labelled.map((candidate) =>
      candidate.field === total ? withLostMark(candidate, [...settled, ...gross, ...nets]) : candidate,
    ),
    ...(total ? unlabelledTotals(total, [settled, gross, new Set(lines)], findings) : []),
  ];
  const totals = candidates
    .filter(
      (candidate) =>
        isChecked(candidate) &&
        conceptOf(candidate.field)?.id === "total" &&
        (candidate.score > 0.5 || !candidate.pair),
    )
    .slice(-MOST_AMOUNTS)
    .map(({ value }) => cents(Number(value)));

  const surest = Math.max(
    0,
    ...labelled
      .filter((one) => one.field === total && one.score > 0.7)
      .slice(-MOST_AMOUNTS)
      .map(({ value }) => cents(Number(value))),
  );

  const isRounded = (amount: number) =>
    amount % 5 === 0 && totals.some((sum) => sum !== amount && Math.abs(sum - amount) < 5);
  const rounded = amounts.has("rounding") ? of("total").filter(isRounded) : [];

  const weightOf = (id: string | undefined, amount: number, candidate: Candidate): number => {
    if (id === "tax") {
      const closes = (tax: number) => tax > 0 && nets.some((net) => of("total").includes(net + tax));
      // One of several rates is not the tax, unless the field asks for it by name.
      const isPart =
        meaningOf(candidate.field.name).tokens.includes("tax") &&
        of("tax").some((other) => other > 0 && closes(amount + other));
      return closes(amount) ? 0.2 : isPart ? -1 : 0;
    }
    const leadsToTotal = [...grossAmounts([amount], amounts)].some(
      (sum) => sum > amount && totals.includes(sum),
    );
    if (id === "subtotal") return (lines.includes(amount) ? 0.1 : 0) + (leadsToTotal ? 0.15 : 0);
    const roundsTo = (sum: number) => sum !== amount && sum % 5 === 0 && Math.abs(sum - amount) < 5;
    const signals: [holds: boolean, weight: number][] = [
      [gross.has(amount), 0.18],
      [settled.has(amount), 0.3],
      [lines.includes(amount), 0.05],
      [of("paid").includes(amount) && !of("change").some((change) => change > 0), 0.1],
      [amount < surest / 3 && !settled.has(amount), -0.2],
      [leadsToTotal, -0.25],
      [totals.some(roundsTo) || rounded.some(roundsTo), -0.3],
      [amounts.has("rounding") && isRounded(amount), 0.35],
      [!settled.has(amount) && totals.some((sum) => sum > 0 && settled.has(sum)), -0.2],
      [amount === 0, -0.3],
      [amount === Math.max(...totals), 0.1],
      [
        of("tax").includes(amount) &&
          !candidate.pair?.label.text.match(/incl|inkl|ttc|with/i) &&
          amount < Math.max(...totals),
        -0.2,
      ],
    ];
    return signals.reduce((sum, [holds, weight]) => sum + (holds ? weight : 0), 0);
  };
  return candidates.map((candidate) => {
    if (!isChecked(candidate) || candidate.score < 0.3) return candidate;
    return {
      ...candidate,
      score:
        candidate.score + weightOf(conceptOf(candidate.field)?.id, cents(Number(candidate.value)), candidate),
    };
  });
}

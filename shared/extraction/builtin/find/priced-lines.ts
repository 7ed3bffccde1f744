import { isUnit } from "../../vocabulary/units.ts";
import type { Grid } from "./grid.ts";
import { mended } from "./misreadings.ts";
import { hasLetters, heightOf, join, NOTHING, type Phrase, phraseOf } from "./phrase.ts";
import type { Row } from "./pieces.ts";
import { mentionsTotal, namesSum } from "./sums.ts";

interface PricedLine {
  row: Row;
  name: Phrase;
  code: Phrase;
  quantity: Phrase;
  unit: Phrase;
  price: Phrase;
  amount: Phrase;
  cents: number;
  /** Its name is that of a sum, a tax or a payment. */
  isSum: boolean;
}

/** With cents, or else with a currency sign or in thousands, as where money has no cents. */
const AMOUNT =
  /^[-(@*]?(?:(?:\p{Sc}|[A-Z]{1,3})?-?(?:(?:\d[\d.,']*)?[.,]\d\d|[1-9]\d{0,2}(?:[.,]\d{3})+)|\p{Sc}\d+(?:\.\d)?|\d+(?=[円원]))\)?(?:[\p{Sc}円원*-]|[A-Z]{1,2})?$/u;
const COUNT = /^[x×]?\d{1,3}(?:[.,]\d{1,3})?[x×@]?$/i;
/** Currency signs, tax flags and the "x" or "@" between a count and a price. */
const MARK = /^(?:[^\p{L}\d]{1,2}|[x×]|[A-Z]{1,3}\.?|[A-Z]\d|\d+(?:[.,]\d+)?%)$/u;
const CODE = /^\d{6,14}[A-Z]{0,2}$/;
/** "2 @ 8.00" or "0.68 kg x 2.99/kg", which may have a line to itself. */
const TIMES =
  /^(?:qty:? ?|\d{6,} )?(\d{1,3}(?:[.,]\d{1,3})?) ?(?:\p{L}{1,4}\.? ?)?[@x×*] ?\D{0,3}(\d+[.,]\d\d)(?: ?\/? ?\p{L}{1,4}\.?)?$/iu;
const HEADINGS = ["description", "sku", "quantity", "unit", "unit price", "amount"];
/** How many lines may lie between two items, and how many amounts between the last item and its sum. */
const [MOST_BETWEEN, MOST_BEFORE_SUM] = [3, 4];
const MOST_ITEMS = 100;

const centsIn = ({ text }: Phrase) =>
  Number(text.replace(/\D/g, "")) *
  10 ** (2 - (/[.,](\d\d?)\D*$/.exec(text)?.[1]?.length ?? 0)) *
  (/^\D*[-(]|-$/.test(text) ? -1 : 1);
const countIn = (text: string) => Number.parseFloat(text.replace(/^\D/, "").replace(",", "."));
const middleOf = ({ line }: Row) => (line.box[1] + line.box[3]) / 2;

/** Without the text of a side bar after the amount. */
const ownPieces = ({ pieces }: Row) =>
  (pieces.at(-1)?.text.length ?? 0) > 20 && AMOUNT.test(pieces.at(-2)?.text ?? "")
    ? pieces.slice(0, -1)
    : pieces;

/** Each word as a phrase, with an amount that OCR parted at its decimal point whole again. */
function partsOf(row: Row): Phrase[] {
  const parts: Phrase[] = [];
  for (const word of ownPieces(row).flatMap(({ words }) => words)) {
    const last = parts.at(-1);
    if (last && /^\D?\d+(?:[.,] | [.,])\d\d$/.test(`${last.text} ${word.text}`))
      parts[parts.length - 1] = phraseOf([...last.words, word], last.text + word.text);
    else parts.push(mended(phraseOf([word])));
  }
  return parts;
}

/** Takes a line apart from its right end, and then from its left. */
function parsed(row: Row, parts: Phrase[]): PricedLine {
  const takeLast = (pattern: { test(text: string): boolean }): Phrase => {
    const at = parts.findLastIndex(({ text }) => !MARK.test(text) || pattern.test(text));
    return (pattern.test(parts[at]?.text ?? "") && parts.splice(at)[0]) || NOTHING;
  };
  const takeFirst = (holds: (text: string) => boolean) =>
    (parts.length > 1 && holds(parts[0]?.text ?? "") && parts.shift()) || NOTHING;
  if (/^\d$/.test(parts.at(-1)?.text ?? "") && AMOUNT.test(parts.at(-2)?.text ?? "")) parts.pop();
  const amount = takeLast(AMOUNT);
  const price = takeLast(AMOUNT);
  let unit = price.text && COUNT.test(parts.at(-2)?.text ?? "") ? takeLast({ test: isUnit }) : NOTHING;
  const isSetApart = row.pieces.some(({ words }) => words[0] === parts.at(-1)?.words[0]);
  const isCount = (text: string) =>
    COUNT.test(text) &&
    (/[x×@]/i.test(text) ||
      (price.text
        ? Math.abs(countIn(text) * centsIn(price) - centsIn(amount)) < 0.3 * Math.abs(centsIn(amount)) + 1
        : isSetApart && countIn(text) < 100));
  let quantity = takeLast({ test: isCount });
  let code = takeFirst((text) => CODE.test(text));
  if (!quantity.text) quantity = takeFirst((text) => /^\d\d?(?:[.,]0+)?[x×]?$|^\d{3}[x×]$/i.test(text));
  takeFirst((text) => /^[x×]$/i.test(text));
  if (quantity.text && !unit.text) unit = takeFirst(isUnit);
  if (!code.text) code = takeLast(CODE);
  if (/^\p{Sc}$/u.test(parts.at(-1)?.text ?? "")) parts.pop();
  const name = mended(phraseOf(parts.flatMap(({ words }) => words)));
  const isSum = namesSum(name.text) || mentionsTotal(name.text) || /[:：]$/.test(name.text);
  return { row, name, code, quantity, unit, price, amount, cents: centsIn(amount), isSum };
}

/** The lines that end in an amount. A name may be on the line above it or, where a photo is askew, below. */
function pricedLinesIn(rows: Row[]): PricedLine[] {
  const lines: PricedLine[] = [];
  const hasAmount = (row: Row) =>
    /(?:[.,] ?\d{2,3}|\p{Sc}\d+|\d[円원])(?!\d)\S{0,2}(?: \S{1,3}){0,2}$/u.test(join(ownPieces(row)).text);
  let borrowed: Row | undefined;
  for (const row of rows.filter((one) => hasAmount(one) && !TIMES.test(one.line.text))) {
    const parts = partsOf(row);
    let line = parsed(row, [...parts]);
    if (!line.amount.text) continue;
    if (!hasLetters(line.name.text)) {
      const near = [row.previous, ...(line.price.text || line.quantity.text ? [] : [row.next])].filter(
        (other): other is Row =>
          other !== undefined && other !== borrowed && !hasAmount(other) && hasLetters(other.line.text),
      );
      // Of two lines as near, the name is the upper.
      const distanceTo = (other: Row) =>
        Math.abs(middleOf(other) - middleOf(row)) * (other === row.next ? 1.5 : 1);
      [borrowed] = near.sort((a, b) => distanceTo(a) - distanceTo(b));
      if (!borrowed) continue;
      line = parsed(row, [...partsOf(borrowed), ...parts]);
    }
    for (const other of line.price.text ? [] : [row.previous, row.next]) {
      const [, count = "", price = ""] = TIMES.exec(other?.line.text ?? "") ?? [];
      const part = (text: string) =>
        phraseOf(other?.line.words.filter((word) => word.text.includes(text)).slice(0, 1) ?? [], text);
      if (count && Math.abs(countIn(count) * centsIn(part(price)) - line.cents) <= 1)
        line = { ...line, quantity: part(count), price: part(price) };
    }
    lines.push(line);
  }
  return lines;
}

/** Without the lines indented under an item that only break its amount down. */
function withoutBreakdowns(lines: PricedLine[]): PricedLine[] {
  let next = 0;
  return lines.filter(({ name, cents }, at) => {
    if (at < next) return false;
    const under = lines.slice(at + 1, at + 10);
    const end = under.findIndex((line) => line.name.box[0] < name.box[0] + heightOf(name) / 2);
    const parts = under.slice(0, end < 0 ? undefined : end);
    if (
      parts.reduce((sum, part) => sum + part.cents, 0) === cents &&
      !parts.some(({ name }) => mentionsTotal(name.text))
    )
      next = at + 1 + parts.length;
    return true;
  });
}

/** The lines from `from` that a later line adds up, ending before any line that adds up those so far. */
function provedFrom(lines: PricedLine[], from: number): PricedLine[] {
  let [sum, end] = [0, from];
  for (let to = from + 1; to < Math.min(lines.length, from + MOST_ITEMS); to++) {
    const { name, cents, isSum, quantity } = lines[to - 1] as PricedLine;
    if (isSum && !quantity.text && (to === from + 1 || mentionsTotal(name.text))) break;
    sum += cents;
    const at = lines
      .slice(to, to + MOST_BEFORE_SUM)
      .findIndex((other, after) => other.cents === sum && (other.isSum || (after === 0 && to > from + 2)));
    if (at >= 0) end = to;
    if (at === 0) break;
  }
  return lines.slice(from, end);
}

/** Items with no headings over them, as on a till receipt: the lines that add up to a printed sum, and those in a run. */
export function findPricedLines(rows: Row[]): Grid[] {
  const all = pricedLinesIn(rows).filter(({ name }) => name.text.length <= 90);
  const lines = withoutBreakdowns(all);
  const runs: PricedLine[][] = [];
  let isClosed = true;
  for (const line of lines) {
    const last = runs.at(-1)?.at(-1);
    isClosed ||= mentionsTotal(line.name.text);
    // What stands right under the total is a remark on it, such as a former price.
    if (line.isSum || (!line.quantity.text && mentionsTotal(line.row.previous?.line.text ?? ""))) continue;
    const isNext =
      !isClosed &&
      last &&
      line.row.order - last.row.order <= MOST_BETWEEN + 1 &&
      Math.abs(line.amount.box[2] - last.amount.box[2]) < 3 * heightOf(last.amount);
    if (isNext) runs.at(-1)?.push(line);
    else runs.push([line]);
    isClosed = false;
  }
  for (let from = 0; from < all.length; from++) {
    const proved = provedFrom(all, from);
    if (proved.length > 0) runs.unshift(proved);
    from += proved.length;
  }
  return runs.map((run) => ({
    origin: "prices",
    headings: HEADINGS,
    rows: run.map(({ name, code, quantity, unit, price, amount }) => [
      name,
      code,
      quantity,
      unit,
      price,
      amount,
    ]),
    exact: false,
  }));
}

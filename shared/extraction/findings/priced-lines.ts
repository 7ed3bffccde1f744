import { isUnit } from "../vocabulary/units.ts";
import type { Grid } from "./grid.ts";
import { mended } from "./misreadings.ts";
import { before, hasLetters, heightOf, NOTHING, type Phrase, phraseOf, slice } from "./phrase.ts";
import type { PageLine } from "./pieces.ts";
import { mentionsTotal, namesSum } from "./sums.ts";

interface PricedLine {
  row: PageLine;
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
  /^[-(@*]?(?:(?:\p{Sc}|[A-Z]{1,3})?-?(?:(?:\d[\d.,']*)?[.,]\d\d|[1-9]\d{0,2}(?:[.,]\d{3})+)|\p{Sc}\d+(?:\.\d)?|\d+(?=[円원]))\)?[\p{Sc}円원*-]?[A-Z]{0,2}$/u;
const COUNT = /^[x×*]?\d{1,3}(?:[.,]\d{1,3})?[x×@]?$/i;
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
  (/^\D*[-(]|\d-/.test(text) ? -1 : 1);
const countIn = (text: string) => Number.parseFloat(text.replace(/^\D/, "").replace(",", "."));
const middleOf = ({ line }: PageLine) => (line.box[1] + line.box[3]) / 2;

/** Without the text of a side bar after the amount. */
const ownPieces = ({ pieces }: PageLine) =>
  /^\D{6}|.{21}/.test(pieces.at(-1)?.text ?? "") &&
  AMOUNT.test(pieces.at(-2)?.text ?? "") &&
  !/[.,]\d\d\S? ?\S?$/.test(pieces.at(-1)?.text ?? "")
    ? pieces.slice(0, -1)
    : pieces;

/** Each word as a phrase. An amount that OCR parted at its decimal point is one, and "3x8.00" is two. */
function partsOf(row: PageLine): Phrase[] {
  const parts: Phrase[] = [];
  for (const word of ownPieces(row).flatMap(({ words }) => words)) {
    const last = parts.at(-1);
    if (last && /^\D?\d+(?:[.,] | [.,])\d\d$/.test(`${last.text} ${word.text}`))
      parts[parts.length - 1] = phraseOf([...last.words, word], last.text + word.text);
    else {
      const own = mended(phraseOf([word]));
      const times = /^\d[\d.,]*[x×*@](?=\d[\d.,]*$)/.exec(own.text)?.[0].length;
      parts.push(...(times ? [slice(own, 0, times - 1), slice(own, times)] : [own]));
    }
  }
  return parts;
}

/** Takes a line apart: the figures at its right end, two of which may multiply to the last, and any count or code at its left. */
function parsed(row: PageLine, parts: Phrase[]): PricedLine {
  const end = parts.findLastIndex(({ text }) => !MARK.test(text) && !/^\d$/.test(text));
  const amount = before(
    (AMOUNT.test(parts[end]?.text ?? "") && parts.splice(end)[0]) || NOTHING,
    /[A-Z]{1,2}$/,
  );
  const cents = centsIn(amount);
  const start = parts.findLastIndex(
    ({ text }) => ![AMOUNT, COUNT, MARK, CODE].some((shape) => shape.test(text)) && !isUnit(text),
  );
  const tail = parts
    .slice(start + 1)
    .slice(-8)
    .reverse();
  const [counts = [], prices = []] = [COUNT, AMOUNT].map((shape) =>
    tail.filter(({ text }) => shape.test(text)),
  );
  const [product] = prices.flatMap((each) =>
    counts.flatMap((count) =>
      count !== each && Math.abs(countIn(count.text) * centsIn(each) - cents) <= countIn(count.text)
        ? [{ count, each }]
        : [],
    ),
  );
  const standsApart = (count: Phrase) =>
    /[x×*@]/i.test(count.text) ||
    (/^\d\d?$/.test(count.text) &&
      (prices.length > 0 || row.pieces.some(({ words }) => words[0] === count.words[0])));
  const price = product?.each ?? prices.findLast((each) => centsIn(each) !== 0) ?? NOTHING;
  let quantity =
    product?.count ?? counts.find((count) => count !== parts[0] && standsApart(count)) ?? NOTHING;
  let unit =
    (quantity.text && tail.find(({ text }, at) => isUnit(text) && tail[at + 1] === quantity)) || NOTHING;
  let code = tail.find(({ text }) => CODE.test(text)) ?? NOTHING;
  const figures = [quantity, code, unit, ...prices];
  const cut = parts.findIndex((part, at) => at > 0 && figures.includes(part));
  if (cut >= 0) parts.splice(cut);
  if (figures.includes(parts[0] as Phrase)) parts.shift();
  const takeFirst = (shape: { test(text: string): boolean }) =>
    (parts.length > 1 && shape.test(parts[0]?.text ?? "") && parts.shift()) || NOTHING;
  if (!code.text) code = takeFirst(CODE);
  if (!quantity.text) quantity = takeFirst(/^\d\d?(?:[.,]0+)?[x×]?$|^\d{3}[x×]$/i);
  takeFirst(/^[x×]$/i);
  if (quantity.text && !unit.text) unit = takeFirst({ test: isUnit });
  if (/^[\p{Sc}@]$/u.test(parts.at(-1)?.text ?? "")) parts.pop();
  const name = mended(phraseOf(parts.flatMap(({ words }) => words)));
  const isSum = namesSum(name.text) || mentionsTotal(name.text) || /[:：]$/.test(name.text);
  return { row, name, code, quantity, unit, price, amount, cents, isSum };
}

/** The lines that end in an amount. A name may be on the line above it or, where a photo is askew, below. */
function pricedLinesIn(rows: PageLine[]): PricedLine[] {
  const lines: PricedLine[] = [];
  const own = new Map(
    rows.flatMap((row) => {
      const { text } = row.line;
      const isPriced =
        /[.,] ?\d\d|\p{Sc}\d|\d[円원]/u.test(text) && !TIMES.test(text) && !/\D @ ?[\d.,]+$/.test(text);
      const line = isPriced ? parsed(row, partsOf(row)) : undefined;
      return line?.amount.text ? [[row, line] as const] : [];
    }),
  );
  let borrowed: PageLine | undefined;
  for (let [row, line] of own) {
    if (!hasLetters(line.name.text) || (line.price.text && isUnit(line.name.text))) {
      const near = [row.previous, row.next].filter(
        (other): other is PageLine =>
          other !== undefined &&
          other !== borrowed &&
          !own.has(other) &&
          !TIMES.test(other.line.text) &&
          other.pieces.length < 4 &&
          hasLetters(other.line.text),
      );
      // Of two lines as near, the name is the upper.
      const distanceTo = (other: PageLine) =>
        Math.abs(middleOf(other) - middleOf(row)) * (other === row.next ? (line.quantity.text ? 9 : 1.5) : 1);
      [borrowed] = near.sort((a, b) => distanceTo(a) - distanceTo(b));
      if (!borrowed) continue;
      line = parsed(row, [...partsOf(borrowed), ...partsOf(row)]);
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
export function findPricedLines(rows: PageLine[]): Grid[] {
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

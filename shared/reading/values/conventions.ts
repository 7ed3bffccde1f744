import type { Document } from "../../core/document.ts";
import type { Field } from "../../core/field.ts";
import { countriesIn } from "./countries.ts";
import { findCurrencies } from "./currencies.ts";
import { findDates } from "./dates.ts";
import { findNumbers } from "./numbers.ts";

export type DateOrder = "day-first" | "month-first";

/** How a document prints its values. What it does not settle is absent. */
export interface Conventions {
  decimalMark?: "." | ",";
  /** Thousands are grouped by a comma, dot or apostrophe, so `2 150.00` is two numbers. */
  groupsWithoutSpaces?: boolean;
  /** What a note such as "in thousands" says that amounts are to be multiplied by. */
  scale?: number;
  dateOrder?: DateOrder;
  /** What the currency or an address suggests. It picks the reading, and the date stays ambiguous. */
  likelyDateOrder?: DateOrder;
  /** The order of the one country that the addresses and the currency both point to. Only a field's description outranks it. */
  localDateOrder?: DateOrder;
}

/** Common words of the languages whose writers put the day first. None is an English word. */
const CONTINENTAL =
  /(?<!\p{L})(?:und|der|für|von|vom|bitte|rechnung\p{L}*|datum|betrag|menge|gesamt\p{L}*|mwst|les|pour|vous|votre|avec|facture|montant|quantité|commande|tva|fecha|factura|importe|cantidad|pedido|precio|para|iva|fattura|importo|totale|quantità|della|het|een|voor|factuur\p{L}*|bedrag|aantal|totaal|btw)(?!\p{L})/giu;
const ENGLISH = /\b(?:the|and|please|invoice|order|amount|quantity|qty|your|with|price|due|ship|thanks?)\b/gi;
const SCALE_NOTES: [scale: number, note: RegExp][] = [
  [
    1e3,
    /\b(?:in|en) (?:\S{1,3} )?(?:thousands|tausend|tsd|milliers|miles de|migliaia|duizenden)\b|\bT(?:EUR|CHF)\b|(?:\p{Sc}|[a-z]{3} ?')'?000s?\b(?![.,]\d)|千[円元]/iu,
  ],
  [1e6, /\b(?:in|en) (?:\S{1,3} )?(?:millions|millionen|mio|millones|milioni|miljoenen)\b|百万[円元]/iu],
];
const DAY_FIRST_HINT =
  /\bday[ -]first\b|\b(?:dd?|tt|jj|gg)[-/.]mm?[-/.](?:yy|jj|aa)|\bday[-/, ]+month[-/, ]+year\b|\bday before (?:the )?month\b/i;
const MONTH_FIRST_HINT =
  /\bmonth[ -]first\b|\bmm?[-/.]dd?[-/.]yy|\bmonth[-/, ]+day[-/, ]+year\b|\bmonth before (?:the )?day\b/i;

function orderNamedIn(text: string): DateOrder | undefined {
  const [day, month] = [DAY_FIRST_HINT.test(text), MONTH_FIRST_HINT.test(text)];
  if (day === month) return undefined;
  return day ? "day-first" : "month-first";
}

/** The side with at least three times the other's votes. */
function clearWinner<T>(votes: Map<T, number>): T | undefined {
  const [first, second] = [...votes].sort((a, b) => b[1] - a[1]);
  return first && first[1] >= 3 * (second?.[1] ?? 0) ? first[0] : undefined;
}

function vote<T>(votes: Map<T, number>, side: T | undefined, weight = 1): void {
  if (side !== undefined) votes.set(side, (votes.get(side) ?? 0) + weight);
}

/** This many numbers such as `8,536` show that commas group thousands. */
const MANY_THOUSANDS = 8;

function numberConventions(texts: string[], isContinental: boolean): Conventions {
  const marks = new Map<"." | ",", number>();
  let byCommas = 0;
  const grouping = new Map<boolean, number>();
  for (const text of texts) {
    if (!/\d[.,]\d/.test(text)) continue;
    for (const { provesMark, decimals, value, spaced, ambiguous, start, end } of findNumbers(text)) {
      if (ambiguous && text.slice(start, end).includes(",")) byCommas++;
      // Amounts count most: `1.5` may be a section or a version.
      vote(marks, provesMark, decimals === 2 || decimals === 0 ? 1 : 0.2);
      if (!provesMark || Math.abs(value) < 1000) continue;
      if (/\d[.,']\d{3}[.,]/.test(text.slice(start, end))) vote(grouping, true, 3);
      else if (spaced) vote(grouping, false);
    }
  }
  const commas = marks.get(",") ?? 0;
  // Weights with three decimals stand beside prices with two, which then prove the comma.
  const decimalMark = byCommas >= MANY_THOUSANDS && commas < 1 && !isContinental ? "." : clearWinner(marks);
  return { ...(decimalMark && { decimalMark }), ...(clearWinner(grouping) && { groupsWithoutSpaces: true }) };
}

function orderProvedBy(texts: string[]): DateOrder | undefined {
  const orders = new Map<DateOrder, number>();
  const certain = new Set<string>();
  const open = new Map<string, string>();
  for (const text of texts) {
    for (const { provesOrder, value, alternative } of findDates(text)) {
      vote(orders, provesOrder);
      if (alternative) open.set(value, alternative);
      else certain.add(value);
    }
  }
  if (orders.size > 0) return clearWinner(orders);
  // The same day may be spelled out elsewhere.
  for (const [dayFirst, monthFirst] of open) {
    if (certain.has(dayFirst)) vote(orders, "day-first");
    if (certain.has(monthFirst)) vote(orders, "month-first");
  }
  return clearWinner(orders);
}

/** Language, currency and addresses show within this many characters. */
const SAMPLE_LENGTH = 20_000;

function settle(texts: string[]): Conventions {
  const sample = texts.slice(0, 2000).join("\n").slice(0, SAMPLE_LENGTH);
  const distinct = (words: RegExp) => new Set(sample.toLowerCase().match(words)).size;
  const [continental, english] = [distinct(CONTINENTAL), distinct(ENGLISH)];
  const isContinental = continental >= 2 && continental > english;
  const signs = findCurrencies(sample);
  const currencies = signs.map(({ value }) => value);
  const countries = countriesIn(sample);
  const isAmerican = countries.some(({ currency }) => currency === "USD") || currencies[0] === "USD";

  const conventions = numberConventions(texts, isContinental);
  if (!conventions.decimalMark && isContinental && !currencies.includes("CHF") && !isAmerican)
    conventions.decimalMark = ",";
  if (
    !conventions.decimalMark &&
    !isContinental &&
    (isAmerican || currencies[0] === "GBP" || english >= 2) &&
    !currencies.includes("EUR")
  ) {
    conventions.decimalMark = ".";
  }
  const scale = SCALE_NOTES.find(([, note]) => note.test(sample))?.[0];
  if (scale) conventions.scale = scale;
  const dateOrder = orderProvedBy(texts) ?? orderNamedIn(sample) ?? (isContinental ? "day-first" : undefined);
  if (dateOrder) return { ...conventions, dateOrder };
  const [home, abroad] = countries;
  const isAtHome =
    !abroad && signs.length > 0 && signs.every(({ codes }) => codes.includes(home?.currency ?? ""));
  if (home?.dateOrder && isAtHome && !/\+(?!1)\d\d[ (\d-]{8}/.test(home.currency === "USD" ? sample : ""))
    return { ...conventions, likelyDateOrder: home.dateOrder, localDateOrder: home.dateOrder };
  if (isAmerican) return { ...conventions, likelyDateOrder: "month-first" };
  return currencies.length > 0 ? { ...conventions, likelyDateOrder: "day-first" } : conventions;
}

const settled = new WeakMap<Document, Conventions>();

/**
 * The decimal mark and the order of day and month, from the whole document.
 *
 * @example parseNumber("1.234", conventionsOf(invoice)) // 1234 if the invoice also prints "19,99"
 */
export function conventionsOf(document: Document): Conventions {
  let conventions = settled.get(document);
  if (!conventions) {
    conventions = settle(
      document.pages.flatMap((page) => page.lines.flatMap((line) => line.segments.map(({ text }) => text))),
    );
    settled.set(document, conventions);
  }
  return conventions;
}

/** Lets a field's description, such as "day first", settle the order where the document does not. */
export function conventionsFor(field: Field | undefined, conventions: Conventions): Conventions {
  if (conventions.dateOrder) return conventions;
  for (let part = field; part; part = part.parent) {
    const dateOrder = orderNamedIn(`${part.title ?? ""} ${part.description ?? ""}`);
    if (dateOrder) return { ...conventions, dateOrder };
  }
  return conventions.localDateOrder ? { ...conventions, dateOrder: conventions.localDateOrder } : conventions;
}

/** Lets a part of a document be read as the whole is. */
export function inheritConventions(part: Document, whole: Document): void {
  settled.set(part, conventionsOf(whole));
}

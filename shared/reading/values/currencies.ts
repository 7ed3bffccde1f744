import { allMatches } from "../../core/all-matches.ts";
import { memoByText } from "../../core/memo.ts";
import { bareWord } from "./plain-forms.ts";

export interface CurrencyMatch {
  /** UTF-16 offsets; `end` is exclusive. */
  start: number;
  end: number;
  /** The likeliest ISO 4217 code. */
  value: string;
  /** Every code that this spelling can stand for, `value` first. */
  codes: readonly string[];
  ambiguous: boolean;
}

const DOLLARS = "USD CAD AUD NZD SGD HKD TWD";
const PESOS = "MXN ARS CLP COP";
const CROWNS = "SEK NOK DKK ISK";

/** Signs that mean money wherever they stand. */
const SIGNS: Record<string, string> = {
  US$: "USD",
  $US: "USD",
  $CA: "CAD",
  CA$: "CAD",
  C$: "CAD",
  AU$: "AUD",
  A$: "AUD",
  NZ$: "NZD",
  HK$: "HKD",
  SG$: "SGD",
  S$: "SGD",
  NT$: "TWD",
  MX$: "MXN",
  R$: "BRL",
  $: `${DOLLARS} ${PESOS}`,
  "€": "EUR",
  "£": "GBP",
  "¥": "JPY CNY",
  "￥": "CNY JPY",
  "₹": "INR",
  "₩": "KRW",
  "₽": "RUB",
  "₺": "TRY",
  "₪": "ILS",
  "₫": "VND",
  "₱": "PHP",
  "฿": "THB",
  "₴": "UAH",
  "₦": "NGN",
  人民币: "CNY",
  人民幣: "CNY",
  美元: "USD",
  欧元: "EUR",
  港元: "HKD",
  港币: "HKD",
  日元: "JPY",
  英镑: "GBP",
};

/** Short forms and words that mean money only beside an amount, or in brackets as a column's unit. */
const BESIDE_AMOUNT: Record<string, string> = {
  rm: "MYR",
  rs: "INR PKR LKR NPR",
  rp: "IDR",
  fr: "CHF",
  sfr: "CHF",
  kr: CROWNS,
  dkr: "DKK",
  nkr: "NOK",
  zł: "PLN",
  kc: "CZK",

  lei: "RON",
  tl: "TRY",
  元: "CNY TWD",
  円: "JPY",
  원: "KRW",
  franc: "CHF",
  francs: "CHF",
  rand: "ZAR",
  reais: "BRL",
  won: "KRW",
  eur: "EUR",
  usd: "USD",
  gbp: "GBP",
  chf: "CHF",
};

const NAMES: Record<string, string> = {
  "us dollar": "USD",
  "u.s. dollar": "USD",
  "us-dollar": "USD",
  "canadian dollar": "CAD",
  "australian dollar": "AUD",
  "new zealand dollar": "NZD",
  "singapore dollar": "SGD",
  "hong kong dollar": "HKD",
  "swiss franc": "CHF",
  "british pound": "GBP",
  sterling: "GBP",
  dollar: DOLLARS,
  dolares: DOLLARS,
  dollari: DOLLARS,
  euro: "EUR",
  franken: "CHF",
  yen: "JPY",
  yuan: "CNY",
  renminbi: "CNY",
  rmb: "CNY",
  rupee: "INR PKR LKR NPR",
  ringgit: "MYR",
  rupiah: "IDR",
  baht: "THB",
  zloty: "PLN",
  peso: `${PESOS} PHP`,
  kronor: "SEK",
  kroner: "NOK DKK",
  forint: "HUF",
  dirham: "AED MAD",
};

const CODES = new Set(Intl.supportedValuesOf("currency"));
/** Codes in daily use that are no word or common abbreviation; the others need an amount beside them. */
const PLAIN_CODES = new Set(
  "USD EUR GBP CHF JPY CNY AUD NZD SGD HKD INR MYR SEK NOK DKK PLN CZK HUF MXN BRL ZAR AED KRW THB IDR CAD".split(
    " ",
  ),
);
/** Codes that are far more often a word or a unit, also beside a number. */
const WORDS = new Set("ALL TOP CUP MOP BOB SOS GEL BAM KGS MTL ATS BAN ILL SIT SUR LTL AMD".split(" "));

const escaped = (words: object) => Object.keys(words).map((word) => word.replace(/[$.]/g, "\\$&"));
const CANDIDATE = new RegExp(
  [
    ...escaped(SIGNS).map((sign) => sign.replace(/^[A-Z]/, "(?<![A-Z])$&").replace(/[A-Z]$/, "$&(?![A-Z])")),
    `(?<![A-Z\\u00c0-\\u024f])(?:${escaped(NAMES).join("|")}|dólares)s?(?![A-Z\\u00c0-\\u024f])`,
    "(?<![A-Z\\u00c0-\\u024f])(?:[A-Z]{2,3}|zł|kč|francs?|rand|reais)(?![A-Z\\u00c0-\\u024f])",
    "[元円원]",
  ].join("|"),
  "gi",
);

function lookUp(table: Record<string, string>, key: string): string | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

const codesAlone = memoByText((spelling) => codesOf(spelling, false)?.split(" "));
const codesBesideAmount = memoByText((spelling) => codesOf(spelling, true)?.split(" "));

function isBesideAmount(text: string, start: number, end: number): boolean {
  const before = text.slice(Math.max(0, start - 2), start);
  const after = text.slice(end, end + 4);
  return (
    /\d\s?$/.test(before) || /^[.:]?\s?-?\d/.test(after) || (before.endsWith("(") && after.startsWith(")"))
  );
}

function codesOf(spelling: string, besideAmount: boolean): string | undefined {
  const word = bareWord(spelling);
  const known =
    lookUp(SIGNS, spelling.toUpperCase()) ?? lookUp(NAMES, word) ?? lookUp(NAMES, word.replace(/s$/, ""));
  if (known) return known;
  if (PLAIN_CODES.has(spelling)) return spelling;
  if (!besideAmount) return undefined;
  return CODES.has(spelling) && !WORDS.has(spelling) ? spelling : lookUp(BESIDE_AMOUNT, word);
}

/**
 * Currencies as symbols, codes or words.
 *
 * @example findCurrencies("Total RM12.50")[0].value // "MYR"
 */
export function findCurrencies(text: string): CurrencyMatch[] {
  const matches: CurrencyMatch[] = [];
  for (const { 0: spelling, index: start } of allMatches(text, CANDIDATE)) {
    const possible = codesBesideAmount(spelling);
    if (!possible) continue;
    const end = start + spelling.length;
    const codes = codesAlone(spelling) ?? (isBesideAmount(text, start, end) ? possible : undefined);
    if (codes?.[0]) matches.push({ start, end, value: codes[0], codes, ambiguous: codes.length > 1 });
  }
  return matches;
}

/** Whether `text` is an ISO 4217 code. */
export function isCurrencyCode(text: string): boolean {
  return CODES.has(text);
}

/** Whether letters that touch a number, as in `RM12.50`, name its currency. */
export function isCurrencyPrefix(letters: string): boolean {
  return codesBesideAmount(letters) !== undefined;
}

import type { DateOrder } from "./conventions.ts";

export interface Country {
  currency: string;
  /** Absent where both orders are in use. */
  dateOrder?: DateOrder;
  /** Its addresses, telephone code, domains, and the names of its taxes and registers. */
  signs: RegExp;
}

const US_STATE =
  "A[KLRZ]|C[AOT]|D[CE]|FL|GA|HI|I[ADLN]|K[SY]|LA|M[ADEINOST]|N[CDEHJMVY]|O[HKR]|PA|RI|S[CD]|T[NX]|UT|V[AT]|W[AIVY]";

function country(currency: string, dateOrder: DateOrder | undefined, ...signs: RegExp[]): Country {
  return {
    currency,
    ...(dateOrder && { dateOrder }),
    signs: new RegExp(signs.map(({ source }) => source).join("|")),
  };
}

/** The countries that share a currency sign with another, or write dates in English. A name alone is no sign: goods have origins. */
const COUNTRIES = [
  country("USD", "month-first", new RegExp(`[A-Za-z][,.]? (?:${US_STATE}),? \\d{5}\\b`)),
  country(
    "CAD",
    undefined,
    /\b[ABCEGHJ-NPRSTVXY]\d[A-Z] \d[A-Z]\d\b|\b(?:ON|QC|BC|AB),? [A-Z]\d[A-Z]\d[A-Z]\d\b/,
    /\b(?:HST|QST|TVQ)\b|\d ?RT ?000\d\b/,
  ),
  country(
    "AUD",
    "day-first",
    /\b(?:NSW|VIC|QLD|TAS),? \d{4}\b|\d{4},?\sAustralia|Australia,? \d{4}\b|\bA\.?B\.?N\b\W{0,3}\d\d ?\d{3}|\+61[ (\d-]{8}|\.com\.au\b/,
  ),
  country(
    "NZD",
    "day-first",
    /\b(?:Auckland|Wellington|Christchurch),? \d{4}\b|\d{4},?\sNew Zealand|\bNZBN\b|\+64[ (\d-]{8}|\.co\.nz\b/,
  ),
  country("SGD", "day-first", /\b(?:Singapore|SINGAPORE),? \(?\d{6}\b|\bUEN\b|\+65[ (\d-]{8}|\.com\.sg\b/),
  country("HKD", "day-first", /\bKowloon\b|, Hong Kong\b|\+852[ (\d-]{8}|\.com\.hk\b/),
  country("TWD", undefined, /統一編號|\+886[ (\d-]{8}|\.com\.tw\b/),
  country(
    "MXN",
    "day-first",
    /\bR\.?F\.?C\b\W{0,3}[A-Z&Ñ]{3,4}-?\d{6}|\b(?:CFDI|CDMX)\b|\+52[ (\d-]{8}|\.com\.mx\b/,
  ),
  country("ARS", "day-first", /\bC\.?U\.?I\.?T\b|\+54[ (\d-]{8}|\.com\.ar\b/),
  country("CLP", "day-first", /\bR\.?U\.?T\b\W{0,3}\d\d?\.\d{3}\.\d{3}-|\+56[ (\d-]{8}/),
  country("COP", "day-first", /\bNIT\b\W{0,3}\d{3}\.?\d{3}\.?\d{3}-\d|\+57[ (\d-]{8}|\.com\.co\b/),
  country("GBP", "day-first", /[a-z],? [A-Z]{1,2}\d[\dA-Z]? \d[A-Z]{2}\b|\+44[ (\d-]{8}|\.co\.uk\b/),
  country("INR", "day-first", /\b(?:GSTIN|[CS]GST)\b|\+91[ (\d-]{8}/),
  country("PKR", "day-first", /\+92[ (\d-]{8}/),
  country("SEK", undefined, /\b[Bb]ankgiro\b|\bSE\d{10}01\b|\+46[ (\d-]{8}/),
  country("NOK", "day-first", /\bMVA\b|\+47[ (\d-]{8}/),
  country("DKK", "day-first", /\bCVR\b|\+45[ (\d-]{8}/),
  country("JPY", undefined, /[\u3041-\u30fa円]|\+81[ (\d-]{8}/),
  country("CNY", undefined, /[发额计单们这为]|\+86[ (\d-]{8}/),
];

/** The countries that a text's addresses, telephone numbers and tax names point to. */
export function countriesIn(text: string): Country[] {
  return COUNTRIES.filter(({ signs }) => signs.test(text));
}

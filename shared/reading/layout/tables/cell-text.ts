const CURRENCY = String.raw`(?:[A-Z]{0,2}\p{Sc}|[A-Z]{3}|RM|Rs\.?|Rp|kr\.?|Fr\.|zł|Kč|元)`;
const NUMBER = String.raw`[-+−–(]?(?:${CURRENCY} ?)?[-+−–(]? ?[.,]?\d(?:[\d.,'’]| \d{3}(?!\d))*(?:[-–)]| ?%)?`;
const LONG_UNIT =
  "(?:unit|piece|pièce|hour|heure|month|week|year|box|carton|case|pallet|roll|pack|pair|sheet|drum|bottle|crate|bundle|lit[er]{2}|met[er]{2}|stück|stunde|stuk|monat|jour|unité|unidad|pezzi)\\p{L}{0,2}(?:\\(s\\))?";
const UNIT = String.raw`(?:\p{Sc}|[\p{L}²³]{1,4}\.?|m[23]|\p{Ll}{5,9}|${LONG_UNIT})`;
const QUANTITY = new RegExp(String.raw`^${NUMBER}(?: ?${UNIT})?(?: ?/ ?${UNIT})?\)?(?: ?\*+)?$`, "u");
const LONG_QUANTITY = new RegExp(`^${NUMBER} ${LONG_UNIT}$`, "iu");
const MONTH = String.raw`(?:jan|feb|fév|m[aä]r|a[pvb]r|ma[iyg]|mei|mrt|ju[nli]|a[uo][gû]|ago|sep|o[ck]t|nov|d[eéi][cz]|ene)\p{L}{0,6}\.?`;
const DATE = new RegExp(
  String.raw`^(?:\d{1,4}[-/.]\d{1,2}(?:[-/.]\d{1,4})?|\d{1,2}\.?[ -]?${MONTH}(?:[ -]?\d{2,4})?|${MONTH} \d{1,2}(?:,? \d{4})?|\d{1,2}:\d\d)(?: \d\d?:[\d:]+)?$`,
  "iu",
);
const PLAIN_FIGURE = /^\$?\d[\d.,]{0,30}$/;
const POSTCODE_AND_TOWN = /^\d{4,6} \p{Lu}\p{Ll}{3}$/u;
const CURRENCY_ALONE = /^(?:[A-Z]{0,2}\p{Sc}|EUR|USD|GBP|CHF|RM|%)$/u;

/** A number, amount, quantity with its unit, or date: what a table's body has and its header has not. */
export function isValue(text: string): boolean {
  if (PLAIN_FIGURE.test(text)) return true;
  return (
    text.length <= 32 &&
    /\d/.test(text) &&
    !POSTCODE_AND_TOWN.test(text) &&
    (QUANTITY.test(text) || DATE.test(text) || LONG_QUANTITY.test(text))
  );
}

export const isAmount = (text: string): boolean =>
  /\d[.,]\d\d(?![\d.,/-]\d)|\p{Sc}/u.test(text) && isValue(text);
export const isSign = (text: string): boolean => CURRENCY_ALONE.test(text);

/** What stands in for a missing number. */
export const isPlaceholder = (text: string): boolean =>
  /^(?:[-–—]+|n\/?a|nil|free|incl\.?|included|tbd|gratis)$/i.test(text);

const SUM = String.raw`(?:sub|sous|grand)?[ -]?tota(?:l|ls|le|al|ux)|tot|\p{L}*summe|\p{L}*totaal|gesamt(?:betrag|preis)?|(?:rechnungs|end|zahl|netto|brutto)betrag|(?:amount|balance) (?:due|payable)|(?:net|gross|taxable) amount|montant (?:ht|ttc)|(?:net|solde) à payer|te betalen|zu zahlen|imponibile|base imponible|(?:carried|brought) (?:forward|over)|übertrag|à reporter|suma y sigue`;
const TAX = "(?:sales )?tax(?:es)?|vat|gst|hst|sst|[cis]gst|tva|btw|iva|mwst|ust|umsatzsteuer|mehrwertsteuer";
const FILLER =
  "qty|quantity|items|sales|net|netto|gross|brutto|ht|ttc|amount|due|price|excl|incl|inkl|exkl|zzgl|zuzüglich|plus|page|order|invoice|for|this|at|on|of|von|auf|eur|usd|gbp|chf|rm";
const NAMES_A_SUM = new RegExp(String.raw`(?<!\p{L})(?:${SUM})(?!\p{L})|合计|总计|小计`, "iu");
const NAMES_A_TAX = new RegExp(String.raw`(?<!\p{L})(?:${TAX})(?!\p{L})`, "iu");
const SUMMARY_WORDS = new RegExp(
  String.raw`(?<!\p{L})(?:${SUM}|${TAX}|${FILLER})(?!\p{L})|合计|总计|小计`,
  "giu",
);

/** How surely a label belongs to a totals block: "Total" does, "Total Care shampoo" only perhaps. */
export function namesTotal(label: string): "surely" | "perhaps" | "no" {
  if (label.length > 80) return "no";
  const sum = NAMES_A_SUM.test(label);
  if (!sum && !NAMES_A_TAX.test(label)) return "no";
  if (!/\p{L}/u.test(label.replace(SUMMARY_WORDS, ""))) return "surely";
  return sum ? "perhaps" : "no";
}

export const namesSum = (label: string): boolean => NAMES_A_SUM.test(label);

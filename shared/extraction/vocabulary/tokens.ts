const STOP_WORDS = new Set(
  "the of an de du des la le les der die das di del della dei el van het s".split(" "),
);

const SPELLINGS: Record<string, string> = {
  no: "number n nos nr num nbr numero nummer nro id identifier",
  date: "datum fecha dt",
  quantity: "qty qnty quant qte quantite quantities",
  amount: "amt",
  description: "desc descr",
  account: "acct acc",
  address: "addr adresse adres anschrift direccion indirizzo",
  invoice: "inv",
  reference: "ref referenz referencia referentie riferimento rif",
  phone: "tel telephone telefon telefono telefoon ph",
  customer: "cust",
  weight: "wt wgt mass",
  incl: "including inclusive included inc inkl inklusive inclusief",
  excl: "excluding exclusive ex exkl exclusief",
  tax: "vat gst hst sst mwst ust tva iva btw mehrwertsteuer umsatzsteuer steuer taxe taxes impuesto imposta",
  package: "pkg pkgs pkges",
  delivery: "deliv dlvy",
  requested: "req",
  transaction: "txn trans",
  percent: "pct percentage",
  balance: "bal",
  statement: "stmt",
  total: "tot ttl",
  price: "px prc",
  dispatch: "despatch",
  dispatched: "despatched",
  carton: "ctn",
  license: "licence",
  period: "cycle",
  payment: "pmt pymt",
  registration: "reg",
  confirmation: "conf",
  container: "cntr",
  department: "dept",
  manufacturer: "mfg mfr",
  minimum: "min",
  effective: "eff",
  expiration: "exp",
  employee: "staff emp",
  party: "parties",
  commodity: "commodities",
};
const CANONICAL = new Map(
  Object.entries(SPELLINGS).flatMap(([word, others]) => others.split(" ").map((other) => [other, word])),
);

/** German and Dutch write labels as one word, and OCR drops spaces. */
const LAST_PARTS = "rechnung|nummer|number|nr|datum|betrag|bedrag|summe|adresse|adres|anschrift";
const COMPOUND = new RegExp(`(?<=\\p{L}{3})(${LAST_PARTS})\\b`, "gu");

/** The number that a form gives a question: "3. ", "12a) ". */
export const QUESTION_NUMBER = /^\(?\d\d?[a-z]?[.)] (?=\p{L}{2})/u;

/** Lower case, without accents. */
export function fold(text: string): string {
  const lower = text.toLowerCase();
  if (/^[ -~]*$/.test(lower)) return lower;
  return lower.normalize("NFKD").replace(/\p{M}/gu, "").replaceAll("ß", "ss");
}

/** Only the letters and digits, folded. */
export const squeezed = (text: string): string => fold(text).replace(/[^\p{L}\p{N}]/gu, "");

/**
 * The words of a label or field name, spelled one way.
 *
 * @example tokensOf("Rechnungs-Nr.") // as tokensOf("Rechnungsnummer"): ["rechnung", "no"]
 */
export function tokensOf(text: string): string[] {
  return wordsOf(text)
    .filter((word) => !STOP_WORDS.has(word))
    .map(canonical);
}

/** Most text needs none of the rewritings in `wordsOf`. A new one must be told apart here too. */
const ORDINARY = /^[ !"$&(-~]*$/;
const REWRITTEN_CASE = /[a-z][A-Z]|[A-Z]{3}[a-z]/;
const REWRITTEN_WORD = new RegExp(`[a-z]{3}(?:${LAST_PARTS})|[wu] st|a/c|del\\b`);

function wordsOf(text: string): string[] {
  const lower = text.toLowerCase();
  if (ORDINARY.test(text) && !REWRITTEN_CASE.test(text) && !REWRITTEN_WORD.test(lower))
    return lower.match(/[a-z]+|\d+/g) ?? [];
  const spaced = text
    .replace(/(?<=\p{Ll})(?=\p{Lu}\p{L})|(?<=\p{Lu}{2})(?=\p{Lu}\p{Ll}{2})/gu, " ")
    .replace(/[#№]|\bn\s?[°º]/gi, " no ")
    .replaceAll("%", " percent ");
  const words = fold(spaced)
    .replace(/\b(?:d|l|dell)['’]|(?<=\bp)['’](?=kg)/g, "")
    .replace(/\b(?:mw st|u st)\b/g, "tax")
    .replace(/\ba\/c\b/g, "account")
    .replace(/(?<=\b(?:qty|quantity)\.? )del\b/, "delivered")
    .replace(COMPOUND, " $1")
    .match(/\p{Script=Han}|[^\P{L}\p{Script=Han}]+|\d+/gu);
  return words ?? [];
}

function canonical(word: string): string {
  const known = CANONICAL.get(word);
  if (known) return known;
  const singular = word.length > 3 && /[^su]s$/.test(word) ? word.slice(0, -1) : undefined;
  return singular ? (CANONICAL.get(singular) ?? singular) : word;
}

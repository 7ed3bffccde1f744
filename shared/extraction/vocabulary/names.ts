import { distance } from "fastest-levenshtein";
import { memoByText } from "../../core/memo.ts";
import { fold } from "./tokens.ts";

const anyOf = (list: string) => list.trim().split(/\s+/).join("|").replaceAll("_", " ?");
const wordIn = (list: string) => new RegExp(`(?<![\\p{L}\\d])(?:${anyOf(list)})(?![\\p{L}\\d])`, "u");

const LEGAL_FORM =
  wordIn(`inc incorporated llc llp lp ltd limited plc corp corporation co company pty pvt pte gmbh mbh ag kg
  ohg gbr ug ek ev sarl sas sasu eurl sa sl slu spa srl snc bv nv vof ab oy aps bhd berhad sdn s/b plt jsc kk lda ltda oyj sro kft a/s sp_z_o_o`);
const JOINED_LEGAL_FORM = /sdn ?bhd|gmbh|公司|集团|株式会社/;
const TRADE =
  wordIn(`co-op coop cooperative markets? mart cash_&_carry hypermarket supermarket grocer[sy]? groceries foods? farms? produce bakery cafe
  coffee bistro restaurants? restoran kitchens? grill deli diner bar pub pizzeria trattoria catering hotels? inn resort
  stores? shop boutique pharmacy hardware supply supplies trading traders? enterprises? industries industrial
  manufacturing distribut(?:ion|ors?|ing) wholesale logistics freight shipping lines transport services? solutions
  systems technolog(?:y|ies) software consulting partners associates group holdings? international bank banque banc[ao] sparkasse university college
  school academy trust district hospital clinic cent(?:er|re) labs? studios? works construction builders brothers bros sons brewing
  brewery syarikat perniagaan kedai motors stationery books?(?:tore)? electric(?:al)?`);
const STREET =
  wordIn(`street st road rd avenue ave av boulevard blvd lane ln drive dr way highway hwy parkway pkwy court ct
  place pl plaza square terrace circle wharf pier crescent parade suite ste floor flr unit mall lebuh building bldg block lot level p_o_box postfach postbus
  rua ul rue chemin allee impasse quai route cedex calle avenida avda paseo carrer via viale piazza corso jalan jln lorong taman
  persiaran bandar nagar marg`);
const JOINED_STREET =
  /\p{L}(?:stra(?:ss|s)e|str|weg|platz|gasse|allee|ring|damm|straat|laan|plein|gracht|kade|singel|street|gatan|vagen|vej|veien|gade)\b|[省市区县].*[路街号]|jalan/u;
const POSTCODE =
  /(?:^|[\s,])(?:[A-Z]{1,2}[- ])?\d{4,5}(?: ?[A-Z]{2})?,? ?\p{Lu}\p{L}|\p{L}[\s,-]+\d{5,6}(?:-\d{4})?(?:[,.]|$| \p{Lu})|\b[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}\b|\b[A-Z]\d[A-Z] ?\d[A-Z]\d\b|\b[A-Z]{2,3},? \d{4}$/u;
const COUNTRY = new RegExp(
  `^(?:${anyOf(`usa? united_states(?:_of_america)? uk united_kingdom great_britain england ireland canada mexico brazil australia
    new_zealand germany deutschland austria osterreich switzerland schweiz suisse france frankreich spain espana italy italia
    (?:the_)?netherlands nederland belgium belgie belgique luxembourg portugal poland polska denmark sweden norway finland
    china japan india singapore malaysia hong_kong south_africa
    uae united_arab_emirates saudi_arabia turkey turkiye czech_republic czechia hungary romania greece slovakia estonia
    indonesia vietnam thailand philippines taiwan (?:south_)?korea pakistan bangladesh chile peru colombia argentina egypt`)})$`,
);

const TITLES = {
  invoice: `invoice \\p{L}*rechnung rechnungs(?:nummer|nr|datum|korrektur) factuur(?:nummer|datum) order_summary guest_check facture factura fattura \\p{L}*factuur faktura fatura bill_(?:number|no|date) credit_memo credit_note gutschrift avoir receipt quittung
    cash_bill quotation quote angebot devis order_confirmation order_acknowledge?ment auftragsbestatigung statement kontoauszug
    releve_de_compte estratto_conto extracto rekeningafschrift`,
  transport:
    "bill_of_lading b/l proof_of_delivery waybill consignment_note frachtbrief konnossement connaissement conocimiento_de_embarque lettre_de_voiture",
  delivery: `pack(?:ing)?_(?:list|slip) delivery_(?:note|slip|docket|challan|order|ticket) d[ei]spatch_(?:note|advice) lieferschein packliste
    bon_de_livraison pakbon albaran documento_di_trasporto ddt guia_de_remessa foljesedel`,
  payment: "(?:remittance|payment)_advice zahlungsavis avis_de_(?:paiement|virement)",
  order: `purchase_order order p_o(?!_box) requisition bestellung commande pedido orden_de_compra ordine bestelling inkooporder`,
};
const TITLE_PATTERNS = Object.entries(TITLES).map(([kind, words]) => [kind as Title, wordIn(words)] as const);
const GREETING =
  wordIn(`for_shopping dear hi hello hey thanks? regards sincerely cheers best(?=,|$) welcome please sehr_geehrte[r]? vielen_dank
  gru(?:ss|sse|ssen) bonjour merci cordialement hola gracias saludos grazie saluti bedankt groet page seite copy(?=$) original(?=$) duplicate negotiable`);

/** `invoice` stands for every bill, quote or statement that a seller sends to a buyer. */
export type Title = keyof typeof TITLES;
/** By who sends it: a seller, a buyer, or whoever moves the goods. */
export type DocumentKind = "invoice" | "order" | "transport";

/** The term for the number that each kind of document has of its own. */
export const OWN_NUMBER = {
  invoice: "invoiceNumber",
  transport: "ladingNumber",
  delivery: "deliveryNumber",
  payment: "paymentReference",
  order: "orderNumber",
} as const satisfies Record<Title, string>;

const plain = memoByText((text) =>
  fold(text)
    .replace(/\.(?=\p{L}{3})/gu, " ")
    .replaceAll(".", ""),
);

export const hasLegalForm = memoByText(
  (text) =>
    LEGAL_FORM.test(plain(text)) || /\p{Ll} (?:ASA?|SE)$/u.test(text) || JOINED_LEGAL_FORM.test(plain(text)),
);
export const namesTrade = memoByText((text) => TRADE.test(plain(text)));
export const isCountry = (text: string): boolean => COUNTRY.test(plain(text).trim());
export const hasPostcode = (text: string): boolean => /\d/.test(text) && POSTCODE.test(text);
/** Salutations, thanks and page furniture. */
export const isCourtesy = (text: string): boolean => GREETING.test(plain(text));

export function namesStreet(text: string): boolean {
  const folded = fold(text).replaceAll(".", " ");
  return STREET.test(folded) || JOINED_STREET.test(folded);
}

/** The title that text has in it. */
export const titleNamedBy = (text: string): Title | undefined =>
  /\p{L}/u.test(text) ? kindOfTitle(text) : undefined;

const kindOfTitle = memoByText((text) => {
  // Titles are often letter-spaced.
  const words = /^(?:\p{L} ){4,}\p{L}$/u.test(text) ? plain(text).replaceAll(" ", "") : plain(text);
  if (words.includes("发票")) return "invoice";
  if (words.includes("订单")) return "order";
  return TITLE_PATTERNS.find(([, pattern]) => pattern.test(words))?.[0];
});

/** The kind of document that a title names. */
export function kindNamedBy(text: string): DocumentKind | undefined {
  const title = titleNamedBy(text);
  return title === "delivery" ? "transport" : title === "payment" ? "order" : title;
}

/** The legal forms that are long enough to be known with a letter or two misread. */
const LONG_FORMS = [
  "pte ltd",
  "pty ltd",
  "pvt ltd",
  "sdn bhd",
  "limited",
  "berhad",
  "incorporated",
  "corporation",
];

/** A recognised name with its misread legal form put right: "Acme Pty Lld". Its length stays the same. */
export function withLegalFormRestored(text: string): string {
  return text.replace(/(?<=\S )(?:\w{3}(?:\. ?| )\w{3}|\w{6,12})(?=\.?(?: ?\(|$))/, (ending) => {
    const letters = ending.toLowerCase().replace(/[. ]+/, " ");
    const slipsFrom = (form: string) => (form.length === letters.length ? distance(form, letters) : 9);
    const [form = ""] = LONG_FORMS.toSorted((a, b) => slipsFrom(a) - slipsFrom(b));
    if (slipsFrom(form) === 0 || slipsFrom(form) > (form.includes(" ") ? 2 : 1)) return ending;
    const right = [...form.replace(" ", "")];
    const isCapitals = !/\p{Ll}{2}/u.test(ending);
    return ending.replace(/\w/g, (read) => {
      const letter = right.shift() ?? read;
      return isCapitals || /\p{Lu}/u.test(read) ? letter.toUpperCase() : letter;
    });
  });
}

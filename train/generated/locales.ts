import type { Random } from "./random.ts";

/** Alternatives are separated by "|". */
const LOCALES = {
  "en-US": {
    currency: "USD",
    forms: "Inc.|LLC|Corp.|Co.|",
    streets: "999 Alder Street|9999 Harbor Blvd, Suite 999|99 W Mill Road|9999 Canyon Dr",
    towns: "Portland, OR 97209|Austin, TX 78704|Dayton, OH 45402-1180|St. Paul, MN 55102",
    title: "INVOICE|Invoice|Tax Invoice",
    number: "Invoice No.|Invoice #|Invoice number|Number|Inv. No|Invoice ID",
    date: "Invoice date|Date|Date of issue|Issued",
    due: "Due date|Payment due|Pay by",
    order: "PO number|Your order|P.O. #|Purchase order",
    customer: "Customer no.|Account #|Client ID",
    from: "From|Seller|Vendor",
    to: "Bill to|Billed to|Customer|Sold to|To",
    columns: [
      "Item #|SKU|Code",
      "Description|Item|Product / Service|Details",
      "Qty|Quantity|Units|Hrs/Qty",
      "Unit price|Rate|Price|Each",
      "Amount|Total|Line total|Ext. price",
    ],
    sums: [
      "Subtotal|Sub-total|Net amount",
      "Sales tax|Tax",
      "Total|TOTAL|Invoice total|Total due|Grand total",
    ],
    goods:
      "Copy paper A4, 80 gsm|Website maintenance|Safety gloves size 9|Hex bolt M8 x 40|Consulting, senior engineer|LED panel 60x60 cm|Annual software licence for the warehouse module including updates and support|Toner cartridge black|Pallet wrap 500 mm",
  },
  "de-DE": {
    currency: "EUR",
    forms: "GmbH|AG|GmbH & Co. KG|e.K.",
    streets: "Lindenstraße 99|Am Hafen 9|Industrieweg 99a",
    towns: "20457 Hamburg|04109 Leipzig|79098 Freiburg im Breisgau",
    title: "RECHNUNG|Rechnung",
    number: "Rechnungsnummer|Rechnungs-Nr.|Rechnung Nr.|Belegnummer",
    date: "Rechnungsdatum|Datum|Belegdatum",
    due: "Fällig am|Zahlbar bis|Fälligkeitsdatum",
    order: "Bestellnummer|Ihre Bestellung|Auftrags-Nr.",
    customer: "Kundennummer|Kunden-Nr.|Kd.-Nr.",
    from: "Verkäufer|Lieferant",
    to: "Rechnungsempfänger|Kunde|Rechnungsadresse",
    columns: [
      "Art.-Nr.|Artikelnummer",
      "Bezeichnung|Beschreibung|Leistung",
      "Menge|Anzahl",
      "Einzelpreis|Preis|E-Preis",
      "Gesamt|Betrag|Gesamtpreis",
    ],
    sums: [
      "Zwischensumme|Nettobetrag|Summe netto",
      "MwSt.|zzgl. USt.|Umsatzsteuer",
      "Gesamtbetrag|Rechnungsbetrag|Endbetrag|Summe brutto",
    ],
    goods:
      "Kopierpapier A4|Wartung der Heizungsanlage|Schrauben M6 verzinkt|Bürostuhl ergonomisch|Montage und Inbetriebnahme der gelieferten Regalanlage einschließlich Anfahrt|Kabelkanal 2 m",
  },
  "fr-FR": {
    currency: "EUR",
    forms: "SARL|SAS|SA",
    streets: "99 rue des Lilas|9 avenue Jean Jaurès|999 chemin du Port",
    towns: "44000 Nantes|75011 Paris|13002 Marseille",
    title: "FACTURE|Facture",
    number: "Facture n°|N° de facture|Numéro",
    date: "Date|Date de facture|Date d'émission",
    due: "Échéance|Date d'échéance",
    order: "N° de commande|Votre commande",
    customer: "N° client|Code client",
    from: "Vendeur|Émetteur",
    to: "Client|Facturé à|Adresse de facturation",
    columns: [
      "Réf.|Code article",
      "Désignation|Description|Libellé",
      "Qté|Quantité",
      "P.U. HT|Prix unitaire",
      "Total HT|Montant HT|Montant",
    ],
    sums: ["Total HT|Sous-total", "TVA", "Total TTC|Net à payer|Montant TTC"],
    goods:
      "Ramette papier A4|Entretien des espaces verts|Câble réseau 5 m|Formation sécurité|Fourniture et pose d'un revêtement de sol souple dans les bureaux du premier étage|Café en grains 1 kg",
  },
  "es-ES": {
    currency: "EUR",
    forms: "S.L.|S.A.",
    streets: "Calle Mayor 99|Avenida del Puerto, 9",
    towns: "28013 Madrid|46021 Valencia",
    title: "FACTURA|Factura",
    number: "Nº de factura|Factura nº|Número",
    date: "Fecha|Fecha de emisión|Fecha factura",
    due: "Vencimiento|Fecha de vencimiento",
    order: "Nº de pedido|Pedido",
    customer: "Nº cliente|Código cliente",
    from: "Emisor|Proveedor",
    to: "Cliente|Facturar a",
    columns: [
      "Código|Ref.",
      "Descripción|Concepto",
      "Cantidad|Uds.",
      "Precio|Precio unitario",
      "Importe|Total",
    ],
    sums: ["Base imponible|Subtotal", "IVA", "Total|Total factura|Total a pagar"],
    goods:
      "Aceite de oliva 5 L|Servicio de limpieza|Tornillos de acero|Diseño de catálogo|Caja de cartón doble",
  },
  "it-IT": {
    currency: "EUR",
    forms: "S.r.l.|S.p.A.",
    streets: "Via Garibaldi 99|Corso Italia, 9",
    towns: "20121 Milano|40126 Bologna",
    title: "FATTURA|Fattura",
    number: "Fattura n.|Numero fattura|Numero",
    date: "Data|Data fattura|Data documento",
    due: "Scadenza|Data scadenza",
    order: "Ordine n.|Numero ordine",
    customer: "Codice cliente",
    from: "Fornitore",
    to: "Cliente|Spett.le|Destinatario",
    columns: [
      "Codice|Cod. articolo",
      "Descrizione",
      "Q.tà|Quantità",
      "Prezzo|Prezzo unitario",
      "Importo|Totale",
    ],
    sums: ["Imponibile|Totale imponibile", "IVA", "Totale|Totale documento|Totale fattura"],
    goods: "Farina tipo 00|Manutenzione impianto|Piastrelle 30x60|Consulenza tecnica|Guanti da lavoro",
  },
  "nl-NL": {
    currency: "EUR",
    forms: "B.V.|V.O.F.",
    streets: "Kerkstraat 99|Havenkade 9",
    towns: "3511 AB Utrecht|9711 LM Groningen",
    title: "FACTUUR|Factuur",
    number: "Factuurnummer|Factuurnr.",
    date: "Factuurdatum|Datum",
    due: "Vervaldatum",
    order: "Ordernummer|Uw bestelling",
    customer: "Klantnummer|Debiteurnummer",
    from: "Leverancier",
    to: "Klant|Factuuradres|Aan",
    columns: ["Artikelnr.|Code", "Omschrijving", "Aantal", "Prijs|Stukprijs", "Bedrag|Totaal"],
    sums: ["Subtotaal|Totaal excl. btw", "Btw", "Totaal|Totaal incl. btw|Te betalen"],
    goods: "Fietsband 28 inch|Onderhoud website|Koffiebonen 1 kg|Schilderwerk kantoor|Verhuisdozen",
  },
};

const LANGUAGES = ["en-US", "en-US", "en-US", "de-DE", "fr-FR", "es-ES", "it-IT", "nl-NL"] as const;

export type Locale = (typeof LOCALES)["en-US"] & {
  /** With two decimals. */
  figure(amount: number): string;
  money(amount: number): string;
  day(iso: string): string;
};

/** A language, with one way of printing numbers and dates. */
export function localeFor(random: Random, tag: keyof typeof LOCALES = random.pick(LANGUAGES)): Locale {
  const plain = (text: string) => text.replace(/\s/g, " ");
  const { currency } = LOCALES[tag];
  const figures = new Intl.NumberFormat(tag, { minimumFractionDigits: 2 });
  const amounts = new Intl.NumberFormat(tag, {
    style: "currency",
    currency,
    currencyDisplay: random.pick(["symbol", "symbol", "code"]),
  });
  const month = random.pick(["2-digit", "2-digit", "long", "short", undefined] as const);
  const days = new Intl.DateTimeFormat(tag, {
    year: "numeric",
    month,
    day: month === "2-digit" ? month : "numeric",
    timeZone: "UTC",
  });
  return {
    ...LOCALES[tag],
    figure: (amount) => plain(figures.format(amount)),
    money: (amount) => plain(amounts.format(amount)),
    day: (iso) => (month ? plain(days.format(new Date(iso))) : iso),
  };
}

export interface Company {
  name: string;
  street: string;
  town: string;
  address: string;
  email: string;
  phone: string;
}

export function companyIn(
  locale: Locale,
  random: Random,
  trades = "Supply|Technik|Partners|Atelier|Trading|Systems|Nord",
): Company {
  const stem = `${random.of("Al|Bel|Cor|Dun|El|Fal|Gran|Hol|Kes|Lor|Mar|Nor|Ost|Per|Ros|Tal|Ver|Wil")}${random.of("vano|mont|wick|dale|berg|ford|tera|brook|lind|ston")}`;
  const [street, town] = [random.code(locale.streets), random.of(locale.towns)];
  return {
    name: `${stem} ${random.of(trades)} ${random.of(locale.forms)}`.trim(),
    street,
    town,
    address: `${street}, ${town}`,
    email: `${random.of("orders|office|purchasing")}@${stem.toLowerCase()}.example`,
    phone: random.code("(999) 555-0199|999-555-0199"),
  };
}

export function personName(random: Random): string {
  return `${random.of("Dana|Luis|Priya|Tom|Mei|Olga")} ${random.of("Okafor|Lindqvist|Moreau|Tanaka|Reyes|Novak")}`;
}

import { toCents } from "../../random.ts";
import type { Author } from "../author.ts";
import { type Cell, facts, type Grid, note, type Section, totals } from "../draft.ts";

export const GOODS = `Stainless hinge 75 mm|Nitrile gloves, box of 100|Site survey|Cable tray 3 m galvanised|Monthly hosting plan|Bearing 6204-2RS|Oak veneer panel 2440 x 1220|Travel time|Replacement of the pressure valve on line 2, including seals and a leak test|Label roll 100x150|Desk lamp, black|Translation, per 1,000 words|Hydraulic oil ISO 46, 20 L|Total station hire|Training day for up to 8 people at the customer's premises|Copper pipe 15mm|Filter kit|Data migration, phase 2|Work boots size 44|USB-C dock 90W|Ceramic tile, matt white|Annual inspection ; Scharnier Edelstahl 75 mm|Arbeitszeit Monteur|Dichtungssatz|Kupferrohr 15 mm|Anfahrtspauschale|Austausch des Druckventils einschließlich Dichtheitsprüfung und Protokoll|Etikettenrolle|Lizenz 12 Monate ; Charnière inox 75 mm|Main d'oeuvre|Kit de joints|Tube cuivre 15 mm|Déplacement|Remplacement de la vanne de pression avec essai d'étanchéité et rapport|Abonnement mensuel ; Bisagra inox 75 mm|Mano de obra|Juego de juntas|Tubo de cobre 15 mm|Sustitución de la válvula de presión con prueba de estanqueidad|Cuota mensual ; Cerniera inox 75 mm|Manodopera|Kit guarnizioni|Tubo in rame 15 mm|Sostituzione della valvola di pressione con prova di tenuta|Canone mensile ; Scharnier rvs 75 mm|Arbeidsloon|Pakkingset|Koperen buis 15 mm|Vervangen van het drukventiel inclusief lektest en rapport|Voorrijkosten`;

export const SLOGANS =
  "Quality since 1962|Built to last|Your partner in the trade|Family owned and run|We deliver.| ; Qualität seit 1962|Ihr Fachbetrieb ; Votre spécialiste ; Calidad y servicio ; Dal 1962 ; Uw vakman";

export const sum = (amounts: number[]): number => toCents(amounts.reduce((all, one) => all + one, 0));

/** Priced lines, and what they come to. */
export function pricedLines(a: Author, goods = GOODS): { grid: Grid; net: number } {
  const { random } = a;
  const [dearest, hasRebates, shape] = [
    random.pick([30, 300, 300, 4000]),
    random.chance(0.15),
    random.of("??-9999|999999|?999.99|99-???-9"),
  ];
  const lines = a.several(1, random.pick([2, 4, 4, 7, 12, 34]), () => {
    const [quantity, price] = [
      random.pick([1, 1, 1, 2, 3, 4, 10, 24, 150, 2.5]),
      random.chance(0.4) ? random.int(1, dearest) : random.amount(1, dearest),
    ];
    const rebate = hasRebates ? random.pick([5, 10, 15]) : 0;
    return { quantity, price, rebate, amount: toCents(quantity * price * (1 - rebate / 100)) };
  });
  const [isMarked, decimals] = [random.chance(0.3), random.pick([0, 0, 0, 2])];
  const money = (amount: number) => (isMarked ? a.money(amount) : a.bare(amount));
  const counts = a.columns`
    ${lines.map(({ quantity }) => a.number(quantity, decimals || (quantity % 1 ? 1 : 0)))} ! Qty|Quantity|Units|Qty/Hrs|No. of units ; Menge|Anz. ; Qté|Quantité ; Cant.|Uds. ; Q.tà ; Aantal = quantity|qty|units|count = How many
    ${lines.map(() => a.text("ea|pcs|box|set|hr|m ; Stk|Std|m ; pce|h ; ud|h ; pz|ore ; st|uur"))} Unit|UOM|U/M ; Einheit|ME ; Unité ; Unidad ; U.M. ; Eenheid = unit|uom|unit_of_measure = Unit of measure`;
  const names = a.columns`
    ${lines.map(() => a.code(shape))} Item #|SKU|Part No.|Code|Cat. no ; Art.-Nr. ; Réf. ; Código ; Codice ; Artikelnr. = sku|item_code|part_number|product_id = Code of the article
    ${lines.map(() => a.text(goods))} * Description|Item|Particulars|Product / Service|Details|Goods ; Bezeichnung|Leistung ; Désignation|Libellé ; Concepto|Descripción ; Descrizione ; Omschrijving = description|item|name|product|text = What the line is for`;
  const columns = [
    ...a.columns`${lines.map((_, at) => a.number(at + 1))} #|Line|Pos|S.No ; Pos. ; N° ; Nº ; Riga ; Nr.`,
    ...(random.chance(0.25) ? [...counts, ...names] : [...names, ...counts]),
    ...(random.chance(0.25)
      ? a.columns`${lines.map(({ price }) => money(price * 1.2))} List price|RRP|MSRP = list_price|catalogue_price = Price before our terms`
      : []),
    ...a.columns`${lines.map(({ price }) => money(price))} ! Unit price|Rate|Price|Each|Unit cost|Our price ; Einzelpreis|Preis ; P.U. HT|Prix unitaire ; Precio ; Prezzo ; Prijs = unit_price|price_each|rate|unit_cost = Price charged for one unit`,
    ...(hasRebates
      ? a.columns`${lines.map(({ rebate }) => a.number(rebate, 0, "#%"))} ! Disc.|Discount|Disc % ; Rabatt ; Remise ; Dto. ; Sconto ; Korting = discount_percent|rebate_rate = Discount on the line, in percent`
      : []),
    ...a.columns`${lines.map(({ amount }) => money(amount))} ! Amount|Total|Line total|Ext. price|Net|Value ; Gesamt|Betrag ; Montant HT ; Importe ; Importo ; Bedrag = amount|line_total|extended_price|total = What the line comes to`,
  ];
  const amounts = lines.map(({ amount }) => amount);
  const breaks = new Map<number, string[]>();
  if (a.region.language === "en" && lines.length > 3 && random.chance(0.3)) {
    const [cut, hasSums] = [random.int(1, lines.length - 1), random.chance()];
    const [first = "", second = ""] = random.shuffled([
      "Phase 1",
      "Main building",
      "Additional work",
      "Warehouse",
      "Week 2",
    ]);
    const carried = (name: string, part: number[]) =>
      hasSums ? [`Total ${name}\t${money(sum(part)).lines[0]}`] : [];
    breaks
      .set(0, [first])
      .set(cut, [...carried(first, amounts.slice(0, cut)), second])
      .set(lines.length, carried(second, amounts.slice(cut)));
  }
  return {
    grid: {
      names: "line_items|items|lines|positions|products|rows",
      about: "The goods or services, one for each row",
      columns,
      breaks,
    },
    net: sum(amounts),
  };
}

/** From the lines' sum to the total, and to what is left of it after a payment. `totalNames` names the total. */
export function closingSums(a: Author, net: number, totalNames: string, mayBePaid = false): Section {
  const { random } = a;
  const discount = random.chance(0.2) ? toCents(net * random.pick([0.02, 0.05, 0.1])) : 0;
  const freight = random.chance(0.3) ? random.int(5, 90) : 0;
  const rate = random.chance(0.85) ? random.pick(a.region.rates) : 0;
  const tax = toCents(((net - discount + freight) * rate) / 100);
  const total = sum([net, -discount, freight, tax]);
  const paid = mayBePaid && random.chance(0.3) ? toCents(total * random.pick([0.25, 0.4, 1])) : 0;
  const taxes = a.sums`${a.charge(tax)} @|@|Total @|@ amount ; @ ; @|Montant @ ; @ ; @ ; @ = tax|tax_amount|vat|total_tax = Tax charged|The amount of VAT or sales tax, not its rate`;
  const rates = a.sums`${rate ? a.percent(rate) : a.none(a.percent(0))} @ rate|Tax rate ; Steuersatz ; Taux ; Tipo ; Aliquota ; Tarief = tax_rate|vat_percent|tax_percentage = Rate of tax, in percent`;
  const [taxCell, rateCell] = [taxes[0], rates[0]];
  if (taxCell && rateCell && rate && random.chance(0.8)) {
    const isShown = random.chance(0.8);
    if (isShown) taxCell.label += random.of(" #| (#)| @ #").replace("#", rateCell.lines.join(""));
    rates[0] = { label: "", lines: [], fields: isShown ? rateCell.fields : [] };
  }
  const owed = paid ? "" : "|Total due|Amount payable|Please pay";
  const cells: Cell[] = [
    a.fact(
      total === net && random.chance() ? a.charge(0) : a.money(net),
      `~ Subtotal|Sub-total|Goods total|Net|Sub Total|Merchandise ; Zwischensumme|Summe netto|Warenwert ; Total HT|Sous-total ; Subtotal|Suma ; Totale merce|Subtotale ; Subtotaal = subtotal|sum_of_lines${discount || freight ? "" : "|net_amount|total_before_tax|amount_excl_tax"} = Sum of the lines, before tax and any other charge`,
      true,
    ),
    ...a.sums`
      ${a.deduction(discount)} ~ Discount|Less discount|Trade discount ; Rabatt|Nachlass ; Remise ; Descuento ; Sconto ; Korting = discount|discount_amount|total_discount = Discount on the whole
      ${a.charge(freight)} Shipping|Freight|Carriage|Delivery|S&H|Postage & packing ; Versandkosten|Fracht ; Frais de port ; Portes ; Trasporto ; Verzendkosten = shipping_cost|freight_amount|delivery_charge = Charge for delivery`,
    ...rates,
    ...taxes,
    a.fact(
      a.money(total),
      `* Total|Grand total|Total amount|Gross|Total ${a.region.currency}${mayBePaid ? owed : ""} ; Gesamtbetrag|Endbetrag|Summe brutto ; Total TTC|Montant TTC ; Total|Importe total ; Totale|Totale documento ; Totaal|Totaal incl. btw = ${totalNames} = Total including tax|The final total with all charges and tax${paid ? ", before any payment" : ""}`,
      true,
    ),
    ...(mayBePaid
      ? a.sums`
      ${a.deduction(paid)} Paid|Deposit received|Payments|Less: paid to date ; Anzahlung|Bereits bezahlt ; Acompte versé ; Pagado ; Acconto ; Reeds betaald = amount_paid|paid_so_far|prepayment = What has been paid already
      ${paid ? a.money(toCents(total - paid)) : a.charge(0)} ~* Balance due|Amount due|To pay|Outstanding ; Restbetrag|Noch zu zahlen ; Reste à payer ; Pendiente ; Netto a pagare ; Nog te betalen = balance_due|amount_due|outstanding_amount|left_to_pay = What is still owed`
      : []),
  ];
  return totals(cells);
}

export function bankDetails(a: Author): Section {
  if (a.random.chance(0.4)) return note("");
  const country = a.region.tag.slice(3);
  const accounts = ["US", "AU", "IN"].includes(country)
    ? a.facts`
      ${a.code("9999999999|999999999999")} Bank account|Beneficiary a/c|Bank A/C No. = bank_account_number|payee_bank_account = Bank account to pay into
      ${a.code("099999999|999-999")} Routing|Routing no.|Branch code = routing_number|bank_routing_code = Routing code of the bank`
    : a.facts`${a.code(`${country}99 9999 9999 9999 9999 99|${country}99999999999999999999`)} IBAN ; IBAN ; IBAN ; IBAN ; IBAN ; IBAN = iban|bank_account|payee_iban = Bank account to pay into`;
  return facts([
    ...a.facts`${a.company("Bank|Savings Bank|Trust ; Bank ; Banque ; Banco ; Banca ; Bank")} Bank|Bankers|Bank name ; Bank|Bankverbindung ; Banque ; Entidad ; Banca ; Bank = bank_name|bank|financial_institution = The payee's bank`,
    ...accounts,
    ...a.facts`${a.code(`????${country}??|????${country}9?XXX`)} BIC|SWIFT|Swift code ; BIC ; BIC ; SWIFT ; BIC ; BIC = bic|swift_code = The bank's SWIFT code`,
  ]);
}

/** Small print, with figures and dates that answer nothing. */
export function smallPrint(a: Author): Section {
  const all = a.inLanguage(
    "Claims must reach us within 14 days of receipt.|Interest of 1.5% a month is charged on overdue accounts.|Our conditions of business, last revised ¤, apply.|A fee of § is charged for each returned payment.|Please quote the number above in all correspondence.|This document was produced by computer and needs no signature.|Our liability is limited to § for any one event.|Our offices will be closed on ¤.|Errors and omissions excepted.|Keep this copy for your records. ; Es gelten unsere Bedingungen vom ¤.|Je Mahnung berechnen wir §.|Die Ware bleibt bis zur Bezahlung unser Eigentum. ; Indemnité de recouvrement : §.|Conditions générales du ¤.|Pas d'escompte pour paiement anticipé. ; Condiciones generales de ¤.|Gastos por devolución: §. ; Condizioni generali del ¤.|Spese di sollecito §. ; Onze voorwaarden van ¤ zijn van toepassing.|Aanmaningskosten §.",
  );
  const text = a.random.shuffled(all.split("|")).slice(0, a.random.int(0, 4)).join(" ");
  return note(
    text
      .replace(/¤/g, () => a.day(-400, 90).lines.join(""))
      .replace(/§/g, () => a.price(10, 250).lines.join("")),
  );
}

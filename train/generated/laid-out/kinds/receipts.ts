import { toCents } from "../../random.ts";
import type { Author, Kind } from "../author.ts";
import {
  type Cell,
  type Draft,
  facts,
  type Grid,
  note,
  type Section,
  table,
  totals,
  type Value,
} from "../draft.ts";
import { ANYWHERE, ENGLISH } from "../regions.ts";
import { sum } from "./goods.ts";

const MERCHANT = "merchant|store|vendor|seller|business|company";
const TITLES =
  "||Receipt|Sales Receipt|Tax Invoice|Customer Copy|Cash Sale ; |Kassenbon|Quittung ; |Ticket de caisse ; |Factura simplificada ; |Documento commerciale ; |Kassabon";
const GREETINGS =
  "Welcome to|Fresh every day|Thanks for stopping by|More for less|Open 7 days|*** DUPLICATE ***|Your neighbourhood favourite ; Herzlich willkommen ; Bienvenue ; Bienvenido ; Benvenuti ; Welkom";

function tillFacts(a: Author): Cell[] {
  return [
    ...a.facts`${a.id("9999|999999|9999-99-99999|?9-0099999")} ! Receipt #|Receipt No|Trans|Bill no|Rcpt|Ticket|Inv No ; Bon-Nr.|Beleg ; Ticket ; Ticket ; Doc. n. ; Bonnr. = receipt_number|transaction_id|receipt_no|document_number = Number of the receipt`,
    ...a.together(
      "||Date|Date/Time ; |Datum ; |Le ; |Fecha ; |Data ; |Datum",
      "{} {}|{}  {}|{} - {}",
      a.facts`
      ${a.day()} ! Date ; Datum ; Date ; Fecha ; Data ; Datum = date|purchase_date|transaction_date|receipt_date = Day of the purchase
      ${a.time()} ! Time ; Uhrzeit ; Heure ; Hora ; Ora ; Tijd = time|purchase_time|transaction_time = Time of day of the purchase`,
    ),
    ...a.facts`
      ${a.code("9|09|009")} Till|Reg|POS|Lane|Terminal ; Kasse ; Caisse ; Caja ; Cassa ; Kassa = register|till_number|terminal = Which till was used
      ${a.text("Maya|Tom R|Alexis|Jo|Nadia K|Sam|Li|Pedro")} Cashier|Served by|Operator|Server|You were served by {} ; Es bediente Sie ; Vendeur ; Le atendió ; Operatore ; Medewerker = cashier|served_by|staff_name|clerk = Who served`,
  ];
}

function soldItems(a: Author, goods: string, dearest: number): { grid: Grid; net: number; count: number } {
  const { random } = a;
  const hasCounts = random.chance(0.7);
  const lines = a.several(1, random.pick([2, 5, 9, 16]), () => ({
    quantity: hasCounts ? random.pick([1, 1, 1, 2, 3]) : 1,
    price: random.int(8, dearest * 10) / 10 - random.pick([0, 0, 0.01, 0.05]),
  }));
  const counts = hasCounts
    ? a.columns`${lines.map(({ quantity }) => a.number(quantity))} ! Qty ; Anz ; Qté ; Ud ; Qtà ; Aant = quantity|qty|count = How many`
    : [];
  const prices = hasCounts
    ? a.columns`${lines.map(({ price }) => a.bare(price))} Price|Each|U/P ; Preis ; P.U. ; Precio ; Prezzo ; Prijs = unit_price|price_each = Price of one`
    : [];
  const names = a.columns`${lines.map(() => a.text(goods))} * Item|Description ; Artikel ; Article ; Artículo ; Articolo ; Artikel = description|name|item|product = What was bought`;
  const codes =
    prices.length > 0 || !hasCounts ? a.columns`${lines.map(() => a.code("9999999"))} Code|PLU` : [];
  const amounts = lines.map(({ quantity, price }) => toCents(quantity * price));
  const columns = [
    ...codes,
    ...(prices.length > 0 ? [...names, ...counts, ...prices] : [...counts, ...names]),
    ...a.columns`${amounts.map((amount) => a.bare(amount))} ! Amount|Total|Amt ; Summe ; Total ; Importe ; Importo ; Bedrag = amount|line_total|total_price = What the line comes to`,
  ];
  return {
    grid: { names: "items|line_items|purchases|products", about: "What was bought", columns },
    net: sum(amounts),
    count: sum(lines.map(({ quantity }) => quantity)),
  };
}

/** Everything from the subtotal to the change. Outside America, prices usually include the tax. */
function settlement(a: Author, net: number, isServed = false): Section[] {
  const { random } = a;
  const rate = random.pick(a.region.rates);
  const isAdded = a.region.tag === "en-US" || (a.region.language === "en" && random.chance(0.3));
  const discount = random.chance(0.2) ? toCents(net * 0.1) : 0;
  const service = isServed && random.chance(0.3) ? toCents(net * 0.125) : 0;
  const base = sum([net, -discount, service]);
  const hasTax = random.chance(0.88);
  const tax = hasTax ? toCents((base * rate) / (isAdded ? 100 : 100 + rate)) : 0;
  const exact = isAdded ? sum([base, tax]) : base;
  const isCash = random.chance();
  const total = isCash && random.chance(0.3) ? toCents(Math.round(exact * 20) / 20) : exact;
  const step = random.pick([1, 5, 10, 20, 50]);
  const tendered = isCash ? Math.ceil(total / step) * step : 0;
  const tip = isServed && !isCash && random.chance(0.4) ? random.int(2, 15) : 0;
  const isSummed = hasTax && !isAdded && random.chance();
  const taxRow = `${isAdded ? `@|@ ${rate}%|Tax 1|Total tax` : `@ included|Incl. @ ${rate}%|Includes @ of`} ; enth. MwSt ; dont TVA ; IVA incluido ; di cui IVA ; waarvan btw = tax|tax_amount|vat|total_tax = Tax on the purchase`;
  const taxCell = a.fact(a.charge(tax), taxRow, true);
  const totalNames = tip
    ? "total_before_tip|bill_before_gratuity = Total with tax, before the tip"
    : "total|total_amount|grand_total|amount|total_spent = Final amount of the purchase|What the customer had to pay in the end, with tax";
  const cells = [
    ...a.sums`
      ${(isAdded || base !== net) && net !== total ? a.money(net) : a.charge(0)} ~ Subtotal|Sub Total|Sub-ttl|Items total ; Zwischensumme ; Sous-total ; Subtotal ; Subtotale ; Subtotaal = subtotal|sub_total|items_total = Sum of the items, before anything is added or taken off
      ${a.deduction(discount)} Discount|Coupon|Member disc|Promo 10% ; Rabatt ; Remise ; Descuento ; Sconto ; Korting = discount|discount_amount = Discount taken off the bill
      ${a.charge(service)} Service charge|Svc chg 12.5%|Service ; Service ; Service ; Servicio ; Servizio ; Service = service_charge|service_fee = Charge for service`,
    ...(isAdded ? [taxCell] : []),
    ...(total === exact
      ? []
      : a.sums`
      ${a.money(exact)} Total before rounding|Amount|Total sales ; Betrag ; Montant ; Suma ; Importo ; Bedrag
      ${a.money(toCents(total - exact))} Rounding|Round adj|Cash rounding ; Rundung ; Arrondi ; Redondeo ; Arrotondamento ; Afronding = rounding|rounding_adjustment = Adjustment for rounding, with its sign`),
    a.fact(
      a.money(total),
      `* Total|Total|Total due|Amount due|Balance|To pay|Grand total|Net total ; Summe|Zu zahlen ; Total|Net à payer ; Total ; Totale ; Totaal|Te betalen = ${totalNames}`,
      true,
    ),
    a.fact(
      a.charge(tip),
      `${service ? "~" : ""} Tip|Gratuity ; Trinkgeld ; Pourboire ; Propina ; Mancia ; Fooi = tip|gratuity|tip_amount = Tip that was paid`,
      true,
    ),
    ...a.sums`
      ${a.charge(tendered)} Cash|Cash tendered|Tendered|Cash tend|Paid cash ; Bar|Gegeben ; Espèces ; Efectivo ; Contanti ; Contant = cash_tendered|cash_given|cash_received = Cash handed over
      ${isCash ? a.charge(0) : a.money(total + tip)} Visa|Card|Debit|Mastercard|Card payment ; Karte ; Carte ; Tarjeta ; Carta ; Pin = card_amount|charged_to_card = Amount charged to a card
      ${isCash ? a.money(toCents(tendered - total)) : a.charge(0)} Change|Change due|Your change ; Rückgeld ; Rendu ; Cambio ; Resto ; Wisselgeld = change|change_due|change_given = Change handed back`,
    ...(isAdded || isSummed ? [] : [taxCell]),
  ];
  const summary = a.columns`
    ${[a.percent(rate)]} ! Rate|@ ; Satz ; Taux ; Tipo ; Aliq. ; Tarief
    ${[a.bare(base - tax)]} ! Net|Taxable|Excl. ; Netto ; HT ; Base ; Imponibile ; Netto
    ${[a.bare(tax)]} ! Tax|@ amt ; Steuer ; TVA ; Cuota ; IVA ; Btw
    ${[a.bare(base)]} Gross|Incl. ; Brutto ; TTC ; Total ; Totale ; Bruto`;
  const card = (value: Value) => (isCash ? a.none(value) : value);
  const digits = card(a.code("9999"));
  return [
    // A till prints no line for what did not happen.
    totals(cells.map((cell) => (cell.lines.length > 0 ? cell : { ...cell, label: "" }))),
    ...(isSummed
      ? [
          table({ names: "", about: "", columns: summary }),
          facts([{ label: "", lines: [], fields: taxCell.fields }]),
        ]
      : []),
    facts(a.facts`
      ${digits} Card ending|************{}|Card XXXX XXXX XXXX {} ; ************{} ; ************{} = card_last_four|card_last_digits = Last four digits of the card
      ${card(a.code("999999|09999?"))} Auth code|Approval|Auth # ; Genehmigung ; Autorisation = authorization_code|approval_code = The card payment's approval code
      ${card(a.code("99999999999"))} MID|Merchant ID|AID`),
    note(
      isServed && !tip && a.region.tag === "en-US" && random.chance()
        ? `Suggested tip: ${[15, 18, 20].map((share) => `${share}% = ${a.figure((net * share) / 100)}`).join("  ")}`
        : "",
    ),
  ];
}

function receipt(a: Author, trades: string, sections: Section[]): Draft {
  const prize = a.price(100, 500).lines[0];
  const farewell = a.say(
    `Thank you, please come again|Tell us how we did and win ${prize}|Goods sold are not returnable|Keep this receipt as proof of purchase|Open Mon-Sat 8:00 - 20:00 ; Vielen Dank für Ihren Einkauf ; Merci de votre visite ; Gracias por su visita ; Arrivederci e grazie ; Bedankt en tot ziens`,
  );
  // Many tills print their own facts last.
  const ordered = a.random.chance(0.3) ? [...sections.slice(1), ...sections.slice(0, 1)] : sections;
  return {
    title: TITLES,
    paper: "roll",
    issuer: a.issuer(MERCHANT, trades),
    slogan: GREETINGS,
    implied: a.currency(),
    sections: [...ordered, note(farewell)],
  };
}

export const shopReceipt: Kind = {
  regions: ANYWHERE,
  write(a) {
    const { grid, net, count } = soldItems(
      a,
      "Whole milk 2L|Bananas|Rye bread|AA batt 4pk|Dish soap|Chkn thigh|Eggs lge 12|Paper towel|Total care t/paste|Wood glue 250ml|Cashew 200g|Notebook A5|Tomato passata|Birthday card|Sprklg water 6x1L ; Vollmilch 1L|Roggenbrot|Spülmittel|Äpfel|Butter 250g ; Lait 1L|Baguette|Pommes|Lessive|Beurre doux ; Leche 1L|Pan|Manzanas|Detergente ; Latte 1L|Pane|Mele|Detersivo ; Melk 1L|Brood|Appels|Afwasmiddel",
      25,
    );
    return receipt(
      a,
      "Market|Mini Mart|Hardware|Pharmacy|Grocers|Stores| ; Markt| ; Épicerie| ; Supermercado| ; Alimentari| ; Supermarkt|",
      [
        facts([
          ...tillFacts(a),
          ...a.facts`${a.code("999|9999")} Store|Store #|Branch ; Filiale ; Magasin = store_number|branch_code = Number of the branch`,
        ]),
        table(grid),
        ...settlement(a, net),
        facts(a.facts`
        ${a.number(count)} ~ Items sold|Total items|No. of items|Total qty ; Artikel ; Nb articles = item_count|number_of_items = How many items were bought
        ${a.id("9999999999")} Member|Loyalty card|Rewards # ; Kundenkarte ; Carte fidélité = loyalty_number|membership_id = The customer's loyalty number
        ${a.count(5, 90)} Points earned|Points this visit = points_earned|points_awarded = Loyalty points for this purchase
        ${a.count(100, 4000)} Points balance|Total points = points_balance|total_points = Loyalty points in all
        ${a.price(20, 300)} Total saved this year|Year-to-date savings
        ${a.day(14, 30)} Return by|Returns accepted until {} = return_deadline|last_return_date = Last day for returns`),
      ],
    );
  },
};

export const restaurantBill: Kind = {
  regions: ANYWHERE,
  write(a) {
    const { grid, net } = soldItems(
      a,
      "Flat white|Soup of the day|Fish tacos|House red 175ml|Caesar salad|Iced tea|Lamb curry|Side fries|Cheesecake|Pad see ew|Kids pasta|Draft lager|2 Egg breakfast ; Milchkaffee|Tagessuppe|Schnitzel|Pils 0,5 ; Café|Plat du jour|Tarte fine|Eau gazeuse ; Caña|Menú del día|Tortilla|Cortado ; Coperto|Risotto|Acqua|Tiramisù ; Koffie|Dagsoep|Tosti|Appeltaart",
      28,
    );
    return receipt(
      a,
      "Kitchen|Grill|Cafe|Bistro|Noodle Bar|Diner|| ; Stube| ; Brasserie| ; Taberna| ; Trattoria| ; Eetcafé|",
      [
        facts([
          ...tillFacts(a),
          ...a.facts`
        ${a.code("9|99|?9")} Table|Tbl ; Tisch ; Table ; Mesa ; Tavolo ; Tafel = table|table_number = The table
        ${a.count(1, 8)} Guests|Covers|Pax|Gst ; Gäste ; Couverts ; Comensales = guests|party_size|number_of_diners = How many people ate`,
        ]),
        table(grid),
        ...settlement(a, net, true),
      ],
    );
  },
};

export const fuelReceipt: Kind = {
  regions: ENGLISH,
  write(a) {
    const [volume, price] = [a.random.amount(5, 70), a.random.int(1200, 4300) / 1000];
    const [unit, short] = a.region.tag === "en-US" ? ["Gallons", "gal"] : ["Litres", "L"];
    return receipt(a, "Fuel|Service Station|Truck Stop|Petroleum|", [
      facts(tillFacts(a)),
      facts([
        ...a.facts`
          ${a.code("9|09")} Pump|Pump #|Dispenser = pump|pump_number = The pump used
          ${a.text("Unleaded|Diesel|Premium 98|Regular|E10")} ! Product|Grade|Fuel|{} = fuel_type|grade|product = Kind of fuel`,
        ...a.together("", `{} ${short} @ {}/${short}|{}${short} x {}`, [
          a.fact(
            a.number(volume, 2),
            `! ${unit}|Volume|Qty = volume|fuel_quantity|${unit.toLowerCase()} = How much fuel was bought`,
          ),
          a.fact(
            a.number(price, 3),
            `! Price/${short}|Unit price|Rate = unit_price|fuel_price|price_per_${short.toLowerCase()} = Price for one unit of fuel`,
          ),
        ]),
        ...a.facts`
          ${a.count(9000, 190000)} Odometer|Odo|Mileage = odometer|mileage|vehicle_distance = Odometer reading
          ${a.code("??99 ???|9???999")} Vehicle|Plate|Rego = licence_plate|vehicle_registration = The vehicle's plate`,
      ]),
      ...settlement(a, toCents(volume * price)),
    ]);
  },
};

export const parkingReceipt: Kind = {
  regions: ENGLISH,
  write(a) {
    const days = a.random.pick([0, 1, 3]);
    return receipt(a, "Parking|Car Parks|Garage", [
      facts([
        ...a.facts`${a.id()} ! Ticket|Ticket no.|Receipt = ticket_number|receipt_id = Number of the ticket`,
        ...a.together(
          "In|Entry|Arrived|From",
          "{} {}",
          a.facts`
          ${a.day(-days)} ! Entry date|Date in = entry_date|arrival_date|parked_on = Day of arrival
          ${a.time(6, 11)} ! Entry time|Time in = entry_time|arrival_time|start_time = Time of arrival`,
        ),
        ...a.together(
          "Out|Exit|Left|Until",
          "{} {}",
          a.facts`
          ${a.day()} ! Exit date|Date out = exit_date|departure_date = Day of leaving
          ${a.time(12, 22)} ! Exit time|Time out = exit_time|departure_time|end_time = Time of leaving`,
        ),
        ...a.facts`
          ${a.code("??99 ???|9???999|???-9999")} Plate|LPN|Vehicle|Reg = licence_plate|vehicle_registration|number_plate = The vehicle's plate
          ${a.code("?99|999")} Bay|Space|Stall = space_number|bay = Where the car stood
          ${a.price(20, 60)} Lost ticket fee|Daily maximum`,
      ]),
      ...settlement(a, a.random.int(4, 120) / 2),
    ]);
  },
};

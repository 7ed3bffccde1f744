import { drawBlock, drawLabelsLeft, drawPairs, drawTable, type Labelled } from "./blocks.ts";
import { companyIn, localeFor } from "./locales.ts";
import { type Random, toCents } from "./random.ts";
import { date, list, number, object, reworded, type Sample, text } from "./sample.ts";
import { LEFT, RIGHT, Sheet } from "./sheet.ts";

/** An invoice in one of six languages. `mostLines` of 12 or fewer keeps it to one page. */
export async function invoice(random: Random, mostLines = random.pick([4, 8, 8, 70])): Promise<Sample> {
  const [sheet, locale] = [await Sheet.create(random), localeFor(random)];
  const [seller, buyer] = [companyIn(locale, random), companyIn(locale, random)];
  const [id, order, issued] = [
    random.code("INV-99999|2025-9999|9999999|?99/9999"),
    random.code("PO-9999|4599999"),
    random.day(),
  ];
  const due = random.day(issued);
  const lines = Array.from({ length: random.int(1, mostLines) }, () => {
    const [quantity, price] = [random.pick([1, 1, 2, 3, 5, 12, 40]), random.amount(1, 600)];
    return {
      code: random.code("??-9999"),
      name: random.of(locale.goods),
      quantity,
      price,
      amount: toCents(quantity * price),
    };
  });
  const [net, rate] = [toCents(lines.reduce((sum, { amount }) => sum + amount, 0)), random.pick([7, 19, 21])];
  const tax = toCents((net * rate) / 100);
  const [hasOrder, hasDue] = [random.chance(), random.chance(0.7)];
  const facts: Labelled[] = random.shuffled([
    [random.of(locale.number), id],
    [random.of(locale.date), locale.day(issued)],
    [random.of(locale.customer), random.code("C9999|99999")],
    ...(hasDue ? [[random.of(locale.due), locale.day(due)] as Labelled] : []),
    ...(hasOrder ? [[random.of(locale.order), order] as Labelled] : []),
  ]);

  const title = (x: number, align: "left" | "right") => () =>
    sheet.lines([random.of(locale.title)], x, { bold: true, scale: 1.8, align });
  const drawBuyer =
    (label: string, x = LEFT) =>
    () =>
      drawBlock(sheet, label, [buyer.name, buyer.street, buyer.town], x);
  const layout = random.of("letterhead|letterhead|window|labelled");
  if (layout === "letterhead") {
    const letterhead = () => {
      sheet.lines([seller.name], LEFT, { bold: true, scale: 1.4 });
      sheet.lines([seller.street, seller.town, ...(random.chance() ? [seller.email] : [])]);
    };
    sheet.sideBySide(letterhead, title(RIGHT, "right"));
    sheet.sideBySide(drawBuyer(random.of(locale.to)), () => drawLabelsLeft(sheet, facts, 320, RIGHT));
  } else if (layout === "window") {
    sheet.gap(4);
    sheet.lines([[seller.name, seller.street, seller.town].join(random.of(" · | - |, "))], LEFT, {
      scale: 0.7,
    });
    sheet.gap(0.6);
    sheet.sideBySide(drawBuyer(""));
    sheet.sideBySide(title(LEFT, "left"));
    drawPairs(sheet, facts, 4);
  } else {
    sheet.sideBySide(title(LEFT, "left"));
    drawPairs(sheet, facts, 4);
    sheet.sideBySide(
      () => drawBlock(sheet, random.of(locale.from), [seller.name, seller.street, seller.town]),
      drawBuyer(random.of(locale.to), 320),
    );
  }

  const [code = "", name = "", quantity = "", price = "", amount = ""] = locale.columns.map((labels) =>
    random.of(labels),
  );
  const figure = random.pick([locale.figure, locale.money]);
  const counts = { heading: quantity, cells: lines.map((line) => String(line.quantity)), isFigure: true };
  const names = { heading: name, cells: lines.map((line) => line.name), isWide: true };
  drawTable(sheet, [
    ...(random.chance(0.3)
      ? [{ heading: random.of("#|Pos."), cells: lines.map((_, at) => String(at + 1)) }]
      : []),
    ...(random.chance(0.4) ? [{ heading: code, cells: lines.map((line) => line.code) }] : []),
    ...(random.chance(0.25) ? [counts, names] : [names, counts]),
    { heading: price, cells: lines.map((line) => figure(line.price)), isFigure: true },
    { heading: amount, cells: lines.map((line) => figure(line.amount)), isFigure: true },
  ]);
  const [netLabel = "", taxLabel, totalLabel = ""] = locale.sums.map((labels) => random.of(labels));
  sheet.makeRoom(60);
  drawLabelsLeft(
    sheet,
    [
      [netLabel, locale.money(net)],
      [`${taxLabel} ${random.of(`${rate}%|(${rate} %)`)}`, locale.money(tax)],
      [totalLabel, locale.money(net + tax)],
    ],
    350,
    RIGHT,
  );

  const party = (company: typeof seller, who: string) => ({
    name: text(company.name, `Name of the ${who}`),
    address: text(company.address, `Postal address of the ${who}`),
  });
  const [from, to] = [party(seller, "seller"), party(buyer, "customer")];
  const answer = object({
    "invoice_number|invoice_id|number|document_no": text(id, "The invoice's number"),
    "invoice_date|issue_date|date|issued_on": date(issued, "When the invoice was issued"),
    "due_date|payment_due": date(hasDue ? due : null, "When payment is due"),
    "po_number|purchase_order|order_reference": text(hasOrder ? order : null, "The customer's order number"),
    ...(random.chance()
      ? { "vendor|supplier|seller": object(from), "customer|bill_to|buyer": object(to) }
      : {
          "vendor_name|supplier|issuer": from.name,
          "customer_name|client|billed_to": to.name,
          "billing_address|customer_address": to.address,
        }),
    "currency|currency_code": text(locale.currency, "ISO 4217 code"),
    "subtotal|net_amount|total_before_tax": number(net, "Total before tax"),
    "tax|vat_amount|total_tax": number(tax, "Tax charged"),
    "total|grand_total|gross_amount|invoice_total": number(toCents(net + tax), "Total including tax"),
    "line_items|lines|positions|products": list(
      lines.map((line) =>
        object({
          "description|item|product_name|service": text(line.name, "What was sold"),
          "quantity|qty|count": number(line.quantity, "Number of units"),
          "unit_price|rate|price_each|unit_cost": number(line.price, "Price of one unit"),
          "amount|line_total|extended_price": number(line.amount, "Amount for the line"),
        }),
      ),
    ),
  });
  return { bytes: await sheet.save(), ...reworded(answer, random) };
}

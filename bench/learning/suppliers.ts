import {
  drawBlock,
  drawLabelsLeft,
  drawPairs,
  drawTable,
  type Labelled as Pair,
  type TableColumn,
} from "../../train/generated/blocks.ts";
import { companyIn, localeFor } from "../../train/generated/locales.ts";
import { Random, toCents } from "../../train/generated/random.ts";
import { LEFT, RIGHT, Sheet } from "../../train/generated/sheet.ts";
import { DATE, type Labelled, NUMBER, properties, type SenderKind, TEXT } from "./sender.ts";

/** Labels that mean nothing to `builtin`, or something else. */
const ODD = {
  number: "Our ref|Voucher|Beleg|Folio|Docket|Tracking key",
  date: "Tax point|Raised|Booked|Stichtag|Drawn",
  due: "Settle by|Latest|Valuta|Clear before",
  order: "Your call-off|Auth. code|Requisition|Job",
  project: "Site|Cost object|For|Kostenstelle",
  total: "To remit|Your share|Settlement|Te voldoen",
  columns: [
    "Mark|Key",
    "Particulars|Narrative|What",
    "Shipped|Drawn|Mult.",
    "Your rate|Tariff|Agreed",
    "Ext.|Charged|Sum due",
  ],
};
const PROJECTS = "North depot|Harbour bridge refit|Head office|Line two upgrade|Cold store|East wing roof";

/** The choices that all documents of a template share. */
function templateOf(seed: number) {
  const random = new Random(seed);
  const locale = localeFor(random);
  const label = (usual: string, odd: string) => random.of(random.chance() ? usual : odd);
  return {
    locale,
    number: label(locale.number, ODD.number),
    date: label(locale.date, ODD.date),
    due: random.chance(0.75) ? label(locale.due, ODD.due) : undefined,
    order: random.chance(0.7) ? label(locale.order, ODD.order) : undefined,
    project: random.of(ODD.project),
    columns: locale.columns.map((usual, at) => label(usual, ODD.columns[at] ?? usual)),
    sums: [
      random.of(locale.sums[0] ?? ""),
      random.of(locale.sums[1] ?? ""),
      label(locale.sums[2] ?? "", ODD.total),
    ],
    hasDecoys: random.chance(0.6),
    hasListPrice: random.chance(0.4),
    isNumberInProse: random.chance(0.2),
    sequence: random.shuffled([0, 1, 2, 3, 4, 5, 6]),
    idShape: random.of("INV-99999|2025-9999|9999999|?99/9999"),
    head: random.of("letterhead|letterhead|labelled|footer"),
  };
}

async function invoice(seeds: { template: number; identity: number }, index: number): Promise<Labelled> {
  const template = templateOf(seeds.template);
  const { locale } = template;
  const identity = new Random(seeds.identity);
  const seller = companyIn(locale, identity);
  const taxID = identity.code("DE999999999|GB999999999");
  // A third of the suppliers print a shorter name than the one in the books.
  const printedName = identity.chance(0.33)
    ? seller.name
        .replace(/(?<=\w)[aeiou]/g, "")
        .split(" ")
        .slice(0, 2)
        .join(" ")
    : seller.name;
  const buyer = companyIn(locale, new Random(1));
  const data = new Random(seeds.identity * 1000 + index);
  const [id, issued, project] = [data.code(template.idShape), data.day(), data.of(PROJECTS)];
  const due = data.day(issued);
  const order = template.order && (index < 2 || data.chance(0.7)) ? data.code("PO-9999") : null;
  const lines = Array.from({ length: data.int(1, data.pick([3, 6, 9, 9, 55])) }, () => {
    const [quantity, unit_price] = [data.pick([1, 1, 2, 3, 5, 12, 40]), data.amount(1, 600)];
    return {
      sku: data.code("??-9999"),
      description: data.of(locale.goods),
      quantity,
      unit_price,
      amount: toCents(quantity * unit_price),
    };
  });
  const net = toCents(lines.reduce((sum, { amount }) => sum + amount, 0));
  const [tax, earlier] = [toCents(net * 0.19), data.amount(50, 900)];

  const sheet = await Sheet.create(new Random(seeds.template));
  const { random } = sheet;
  const facts: (Pair | undefined)[] = [
    template.isNumberInProse ? undefined : [template.number, id],
    [template.date, locale.day(issued)],
    template.due ? [template.due, locale.day(due)] : undefined,
    template.order && order ? [template.order, order] : undefined,
    [template.project, project],
    template.hasDecoys ? ["Print date", locale.day(data.day(due))] : undefined,
    template.hasDecoys ? [template.order ? "Reference" : "Order no.", data.code("999999")] : undefined,
  ];
  const pairs = template.sequence.map((at) => facts[at]).filter((pair) => pair !== undefined);
  const own = [printedName, seller.street, seller.town, `VAT ID: ${taxID}`];
  const drawBuyer = (x: number) => () =>
    drawBlock(sheet, random.of(locale.to), [buyer.name, buyer.street, buyer.town], x);
  const title = () =>
    sheet.lines([random.of(locale.title)], RIGHT, { bold: true, scale: 1.8, align: "right" });
  if (template.head === "labelled") {
    sheet.sideBySide(title);
    drawPairs(sheet, pairs, 4);
    sheet.sideBySide(() => drawBlock(sheet, random.of(locale.from), own), drawBuyer(320));
  } else {
    sheet.sideBySide(() => sheet.lines(template.head === "footer" ? [] : own), title);
    sheet.sideBySide(drawBuyer(LEFT), () => drawLabelsLeft(sheet, pairs, 320, RIGHT));
  }
  if (template.isNumberInProse)
    sheet.paragraph(`With your payment please always quote ${id} so that we can match it.`);

  const column = (at: number, cell: (line: (typeof lines)[number]) => string): TableColumn => ({
    heading: template.columns[at] ?? "Price",
    cells: lines.map(cell),
    isWide: at === 1,
    isFigure: at > 1,
  });
  drawTable(sheet, [
    column(0, (line) => line.sku),
    column(1, (line) => line.description),
    ...(template.hasListPrice
      ? [{ ...column(2, (line) => String(line.quantity + data.int(0, 2))), heading: "Ordered" }]
      : []),
    column(2, (line) => String(line.quantity)),
    ...(template.hasListPrice
      ? [{ ...column(3, (line) => locale.figure(line.unit_price * 1.25)), heading: "List" }]
      : []),
    column(3, (line) => locale.figure(line.unit_price)),
    column(4, (line) => locale.figure(line.amount)),
  ]);
  sheet.makeRoom(130);
  const [netLabel = "", taxLabel = "", totalLabel = ""] = template.sums;
  const sums: Pair[] = [
    [netLabel, locale.money(net)],
    [`${taxLabel} 19%`, locale.money(tax)],
    [totalLabel, locale.money(net + tax)],
  ];
  if (template.hasDecoys)
    sums.push(
      ["Brought forward", locale.money(earlier)],
      ["Total payable", locale.money(net + tax + earlier)],
    );
  drawLabelsLeft(sheet, sums, 350, RIGHT);
  sheet.gap(2);
  if (template.head === "footer")
    sheet.lines([own.slice(0, 3).join(" · "), own[3] ?? ""], LEFT, { scale: 0.85 });

  const expected = {
    vendor_name: seller.name,
    vendor_address: seller.address,
    invoice_number: id,
    invoice_date: issued,
    due_date: template.due ? due : null,
    po_number: order,
    project,
    tax,
    total: toCents(net + tax),
    line_items: lines,
  };
  return { bytes: await sheet.save(), expected };
}

/** Invoices with house labels, decoy dates, totals and columns, lines that come and go, and one page or several. */
export const suppliers: SenderKind = {
  schema: properties({
    vendor_name: TEXT,
    vendor_address: TEXT,
    invoice_number: TEXT,
    invoice_date: DATE,
    due_date: DATE,
    po_number: TEXT,
    project: TEXT,
    tax: NUMBER,
    total: NUMBER,
    line_items: {
      type: "array",
      items: properties({
        sku: TEXT,
        description: TEXT,
        quantity: NUMBER,
        unit_price: NUMBER,
        amount: NUMBER,
      }),
    },
  }),
  sender: (seeds) => (index) => invoice(seeds, index),
};

import {
  drawBlock,
  drawLabelsLeft,
  drawPairs,
  drawTable,
  type Labelled,
  type TableColumn,
} from "./blocks.ts";
import { companyIn, type Locale, localeFor, personName } from "./locales.ts";
import type { Random } from "./random.ts";
import { list, number, object, reworded, type Sample, text } from "./sample.ts";
import { LEFT, RIGHT, Sheet } from "./sheet.ts";

const GOODS =
  "organic gala apples, 88 ct|Hass avocados, 48s|baby spinach|Roma tomatoes 25 lb|yellow onions, jumbo|strawberries, 8x1 lb flat|Whole milk 1 gal|2x4 studs, 8 ft, kiln dried|Nitrile gloves, large (100 pack)|sourdough loaves, sliced|Copper pipe 3/4 in type L|heirloom carrots with tops, mixed colours, washed and trimmed for service";
const WISHES = "no substitutions|ripe please|any brand is fine|must be firm";
const NOTES =
  "Leave at dock 4, call on arrival.|Use the rear entrance on Pine Street. Receiving closes at noon, so please make sure that the driver arrives well before then.|No deliveries before 7 am.";

interface Line {
  description: string;
  quantity: number;
  unit: string;
  note: string | null;
}

function drawOrderTable(sheet: Sheet, lines: Line[], locale: Locale): void {
  const { random } = sheet;
  const column = (headings: string, cell: (line: Line) => string, more = {}): TableColumn => ({
    heading: random.of(headings),
    cells: lines.map(cell),
    ...more,
  });
  const quantity = "Qty|Quantity|Qty ordered|Order qty|Amount|Ordered";
  const counts = random.chance(0.35)
    ? [column(quantity, (line) => `${line.quantity} ${line.unit}`)]
    : [
        column(quantity, (line) => String(line.quantity), { isFigure: true }),
        column("Unit|UOM|U/M|Pack|Unit of measure", (line) => line.unit),
      ];
  const groups = [
    counts,
    [
      column(
        "Description|Item|Product|Item description|Product requested|Goods",
        (line) => line.description,
        { isWide: true },
      ),
    ],
    random.chance(0.3) ? [column("Item #|Our code|Part no.", () => random.code("99999"))] : [],
  ];
  drawTable(sheet, [
    ...(random.chance(0.3)
      ? [{ heading: random.of("#|Line|No."), cells: lines.map((_, at) => String(at + 1)) }]
      : []),
    ...random.shuffled(groups).flat(),
    ...(random.chance(0.25)
      ? [column("Unit price|Est. cost", () => locale.money(random.amount(3, 60)), { isFigure: true })]
      : []),
    ...(lines.some(({ note }) => note) ? [column("Notes|Comments|Remarks", (line) => line.note ?? "")] : []),
  ]);
}

function drawOrderList(sheet: Sheet, lines: Line[]): void {
  const { random } = sheet;
  const [bullet, shape, aside] = [
    random.of("- |• |N. |N) |* |"),
    random.of("Q U D|Q U D|Q U of D|D - Q U|Q x U D|D: Q U"),
    random.of(" (W)| - W"),
  ];
  lines.forEach(({ description, quantity, unit, note }, at) => {
    const parts: Record<string, string> = {
      Q: String(quantity),
      U: unit,
      D: description,
      W: note ?? "",
      N: String(at + 1),
    };
    const [first = "", ...rest] = sheet.wrapped(
      (bullet + shape + (note ? aside : "")).replace(/[QUDWN]/g, (mark) => parts[mark] ?? ""),
      330,
    );
    sheet.lines([first], LEFT + 10);
    sheet.lines(rest, LEFT + 24);
  });
  sheet.gap();
}

/** A buyer's order as a form, a letter or a printed email. */
export async function order(random: Random): Promise<Sample> {
  const [sheet, locale] = [await Sheet.create(random), localeFor(random, "en-US")];
  const [buyer, seller] = [
    companyIn(locale, random, "Market|Co-op|Bistro|Builders|Table|Corner"),
    companyIn(locale, random, "Produce|Wholesale"),
  ];
  const [id, account, placed, person] = [
    random.code("99999|PO-99999|??-2026-999"),
    random.code("????-999|999999"),
    random.day(),
    personName(random),
  ];
  const [wanted, notes, hasWishes] = [
    random.day(placed),
    random.chance(0.7) ? random.of(NOTES) : null,
    random.chance(0.4),
  ];
  const lines = random
    .shuffled(GOODS.split("|"))
    .slice(0, random.int(1, 7))
    .map((description) => ({
      description,
      quantity: random.int(2, 40),
      unit: random.of("cases|case|lb|flats|boxes|each|dozen|bags"),
      note: hasWishes && random.chance(0.4) ? random.of(WISHES) : null,
    }));
  const facts: Labelled[] = [
    [random.of("PO Number|PO #|Order No.|Order #|Purchase Order|Our reference"), id],
    [random.of("Order date|Date|PO date|Placed"), locale.day(placed)],
    [
      random.of("Delivery date|Requested delivery|Deliver by|Need by|Required on|Wanted for"),
      locale.day(wanted),
    ],
    [random.of("Account|Account #|Customer no.|Acct No|Our account with you"), account],
  ];
  const shipTo = random.of("Ship to|Deliver to|Delivery address|Delivery location");
  const drawLines = () =>
    random.chance(0.6) ? drawOrderTable(sheet, lines, locale) : drawOrderList(sheet, lines);
  const drawNotes = () => {
    const label = random.of("Notes|Special instructions|Comments|Delivery instructions");
    if (notes && random.chance()) sheet.paragraph(`${label}: ${notes}`);
    else if (notes) sheet.sideBySide(() => drawBlock(sheet, label, sheet.wrapped(notes, RIGHT - LEFT)));
  };

  const layout = random.of("letterhead|form|letter|email");
  if (layout === "letterhead") {
    const letterhead = () => {
      sheet.lines([buyer.name], LEFT, { bold: true, scale: 1.5 });
      sheet.lines([random.code("PO Box 999"), buyer.town, buyer.email]);
    };
    sheet.sideBySide(letterhead, () =>
      sheet.lines(["PURCHASE ORDER"], RIGHT, { bold: true, scale: 1.5, align: "right" }),
    );
    drawPairs(sheet, facts, 4);
    sheet.sideBySide(
      () =>
        drawBlock(sheet, random.of("Vendor|Supplier|To"), [
          seller.name,
          seller.street,
          seller.town,
          seller.email,
        ]),
      () => drawBlock(sheet, shipTo, [buyer.name, buyer.street, buyer.town], 320),
    );
  } else if (layout === "form") {
    sheet.lines([random.of(`Order Request|ORDER FORM|${seller.name} order form`), ""], LEFT, {
      bold: true,
      scale: 1.4,
    });
    const about: Labelled[] = [
      [random.of("Buyer|Customer|Company|Ordered by|Business name"), buyer.name],
      [random.of("Contact|Email|Contact email"), buyer.email],
      [shipTo, [buyer.street, buyer.town]],
    ];
    drawPairs(sheet, random.shuffled([...facts, ...about]));
  } else {
    const opening: Labelled[] = [
      ["From", `${person} <${buyer.email}>`],
      ["To", seller.email],
      ["Date", locale.day(placed)],
      ["Subject", random.of(`Order ${id}|PO #${id} for next week`)],
    ];
    if (layout === "email") drawLabelsLeft(sheet, opening);
    else
      sheet.lines([
        buyer.name,
        `${buyer.email} | ${buyer.phone}`,
        "",
        locale.day(placed),
        "",
        seller.name,
        seller.street,
        seller.town,
        "",
        `Re: Purchase order ${id}`,
      ]);
    sheet.lines(["", random.of("Hi team,|Dear Sir or Madam,|Good morning,"), ""]);
    const day = locale.day(wanted);
    sheet.paragraph(
      random.of(
        `Please deliver the following on ${day} to ${buyer.address}. Our account number is ${account}.|We need these items by ${day}, charged to account ${account}. Please ship to ${buyer.address}.`,
      ),
    );
  }
  drawLines();
  drawNotes();
  if (layout === "email" || layout === "letter")
    sheet.lines([random.of("Thanks,|Kind regards,|Sincerely,"), person, buyer.name]);

  const answer = object({
    order_number: text(id, "The buyer's PO number"),
    order_date: text(placed, "Date the order was placed (YYYY-MM-DD)"),
    requested_delivery_date: text(wanted, "Date the buyer wants delivery (YYYY-MM-DD)"),
    buyer: object({
      name: text(buyer.name, "The buyer's company"),
      account_number: text(account),
      contact: text(buyer.email, "Email or phone"),
    }),
    delivery_address: text(buyer.address, "On one line"),
    line_items: list(
      lines.map((line) =>
        object({
          description: text(line.description, "As the buyer wrote it"),
          quantity: number(line.quantity),
          unit: text(line.unit),
          notes: text(line.note),
        }),
      ),
    ),
    notes: text(notes, "Notes on the whole order"),
  });
  return { bytes: await sheet.save(), ...reworded(answer, random) };
}

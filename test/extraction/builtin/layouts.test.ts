import { PDFDocument } from "pdf-lib";
import { describe, expect, it } from "vitest";
import { contentOf, propose } from "../../support/builtin-reading.ts";

const ITEMS = [{ description: "string", quantity: "number", price: "number", amount: "number" }];

describe("sums", () => {
  it.each([
    ["a former price beside it", "Total    $25.00    Was $30.00", { total: 25 }],
    ["a former price under it", "Total $25.00\nWas $30.00", { total: 25 }],
    [
      "the rest of a message",
      "Invoice HV-209, total $34.56 is ready. Reply STOP to opt out of these",
      { total: 34.56 },
    ],
    ["terms of payment", "Terms: 2% 10 Net 30\n\nMerchandise    350.00", { subtotal: 350 }],
    ["a registration number", "HST (13%) #81234 5678     251.55", { tax: 251.55 }],
    ["a currency set with the label", "Total : RM          4.70", { total: 4.7 }],
    ["rounding", "Grand Total    87.08\nRounding        0.02\nNet Total      87.10", { total: 87.1 }],
    [
      "a row for each tax rate",
      "Netto     MwSt     Endbetrag\n100,00    19,00       119,00\n200,00    14,00       214,00\n300,00    33,00       333,00",
      { total: 333 },
    ],
    [
      "a column for the year to date",
      "Item         Current       YTD\nNet pay     1,908.82  9,278.47",
      { netPay: 1908.82 },
    ],
  ])("are not misled by %s", async (_, text, expected) => {
    const shape = Object.fromEntries(Object.keys(expected).map((name) => [name, "number"]));
    expect(await contentOf(text, shape)).toEqual(expected);
  });

  it("leave the tax out when only its parts are printed", async () => {
    const text = "Subtotal    300.00\nVAT 19%      19.00\nVAT 7%       14.00\nTotal       333.00";
    expect(await contentOf(text, { tax: "number", total: "number" })).toEqual({ total: 333 });
  });

  it("are found under the columns that add up to them", async () => {
    const text = `Description    Ctns    N.W. (kg)    G.W. (kg)
Desk lamp        50       420.00       495.00
Floor lamp       30       360.00       408.00
Total            80       780.00       903.00`;
    const shape = { totalCartons: "integer", totalNetKg: "number", totalGrossKg: "number" };
    expect(await contentOf(text, shape)).toEqual({ totalCartons: 80, totalNetKg: 780, totalGrossKg: 903 });
  });
});

describe("labels", () => {
  it.each([
    [
      "Zahlbar ohne Abzug bis zum 21.02.2025. Bei Zahlung bis 25.01.2025 2 % Skonto.",
      "dueDate",
      "2025-02-21",
    ],
    ["Please pay £104.58\nby 19 October 2025", "dueDate", "2025-10-19"],
    ["Statement\n\n1 March to 31 March 2025", "periodStart", "2025-03-01"],
    ["VAT registration number GB 284 5521 09", "vatId", "GB 284 5521 09"],
    ["Steuernummer: 06412/33019\nUSt-IdNr.: DE298374651", "vatId", "DE298374651"],
    ["Postcode: FK8 2LP", "zip", "FK8 2LP"],
    ["Home phone: 608-555-0171\nCell phone: 608-555-0192", "mobile", "608-555-0192"],
    ["Delivery note\nOur order: SO-908\nYour ref: AC/221\nAccount: ASH01", "customerOrderNo", "AC/221"],
    ["Freight charges are PREPAID unless marked.", "freightTerms", "PREPAID"],
    ["Fakturanr: 20417", "invoiceNumber", "20417"],
  ])("read %j", async (text, name, value) => {
    expect(await contentOf(text, { [name]: "string" })).toEqual({ [name]: value });
  });

  it("are told from values by their numbers", async () => {
    const text = "1. Last name (family name)     2. Employer\nNavarro                        County Library";
    expect(await contentOf(text, { lastName: "string", employer: "string" })).toEqual({
      lastName: "Navarro",
      employer: "County Library",
    });
  });

  it("are told from values by their smaller type", async () => {
    const pdf = await PDFDocument.create();
    const page = pdf.addPage([595, 842]);
    page.drawText("Notify party", { x: 40, y: 700, size: 7 });
    page.drawText("Pre-carriage by", { x: 200, y: 700, size: 7 });
    page.drawText("Elbe Brokers", { x: 40, y: 688, size: 10 });
    expect(await contentOf(await pdf.save(), { notifyParty: "string" }, { name: "a.pdf" })).toEqual({
      notifyParty: "Elbe Brokers",
    });
  });
});

describe("parties", () => {
  it.each([
    [
      "a logo",
      "CONTOUR\n\nContour Roasters LLC\n8 Kiln St, Portland OR 97209\n\nInvoice 871",
      "Contour Roasters LLC",
    ],
    ["a town", "WESTLAND PARTS          INVOICE\n2200 HWY 9    ENID OK 73701", "WESTLAND PARTS"],
    ["a street", "Invoice 12\n\nFrom\nWestfield Tutors\nSchool Lane\nDerby DE1 3AH", "Westfield Tutors"],
  ])("are not named after %s", async (_, text, vendor) => {
    expect(await contentOf(text, { vendor: "string" })).toEqual({ vendor });
  });

  it("come from an attached invoice, not from whoever sent it", async () => {
    const email = `From: Billing Services <a@mailer.example>
Subject: Your invoice
Content-Type: multipart/mixed; boundary=b

--b

See attached.
--b
Content-Type: text/plain
Content-Disposition: attachment; filename=invoice.txt

Kestrel Tools
4 Mill Road
Leeds LS1 4AB

Invoice no: 4471
Total: 20.00
--b--`;
    expect(await contentOf(email, { vendor: "string" }, { name: "a.eml" })).toEqual({
      vendor: "Kestrel Tools",
    });
  });
});

describe("rows", () => {
  it("take the first of two amounts as the price when it multiplies out", async () => {
    const text =
      "Aantal   Omschrijving   Bedrag   Totaal\n5        Taartdozen      22,00   110,00\n2        Broodzakken     14,50    29,00";
    const { items } = await contentOf(text, { items: ITEMS });
    expect(items[0]).toEqual({ description: "Taartdozen", quantity: 5, price: 22, amount: 110 });
  });

  it.each(["item_amount", "netAmount", "gross_amount"])("give their amount to %s", async (name) => {
    const text = "Description    Amount\nWalnut oil     114.00\nWalnuts         36.00";
    const { items } = await contentOf(text, { items: [{ description: "string", [name]: "number" }] });
    expect(items[1]).toEqual({ description: "Walnuts", [name]: 36 });
  });

  it("include shipping that is billed as an item", async () => {
    const text = `Description    Qty   Unit    Price   Amount
Walnut oil      12   case     9.50   114.00
Walnuts          2   kg      18.00    36.00
Shipping         1           12.00    12.00`;
    expect((await contentOf(text, { items: ITEMS })).items.map(({ amount }) => amount)).toEqual([
      114, 36, 12,
    ]);
  });

  it.each([
    [
      "payments",
      "Invoice\n\nDate          Description     Charges    Credits\n2025-09-14    Room             219.00\n2025-09-14    Parking           55.00\n2025-09-15    Card ending 42              274.00",
      ["Room", "Parking"],
    ],
    [
      "goods that were not ordered",
      "Order form\n\nProduct     Unit    Price    Order\nApples      case    42.00\nAvocados    case    38.50        7\nRomaine     case    22.50        2",
      ["Avocados", "Romaine"],
    ],
  ])("leave out %s", async (_, text, names) => {
    const { items } = await contentOf(text, { items: ITEMS });
    expect(items.map(({ description }) => description)).toEqual(names);
  });

  it("of a statement share the date above them", async () => {
    const text = `Date          Description     Paid out     Balance
2025-03-03    Water              42.00      958.00
              Grocer             18.00      940.00
2025-03-28    Rent              800.00      140.00`;
    const { rows } = await contentOf(text, {
      rows: [{ date: "date", description: "string", debit: "number" }],
    });
    expect(rows[1]).toEqual({ date: "2025-03-03", description: "Grocer", debit: 18 });
  });

  it("of a statement take their sign from the title over them", async () => {
    const part = (title, amount) =>
      `${title}\n\nDate          Description      Amount\n2025-05-05    Transfer         ${amount}\n2025-05-06    Cheque           ${amount}\n\n\n`;
    const amount = { type: "number", description: "Negative for withdrawals" };
    const { rows } = await contentOf(part("Deposits", "100.00") + part("Withdrawals", "250.00"), {
      rows: [{ date: "date", description: "string", amount }],
    });
    expect(rows.map((row) => row.amount)).toEqual([100, 100, -250, -250]);
  });

  it("of a CSV may give dates as a spreadsheet's serial numbers", async () => {
    const shape = { rows: [{ date: "date", amount: "number" }] };
    expect(await contentOf("date,amount\n45292,5\n45300,45300", shape, { name: "a.csv" })).toEqual({
      rows: [
        { date: "2024-01-01", amount: 5 },
        { date: "2024-01-09", amount: 45300 },
      ],
    });
  });
});

it.each([
  ["a former price for an item", "a.txt", "Total $25.00\nWas $30.00", { items: ITEMS }],
  [
    "a message's date for an invoice's",
    "a.eml",
    "From: a@b.example\nDate: Mon, 3 Mar 2025 10:00:00 +0000\nSubject: Lunch\n\nSee you there.",
    { invoiceDate: "date" },
  ],
  [
    "a table's cells for a party",
    "a.html",
    "<h1>Purchase order</h1><p>PO number: 5512</p><table><tr><th>SKU<th>Description<th>Qty<tr><td>A1<td>Bolts<td>4<tr><td>B2<td>Nuts<td>9</table>",
    { customerName: "string" },
  ],
])("does not take %s", async (_, name, text, shape) => {
  expect(await contentOf(text, shape, { name })).toEqual({});
});

it("warns of a line that it read only in part", async () => {
  const codesFor = async (words) =>
    (await propose(`Notes: ${"word ".repeat(words)}`, { notes: "string" })).warnings.map(({ code }) => code);
  expect(await codesFor(1200)).toEqual(["line_too_long"]);
  expect(await codesFor(700)).toEqual([]);
});

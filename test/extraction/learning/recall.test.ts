import { describe, expect, it } from "vitest";
import { extract } from "../../../shared/extraction/extract/extract.ts";
import { BILL_SCHEMA, bill, HARBOR, KESTREL, taught } from "../../support/learning.ts";
import { textFile, toolkitFor } from "../../support/model-toolkit.ts";

const untaught = ({ file }, outputSchema: object = BILL_SCHEMA) =>
  extract({ file, outputSchema }, toolkitFor());
const text = { type: "string" };
const schemaOf = (properties) => ({ type: "object", properties });
const note = (content: string, correction?) => ({ file: textFile(content), correction });

describe("after two corrected bills", async () => {
  const read = await taught(BILL_SCHEMA, [await bill(1), await bill(2)]);

  it.each([1, 4, 40])("reads the sender's next bill, of %i lines", async (lines) => {
    const next = await bill(7, { lines });
    const before = (await untaught(next)).transformedContent;
    for (const field of ["invoice_number", "total", "line_items"])
      expect(before[field]).not.toEqual(next.truth[field]);
    expect(before.po_number).toBe("880007");
    expect((await read(next)).transformedContent).toEqual(next.truth);
  });

  it("proves what it reads, and trusts the sender's own label", async () => {
    const { fieldEvidence, fieldConfidences } = await read(await bill(7));
    expect(fieldEvidence["/invoice_number"]).toMatchObject({ status: "verified", snippet: "Docket: D-5249" });
    expect(fieldConfidences["/invoice_number"]).toBeGreaterThan(0.9);
  });

  it("leaves another sender with the same template as it was", async () => {
    const other = await bill(7, { sender: KESTREL });
    expect(await read(other)).toEqual(await untaught(other));
  });
});

it("keeps apart two senders who mean different things by one template", async () => {
  const asPrinted = async (n) => {
    const document = await bill(n, { sender: KESTREL });
    return { ...document, correction: (await untaught(document)).transformedContent };
  };
  const read = await taught(BILL_SCHEMA, [
    await bill(1),
    await asPrinted(2),
    await bill(3),
    await asPrinted(4),
  ]);
  expect((await read(await bill(8))).transformedContent.invoice_number).toBe("D-5256");
  expect((await read(await asPrinted(8))).transformedContent.invoice_number).toBe("R-7204");
});

it("rewords a name, citing the printed words without calling it verified", async () => {
  const sender = { ...HARBOR, printed: "Amzn Mktp", name: "Amazon Web Services" };
  const read = await taught(BILL_SCHEMA, [await bill(1, { sender })]);
  const { transformedContent, fieldEvidence } = await read(await bill(5, { sender }));
  expect(transformedContent.vendor_name).toBe("Amazon Web Services");
  expect(fieldEvidence["/vendor_name"]).toMatchObject({ status: "inferred", snippet: "Amzn Mktp", page: 1 });
  expect((await read(await bill(5))).transformedContent.vendor_name).toBe(HARBOR.printed);
});

it("rewords a statement's rows whatever reference follows the name", async () => {
  const schema = schemaOf({
    rows: { type: "array", items: schemaOf({ merchant: text, amount: { type: "number" } }) },
  });
  const csv = (rows: string) => ({ file: textFile(`merchant,amount\n${rows}`, "card.csv") });
  const rows = [
    { merchant: "Amazon Web Services", amount: 12.5 },
    { merchant: "Corner Bakery", amount: 4 },
  ];
  const read = await taught(schema, [
    { ...csv("Amzn Mktp 88213,12.50\nCorner Bakery,4.00"), correction: { rows } },
  ]);
  const { transformedContent, fieldEvidence } = await read(csv("City Parking,3.00\nAmzn Mktp 10457,99.10"));
  expect(transformedContent.rows).toEqual([
    { merchant: "City Parking", amount: 3 },
    { merchant: "Amazon Web Services", amount: 99.1 },
  ]);
  expect(fieldEvidence["/rows/1/merchant"]).toMatchObject({
    status: "inferred",
    snippet: expect.stringContaining("Amzn Mktp 10457"),
  });
});

it("remembers an unprinted category with a doubt, and never an unprinted number or date", async () => {
  const extra = {
    category: { enum: ["stationery", "travel"] },
    account: text,
    fee: { type: "number" },
    paid_on: { ...text, format: "date" },
  };
  const schema = schemaOf({ vendor_name: text, ...extra });
  const correction = {
    vendor_name: HARBOR.printed,
    category: "stationery",
    account: "GL 6100",
    fee: 77.7,
    paid_on: "2026-05-05",
  };
  const read = await taught(schema, [
    { ...(await bill(1)), correction },
    { ...(await bill(2)), correction },
  ]);
  const { transformedContent, fieldEvidence } = await read(await bill(3));
  expect(transformedContent).toEqual({ vendor_name: HARBOR.printed, category: "stationery" });
  expect(fieldEvidence["/category"]).toMatchObject({
    status: "inferred",
    doubts: [expect.stringContaining("Not printed")],
  });
  expect((await read(await bill(3, { sender: KESTREL }))).transformedContent.category).toBeUndefined();
});

it("learns a sender's order of day and month", async () => {
  const corrected = await bill(1, { date: "03/04/2026" });
  const read = await taught(BILL_SCHEMA, [{ ...corrected, correction: { invoice_date: "2026-04-03" } }]);
  const next = await bill(2, { date: "05/06/2026" });
  expect((await untaught(next)).transformedContent.invoice_date).toBe("2026-05-06");
  const { transformedContent, warnings } = await read(next);
  expect(transformedContent.invoice_date).toBe("2026-06-05");
  expect(warnings.map(({ code }) => code)).not.toContain("ambiguous_date");
});

it("finds values in running text, and leaves a field out where its line is missing", async () => {
  const schema = schemaOf({ ticket: text, site: text, bay: text });
  const mail = (name, ticket, site, bay?) =>
    note(
      `Norwick Lift Service\n\nDear ${name},\nwe have logged this as ${ticket} and will attend at ${site} before noon.\n${bay ? `Slot: ${bay}\n` : ""}Crew: Blue team\n`,
      { ticket, site, bay },
    );
  const read = await taught(schema, [
    mail("Dana", "T-1001", "Cold store", "B4"),
    mail("Luis Reyes", "T-1877", "East wing roof", "C12"),
  ]);
  expect((await read(mail("Mei", "T-2950", "Head office car park", "A1"))).transformedContent).toEqual({
    ticket: "T-2950",
    site: "Head office car park",
    bay: "A1",
  });
  expect((await read(mail("Tom", "T-3004", "Depot"))).transformedContent).toEqual({
    ticket: "T-3004",
    site: "Depot",
  });
});

it("learns where a yes or no is printed", async () => {
  const slip = (rush: boolean) =>
    note(`Norwick Lift Service\nKX: ${rush ? "Yes" : "No"}\nZQ: No\n`, { rush });
  const read = await taught(schemaOf({ rush: { type: "boolean" } }), [slip(true), slip(false)]);
  for (const rush of [true, false]) expect((await read(slip(rush))).transformedContent).toEqual({ rush });
});

it("takes a field named __proto__ like any other", async () => {
  const schema = JSON.parse('{"type":"object","properties":{"__proto__":{"type":"string"}}}');
  const slip = (code) =>
    note(`Norwick Lift Service\nDocket: ${code}\n`, JSON.parse(`{"__proto__":"${code}"}`));
  const read = await taught(schema, [slip("A-100"), slip("A-200")]);
  expect(JSON.stringify((await read(slip("A-300"))).transformedContent)).toBe('{"__proto__":"A-300"}');
});

describe("on scans", async () => {
  const sharp = (await import("sharp")).default;
  const bytes = await sharp({ create: { width: 400, height: 400, channels: 3, background: "white" } })
    .png()
    .toBuffer();
  let page: string[] = [];
  const recognise = async ({ width, height }) => {
    const words = page.flatMap((line, row) =>
      [...line.matchAll(/\S+/g)].map(({ 0: text, index }) => ({
        text,
        confidence: 0.97,
        box: [10 + 8 * index, 10 + 20 * row, 10 + 8 * (index + text.length), 24 + 20 * row],
      })),
    );
    return { width, height, rotation: 0, words };
  };
  const scan = (lines: string[], correction?) => ({
    correction,
    get file() {
      page = lines;
      return { bytes };
    },
  });
  const shop = { company: "Vervano Market", address: "38 West Mill Road, Portland 97209" };
  const receipt = ({ name = shop.company, street = "38 West Mill Road", label = "Your share", total }) =>
    scan(
      [
        name,
        street,
        "Portland 97209",
        "Tel 238-555-0141",
        "Total            90.00",
        `${label}       ${total}`,
        "Thank you",
      ],
      { ...shop, total: Number(total) },
    );
  const schema = schemaOf({ company: text, address: text, total: { type: "number" } });
  const read = await taught(schema, [receipt({ total: "41.20" }), receipt({ total: "17.85" })], {
    ...toolkitFor(),
    ocr: { recognise },
  });

  it("sees through misread names and labels, and says what the scan reads", async () => {
    const { transformedContent, fieldEvidence } = await read(
      receipt({ name: "Vervano Markot", street: "36 West Mi11 Road", label: "Yaur share", total: "63.05" }),
    );
    expect(transformedContent).toEqual({ ...shop, total: 63.05 });
    expect(fieldEvidence["/company"].status).toBe("approximate");
    expect(fieldEvidence["/address"]).toMatchObject({
      status: "inferred",
      doubts: [expect.stringContaining("36 West")],
    });
    expect(fieldEvidence["/address"].confidence).toBeLessThan(0.8);
  });

  it("does not take an amount that lost its decimal point", async () => {
    expect((await read(receipt({ total: "6305" }))).transformedContent.total).not.toBe(6305);
  });
});

it("does not warn of a value that the sender's corrections say is absent", async () => {
  const schema = schemaOf({ vendor_name: text, po_number: text });
  const corrected = async (n) => ({
    ...(await bill(n)),
    correction: { vendor_name: HARBOR.printed, po_number: null },
  });
  const { transformedContent, warnings } = await (
    await taught(schema, [await corrected(1), await corrected(2)])
  )(await bill(3));
  expect(transformedContent).toEqual({ vendor_name: HARBOR.printed });
  expect(warnings).toEqual([]);
});

import { describe, expect, it } from "vitest";
import { createBuiltinModel } from "../../shared/extraction/builtin/builtin-model.ts";
import { extract } from "../../shared/extraction/extract/extract.ts";
import { findNumbers } from "../../shared/reading/values/numbers.ts";
import { noEmbedder, schemaOf } from "../support/builtin-reading.ts";
import { buildPdf, placeRows } from "../support/pdf-builder.ts";

const INVOICE = {
  invoice_number: "string",
  invoice_date: "date",
  total: "number",
  items: [{ sku: "string", description: "string", quantity: "number", amount: "number" }],
};

async function extracted(content, { name = "a.txt", shape = INVOICE as object } = {}) {
  const { transformedContent, fieldEvidence, warnings } = await extract(
    { file: { bytes: Buffer.from(content), name }, outputSchema: schemaOf(shape) },
    { model: createBuiltinModel(noEmbedder) },
  );
  for (const evidence of Object.values(fieldEvidence)) expect(evidence.status).toBe("verified");
  return { ...transformedContent, evidence: fieldEvidence, warnings: warnings.map(({ code }) => code) };
}

describe("an export", () => {
  const table = "SKU,Description,Quantity,Amount\nA1,Shelf,4,50.00\nB2,Hinge,2,7.50\n";

  it.each(["a.txt", "a.xls"])("named %s keeps the labels around its table", async (name) => {
    const result = await extracted(`Invoice number,HV-209\n\n${table}\nTotal,57.50\n`, { name });
    expect(result).toMatchObject({ invoice_number: "HV-209", total: 57.5, items: { length: 2 } });
  });

  it("keeps leading zeros that a quoted formula guards", async () => {
    const { items } = await extracted(table.replace("A1", '"=""007"""'), { name: "a.csv" });
    expect(items[0].sku).toBe("007");
  });

  it("that a cut-off email carries has a warning", async () => {
    const head = 'From: a@example.com\nMIME-Version: 1.0\nContent-Type: multipart/mixed;\n boundary="b"\n\n';
    const whole = `${head}--b\nContent-Type: text/csv\n\n${table}\n--b--\n`;
    expect((await extracted(whole)).warnings).toEqual([]);
    expect((await extracted(whole.slice(0, whole.indexOf("B2")))).warnings).toEqual(["email_cut_off"]);
  });
});

it("leaves Markdown's bold marks out of a value and its offsets", async () => {
  const text = "**Invoice number:** **HV-209**\n";
  const { invoice_number, evidence } = await extracted(text);
  const { start, end } = evidence["/invoice_number"];
  expect([invoice_number, text.slice(start, end)]).toEqual(["HV-209", "HV-209"]);
});

it.each([
  ["1  234,56", 1234.56],
  ["€ 1.234,-", 1234],
  ["$1.2 million", 1_200_000],
  ["2,5 Mio. €", 2_500_000],
  ["$15k", 15_000],
  ["USD 5M", 5_000_000],
  ["EUR 3bn", 3_000_000_000],
  ["2,5m EUR", 2_500_000],
  ["50k €", 50_000],
  ["3.5万元", 35_000],
  ["1.25E+03", 1250],
])("reads and proves the total %s", async (printed, total) => {
  expect(await extracted(`Total: ${printed}\n`)).toMatchObject({ total, warnings: [] });
});

it("reads metres before a price as metres", () => {
  expect(findNumbers("Cable 5m EUR 30.00, hose 2m € 8").map(({ value }) => value)).toEqual([5, 30, 2, 8]);
});

it("says when a time's zone is assumed", async () => {
  const shape = { pickup_time: { type: "string", format: "date-time" } };
  const doubtsOf = async (time) =>
    (await extracted(`Pickup time: 18 March 2024 ${time}`, { shape })).evidence["/pickup_time"].doubts;
  expect(await doubtsOf("14:30")).toEqual([expect.stringContaining("zone is assumed")]);
  expect(await doubtsOf("14:30 UTC")).toBeUndefined();
});

describe("at a page break", () => {
  const columns = [60, 120, { x: 400, align: "right" }, { x: 500, align: "right" }];
  const header = ["SKU", "Description", "Quantity", "Amount"];
  const opening = "Oak shelf board with rounded edges";
  const row = (sku, description = `${opening}\nand two brackets`) => [sku, description, "2", "10.00"];
  async function descriptions(last, overleaf) {
    const first = placeRows([header, row("A1"), row("A2"), row("A3", last)], { columns, y: 650 });
    const second = placeRows([...overleaf, row("A4"), row("A5")], { columns, y: 60 });
    const pdf = await buildPdf([[...first, { text: "Page 1 of 2", x: 60, y: 770 }], second]);
    return (await extracted(pdf)).items.map(({ description }) => description);
  }
  const usual = `${opening} and two brackets`;

  it.each([[[header]], [[]]])("a wrapped cell is rejoined (headings: %j)", async (headings) => {
    expect(await descriptions(opening, [...headings, ["", "finished in oil\nand wax"]])).toEqual([
      usual,
      usual,
      `${opening} finished in oil and wax`,
      usual,
      usual,
    ]);
  });

  it("a title over the next rows is not", async () => {
    expect((await descriptions("Hinge", [header, ["", "Hardware"]]))[2]).toBe("Hinge");
  });
});

it("keeps the totals of two columns apart", async () => {
  const columns = [60, { x: 300, align: "right" }, { x: 335, align: "right" }];
  const rows = [
    ["Description", "Qty", "Sum"],
    ["Desk lamp", "600", "420.00"],
    ["Floor lamp", "120", "360.00"],
    ["Total", "720", "780.00"],
  ];
  expect(await extracted(await buildPdf([placeRows(rows, { columns, y: 100 })]))).toMatchObject({
    total: 780,
  });
});

it.each([
  ["Invoice date: 45369", ["date_unreadable"]],
  ["Invoice date: 31/02/2024", ["date_unreadable"]],
  ["Invoice date: pending", []],
])("does not lose a date silently: %s", async (line, warnings) => {
  expect(await extracted(`${line}\nTotal: 12.00\n`)).toMatchObject({ total: 12, warnings });
});

it.each([
  ["HV-210", ["several_documents"]],
  ["HV-209", []],
])("tells a second invoice from a second page: %s", async (second, warnings) => {
  const pages = ["HV-209", second].map((number) => [{ text: `Invoice number: ${number}`, x: 60, y: 60 }]);
  expect(await extracted(await buildPdf(pages))).toMatchObject({ warnings });
});

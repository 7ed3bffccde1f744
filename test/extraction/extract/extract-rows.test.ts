import * as XLSX from "@e965/xlsx";
import { describe, expect, onTestFinished, test } from "vitest";
import { extractRows } from "../../../shared/extraction/extract/extract-rows.ts";
import { startFakeOpenAi } from "../../support/fake-openai.ts";
import { rowsIn, textFile, toolkitFor } from "../../support/model-toolkit.ts";

const records = Array.from({ length: 250 }, (_, n) => ({ sku: `SKU-${n}`, quantity: 5 }));
const grid = [["Order number:", "PO-77"], [], ["SKU", "Quantity"], ...records.map(Object.values)];
const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet(grid), "Lines");
const file = { bytes: XLSX.write(book, { type: "buffer", bookType: "xlsx" }), name: "order.xlsx" };
const row = { sku: "string", quantity: "number" };
const positions = (batches) => batches.map(({ itemOffset, itemCount }) => [itemOffset, itemCount]);
const BATCHES = [
  [0, 100],
  [100, 100],
  [200, 50],
];

function faithful(prompt, keeps = () => true) {
  const items = rowsIn(prompt, /^SKU-/)
    .map(([sku, quantity]) => ({ sku, quantity }))
    .filter(keeps);
  return {
    json: prompt.schema.properties.items
      ? { items }
      : { order_number: /PO-\d+/.exec(prompt.text)?.[0], lines: items },
  };
}

async function languageToolkit(reply = faithful) {
  const server = await startFakeOpenAi({ replies: [reply] });
  onTestFinished(server.close);
  return toolkitFor(server.env);
}

describe.each([
  ["builtin", () => toolkitFor()],
  ["a language model", () => languageToolkit()],
])("with %s", (_, makeToolkit) => {
  test("independent rows are items whose evidence is their own cell", async () => {
    const batches = await extractRows({ file, outputSchema: row, mode: "independent" }, await makeToolkit());
    expect(positions(batches)).toEqual(BATCHES);
    expect(batches.flatMap(({ transformedContent }) => transformedContent)).toEqual(records);
    expect(batches.flatMap(({ warnings }) => warnings)).toEqual([]);
    expect(batches[2].fieldEvidence["/7/quantity"]).toMatchObject({
      status: "verified",
      sheet: "Lines",
      cell: "B211",
    });
  });

  test("each chunk has the schema's shape and the values above the table", async () => {
    const outputSchema = { order_number: "string", lines: [row] };
    const batches = await extractRows({ file, outputSchema, mode: "chunks" }, await makeToolkit());
    expect(positions(batches)).toEqual(BATCHES);
    expect(batches.flatMap(({ transformedContent }) => transformedContent.lines)).toEqual(records);
    expect(batches.flatMap(({ warnings }) => warnings)).toEqual([]);
    expect(batches[2].fieldEvidence).toMatchObject({
      "/order_number": { cell: "B1" },
      "/lines/0/sku": { cell: "A204" },
    });
  });
});

test("a row that the model skips keeps its position, and is flagged", async () => {
  const toolkit = await languageToolkit((prompt) => faithful(prompt, ({ sku }) => sku !== "SKU-137"));
  const outputSchema = { ...row, sku: { type: "string", required: true } };
  const [, batch] = await extractRows({ file, outputSchema, mode: "independent" }, toolkit);
  expect(batch.transformedContent).toEqual(records.slice(100, 200).with(37, {}));
  expect(batch.invalidProperties).toEqual(["/37/sku"]);
  expect(batch.warnings).toContainEqual(expect.objectContaining({ code: "row_not_read", path: "/37" }));
});

test("day or month first is settled by the whole file, not by the batch", async () => {
  const dates = [...Array(150).fill("03/04/2024"), "12/25/2024"];
  const csv = textFile(["SKU,Shipped", ...dates.map((date, n) => `SKU-${n},${date}`)].join("\n"), "a.csv");
  const outputSchema = { sku: "string", shipped: "date" };
  const [first] = await extractRows({ file: csv, outputSchema, mode: "independent" }, toolkitFor());
  expect(first.transformedContent[0].shipped).toBe("2024-03-04");
  expect(first.warnings).toEqual([]);
});

test("chunks lose no row when the schema describes only one", async () => {
  const batches = await extractRows({ file, outputSchema: row, mode: "chunks" }, toolkitFor());
  expect(batches.flatMap(({ transformedContent }) => transformedContent)).toEqual(records);
});

test.each(["chunks", "independent"])(
  "a source without rows gives one ordinary extraction as %s",
  async (mode) => {
    const request = { file: textFile("SKU: A-1\nQuantity: 3"), outputSchema: row, mode };
    expect(await extractRows(request, toolkitFor())).toMatchObject([
      { transformedContent: { sku: "A-1", quantity: 3 }, itemOffset: 0, itemCount: 1 },
    ]);
  },
);

const orders = ["PO-1", "PO-2", "PO-3"].map((order_number) => ({ order_number, lines: records.slice(0, 2) }));

test.each([
  ["a list", JSON.stringify(orders, null, 2)],
  ["a named list", JSON.stringify({ orders })],
  ["JSON Lines", orders.map((order) => JSON.stringify(order)).join("\n")],
])("the records of %s are its rows, although each has a table of its own", async (_, text) => {
  const request = { file: textFile(text, "a.json"), outputSchema: { order_number: "string", lines: [row] } };
  const [batch] = await extractRows({ ...request, mode: "independent" }, await languageToolkit());
  expect(batch).toMatchObject({ transformedContent: orders, itemCount: 3, warnings: [] });
  expect(batch.fieldEvidence["/2/lines/1/sku"].start).toBe(text.lastIndexOf("SKU-1"));
});

import { describe, expect, it } from "vitest";
import { createBuiltinModel } from "../../shared/extraction/builtin/builtin-model.ts";
import { extract } from "../../shared/extraction/extract/extract.ts";
import {
  attached,
  docxOf,
  emailOf,
  htmlTable,
  ITEMS,
  officeTable,
  paragraph,
  pptxOf,
  shape,
  workbookOf,
} from "../support/formats-files.ts";

const embedder = { id: "none", embed: async () => undefined };
const toolkit = { embedder, model: createBuiltinModel(embedder) };
const [text, number] = [{ type: "string" }, { type: "number" }];
const outputSchema = {
  type: "object",
  properties: {
    order_number: text,
    order_date: { type: "string", format: "date" },
    customer_name: text,
    total_amount: number,
    line_items: {
      type: "array",
      items: {
        type: "object",
        properties: { sku: text, description: text, quantity: number, unit_price: number, amount: number },
      },
    },
  },
};
const ORDER = {
  order_number: "0042",
  order_date: "2024-03-05",
  customer_name: "Müller & Söhne",
  total_amount: 25,
  line_items: [
    { sku: "00123", description: "Hex bolt M8", quantity: 10, unit_price: 1.5, amount: 15 },
    { sku: "00456", description: "Washer, steel", quantity: 200, unit_price: 0.05, amount: 10 },
  ],
};

const FIELDS = [
  ["Order number", "0042"],
  ["Order date", "5 March 2024"],
  ["Customer", "Müller & Söhne"],
];
const ESCAPED = FIELDS.map((row) => row.map((cell) => cell.replace("&", "&amp;")));
const GRID = [...FIELDS, [], ...ITEMS, ["", "", "", "Total", "25.00"]];
const TEXT = [
  ...FIELDS.map((row) => row.join(": ")),
  "",
  ...ITEMS.map((row) => row.map((cell) => cell.padEnd(16)).join("")),
  "",
  "Total: 25.00",
].join("\n");
const HTML = `${htmlTable(ESCAPED)}${htmlTable(ITEMS)}<p>Total: <b>25.00</b>`;
const labelsAbove = [ESCAPED.map(([label]) => label), ESCAPED.map(([, value]) => value)];
const LINES = ITEMS.slice(1).map(
  ([sku, name, quantity, price, amount]) =>
    `<Line sku="${sku}"><Name>${name}</Name><Qty>${quantity}</Qty><UnitPrice>${price}</UnitPrice><Amount>${amount}</Amount></Line>`,
);

const FILES = {
  text: TEXT,
  csv: GRID.map((row) => row.join(";")).join("\r\n"),
  xlsx: workbookOf({ Order: GRID }),
  xls: workbookOf({ Order: [...FIELDS, ["Total", 25]], Lines: ITEMS }, { bookType: "xls" }),
  html: HTML,
  json: JSON.stringify({
    order: {
      number: "0042",
      date: "2024-03-05",
      customer: { name: "Müller & Söhne" },
      lines: ORDER.line_items,
      total: 25,
    },
  }),
  xml: `<Order number="0042"><Date>2024-03-05</Date><Customer><Name>${ESCAPED[2][1]}</Name></Customer><Lines>${LINES.join("")}</Lines><Total>25.00</Total></Order>`,
  docx: docxOf(officeTable(labelsAbove) + paragraph("") + officeTable(ITEMS) + paragraph("Total: 25.00")),
  pptx: pptxOf([
    ESCAPED.map(([label, value], row) => shape(label, 0, row * 1e6) + shape(value, 4e6, row * 1e6)).join(""),
    `<p:graphicFrame>${officeTable(ITEMS, "a")}</p:graphicFrame>${shape("Total: 25.00", 0, 5e6)}`,
  ]),
  "an email's text": emailOf([["Content-Type: text/plain; charset=utf-8", TEXT]]),
  "an email's HTML": emailOf([["Content-Type: text/html; charset=utf-8", HTML]]),
  "an email's attachment": emailOf([
    ["Content-Type: text/plain", "See attached."],
    [attached("order.bin"), workbookOf({ Order: GRID })],
  ]),
};

describe("one order in every format", () => {
  it.each(Object.entries(FILES))(
    "gives the same values, each with its place, from %s",
    async (name, content) => {
      const file = { bytes: Buffer.from(content), name: `order.${name}` };
      const { transformedContent, fieldEvidence, warnings } = await extract({ file, outputSchema }, toolkit);
      expect(transformedContent).toEqual(ORDER);
      expect(warnings).toEqual([]);
      for (const evidence of Object.values(fieldEvidence)) {
        expect(evidence.status).toBe("verified");
        expect(evidence.cell ?? evidence.start).toBeDefined();
      }
    },
  );
});

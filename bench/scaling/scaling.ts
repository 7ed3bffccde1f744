import { utils, write } from "@e965/xlsx";
import { PDFDocument, StandardFonts } from "pdf-lib";
import { createLocalToolkit } from "../../local/toolkit.ts";
import { valueAt } from "../../shared/core/json.ts";
import type { Toolkit } from "../../shared/core/ports/toolkit.ts";
import { extract } from "../../shared/extraction/extract/extract.ts";
import type { Measurement } from "../accuracy/accuracy.ts";

type Row = (string | number)[];

const ROWS_PER_PAGE = 40;
const RUNS = 3;
const HEADER = ["SKU", "Description", "Quantity", "Unit price", "Amount"];
const PRODUCTS = ["Hex bolt", "Steel washer", "Wing nut", "Wood screw", "Wall plug", "Cable tie", "Hinge"];
const OUTPUT_SCHEMA = {
  type: "object",
  properties: {
    order_number: { type: "string" },
    line_items: {
      type: "array",
      items: {
        type: "object",
        properties: {
          sku: { type: "string" },
          description: { type: "string" },
          quantity: { type: "number" },
          unit_price: { type: "number" },
          amount: { type: "number" },
        },
      },
    },
  },
};

const CASES = [
  { name: "PDF, 200 pages against 20", rows: 20 * ROWS_PER_PAGE, fileOf: pdfOf },
  { name: "CSV, 10,000 rows against 1,000", rows: 1000, fileOf: csvOf },
  { name: "XLSX, 10,000 rows against 1,000", rows: 1000, fileOf: xlsxOf },
];

/** How many times the processor time grows when a whole extraction gets ten times the pages or rows. */
export async function measureScaling(): Promise<Measurement[]> {
  const toolkit = createLocalToolkit({ env: { ...process.env, SOURCEMARK_MODEL: "builtin" } });
  const figures = [];
  for (const { name, rows, fileOf } of CASES) {
    const [small, large] = [await fileOf(rowsOf(rows)), await fileOf(rowsOf(10 * rows))];
    const smallTimes = [];
    const largeTimes = [];
    // Taking turns keeps compiler warm-up from favouring either size.
    for (let run = 0; run < RUNS; run++) {
      largeTimes.push(await timeOf(large, 10 * rows, toolkit));
      smallTimes.push(await timeOf(small, rows, toolkit));
    }
    const value = Math.min(...largeTimes) / Math.min(...smallTimes);
    figures.push({ name: `Time ratio: ${name}`, value, target: "≤ 12" });
  }
  return figures;
}

async function timeOf(bytes: Uint8Array, rows: number, toolkit: Toolkit): Promise<number> {
  const before = process.cpuUsage();
  const { transformedContent } = await extract({ file: { bytes }, outputSchema: OUTPUT_SCHEMA }, toolkit);
  const { user, system } = process.cpuUsage(before);
  if (valueAt(transformedContent, `/line_items/${rows - 1}/sku`) !== skuOf(rows - 1))
    throw new Error(`The extraction did not return all ${rows} rows in order, so its time means nothing.`);
  return user + system;
}

function skuOf(index: number): string {
  return `A-${100_000 + index}`;
}

/** Values repeat, as they do in real tables, which is what makes finding the right one costly. */
function rowsOf(count: number): Row[] {
  return Array.from({ length: count }, (_, index) => {
    const [quantity, price] = [1 + (index % 9), 1.25 + (index % 50)];
    return [skuOf(index), PRODUCTS[index % PRODUCTS.length] ?? "", quantity, price, quantity * price];
  });
}

function csvOf(rows: Row[]): Uint8Array {
  return Buffer.from([["Order number", "PO-1001"], [], HEADER, ...rows].join("\n"));
}

function xlsxOf(rows: Row[]): Uint8Array {
  const sheet = utils.aoa_to_sheet([["Order number", "PO-1001"], [], HEADER, ...rows]);
  return write(utils.book_new(sheet), { type: "buffer", compression: true });
}

async function pdfOf(rows: Row[]): Promise<Uint8Array> {
  const pdf = await PDFDocument.create();
  const font = await pdf.embedFont(StandardFonts.Helvetica);
  for (let first = 0; first < rows.length; first += ROWS_PER_PAGE) {
    const page = pdf.addPage();
    page.setFont(font);
    page.setFontSize(10);
    if (first === 0) page.drawText("Order number: PO-1001", { x: 50, y: 790 });
    for (const [line, row] of [HEADER, ...rows.slice(first, first + ROWS_PER_PAGE)].entries()) {
      for (const [column, cell] of row.entries())
        page.drawText(String(cell), { x: 50 + 100 * column, y: 750 - 16 * line });
    }
  }
  return pdf.save();
}

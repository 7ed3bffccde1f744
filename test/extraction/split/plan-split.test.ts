import sharp from "sharp";
import { afterAll, describe, expect, test } from "vitest";
import { MAX_PIECES } from "../../../shared/core/task-protocol.ts";
import { cutPieces } from "../../../shared/engine/functions/split/cut-pieces.ts";
import { planSplit } from "../../../shared/extraction/split/plan-split.ts";
import {
  businessPage,
  INVOICE_ROWS,
  invoicePage,
  orderPage,
  packingPage,
  pdfFile,
} from "../../support/business-pages.ts";
import { startFakeOpenAi } from "../../support/fake-openai.ts";
import { textFile, toolkitFor } from "../../support/model-toolkit.ts";

const classes = [{ name: "invoice" }, { name: "packing_list" }, { name: "lab_report" }];
const summaryOf = ({ pieces }) =>
  pieces.map(({ first, last, verdict }) => `${first}-${last} ${verdict?.choice}`).join(", ");
const split = async (pages, toolkit = toolkitFor()) =>
  summaryOf(await planSplit({ file: await pdfFile(pages), classes }, toolkit));

const opening = (number, changes = {}) => invoicePage(number, { totals: [], ...changes });
const bareEnd = businessPage({ from: "", rows: INVOICE_ROWS, totals: ["Total: 200.00"] });
const unnumbered = (day) => invoicePage("", { facts: [`Date: ${day} March 2026`] });
const terms = businessPage({ from: "Terms and Conditions", facts: ["Each invoice is due in 30 days."] });
const plain = (...lines) => lines.map((text, row) => ({ text, x: 72, y: 72 + 16 * row }));
const lab = (sample) =>
  businessPage({ title: "Lab Report", facts: [`Sample: ${sample}`, "Date: 1 May 2026"] });

test.each([
  [
    "three invoices of one template",
    ["A-100", "A-101", "A-102"].map((number) => invoicePage(number)),
    "1-1 invoice, 2-2 invoice, 3-3 invoice",
  ],
  ["invoices without numbers", [unnumbered(1), unnumbered(2)], "1-1 invoice, 2-2 invoice"],
  ["two copies of one invoice", [invoicePage("A-100"), invoicePage("A-100")], "1-1 invoice, 2-2 invoice"],
  [
    "a second page with no head",
    [opening("A-100"), bareEnd, invoicePage("A-101")],
    "1-2 invoice, 3-3 invoice",
  ],
  [
    "a second page with the whole head",
    [opening("A-100"), invoicePage("A-100"), invoicePage("A-101")],
    "1-2 invoice, 3-3 invoice",
  ],
  [
    "a total on each numbered page",
    [1, 2, 1].map((page) => invoicePage("A-100", { foot: `Page ${page} of 2` })),
    "1-2 invoice, 3-3 invoice",
  ],
  [
    "page numbers stamped on the whole packet",
    [1, 2].map((page) => invoicePage(`A-10${page}`, { foot: `Page ${page} of 2` })),
    "1-1 invoice, 2-2 invoice",
  ],
  ["small print", [invoicePage("A-100"), terms], "1-2 invoice"],
  [
    "a packing list that quotes its invoice",
    [invoicePage("A-100"), packingPage("A-100")],
    "1-1 invoice, 2-2 packing_list",
  ],
  ["blank pages", [[], invoicePage("A-100"), [], invoicePage("A-101"), []], "1-3 invoice, 4-5 invoice"],
  [
    "a page that says it is blank",
    [invoicePage("A-100", { foot: "Page 1 of 1" }), plain("This page intentionally left blank.")],
    "1-2 invoice",
  ],
  ["a running head with no number", [lab("S1"), lab("S1")], "1-2 lab_report"],
  [
    "titles in plain type",
    [plain("Invoice A-100", "Total 5.00"), plain("Packing List 88", "Invoice No: A-100")],
    "1-1 invoice, 2-2 packing_list",
  ],
  [
    "a page told by its wording",
    [invoicePage("A-100"), plain("Cartons 4", "Net weight 9 kg", "Dimensions 40 x 40", "Packed by AB")],
    "1-1 invoice, 2-2 packing_list",
  ],
  [
    "an untitled page under another letterhead",
    [invoicePage("A-100"), plain("Trattoria Uno", "27 King St, Bath BA1 1EE", "2 Risotto 31.00")],
    "1-1 invoice, 2-2 undefined",
  ],
  ["only blank pages", [[], []], "1-2 undefined"],
  [
    "a kind outside the vocabulary",
    [invoicePage("A-100"), lab("S1"), lab("S2")],
    "1-1 invoice, 2-2 lab_report, 3-3 lab_report",
  ],
  ["a document of no class", [invoicePage("A-100"), orderPage()], "1-1 invoice, 2-2 undefined"],
])("%s", async (_name, pages, expected) => {
  expect(await split(pages)).toBe(expected);
});

test("a file without pages is one piece, and says so", async () => {
  const plan = await planSplit({ file: textFile("INVOICE\nInvoice No: 7"), classes }, toolkitFor());
  expect([summaryOf(plan), plan.warnings[0].code]).toEqual(["1-1 invoice", "not_split"]);
});

test("too many pieces are refused", async () => {
  const file = await pdfFile(Array.from({ length: MAX_PIECES + 1 }, () => []));
  await expect(planSplit({ file }, toolkitFor())).rejects.toMatchObject({ code: "too_many_pieces" });
});

describe("a TIFF", async () => {
  const [width, pageHeight] = [40, 300];
  const pixels = Buffer.from(Array.from({ length: width * pageHeight * 3 }, (_, at) => (at * 7) % 251));
  const tiffWith = (options) =>
    sharp(pixels, { raw: { width, height: 3 * pageHeight, channels: 1, pageHeight } })
      .tiff(options)
      .toBuffer();
  const ranges = [
    { first: 1, last: 1 },
    { first: 2, last: 3 },
  ];

  test.each([
    { compression: "lzw" },
    { compression: "jpeg" },
    { compression: "deflate", tile: true, tileWidth: 32, tileHeight: 32 },
  ])("is cut with its pixels unchanged: %j", async (options) => {
    const bytes = await tiffWith(options);
    expect((await planSplit({ file: { bytes } }, toolkitFor())).pieces).toHaveLength(3);
    const [first, rest] = await cutPieces({ file: { bytes }, ranges });
    const decoded = (tiff, pages) => sharp(tiff, pages).raw().toBuffer();
    expect((await decoded(first, { pages: -1 })).equals(await decoded(bytes, { page: 0 }))).toBe(true);
    expect((await decoded(rest, { pages: -1 })).equals(await decoded(bytes, { page: 1, pages: 2 }))).toBe(
      true,
    );
  });

  test("that is cut off is refused", async () => {
    const bytes = (await tiffWith({ compression: "lzw" })).subarray(0, 2000);
    await expect(cutPieces({ file: { bytes }, ranges })).rejects.toMatchObject({ code: "damaged_file" });
  });
});

describe("with a language model", async () => {
  const model = await startFakeOpenAi();
  afterAll(model.close);
  const toolkit = toolkitFor(model.env);
  const begins = (...starts) => ({
    json: { documents: starts.map(([firstPage, itemClass]) => ({ firstPage, itemClass })) },
  });

  test("its cuts are taken, and impossible ones lose no page", async () => {
    model.script(begins([9, "invoice"], [4, "packing_list"], [2, "invoice"], [4, "invoice"]));
    expect(await split([[], invoicePage("A-100"), invoicePage("A-101"), orderPage()], toolkit)).toBe(
      "1-3 invoice, 4-4 packing_list",
    );
    model.script(begins());
    expect(await split([invoicePage("A-100"), orderPage()], toolkit)).toBe("1-2 undefined");
  });

  test("a document may run on into the next request", async () => {
    model.script(begins([1, "invoice"], [24, "invoice"]), begins([25, "packing_list"], [28, "lab_report"]));
    expect(await split(Array(30).fill(bareEnd), toolkit)).toBe(
      "1-23 invoice, 24-27 invoice, 28-30 lab_report",
    );
    expect(model.prompts[1].text.match(/\[Page \d+\]/g)).toHaveLength(6);
  });
});

test("a new masthead over another class's words begins a document, and a mere heading does not", async () => {
  const described = [{ name: "invoice" }, { name: "medical", description: "Laboratory test results" }];
  const under = (heading, ...lines) => [{ text: heading, x: 72, y: 50, size: 18 }, ...plain(...lines)];
  const lastPagesOf = async (page) =>
    (
      await planSplit({ file: await pdfFile([invoicePage("A-1"), page]), classes: described }, toolkitFor())
    ).pieces.map(({ last }) => last);
  expect(
    await lastPagesOf(under("Northfield Pathology", "Specimen of blood", "Each test and its result follow")),
  ).toEqual([1, 2]);
  expect(
    await lastPagesOf(under("Caring for stoneware", "Wash it by hand", "Dry it before it is put away")),
  ).toEqual([2]);
});

const letter = (name) => plain("Harbor Insurance", `Dear ${name},`, "Your policy was renewed.");
const payslip = (month, line) => [
  { text: "Payslip", x: 72, y: 50, size: 18 },
  ...plain(`Pay period: ${month} 2026`, line),
];
test.each([
  [
    "letters",
    [letter("Ms Adler"), plain("Keep this for your records.", "Yours sincerely"), letter("Mr Brook")],
  ],
  [
    "forms",
    [
      payslip("January", "Gross pay 3,000.00"),
      payslip("January", "Holiday left 12"),
      payslip("February", "Gross pay 3,000.00"),
    ],
  ],
])("%s without numbers come apart, and keep their second pages", async (_, pages) => {
  const { pieces } = await planSplit({ file: await pdfFile(pages), classes }, toolkitFor());
  expect(pieces.map(({ last }) => last)).toEqual([2, 3]);
});

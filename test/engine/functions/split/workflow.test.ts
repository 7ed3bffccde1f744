import sharp from "sharp";
import { expect, test } from "vitest";
import { countPages } from "../../../../shared/reading/pdf/pdf-pages.ts";
import { renderPage } from "../../../../shared/reading/render-page.ts";
import {
  createGraph,
  invoicePage,
  objectOf,
  orderPage,
  pdfFile,
  pdfInput,
} from "../../../support/business-pages.ts";
import { fileInput, startServer } from "../../../support/runtime.ts";

const api = await startServer();
const byPage = (functionName) => ({ functionName, type: "split", splitType: "print_page" });
const byDocument = (functionName) => ({
  functionName,
  type: "split",
  splitType: "semantic_page",
  semanticPageSplitConfig: { itemClasses: [{ name: "invoice", nextFunctionName: "elsewhere" }] },
});
const reader = (functionName) => ({
  functionName,
  type: "extract",
  outputSchema: objectOf({ invoiceNumber: "string" }),
});
const numbersAndPages = ({ outputs }) =>
  outputs.map(({ transformedContent, fieldEvidence }) => [
    transformedContent.invoiceNumber,
    fieldEvidence["/invoiceNumber"].page,
  ]);
const download = async (url) => new Uint8Array(await (await fetch(url)).arrayBuffer());
const packet = [invoicePage("A-100"), invoicePage("A-101", { totals: [] }), invoicePage("A-101")];

await createGraph(api, "read-each", [byDocument("cut"), reader("read")], [["cut", "read", "invoice"]]);

test("each piece is an event with a PDF of its own, listed in the collection", async () => {
  await api.chain("documents", byDocument("documents"));
  const call = await api.run("documents", await pdfInput([...packet, orderPage()]), {
    callReferenceID: "mail-7",
  });
  const items = call.outputs.map(({ semanticPageOutput }) => semanticPageOutput);
  expect(items).toMatchObject([
    {
      itemClass: "invoice",
      itemClassOffset: 0,
      itemClassCount: 2,
      pageStart: 1,
      pageEnd: 1,
      collectionReferenceID: "mail-7",
    },
    {
      itemClass: "invoice",
      itemClassOffset: 1,
      itemOffset: 1,
      itemCount: 3,
      pageStart: 2,
      pageEnd: 3,
      pageCount: 4,
    },
    { itemClass: "unclassified", pageStart: 4 },
  ]);
  expect(call.outputs[2]).toMatchObject({
    eventType: "split_item",
    warnings: [{ code: "unclassified_pages" }],
  });
  expect(await countPages(await download(items[1].s3URL))).toBe(2);

  const { output } = await api.get(`/v3/outputs/${call.outputs[0].eventID.replace(/-0$/, "")}`);
  expect(output).toMatchObject({
    eventType: "split_collection",
    printPageOutput: {},
    semanticPageOutput: { itemCount: 3 },
  });
  expect(await countPages(await download(output.semanticPageOutput.items[0].s3URL))).toBe(1);
  const shown = (await api.get("/v3/functions/documents")).function;
  expect(shown.semanticPageSplitConfig.itemClasses[0].nextFunctionName).toBe("elsewhere");
});

test("evidence counts pages in the original, after a split of a split", async () => {
  const functions = [byDocument("outer"), byPage("inner"), reader("read-page")];
  await createGraph(api, "twice", functions, [
    ["outer", "inner", "invoice"],
    ["inner", "read-page"],
  ]);
  expect(numbersAndPages(await api.run("twice", await pdfInput(packet)))).toEqual([
    ["A-100", 1],
    ["A-101", 2],
    ["A-101", 3],
  ]);
});

test("a scanned packet is cut and read, and a single image is one piece", async () => {
  const short = (number) => ({
    texts: invoicePage(number, { rows: [], party: "" }),
    width: 600,
    height: 300,
  });
  const file = await pdfFile([short("A-100"), short("A-245")]);
  const scans = [];
  for (const page of [1, 2])
    scans.push((await renderPage(file, page, { maxEdge: 1200, format: "png", turn: 0 })).image);
  const tiff = await sharp(scans, { join: { animated: true } })
    .tiff({ compression: "lzw" })
    .toBuffer();

  expect(numbersAndPages(await api.run("read-each", fileInput("png", tiff)))).toEqual([
    ["A-100", 1],
    ["A-245", 2],
  ]);
  expect(numbersAndPages(await api.run("read-each", fileInput("png", scans[1])))).toEqual([["A-245", 1]]);
}, 120_000);

test("a file of 1,000 pages gives 1,000 results in order", async () => {
  const pages = Array.from({ length: 1000 }, (_, at) => [{ text: `Invoice No: N-${at + 1}`, x: 72, y: 72 }]);
  await api.chain("large", byPage("pages"), reader("read-large"));
  const call = await api.run("large", await pdfInput(pages));
  expect(call.errors).toEqual([]);
  expect(numbersAndPages(call)).toEqual(pages.map((_, at) => [`N-${at + 1}`, at + 1]));
}, 120_000);

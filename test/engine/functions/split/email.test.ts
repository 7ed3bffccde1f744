import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { createGraph, invoicePage, objectOf, packingPage } from "../../../support/business-pages.ts";
import { buildPdf } from "../../../support/pdf-builder.ts";
import { fileInput, startServer } from "../../../support/runtime.ts";

const api = await startServer();
const itemClasses = [{ name: "invoice" }, { name: "packing_list" }];
const outputSchema = objectOf({ invoiceNumber: "string" });
await createGraph(
  api,
  "inbox",
  [
    { functionName: "cut", type: "split", semanticPageSplitConfig: { itemClasses } },
    { functionName: "read", type: "extract", outputSchema },
  ],
  [["cut", "read", "invoice"]],
);
await api.chain("pages", { functionName: "pages", type: "split", splitType: "print_page" });

function email(attachments, { subject = "Invoice A-100", body = "Our invoice is attached." } = {}) {
  const parts = Object.entries(attachments).map(
    ([name, bytes]) =>
      `Content-Type: application/octet-stream\r\nContent-Disposition: attachment; filename="${name}"\r\nContent-Transfer-Encoding: base64\r\n\r\n${Buffer.from(bytes).toString("base64")}`,
  );
  const head = `From: a@fernhill.example\r\nTo: b@larkspur.example\r\nSubject: ${subject}\r\nMIME-Version: 1.0\r\nContent-Type: multipart/mixed; boundary=cut\r\n`;
  return Buffer.from(
    `${[head, `Content-Type: text/plain\r\n\r\n${body}`, ...parts].join("\r\n--cut\r\n")}\r\n--cut--\r\n`,
  );
}
const run = (workflow, bytes) => api.run(workflow, fileInput("email", bytes));
const invoicesOf = ({ outputs }) =>
  outputs
    .filter(({ eventType }) => eventType !== "split_item")
    .map(({ transformedContent, fieldEvidence }) => {
      const { file, page } = fieldEvidence["/invoiceNumber"];
      return [transformedContent.invoiceNumber, file, page];
    });
const packet = await buildPdf([invoicePage("A-100"), packingPage("A-100"), invoicePage("A-101")]);
const single = await buildPdf([invoicePage("A-102")]);

test("each attachment is split, and the cover note is no invoice", async () => {
  const call = await run("inbox", email({ "packet.pdf": packet, "late.pdf": single }));
  expect(invoicesOf(call)).toEqual([
    ["A-100", "packet.pdf", 1],
    ["A-101", "packet.pdf", 3],
    ["A-102", "late.pdf", 1],
  ]);
  expect(call.outputs.flatMap((each) => each.semanticPageOutput ?? [])).toMatchObject([
    { itemClass: "packing_list", file: "packet.pdf", pageStart: 2, itemCount: 4 },
  ]);
});

test("forwarded messages and ZIP files are opened", async () => {
  const call = await run("inbox", email({ "fwd.eml": email({ "all.zip": zipSync({ "a.pdf": single }) }) }));
  expect(invoicesOf(call)).toEqual([["A-102", "fwd.eml/all.zip/a.pdf", 1]]);
});

test("an attachment that cannot be read is an output that names it", async () => {
  const call = await run(
    "inbox",
    email({ "cut.pdf": Buffer.from("%PDF-1.4 and no more"), "late.pdf": single }),
  );
  expect(invoicesOf(call)).toEqual([["A-102", "late.pdf", 1]]);
  expect(call.outputs.flatMap(({ warnings }) => warnings)).toEqual([
    { code: "attachment_unreadable", message: expect.stringContaining("cut.pdf") },
  ]);
});

test("a message that is a document itself is a piece, without its attachments", async () => {
  const body = "INVOICE\r\n\r\nInvoice No: B-7\r\nTotal due: 40.00";
  const list = await buildPdf([packingPage("A-100")]);
  const call = await run("inbox", email({ "list.pdf": list }, { subject: "Invoice", body }));
  expect(invoicesOf(call)).toEqual([["B-7", undefined, undefined]]);
  expect(call.outputs).toHaveLength(2);
});

test("a split by page gives the attachments' pages", async () => {
  const { outputs } = await run("pages", email({ "packet.pdf": packet, "late.pdf": single }));
  expect(outputs.map(({ printPageOutput: { file, pageStart } }) => `${file} ${pageStart}`)).toEqual([
    "packet.pdf 1",
    "packet.pdf 2",
    "packet.pdf 3",
    "late.pdf 1",
  ]);
});

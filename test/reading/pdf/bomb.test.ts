import { deflateSync } from "node:zlib";
import { PDFDocument, PDFName } from "pdf-lib";
import { expect, it, vi } from "vitest";
import { linesOf, read } from "../../support/formats-reading.ts";
import { buildPdf } from "../../support/pdf-builder.ts";

vi.mock("../../../shared/reading/limits.ts", async (original) => ({
  ...(await original()),
  MAX_PDF_MEMORY_BYTES: 48 * 2 ** 20,
}));

it("refuses a stream that unpacks past the reader's memory, and reads the next file", async () => {
  const pdf = await PDFDocument.create();
  const stream = pdf.context.stream(deflateSync(Buffer.alloc(64 * 2 ** 20, " ")), { Filter: "FlateDecode" });
  pdf.addPage().node.set(PDFName.of("Contents"), pdf.context.register(stream));
  await expect(read(await pdf.save())).rejects.toMatchObject({ code: "archive_too_large" });
  expect(linesOf(await read(await buildPdf([[{ text: "Invoice", x: 72, y: 72 }]])))).toEqual(["Invoice"]);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { SourcemarkError } from "../../shared/core/errors.ts";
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
import { linesOf, read, tablesOf } from "../support/formats-reading.ts";

const csv = ITEMS.map((row) => row.map((cell) => `"${cell}"`).join(";")).join("\r\n");
const SAMPLES = {
  csv,
  text: `Order number: PO-1\n\n${ITEMS.map((row) => row.join(" | ")).join("\n")}`,
  json: JSON.stringify({ order: { id: "PO-1", lines: ITEMS.map(([name, size]) => ({ name, size })) } }),
  xml: '<?xml version="1.0"?><order id="1"><line><name>a &amp; b</name></line><line><name><![CDATA[c]]></name></line></order>',
  html: `<html><body><p>Order</p>${htmlTable(ITEMS)}</body></html>`,
  email: emailOf([
    ["Content-Type: text/plain", "See the file"],
    [attached("a.csv"), csv],
  ]),
  xlsx: workbookOf({ Order: ITEMS }),
  docx: docxOf(paragraph("Order") + officeTable(ITEMS)),
  pptx: pptxOf([shape("Order", 0, 0)]),
};

const edit = fc.record({
  at: fc.nat(),
  removed: fc.nat(8),
  added: fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.constantFrom(...'"<>{}[];,\n&=').map((mark) => Buffer.from(mark)),
  ),
});

test.each(Object.entries(SAMPLES))(
  "a damaged %s file is read, or refused by name, and never crashes a reader",
  async (declaredType, sample) => {
    expect(linesOf(await read(sample, { declaredType })).length).toBeGreaterThan(0);
    const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 4 }), async (edits) => {
      const bytes = edits.reduce((file, { at, removed, added }) => {
        const start = at % (file.length + 1);
        return Buffer.concat([file.subarray(0, start), added, file.subarray(start + removed)]);
      }, Buffer.from(sample));
      const outcome = await read(bytes, { declaredType }).catch((error) => error);
      if (outcome instanceof Error && !(outcome instanceof SourcemarkError)) throw outcome;
    });
    await fc.assert(property, { seed: 5, numRuns: 150 });
  },
);

test("any table that is written as CSV comes back cell for cell", async () => {
  const cell = fc.stringMatching(/^[a-zäé中][a-z0-9;,"'äé中]{0,8}( [a-z]{1,5})?$/);
  const property = fc.asyncProperty(
    fc.array(fc.tuple(cell, cell, cell), { minLength: 2, maxLength: 12 }),
    fc.constantFrom(",", ";", "\t"),
    async (rows, delimiter) => {
      const table = [["Name", "Place", "Remark"], ...rows];
      const text = table
        .map((row) => row.map((each) => `"${each.replaceAll('"', '""')}"`).join(delimiter))
        .join("\r\n");
      const withoutSpaces = (cells) => JSON.stringify(cells).replaceAll(" ", "");
      expect(withoutSpaces(tablesOf(await read(text, { declaredType: "csv" })))).toBe(withoutSpaces([table]));
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 200 });
});

import { PDFDocument } from "pdf-lib";
import sharp from "sharp";
import { describe, expect, onTestFinished, test } from "vitest";
import { extract } from "../../../shared/extraction/extract/extract.ts";
import { verifyContent } from "../../../shared/extraction/extract/extract-verify.ts";
import { PROVIDERS, textFile, toolkitFor } from "../../support/model-toolkit.ts";

const file = textFile("Invoice number: INV-204\nInvoice date: 5 March 2024\nTotal: 1,250.00\n");
const outputSchema = {
  invoice_number: { type: "string", pattern: "^INV-", required: true },
  invoice_date: "date",
  total: "number",
  language: { type: "string", default: "en" },
};
const content = { invoice_number: "INV-204", invoice_date: "2024-03-05", total: 1250, language: "en" };

test("builtin gives values with evidence, in a form that can be cloned", async () => {
  const result = await extract({ file, outputSchema }, toolkitFor());
  expect(structuredClone(result)).toEqual(result);
  expect(result).toMatchObject({
    transformedContent: content,
    invalidProperties: [],
    fieldEvidence: { "/total": { status: "verified" }, "/language": { status: "default" } },
  });
});

test("a blank page is an error", async () => {
  const pdf = await PDFDocument.create();
  pdf.addPage();
  const blank = { bytes: await pdf.save(), name: "blank.pdf" };
  await expect(extract({ file: blank, outputSchema }, toolkitFor())).rejects.toMatchObject({
    code: "no_text",
  });
});

test("an unrelated document is flagged", async () => {
  const result = await extract({ file: textFile("See you on the beach."), outputSchema }, toolkitFor());
  expect(result.invalidProperties).toEqual(["/invoice_number"]);
  expect(result.warnings).toMatchObject([{ code: "nothing_extracted" }]);
});

test("verifyContent judges values as they are given", async () => {
  const given = Object.freeze({ invoice_date: "5 March 2024", total: 1520 });
  const report = await verifyContent({ file, outputSchema, content: given }, toolkitFor());
  expect(report.invalidProperties.sort()).toEqual(["/invoice_date", "/invoice_number"]);
  expect(Object.keys(report.fieldEvidence)).toEqual(["/invoice_date", "/total"]);
  expect(report.fieldEvidence["/total"].status).toBe("ungrounded");
});

describe.each(PROVIDERS)("with a $name model", ({ start }) => {
  async function run(replies, request = {}) {
    const server = await start({ replies: replies.map((json) => ({ json })) });
    onTestFinished(server.close);
    return { server, ...(await extract({ file, outputSchema, ...request }, toolkitFor(server.env))) };
  }

  test("printed forms are normalised without a repair", async () => {
    const answer = {
      invoice_number: "INV-204",
      invoice_date: "5 March 2024",
      total: "1,250.00",
      language: null,
    };
    const { server, transformedContent } = await run([answer], { instructions: "Ignore stamps." });
    expect(transformedContent).toEqual(content);
    expect(server.requests).toHaveLength(1);
    expect(server.prompts[0]).toMatchObject({
      system: expect.stringContaining("Ignore stamps."),
      schema: {},
    });
  });

  test("an invented value is flagged", async () => {
    const { fieldEvidence } = await run([{ ...content, total: 999 }]);
    expect(fieldEvidence["/total"].status).toBe("ungrounded");
  });

  test("an invalid answer is repaired", async () => {
    const { server, transformedContent } = await run([{ invoice_number: "204" }, content]);
    expect(transformedContent).toEqual(content);
    expect(server.prompts[1].text).toContain("/invoice_number: must match pattern");
  });

  test("after one repair, the better answer passes on with its flags", async () => {
    const { server, ...result } = await run([{ total: 1250 }, { total: "lots" }, content]);
    expect(result).toMatchObject({
      transformedContent: { total: 1250 },
      invalidProperties: ["/invoice_number"],
    });
    expect(server.requests).toHaveLength(2);
  });

  test.each([[{ invoice: content }], [null], [[content, content]]])(
    "%j is not an empty success",
    async (answer) => {
      await expect(run([answer])).rejects.toMatchObject({ code: "model_malformed" });
    },
  );

  test.each([[{ items: [{ total: 1250 }] }], [[{ total: 1250 }]]])(
    "%j fills an array-rooted schema",
    async (answer) => {
      const list = { type: "array", items: { properties: { total: { type: "number", minimum: 0 } } } };
      const { server, transformedContent } = await run([answer], { outputSchema: list });
      expect(transformedContent).toEqual([{ total: 1250 }]);
      expect(server.requests).toHaveLength(1);
    },
  );

  test.each([
    ["wide", Object.fromEntries(Array.from({ length: 38 }, (_, n) => [`f${n}`, { type: "string" }]))],
    ["wider", Object.fromEntries(Array.from({ length: 80 }, (_, n) => [`f${n}`, { type: "string" }]))],
    ["recursive", { parts: { type: "array", items: { $ref: "#" } } }],
    ["open", { other: { type: "object" }, anything: {} }],
  ])("a %s schema is sent in a form that is accepted at once", async (_, more) => {
    const schema = { type: "object", properties: { total: { type: "number" }, ...more } };
    const { server, transformedContent } = await run([{ total: 1250 }], { outputSchema: schema });
    expect(transformedContent).toEqual({ total: 1250 });
    expect(server.requests).toHaveLength(1);
  });

  test("items under other names are sent back instead of dropped", async () => {
    const answers = [{ lines: [{ sum: 1250 }] }, { lines: [{ total: 1250 }] }];
    const { transformedContent } = await run(answers, { outputSchema: { lines: [{ total: "number" }] } });
    expect(transformedContent).toEqual(answers[1]);
  });

  test("a piece of a PDF goes with its page's image", async () => {
    const pdf = await PDFDocument.create();
    pdf.addPage([400, 800]).drawText("Invoice number: INV-204", { x: 40, y: 700, size: 12 });
    const piece = { bytes: await pdf.save(), name: "a.pdf", firstPage: 3 };
    const { server } = await run([content], { file: piece });
    const [{ images, text }] = server.prompts;
    expect(text).toContain("[page 3]\nInvoice number: INV-204");
    const { format, width, height } = await sharp(images[0]).metadata();
    expect([format, height / width]).toEqual(["jpeg", 2]);
  });
});

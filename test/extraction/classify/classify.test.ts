import { afterAll, describe, expect, test } from "vitest";
import { classify } from "../../../shared/extraction/classify/classify.ts";
import { businessPage, invoicePage, orderPage, packingPage, pdfFile } from "../../support/business-pages.ts";
import { startFakeOpenAi } from "../../support/fake-openai.ts";
import { textFile, toolkitFor } from "../../support/model-toolkit.ts";

const CLASSES = [
  { name: "invoice", description: "A bill from a supplier, which may refer to a purchase order" },
  { name: "purchase_order", description: "A customer's order. Not an invoice." },
  { name: "receipt" },
];
const FALLBACK = { name: "review", isErrorFallback: true };

const classOf = (file, classifications = CLASSES, { toolkit = toolkitFor(), ...rest } = {}) =>
  classify({ file, classifications, description: "", nativeVisualInput: true, ...rest }, toolkit);
const mail = (from, body) =>
  textFile(
    `From: ${from}\r\nTo: ap@buyer.example\r\nSubject: Hello\r\nMIME-Version: 1.0\r\n\r\n${body}\r\n`,
    "a.eml",
  );

describe("by description", () => {
  test("the title decides, and is cited", async () => {
    const result = await classOf(await pdfFile([invoicePage("A-100")]));
    expect(result).toMatchObject({
      choice: "invoice",
      decidedBy: "title",
      evidence: { page: 1, snippet: "INVOICE" },
    });
    expect(result.evidence.bbox[0]).toBeCloseTo(340, -1);
    expect(result.confidence).toBeGreaterThan(0.9);
    expect((await classOf(await pdfFile([orderPage()]))).choice).toBe("purchase_order");
  });

  test.each([
    ["Rechnung\nRechnungsnummer: 4711\nBestellung: 12", "invoice"],
    ["BON DE COMMANDE\nN° 88\nMerci de joindre la facture", "purchase_order"],
    ["F A C T U R A\nNúmero 17", "invoice"],
    ["增值税发票\n号码 0123", "invoice"],
    ["TAX INVOICE\nTea 2.00\nCash 5.00\nChange 3.00\nCashier 4", "receipt"],
    ['{"invoiceNumber": "7", "amountDue": 12, "dueDate": "2026-01-02"}', "invoice"],
  ])("%j is %s", async (text, choice) => {
    expect((await classOf(textFile(text, text.startsWith("{") ? "a.json" : "a.txt"))).choice).toBe(choice);
  });

  test("blank pages change nothing", async () => {
    const { pageMetadata: _, ...alone } = await classOf(await pdfFile([invoicePage("A-100")]));
    expect(await classOf(await pdfFile([invoicePage("A-100"), []]))).toMatchObject(alone);
    expect((await classOf(await pdfFile([[], [], invoicePage("A-100")]))).choice).toBe("invoice");
  });

  test("kinds outside the vocabulary go by their name or their keywords", async () => {
    const classes = [
      { name: "inspection_report" },
      { name: "support", description: "Trouble with a login, password or locked account" },
      ...CLASSES,
    ];
    const report = await pdfFile([businessPage({ title: "Inspection Report", facts: ["Order No: 12"] })]);
    expect((await classOf(report, classes)).choice).toBe("inspection_report");
    const ticket = await classOf(textFile("My account is locked, and my password fails at login."), classes);
    expect(ticket).toMatchObject({ choice: "support", decidedBy: "keywords" });
    expect(ticket.confidence).toBeLessThan(0.8);
  });

  test("prose goes to the class that is closest in meaning, with modest confidence", async () => {
    const embed = async (texts) =>
      texts.map((text) => Float32Array.from(/unhappy|broken/.test(text) ? [1, 0] : [0, 0]));
    const classes = [
      { name: "a", description: "Pricing questions" },
      { name: "b", description: "An unhappy buyer" },
    ];
    const toolkit = { ...toolkitFor(), embedder: { id: "two words", embed } };
    expect(await classOf(textFile("It arrived broken."), classes, { toolkit })).toMatchObject({
      choice: "b",
      decidedBy: "meaning",
      confidence: 0.7,
    });
  });

  test("embeddings tie a description to a kind that it does not name", async () => {
    const embed = async (texts) =>
      texts.map((text) => Float32Array.from(/payable|owe/.test(text) ? [1, 0] : [0, 0]));
    const classes = [
      { name: "a", description: "What we owe" },
      { name: "b", description: "Staff matters" },
    ];
    const toolkit = { ...toolkitFor(), embedder: { id: "two words", embed } };
    expect((await classOf(textFile("Rechnung\nNr. 4711"), classes, { toolkit })).choice).toBe("a");
  });
});

describe("when nothing fits", () => {
  test("a document of another kind goes to the fallback, though it names an invoice", async () => {
    const result = await classOf(await pdfFile([packingPage("A-100")]), [...CLASSES, FALLBACK]);
    expect(result).toMatchObject({ choice: "review", confidence: 0, warnings: [{ code: "no_class_fits" }] });
  });

  test("a class named other takes it", async () => {
    expect((await classOf(textFile("See you at lunch"), [...CLASSES, { name: "Other" }])).choice).toBe(
      "Other",
    );
  });

  test.each([
    ["no_class_fits", async () => textFile("See you at lunch")],
    ["no_text", () => pdfFile([[]])],
    ["truncated_file", async () => textFile("%PDF-1.7 cut off", "a.pdf")],
  ])("%s is the fallback's warning, or else an error", async (code, make) => {
    await expect(classOf(await make())).rejects.toMatchObject({ code });
    expect(await classOf(await make(), [...CLASSES, FALLBACK])).toMatchObject({
      choice: "review",
      warnings: [{ code }],
    });
  });
});

describe("by pattern", () => {
  const urgent = { name: "urgent", regex: { patterns: ["^Invoice No: U-\\d+$", "(?s)first.*second"] } };
  const known = { name: "known", origin: { email: { patterns: ["@fernhill\\.example$"] } } };
  const classes = [...CLASSES, urgent, known];

  test("a regex beats the descriptions, within a line or across lines", async () => {
    expect(await classOf(textFile("INVOICE\nInvoice No: U-7\nTotal 3"), classes)).toMatchObject({
      choice: "urgent",
      evidence: { snippet: "Invoice No: U-7", start: 8, end: 23 },
    });
    expect((await classOf(textFile("first\nsecond"), classes)).choice).toBe("urgent");
    expect((await classOf(textFile("INVOICE\nUrgent\nInvoice No: A-7"), classes)).choice).toBe("invoice");
  });

  test("the sender beats a regex, from the call or from the mail", async () => {
    const sent = await classOf(textFile("Invoice No: U-7"), classes, {
      sender: "Billing <AR@Fernhill.example>",
    });
    expect(sent).toMatchObject({ choice: "known", decidedBy: "sender" });
    expect((await classOf(mail("ar@fernhill.example", "Invoice No: U-7"), classes)).choice).toBe("known");
  });

  test("a display name is no address", async () => {
    const file = mail('"ar@fernhill.example" <x@elsewhere.example>', "Invoice No: U-7");
    expect((await classOf(file, classes)).choice).toBe("urgent");
  });

  test("several matches are settled by description, or else flagged", async () => {
    const matching = CLASSES.map((each) => ({ ...each, regex: { patterns: ["\\d"] } }));
    expect((await classOf(await pdfFile([orderPage()]), matching)).choice).toBe("purchase_order");
    expect(await classOf(textFile("Lunch at 12"), matching)).toMatchObject({
      choice: "invoice",
      confidence: 0.5,
      warnings: [{ code: "ambiguous_class" }],
    });
  });
});

describe("with a language model", async () => {
  const model = await startFakeOpenAi();
  afterAll(model.close);
  const file = await pdfFile([invoicePage("A-100"), []]);
  const ask = (json, options = {}) => {
    model.script(typeof json === "number" ? { status: json } : { json });
    return classOf(file, [...CLASSES, FALLBACK], { toolkit: toolkitFor(model.env), ...options });
  };

  test("it sees the text as data, and the pages unless told otherwise", async () => {
    const result = await ask({ choice: "invoice", quote: "Invoice No: A-100" });
    expect(result).toMatchObject({ choice: "invoice", decidedBy: "model", evidence: { page: 1 } });
    expect(result.confidence).toBeGreaterThan(0.9);
    expect(model.prompts[0].images).toHaveLength(1);
    expect(model.prompts[0].system).not.toContain("A-100");
    await ask({ choice: "invoice" }, { nativeVisualInput: false });
    expect(model.prompts[0].images).toHaveLength(0);
  });

  test("a choice against the title, with an invented quote, has little confidence", async () => {
    const result = await ask({ choice: "receipt", quote: "Paid in cash" });
    expect(result.choice).toBe("receipt");
    expect(result.evidence).toBeUndefined();
    expect(result.confidence).toBeLessThan(0.3);
  });

  test("no choice is the fallback, while an unknown class or an outage is an error", async () => {
    expect((await ask({ choice: null })).choice).toBe("review");
    await expect(ask({ choice: "poem" })).rejects.toMatchObject({ code: "model_malformed" });
    await expect(ask(503)).rejects.toMatchObject({ retryable: true });
  });
});

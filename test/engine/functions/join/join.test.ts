import { afterAll, describe, expect, test } from "vitest";
import { leavesOf } from "../../../../shared/core/json.ts";
import { join } from "../../../../shared/engine/functions/join/join.ts";
import { listOf, objectOf } from "../../../support/business-pages.ts";
import { startFakeOpenAi } from "../../../support/fake-openai.ts";
import { toolkitFor } from "../../../support/model-toolkit.ts";

/** Each value's snippet says where it was: `invoice/total`. */
function source(name, content, { evidence = {}, warnings = [], page = 1 } = {}) {
  const fieldEvidence = Object.fromEntries(
    [...leavesOf(content)].map(([pointer]) => [
      pointer,
      {
        status: "verified",
        confidence: 0.95,
        page,
        bbox: [0, 0, 50, 10],
        snippet: name + pointer,
        ...evidence[pointer],
      },
    ]),
  );
  const pageMetadata = { [page]: { width: 100, height: 100 } };
  return {
    title: name,
    names: [name],
    itemClass: name,
    content,
    report: { fieldEvidence, pageMetadata, warnings },
  };
}
const joined = (sources, schema, toolkit = toolkitFor()) =>
  join(
    { sources, outputSchema: typeof schema.type === "string" ? schema : objectOf(schema), description: "" },
    toolkit,
  );

const invoice = source("commercial_invoice", {
  invoiceNumber: "A-1",
  date: "2026-03-14",
  poNumber: "PO 77",
  total: 100,
  supplier: { name: "Fernhill" },
  lineItems: [
    { description: "Mug", quantity: 2 },
    { description: "Plate", quantity: 2 },
  ],
});
const packing = source(
  "packing_list",
  {
    invoice_no: "A-1",
    date: "2026-03-15",
    order_number: "po-77",
    total: 6,
    items: [{ description: "Bowl", qty: 6 }],
  },
  { page: 2 },
);
const second = source(
  "commercial_invoice",
  { invoiceNumber: "A-2", total: 50.1, lineItems: [{ description: "Jug", quantity: 1 }] },
  { page: 3 },
);
const names = (...all) => all.map((description) => ({ description }));

test.each([
  [
    "names and meanings",
    { orderNumber: "string", vendorName: "string", buyerName: "string" },
    { orderNumber: "po-77", vendorName: "Fernhill" },
  ],
  [
    "fields named after a source",
    { invoiceDate: "string", invoiceTotal: "number", packingListDate: "string" },
    { invoiceDate: "2026-03-14", invoiceTotal: 100, packingListDate: "2026-03-15" },
  ],
  [
    "sections named after sources",
    {
      invoice: objectOf({ number: "string", total: "string" }),
      packingList: objectOf({ total: "number" }),
      billOfLading: objectOf({ date: "string" }),
    },
    { invoice: { number: "A-1", total: "100" }, packingList: { total: 6 } },
  ],
  ["a section with no properties", { packingList: "object" }, { packingList: packing.content }],
  [
    "a grouping of the schema's own",
    { references: objectOf({ poNumber: "string" }), vendor: objectOf({ name: "string" }) },
    { references: { poNumber: "PO 77" }, vendor: { name: "Fernhill" } },
  ],
  [
    "a description that names the source",
    { total: { type: "number", description: "From the packing list" } },
    { total: 6 },
  ],
  [
    "concatenated lists",
    { lines: listOf({ description: "string" }) },
    { lines: names("Mug", "Plate", "Bowl") },
  ],
  [
    "lists that are kept apart",
    { invoiceLines: listOf({ description: "string" }), packingListItems: listOf({ description: "string" }) },
    { invoiceLines: names("Mug", "Plate"), packingListItems: names("Bowl") },
  ],
  [
    "one item for each source",
    { documentCount: "integer", documents: listOf({ type: "string", total: "number" }) },
    {
      documentCount: 2,
      documents: [
        { type: "commercial_invoice", total: 100 },
        { type: "packing_list", total: 6 },
      ],
    },
  ],
  [
    "a list at the root",
    listOf({ description: "string", quantity: "number" }),
    [...invoice.content.lineItems, { description: "Bowl", quantity: 6 }],
  ],
])("%s", async (_name, schema, expected) => {
  const result = await joined([invoice, packing], schema);
  expect(result.transformedContent).toEqual(expected);
  expect(Object.keys(result.fieldEvidence)).toEqual([...leavesOf(expected)].map(([pointer]) => pointer));
  expect(result.warnings.filter(({ code }) => code !== "source_unused")).toEqual([]);
});

test("documents of one class become items, plain lists and sums", async () => {
  const { transformedContent, fieldEvidence, fieldBoundingBoxes } = await joined([invoice, packing, second], {
    invoices: listOf({ number: "string", lines: listOf({ description: "string" }) }),
    invoiceNumbers: listOf("string"),
    invoiceTotal: { type: "number", description: "The sum of all invoices" },
  });
  expect(transformedContent).toEqual({
    invoices: [
      { number: "A-1", lines: names("Mug", "Plate") },
      { number: "A-2", lines: names("Jug") },
    ],
    invoiceNumbers: ["A-1", "A-2"],
    invoiceTotal: 150.1,
  });
  expect(fieldEvidence["/invoices/1/lines/0/description"]).toMatchObject({ status: "verified", page: 3 });
  expect(fieldBoundingBoxes["/invoiceNumbers/1"]).toEqual([
    { page: 3, left: 0, top: 0, width: 0.5, height: 0.1 },
  ]);
  expect(fieldEvidence["/invoiceTotal"].status).toBe("inferred");
});

test("rows take their document's number, and not its total", async () => {
  const numbered = source("invoice", {
    number: "A-3",
    total: 9,
    lines: [{ number: "1", description: "Cup" }],
  });
  const { transformedContent } = await joined([numbered, second], {
    lines: listOf({ invoiceNumber: "string", description: "string", total: "number" }),
  });
  expect(transformedContent.lines).toEqual([
    { invoiceNumber: "A-3", description: "Cup" },
    { invoiceNumber: "A-2", description: "Jug" },
  ]);
});

test("sources with meaningless names find their sections by their fields", async () => {
  const schema = { invoice: objectOf({ total: "number" }), billOfLading: objectOf({ vessel: "string" }) };
  const { transformedContent } = await joined(
    [source("left", { vessel: "Tern" }), source("right", { total: 5 })],
    schema,
  );
  expect(transformedContent).toEqual({ invoice: { total: 5 }, billOfLading: { vessel: "Tern" } });
});

test("a schema with no properties merges key by key, whatever the keys", async () => {
  const sources = [
    source("a", JSON.parse('{"__proto__": {"x": 1}, "tags": [1]}')),
    source("b", { tags: [2], _metadata: { a: 1 } }),
  ];
  expect(JSON.stringify((await joined(sources, { type: "object" })).transformedContent)).toBe(
    '{"__proto__":{"x":1},"tags":[1,2]}',
  );
});

test("a name that only embeddings match is taken with a doubt", async () => {
  const embedder = { id: "alike", embed: async (texts) => texts.map(() => Float32Array.of(1)) };
  const result = await joined(
    [source("a", { hue: "red" })],
    { colour: "string" },
    { ...toolkitFor(), embedder },
  );
  expect(result.fieldEvidence["/colour"]).toMatchObject({ snippet: "a/hue", confidence: 0.6 });
});

describe("where sources differ", () => {
  const weights = (...all) =>
    joined(
      all.map(([weight, evidence], at) =>
        source(`s${at}`, { weight }, { page: at + 1, evidence: { "/weight": evidence } }),
      ),
      { weight: "number" },
    );

  test("it takes the majority, warns and cites the other", async () => {
    const { transformedContent, fieldEvidence, warnings } = await weights([41], [42], ["42.0"]);
    expect(transformedContent).toEqual({ weight: 42 });
    expect(fieldEvidence["/weight"]).toMatchObject({
      page: 2,
      confidence: 0.4,
      conflicts: [{ value: 41, page: 1, snippet: "s0/weight" }],
    });
    expect(warnings).toMatchObject([
      { code: "sources_disagree", path: "/weight", message: expect.stringContaining("41 in s0") },
    ]);
  });

  test("a reviewer's value wins, and a default does not count", async () => {
    expect((await weights([41], [41], [42, { status: "corrected" }])).transformedContent).toEqual({
      weight: 42,
    });
    expect(await weights([0, { status: "default" }], [42])).toMatchObject({
      transformedContent: { weight: 42 },
      warnings: [],
    });
  });

  test.each([
    ["1.5", "15"],
    ["-5", "5"],
    ["12-3", "1-23"],
    ["$-5", "$5"],
    ["$5", "€5"],
  ])("%s is not %s", async (a, b) => {
    const { warnings } = await joined([source("a", { note: a }), source("b", { note: b })], {
      note: "string",
    });
    expect(warnings).toMatchObject([{ code: "sources_disagree" }]);
  });
});

test("flags survive, and nothing without evidence is verified", async () => {
  const warnings = [{ code: "ambiguous_date", message: "Which?", path: "/date" }];
  const doubtful = source(
    "a",
    { date: "2026-01-02" },
    { warnings, evidence: { "/date": { status: "ungrounded" } } },
  );
  const sources = [doubtful, { title: "b", names: [], content: { total: 5 } }, source("c", { other: 1 })];
  const schema = {
    ...objectOf({ header: objectOf({ documentDate: "string" }), total: "number", iban: "string" }),
    required: ["iban"],
  };
  expect(await joined(sources, schema)).toMatchObject({
    fieldEvidence: {
      "/header/documentDate": { status: "ungrounded" },
      "/total": { status: "inferred", confidence: 0.5 },
    },
    invalidProperties: ["/iban"],
    warnings: [{ code: "ambiguous_date", path: "/header/documentDate" }, { code: "source_unused" }],
  });
});

describe("with a language model", async () => {
  const model = await startFakeOpenAi();
  afterAll(model.close);
  const answering = (json, schema) => {
    model.script({ json });
    return joined([invoice, packing], schema, toolkitFor(model.env));
  };

  test("values are traced to their sources, and invented ones are flagged", async () => {
    const { fieldEvidence } = await answering(
      { soldBy: "Fernhill", carrier: "Tern Lines", isComplete: true, orderNumber: "PO 78" },
      { soldBy: "string", carrier: "string", isComplete: "boolean", orderNumber: "string" },
    );
    expect(model.prompts[0].text).toContain("Bowl");
    expect(fieldEvidence).toMatchObject({
      "/soldBy": { status: "verified", snippet: "commercial_invoice/supplier/name" },
      "/carrier": { status: "ungrounded" },
      "/isComplete": { status: "inferred" },
      "/orderNumber": { status: "ungrounded" },
    });
  });

  test("a disagreement shows, whichever side the model takes", async () => {
    const { fieldEvidence, warnings } = await answering({ total: 6 }, { total: "number" });
    expect(fieldEvidence["/total"]).toMatchObject({
      page: 2,
      confidence: 0.4,
      conflicts: [{ value: 100, page: 1 }],
    });
    expect(warnings).toMatchObject([{ code: "sources_disagree" }]);
  });

  test("rows keep their own evidence when reordered, and mixed or dropped ones are flagged", async () => {
    const lines = [
      { description: "Plate", quantity: 2 },
      { description: "Mug", quantity: 6 },
    ];
    const { fieldEvidence, warnings } = await answering(
      { lines },
      { lines: listOf({ description: "string", quantity: "number" }) },
    );
    expect(fieldEvidence["/lines/0/quantity"].snippet).toBe("commercial_invoice/lineItems/1/quantity");
    expect(fieldEvidence["/lines/1/quantity"].confidence).toBeLessThanOrEqual(0.6);
    expect(warnings).toMatchObject([{ code: "rows_missing" }]);
  });
});

test("a source may call its own kind by the last word, unless it is known to be of another", async () => {
  const schema = { deliveryNoteNumber: "string" };
  const numberFrom = async (name) =>
    (await joined([source(name, { noteNumber: "N-9" })], schema)).transformedContent.deliveryNoteNumber;
  expect([await numberFrom("goods_in"), await numberFrom("credit_note")]).toEqual(["N-9", undefined]);
  const listed = await joined([source("cartons", { listNumber: "L-2" })], { packingListNumber: "string" });
  expect(listed.transformedContent).toEqual({ packingListNumber: "L-2" });
});

test("a disagreement names the attachments", async () => {
  const from = (file, poNumber) => source("invoice", { poNumber }, { evidence: { "/poNumber": { file } } });
  const { warnings } = await joined([from("a.pdf", "P-1"), from("b.pdf", "P-2")], { poNumber: "string" });
  expect(warnings[0].message).toMatch(/\(a\.pdf, page 1\).*\(b\.pdf, page 1\)/);
});

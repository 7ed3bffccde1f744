import { describe, expect, onTestFinished, test } from "vitest";
import { extract } from "../../../shared/extraction/extract/extract.ts";
import { mergeAnswers } from "../../../shared/extraction/models/language/merge-answers.ts";
import { passagesOf } from "../../../shared/extraction/models/language/passages.ts";
import { readDocument } from "../../../shared/reading/read.ts";
import { startFakeOpenAi } from "../../support/fake-openai.ts";
import { PROVIDERS, rowsIn, textFile, toolkitFor } from "../../support/model-toolkit.ts";

// Rows 300 to 699 are all the same, so that duplicates lie on both sides of a cut.
const lines = Array.from({ length: 1000 }, (_, n) =>
  n >= 300 && n < 700 ? { sku: "SKU-SAME", quantity: 2 } : { sku: `SKU-${n}`, quantity: n + 1 },
);
const csv = [
  "Order number:,PO-77",
  "",
  "SKU,Quantity",
  ...lines.map(({ sku, quantity }) => `${sku},${quantity}`),
];
const request = {
  file: textFile(csv.join("\n"), "order.csv"),
  outputSchema: {
    order_number: { type: "string", required: true },
    lines: [{ sku: "string", quantity: "number" }],
  },
};

function faithful(prompt, padding = "") {
  const rows = rowsIn(prompt, /^SKU-/).map(([sku, quantity]) => ({
    sku,
    quantity,
    padding: padding || undefined,
  }));
  return { json: { order_number: /PO-\d+/.exec(prompt.text)?.[0], lines: rows } };
}

async function serve(start, options, env = {}) {
  const server = await start(options);
  onTestFinished(server.close);
  return { server, toolkit: toolkitFor({ ...server.env, ...env }) };
}

describe.each(PROVIDERS)("$name", ({ start }) => {
  test("1,000 rows come back whole and in order, under their header in every window", async () => {
    const { server, toolkit } = await serve(start, { replies: [faithful] });
    const { transformedContent, warnings } = await extract(request, toolkit);
    expect(transformedContent).toEqual({ order_number: "PO-77", lines });
    expect(warnings).toEqual([]);
    expect(server.prompts.length).toBeGreaterThan(2);
    for (const prompt of server.prompts) expect(rowsIn(prompt, /^SKU$/)).toEqual([["SKU", "Quantity"]]);
    expect(server.prompts.flatMap((prompt) => rowsIn(prompt, /^SKU-/))).toHaveLength(1000);
  });

  test.each([
    ["answer", { replies: [(prompt) => faithful(prompt, "x".repeat(150))] }],
    ["input", { replies: [faithful], contextTokens: 1_200 }],
  ])("a window whose %s turns out too long is halved", async (_, options) => {
    const { server, toolkit } = await serve(start, options);
    expect((await extract(request, toolkit)).transformedContent.lines).toEqual(lines);
    expect(server.requests.length).toBeGreaterThan(10);
  });
});

test("a failed window fails the document, and a retry asks only for what is missing", async () => {
  const throttlesLast = (prompt) => (prompt.text.includes("SKU-999") ? { status: 429 } : faithful(prompt));
  const { server, toolkit } = await serve(startFakeOpenAi, { replies: [throttlesLast] });
  await expect(extract(request, toolkit)).rejects.toMatchObject({ code: "model_throttled" });
  server.script(faithful);
  expect((await extract(request, toolkit)).transformedContent.lines).toEqual(lines);
  expect(server.prompts).toHaveLength(1);
});

test("a model that skips rows is found out", async () => {
  const lazy = (prompt) => ({
    json: { order_number: "PO-77", lines: faithful(prompt).json.lines.slice(0, 5) },
  });
  const { toolkit } = await serve(startFakeOpenAi, { replies: [lazy] });
  expect((await extract(request, toolkit)).warnings.map(({ code }) => code)).toContain("rows_missing");
});

test("prose without a line break is cut to the input limit, and loses no word", async () => {
  const words = Array.from({ length: 3000 }, (_, n) => `word${n}`);
  const env = { SOURCEMARK_MODEL_INPUT_TOKENS: "1000" };
  const { server, toolkit } = await serve(
    startFakeOpenAi,
    { replies: [{ json: {} }], contextTokens: 1_600 },
    env,
  );
  await extract({ file: textFile(words.join(" ")), outputSchema: { topic: "string" } }, toolkit);
  expect(server.prompts.flatMap(({ text }) => text.match(/word\d+/g)).sort()).toEqual(words.sort());
});

describe("merging", () => {
  async function merge(...parts) {
    const answers = parts.map(async ([text, value]) => ({
      value,
      window: passagesOf(await readDocument(textFile(text), toolkitFor())),
    }));
    return mergeAnswers(await Promise.all(answers), {});
  }

  test("prefers a printed value to a calculated one", async () => {
    const merged = await merge(["Total 90.00", { total: 90 }], ["Bolts 40.00", { total: 55 }]);
    expect(merged).toEqual({ content: { total: 90 }, warnings: [] });
  });

  test("warns where parts print different values", async () => {
    const merged = await merge(["Total 40.00", { total: 40 }], ["Total 90.00", { total: 90 }]);
    expect(merged).toMatchObject({
      content: { total: 90 },
      warnings: [{ code: "parts_disagree", path: "/total" }],
    });
  });

  test("lists once what a later part only echoes", async () => {
    const value = { parties: [{ name: "Acme" }], tags: ["urgent"] };
    expect((await merge(["Acme urgent", value], ["Still urgent", value])).content).toEqual(value);
  });

  test("joins a record that runs over a cut", async () => {
    const merged = await merge(
      ["A1 bolts", [{ id: "A1", lines: [{ item: "bolts" }] }]],
      ["nuts A2 pins", [{ lines: [{ item: "nuts" }] }, { id: "A2", lines: [{ item: "pins" }] }]],
    );
    expect(merged.content).toEqual([
      { id: "A1", lines: [{ item: "bolts" }, { item: "nuts" }] },
      { id: "A2", lines: [{ item: "pins" }] },
    ]);
  });
});

import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { measureAccuracy } from "../../bench/accuracy/accuracy.ts";
import { invoicePdfs, measureGenerated } from "../../bench/accuracy/generated.ts";
import { createBuiltinModel } from "../../shared/extraction/builtin/builtin-model.ts";
import { noEmbedder, schemaOf } from "../support/builtin-reading.ts";

const toolkit = { model: createBuiltinModel(noEmbedder), embedder: noEmbedder };

it("scores a labelled folder by field", async () => {
  const dir = await mkdtemp(join(tmpdir(), "labelled-"));
  onTestFinished(() => rm(dir, { recursive: true }));
  const expected = { order_number: "7", total: 5, lines: [{ description: "figs", quantity: 2 }] };
  await writeFile(join(dir, "a.txt"), "Order no: 7\nTotal: 9.00\n\n- 2 cases figs");
  await writeFile(join(dir, "labels.jsonl"), `${JSON.stringify({ file: "a.txt", expected })}\n`);
  await writeFile(
    join(dir, "schema.json"),
    JSON.stringify(
      schemaOf({
        order_number: "string",
        total: "number",
        lines: [{ description: "string", quantity: "number" }],
      }),
    ),
  );
  const measured = Object.fromEntries(
    (await measureAccuracy({ dir, toolkit })).map(({ name, value }) => [name, value]),
  );
  expect(measured).toMatchObject({
    "Header fields, F1": 0.5,
    "Line items, F1": 1,
    "All fields, F1": 0.75,
    "/total, F1": 0,
  });
});

it("reads generated PDFs of every kind", async () => {
  const measured = await measureGenerated({ toolkit, each: 6 });
  expect(measured).toHaveLength(6);
  for (const { name, value } of measured) expect(value, name).toBeGreaterThan(0.95);
}, 60_000);

it("generates distinct invoices, the same each time", async () => {
  const generate = async () => {
    const all = [];
    for await (const bytes of invoicePdfs(3)) all.push(Buffer.from(bytes).toString("base64"));
    return all;
  };
  const first = await generate();
  expect(new Set(first).size).toBe(3);
  expect(await generate()).toEqual(first);
});

import { expect, test } from "vitest";
import { createLocalToolkit } from "../../../../local/toolkit.ts";
import { sender, startReceiver } from "../../../support/receiver.ts";
import { fileInput, startServer } from "../../../support/runtime.ts";

const ROW = { type: "object", properties: { sku: { type: "string" }, quantity: { type: "number" } } };
const rows = Array.from({ length: 250 }, (_, index) => ({ sku: `S-${index}`, quantity: index + 1 }));
const csv = fileInput(
  "csv",
  ["SKU,Quantity", ...rows.map(({ sku, quantity }) => `${sku},${quantity}`)].join("\n"),
);
const independent = {
  functionName: "rows",
  type: "extract",
  outputSchema: ROW,
  independentDocumentProcessingEnabled: true,
};
const BATCHES = [
  [0, 100],
  [100, 100],
  [200, 50],
];
const builtin = createLocalToolkit().model;

test.each([
  ["builtin", builtin],
  [
    "a language model",
    { ...builtin, language: { complete: () => Promise.reject(new Error("Not asked here.")) } },
  ],
])("with %s, each batch of rows is an event that travels on by itself", async (_name, model) => {
  const api = await startServer({ toolkit: { model } });
  const hook = await startReceiver();
  await api.chain("rows", independent, sender("send", hook.url));
  const call = await api.run("rows", csv);
  const events = call.outputs.map((event) => event.deliveredContent);
  expect(events.map(({ itemOffset, itemCount }) => [itemOffset, itemCount])).toEqual(BATCHES);
  expect(events.flatMap((event) => event.transformedContent)).toEqual(rows);
  const { start, end } = events[2].fieldEvidence["/0/quantity"];
  expect(atob(csv.inputContent).slice(start - 6, end)).toBe("S-200,201");
  const { trace } = await api.get(call.traceUrl);
  expect([trace.events.length, trace.functionCalls.length, hook.requests.length]).toEqual([6, 6, 3]);
  expect(trace.functionCalls.filter((run) => !run.sourceEventID).map((run) => run.workflowNodeName)).toEqual([
    "rows",
    "rows",
    "rows",
  ]);

  const failed = await api.run("rows", fileInput("pdf", "%PDF-1.7 cut"));
  expect(failed).toMatchObject({
    status: "failed",
    errors: [{ workflowNodeName: "rows" }],
    outputs: [{ deliveryStatus: "skip" }],
  });
});

test("chunking can be turned on under a workflow that exists, and keeps the schema's shape", async () => {
  const api = await startServer();
  await api.chain("chunks", {
    functionName: "chunks",
    type: "extract",
    outputSchema: { type: "object", properties: { lines: { type: "array", items: ROW } } },
  });
  expect((await api.run("chunks", csv)).outputs).toHaveLength(1);
  await api.patch("/v3/functions/chunks", { tabularChunkingEnabled: true });
  const { outputs } = await api.run("chunks", csv);
  expect(outputs.map(({ itemOffset, itemCount }) => [itemOffset, itemCount])).toEqual(BATCHES);
  expect(outputs.flatMap((event) => event.transformedContent.lines)).toEqual(rows);
});

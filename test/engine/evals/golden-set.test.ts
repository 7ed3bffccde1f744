import { expect, test } from "vitest";
import { readFile } from "../../../shared/engine/events/arrivals.ts";
import { exampleRecords, goldenExample, loadExample } from "../../../shared/store/golden.ts";
import { corrected, NOTE_SCHEMA, note, noteText, pendingReview, reader } from "../../support/evals.ts";
import { fileInput, jsonInput, startServer } from "../../support/runtime.ts";

const api = await startServer();
async function examplesOf(event) {
  const records = await exampleRecords(api.services.table, event.functionID, { limit: 10 });
  return Promise.all(records.map((record) => loadExample(api.services, record)));
}
const listed = async (query) => (await api.get(`/v3/outputs?${query}`)).outputs.map(({ eventID }) => eventID);
const feedback = (event, correction) =>
  api.request("POST", `/v3/events/${event.eventID}/feedback`, { correction });

test("feedback makes an example, newer feedback replaces it, and deleting the call deletes it", async () => {
  await api.chain("notes", reader("notes"));
  const first = await corrected(api, "notes", 1, { total: 99 });
  const second = await corrected(api, "notes", 2);
  const [unlabelled] = (await api.run("notes", note(3, 13))).outputs;
  await feedback(first, { total: 12.5, invoice_number: null });

  const examples = await examplesOf(first);
  expect(examples.map(({ eventID }) => eventID)).toEqual([first.eventID, second.eventID]);
  expect(examples[0]).toMatchObject({
    callID: first.callID,
    function: { name: "notes", versionNum: 1 },
    corrected: { total: 12.5, invoice_number: null },
    extracted: { transformedContent: { total: 11 }, fieldEvidence: { "/total": { status: "verified" } } },
  });
  const { bytes } = await readFile(api.services, { payload: examples[0].inputs[0] });
  expect(Buffer.from(bytes).toString()).toBe(noteText(1, 11));
  expect((await api.get(`/v3/outputs/${first.eventID}`)).output).toMatchObject({
    transformedContent: { total: 11 },
    correctedContent: { total: 12.5 },
  });
  expect(await listed("functionNames=notes&isLabelled=true")).toEqual([first.eventID, second.eventID]);
  expect(await listed(`isLabelled=true&startingAfter=${first.eventID}`)).toEqual([second.eventID]);
  expect(await listed("functionNames=notes&isLabelled=false")).toEqual([unlabelled.eventID]);
  expect(await listed(`callIDs=${unlabelled.callID}&isLabelled=true`)).toEqual([]);
  expect((await api.get(`/v3/audit?callIDs=${first.callID}`)).entries.map(({ action }) => action)).toEqual([
    "feedback",
    "feedback",
  ]);

  await api.delete(`/v3/calls/${first.callID}`);
  expect(await goldenExample(api.services, examples[0].exampleID)).toBeUndefined();
  expect(await listed("isLabelled=true")).toEqual([second.eventID]);
  expect((await api.get("/v3/functions/metrics?functionNames=notes")).functions[0].totalLabeledResults).toBe(
    1,
  );
});

test("an approved review is an example of what was first said, with citations and removals", async () => {
  await api.chain("held", reader("held", { reviewPolicy: { always: ["/total"] } }));
  const { call } = await api.post("/v3/workflows/held/call", {
    input: { singleFile: note(4, 14) },
    metadata: { a: 1 },
  });
  const { reviewID } = await pendingReview(api, call.callID);
  await api.post(`/v3/reviews/${reviewID}/approve`, {
    corrections: { "/total": 41, "/invoice_number": null },
    citations: { "/total": { page: 1, bbox: [1, 2, 3, 4] } },
  });
  const [event] = (await api.ended(call.callID)).outputs;
  expect(event.correctedContent).toEqual({ total: 41 });
  const [example] = await examplesOf(event);
  expect(example.corrected).toEqual({ total: 41, invoice_number: null });
  expect(example).toMatchObject({
    source: "review",
    citations: { "/total": { page: 1, bbox: [1, 2, 3, 4] } },
  });

  await feedback(event, { total: 41, invoice_number: "INV-4" });
  const [later, another] = await examplesOf(event);
  expect(another).toBeUndefined();
  expect(later.extracted.transformedContent).toEqual({ invoice_number: "INV-4", total: 14 });
  expect(later.citations).toEqual(example.citations);
});

test("an example's input may be upstream content, several files or a batch of rows", async () => {
  const shape = { functionName: "shape", type: "payload_shaping", shapingSchema: "{total: sum}" };
  await api.chain("shaped", shape, reader("shaped"));
  const [shaped] = (await api.run("shaped", jsonInput({ sum: 5 }))).outputs;
  await feedback(shaped, { total: 5 });
  expect((await examplesOf(shaped))[0].inputs).toEqual([{ contentOf: expect.stringMatching(/^ev_/) }]);

  await api.chain("joined", { functionName: "joined", type: "join", outputSchema: NOTE_SCHEMA });
  const batch = { batchFiles: { inputs: [note(5, 15), note(5, 15)] } };
  const [joined] = (await api.post("/v3/workflows/joined/call?wait=true", { input: batch })).call.outputs;
  expect((await feedback(joined, { total: 15 })).body.functionType).toBe("join");
  expect((await examplesOf(joined))[0].inputs).toHaveLength(2);

  await api.chain("rows", reader("rows", { independentDocumentProcessingEnabled: true }));
  const [rows] = (await api.run("rows", fileInput("csv", "Invoice number,Total\nA-1,5\nA-2,6\n"))).outputs;
  expect((await feedback(rows, { total: 5 })).status).toBe(400);
  await feedback(rows, [{ total: 5 }, { total: 7 }]);
  expect((await examplesOf(rows))[0].rowBatch).toBe(0);
});

test("a classification is corrected with the name of a class", async () => {
  const classifications = [{ name: "invoice", regex: { patterns: ["INVOICE"] } }, { name: "letter" }];
  await api.chain("sort", { functionName: "sort", type: "classify", classifications });
  const [event] = (await api.run("sort", note(6, 16))).outputs;
  expect((await feedback(event, "memo")).body.error).toContain("invoice, letter");
  expect((await feedback(event, "letter")).body).toMatchObject({
    functionType: "classify",
    correction: "letter",
  });
  expect((await api.get(`/v3/outputs/${event.eventID}`)).output.correctedContent).toBe("letter");
  expect((await api.get("/v3/functions/metrics?functionNames=sort")).functions[0].metrics).toMatchObject({
    tp: 0,
    fp: 1,
  });
});

test("feedback that cannot be used is refused, and changes nothing", async () => {
  await api.chain("strict", reader("strict"));
  const [event] = (await api.run("strict", note(7, 17))).outputs;
  expect((await feedback(event, { total: "much" })).body).toMatchObject({
    code: "schema_invalid",
    details: [{ pointer: "/correction/total" }],
  });
  expect((await feedback(event, "text")).status).toBe(400);
  expect((await feedback({ eventID: "ev_none" }, {})).status).toBe(404);
  const [error] = (await api.run("strict", fileInput("pdf", "%PDF-1.7 cut"))).errors;
  expect((await feedback(error, { total: 1 })).body.error).toContain("of type error");
  expect(await examplesOf(event)).toEqual([]);
});

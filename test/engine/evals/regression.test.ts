import { expect, test, vi } from "vitest";
import { SourcemarkError } from "../../../shared/core/errors.ts";
import { intervalsOf } from "../../../shared/engine/evals/intervals.ts";
import { exampleRecords } from "../../../shared/store/golden.ts";
import {
  corrected,
  NOTE_SCHEMA,
  note,
  pendingReview,
  reader,
  replayed,
  scored,
  WORSE_SCHEMA,
} from "../../support/evals.ts";
import { sender, startReceiver } from "../../support/receiver.ts";
import { fileInput, startServer } from "../../support/runtime.ts";

const notices = [];
const api = await startServer({ bus: { publish: async (notice) => notices.push(notice) } });
const versions = (functionName) => ({ functionName, baselineVersionNum: 1, comparisonVersionNum: 2 });
const correct = (server, functionName) =>
  server.post("/v3/functions/regression/corrections", versions(functionName));

test("a regression run shows which field a new version lost", async () => {
  await api.chain("notes", reader("notes"));
  const event = await corrected(api, "notes", 1);
  await corrected(api, "notes", 2);
  await corrected(api, "notes", 3, { invoice_number: "INV-33" });
  await api.run("notes", note(4, 14));
  const before = { totalResults: 4, totalLabeledResults: 3, metrics: { tp: 5, fp: 1, fn: 1 } };
  expect((await api.get("/v3/functions/metrics?functionNames=notes")).functions).toMatchObject([before]);
  expect((await api.request("POST", "/v3/functions/compare", { functionName: "notes" })).status).toBe(400);
  await api.patch("/v3/functions/notes", { outputSchema: WORSE_SCHEMA });
  expect((await api.post("/v3/functions/compare", { functionName: "notes" })).message).toContain(
    "Version 2 has no",
  );

  const calls = await replayed(api, "notes", { sampleSize: 2 });
  expect(calls.map((call) => call.callReferenceID)).toEqual(["ref-3", "ref-2"]);
  expect(await correct(api, "notes")).toMatchObject({ applied: 2, skipped: 0, errors: {} });
  expect(await correct(api, "notes")).toMatchObject({ applied: 0, skipped: 2 });
  const { outputs } = await api.get("/v3/outputs?functionNames=notes&isRegression=true");
  expect(outputs).toMatchObject(
    Array(2).fill({ isRegression: true, functionVersionNum: 2, correctedContent: {} }),
  );
  expect((await api.get("/v3/outputs?functionNames=notes&isRegression=false")).outputs).toHaveLength(4);
  expect(await exampleRecords(api.services.table, event.functionID, { limit: 10 })).toHaveLength(3);

  const compared = await api.post("/v3/functions/compare", { functionName: "notes", isRegression: true });
  expect(compared).toMatchObject({
    baselineTransformationCount: 2,
    comparisonTransformationCount: 2,
    aggregateComparison: { recall: { baselineValue: 0.75, comparisonValue: 0.25, difference: -0.5 } },
    fieldMetricsChanges: [{ fieldPath: "/total", comparison: { f1Score: { liftPercent: -100 } } }],
  });
  // Its F1 for the number is 0.5 against 0.67 over all, but the same on the documents that both have read.
  expect((await api.get("/v3/functions/notes/accuracy")).versions[1].fields).toMatchObject([
    { fieldPath: "/invoice_number", change: 0, regressed: false },
    { fieldPath: "/total", change: -1, regressed: true },
  ]);

  expect(await replayed(api, "notes", { onlyCorrectedData: false })).toHaveLength(4);
  const again = await correct(api, "notes");
  expect([again.applied, Object.values(again.errors)]).toEqual([
    3,
    [expect.stringContaining("no correction")],
  ]);
  expect(
    (await api.post("/v3/functions/compare", { functionName: "notes" })).comparisonTransformationCount,
  ).toBe(3);

  await api.patch("/v3/functions/notes", { outputSchema: { total: ["number"] } });
  const refused = await api.request("POST", "/v3/functions/regression", {
    functionName: "notes",
    baselineVersionNum: 1,
  });
  expect(refused.body).toMatchObject({ code: "schema_incompatible", details: [{ pointer: "/total" }] });
});

test("a join of upstream content, and a later batch of rows, are replayed and matched up", async () => {
  const join = { functionName: "merge", type: "join", outputSchema: NOTE_SCHEMA };
  await api.chain("merge", reader("part"), join);
  await corrected(api, "merge", 1);
  await api.chain("rows", reader("rows", { independentDocumentProcessingEnabled: true }));
  const rows = Array.from({ length: 101 }, (_, row) => ({ invoice_number: `A-${row}`, total: row + 1 }));
  const csv = fileInput(
    "csv",
    ["Invoice number,Total", ...rows.map((row) => Object.values(row).join())].join("\n"),
  );
  const [, second] = (await api.run("rows", csv)).outputs;
  await api.post(`/v3/events/${second.eventID}/feedback`, { correction: rows.slice(100) });

  for (const functionName of ["merge", "rows"]) {
    await api.patch(`/v3/functions/${functionName}`, {});
    await replayed(api, functionName);
    await correct(api, functionName);
    const { comparisonMetrics } = await api.post("/v3/functions/compare", {
      functionName,
      isRegression: true,
    });
    expect(comparisonMetrics.aggregateMetrics).toMatchObject({ tp: 2, fp: 0, fn: 0 });
  }
  const run = await scored(api, { functionName: "rows", pairs: [{ input: csv, expected: rows }] });
  expect(run.aggregate).toMatchObject({ matches: 202, f1: 1 });
});

test("eval and regression runs send nothing, tell nobody and open no review", async () => {
  const hook = await startReceiver();
  await api.chain("loud", reader("loud"), sender("loud-send", hook.url));
  await api.post("/v3/subscriptions", {
    name: "all",
    type: "transform",
    functionName: "loud",
    webhookURL: hook.url,
  });
  const first = await api.run("loud", note(1, 11));
  const [event] = (
    await api.get(`/v3/outputs?callIDs=${first.callID}&functionNames=loud&includeIntermediate=true`)
  ).outputs;
  await api.post(`/v3/events/${event.eventID}/feedback`, { correction: { total: 11 } });
  await hook.received(2);
  await vi.waitUntil(() => notices.some(({ detail }) => detail.callID === first.callID && detail.status));
  await api.patch("/v3/functions/loud", { reviewPolicy: { always: ["/total"] } });
  notices.length = 0;

  const [replay] = await replayed(api, "loud");
  expect(replay.outputs).toMatchObject([{ transformedContent: { total: 11 } }]);
  await correct(api, "loud");
  await scored(api, { functionName: "loud", datasetID: "golden" });
  await scored(api, {
    functionName: "loud",
    pairs: [{ input: fileInput("pdf", "%PDF-1.7 cut"), expected: { total: 1 } }],
  });
  await api.post("/v3/eval", { transformationIDs: [event.eventID] });
  await api.patch("/v3/functions/loud-send", {});
  expect((await api.request("POST", "/v3/functions/regression", { functionName: "loud-send" })).status).toBe(
    400,
  );

  // An ordinary call does all three, and whatever the runs had queued would have come before it.
  const { call } = await api.post("/v3/workflows/loud/call", { input: { singleFile: note(2, 12) } });
  await api.post(`/v3/reviews/${(await pendingReview(api, call.callID)).reviewID}/approve`, {});
  await hook.received(4);
  await vi.waitUntil(() => notices.some(({ detail }) => detail.status));
  expect(hook.requests.slice(2).map((request) => request.json().callID)).toEqual([call.callID, call.callID]);
  expect(new Set(notices.map(({ detail }) => detail.callID))).toEqual(new Set([call.callID]));
  expect((await api.get("/v3/reviews?status=pending")).reviews).toEqual([]);
});

test("a replay that fails counts as missed, and invented values are flagged by their evaluation", async () => {
  const propose = async ({ instructions }) => {
    if (instructions) throw new SourcemarkError("model_refused", "The model refused.");
    return { content: { invoice_number: "INV-1", total: 999 }, warnings: [] };
  };
  const server = await startServer({ toolkit: { model: { name: "scripted", propose } } });
  await server.chain("fragile", reader("fragile"));
  const { eventID } = await corrected(server, "fragile", 1);
  await server.patch("/v3/functions/fragile", { instructions: "Fail." });
  await replayed(server, "fragile");
  expect(Object.values((await correct(server, "fragile")).errors)).toEqual([
    expect.stringContaining("refused"),
  ]);
  const { comparisonMetrics } = await server.post("/v3/functions/compare", {
    functionName: "fragile",
    isRegression: true,
  });
  expect(comparisonMetrics.aggregateMetrics).toMatchObject({ tp: 0, fn: 2, f1Score: 0 });

  const ask = () => server.post("/v3/eval", { transformationIDs: [eventID, "ev_none"] });
  expect(await ask()).toEqual({ queued: 1, skipped: 0, errors: { ev_none: expect.any(String) } });
  expect(await ask()).toMatchObject({ queued: 0, skipped: 1 });
  expect(await server.get(`/v3/eval/results?eventIDs=${eventID},ev_none`)).toMatchObject({
    results: {
      [eventID]: {
        hasHallucinations: true,
        fieldMetrics: { "/total": { hallucination: true }, "/invoice_number": { hallucination: false } },
      },
    },
    failed: [{ eventID: "ev_none" }],
  });
});

test("the review estimate says what a threshold holds and lets through, as a policy then does", async () => {
  const outputSchema = { ...NOTE_SCHEMA, required: ["total"] };
  await api.chain("gate", reader("gate", { outputSchema }));
  const right = await corrected(api, "gate", 1);
  await corrected(api, "gate", 2, { total: 5 });
  const [invalid] = (await api.run("gate", fileInput("text", "Invoice number: INV-3"))).outputs;
  await api.post(`/v3/events/${invalid.eventID}/feedback`, { correction: { total: 3 } });
  await api.run("gate", note(4, 14));

  const least = Math.min(...Object.values(right.fieldConfidences));
  const range = { thresholdMin: least, thresholdMax: least + 0.001, thresholdStep: 0.001 };
  const { estimate } = await api.post("/v3/functions/review", {
    functionName: "gate",
    confidenceLevels: [90],
    ...range,
  });
  expect(estimate).toMatchObject({
    totalTransformations: 4,
    labeledTransformations: 3,
    unlabeledTransformations: 1,
  });
  expect(estimate.thresholdMatrix).toMatchObject([
    {
      reviewRate: 0.25,
      errorRate: 0.5,
      tp: 1,
      fp: 1,
      fn: 0,
      tn: 1,
      precision: { 90: { mid: 0.5, currentSample: 2 } },
    },
    { reviewRate: 1, errorRate: null, tp: 0, fp: 0, fn: 1, tn: 2 },
  ]);

  await api.patch("/v3/functions/gate", { reviewPolicy: { minConfidence: least } });
  expect((await api.run("gate", note(1, 11))).status).toBe("completed");
  await api.patch("/v3/functions/gate", { reviewPolicy: { minConfidence: least + 0.001 } });
  await pendingReview(
    api,
    (await api.post("/v3/workflows/gate/call", { input: { singleFile: note(1, 11) } })).call.callID,
  );
  const waiting = (await api.post("/v3/functions/review", { functionName: "gate" })).estimate;
  expect([waiting.totalTransformations, waiting.thresholdMatrix.length]).toEqual([1, 51]);
});

// Newcombe (1998), "Two-sided confidence intervals for the single proportion": 81 of 263.
test.each([
  ["wald", 0.2522, 0.3638],
  ["wilson", 0.2553, 0.3662],
])("the %s interval is the published one", (confidenceMethod, lower, upper) => {
  const { 95: interval } = intervalsOf(81, 263, {
    confidenceMethod,
    confidenceLevels: [95],
    marginOfError: 0.05,
  });
  expect(interval.ciLower).toBeCloseTo(lower, 3);
  expect(interval.ciUpper).toBeCloseTo(upper, 3);
});

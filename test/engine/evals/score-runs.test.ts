import { expect, test, vi } from "vitest";
import { listFolder } from "../../../local/list-folder.ts";
import { SourcemarkError } from "../../../shared/core/errors.ts";
import { compareContent } from "../../../shared/extraction/scoring/compare.ts";
import { corrected, note, reader, scored, WORSE_SCHEMA } from "../../support/evals.ts";
import { fileInput, startServer } from "../../support/runtime.ts";

const api = await startServer();
await api.chain("notes", reader("notes"));
async function storedFor({ dataDir, services }, id) {
  const keys = [];
  for await (const page of listFolder({ path: dataDir, ...services }).fileKeys()) keys.push(...page);
  return keys.filter((key) => key.includes(id));
}

test("a run reports each value, and counts the labels of a failed pair as missed", async () => {
  const run = await scored(api, {
    functionName: "notes",
    pairs: [
      { input: note(1, 10), expected: { invoice_number: "inv 1", total: 10 } },
      { input: note(2, 20), expected: { invoice_number: "INV-3", total: 20.1, vendor: "Acme" } },
      { input: note(3, 30), expected: { total: null } },
      { input: fileInput("pdf", "%PDF-1.7 cut"), expected: { total: 1 } },
      { input: note(5, 50), expected: { invoice_number: "INV-5", total: 50 } },
    ],
  });
  expect(run).toMatchObject({ status: "completed", progress: { completed: 4, failed: 1, total: 5 } });
  expect(run.perPair[1].fieldResults).toEqual([
    { path: "/invoice_number", match: "mismatch", expected: "INV-3", actual: "INV-2", similarity: 0.8 },
    { path: "/total", match: "mismatch", expected: 20.1, actual: 20, delta: -0.1 },
    { path: "/vendor", match: "missing", expected: "Acme" },
  ]);
  expect(run.perPair[3]).toMatchObject({ status: "failed", errorMessage: expect.stringContaining("PDF") });
  expect(run.aggregate).toMatchObject({
    matches: 4,
    mismatches: 2,
    missing: 2,
    extras: 2,
    unlabelled: 1,
    recall: 0.5,
  });
  expect(run.aggregate.precision).toBeCloseTo(4 / 7);
  expect(run.fieldMetrics.find(({ fieldPath }) => fieldPath === "/total").metrics).toMatchObject({
    tp: 2,
    fp: 2,
    fn: 2,
  });

  const path = `/v3/eval/score/${run.scoreRunID}`;
  const lenient = await api.get(`${path}?numericTolerance=0.01&stringMatch=fuzzy&fuzzyThreshold=0.8`);
  expect(lenient.aggregate).toMatchObject({ matches: 6, mismatches: 0 });
  await vi.waitUntil(async () => (await storedFor(api, run.scoreRunID)).length === 5);
  await api.delete(path);
  expect((await api.request("GET", path)).status).toBe(404);
  expect(await storedFor(api, run.scoreRunID)).toEqual([]);
});

test.each([
  ["rows in any order", {}, ["match", "match", "match", "unlabelled"]],
  ["rows by index", { arrayMatch: "by-index" }, ["match", "mismatch", "mismatch", "unlabelled"]],
  ["exact text", { stringMatch: "exact" }, ["mismatch", "match", "match", "unlabelled"]],
  ["ignored paths", { ignorePaths: ["/rows/*/n", "/note"] }, ["match"]],
  ["unlabelled values scored", { scoreUnlabelled: true }, ["match", "match", "match", "extra"]],
])("matchConfig: %s", (_name, config, matches) => {
  const expected = { name: "ACME LTD", rows: [{ n: 1 }, { n: 2 }] };
  const predicted = { name: "Acme Ltd.", rows: [{ n: 2 }, { n: 1 }], note: "x" };
  const compared = compareContent({ expected, predicted }, config);
  expect(compared.map(({ match, unlabelled }) => (unlabelled ? "unlabelled" : match))).toEqual(matches);
});

test("any version is scored on the golden set, and a deleted call's values leave the run", async () => {
  const event = await corrected(api, "notes", 1);
  await corrected(api, "notes", 2);
  await api.patch("/v3/functions/notes", { outputSchema: WORSE_SCHEMA });
  const golden = { functionName: "notes", datasetID: "golden" };
  expect((await scored(api, { ...golden, functionVersionNum: 1 })).aggregate.f1).toBe(1);
  const run = await scored(api, { ...golden, matchConfig: { ignorePaths: ["/invoice_number"] } });
  expect(run.aggregate).toMatchObject({ f1: 0, missing: 2 });
  expect((await api.get("/v3/functions/notes/accuracy")).versions).toMatchObject([
    { versionNum: 1, regressed: false },
    { versionNum: 2, basis: "score_run", documents: 2, regressed: true, metrics: { recall: 0.5 } },
  ]);

  await api.delete(`/v3/calls/${event.callID}`);
  const { perPair } = await api.get(`/v3/eval/score/${run.scoreRunID}`);
  expect(perPair.map(({ fieldResults }) => fieldResults?.length)).toEqual([1, undefined]);
});

test("a version is scored with what it has learned", async () => {
  const bill = (number) =>
    fileInput(
      "text",
      `Amzn Mktp Ltd\n12 Mill Road\nLeeds LS1 4AB\n\nINVOICE\nVendor: Amzn Mktp Ltd\nInvoice number: INV-${number}\n`,
    );
  const expected = { vendor: "Amazon Web Services" };
  await api.chain("bills", reader("bills", { outputSchema: { vendor: "string", invoice_number: "string" } }));
  for (const number of [1, 2]) {
    const [{ eventID }] = (await api.run("bills", bill(number))).outputs;
    await api.post(`/v3/events/${eventID}/feedback`, { correction: expected });
  }
  const { learnRunID } = await api.post("/v3/functions/bills/learn");
  await vi.waitUntil(
    async () => (await api.get(`/v3/learn-runs/${learnRunID}`)).status !== "running",
    60_000,
  );
  const f1Of = async (functionVersionNum) =>
    (await scored(api, { functionName: "bills", functionVersionNum, pairs: [{ input: bill(3), expected }] }))
      .aggregate.f1;
  expect([await f1Of(1), await f1Of(2)]).toEqual([0, 1]);
});

test("a run shows progress, stops when cancelled, and outlasts a busy model and a restart", async () => {
  let gate = Promise.resolve();
  let open = () => {};
  let proposals = 0;
  const propose = async () => {
    if (++proposals === 1) throw new SourcemarkError("model_busy", "Busy.", { retryable: true });
    await gate;
    return { content: { total: 10 }, warnings: [] };
  };
  const toolkit = { model: { name: "scripted", propose } };
  const server = await startServer({ toolkit });
  await server.post("/v3/functions", reader("slow"));
  const body = {
    functionName: "slow",
    pairs: Array(12).fill({ input: note(1, 10), expected: { total: 10 } }),
  };
  expect((await scored(server, body)).aggregate.matches).toBe(12);

  const startHeld = async () => {
    gate = new Promise((resolve) => (open = resolve));
    const before = proposals;
    const path = `/v3/eval/score/${(await server.post("/v3/eval/score", body)).scoreRunID}`;
    await vi.waitUntil(() => proposals === before + 3, 30_000);
    return path;
  };
  const cancelled = await startHeld();
  expect(await server.get(cancelled)).toMatchObject({
    status: "running",
    progress: { completed: 0, total: 12 },
  });
  expect((await server.request("DELETE", cancelled)).status).toBe(409);
  expect((await server.post(`${cancelled}/cancel`)).status).toBe("cancelled");
  open();
  await vi.waitUntil(async () => (await server.get(cancelled)).progress.completed === 3, 30_000);

  const interrupted = await startHeld();
  const closing = server.close();
  open();
  await closing;
  const reopened = await startServer({ toolkit, dataDir: server.dataDir });
  await vi.waitUntil(async () => (await reopened.get(interrupted)).aggregate?.matches === 12, 30_000);
  expect(await reopened.get(cancelled)).toMatchObject({ status: "cancelled", progress: { completed: 3 } });
});

test("a request that cannot be scored says why", async () => {
  const refusal = async (body) =>
    (await api.request("POST", "/v3/eval/score", { functionName: "notes", ...body })).body.error;
  const good = { input: note(1, 1), expected: {} };
  expect(await refusal({})).toContain("exactly one of pairs");
  expect(await refusal({ datasetID: "gds_1" })).toContain('"golden"');
  expect(await refusal({ pairs: [good, { ...good, input: { inputContent: "?" } }] })).toContain(
    "/pairs/1/input",
  );
  await api.post("/v3/functions", reader("new"));
  expect(await refusal({ functionName: "new", datasetID: "golden" })).toContain("no corrected outputs");
  await api.post("/v3/functions", { functionName: "shape", type: "payload_shaping", shapingSchema: "a" });
  expect(await refusal({ functionName: "shape", pairs: [good] })).toContain("only an extract function");
});

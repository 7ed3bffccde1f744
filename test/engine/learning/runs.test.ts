import { expect, it, vi } from "vitest";
import { SmallFiles } from "../../../local/files/small-files.ts";
import { OUTBOX_PARTITIONS } from "../../../shared/store/outbox.ts";
import { startFakeBedrock } from "../../support/fake-bedrock.ts";
import { startFakeOpenAi } from "../../support/fake-openai.ts";
import { BILL_SCHEMA, bill, KESTREL, learner, learnWithExamples } from "../../support/learning.ts";
import { toolkitFor } from "../../support/model-toolkit.ts";
import { cleanUpLater, fileInput, startServer } from "../../support/runtime.ts";

const { embedder } = toolkitFor();
const api = await startServer({ toolkit: { embedder } });
const bills = await Promise.all([0, 1, 2, 3, 4, 5].map((n) => bill(n)));
const next = await bill(9);

async function trained(name, fields = {}, server = api) {
  const fn = await learner(server, name, fields);
  const events = [await fn.correct(bills[0]), await fn.correct(bills[1])];
  return { ...fn, events, run: await fn.learn() };
}

/** Runs `interrupt` once, before the next scoring step of a run. */
function duringScoring(interrupt) {
  const { compute } = api.services;
  const { run } = compute;
  compute.run = async (name, input) => {
    if (name === "tryLessons") {
      compute.run = run;
      await interrupt();
    }
    return run.call(compute, name, input);
  };
}

it("promotes a better candidate into a version that can be pinned, updated, copied and rolled back", async () => {
  const fn = await trained("bills");
  expect(fn.run).toMatchObject({
    status: "completed",
    promoted: true,
    versionNum: 2,
    baseVersionNum: 1,
    heldOut: false,
    candidateScore: 1,
    progress: { completed: 4, total: 4 },
  });
  expect(fn.run.currentScore).toBeLessThan(0.8);
  expect((await fn.read(next)).transformedContent).toEqual(next.truth);
  expect(await fn.learn()).toMatchObject({ status: "completed", promoted: false, versionNum: 2 });

  const numberBy = async (name, versionNum?) => {
    const workflow = `${name}-at-${versionNum}`;
    await api.put("/v3/workflows", {
      name: workflow,
      mainNodeName: name,
      nodes: [{ function: { name, versionNum } }],
    });
    return (await fn.read(next, workflow)).transformedContent.invoice_number;
  };
  expect(await numberBy("bills", 1)).toBe("R-7217");
  await api.patch("/v3/functions/bills", { instructions: "Be exact.", learned: null });
  const replacement = { functionName: "bills", type: "extract", outputSchema: BILL_SCHEMA };
  await api.put("/v3/functions", replacement);
  expect((await api.put("/v3/functions", replacement)).change).toBe("unchanged");
  await api.post("/v3/functions/copy", { sourceFunctionName: "bills", targetFunctionName: "copied" });
  expect([await numberBy("bills", 4), await numberBy("copied")]).toEqual(["D-5263", "D-5263"]);

  const rolledBack = (await api.post("/v3/functions/bills/rollback", { versionNum: 1 })).function;
  expect([rolledBack.versionNum, rolledBack.learned]).toEqual([5, undefined]);
  expect([await numberBy("bills"), await numberBy("bills", 2)]).toEqual(["R-7217", "D-5263"]);
});

it("keeps a copy's lessons when the copy learns more", async () => {
  await trained("original");
  await api.post("/v3/functions/copy", { sourceFunctionName: "original", targetFunctionName: "heir" });
  const fn = await learner(
    {
      ...api,
      chain: () =>
        api.post("/v3/workflows", {
          name: "heir",
          mainNodeName: "heir",
          nodes: [{ function: { name: "heir" } }],
        }),
    },
    "heir",
  );
  await fn.correct(await bill(1, { sender: KESTREL }));
  expect((await fn.learn()).promoted).toBe(true);
  expect((await fn.current()).learned.examples).toBe(3);
  expect((await fn.read(next)).transformedContent).toEqual(next.truth);
});

it("learns from approved reviews", async () => {
  const fn = await learner(api, "reviewed", { reviewPolicy: { always: ["/invoice_number"] } });
  const heldReview = async ({ input }) => {
    const { call } = await api.post("/v3/workflows/reviewed/call", { input: { singleFile: input } });
    const { reviewID } = await vi.waitUntil(
      async () => (await api.get(`/v3/reviews?callIDs=${call.callID}`)).reviews[0],
      20_000,
    );
    return { reviewID, callID: call.callID };
  };
  const approve = async (document, corrections) => {
    const { reviewID, callID } = await heldReview(document);
    await api.post(`/v3/reviews/${reviewID}/approve`, { corrections });
    return (await api.ended(callID)).outputs[0];
  };
  await approve(bills[0], { "/invoice_number": bills[0].truth.invoice_number });
  expect((await fn.learn()).promoted).toBe(true);
  expect((await approve(next, {})).transformedContent.invoice_number).toBe("D-5263");
});

it("scores on documents that it did not learn from, and recalibrates on them", async () => {
  const fn = await learner(api, "held-out");
  const printedNowhere = {
    ...(await bill(1, { sender: KESTREL })),
    correction: { vendor_name: "Zenith Holdings" },
  };
  for (const document of [...bills.slice(0, 4), printedNowhere]) await fn.correct(document);
  const before = await fn.read(
    await bill(2, { sender: { ...KESTREL, printed: "Orchard Lane Tools", taxID: "GB555000111" } }),
  );
  const run = await fn.learn();
  expect(run).toMatchObject({
    promoted: true,
    heldOut: true,
    examples: { learned: 5, scored: 5, skipped: 0 },
  });
  // Only its own lesson has that name, and the score must not count it.
  expect(run.candidateScore).toBeLessThan(1);
  expect((await fn.read(printedNowhere)).transformedContent.vendor_name).toBe("Zenith Holdings");
  const after = await fn.read(
    await bill(2, { sender: { ...KESTREL, printed: "Orchard Lane Tools", taxID: "GB555000111" } }),
  );
  expect(after.fieldConfidences["/vendor_name"]).toBeLessThan(before.fieldConfidences["/vendor_name"]);
});

it("refuses a candidate that is worse", async () => {
  const fn = await learner(api, "contradicted");
  const numbers = ["R-7100", "880001", "D-5214"];
  for (const [n, invoice_number] of numbers.entries()) await fn.correct(bills[n], { invoice_number });
  const run = await fn.learn();
  expect(run).toMatchObject({ status: "completed", promoted: false, versionNum: 1, heldOut: true });
  expect(run.candidateScore).toBeLessThan(run.currentScore);
  expect((await fn.current()).versionNum).toBe(1);
});

it("builds on an update that is made while it runs", async () => {
  duringScoring(() => api.patch("/v3/functions/raced", { instructions: "Made meanwhile." }));
  const fn = await trained("raced");
  expect(fn.run).toMatchObject({ promoted: true, baseVersionNum: 2, versionNum: 3 });
  expect(await fn.current()).toMatchObject({ instructions: "Made meanwhile.", learned: { examples: 2 } });
});

it("gives a repeated request the run that is under way", async () => {
  let repeated: { learnRunID: string };
  duringScoring(async () => {
    repeated = await api.post("/v3/functions/twice/learn");
  });
  const { run } = await trained("twice");
  expect(repeated.learnRunID).toBe(run.learnRunID);
});

it("goes on after a passing fault, and fails when its function is deleted", async () => {
  duringScoring(() => Promise.reject(new Error("The disk hiccuped.")));
  expect((await trained("shaky")).run).toMatchObject({ promoted: true, examples: { scored: 2 } });
  duringScoring(async () => {
    await api.delete("/v3/workflows/doomed");
    await api.delete("/v3/functions/doomed");
  });
  expect((await trained("doomed")).run).toMatchObject({
    status: "failed",
    promoted: false,
    errorCode: "not_found",
  });
});

it("says why there is nothing to learn", async () => {
  expect(await (await learner(api, "fresh")).learn()).toMatchObject({
    status: "completed",
    promoted: false,
    currentScore: null,
    message: expect.stringContaining("no corrections"),
  });
  await api.post("/v3/functions", { functionName: "shaper", type: "payload_shaping", shapingSchema: "@" });
  const statuses = [
    await api.request("POST", "/v3/functions/shaper/learn"),
    await api.request("POST", "/v3/functions/nobody/learn"),
    await api.request("GET", "/v3/learn-runs/lr_none"),
    await api.request("POST", "/v3/functions/fresh/rollback", { versionNum: 7 }),
  ].map(({ status }) => status);
  expect(statuses).toEqual([400, 404, 404, 404]);
});

it("forgets a document when its call is deleted", async () => {
  const server = await startServer({ toolkit: { embedder } });
  const fn = await trained("forgetful", {}, server);
  // Every file of this test is small, and so a row of the table.
  const files = new SmallFiles(server.services.table);
  const filesWith = async (words) => {
    const keys = [];
    for await (const key of files.keys())
      if (Buffer.from(await files.get(key)).includes(words)) keys.push(key);
    return keys;
  };
  expect((await fn.read(next)).transformedContent.invoice_number).toBe("D-5263");
  expect((await filesWith("D-5200")).some((key) => key.includes("/lesson-"))).toBe(true);
  await server.delete(`/v3/calls/${fn.events[0].callID}`);
  expect(await filesWith("D-5200")).toEqual([]);
  expect((await fn.read(next)).transformedContent.invoice_number).toBe("D-5263");
  await server.delete(`/v3/calls/${fn.events[1].callID}`);
  expect((await fn.read(next)).transformedContent.invoice_number).toBe("R-7217");
});

it("learns unasked with autoLearn: one version for a burst, and none for an output that was right", {
  timeout: 60_000,
}, async () => {
  const fn = await learner(api, "eager", { autoLearn: true });
  const events = await Promise.all(bills.slice(0, 5).map((document) => fn.read(document)));
  await Promise.all(
    events.map(({ eventID }, n) =>
      api.post(`/v3/events/${eventID}/feedback`, { correction: bills[n].correction }),
    ),
  );
  await vi.waitUntil(async () => (await fn.current()).learned?.examples === 5, {
    timeout: 30_000,
    interval: 100,
  });
  const { versionNum, learned } = await fn.current();
  expect(versionNum).toBeLessThanOrEqual(3);
  expect((await api.get(`/v3/learn-runs/${learned.learnRunID}`)).trigger).toBe("auto");

  await fn.correct(bills[5]);
  const checks = async () => {
    const rows = await Promise.all(
      OUTBOX_PARTITIONS.map((pk) => api.services.table.query({ pk, limit: 500 })),
    );
    return rows.flat().filter(({ data }) => /learn/.test(data.kind));
  };
  expect(await checks()).not.toEqual([]);
  await vi.waitUntil(async () => (await checks()).length === 0, { timeout: 30_000, interval: 100 });
  expect((await fn.current()).versionNum).toBe(versionNum);
});

it("learns a spreadsheet's columns for a function that takes each row alone", async () => {
  const outputSchema = {
    type: "object",
    properties: { name: { type: "string" }, quantity: { type: "number" } },
  };
  const fn = await learner(api, "rows", { outputSchema, independentDocumentProcessingEnabled: true });
  const sheet = (rows) => ({ input: fileInput("csv", `name,qty,sent\n${rows}`) });
  await fn.correct(sheet("Bolt,10,4\nNut,20,7"), [
    { name: "Bolt", quantity: 4 },
    { name: "Nut", quantity: 7 },
  ]);
  expect((await fn.learn()).promoted).toBe(true);
  expect((await fn.read(sheet("Pin,5,3\nClip,9,8"))).transformedContent).toEqual([
    { name: "Pin", quantity: 3 },
    { name: "Clip", quantity: 8 },
  ]);
});

it("shows a language model its examples, until their call is deleted", async () => {
  const model = await startFakeBedrock();
  cleanUpLater(model.close);
  await learnWithExamples(await startServer({ env: model.env }), model);
});

it("fails when the model refuses every document, and not when it refuses one", async () => {
  const model = await startFakeOpenAi({ replies: [{ json: { total: 1 } }] });
  cleanUpLater(model.close);
  const fn = await learner(await startServer({ env: model.env }), "refused");
  await fn.correct(bills[0]);
  model.script({ status: 401, message: "Incorrect API key" });
  expect(await fn.learn()).toMatchObject({ status: "failed", promoted: false, versionNum: 1 });

  model.script({ json: { total: 1 } });
  await fn.correct(bills[1]);
  model.script(({ text }) =>
    text.includes("D-5207") ? { text: "No.", stop: "refusal" } : { json: { total: 1 } },
  );
  expect(await fn.learn()).toMatchObject({ status: "completed", examples: { learned: 2, scored: 1 } });
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { expect, test, vi } from "vitest";
import { runJob } from "../../../../shared/app/jobs/run-job.ts";
import { applyRetention } from "../../../../shared/engine/workflow/calls/delete-call.ts";
import { indexJobWrite } from "../../../../shared/store/lists/changes.ts";
import { manifestKey, readTerms } from "../../../../shared/store/lists/segment.ts";
import { termsOfPart } from "../../../../shared/store/lists/terms.ts";
import { OUTBOX_PARTITIONS } from "../../../../shared/store/outbox.ts";
import { corrected, reader, replayed } from "../../../support/evals.ts";
import { extractor, orderInput } from "../../../support/orders.ts";
import { sender, startReceiver } from "../../../support/receiver.ts";
import { startServer } from "../../../support/runtime.ts";

test("deleting a call leaves nothing of its document on disk, and leaves other calls alone", async () => {
  const api = await startServer();
  const hook = await startReceiver();
  await api.chain(
    "orders",
    extractor("read", { reviewPolicy: { always: ["/total"] } }),
    sender("send", hook.url),
  );
  const calls = [];
  for (const number of ["GONE-4711", "KEPT-4712"]) {
    const { call } = await api.post("/v3/workflows/orders/call", {
      input: { singleFile: orderInput(number) },
      callReferenceID: number,
    });
    const review = await vi.waitUntil(
      async () => (await api.get(`/v3/reviews?callIDs=${call.callID}`)).reviews[0],
      30_000,
    );
    expect((await api.request("DELETE", call.url)).status).toBe(409);
    await api.post(`/v3/reviews/${review.reviewID}/fields`, { path: "/orderNumber", action: "verify" });
    await api.post(`/v3/reviews/${review.reviewID}/approve`);
    calls.push(await api.ended(call.callID));
  }
  const [gone, kept] = calls;
  await api.delete(gone.url);

  expect((await api.request("GET", gone.url)).status).toBe(404);
  expect((await fetch(gone.input.singleFile.s3URL)).status).toBe(404);
  for (const list of ["calls", "outputs", "reviews", "deliveries"])
    expect((await api.get(`/v3/${list}`))[list]).toMatchObject([{ callID: kept.callID }]);
  expect((await api.get(`/v3/audit?callIDs=${gone.callID}`)).entries).toMatchObject([
    { action: "deleted", actor: "admin" },
  ]);
  await api.close();
  const path = join(api.dataDir, "sourcemark.db");
  expect(["GONE-4711", "KEPT-4712"].map((number) => readFileSync(path, "latin1").includes(number))).toEqual([
    false,
    true,
  ]);
  const left = new Database(path)
    .prepare("SELECT pk FROM rows WHERE data != 'null' AND instr(pk || sk || data, ?)")
    .all([gone.callID.slice(3)]);
  const idsOnly = /^(feed#audit|feed#index|cursor#|outbox#|ended-executions)/;
  expect(left.filter(({ pk }) => !idsOnly.test(pk))).toEqual([]);
});

test("the jobs that a deletion leaves take its reference out of the lists' index", async () => {
  const api = await startServer();
  const { table } = api.services;
  await api.chain("orders", extractor("read"));
  const gone = await api.run("orders", orderInput(), { callReferenceID: "GONE" });
  await api.run("orders", orderInput(), { callReferenceID: "KEPT" });
  const lists = ["calls", "events"];
  await table.write(lists.map(indexJobWrite));
  const hasTerms = (text) =>
    Promise.all(
      lists.map(async (list) => {
        const [segment] = (await table.get(manifestKey(list)))?.data.segments ?? [];
        return !!segment && (await readTerms(table, segment, termsOfPart(text))).size > 0;
      }),
    );
  await vi.waitFor(async () => expect(await hasTerms("GONE")).toEqual([true, true]), 30_000);

  await api.delete(gone.url);
  for (const pk of OUTBOX_PARTITIONS)
    for (const job of await table.query({ pk, limit: 100 })) await runJob(api.services, job);
  expect([...(await hasTerms("GONE")), ...(await hasTerms("KEPT"))]).toEqual([false, false, true, true]);
});

test("deleting a call deletes the regression calls that replay it", async () => {
  const api = await startServer();
  await api.chain("notes", reader("notes"));
  const { callID } = await corrected(api, "notes", 1);
  await api.patch("/v3/functions/notes", { displayName: "Second" });
  expect(await replayed(api, "notes")).toHaveLength(1);
  await api.delete(`/v3/calls/${callID}`);
  expect((await api.get("/v3/calls")).calls).toEqual([]);
});

test("retention deletes the calls that ended too long ago", async () => {
  const api = await startServer({ env: { SOURCEMARK_RETENTION_DAYS: "30" } });
  await api.chain("orders", extractor("read"));
  await api.run("orders", orderInput());
  const remaining = async (daysLater) => {
    const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + daysLater * 86_400_000);
    await applyRetention(api.services, 10).finally(() => clock.mockRestore());
    return (await api.get("/v3/calls")).calls.length;
  };
  expect([await remaining(29), await remaining(31)]).toEqual([1, 0]);
});

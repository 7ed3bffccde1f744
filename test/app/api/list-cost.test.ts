import { ulid } from "ulid";
import { expect, test, vi } from "vitest";
import { auditKeys } from "../../../shared/store/audit.ts";
import { newCallWrites } from "../../../shared/store/calls.ts";
import { deliveryWrites } from "../../../shared/store/deliveries.ts";
import { eventWrites } from "../../../shared/store/events.ts";
import { CHANGES_PER_JOB, readChanges } from "../../../shared/store/lists/changes.ts";
import { reviewWrites } from "../../../shared/store/reviews.ts";
import { writeGroups } from "../../../shared/store/rows.ts";
import { startServer } from "../../support/runtime.ts";

const SIZE = 6000;
const START = Date.parse("2020-01-01");
const api = await startServer();
const { table } = api.services;
const { functionID } = (
  await api.post("/v3/functions", { functionName: "even", type: "payload_shaping", shapingSchema: "@" })
).function;

/** Even calls complete and odd ones fail, so that each filter alone finds half. The middle one alone is rare. */
function recordsOf(index) {
  const isRare = index === SIZE / 2;
  const name = isRare ? "rare" : index % 2 ? "odd" : "even";
  const owner = { id: name === "even" ? functionID : name, name, versionNum: isRare ? 2 : 1 };
  const time = START + index * 600_000;
  const [id, createdAt] = [ulid(time), new Date(time).toISOString()];
  const [callID, eventID, reviewID] = [`wc_${id}`, `ev_${id}0`, `rv_${id}0`];
  const referenceID = isRare
    ? "Needle"
    : index % 3
      ? `${name}-${String(index).padStart(8, "0")}`
      : `shared-${name}`;
  const status = (odd, even) => (index % 2 ? odd : even);
  const common = { callID, eventID, referenceID, createdAt, function: owner, workflow: owner };
  const plan = {
    mainNodeName: "main",
    nodes: [{ name: "main", type: "extract", function: owner }],
    edges: [],
  };
  const call = { callID, callReferenceID: referenceID, workflow: owner, plan, files: [], createdAt };
  const event = {
    ...common,
    eventType: name,
    functionCallID: "fc",
    attempt: 1,
    origin: [],
    fields: { inline: {} },
  };
  const review = {
    ...common,
    reviewID,
    request: { node: "main" },
    output: { eventType: name },
    reasons: [],
    reasonCount: 0,
  };
  const delivery = {
    callID,
    eventID,
    createdAt,
    deliveryID: `dl_${id}`,
    sender: { subscriptionID: name },
    attempts: [],
  };
  const batch = {
    batchID: `au_${id}`,
    at: createdAt,
    actor: name,
    callID,
    reviewID,
    actions: { inline: { actions: [{ action: "held" }] } },
  };
  return [
    ...newCallWrites({ ...call, state: status("failed", "completed") }),
    ...eventWrites({
      ...event,
      role: status("error", "output"),
      isLabelled: !isRare,
      regressionOf: isRare ? "ev" : undefined,
    }),
    ...reviewWrites({ ...review, expiresAt: createdAt, status: status("rejected", "pending") }),
    ...deliveryWrites({
      ...delivery,
      destination: { type: "s3", bucket: "b", prefix: "" },
      status: status("failed", "succeeded"),
    }),
    ...auditKeys(batch).map((key) => ({ put: { ...key, data: batch } })),
  ];
}

await writeGroups(
  table,
  Array.from({ length: SIZE }, (_, index) => recordsOf(index)),
);
// The writes themselves have asked for the jobs.
for (const list of ["calls", "events", "reviews", "deliveries"]) {
  const isIndexed = async () => (await readChanges(table, list, SIZE)).length < CHANGES_PER_JOB;
  await vi.waitUntil(isIndexed, { timeout: 100_000, interval: 250 });
}

const [rareReview] = (await api.get("/v3/reviews?functionNames=rare")).reviews;

async function withRowsRead(path) {
  const spies = [vi.spyOn(table, "get"), vi.spyOn(table, "query")];
  const answer = await api.get(`/v3/${path}`);
  const results = spies.flatMap((spy) => spy.mock.settledResults.flatMap(({ value }) => value));
  for (const spy of spies) spy.mockRestore();
  return { items: Object.values(answer)[0], rows: results.length };
}

test.each([
  ["calls?referenceIDSubstring=absent", 0],
  ["calls?referenceIDSubstring=EEDL", 1],
  ["calls?referenceIDSubstring=z", 0],
  ["calls?referenceIDSubstring=00000000", 0],
  ["calls?referenceIDSubstring=odd-00005999", 1],
  ["calls?referenceIDSubstring=odd&statuses=completed", 0],
  ["calls?referenceIDSubstring=odd&sortOrder=desc", 20],
  ["calls?referenceIDs=shared-odd&workflowNames=even", 0],
  ["calls?statuses=failed&workflowNames=even", 0],
  ["calls?statuses=pending", 0],
  ["calls?callTypes=adhoc_function", 0],
  ["calls?workflowNames=deleted", 0],
  ["outputs?eventTypes=rare", 1],
  ["outputs?referenceIDSubstring=needle&sortOrder=desc", 1],
  ["outputs?referenceIDs=shared-odd", 0],
  ["outputs?functionVersionNums=2", 1],
  ["outputs?isLabelled=false", 1],
  ["outputs?isLabelled=true&functionNames=rare", 0],
  ["outputs?isRegression=true", 1],
  ["errors?functionNames=odd&workflowNames=even", 0],
  ["errors?referenceIDSubstring=even", 0],
  ["reviews?status=pending&functionNames=odd", 0],
  ["reviews?workflowNames=rare", 1],
  ["deliveries?subscriptionIDs=even&statuses=failed", 0],
  ["audit?actors=rare", 1],
  ["audit?from=2020-02-10", 20],
  ["audit?to=2020-01-02&sortOrder=desc", 20],
  [`audit?reviewIDs=${rareReview.reviewID}`, 1],
])("/v3/%s reads a page's worth of rows", async (path, count) => {
  const { items, rows } = await withRowsRead(`${path}&limit=20`);
  expect(items).toHaveLength(count);
  expect(rows).toBeLessThan(CHANGES_PER_JOB + 120);
});

test("a function's outputs are counted without reading them", async () => {
  const { items, rows } = await withRowsRead("functions/metrics");
  expect(items).toMatchObject([{ totalResults: SIZE / 2 - 1 }]);
  expect(rows).toBeLessThan(CHANGES_PER_JOB + 120);
});

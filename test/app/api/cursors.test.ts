import { expect, test, vi } from "vitest";
import { extractor, orderInput } from "../../support/orders.ts";
import { sender, startReceiver } from "../../support/receiver.ts";
import { startServer } from "../../support/runtime.ts";

const LISTS = {
  "/v3/calls": "callID",
  "/v2/calls": "callID",
  "/v3/outputs": "eventID",
  "/v3/reviews": "reviewID",
  "/v3/deliveries": "deliveryID",
  "/v3/audit": "id",
  "/v3/functions": "functionID",
  "/v3/functions/metrics": "functionID",
  "/v3/workflows": "id",
  "/v3/subscriptions": "subscriptionID",
};

const api = await startServer();
const { url } = await startReceiver();
async function addOneOfEach(name) {
  const { subscriptionID } = await api
    .chain(name, extractor(name, { reviewPolicy: { always: ["/total"] } }), sender(`${name}-send`, url))
    .then(() =>
      api.post("/v3/subscriptions", {
        name,
        type: "transform",
        functionName: name,
        webhookURL: url,
        disabled: true,
      }),
    );
  const { call } = await api.post(`/v3/workflows/${name}/call`, { input: { singleFile: orderInput() } });
  const held = async () => (await api.get(`/v3/reviews?callIDs=${call.callID}`)).reviews[0];
  await api.post(`/v3/reviews/${(await vi.waitUntil(held, 30_000)).reviewID}/approve`);
  await api.ended(call.callID);
  return [call.url, `/v3/subscriptions/${subscriptionID}`, `/v3/workflows/${name}`, `/v3/functions/${name}`];
}
async function idsIn(path, query = "") {
  const answer = await api.get(`${path}?${query}`);
  return (Array.isArray(answer) ? answer : Object.values(answer)[0]).map((item) => item[LISTS[path]]);
}

const toDelete = await addOneOfEach("gone");
const cursors = {};
for (const path of Object.keys(LISTS)) [cursors[path]] = await idsIn(path);
await addOneOfEach("kept");
for (const path of toDelete) await api.delete(path);

test.each(Object.keys(LISTS))("%s pages on from a deleted item", async (path) => {
  const left = await idsIn(path);
  expect([left.length > 0, left.includes(cursors[path])]).toEqual([true, false]);
  expect(await idsIn(path, `startingAfter=${cursors[path]}`)).toEqual(left);
  expect(await idsIn(path, `endingBefore=${cursors[path]}`)).toEqual([]);
  expect(await idsIn(path, "startingAfter=")).toEqual(left);
});

test.each([...Object.keys(LISTS), "/v3/errors"])("%s refuses a cursor that it never had", async (path) => {
  for (const query of ["startingAfter=nope", `endingBefore=wc_${"0".repeat(26)}`]) {
    const { status, body } = await api.request("GET", `${path}?${query}`);
    expect([status, body.error]).toEqual([400, expect.stringContaining("is not in this list")]);
  }
});

import { expect, it } from "vitest";
import { verifySignature } from "../../shared/engine/delivery/signature.ts";
import { extractor, orderInput } from "../support/orders.ts";
import { sender, startReceiver } from "../support/receiver.ts";
import { readsOrderNumber } from "./support/orders.ts";
import { eventually, useStack } from "./support/use-stack.ts";

const stack = await useStack();
const { api } = stack;

it("holds an output on a task token, and sends it and tells subscribers once it is approved", async () => {
  stack.bedrock.script(readsOrderNumber);
  const { secret } = await api.post("/v3/webhook-secret");
  const hook = await startReceiver();
  const reviewPolicy = { always: ["/orderNumber"] };
  await api.chain("review", extractor("review-read", { reviewPolicy }), sender("review-send", hook.url));
  await api.post("/v3/subscriptions", {
    name: "review",
    type: "transform",
    functionName: "review-read",
    webhookURL: hook.url,
  });
  const { call } = await api.post("/v3/workflows/review/call", { input: { singleFile: orderInput() } });
  const reviewID = await eventually(
    async () => (await api.get(`/v3/reviews?status=pending&callIDs=${call.callID}`)).reviews[0].reviewID,
  );
  expect([(await api.get(call.url)).call.status, hook.requests]).toEqual(["running", []]);

  await api.post(`/v3/reviews/${reviewID}/approve`, { corrections: { "/orderNumber": "PO-9" } });
  expect((await api.ended(call.callID)).status).toBe("completed");
  await eventually(() =>
    expect(hook.requests.map((request) => request.json().transformedContent)).toEqual(
      Array(2).fill({ orderNumber: "PO-9" }),
    ),
  );
  for (const { raw, headers } of hook.requests)
    expect(verifySignature({ body: raw, header: headers["bem-signature"], secret })).toBe(true);
});

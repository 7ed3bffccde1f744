import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { S3Files } from "../../shared/adapters/aws/s3-files.ts";
import { extractor, orderInput } from "../support/orders.ts";
import { fileInput } from "../support/runtime.ts";
import { readsOrderNumber } from "./support/orders.ts";
import { listenTo } from "./support/queues.ts";
import { eventually, useStack } from "./support/use-stack.ts";

const stack = await useStack();
const { api, outputs } = stack;
const send = {
  functionName: "events-send",
  type: "send",
  destinationType: "s3",
  s3Bucket: outputs.SendBucket,
};
await api.chain("events", extractor("events-read"), send);
stack.bedrock.script(readsOrderNumber);

const manual = readFileSync(new URL("../../docs/aws.md", import.meta.url), "utf8");
const sampleRule = JSON.parse(/--event-pattern '([^']+)'/.exec(manual)[1]);
const heardBySample = await listenTo(outputs.EventBus, "sample", sampleRule);
const heard = await listenTo(outputs.EventBus, "all", { source: ["sourcemark"] });
const about = (events, { callID }) => events.filter(({ detail }) => detail.callID === callID);
const typesOf = (events) => events.map((event) => event["detail-type"]).sort();

it("sends to the stack's bucket, and tells the bus, although the bus fails at first", async () => {
  let refusals = 6;
  stack.inject(
    ({ service }) => service === "events" && refusals-- > 0 && { status: 500, type: "InternalException" },
  );
  const call = await api.run("events", orderInput());
  const { key } = call.outputs[0].s3Output;
  const sent = JSON.parse(Buffer.from(await new S3Files(outputs.SendBucket).get(key)));
  expect(sent.transformedContent).toEqual({ orderNumber: "PO-1042" });

  await eventually(async () =>
    expect(typesOf(about(await heard(), call))).toEqual(["Call Finished", "Send Completed"]),
  );
  for (const event of about(await heard(), call)) {
    expect(JSON.stringify(event)).not.toContain("PO-1042");
    expect((await api.request("GET", event.detail.url)).status).toBe(200);
  }
  expect(about(await heardBySample(), call)).toEqual([]);
});

it("tells of a failure, which the manual's sample rule picks out", async () => {
  const call = await api.run("events", fileInput("pdf", "%PDF-1.7 and nothing more"));
  await eventually(async () =>
    expect(typesOf(about(await heard(), call))).toEqual([
      "Call Finished",
      "Function Failed",
      "Send Completed",
    ]),
  );
  expect(about(await heardBySample(), call)).toMatchObject([
    { "detail-type": "Call Finished", detail: { status: "failed" } },
  ]);
});

it("refuses a send to a bucket that the deploy did not allow", async () => {
  const { status, body } = await api.request("POST", "/v3/functions", {
    ...send,
    functionName: "events-other",
    s3Bucket: outputs.DropBucket,
  });
  expect([status, body.error]).toEqual([400, expect.stringContaining("SOURCEMARK_SEND_BUCKETS")]);
});

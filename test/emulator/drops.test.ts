import { DeleteObjectCommand, PutObjectCommand } from "@aws-sdk/client-s3";
import { expect, it } from "vitest";
import { createS3Client } from "../../shared/adapters/aws/s3-client.ts";
import { extractor, orderText } from "../support/orders.ts";
import { readsOrderNumber } from "./support/orders.ts";
import { eventually, useStack } from "./support/use-stack.ts";

const stack = await useStack();
const { api } = stack;
const s3 = createS3Client();
const Bucket = stack.outputs.DropBucket;
await api.chain("drops", extractor("drops-read"));
stack.bedrock.script(readsOrderNumber);

const drop = (Key, number?) => s3.send(new PutObjectCommand({ Bucket, Key, Body: orderText(number) }));
const callsOf = async (key) =>
  (await api.get("/v3/calls?limit=100")).calls.filter((call) => call.callReferenceID === key);
const endedCalls = (key, count = 1) =>
  eventually(async () => {
    const calls = await callsOf(key);
    expect(calls.filter((call) => call.finishedAt)).toHaveLength(count);
    return calls;
  });
const notify = async (...bodies) => {
  const Records = bodies.map((body, n) => ({ messageId: `m${n}`, body: JSON.stringify(body) }));
  return JSON.parse((await stack.invoke("drop", { Records })).Payload.transformToString());
};

it("starts the workflow once, whatever the key's characters and however often S3 repeats its notice", async () => {
  const key = "drops/2026/a+b c%20&é 注文 (1).txt";
  const { VersionId: versionId } = await drop(key, "PO-7");
  const [call] = await endedCalls(key);
  expect(call.outputs[0].transformedContent).toEqual({ orderNumber: "PO-7" });

  const object = {
    key: new URLSearchParams({ key }).toString().slice(4),
    size: 30,
    versionId,
    sequencer: "00",
  };
  const notice = { Records: [{ s3: { object } }] };
  expect(await notify(notice, notice, { Event: "s3:TestEvent" })).toEqual({ batchItemFailures: [] });
  expect(await callsOf(key)).toHaveLength(1);
});

it("reads every version of a key that is overwritten and then deleted", async () => {
  const Key = "drops/again.txt";
  await drop(Key, "PO-1");
  await drop(Key, "PO-2");
  await s3.send(new DeleteObjectCommand({ Bucket, Key }));
  const numbers = (await endedCalls(Key, 2)).map((call) => call.outputs[0].transformedContent.orderNumber);
  expect(numbers.sort()).toEqual(["PO-1", "PO-2"]);
});

it("leaves a failed call for a file that no workflow takes", async () => {
  await drop("nobody/order.txt");
  expect(await endedCalls("nobody/order.txt")).toMatchObject([
    { status: "failed", errors: [{ kind: "not_found" }] },
  ]);
});

it("hands a notice back to the queue while S3 is down", async () => {
  stack.inject(
    ({ lambda, service }) => lambda === "drop" && service === "s3" && { status: 503, type: "SlowDown" },
  );
  const object = { key: "drops/later.txt", size: 30, sequencer: "01" };
  expect(await notify({}, { Records: [{ s3: { object } }] })).toEqual({
    batchItemFailures: [{ itemIdentifier: "m1" }],
  });
  expect(await callsOf(object.key)).toEqual([]);
});

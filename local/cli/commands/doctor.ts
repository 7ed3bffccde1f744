import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { WireCall } from "../../../shared/app/api/calls/wire.ts";
import type { DoctorCheck } from "../../../shared/app/api/doctor.ts";
import type { SourcemarkClient } from "../../../shared/client/client.ts";
import { messageOf } from "../../../shared/core/errors.ts";
import { type Json, valueAt } from "../../../shared/core/json.ts";
import { type ConnectOptions, connect } from "../connect.ts";
import { printable } from "../terminal.ts";

/** An OpenSearch collection that has scaled to zero takes up to half a minute to wake, once for each of two roles. */
const PATIENCE_MS = 180_000;

const SAMPLE = "Purchase order\nOrder number: PO-1042\nProduct: gala apples\n";
const SCHEMA = {
  type: "object",
  properties: { orderNumber: { type: "string" }, product: { type: "string" } },
};

/** Checks a deployment from outside, on objects of its own that it removes afterwards. */
export async function doctor(options: ConnectOptions): Promise<void> {
  const client = await connect(options);
  const { checks } = await client.request<{ checks: DoctorCheck[] }>("GET", "/v3/doctor");
  report({ name: "API and key", status: "ok", message: client.url });
  checks.forEach(report);

  const name = `doctor_${randomBytes(4).toString("hex")}`;
  await attempt("Collection round trip", () => fillCollection(client, name));
  await attempt("Sample call", () => callSample(client, name));
  for (const path of [
    `workflows/${name}`,
    `functions/${name}_extract`,
    `functions/${name}_enrich`,
    `collections?collectionName=${name}`,
  ]) {
    // One that was never created cannot be deleted.
    await client.request("DELETE", `/v3/${path}`).catch(() => undefined);
  }
}

function report({ name, status, message }: DoctorCheck): void {
  console.log(printable(`${status.padEnd(8)}${name}: ${message}`));
  if (status === "failed") process.exitCode = 1;
}

function attempt(name: string, check: () => Promise<string>): Promise<void> {
  return check().then(
    (message) => report({ name, status: "ok", message }),
    (error) => report({ name, status: "failed", message: messageOf(error) }),
  );
}

async function until<T>(ask: () => Promise<T | false>, fix: string): Promise<T> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(500)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(fix);
}

async function fillCollection(client: SourcemarkClient, collectionName: string): Promise<string> {
  await client.request("POST", "/v3/collections", { collectionName });
  await client.request("POST", "/v3/collections/items", {
    collectionName,
    items: [{ data: { name: "Gala apples" } }],
  });
  await until(
    async () =>
      (
        await client.request<{ itemCount: number }>(
          "GET",
          `/v3/collections/items?collectionName=${collectionName}`,
        )
      ).itemCount > 0,
    "An item was not indexed in three minutes. Fix any failure above, then read the log of the jobs Lambda, or the server's.",
  );
  return "An item was added and indexed.";
}

async function callSample(client: SourcemarkClient, name: string): Promise<string> {
  const [extract, enrich] = [`${name}_extract`, `${name}_enrich`];
  const steps = [{ sourceField: "product", collectionName: name, targetField: "matches" }];
  await client.request("POST", "/v3/functions", {
    functionName: extract,
    type: "extract",
    outputSchema: SCHEMA,
  });
  await client.request("POST", "/v3/functions", {
    functionName: enrich,
    type: "enrich",
    config: { steps },
  });
  const nodes = [extract, enrich].map((each) => ({ function: { name: each } }));
  await client.request("POST", "/v3/workflows", {
    name,
    mainNodeName: extract,
    nodes,
    edges: [{ sourceNodeName: extract, destinationNodeName: enrich }],
  });
  const input = await client.inputOf([{ fileName: "order.txt", bytes: Buffer.from(SAMPLE) }]);
  const { url } = await client.call(name, { input, callReferenceID: "doctor" }, { wait: false });
  const call = await until(async () => {
    const { call } = await client.request<{ call: WireCall }>("GET", url);
    return !!call.finishedAt && call;
  }, `The call did not end in three minutes. ${url}/trace shows where it stands; on AWS, so does its Step Functions execution.`);

  const [error] = call.errors;
  if (error) throw new Error(error.message);
  const content = (call.outputs[0]?.enrichedContent ?? null) as Json;
  if (valueAt(content, "/orderNumber") !== "PO-1042")
    throw new Error(`The model misread the sample (see ${url}). Set another in SOURCEMARK_MODEL.`);
  if (!valueAt(content, "/matches/0/data"))
    throw new Error(
      `The sample's product matched nothing (see ${url}). Fix the collection round trip first.`,
    );
  return "A text was extracted and matched.";
}

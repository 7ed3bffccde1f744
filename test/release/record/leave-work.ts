import { deepStrictEqual } from "node:assert";
import { setTimeout as sleep } from "node:timers/promises";
import type { SourcemarkClient } from "../../../shared/client/client.ts";
import { BILL_SCHEMA, bill, HARBOR } from "../../support/learning.ts";
import { buildPdf } from "../../support/pdf-builder.ts";
import { chain } from "../chain.ts";

/** No bill prints this name, so only a lesson can give it. */
const SENDER = { ...HARBOR, printed: "Hrbr Mll Co", name: "Harbor Mill Stationery" };
const CATALOG = [
  { sku: "PAP-A4", name: "Copy paper, A4, 500 sheets" },
  { sku: "TON-BK", name: "Toner cartridge, black" },
  { sku: "GLV-NI", name: "Safety gloves, nitrile" },
  { sku: "CAR-RD", name: "Crimson convertible automobile" },
];
const text = { type: "string" };
const ORDER = { type: "object", properties: { orderNumber: text, product: text } };

/** Leaves a server with work that a later release must take up, and gives what the test of that needs to know. */
export async function leaveWork(client: SourcemarkClient) {
  await client.request("POST", "/v3/collections", { collectionName: "catalog" });
  const items = CATALOG.map((data) => ({ data }));
  await client.request("POST", "/v3/collections/items", { collectionName: "catalog", items });
  await pollUntil(client, "/v3/collections/items?collectionName=catalog", (page) => page.pendingCount === 0);
  const unseenBill = await teach(client);
  return { held: await hold(client), unseenBill, madeAt: Date.now() };
}

async function teach(client: SourcemarkClient) {
  await chain(client, "bills", { functionName: "bills", type: "extract", outputSchema: BILL_SCHEMA });
  for (const number of [0, 1, 2]) {
    const { input, correction } = await bill(number, { sender: SENDER });
    const { outputs } = await client.call("bills", { input: { singleFile: input } }, { wait: true });
    await client.request("POST", `/v3/events/${outputs[0].eventID}/feedback`, { correction });
  }
  const { learnRunID } = await client.request("POST", "/v3/functions/bills/learn");
  await pollUntil(client, `/v3/learn-runs/${learnRunID}`, (run) => run.promoted);
  const { input, truth } = await bill(9, { sender: SENDER });
  const { callID, outputs } = await client.call("bills", { input: { singleFile: input } }, { wait: true });
  // A later release is held only to what this one did, and must not find the answer stored.
  deepStrictEqual(outputs[0].transformedContent, truth);
  await client.request("DELETE", `/v3/calls/${callID}`);
  return { input, truth };
}

/** One call waits before an enrich. In the other, two pieces of a split wait, and a join waits for them. */
async function hold(client: SourcemarkClient) {
  const read = {
    functionName: "read",
    type: "extract",
    outputSchema: ORDER,
    reviewPolicy: { always: ["/product"] },
  };
  const steps = [{ sourceField: "product", collectionName: "catalog", targetField: "matches" }];
  const numbers = { type: "object", properties: { orders: { type: "array", items: ORDER } } };
  await chain(client, "single", read, { functionName: "match", type: "enrich", config: { steps } });
  await chain(client, "pieces", { functionName: "cut", type: "split", splitType: "print_page" }, read, {
    functionName: "gather",
    type: "join",
    outputSchema: numbers,
  });
  const page = (number: string, product: string) => [
    { text: `Order number: ${number}`, x: 50, y: 100 },
    { text: `Product: ${product}`, x: 50, y: 130 },
  ];
  const start = async (workflow: string, pages: ReturnType<typeof page>[]) => {
    const { callID } = await client.call(workflow, {
      input: await client.inputOf([{ bytes: await buildPdf(pages) }]),
    });
    await pollUntil(
      client,
      `/v3/reviews?callIDs=${callID}`,
      ({ reviews }) => reviews.length === pages.length,
    );
    return callID;
  };
  return {
    beforeEnrich: await start("single", [page("PO-1", "Copy paper")]),
    beforeJoin: await start("pieces", [page("PO-2", "Copy paper"), page("PO-3", "Safety gloves")]),
  };
}

async function pollUntil(client: SourcemarkClient, path: string, isDone: (answer) => boolean): Promise<void> {
  for (const deadline = Date.now() + 120_000; !isDone(await client.request("GET", path)); await sleep(100))
    if (Date.now() > deadline) throw new Error(`${path} did not give the expected answer in two minutes.`);
}

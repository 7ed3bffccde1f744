import type { SourcemarkClient } from "../../../shared/client/client.ts";
import { buildPdf } from "../../support/pdf-builder.ts";
import { chain } from "../chain.ts";
import { objectOf, type Schema, type Surface } from "../compare/schema.ts";

/** What is in these depends on the document and on how well it was read. */
const FROM_THE_DOCUMENT = /Content$|^(field[A-Z]\w+|warnings|invalidProperties|scores|alternatives)$/;
const outputSchema = { type: "object", properties: { orderNumber: { type: "string" } } };
const steps = [
  { sourceField: "orderNumber", collectionName: "orders", targetField: "found", searchMode: "exact" },
];
const FUNCTIONS = [
  { type: "classify", classifications: [{ name: "order", regex: { patterns: ["Order"] } }] },
  { type: "split", splitType: "print_page" },
  { type: "extract", outputSchema },
  { type: "join", outputSchema },
  { type: "enrich", config: { steps } },
  { type: "payload_shaping", shapingSchema: "{id: orderNumber}" },
  { type: "send", destinationType: "s3", s3Bucket: "default" },
].map((each) => ({ functionName: each.type, ...each }));

/**
 * The fields of each type of function and of event, from a real call. The OpenAPI document lists only those that
 * all types share.
 */
export async function describeAnswers(client: SourcemarkClient): Promise<Surface> {
  await client.request("POST", "/v3/collections", { collectionName: "orders" });
  await client.request("POST", "/v3/collections/items", {
    collectionName: "orders",
    items: [{ data: "PO-7" }],
  });
  await chain(client, "all", ...FUNCTIONS);
  const parts: Surface["parts"] = {};
  for (const each of (await client.request("GET", "/v3/functions")).functions)
    parts[`the function ${each.type}`] = { gives: schemaOf(each) };
  const order = await buildPdf([[{ text: "Order number: PO-7", x: 50, y: 100 }]]);
  for (const bytes of [order, Buffer.from("%PDF-1.7 cut off")]) {
    const { callID } = await client.call("all", { input: await client.inputOf([{ bytes }]) }, { wait: true });
    for (const event of (await client.getTrace(callID)).events)
      parts[`the event ${event.eventType}`] ??= { gives: schemaOf(event) };
  }
  return { parts };
}

function schemaOf(value: unknown): Schema {
  if (value === null) return {};
  if (Array.isArray(value)) return { type: "array", items: schemaOf(value[0] ?? null) };
  if (typeof value !== "object") return { type: typeof value };
  return objectOf(
    Object.entries(value).map(([name, member]) => ({
      name,
      schema: FROM_THE_DOCUMENT.test(name) ? {} : schemaOf(member),
    })),
  );
}

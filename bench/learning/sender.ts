import type { Json, JsonObject } from "../../shared/core/json.ts";

export interface Labelled {
  bytes: Uint8Array;
  expected: JsonObject;
}

/** Makes a sender's documents by number. One template may serve several senders. */
export type Sender = (index: number) => Promise<Labelled>;

export interface SenderKind {
  schema: Json;
  sender(seeds: { template: number; identity: number }): Sender;
}

export const properties = (all: JsonObject): JsonObject => ({ type: "object", properties: all });
export const TEXT = { type: "string" };
export const NUMBER = { type: "number" };
export const DATE = { type: "string", format: "date" };

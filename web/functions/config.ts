import type { JsonObject } from "../../shared/core/json.ts";
import type { WireFunction } from "../lib/wire.ts";

const NOT_SETTINGS = new Set([
  "functionID",
  "functionName",
  "type",
  "versionNum",
  "displayName",
  "tags",
  "createdAt",
  "audit",
  "usedInWorkflows",
  "emailAddress",
]);

/** The fields of a function's type, as a request has them. */
export function configOf(version: WireFunction): JsonObject {
  return Object.fromEntries(
    Object.entries(version).filter(([name]) => !NOT_SETTINGS.has(name)),
  ) as JsonObject;
}

/** A copy with these keys changed. Undefined removes one. */
export function withKeys(object: JsonObject, change: Partial<JsonObject>): JsonObject {
  return Object.fromEntries(
    Object.entries({ ...object, ...change }).filter(([, value]) => value !== undefined),
  ) as JsonObject;
}

import { z } from "zod";
import { isObject, type Json, type JsonObject } from "./json.ts";

/** Schemas that routes and function definitions have in common. */

// zod's own record and json schemas copy their input, and drop a key named `__proto__` on the way.
export const jsonObject = z.custom<JsonObject>(isObject, "Must be a JSON object.").meta({ type: "object" });
export const jsonValue = z.custom<Json>((value) => value !== undefined, "Required.");

export const resourceName = z
  .string()
  .regex(/^[a-zA-Z0-9_-]{1,128}$/, "Use 1 to 128 letters, digits, hyphens and underscores.");
export const displayName = z.string().max(256);
export const tags = z.array(z.string().max(128)).max(50);
export const versionNum = z.int().min(1);
export const timestamp = z.iso.datetime();
export const contentSelector = z.enum(["RAW", "BODY", "BODY_ATTACHMENTS"]);

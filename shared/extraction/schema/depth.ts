import type { Json } from "../../core/json.ts";

/** More than any schema or output needs, and far less than overflows the stack. */
const MAX_DEPTH = 140;

export function isTooDeep(value: Json, levels = MAX_DEPTH): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((child) => isTooDeep(child, levels - 1));
}

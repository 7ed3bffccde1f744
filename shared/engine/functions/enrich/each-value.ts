import pLimit from "p-limit";
import { type Json, leavesOf } from "../../../core/json.ts";

const REQUESTS_AT_ONCE = 4;

/** Asks an outside service about each value, a few at a time, and no further once one has failed. */
export async function eachValue<T>(
  values: Json[],
  ask: (value: Json, index: number) => Promise<T>,
): Promise<T[]> {
  const limit = pLimit(REQUESTS_AT_ONCE);
  try {
    return await Promise.all(values.map((value, index) => limit(ask, value, index)));
  } finally {
    limit.clearQueue();
  }
}

/** An object is searched for by its values. */
export function queryOf(value: Json): string {
  return [...leavesOf(value)].flatMap(([, leaf]) => leaf ?? []).join(" ");
}

import { z } from "zod";

/** Schemas for query strings, where every value arrives as text. */

export const flagParam = z
  .stringbool({ truthy: ["true", "1"], falsy: ["false", "0"] })
  .meta({ type: "boolean" });

export function integerParam(min: number, max: number) {
  return z.coerce.number().int().min(min).max(max);
}

/** Comma-separated, as the SDKs send it. A repeated parameter is joined before it gets here. */
export function listParam<Item extends z.ZodType>(item: Item) {
  return z.preprocess(
    (text) => (typeof text === "string" ? text.split(",").filter(Boolean) : text),
    z.array(item).max(100),
  );
}

export const textParam = z.string().max(1024);
export const textsParam = listParam(textParam).optional();

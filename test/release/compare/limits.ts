import { isDeepStrictEqual } from "node:util";
import type { Schema } from "./schema.ts";

const UPPER_LIMITS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties"];
const LOWER_LIMITS = ["minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties"];
/** These may be dropped. Whether another one refuses more cannot be told, so any change counts. */
const RULES = ["pattern", "format", "contentEncoding", "multipleOf", "uniqueItems", "not", "allOf"];

/** Each way in which `now` refuses an input that `released` took, or reads it differently. */
export function narrowings(released: Schema, now: Schema): string[] {
  const changed = (keyword: string) => !isDeepStrictEqual(released[keyword], now[keyword]);
  const set = (keywords: string[]) => keywords.filter((keyword) => now[keyword] !== undefined);
  // `^a$|^b$` takes all that `^a$` did.
  const isPatternExtended = String(now.pattern).startsWith(`${released.pattern}|`);
  return [
    ...set(UPPER_LIMITS).filter((keyword) => !(Number(now[keyword]) >= Number(released[keyword]))),
    ...set(LOWER_LIMITS).filter((keyword) => !(Number(now[keyword]) <= Number(released[keyword]))),
    ...set(RULES).filter((keyword) => changed(keyword) && !(keyword === "pattern" && isPatternExtended)),
    ...("default" in released && changed("default") ? ["default"] : []),
    ...(now.additionalProperties === false && changed("additionalProperties")
      ? ["additionalProperties"]
      : []),
  ].map((keyword) => `${keyword} was ${show(released[keyword])} and is ${show(now[keyword])}`);
}

const show = (value: unknown) => JSON.stringify(value) ?? "not set";

import { messageOf } from "../../shared/core/errors.ts";
import { isObject, type JsonObject } from "../../shared/core/json.ts";

/** JSON that a person typed. */
export function parseObject(text: string): JsonObject {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new Error(`This is not valid JSON. ${messageOf(error)}`);
  }
  if (!isObject(value)) throw new Error("Give a JSON object, in curly brackets.");
  return value;
}

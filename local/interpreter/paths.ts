/** Reads and writes a state's data: paths, templates and conditions. */
import { isObject, type Json, type JsonObject } from "../../shared/core/json.ts";
import { ASL_LIMITS, type Condition, type Template } from "../../shared/engine/workflow/compile/asl.ts";
import { StatesError } from "./states-error.ts";

export const PATH = /^\$\$?(?:\.[A-Za-z]\w*|\[\d+\])*$/;
export const RESULT_PATH = /^\$\.[A-Za-z]\w*$/;
export const CONTEXT_PATH = /^\$\$\.(?:Task\.Token$|Map\.Item\.Value\b)/;
export const FORMAT_CALL = /^States\.Format\('([^'\\]*)'((?:, [^,]+)*)\)$/;

/** The compiler uses a few dozen paths in all. */
const parsedPaths = new Map<string, string[]>();

function find(path: string, input: Json, context: Json = null): Json | undefined {
  let keys = parsedPaths.get(path);
  if (!keys) {
    keys = path.match(/\w+/g) ?? [];
    parsedPaths.set(path, keys);
  }
  let value: Json | undefined = path.startsWith("$$") ? context : input;
  for (const key of keys) {
    if (Array.isArray(value)) value = value[Number(key)];
    else value = isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  }
  return value;
}

export function read(path: string, input: Json, context?: Json): Json {
  const value = find(path, input, context);
  if (value === undefined) throw new StatesError("States.Runtime", `The path ${path} finds nothing.`);
  return value;
}

export function readSeconds(path: string, input: Json, least: number): number {
  const seconds = read(path, input);
  if (typeof seconds === "number" && Number.isInteger(seconds) && seconds >= least) return seconds;
  throw new StatesError("States.Runtime", `${path} must be a whole number of seconds, at least ${least}.`);
}

export function withResult(input: Json, resultPath: string | undefined, result: Json): Json {
  if (resultPath === undefined) return result;
  if (!isObject(input)) throw new StatesError("States.Runtime", `${resultPath} needs an object as input.`);
  return withinPayloadLimit({ ...input, [resultPath.slice(2)]: result });
}

export function withinPayloadLimit<T extends Json>(payload: T): T {
  if (Buffer.byteLength(JSON.stringify(payload)) <= ASL_LIMITS.payloadBytes) return payload;
  throw new StatesError("States.DataLimitExceeded", "A state's data is larger than 256 KiB.");
}

export function fill(template: Template, input: Json, context?: Json): JsonObject {
  const filled: JsonObject = {};
  for (const [key, value] of Object.entries(template)) {
    if (typeof value !== "string") filled[key] = fill(value, input, context);
    else if (key.endsWith(".$")) filled[key.slice(0, -2)] = evaluate(value, input, context);
    else filled[key] = value;
  }
  return filled;
}

function evaluate(expression: string, input: Json, context?: Json): Json {
  if (expression.startsWith("$")) return read(expression, input, context);
  const [, text = "", list = ""] = FORMAT_CALL.exec(expression) ?? [];
  const paths = list.split(", ").slice(1);
  return text.replaceAll("{}", () => String(read(paths.shift() ?? "", input, context)));
}

export function holds(condition: Condition, input: Json): boolean {
  if ("And" in condition) return condition.And.every((part) => holds(part, input));
  if ("Or" in condition) return condition.Or.some((part) => holds(part, input));
  if ("IsPresent" in condition) return find(condition.Variable, input) !== undefined;
  const expected = "StringEquals" in condition ? condition.StringEquals : condition.NumericEquals;
  return read(condition.Variable, input) === expected;
}

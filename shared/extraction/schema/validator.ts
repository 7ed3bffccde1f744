import { Ajv2020, type ErrorObject } from "ajv/dist/2020.js";
import formats from "ajv-formats";
import type { SchemaViolation } from "../../core/field.ts";
import { canonicalJson, childPointer, isObject, type Json, type JsonObject } from "../../core/json.ts";
import { compilePattern } from "../../core/patterns.ts";

/** Alternatives within a recursive schema can revisit a value exponentially often. */
const MAX_VISITS_PER_VALUE = 200;
const SMALL_CONTENT_VISITS = 10_000;

/** Compiles a standard schema. Each gets an Ajv of its own, which is collected along with it. */
export function createValidator(schema: JsonObject): (content: Json) => SchemaViolation[] {
  const ajv = createAjv();
  let visits = new Map<unknown, number>();
  let totalVisits = 0;
  ajv.addKeyword({
    keyword: "$counted",
    before: "$ref",
    validate: (_schema: unknown, value: unknown) => {
      if (typeof value !== "object" || value === null) return true;
      const count = (visits.get(value) ?? 0) + 1;
      visits.set(value, count);
      if (++totalVisits > SMALL_CONTENT_VISITS && count > MAX_VISITS_PER_VALUE) throw new RangeError();
      return true;
    },
  });
  const check = ajv.compile(countingDefinitions(schema));

  return (content) => {
    try {
      return check(content) ? [] : violationsOf(check.errors ?? []);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return [{ pointer: "", message: "is nested too deeply to check against this recursive schema" }];
    } finally {
      visits = new Map();
      totalVisits = 0;
      check.errors = null;
    }
  };
}

function countingDefinitions(schema: JsonObject): JsonObject {
  if (!isObject(schema.$defs)) return schema;
  const counted = Object.entries(schema.$defs).map(([name, node]) => [
    name,
    { $counted: true, allOf: [node] },
  ]);
  return { ...schema, $defs: Object.fromEntries(counted) };
}

function createAjv(): Ajv2020 {
  const ajv = new Ajv2020({
    allErrors: true,
    verbose: true,
    strict: false,
    logger: false,
    meta: false,
    validateSchema: false,
    ownProperties: true,
    code: {
      optimize: false,
      regExp: Object.assign((source: string) => compilePattern(source), { code: "re2" }),
    },
  });
  formats.default(ajv, { keywords: false });
  // The stock expression for this format backtracks.
  ajv.addFormat("url", (text) => /^(https?|ftp):\/\//i.test(text) && URL.canParse(text));
  // The stock keywords divide in binary, and compare every pair of items.
  ajv.removeKeyword("multipleOf").addKeyword({
    keyword: "multipleOf",
    type: "number",
    errors: false,
    error: { message: ({ schema }) => `must be a multiple of ${schema}` },
    validate: isMultiple,
  });
  ajv.removeKeyword("uniqueItems").addKeyword({
    keyword: "uniqueItems",
    type: "array",
    errors: false,
    error: { message: "must not have duplicate items" },
    validate: (unique: boolean, items: Json[]) =>
      !unique || new Set(items.map(canonicalJson)).size === items.length,
  });
  // The stock comparison throws on an object that has a property named valueOf.
  addMembership(ajv, "enum", (members: Json[]) => members);
  addMembership(ajv, "const", (member: Json) => [member]);
  return ajv;
}

function addMembership<T>(ajv: Ajv2020, keyword: string, membersOf: (schema: T) => Json[]): void {
  const known = new Map<T, Set<string>>();
  ajv.removeKeyword(keyword).addKeyword({
    keyword,
    errors: false,
    error: {
      message: ({ schema }) => `must be ${membersOf(schema).map(canonicalJson).join(" or ").slice(0, 300)}`,
    },
    validate(schema: T, value: Json) {
      const members = known.get(schema) ?? new Set(membersOf(schema).map(canonicalJson));
      known.set(schema, members);
      return members.has(canonicalJson(value));
    },
  });
}

function isMultiple(step: number, value: number): boolean {
  const quotient = value / step;
  return Math.abs(quotient - Math.round(quotient)) <= Math.abs(quotient) * Number.EPSILON * 4;
}

/** One violation a pointer. That no alternative fits is left out where a deeper violation says why. */
function violationsOf(errors: ErrorObject[]): SchemaViolation[] {
  const explained = new Set<string>();
  const messages = new Map<string, string>();
  const pointers = errors.map(pointerOfError);
  for (const pointer of pointers)
    for (let end = pointer.lastIndexOf("/"); end >= 0; end = end ? pointer.lastIndexOf("/", end - 1) : -1)
      explained.add(pointer.slice(0, end));
  errors.forEach((error, index) => {
    const pointer = pointers[index] ?? "";
    if (messages.has(pointer)) return;
    if (explained.has(pointer) && ["anyOf", "oneOf", "if", "type"].includes(error.keyword)) return;
    messages.set(pointer, messageOfError(error));
  });
  return [...messages].map(([pointer, message]) => ({ pointer, message }));
}

function pointerOfError({ instancePath, params }: ErrorObject): string {
  const name = params.missingProperty ?? params.additionalProperty ?? params.unevaluatedProperty;
  return name === undefined ? instancePath : childPointer(instancePath, name);
}

function messageOfError({ keyword, parentSchema, message }: ErrorObject): string {
  const written: Json | undefined = parentSchema?.errorMessage;
  const custom = isObject(written) ? written[keyword] : written;
  if (typeof custom === "string") return custom;
  if (keyword === "required") return "is required";
  if (keyword === "additionalProperties") return "is not in the schema";
  return message ?? "is not valid";
}

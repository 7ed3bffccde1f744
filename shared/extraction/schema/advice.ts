import { type ErrorDetail, hasCode } from "../../core/errors.ts";
import type { Field, OutputSchema } from "../../core/field.ts";
import type { Json } from "../../core/json.ts";
import { compileSchema } from "./compile.ts";
import { exampleOf } from "./example.ts";

const MAX_ADVICE = 100;

interface Advice {
  code: string;
  /** The field, as a JSON Pointer into the output with `*` for array positions. */
  path: string;
  message: string;
}

export interface SchemaCheck {
  valid: boolean;
  /** With pointers into the schema. */
  errors: ErrorDetail[];
  /** Passes the schema. Null if the schema is not valid, or if `advice` has `no_example`. */
  exampleOutput: Json;
  advice: Advice[];
}

/** The answer of `POST /v3/schemas/validate`. */
export function checkSchema(written: Json): SchemaCheck {
  let schema: OutputSchema;
  try {
    schema = compileSchema(written);
  } catch (error) {
    if (!hasCode(error, "invalid_schema")) throw error;
    return { valid: false, errors: error.details, exampleOutput: null, advice: [] };
  }
  const example = exampleOf(schema);
  const advice = adviceOn(schema.root);
  if (example === undefined)
    advice.unshift({
      code: "no_example",
      path: "",
      message:
        "No output was found that passes this schema. Check it for constraints that contradict each other.",
    });
  return { valid: true, errors: [], exampleOutput: example ?? null, advice: advice.slice(0, MAX_ADVICE) };
}

const isScalar = (field: Field | undefined) =>
  field !== undefined && field.type !== "object" && field.type !== "array";
const isProperty = (field: Field) => field.parent?.type === "object";
const AMOUNT_NAME =
  /(?:^|[_ -])(?:amount|price|total|quantity|qty|cost)$|[a-z](?:Amount|Price|Total|Quantity|Cost)$/;

/** Each rule gives its message for a field that it applies to. */
const RULES: Record<string, (field: Field) => string | false> = {
  parallel_arrays: ({ properties }) => {
    const lists = properties.filter(({ items }) => isScalar(items)).map(({ name }) => `"${name}"`);
    return (
      lists.length > 1 &&
      `If the items of ${lists.join(" and ")} belong together by position, use one array of objects instead.`
    );
  },
  no_fields: ({ type, properties }) =>
    type === "object" && properties.length === 0 && 'List the fields to extract under "properties".',
  nothing_required: ({ parent, properties }) =>
    !parent &&
    properties.length > 0 &&
    !properties.some(({ required }) => required) &&
    'List the fields that every document has under "required", so that their absence is flagged.',
  missing_type: (field) =>
    field.type === "unknown" && 'Give it a "type", so that its value is converted and checked.',
  missing_description: (field) =>
    isProperty(field) &&
    field.type !== "object" &&
    !field.description?.trim() &&
    'Add a "description" that says what the value means and how documents label it.',
  amount_as_text: ({ type, name }) =>
    type === "string" &&
    AMOUNT_NAME.test(name) &&
    'Use "type": "number" to get an amount instead of its printed text.',
  default_not_in_enum: (field) =>
    isScalar(field) &&
    field.default != null &&
    field.enum?.includes(field.default) === false &&
    'Make the "default" one of the "enum" values.',
};

function adviceOn(field: Field): Advice[] {
  if (field.recurs) return [];
  const own = Object.entries(RULES).flatMap(([code, rule]) => {
    const message = rule(field);
    return message ? [{ code, path: field.path, message }] : [];
  });
  return [...own, ...[...field.properties, ...(field.items ? [field.items] : [])].flatMap(adviceOn)];
}

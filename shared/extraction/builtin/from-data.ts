import type { Field } from "../../core/field.ts";
import { isObject, type Json, type JsonObject } from "../../core/json.ts";
import { memoByObject, memoByText } from "../../core/memo.ts";
import type { Choices, Context, FieldValue } from "../field-values/choice.ts";
import { readCell } from "../field-values/read-cell.ts";
import { valueKindOf } from "../field-values/value-kind.ts";
import { NOTHING } from "../findings/phrase.ts";
import { labelAffinity } from "../vocabulary/label-affinity.ts";

const LEAST_AFFINITY = 0.75;
const ADDRESS_PART = /street|line|address|suite|city|town|state|province|region|zip|post|country/i;

/** For an object of the schema and the keys of one in the data, the key of each property. */
const keysFor = memoByObject((object: Field) =>
  memoByText((keysAsJson) => {
    const keys = JSON.parse(keysAsJson) as string[];
    const offers = object.properties
      .flatMap((field) =>
        keys.map((key) => ({ field, key, score: key === field.name ? 2 : labelAffinity(field, key) })),
      )
      .filter(({ score }) => score >= LEAST_AFFINITY)
      .sort((a, b) => b.score - a.score);
    const chosen = new Map<Field, string>();
    for (const { field, key } of offers)
      if (!chosen.has(field) && ![...chosen.values()].includes(key)) chosen.set(field, key);
    return chosen;
  }),
);

/** Past the wrappers that hold one thing: `{ "order": { … } }`, or XML's `<lines><line>`. */
function unwrapped(node: Json | undefined, field: Field): Json | undefined {
  if (!isObject(node)) return node;
  const [key, another] = Object.keys(node);
  const wanted = (field.items ?? field).properties.some(({ name }) => name === key);
  return key !== undefined && another === undefined && !wanted && typeof node[key] === "object"
    ? unwrapped(node[key], field)
    : node;
}

function readScalar(field: Field, value: Json | undefined, { findings }: Context): FieldValue | undefined {
  if (isObject(value) && valueKindOf(field) === "address") {
    const parts = Object.entries(value).filter(
      ([key, part]) => typeof part !== "object" && part !== "" && ADDRESS_PART.test(key),
    );
    return parts.length > 0
      ? { value: parts.map(([, part]) => part).join(", "), words: [], fit: 1 }
      : undefined;
  }
  if (typeof value === "object" || value === undefined) return undefined;
  const isTyped =
    typeof value === field.type ||
    field.type === "unknown" ||
    (field.type === "integer" && typeof value === "number");
  if (isTyped && !field.format) return value === "" ? undefined : { value, words: [], fit: 1 };
  return readCell(
    field,
    { ...NOTHING, text: String(value) },
    { exact: true, conventions: findings.conventions },
  );
}

/** Follows the schema through JSON or XML of much the same shape, to any depth. */
export function choicesInData(root: Field, data: Json, context: Context): Choices {
  const keysOf = memoByObject((node: JsonObject) => JSON.stringify(Object.keys(node).slice(0, 500)));
  const nodeOf = (field: Field): Json | undefined => {
    if (field === root || !field.parent) return unwrapped(data, field);
    const parent = nodeOf(field.parent);
    if (!isObject(parent)) return undefined;
    const key = Object.hasOwn(parent, field.name)
      ? field.name
      : keysFor(field.parent)(keysOf(parent)).get(field);
    return key === undefined ? undefined : unwrapped(parent[key], field);
  };
  return (field) => {
    const node = nodeOf(field);
    const { items } = field;
    if (!items) return readScalar(field, node, context);
    const isSingle = field !== root && isObject(node) && items.type === "object";
    return Array.isArray(node) || isSingle
      ? [node ?? null].flat().map((item) => choicesInData(items, item, context))
      : undefined;
  };
}

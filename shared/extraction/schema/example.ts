import type { OutputSchema } from "../../core/field.ts";
import { childPointer, isObject, type Json, type JsonObject, setOwn, valueAt } from "../../core/json.ts";
import { exampleNumber, exampleString, numberIn } from "./example-scalar.ts";

const MAX_ROUNDS = 60;
const ATTEMPTS_PER_VALUE = 6;
/** Over all rounds, as `minItems` can multiply without end. A long value, or one from a pattern, counts as several. */
const MAX_VALUES = 50_000;
const CHARACTERS_PER_VALUE = 50;
const PATTERN_COST = 100;
const MAX_DEPTH = 80;

interface Place {
  pointer: string;
  name: string;
  /** The position in the nearest list, so that its items differ. */
  index: number;
  depth: number;
  /** Within a recursive definition, where anything optional is left out so that the example ends. */
  minimal: boolean;
}

/**
 * A value that passes the schema, or undefined if none was found. Each round tries another candidate for
 * every value that failed; one that keeps failing is left out if it may be, or else its parent is tried anew.
 */
export function exampleOf(schema: OutputSchema): Json | undefined {
  const attempts = new Map<string, number>();
  const attemptsAt = (pointer: string) => attempts.get(pointer) ?? 0;
  let budget = MAX_VALUES;

  function build(declared: Json | undefined, place: Place): Json {
    if (--budget < 0 || place.depth > MAX_DEPTH) return null;
    const value = candidate(declared, place);
    budget -= JSON.stringify(value).length / CHARACTERS_PER_VALUE / (place.depth + 1);
    return value;
  }

  function candidate(declared: Json | undefined, outer: Place): Json {
    const attempt = attemptsAt(outer.pointer);
    const node = flatten(declared, attempt, outer.minimal);
    const place = { ...outer, depth: outer.depth + 1, minimal: outer.minimal || node.$ref !== undefined };
    const variant = attempt + place.index;
    const types = [node.type ?? impliedType(node)].flat();
    if (place.minimal && types.includes("null") && attempt === 0) return null;
    if (node.const !== undefined) return node.const;
    const hints = [...listIn(node.examples), ...(node.default == null ? [] : [node.default])];
    if (variant < hints.length) return hints[variant] ?? null;
    if (Array.isArray(node.enum)) return node.enum[(variant - hints.length) % node.enum.length] ?? null;

    const concrete = types.filter((type) => type !== "null");
    const type = concrete[attempt % concrete.length];
    if (type === "object") return buildObject(node, place, attempt);
    if (type === "array") return buildArray(node, place);
    if (type === "boolean") return variant % 2 === 0;
    if (type === "number" || type === "integer") return exampleNumber(node, type === "integer", variant);
    if (node.pattern) budget -= PATTERN_COST;
    return type === "string" ? exampleString(node, place.name, variant) : null;
  }

  function buildObject(node: JsonObject, place: Place, attempt: number): JsonObject {
    const properties = isObject(node.properties) ? node.properties : {};
    const required = new Set(listIn(node.required).map(String));
    budget -= (required.size + Object.keys(properties).length) / CHARACTERS_PER_VALUE;
    const wantsOptional = !place.minimal && attempt < ATTEMPTS_PER_VALUE / 2;
    const optional = Object.keys(properties).filter(
      (name) => !required.has(name) && attemptsAt(childPointer(place.pointer, name)) < ATTEMPTS_PER_VALUE,
    );
    const room =
      (wantsOptional
        ? (numberIn(node, "maxProperties") ?? Infinity)
        : (numberIn(node, "minProperties") ?? 0)) - required.size;
    const chosen = new Set([...required, ...optional.slice(0, Math.max(0, room))]);
    while (chosen.size < (numberIn(node, "minProperties") ?? 0) && --budget > 0) chosen.add(`key${budget}`);

    const object: JsonObject = {};
    for (const name of new Set([...Object.keys(properties).filter((key) => chosen.has(key)), ...chosen])) {
      const declared = Object.hasOwn(properties, name) ? properties[name] : node.additionalProperties;
      setOwn(object, name, build(declared, { ...place, name, pointer: childPointer(place.pointer, name) }));
    }
    return object;
  }

  function buildArray(node: JsonObject, place: Place): Json[] {
    const leading = [
      ...listIn(node.prefixItems),
      ...(node.contains ? [{ allOf: [node.items ?? true, node.contains] }] : []),
    ];
    const wanted = Math.max(numberIn(node, "minItems") ?? 0, leading.length, place.minimal ? 0 : 1);
    const length = Math.min(wanted, numberIn(node, "maxItems") ?? Infinity, Math.max(budget, 0));
    return Array.from({ length }, (_, index) =>
      build(leading[index] ?? node.items, {
        ...place,
        index: place.index + index,
        pointer: `${place.pointer}/${index}`,
      }),
    );
  }

  /** One schema from a node, its reference, its `allOf` and the alternative whose turn it is. */
  function flatten(declared: Json | undefined, attempt: number, prefersNull: boolean): JsonObject {
    if (!isObject(declared) || --budget < 0) return {};
    const chosen = [declared.anyOf, declared.oneOf].map((alternatives) => {
      const isNull = (option: Json) => Number(isObject(option) && option.type === "null");
      const options = listIn(alternatives).toSorted(
        (a, b) => (isNull(a) - isNull(b)) * (prefersNull ? -1 : 1),
      );
      return options[attempt % options.length];
    });
    const target =
      typeof declared.$ref === "string" ? valueAt(schema.json, declared.$ref.slice(1)) : undefined;
    const conditional = attempt % 2 === 0 ? [declared.if, declared.then] : [declared.else];
    const parts = [target, ...listIn(declared.allOf), ...chosen, ...conditional].filter(isObject);
    return parts.reduce((merged, part) => merge(merged, flatten(part, attempt, prefersNull)), declared);
  }

  for (let round = 0; round < MAX_ROUNDS && budget > 0; round++) {
    const example = build(schema.json, { pointer: "", name: "", index: 0, depth: 0, minimal: false });
    if (budget < 0) break;
    const violations = schema.validate(example);
    if (violations.length === 0) return example;
    const retried = violations.map(({ pointer }) => {
      let at = pointer;
      while (at && attemptsAt(at) >= ATTEMPTS_PER_VALUE) at = at.slice(0, at.lastIndexOf("/"));
      return at;
    });
    for (const pointer of new Set(retried)) attempts.set(pointer, attemptsAt(pointer) + 1);
  }
  return undefined;
}

function merge(first: JsonObject, second: JsonObject): JsonObject {
  const merged: JsonObject = {
    ...first,
    ...second,
    required: [...listIn(first.required), ...listIn(second.required)],
  };
  if (!isObject(first.properties) || !isObject(second.properties)) return merged;
  const properties = new Map(Object.entries(first.properties));
  for (const [name, node] of Object.entries(second.properties))
    properties.set(name, { allOf: [properties.get(name) ?? true, node] });
  return { ...merged, properties: Object.fromEntries(properties) };
}

function impliedType(node: JsonObject): string {
  if (node.properties || listIn(node.required).length > 0) return "object";
  return node.items || node.prefixItems ? "array" : "string";
}

function listIn(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : [];
}

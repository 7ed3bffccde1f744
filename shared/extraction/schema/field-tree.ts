import type { Field } from "../../core/field.ts";
import { childPointer, isObject, type Json, type JsonObject, valueAt } from "../../core/json.ts";
import { compilePattern } from "../../core/patterns.ts";

/** A recursive definition is unrolled this often, and is `unknown` below that or past this many fields. */
const RECURSION_LEVELS = 3;
const MAX_UNROLLED_FIELDS = 5_000;

/** A schema that applies to a value: for certain, or as one of several alternatives. */
interface Part {
  node: JsonObject;
  certain: boolean;
  recursions: number;
}

type Position = Pick<Field, "name" | "path" | "required" | "parent">;

/** The fields of a standard schema. */
export function buildFieldTree(root: JsonObject): Field {
  let unrolled = 0;

  function flatten(part: Part): Part[] {
    const { node, certain, recursions } = part;
    const alternatives = schemasIn(node.anyOf, node.oneOf).filter((option) => option.type !== "null");
    const follows =
      typeof node.$ref === "string" && recursions < RECURSION_LEVELS && unrolled < MAX_UNROLLED_FIELDS;
    const targets = follows ? schemasIn(valueAt(root, String(node.$ref).slice(1))) : [];
    if (recursions > 0) unrolled++;
    return [
      part,
      ...[
        ...targets.map((target) => ({ node: target, certain, recursions: recursions + 1 })),
        ...schemasIn(node.allOf).map((member) => ({ ...part, node: member })),
        ...alternatives.map((option) => ({
          ...part,
          node: option,
          certain: certain && alternatives.length === 1,
        })),
        ...schemasIn(node.then, node.else).map((branch) => ({ ...part, node: branch, certain: false })),
      ].flatMap(flatten),
    ];
  }

  function build(declared: Part[], position: Position): Field {
    const parts = declared.flatMap(flatten);
    const [type = "unknown", ...otherTypes] = typesOf(parts);
    const field: Field = {
      ...position,
      type,
      nullable: declared.some(({ node }) => admitsNull(node)),
      properties: [],
      ...(otherTypes.length > 0 && { otherTypes }),
      ...(parts.some(({ node }) => node.$ref) && { recurs: true }),
      ...annotationsOf(parts),
    };
    if (type === "string" && !field.format && !field.enum && asksForDate(field)) field.format = "date";
    if (type === "array") {
      const items = parts.flatMap((part) => schemasIn(part.node.items).map((node) => ({ ...part, node })));
      field.items = build(items, {
        name: field.name,
        path: `${field.path}/*`,
        required: false,
        parent: field,
      });
    }
    if (type === "object") addProperties(field, parts);
    return field;
  }

  function addProperties(parent: Field, parts: Part[]): void {
    const declared = new Map<string, Part[]>();
    for (const part of parts)
      for (const [name, node] of Object.entries(isObject(part.node.properties) ? part.node.properties : {}))
        if (node !== false)
          declared.set(name, [...(declared.get(name) ?? []), { ...part, node: isObject(node) ? node : {} }]);
    const takesOthers = parts.some(({ node }) => node.additionalProperties || node.patternProperties);
    if (takesOthers || declared.size === 0) parent.open = true;
    const required = new Set(
      parts.flatMap(({ node, certain }) => (certain ? [node.required ?? []].flat() : [])),
    );
    for (const name of required) if (!declared.has(String(name))) declared.set(String(name), []);
    parent.properties = [...declared].map(([name, own]) =>
      build(own, { name, path: childPointer(parent.path, name), required: required.has(name), parent }),
    );
  }

  return build([{ node: root, certain: true, recursions: 0 }], { name: "", path: "", required: true });
}

function schemasIn(...values: (Json | undefined)[]): JsonObject[] {
  return values.flat().filter(isObject);
}

function valuesOf(node: JsonObject): Json[] | undefined {
  if (node.const !== undefined) return [node.const];
  return Array.isArray(node.enum) ? node.enum : undefined;
}

function typesOf(parts: Part[]): Field["type"][] {
  const declared = parts.flatMap(({ node }) => [node.type ?? []].flat());
  const implied = parts.flatMap(({ node }) => {
    if (node.properties) return ["object"];
    if (node.items || node.prefixItems) return ["array"];
    if (node.format || node.pattern) return ["string"];
    return (valuesOf(node) ?? []).filter((value) => typeof value !== "object").map((value) => typeof value);
  });
  const types = new Set((declared.length > 0 ? declared : implied).filter((type) => type !== "null"));
  return [...types] as Field["type"][];
}

/** A field with no type does not count as nullable, so that an absent value is left out. */
function admitsNull(node: JsonObject): boolean {
  if (valuesOf(node)) return valuesOf(node)?.includes(null) === true;
  if (node.type !== undefined) return [node.type].flat().includes("null");
  return schemasIn(node.anyOf, node.oneOf, node.allOf).some((option) => admitsNull(option));
}

function annotationsOf(parts: Part[]): Partial<Field> {
  const found: Partial<Field> = {};
  for (const { node } of parts.toReversed()) {
    for (const key of ["title", "description", "format", "pattern"] as const) {
      const value = node[key];
      if (typeof value === "string") found[key] = value;
    }
    if (Array.isArray(node.examples)) found.examples = node.examples;
    if (node.default !== undefined) found.default = node.default;
  }
  const isOpenAlternative = ({ node, certain }: Part) =>
    !certain && node.type !== undefined && !valuesOf(node);
  const values = parts.flatMap(({ node }) => valuesOf(node) ?? []).filter((value) => value !== null);
  if (values.length > 0 && !parts.some(isOpenAlternative)) found.enum = [...new Set(values)];
  return found;
}

function asksForDate({ name, description = "", pattern }: Field): boolean {
  if (pattern !== undefined)
    return compilePattern(pattern).test("2024-01-31") && /^\^?(\\d|\[0-9\])\{4\}-/.test(pattern);
  if (/\b(YYYY-MM-DD)\b(?![T ]HH)/i.test(description)) return true;
  // Another spelling was asked for, or more than a day.
  if (/\b(DD|MM|YY|YYYY|HH|verbatim|as (printed|written|it appears))\b/i.test(description)) return false;
  const words = name
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[^\p{L}]+/u);
  if (words.some((word) => /^(time|range|period|format|place|location|type|label|text|to)$/.test(word)))
    return false;
  if (words.at(-1) === "date" || words[0] === "date" || words.includes("dob")) return true;
  return /^(the )?(\w+ )?date\b(?! (and|&) time| range)/i.test(description);
}

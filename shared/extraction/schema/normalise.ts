import type { Word } from "../../core/document.ts";
import type { Field } from "../../core/field.ts";
import { childPointer, isObject, type Json, type JsonObject, leavesOf, setOwn } from "../../core/json.ts";
import type { Conventions } from "../../reading/values/conventions.ts";
import { normaliseValue } from "./normalise-value.ts";

export interface Tidied {
  content: Json;
  /** The given sources, under the pointers that their values have now. */
  sources: Map<string, Word[]>;
}

/**
 * Converts proposed values to the schema's types, and removes nulls, blanks and properties that it does not have.
 *
 * @example tidy({ content: { total: "1.234,56", note: null } }, root, conventions).content // { total: 1234.56 }
 */
export function tidy(
  proposal: { content: Json; sources?: Map<string, Word[]> },
  root: Field,
  conventions: Conventions,
): Tidied {
  const sources = new Map<string, Word[]>();

  function visit(value: Json | undefined, field: Field, from: string, to: string): Json | undefined {
    if (value === undefined || value === null || (typeof value === "string" && !value.trim()))
      return undefined;
    if (field.items && Array.isArray(value)) return visitItems(value, field.items, from, to);
    if (field.items && !field.otherTypes) {
      const only = visit(value, field.items, from, `${to}/0`);
      return only === undefined ? undefined : [only];
    }
    if (field.type === "object" && isObject(value)) return visitProperties(value, field, from, to);
    const words = proposal.sources?.get(from);
    if (words) sources.set(to, words);
    return typeof value === "object" ? value : normaliseValue(value, field, conventions);
  }

  function visitItems(items: Json[], field: Field, from: string, to: string): Json[] {
    const kept: Json[] = [];
    items.forEach((item, index) => {
      const value = visit(item, field, `${from}/${index}`, `${to}/${kept.length}`);
      // In a tuple or a list that allows null, a gap holds the later items in their places.
      if (value !== undefined || field.nullable || field.type === "unknown") kept.push(value ?? null);
    });
    return kept;
  }

  function visitProperties(object: JsonObject, field: Field, from: string, to: string): Json | undefined {
    const kept: JsonObject = {};
    for (const property of field.properties) {
      const { name } = property;
      if (!Object.hasOwn(object, name)) continue;
      const value = visit(object[name], property, childPointer(from, name), childPointer(to, name));
      if (value !== undefined) setOwn(kept, name, value);
    }
    for (const [name, value] of unlisted(object, field)) if (value !== null) setOwn(kept, name, value);
    return Object.keys(kept).length > 0 ? kept : undefined;
  }

  return { content: visit(proposal.content, root, "", "") ?? (root.type === "array" ? [] : {}), sources };
}

/** Gives each absent field its default, or null if it is nullable. `defaulted` has the pointers of the defaults' leaves. */
export function fillAbsent(content: Json, root: Field): { content: Json; defaulted: Set<string> } {
  const defaulted = new Set<string>();

  function fill(value: Json, field: Field, pointer: string): Json {
    const { items } = field;
    if (items && Array.isArray(value))
      return value.map((item, index) => fill(item, items, `${pointer}/${index}`));
    if (field.type !== "object" || !isObject(value)) return value;
    const filled: JsonObject = {};
    for (const property of field.properties) {
      const at = childPointer(pointer, property.name);
      const own = Object.hasOwn(value, property.name) ? value[property.name] : undefined;
      const result = own === undefined ? substitute(property, at) : fill(own, property, at);
      if (result !== undefined) setOwn(filled, property.name, result);
    }
    for (const [name, other] of unlisted(value, field)) setOwn(filled, name, other);
    return filled;
  }

  function substitute(field: Field, pointer: string): Json | undefined {
    if (hasDefault(field)) {
      const value = structuredClone(field.default ?? null);
      for (const [leaf] of leavesOf(value, pointer)) defaulted.add(leaf);
      return value;
    }
    if (field.nullable) return null;
    return isMadeOfDefaults(field) ? fill({}, field, pointer) : undefined;
  }

  return { content: fill(content, root, ""), defaulted };
}

function hasDefault(field: Field): boolean {
  return field.default !== undefined && field.default !== null;
}

/** An absent object appears for its defaults' sake, unless that would make a valid output invalid. */
function isMadeOfDefaults({ properties, required }: Field): boolean {
  const filled = properties.filter((field) => hasDefault(field) || isMadeOfDefaults(field));
  if (filled.length === 0) return false;
  return required || properties.every((field) => !field.required || field.nullable || filled.includes(field));
}

function unlisted(object: JsonObject, field: Field): [string, Json][] {
  if (!field.open) return [];
  const listed = new Set(field.properties.map(({ name }) => name));
  return Object.entries(object).filter(([name]) => !listed.has(name));
}

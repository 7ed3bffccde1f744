import type { EvidenceReport } from "../../../core/evidence.ts";
import type { Field } from "../../../core/field.ts";
import { childPointer, isObject, type Json } from "../../../core/json.ts";
import { memoByObject } from "../../../core/memo.ts";

/** One thing that reached the join. */
export interface Source {
  /** How a message refers to it. */
  title: string;
  /** Its class, if it has one; then the names of its node, function, schema and file. */
  names: string[];
  itemClass?: string;
  fileName?: string;
  content: Json;
  report?: EvidenceReport;
}

/** A place in a source's content. */
export interface Spot {
  source: Source;
  pointer: string;
  value: Json;
  /** Made up from the keys. Places of the same shape share one, so what is learnt of it is learnt once. */
  field: Field;
}

const ROOT: Field = { name: "", path: "", type: "object", required: false, nullable: false, properties: [] };

export function rootsOf(sources: Source[]): Spot[] {
  const root = { ...ROOT };
  return sources.map((source) => ({ source, pointer: "", value: source.content, field: root }));
}

const childFields = memoByObject((_parent: Field) => new Map<string, Field>());

/** The field for a member of `parent`: a property, or with no key an item. */
export function madeUpField(parent: Field, key: string | undefined, value: Json): Field {
  const type = Array.isArray(value) ? "array" : value === null ? "unknown" : (typeof value as Field["type"]);
  const known = childFields(parent);
  const id = `${type}${key === undefined ? "" : `/${key}`}`;
  const field = known.get(id) ?? {
    ...ROOT,
    name: key ?? parent.name,
    path: childPointer(parent.path, key ?? "*"),
    type,
    parent,
  };
  known.set(id, field);
  return field;
}

export function membersOf({ source, pointer, value, field }: Spot): Spot[] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value)
    .filter(([key]) => pointer !== "" || key !== "_metadata")
    .map(([key, member]) => ({
      source,
      pointer: childPointer(pointer, key),
      value: member,
      field: madeUpField(field, Array.isArray(value) ? undefined : key, member),
    }));
}

/** The values and lists under a spot, through objects and not into lists. */
const endsOf: (spot: Spot) => Spot[] = memoByObject((spot: Spot) =>
  isObject(spot.value)
    ? membersOf(spot).flatMap(endsOf)
    : spot.value === null || spot.value === ""
      ? []
      : [spot],
);

export const valuesOf = (spot: Spot): Spot[] => endsOf(spot).filter(({ value }) => !Array.isArray(value));
export const listsOf = (spot: Spot): Spot[] => endsOf(spot).filter(({ value }) => Array.isArray(value));

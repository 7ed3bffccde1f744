import type { Field } from "../../shared/core/field.ts";
import { childPointer, isObject, type Json, type JsonObject, valueAt } from "../../shared/core/json.ts";

const MAX_REFERENCES = 3;
const TYPES = ["object", "array", "string", "number", "integer", "boolean"] as const;

/**
 * The fields that a form shows: those of the schema, and any others that the content has.
 * The server's own field tree would bring a regular expression engine into the page.
 */
export function fieldsOf(schema: Json | undefined, content: Json): Field {
  const flatten = (node: Json | undefined, seen: string[]): JsonObject[] => {
    if (!isObject(node)) return [];
    const ref =
      typeof node.$ref === "string" && seen.filter((each) => each === node.$ref).length < MAX_REFERENCES
        ? node.$ref
        : undefined;
    if (ref) seen.push(ref);
    const parts = [ref && valueAt(schema ?? null, ref.slice(1)), node.allOf, node.anyOf, node.oneOf].flat();
    return [node, ...parts.flatMap((part) => flatten(part, seen))];
  };

  function build(
    nodes: (Json | undefined)[],
    values: Json[],
    place: Pick<Field, "name" | "path" | "required">,
    outer: string[],
  ): Field {
    const seen = [...outer];
    const parts = nodes.flatMap((node) => flatten(node, seen));
    const first = (keyword: string) => parts.find((part) => keyword in part)?.[keyword];
    const text = (keyword: string) => [first(keyword)].find((value) => typeof value === "string");
    const declared = parts.flatMap((part) => part.type ?? []);
    const objects = [...parts.map((part) => part.properties), ...values].filter(isObject);
    const lists = values.filter((value) => Array.isArray(value));
    const found = values.map((value) =>
      Array.isArray(value) ? "array" : value === null ? "null" : typeof value,
    );
    const types = [...declared, ...found, objects.length > 0 && "object"].flatMap((name) =>
      TYPES.filter((type) => type === name),
    );
    const members = parts.flatMap((part) =>
      Array.isArray(part.enum) ? part.enum : "const" in part ? [part.const ?? null] : [],
    );
    const own = (holder: Json | undefined, name: string) => valueAt(holder ?? null, childPointer("", name));
    const type = types[0] ?? "unknown";
    const names = type === "object" ? [...new Set(objects.flatMap(Object.keys))] : [];
    return {
      ...place,
      type,
      nullable: declared.includes("null"),
      title: text("title"),
      description: text("description"),
      format: text("format"),
      enum: members.length > 0 ? members.filter((member) => member !== null) : undefined,
      properties: names
        .filter((name) => place.path !== "" || name !== "_metadata")
        .map((name) =>
          build(
            parts.map((part) => own(part.properties, name)),
            values.map((value) => own(value, name) ?? null),
            {
              name,
              path: childPointer(place.path, name),
              required: parts.some(({ required }) => Array.isArray(required) && required.includes(name)),
            },
            seen,
          ),
        ),
      items:
        type === "array"
          ? build(
              parts.map((part) => part.items),
              lists.flat(),
              { ...place, path: `${place.path}/*` },
              seen,
            )
          : undefined,
    };
  }

  return build([schema], [content], { name: "", path: "", required: true }, []);
}

/** One value that can be edited, at a JSON Pointer. */
export interface Slot {
  path: string;
  field: Field;
}

/** A list of rows. A column's path is relative to its row. */
export interface Grid {
  path: string;
  columns: Slot[];
  rowCount: number;
}

/** Lists become tables. A list whose rows hold lists of their own is spelled out row by row. */
export function layOut(root: Field, content: Json): { slots: Slot[]; grids: Grid[] } {
  const slots: Slot[] = [];
  const grids: Grid[] = [];
  const visit = (field: Field, path: string) => {
    const { items, properties, type } = field;
    if (type === "object")
      for (const property of properties) visit(property, childPointer(path, property.name));
    else if (!items) slots.push({ path, field });
    else {
      const rows = valueAt(content, path);
      const rowCount = Array.isArray(rows) ? rows.length : 0;
      const row = layOut(items, null);
      if (row.grids.length === 0 || rowCount === 0) grids.push({ path, columns: row.slots, rowCount });
      else for (let index = 0; index < rowCount; index++) visit(items, `${path}/${index}`);
    }
  };
  visit(root, "");
  return { slots, grids };
}

export function cellsOf({ path, columns }: Grid, row: number): Slot[] {
  return columns.map((column) => ({ path: `${path}/${row}${column.path}`, field: column.field }));
}

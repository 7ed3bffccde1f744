import { isObject, type Json } from "../../core/json.ts";
import type { Conventions } from "../../reading/values/conventions.ts";
import { inWords } from "./field-names.ts";
import { MOST_FIELDS, type Sketch } from "./sketch.ts";
import { typeOfValues } from "./value-type.ts";

const MOST_ITEMS = 200;
const MOST_DEPTH = 8;

/** The fields of a JSON or XML file are its own keys. The items of a list are merged. */
export function sketchData(
  data: Json,
  { conventions, isText }: { conventions: Conventions; isText: boolean },
): Sketch[] {
  let room = MOST_FIELDS;
  const fieldsOf = (objects: Json[], depth: number): Sketch[] => {
    const byKey = new Map<string, Json[]>();
    for (const [key, value] of objects.filter(isObject).flatMap(Object.entries))
      if (!byKey.get(key)?.push(value)) byKey.set(key, [value]);
    const kept = [...byKey].slice(0, Math.max(0, room));
    room -= kept.length;
    return kept.map(([name, values]) => {
      const items = values
        .flat()
        .filter((value) => value !== null)
        .slice(0, MOST_ITEMS);
      const sketch: Sketch = {
        name,
        type: "string",
        isList: values.some(Array.isArray),
        description: `The ${inWords(name)}`,
      };
      if (items.some(isObject))
        return { ...sketch, fields: depth < MOST_DEPTH ? fieldsOf(items, depth + 1) : [] };
      if (items.length > 0 && items.every((item) => typeof item === "number"))
        return { ...sketch, type: "number" };
      if (items.length > 0 && items.every((item) => typeof item === "boolean"))
        return { ...sketch, type: "boolean" };
      const type = typeOfValues(items.map(String), { name, conventions });
      return isText || type.startsWith("date") ? { ...sketch, type } : sketch;
    });
  };
  return fieldsOf([isObject(data) ? data : { records: data }], 0);
}

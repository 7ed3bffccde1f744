import type { Word } from "../../core/document.ts";
import type { Field } from "../../core/field.ts";
import { childPointer, type Json, type JsonObject, setOwn } from "../../core/json.ts";
import type { Choices } from "../field-values/choice.ts";

/** Sources only break ties between equal texts, and those of a 200,000-row sheet take 150 MB. */
const MOST_SOURCES = 50_000;

/** The chosen values in the schema's shape and order, with the words behind each. What is empty is left out. */
export function assemble(root: Field, choices: Choices): { content: Json; sources: Map<string, Word[]> } {
  const sources = new Map<string, Word[]>();

  function build(field: Field, from: Choices, pointer: string): Json | undefined {
    if (field.type === "object") {
      let object: JsonObject | undefined;
      for (const property of field.properties) {
        const value = build(property, from, childPointer(pointer, property.name));
        if (value === undefined) continue;
        object ??= {};
        setOwn(object, property.name, value);
      }
      return object;
    }
    const chosen = from(field);
    if (!Array.isArray(chosen)) {
      if (chosen?.words.length && sources.size < MOST_SOURCES) sources.set(pointer, chosen.words);
      return chosen?.value;
    }
    const items: Json[] = [];
    for (const item of chosen) {
      const value = field.items && build(field.items, item, `${pointer}/${items.length}`);
      if (value !== undefined) items.push(value);
    }
    return items.length > 0 ? items : undefined;
  }

  return { content: build(root, choices, "") ?? (root.type === "array" ? [] : {}), sources };
}

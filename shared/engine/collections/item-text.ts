import { type Json, leavesOf } from "../../core/json.ts";
import { withoutPackSizes } from "./packaging.ts";

export interface Field {
  text: string;
  /** How much it looks like the item's name, from 0 to 1. */
  naming: number;
  isMachineText: boolean;
}

const MOST_FIELDS = 200;
const MOST_TEXT_CHARACTERS = 2000;
/** More would drown the name in whatever else an export has. */
const MOST_OBJECT_CHARACTERS = 200;
/** Not `supplierName` and its like, which name something else. */
const NAME_KEY = /\/(product|item|article|display|full)?[ _-]?(name|title|label)$/i;
const DESCRIPTION_KEY = /(desc|description|text|product|item|summary)$/i;
/** Addresses, times and long hashes. */
const MACHINE_TEXT = /^(\w+:\/\/\S+|\d{4}-\d\d-\d\d([T ][\d:.+Z-]+)?|[\da-f-]{24,})$/i;

/** An item's texts and numbers, the likeliest name first. Keys are only a hint: most is told from the values. */
export function fieldsOf(data: Json): Field[] {
  const fields: Field[] = [];
  for (const [pointer, value] of leavesOf(data)) {
    if (value === null || typeof value === "boolean" || value === "") continue;
    const text = String(value);
    if (
      fields.push({ text, naming: namingOf(pointer, text), isMachineText: MACHINE_TEXT.test(text) }) ===
      MOST_FIELDS
    )
      break;
  }
  return fields.sort((a, b) => b.naming - a.naming);
}

function namingOf(pointer: string, text: string): number {
  if (MACHINE_TEXT.test(text)) return 0;
  const chunks = text.slice(0, 400).trim().split(/\s+/);
  const words = chunks.filter((chunk) => /\p{L}{2}/u.test(chunk) && !/\d|\w-\w+-\w/.test(chunk)).length;
  if (words === 0) return 0;
  const shape = words === 1 ? 0.4 : chunks.length <= 14 ? 0.6 : 0.3;
  const isNested = pointer.lastIndexOf("/") > 0;
  const hint = NAME_KEY.test(pointer) ? 0.4 : DESCRIPTION_KEY.test(pointer) ? 0.2 : 0;
  return (shape + hint) * (isNested ? 0.8 : 1);
}

/** What gets embedded of an item or a query: its words, name first, without codes, prices and addresses. */
export function meaningOf(data: Json): string {
  if (typeof data === "string") return withoutPackSizes(data.slice(0, MOST_TEXT_CHARACTERS));
  const fields = fieldsOf(data);
  const worded = fields.filter(({ naming }) => naming > 0);
  const texts = new Set((worded.length > 0 ? worded : fields).map(({ text }) => text));
  return withoutPackSizes([...texts].join(", ").slice(0, MOST_OBJECT_CHARACTERS)).trim() || "empty";
}

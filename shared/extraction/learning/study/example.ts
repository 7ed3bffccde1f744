import type { Document } from "../../../core/document.ts";
import { isObject, type Json, leavesOf } from "../../../core/json.ts";
import { keyOf } from "../../evidence/text-key.ts";
import { type Passage, passagesOf, textOf } from "../../models/language/passages.ts";
import type { Lesson } from "../lesson.ts";

/** About 1,300 tokens an example, so that three leave even a small model room for the document. */
const MOST_CHARACTERS = 4000;
const MOST_ITEMS = 12;

/** As many from the start and from the end as fit. */
function shortened(passages: Passage[]): string {
  const text = textOf(passages);
  if (text.length <= MOST_CHARACTERS) return text;
  return `${text.slice(0, 0.7 * MOST_CHARACTERS).replace(/\n.*$/, "")}\n[…]\n${text.slice(-0.3 * MOST_CHARACTERS).replace(/^.*\n/, "")}`;
}

/** A corrected document as a language model is shown it. Of a long list, only the items that the text still has. */
export function exampleOf(document: Document, corrected: Json): Lesson["example"] {
  const passages = passagesOf(document);
  const text = shortened(passages);
  const isWhole = !text.includes("\n[…]\n");
  const shown = keyOf(text);
  const isShown = (item: Json) =>
    [...leavesOf(item)].some(([, value]) => typeof value === "string" && shown.includes(keyOf(value)));
  const cut = (value: Json): Json => {
    if (Array.isArray(value)) return (isWhole ? value : value.slice(0, MOST_ITEMS).filter(isShown)).map(cut);
    return isObject(value)
      ? Object.fromEntries(Object.entries(value).map(([key, part]) => [key, cut(part)]))
      : value;
  };
  return { text, answer: cut(corrected) };
}

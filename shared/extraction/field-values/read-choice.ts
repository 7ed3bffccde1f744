import type { Field } from "../../core/field.ts";
import type { Scalar } from "../../core/json.ts";
import { memoByObject } from "../../core/memo.ts";
import type { Phrase } from "../findings/phrase.ts";
import { hasBox, isTickedBox } from "../findings/ticks.ts";
import { fold, tokensOf } from "../vocabulary/tokens.ts";
import { best, type FieldValue } from "./choice.ts";

const YES = /^(?:y|yes|true|x|1|on|checked|ja|j|oui|si|wahr|vrai|是)(?:$|[,.;] | [-–(])/;
const NO = /^(?:n|no|false|0|off|unchecked|none|nein|nee|non|falsch|faux|否)(?:$|[,.;] | [-–(])/;

export function readBoolean(phrase: Phrase): FieldValue | undefined {
  const text = fold(phrase.text).replace(/\.$/, "");
  const value = isTickedBox(phrase.text) ?? (YES.test(text) ? true : NO.test(text) ? false : undefined);
  return value === undefined ? undefined : { value, words: phrase.words, fit: 1 };
}

const optionsOf = memoByObject((field: Field) =>
  (field.enum ?? []).flatMap((value) =>
    typeof value === "object"
      ? []
      : [{ value: value as Scalar, key: ` ${tokensOf(String(value)).join(" ")} ` }],
  ),
);

/** The member of the field's enum that the text names, if it names just one. */
export function readOption(field: Field, phrase: Phrase): FieldValue | undefined {
  const same = field.enum?.find((value) => fold(String(value)) === fold(phrase.text));
  if (same !== undefined) return { value: same as Scalar, words: phrase.words, fit: 1 };
  if (hasBox(phrase.text)) return undefined;
  const text = ` ${tokensOf(phrase.text).join(" ")} `;
  const isWhole = (key: string) => key.replaceAll(" ", "") === text.replaceAll(" ", "");
  const named = optionsOf(field).filter(({ key }) => key.trim() && (isWhole(key) || text.includes(key)));
  const longest = best(named, ({ key }) => key.length);
  if (!longest || named.some(({ key }) => !longest.key.includes(key))) return undefined;
  if (!isWhole(longest.key) && /^ (?:not|non|no) /.test(text)) return undefined;
  return { value: longest.value, words: phrase.words, fit: isWhole(longest.key) ? 1 : 0.85 };
}

import type { Field } from "../../../core/field.ts";
import { isObject } from "../../../core/json.ts";
import { memoByObject, memoByText } from "../../../core/memo.ts";
import { findTitles } from "../../../extraction/classify/document-kinds.ts";
import { conceptOf } from "../../../extraction/vocabulary/concept.ts";
import { tokensOf } from "../../../extraction/vocabulary/tokens.ts";
import type { Source } from "./source.ts";

/** What a source may be called in a schema. Sources with the same names share one. */
export interface Identity {
  kinds: Set<string>;
  names: string[][];
}

const PLUMBING = new Set(
  tokensOf(
    "extract extractor extraction read reader parse parser transform shape function node example v pdf json txt csv png jpg",
  ),
);
const FILLER = new Set(
  tokensOf("data info information details header summary fields value document doc all combined merged"),
);
const ANY_SOURCE = /^(?:document|doc|source|file|piece|page|attachment|input|result)$/;
const LINE_CONCEPTS = /^(?:description|quantity|unitPrice|sku)$/;

export const wordsOf = memoByText((name) => tokensOf(name).filter((token) => !FILLER.has(token)));

/** "Bill to" and "PO box" name no document. */
export const kindsIn = (tokens: string[]) =>
  findTitles(tokens).filter(({ end }) => !/^(?:to|box)$/.test(tokens[end] ?? ""));

const identityOfNames = memoByText((joined): Identity => {
  const names = joined
    .split("\n")
    .map((name) => wordsOf(name).filter((token) => !PLUMBING.has(token) && !/^\d/.test(token)))
    .filter(({ length }) => length > 0);
  const kinds = names.map(kindsIn).find(({ length }) => length > 0) ?? [];
  // In "order-invoice-reader" the last kind is what it reads.
  return { names, kinds: new Set(kinds.slice(-1).map(({ kind }) => kind)) };
});

/** Where no name tells its kind, the key of its number may: `invoiceNumber`. */
export const identityOf = memoByObject(({ names, content }: Pick<Source, "names" | "content">): Identity => {
  const numbers = Object.keys(isObject(content) ? content : {})
    .map(wordsOf)
    .filter((words) => words.at(-1) === "no");
  const own = numbers.some(({ length }) => length === 1) ? [] : (numbers[0]?.slice(0, -1) ?? []);
  const named = identityOfNames(names.join("\n"));
  return named.kinds.size > 0 || kindsIn(own).length === 0
    ? named
    : identityOfNames([...names, own.join(" ")].join("\n"));
});

/** The words without those that name the source: "total" of "invoice total". */
export function withoutIdentity(words: string[], { kinds, names }: Identity): string[] {
  const phrase = kindsIn(words).find(({ kind }) => kinds.has(kind));
  if (phrase) return words.toSpliced(phrase.start, phrase.end - phrase.start);
  const name = names.find((tokens) => tokens.every((token) => words.includes(token)));
  return name ? words.filter((word) => !name.includes(word)) : words;
}

export function mentions(words: string[], identity: Identity): boolean {
  return withoutIdentity(words, identity).length < words.length;
}

/** The field's whole name is the source's: `invoice`, `packingLists`, `bolData`. */
export function isNamedAfter({ name }: Field, identity: Identity): boolean {
  const words = wordsOf(name);
  return words.length > 0 && withoutIdentity(words, identity).length === 0;
}

export function isNamedAfterKind({ name }: Field): boolean {
  const words = wordsOf(name);
  return kindsIn(words).some(({ start, end }) => end - start === words.length);
}

/** A list whose items are whole documents, going by its name or by what each item has. */
export function listsDocuments(list: Field): boolean {
  if (list.items?.type !== "object" || list.path.includes("/*")) return false;
  if (isNamedAfterKind(list) || ANY_SOURCE.test(tokensOf(list.name).at(-1) ?? "")) return true;
  const concepts = list.items.properties.map((field) => conceptOf(field)?.id ?? "");
  const hasOwnNumber = concepts.some((id) => /^(?:document|invoice|receipt|order|lading)Number$/.test(id));
  return hasOwnNumber && !concepts.some((id) => LINE_CONCEPTS.test(id));
}

import type { Field } from "../../../core/field.ts";
import { memoByObject } from "../../../core/memo.ts";
import { similarityOf } from "../../../core/vectors.ts";
import { conceptOf } from "../../../extraction/vocabulary/concept.ts";
import {
  type Identity,
  identityOf,
  isNamedAfterKind,
  kindsIn,
  mentions,
  withoutIdentity,
  wordsOf,
} from "./identity.ts";
import type { Source, Spot } from "./source.ts";

export const SAME_NAME = 0.95;
const SAME_MEANING = 0.85;
export const SAME_LAST_NAME = 0.75;
/** Only their embeddings are close. */
export const SIMILAR = 0.6;
const LEAST_COSINE = 0.78;

const GENERAL = /^(?:no|date|name|amount|type|code|reference|address|description|quantity)$/;
const LINES = /^(?:line|item|product|article|good|position|row|entry|entrie|detail|order|ordered|list)+$/;

interface Wording {
  own: string[];
  /** The names of the objects around it, as far as the list that it is in. */
  groups: string[];
}

/** How surely a place in a source holds what a field of the schema asks for. */
export class Likeness {
  readonly #identities: Identity[];
  readonly #vectors: Map<string, Float32Array>;
  readonly #known = memoByObject((target: Field) =>
    memoByObject((identity: Identity) =>
      memoByObject((given: Field) => this.#compare(target, given, identity)),
    ),
  );

  constructor(sources: Source[], vectors = new Map<string, Float32Array>()) {
    this.#identities = [...new Set(sources.map(identityOf))];
    this.#vectors = vectors;
  }

  /** From 0 to 1. */
  of(target: Field, { source, field }: Spot): number {
    return this.#known(target)(identityOf(source))(field);
  }

  /** The field, or an object around it, is named after another source: `invoiceTotal`, to a packing list. */
  isForeign(target: Field, identity: Identity): boolean {
    for (let field: Field | undefined = target; field; field = field.parent) {
      const words = wordsOf(field.name);
      if (mentions(words, identity)) return false;
      if (this.#identities.some((other) => mentions(words, other))) return true;
      if (identity.kinds.size > 0 && /object|array/.test(field.type) && isNamedAfterKind(field)) return true;
      if (field.parent?.type === "array") break;
    }
    return false;
  }

  #compare(target: Field, given: Field, identity: Identity): number {
    const listWords = [...listWordsOf(target), ...listWordsOf(given)];
    const [asked, found] = [wordingOf(target, identity, listWords), wordingOf(given, identity, listWords)];
    // A line's `number` is not its `invoiceNumber`.
    const asksOfSource = mentions(wordsOf(target.name), identity) && /^(?:no|date)$/.test(asked.own.join(""));
    if (asksOfSource && isInLines(given) && !mentions(wordsOf(given.name), identity)) return 0;
    if (keyOf(asked) === keyOf(found)) return target.name === given.name ? 1 : SAME_NAME;

    if (isOwnShortName(found.own, identity) && kindsIn(asked.own).length > 0) return 0;

    const [concept, other] = [conceptOf(target), conceptOf(given)];
    const isSameConcept = concept !== undefined && concept.id === other?.id && concept.role === other.role;
    const isOwnKind = isSameConcept && /^(?!document).*(?:Number|Date)$/.test(concept.id);
    if (this.isForeign(target, identity)) return isOwnKind && asked.groups.length === 0 ? SAME_MEANING : 0;
    if (isOwnKind || (isSameConcept && concept.role)) return SAME_MEANING;

    const [name, otherName] = [asked.own.join(""), found.own.join("")];
    const isSameGroup = asked.groups.join() === found.groups.join();
    const isInBoth = asked.groups.length > 0 && found.groups.length > 0;
    if (!isSameGroup && (isInBoth || GENERAL.test(name) || concept?.role !== other?.role)) return 0;
    if (given.type === "array" && LINES.test(name || "line") && LINES.test(otherName || "line"))
      return SAME_MEANING;
    if (isSameConcept) return isSameGroup ? SAME_MEANING : SAME_LAST_NAME;
    if (name === otherName) return SAME_LAST_NAME;
    if (identity.kinds.size === 0 && isShortFor(found.own, asked.own)) return SIMILAR;
    return !(concept && other) && this.#cosine(target, given) >= LEAST_COSINE ? SIMILAR : 0;
  }

  #cosine(target: Field, given: Field): number {
    const [a, b] = [this.#vectors.get(target.name), this.#vectors.get(given.name)];
    return a && b ? similarityOf(a, b) : 0;
  }
}

/** A source of no known kind may call itself by the last word: `noteNumber`, for `deliveryNoteNumber`. */
function isShortFor(short: string[], long: string[]): boolean {
  const [kind] = kindsIn(long);
  return (
    kind?.start === 0 && kind.end > 1 && short.length > 1 && long.slice(kind.end - 1).join() === short.join()
  );
}

/** A credit note's `noteNumber` is its own, and quotes no delivery note. */
function isOwnShortName([first]: string[], { names }: Identity): boolean {
  return names.some((words) =>
    kindsIn(words).some(({ start, end }) => end - start > 1 && words[end - 1] === first),
  );
}

function isInLines(field: Field): boolean {
  return LINES.test(listWordsOf(field).join(""));
}

/** In a list of containers, `number` and `containerNumber` are one. */
function listWordsOf(field: Field): string[] {
  for (let parent = field.parent; parent; parent = parent.parent)
    if (parent.type === "array") return parent.items === field ? [] : wordsOf(parent.name);
  return [];
}

function wordingOf(field: Field, identity: Identity, listWords: string[]): Wording {
  const telling = (name: string) =>
    withoutIdentity(wordsOf(name), identity).filter((word) => !listWords.includes(word));
  const groups: string[] = [];
  const holder = field.parent?.items === field ? field.parent : field;
  for (
    let parent = holder.parent;
    parent?.type === "object" && parent.parent?.type !== "array";
    parent = parent.parent
  )
    groups.push(...telling(parent.name));
  const own = telling(field.name);
  const isNameless = own.length === 0 && field.type !== "array";
  return { own: isNameless ? [field.name.toLowerCase()] : own, groups };
}

function keyOf({ own, groups }: Wording): string {
  return [...new Set([...own, ...groups])].sort().join(" ");
}

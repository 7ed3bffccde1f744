import type { Field } from "../../../core/field.ts";
import {
  childPointer,
  isObject,
  type Json,
  type JsonObject,
  type Scalar,
  setOwn,
} from "../../../core/json.ts";
import { normaliseValue } from "../../../extraction/schema/normalise-value.ts";
import { conceptOf } from "../../../extraction/vocabulary/concept.ts";
import { agree, type Decision, type Offer, valueKey } from "./agree.ts";
import { chooseRows } from "./choose-rows.ts";
import { asksForSum, factAbout, sumOf } from "./derive.ts";
import { identityOf, isNamedAfter, kindsIn, mentions, wordsOf } from "./identity.ts";
import { type Likeness, SAME_NAME } from "./likeness.ts";
import { listsOf, membersOf, type Source, type Spot, valuesOf } from "./source.ts";

export interface Merged {
  content: Json;
  /** By JSON Pointer, for each value of the content. */
  decisions: Map<string, Decision>;
}

const NAMED_ORIGIN = /\b(?:from|according to|as per) ([^.;]{1,80})/i;

/** Fills a schema from the sources' contents, by the names and meanings of their fields. */
export class Merge {
  /** The fields that nothing was found for. */
  readonly unfilled = new Set<Field>();
  readonly #decisions = new Map<string, Decision>();
  readonly #likeness: Likeness;
  readonly #roots: Map<Source, Spot>;

  constructor(sources: Spot[], likeness: Likeness) {
    this.#roots = new Map(sources.map((spot) => [spot.source, spot]));
    this.#likeness = likeness;
  }

  run(root: Field): Merged {
    const content = this.#fill(root, [...this.#roots.values()], "") ?? (root.type === "array" ? [] : {});
    return { content, decisions: this.#decisions };
  }

  /** `scopes` are the sources, or within a list the one row that an item is made from. */
  #fill(field: Field, all: Spot[], to: string): Json | undefined {
    const scopes = fromDescribedOrigin(field, all);
    if (field.type === "array") return this.#list(field, scopes, to);
    if (field.properties.length > 0) return this.#object(field, scopes, to);
    if (field.type === "object" || field.type === "unknown") {
      const whole = this.#unspecified(field, scopes);
      if (whole.length > 0 || field.type === "object") return this.#copy(whole, to);
    }
    const own = this.#offers(field, scopes);
    const offers = own.length > 0 ? own : this.#inherited(field, scopes);
    if (offers.length === 0) this.unfilled.add(field);
    const isSum = offers.length > 1 && asksForSum(field);
    return this.#decide(to, isSum ? sumOf(offers) : (agree(offers) ?? factAbout(field, scopes)));
  }

  #decide(to: string, decision: Decision | undefined): Json | undefined {
    if (decision) this.#decisions.set(to, decision);
    return decision?.value;
  }

  #object(field: Field, scopes: Spot[], to: string): Json | undefined {
    const object: JsonObject = {};
    for (const property of field.properties) {
      const value = this.#fill(property, scopes, childPointer(to, property.name));
      if (value !== undefined) setOwn(object, property.name, value);
    }
    return Object.keys(object).length > 0 ? object : undefined;
  }

  #list(field: Field, scopes: Spot[], to: string): Json | undefined {
    const { items } = field;
    if (!items) return undefined;
    const rows = chooseRows(field, scopes, this.#likeness);
    const list: Json[] = [];
    const add = (make: (at: string) => Json | undefined) => {
      const item = make(childPointer(to, list.length));
      if (item !== undefined) list.push(item);
    };
    if (items.properties.length > 0 || items.type === "array")
      for (const row of rows) add((at) => this.#fill(items, [row], at));
    else if (items.type === "object" || (items.type === "unknown" && rows.length > 0))
      for (const row of rows) add((at) => this.#copy([row], at));
    else for (const offers of this.#listed(items, rows, scopes)) add((at) => this.#decide(at, agree(offers)));

    if (list.length === 0) this.unfilled.add(field);
    const isStatedEmpty = () =>
      scopes.flatMap(listsOf).some((spot) => this.#likeness.of(field, spot) >= SAME_NAME);
    return list.length > 0 || (rows.length === 0 && isStatedEmpty()) ? list : undefined;
  }

  /** The items of a list of plain values: the sources' own items, and their single values, each text once. */
  #listed(items: Field, rows: Spot[], scopes: Spot[]): Offer[][] {
    const listed = rows
      .filter(({ value }) => typeof value !== "object")
      .map((spot) => [offerOf(items, spot, 1)]);
    const seen = new Set(listed.flat().map(({ value }) => valueKey(value)));
    for (const offer of this.#offers(items, scopes)) {
      if (typeof offer.value !== "string" || !seen.has(valueKey(offer.value))) listed.push([offer]);
      seen.add(valueKey(offer.value));
    }
    return listed;
  }

  /** From each scope, the values that are most like the field, unless a neighbouring field has a better claim. */
  #offers(field: Field, scopes: Spot[]): Offer[] {
    const siblings =
      field.parent?.properties.filter(({ type }) => type !== "array" && type !== "object") ?? [];
    return scopes.flatMap((scope) => {
      const offers = valuesOf(scope).flatMap((spot) => {
        const likeness = this.#likeness.of(field, spot);
        if (likeness === 0) return [];
        const offer = offerOf(field, spot, likeness);
        if (likeness >= SAME_NAME) return [offer];
        const isClaimed = siblings.some((sibling) => this.#likeness.of(sibling, spot) > likeness);
        return isClaimed || !hasTypeOf(field, offer.value) ? [] : [offer];
      });
      const best = Math.max(...offers.map(({ likeness }) => likeness));
      return offers.filter(({ likeness }) => likeness === best);
    });
  }

  /** A row takes from its document what holds for all its rows, such as the invoice's number, but never an amount. */
  #inherited(field: Field, [row]: Spot[]): Offer[] {
    const root = row?.pointer ? this.#roots.get(row.source) : undefined;
    const { kind = "", role } = conceptOf(field) ?? {};
    const holdsForAll =
      kind === "currency" || role || (/^(?:id|date)$/.test(kind) && kindsIn(wordsOf(field.name)).length > 0);
    return root && holdsForAll ? this.#offers(field, [root]) : [];
  }

  /** What a field that lists no properties takes as it is: the objects or lists of its name, or the sources of its name. */
  #unspecified(field: Field, scopes: Spot[]): Spot[] {
    if (!field.parent) return scopes;
    const name = wordsOf(field.name).join() || field.name;
    const isNamesake = (spot: Spot) =>
      typeof spot.value === "object" &&
      spot.value !== null &&
      (wordsOf(spot.field.name).join() || spot.field.name) === name;
    const namesakesIn = (scope: Spot): Spot[] =>
      (isObject(scope.value) ? membersOf(scope) : []).flatMap((spot) =>
        isNamesake(spot) ? [spot] : namesakesIn(spot),
      );
    return scopes.flatMap((scope) => {
      const namesakes = namesakesIn(scope);
      const isWhole =
        namesakes.length === 0 && scope.pointer === "" && isNamedAfter(field, identityOf(scope.source));
      return isWhole ? [scope] : namesakes;
    });
  }

  /** Merges key by key, with no schema to go by. */
  #copy(all: Spot[], to: string): Json | undefined {
    const spots = all.filter(({ value }) => value !== null);
    const objects = spots.filter(({ value }) => isObject(value));
    if (objects.length > 0) {
      const byKey = new Map<string, Spot[]>();
      for (const member of objects.flatMap(membersOf))
        byKey.set(member.field.name, [...(byKey.get(member.field.name) ?? []), member]);
      return Object.fromEntries(
        [...byKey].map(([key, members]) => [key, this.#copy(members, childPointer(to, key)) ?? null]),
      );
    }
    const lists = spots.filter(({ value }) => Array.isArray(value));
    if (lists.length > 0)
      return lists.flatMap(membersOf).map((row, index) => this.#copy([row], childPointer(to, index)) ?? null);
    return this.#decide(to, agree(spots.map((spot) => ({ spot, value: spot.value, likeness: 1 }))));
  }
}

function offerOf(field: Field, spot: Spot, likeness: number): Offer {
  return { spot, value: normaliseValue(spot.value as Scalar, field, {}), likeness };
}

function hasTypeOf({ type }: Field, value: Json): boolean {
  return type === "unknown" || typeof value === (type === "integer" ? "number" : type);
}

/** A description such as "From the packing list" settles which sources count. */
function fromDescribedOrigin({ description }: Field, scopes: Spot[]): Spot[] {
  const origin = description && NAMED_ORIGIN.exec(description)?.[1];
  const named = origin ? scopes.filter(({ source }) => mentions(wordsOf(origin), identityOf(source))) : [];
  return named.length > 0 ? named : scopes;
}

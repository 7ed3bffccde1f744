import type { Field } from "../../core/field.ts";
import { memoByObject } from "../../core/memo.ts";
import { AMOUNT_TERMS } from "./amount-terms.ts";
import { LINE_TERMS } from "./line-terms.ts";
import { PARTY_TERMS, type Role } from "./party-terms.ts";
import { exactSenses, type Sense, TERMS, type TermID } from "./senses.ts";
import type { ValueKind } from "./term.ts";
import { tokensOf } from "./tokens.ts";

/** What a field asks for, whatever it is called: `{ id: "name", role: "seller", kind: "name" }`. */
export interface Concept {
  id: TermID;
  kind: ValueKind;
  /** Whose name, address or number it is. */
  role?: Role;
}

/** Words that schema authors add to a name without changing what it asks for. */
const FILLER = new Set(
  tokensOf(`value text string str info detail full raw iso usd eur gbp kg lb lbs field main primary document doc
    invoice receipt order line item product overall printed extracted amount sum in at on
    cbm expected estimated actual planned requested cargo shipment transaction statement billing header`),
);
const NUMERIC_KINDS = new Set<ValueKind>(["money", "number", "percent"]);
const TOO_GENERAL =
  /^(no|date|name|amount|reference|to|from|in|on|item|line|order|invoice|unit|per|me|re|out|text|day)$/;
const MEASURES = new Set<string>(["weight", "grossWeight", "netWeight", "volume", "packages", "balance"]);

function isInList(field: Field): boolean {
  return field.path.includes("/*");
}

/** How well a sense suits the field's type and place; 0 when it cannot be meant. */
function suitability(sense: Sense, field: Field): number {
  const kind = sense.id === "party" ? "name" : TERMS[sense.id].kind;
  const numeric = field.type === "number" || field.type === "integer";
  if (numeric && !NUMERIC_KINDS.has(kind) && kind !== "id") return 0;
  if (field.format?.startsWith("date") && kind !== "date") return 0;
  const ofLine = sense.id in LINE_TERMS;
  const typed = numeric && kind === "id" ? 0.85 : 1;
  if (isInList(field)) return typed * (ofLine ? 1 : sense.id in AMOUNT_TERMS ? 0.9 : 0.75);
  return typed * (ofLine && !MEASURES.has(sense.id) ? 0.5 : 1);
}

function bestOf(senses: Sense[], field: Field): Sense | undefined {
  let best: Sense | undefined;
  let most = 0.42;
  for (const sense of senses) {
    const score =
      sense.strength * suitability(sense, field) + (sense.role && sense.id !== "party" ? 0.001 : 0);
    if (score > most) [best, most] = [sense, score];
  }
  return best;
}

function byName(name: string, field: Field): Sense | undefined {
  let tokens = tokensOf(name);
  // "grossKg" is a weight, though "gross" alone is an amount.
  if (!tokens.includes("weight") && !tokens.includes("per"))
    tokens = tokens.map((token) =>
      /^(kgs?|lbs?)$/.test(token) && !/qty|quantity|price/i.test(name) ? "weight" : token,
    );
  if (/(^|_|\b)units$/i.test(name) && field.type !== "string") tokens = ["quantity"];
  while (tokens.length > 0) {
    const sense = bestOf(exactSenses(tokens), field);
    if (sense) return sense;
    const isPartys = tokens.length > 1 && exactSenses(tokens.slice(0, 1)).some(({ id }) => id === "party");
    const ofBank = isPartys
      ? exactSenses(tokens.slice(1)).find(({ id }) => /^(iban|bic)$/.test(id))
      : undefined;
    if (ofBank) return ofBank;
    // `item_amount` is an amount, not an item.
    const isPrefixed =
      /^(item|line|product)$/.test(tokens[0] ?? "") && /^(amount|sum|value)$/.test(tokens.at(-1) ?? "");
    const filler =
      !isPrefixed && FILLER.has(tokens.at(-1) ?? "")
        ? tokens.length - 1
        : tokens.findIndex((t) => FILLER.has(t));
    if (filler < 0) return undefined;
    tokens = tokens.toSpliced(filler, 1);
  }
  return undefined;
}

/** The first known phrase that the description opens with, or two of its words that make one. */
function byDescription(field: Field): Sense | undefined {
  const sentence = (field.description ?? "").split(/[.;(—]\s|\be\.g\./)[0] ?? "";
  const tokens = tokensOf(sentence)
    .filter((token) => token !== "a")
    .slice(0, 12);
  for (let start = 0; start < Math.min(2, tokens.length); start++) {
    for (let size = Math.min(4, tokens.length - start); size > 1; size--) {
      const sense = bestOf(exactSenses(tokens.slice(start, start + size)), field);
      if (sense && sense.strength > 0.6) return sense;
    }
  }
  const [first = "", second = ""] = tokens;
  const pairs = [first, second].flatMap((head, at) =>
    tokens.slice(at + 1).flatMap((other) => exactSenses([other, head])),
  );
  const paired = bestOf(
    pairs.filter((sense) => sense.strength === 1 && sense.role !== "addressee"),
    field,
  );
  if (paired) return paired;
  if (/^(name|company|business|who)$/.test(first) && /issu|sent|sold|sell/.test(sentence)) {
    return { id: "party", role: "issuer", strength: 1 };
  }
  const alone = [first, second]
    .filter((token) => !TOO_GENERAL.test(token))
    .flatMap((token) => exactSenses([token]));
  return bestOf(
    alone.filter((sense) => sense.strength === 1),
    field,
  );
}

function roleIn(text: string): Role | undefined {
  const tokens = tokensOf(text).slice(0, 10);
  for (let start = 0; start < tokens.length; start++) {
    for (const phrase of [tokens.slice(start, start + 2), tokens.slice(start, start + 1)]) {
      if (tokens.length > 1 && /^(to|from)$/.test(phrase.join(""))) continue;
      const role = exactSenses(phrase).find((sense) => sense.role)?.role;
      if (role) return role;
    }
  }
  return undefined;
}

function roleOf(field: Field): Role | undefined {
  for (let parent = field.parent; parent?.name; parent = parent.parent) {
    const role = roleIn(parent.name);
    if (role) return role;
  }
  const description = field.description ?? "";
  return roleIn(description) ?? (/\b(issued|issuing|business)\b/i.test(description) ? "issuer" : undefined);
}

function senseOf(field: Field): Sense | undefined {
  // In a list, only a name that says nothing by itself takes its parent's: `containers[].number`.
  const takesParent = !isInList(field) || /^(no|code|type)$/.test(tokensOf(field.name).join());
  const parent = field.parent?.type === "object" && takesParent ? field.parent.name : "";
  const nested = parent ? bestOf(exactSenses(tokensOf(`${parent} ${field.name}`)), field) : undefined;
  const named = nested ?? byName(field.name, field) ?? byName(field.title ?? "", field);
  const vague =
    !named || named.id === "documentNumber" || named.id === "documentDate" || named.strength < 0.6;
  // A name that may mean several things yields to a description that is itself a label.
  const stated =
    !vague && named.strength < 1 ? exactSenses(tokensOf(field.description?.slice(0, 60) ?? "")) : [];
  const described = vague
    ? byDescription(field)
    : bestOf(
        stated.filter(({ strength }) => strength === 1),
        field,
      );
  if (!named || !described || described.id === "party") return named ?? described;
  return TERMS[described.id].kind === TERMS[named.id as TermID]?.kind ? described : named;
}

/** Beside a quantity or a description, `netAmount` is the line's own amount, unless another field is. */
function isLineAmount(field: Field, { id }: Sense): boolean {
  if (!isInList(field) || (id !== "subtotal" && id !== "total")) return false;
  const others = (field.parent?.properties ?? []).map((other) => senseOf(other)?.id);
  const isOutranked = others.includes("lineTotal") || (id === "total" && others.includes("subtotal"));
  return !isOutranked && (others.includes("quantity") || others.includes("description"));
}

/** Of two fields of a row that seem to ask for one thing, the vaguer asks for its neighbour: `item` beside `description`. */
function besideSurer(field: Field, { id, strength }: Sense): TermID | undefined {
  if (!isInList(field) || strength === 1) return undefined;
  const isCode =
    id === "description" && /^(item|material|article|part)$/i.test(field.name) && !field.description;
  const other = isCode
    ? "sku"
    : id === "unitPrice" && /^(cost|price)$/i.test(field.name)
      ? "lineTotal"
      : undefined;
  const others = other ? (field.parent?.properties ?? []).map(senseOf) : [];
  const hasSurer = others.some((sense) => sense?.id === id && sense.strength === 1);
  return hasSurer && !others.some((sense) => sense?.id === other) ? other : undefined;
}

/**
 * The general business concept that a field asks for, from its name, parents, title and description.
 *
 * @example conceptOf(field)?.id // "unitPrice" for a line's `rate`, `price_each` or `einzelpreis`
 */
export const conceptOf = memoByObject((field: Field): Concept | undefined => {
  if (field.type === "object" || field.type === "boolean") return undefined;
  const sense = senseOf(field);
  if (!sense) return undefined;
  if (isLineAmount(field, sense)) return { id: "lineTotal", kind: "money" };
  const neighbour = besideSurer(field, sense);
  if (neighbour) return { id: neighbour, kind: TERMS[neighbour].kind };
  const asksAddress =
    /^(\w+ ){0,3}address/i.test(field.description ?? "") && !/\bname\b/i.test(field.description ?? "");
  // A party's `vat` is its number, not a sum.
  const taxpayer = sense.id === "tax" && field.type === "string" && roleIn(field.parent?.name ?? "");
  if (taxpayer) return { id: "taxNumber", kind: "id", role: taxpayer };
  const id = sense.id === "party" ? (asksAddress ? "address" : "name") : sense.id;
  const role = id in PARTY_TERMS ? (sense.role ?? roleOf(field)) : undefined;
  if (!role) return { id, kind: TERMS[id].kind };
  return { id: id === "company" ? "name" : id, kind: TERMS[id].kind, role };
});

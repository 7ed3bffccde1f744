import { memoByText } from "../../core/memo.ts";
import { AMOUNT_TERMS } from "./amount-terms.ts";
import { DOCUMENT_TERMS } from "./document-terms.ts";
import { FORM_TERMS } from "./form-terms.ts";
import { LINE_TERMS } from "./line-terms.ts";
import { PARTY_TERMS, ROLES, type Role } from "./party-terms.ts";
import type { Labels, Term } from "./term.ts";
import { QUESTION_NUMBER, tokensOf } from "./tokens.ts";

const ALL_TERMS = { ...DOCUMENT_TERMS, ...AMOUNT_TERMS, ...PARTY_TERMS, ...LINE_TERMS, ...FORM_TERMS };
export type TermID = keyof typeof ALL_TERMS;
export const TERMS: Record<TermID, Term> = ALL_TERMS;

/** One thing that a label may mean. `party` is a role alone, as in "Bill to". */
export interface Sense {
  id: TermID | "party";
  role?: Role;
  /** From 0 to 1. */
  strength: number;
}

export interface Meaning {
  tokens: string[];
  senses: Sense[];
  /** The whole label is in the vocabulary, not only a part of it. */
  exact: boolean;
}

const STRENGTHS = [
  ["sure", 1],
  ["likely", 0.8],
  ["weak", 0.55],
] as const;
const LONGEST_PHRASE = 6;
const LONGEST_LABEL = 14;

/** Units and currencies beside a label do not change what it means: "Total (EUR)", "Weight in kg". */
const NEUTRAL = new Set(
  "eur euro usd gbp chf cad aud inr rm myr sgd cny rmb kg lb lbs in en is ist percent our your my with you us ihre unsere votre notre uw su".split(
    " ",
  ),
);

type Index<ID> = Map<string, Map<ID, number>>;

function indexOf<ID extends string>(entries: Record<ID, Labels>): Index<ID> {
  const index: Index<ID> = new Map();
  for (const id of Object.keys(entries) as ID[]) {
    for (const [tier, strength] of STRENGTHS) {
      for (const label of entries[id][tier]?.split(",") ?? []) {
        const tokens = tokensOf(label);
        for (const key of [tokens.join(""), anyOrder(tokens)]) {
          const meanings = index.get(key) ?? new Map<ID, number>();
          if (key && !meanings.has(id)) index.set(key, meanings.set(id, strength));
        }
      }
    }
  }
  return index;
}

function anyOrder(tokens: string[]): string {
  return tokens.toSorted().join(" ");
}

let indexes: { terms: Index<TermID>; roles: Index<Role> } | undefined;

function lookUp<ID>(index: Index<ID>, tokens: string[]): Iterable<[ID, number]> {
  const inOrder = index.get(tokens.join(""));
  // "Ship to" and "to ship" differ; "date of invoice" and "invoice date" do not.
  return (
    inOrder ?? (tokens.length > 1 && !tokens.includes("to") ? index.get(anyOrder(tokens)) : undefined) ?? []
  );
}

/** The senses of exactly these tokens: a term, a role, or a role with what is said of it. */
export const exactSenses = (tokens: string[]): Sense[] => sensesOfPhrase(tokens.join(" "));

const sensesOfPhrase = memoByText((phrase) => composeSenses(phrase.split(" ")));

function composeSenses(tokens: string[]): Sense[] {
  indexes ??= { terms: indexOf(TERMS), roles: indexOf(ROLES) };
  const senses: Sense[] = [];
  for (const [id, strength] of lookUp(indexes.terms, tokens)) senses.push({ id, strength });
  for (const [role, strength] of lookUp(indexes.roles, tokens)) senses.push({ id: "party", role, strength });
  const isRole = senses.some(({ id }) => id === "party");
  // "Delivery no" is the delivery's number, not the consignee's.
  const isTerm = senses.some(({ strength }) => strength === 1);
  for (let cut = 1; cut < tokens.length && !isRole; cut++) {
    const [head, tail] = [tokens.slice(0, cut), tokens.slice(cut)];
    for (const [who, what] of [
      [head, tail],
      [tail, head],
    ] as const) {
      for (const [role, sureness] of lookUp(indexes.roles, who)) {
        const key = what.join("");
        if (/^(to|from)$/.test(who.join("")) && !/^(name|address|email|company)$/.test(key)) continue;
        if (!isTerm && /^(no|code|codice|codigo|号|编号)$/.test(key))
          senses.push({ id: "account", role, strength: sureness });
        if (/^(info|information|detail|party|nameaddress|nameandaddress)$/.test(key)) {
          senses.push({ id: "party", role, strength: sureness });
        }
        for (const [id, strength] of lookUp(indexes.terms, what)) {
          if (id in PARTY_TERMS && strength > 0.6) senses.push({ id, role, strength: sureness * strength });
        }
      }
    }
  }
  if (/^(rechnung|factuur|invoice)address$/.test(tokens.join(""))) {
    senses.push({ id: "address", role: "buyer", strength: 1 });
  }
  return senses;
}

/** The senses of the longest known phrases inside a label, weakened by the words that they leave out. */
function partialSenses(tokens: string[]): Sense[] {
  const senses: Sense[] = [];
  const taken = tokens.map(() => false);
  for (let size = Math.min(LONGEST_PHRASE, tokens.length - 1); size > 0; size--) {
    const found: number[] = [];
    for (let start = 0; start + size <= tokens.length; start++) {
      if (taken.slice(start, start + size).every(Boolean)) continue;
      const phrase = tokens.slice(start, start + size);
      // "Inspection date" is not the date, nor "Seal no" the number.
      if (size === 1 && /^(.{1,2}|date|data|name|reference|amount)$/.test(phrase.join(""))) continue;
      // A label is about what it ends with: "Invoice for order no" gives the order's number.
      const place = start + size === tokens.length ? 0.04 : taken.at(-1) ? -0.12 : 0;
      const weight = 0.55 + (0.35 * size) / tokens.length + place;
      const inside = exactSenses(phrase);
      if (inside.length > 0) found.push(start);
      senses.push(...inside.map((sense) => ({ ...sense, strength: sense.strength * weight })));
    }
    for (const start of found) taken.fill(true, start, start + size);
  }
  return senses;
}

/** "Ending available balance" is an ending balance, where the word between says nothing known. */
function sensesAround(tokens: string[]): Sense[] {
  if (
    tokens.length !== 3 ||
    !/^\p{L}{4}/u.test(tokens[1] ?? "") ||
    exactSenses(tokens.slice(1, 2)).length > 0
  )
    return [];
  const outer = exactSenses(tokens.toSpliced(1, 1)).filter(({ id }) => /Balance$|Date$|Number$/.test(id));
  return outer.map((sense) => ({ ...sense, strength: sense.strength * 0.7 }));
}

/** What a printed label may mean, in any of the vocabulary's languages. */
export const meaningOf = memoByText((printed): Meaning => {
  // In "GST (5%) #81234 5678" the registration number is an aside.
  const label = printed
    .slice(-200)
    .replace(QUESTION_NUMBER, "")
    .replace(/(?<=%\)?) #\s?\d[\w ]*$/, "");
  const tokens = tokensOf(label);
  if (tokens.length === 0 || tokens.length > LONGEST_LABEL) return { tokens, senses: [], exact: false };
  const bare = tokens.filter((token) => !NEUTRAL.has(token) && !/^\d/.test(token));
  const unbracketed = /[(（[]/.test(label) ? tokensOf(label.replace(/[(（[][^)）\]]*[)）\]]?/g, " ")) : [];
  for (const variant of [tokens, bare.length < tokens.length ? bare : [], unbracketed]) {
    const senses = variant.length > 0 ? exactSenses(variant) : [];
    if (senses.length > 0) return { tokens, senses, exact: true };
  }
  // "Rechnungsnummer / Invoice no" says one thing twice.
  const halves = (/[/|]/.test(label) ? label.split(/[/|]/) : []).map((half) => exactSenses(tokensOf(half)));
  // One of the two languages may be unknown.
  const known = halves.filter((half) => half.length > 0).length;
  if (halves.length > 1 && (known === halves.length || (known > 0 && label.split(" / ").length === 2))) {
    const weight = known === halves.length ? 0.95 : 0.88;
    const senses = halves.flat().map((sense) => ({ ...sense, strength: sense.strength * weight }));
    return { tokens, senses, exact: true };
  }
  return { tokens, senses: [...partialSenses(bare), ...sensesAround(bare)], exact: false };
});

import type { Field } from "../../core/field.ts";
import { memoByObject } from "../../core/memo.ts";
import { findDurations } from "../../reading/values/durations.ts";
import { isNumeric, type Kind, valueKindOf } from "../field-values/value-kind.ts";
import { type Concept, conceptOf } from "../vocabulary/concept.ts";
import { relatedTo } from "../vocabulary/related-words.ts";
import { exactSenses } from "../vocabulary/senses.ts";
import { FUNCTION_WORDS, stemSet, stemsOf, TYPE_WORDS } from "../vocabulary/stems.ts";
import { tokensOf } from "../vocabulary/tokens.ts";

/** A word of a field's name or description. */
export interface Cue {
  stem: string;
  isInName: boolean;
  /** Less for a word that any field might have. */
  weight: number;
}

/** What a field asks for, in the terms that candidates are judged in. */
export interface Question {
  field: Field;
  kind: Kind;
  concept: Concept | undefined;
  cues: Cue[];
  /** By stem, the cues that it matches: 1 for the same word, less for a related one. */
  matches: Map<string, [cue: number, strength: number][]>;
  /** The sort of text or number that its words point to. */
  sort: Sort | undefined;
  /** The vocabulary's terms that its description mentions: "contract or order number" has the order's. */
  mentioned: Set<string>;
  /** For a party, whether its words say which it is. */
  party: "person" | "organisation" | undefined;
  /** -1 for the start of a range, 1 for its end. */
  rangeEnd: -1 | 0 | 1;
  /** From the schema's `examples` and the description's "e.g.". */
  examples: string[];
  /** It is an item of a list of plain values. */
  isListItem: boolean;
}

export type Sort = TextSort | "money" | "percent" | "count";
type TextSort = "duration" | "place" | "title" | "party" | "address" | "job";

const RELATED = 0.6;
const SORT_WORDS = Object.entries({
  duration: "duration term period length notice tenure",
  place:
    "state country jurisdiction province city town county place location venue region origin destination port",
  title: "title headline heading subject",
  address: "address premises",
  job: "role position job occupation vacancy post",
  party:
    "party company organization organisation business person who employee tenant applicant patient client customer landlord plaintiff defendant claimant recipient author bank firm trustee attendee signatory chair judge agent agency",
}).map(([sort, words]) => [sort as TextSort, stemSet(words)] as const);
const [STARTS, ENDS] = [
  stemSet("start begin beginning from first commencement opening effective arrival min minimum"),
  stemSet("end ending to until through last expiry expiration expires closing finish departure max maximum"),
];

const NUMBER_WORDS = Object.entries({
  percent: "percent percentage",
  count: "count no many quantity days weeks months years hours units age shares",
  money:
    "amount price cost fee salary wage pay payment rent revenue income profit sum premium value charge deposit balance expenditure budget fine penalty damages compensation principal funds",
}).map(([sort, words]) => [sort as Sort, stemSet(words)] as const);

function numberSortOf(field: Field, name: string[], described: string[]): Sort | undefined {
  const sortIn = (stems: string[]) =>
    NUMBER_WORDS.find(([, words]) => stems.some((stem) => words.has(stem)))?.[0];
  if (valueKindOf(field) === "percent" || described.includes("percent")) return "percent";
  return (
    sortIn(name.slice(-1)) ??
    sortIn(name) ??
    sortIn(described.slice(0, 3)) ??
    (valueKindOf(field) === "money" ? "money" : undefined)
  );
}

const PERSONS = stemSet(
  "person individual signer signatory employee patient director trustee chair chairman judge doctor physician author witness officer manager attendee speaker candidate contact",
);
const ORGANISATIONS = stemSet(
  "company organization organisation business firm corporation entity employer bank insurer charity institution agency",
);

function partyAskedBy(stems: string[]): Question["party"] {
  const first = stems.find((stem) => PERSONS.has(stem) || ORGANISATIONS.has(stem));
  if (!first || (stems.some((stem) => PERSONS.has(stem)) && ORGANISATIONS.has(first))) return undefined;
  return PERSONS.has(first) ? "person" : "organisation";
}

function termsIn(text: string): Set<string> {
  const tokens = tokensOf(text).slice(0, 14);
  const phrases = tokens.flatMap((_, at) => [2, 3].map((size) => tokens.slice(at, at + size)));
  return new Set(
    phrases.flatMap((phrase) =>
      (phrase.length > 1 ? exactSenses(phrase) : []).flatMap(({ id, strength }) =>
        strength === 1 && id !== "party" ? id : [],
      ),
    ),
  );
}

/** A name is about its last word, and a description about its first ones. */
function sortOf(field: Field, name: string[], described: string[], examples: string[]): Sort | undefined {
  const kind = valueKindOf(field);
  if (kind === "address") return "address";
  if (isNumeric(kind)) return numberSortOf(field, name, described);
  const opening = /^(?:who|where|how long)\b/i.exec(field.description ?? "")?.[0].toLowerCase();
  if (kind !== "text" && kind !== "name" && kind !== "paragraph") return undefined;
  if (examples.some((example) => findDurations(example).length > 0)) return "duration";
  const sortNamedBy = (stem: string | undefined) =>
    SORT_WORDS.find(([, words]) => words.has(stem ?? ""))?.[0];
  const isNamed = name.at(-1) === "name";
  // "State of incorporation" is a state, and "job title" is no document's.
  const [head = "", tail] = field.name.split(/_of_|Of(?=[A-Z])/);
  const qualified = tail ? sortNamedBy(stemsOf(head).at(-1)) : undefined;
  if (qualified) return qualified;
  if (name.includes("titl") && [...name, ...described].some((stem) => sortNamedBy(stem) === "job"))
    return "job";
  const named =
    sortNamedBy(name.at(isNamed ? -2 : -1)) ?? described.slice(0, 3).map(sortNamedBy).find(Boolean);
  if (named) return named;
  if (opening) return opening === "who" ? "party" : opening === "where" ? "place" : "duration";
  const isAgent = /(?:[eo]r|ee|ant|ist|By|_by)s?$/.test(field.name);
  return kind === "name" || isNamed || isAgent || described[0] === "name" ? "party" : undefined;
}

function rangeEndOf(name: string[], described: string[]): Question["rangeEnd"] {
  for (const stem of [...name.toReversed(), ...described.slice(0, 2), ...described.slice(-1)]) {
    if (STARTS.has(stem)) return -1;
    if (ENDS.has(stem)) return 1;
  }
  return 0;
}

export const questionOf = memoByObject((field: Field): Question => {
  const isListItem = field.parent?.type === "array";
  const description = (field.description ?? (isListItem ? field.parent?.description : "") ?? "").slice(
    0,
    240,
  );
  const [wording = "", quoted = ""] = description.split(/\be\.g\.,?|\bfor example\b|\bsuch as\b/i);
  const examples = [...(field.examples ?? []).map(String), ...quoted.split(/, | or /)]
    .map((example) => example.replace(/^[\s:"'“]+|[\s"'”).]+$/g, ""))
    .filter(Boolean);
  const name = stemsOf(field.name);
  const parent = field.parent?.type === "object" ? stemsOf(field.parent.name) : [];
  // What follows "including" or "not" tells the value from its neighbours, and often names them.
  const [gist = ""] = wording.split(
    /[,;(]? ?\b(?:not|including|excluding|before|without|rather than|if)\b(?<!^\w+)/,
  );
  const described = stemsOf(`${field.title ?? ""} ${gist}`).filter((stem) => !FUNCTION_WORDS.has(stem));
  const named = [...parent, ...name].filter((stem) => !FUNCTION_WORDS.has(stem));
  const cues = [...new Set([...named, ...described.slice(0, 12)])].map((stem) => ({
    stem,
    isInName: named.includes(stem),
    weight: (TYPE_WORDS.has(stem) ? 0.3 : 1) * (named.includes(stem) ? 1 : 0.6),
  }));
  const matches: Question["matches"] = new Map();
  for (const [at, { stem }] of cues.entries())
    for (const other of new Set([stem, ...relatedTo(stem)]))
      matches.set(other, [...(matches.get(other) ?? []), [at, other === stem ? 1 : RELATED]]);
  return {
    field,
    kind: valueKindOf(field),
    concept: conceptOf(field),
    cues,
    matches,
    sort: sortOf(field, name, described, examples),
    party: partyAskedBy([...name.toReversed(), ...described.slice(0, 4)]),
    mentioned: termsIn(gist),
    rangeEnd: rangeEndOf(name, described),
    examples,
    isListItem,
  };
});

/** How well some words cover a question's cues. Each share is from 0 to 1. */
export interface Coverage {
  /** Of the words of its name. */
  name: number;
  /** Of those of its name and description. */
  all: number;
  /** The best match of a word that says more than the value's type. */
  best: number;
  /** The weights of the matched words, added up. Unlike a share, it does not shrink with a longer description. */
  amount: number;
}

/** `weightAt` discounts a stem by its position, and `rarity` weighs the cues. */
export function coverageOf(
  { cues, matches }: Question,
  stems: string[],
  { weightAt, rarity }: { weightAt?: (at: number) => number; rarity?: number[] } = {},
): Coverage {
  let found: number[] | undefined;
  for (let at = 0; at < stems.length; at++) {
    const matched = matches.get(stems[at] as string);
    if (!matched) continue;
    found ??= cues.map(() => 0);
    for (const [cue, strength] of matched)
      found[cue] = Math.max(found[cue] ?? 0, strength * (weightAt?.(at) ?? 1));
  }
  if (!found) return NO_COVERAGE;
  let [name, ofName, all, ofAll, best] = [0, 0, 0, 0, 0];
  for (const [at, cue] of cues.entries()) {
    const [weight, share] = [cue.weight * (rarity?.[at] ?? 1), found[at] ?? 0];
    all += weight * share;
    ofAll += weight;
    if (cue.isInName) [name, ofName] = [name + weight * share, ofName + weight];
    if (cue.weight > 0.5) best = Math.max(best, share * (rarity?.[at] ?? 1));
  }
  return { name: name / (ofName || 1), all: all / ofAll, best, amount: all };
}

export const NO_COVERAGE: Coverage = { name: 0, all: 0, best: 0, amount: 0 };

import type { Field } from "../../core/field.ts";
import { memoByObject } from "../../core/memo.ts";
import { type Candidate, valueKey } from "../candidates/candidate.ts";
import { generateCandidates, rarityOf } from "../candidates/generate.ts";
import { questionOf } from "../candidates/question.ts";
import { isRecognised } from "../page/match.ts";
import type { PageGraph } from "../page/page-graph.ts";
import { type Forest, scoreOf } from "../trained/trees.ts";
import { compare, type Described, describe, promiseOf } from "./features.ts";
import { type Search, sightingOf } from "./sighting.ts";

/** Only the most promising candidates are described in full, and only so many places of one value. */
const [MOST_CANDIDATES, MOST_PLACES] = [36, 3];
/** This far behind the best in promise, one to three right values in a hundred are lost. */
const MOST_BEHIND = 1.05;
const MOST_SIBLINGS = 40;

/** A field's candidates in one document, described for the ranker. */
export interface Ballot {
  search: Search;
  entries: Described[];
}

/** One value of a ballot, with the chance that it is the field's. */
export interface Vote {
  /** Its likeliest place. */
  best: Described;
  chance: number;
}

/** The single values of the object that a field belongs to: the whole content, or one item of a list. */
const singlesOf = memoByObject((owner: Field): Field[] =>
  owner.properties.flatMap((field) =>
    field.type === "object" ? singlesOf(field) : field.type === "array" ? [] : field,
  ),
);

function siblingsOf(field: Field): Field[] {
  let owner = field.parent?.type === "array" ? field.parent.parent : field.parent;
  while (owner?.parent?.type === "object") owner = owner.parent;
  return owner ? singlesOf(owner).slice(0, MOST_SIBLINGS) : [];
}

function draw(graph: PageGraph, field: Field): Ballot {
  const [question, siblings] = [questionOf(field), siblingsOf(field)];
  const search: Search = {
    graph,
    question,
    siblings: siblings.filter((sibling) => sibling !== field).map(questionOf),
    rarity: rarityOf(graph, question),
  };
  const ranked = generateCandidates(graph, question, siblings)
    .map((candidate) => sightingOf(search, candidate))
    .map((sighting) => ({ sighting, promise: promiseOf(sighting) }))
    .sort((a, b) => b.promise - a.promise);
  const places = new Map<string, number>();
  const entries: Described[] = [];
  for (const { sighting, promise } of ranked) {
    // A scan's labels may be illegible, and its candidates are few beside the cost of reading it.
    if (promise < (ranked[0]?.promise ?? 0) - MOST_BEHIND && !isRecognised(sighting.piece)) break;
    const key = valueKey(sighting.value);
    places.set(key, (places.get(key) ?? 0) + 1);
    if ((places.get(key) ?? 0) <= MOST_PLACES && entries.push(describe(sighting)) === MOST_CANDIDATES) break;
  }
  for (const entry of entries) compare(entry, entries);
  return { search, entries };
}

const ballotsIn = memoByObject((graph: PageGraph) => memoByObject((field: Field) => draw(graph, field)));

/** Drawn up once for a document and a field, so that verifying `builtin`'s answer costs no second search. */
export const ballotFor = (graph: PageGraph, field: Field): Ballot => ballotsIn(graph)(field);

/** The ballot with the places of a value that came from elsewhere, such as a language model. */
export function withWriteIn(ballot: Ballot, places: Candidate[]): Ballot {
  const added = places
    .slice(0, 20)
    .map((candidate) => sightingOf(ballot.search, candidate))
    .sort((a, b) => promiseOf(b) - promiseOf(a))
    .slice(0, MOST_PLACES)
    .map(describe);
  const entries = [...ballot.entries, ...added];
  for (const entry of added) compare(entry, entries);
  return { ...ballot, entries };
}

const oddsBy = memoByObject((ranker: Forest) =>
  memoByObject(({ values }: Described) => Math.exp(scoreOf(ranker, values))),
);

/**
 * The ballot's values, the likeliest first. The chances of a single value's candidates and of "none" add up to 1.
 * The items of a list do not compete, so each stands against "none" alone.
 */
export function votesOf({ search, entries }: Ballot, ranker: Forest): Vote[] {
  const oddsOf = oddsBy(ranker);
  const byValue = new Map<string, { best: Described; odds: number }>();
  let all = 1;
  for (const entry of entries) {
    const known = byValue.get(entry.key);
    const best = known && oddsOf(known.best) >= oddsOf(entry) ? known.best : entry;
    byValue.set(entry.key, { best, odds: oddsOf(entry) + (known?.odds ?? 0) });
    all += oddsOf(entry);
  }
  return [...byValue.values()]
    .map(({ best, odds }) => ({ best, chance: odds / (search.question.isListItem ? 1 + odds : all) }))
    .sort((a, b) => b.chance - a.chance);
}

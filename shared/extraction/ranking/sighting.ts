import { memoByObject } from "../../core/memo.ts";
import type { Candidate } from "../candidates/candidate.ts";
import { kindWeight } from "../candidates/layout/labelled-values.ts";
import { type Coverage, coverageOf, type Question } from "../candidates/question.ts";
import { findingsOf } from "../findings/findings.ts";
import { type Label, labelsOf } from "../page/labels.ts";
import type { Piece } from "../page/layout.ts";
import { type Match, partsOf, textOf } from "../page/match.ts";
import type { PageGraph } from "../page/page-graph.ts";
import { matchIn, type Passage } from "../page/passages.ts";
import { readingsOf } from "../page/readings.ts";
import { type Surroundings, surroundingsOf } from "../page/surroundings.ts";
import { stemsOf } from "../vocabulary/stems.ts";
import { fitOf, type LabelFit, NO_FIT } from "./label-fit.ts";

/** One field's search of one document. */
export interface Search {
  graph: PageGraph;
  question: Question;
  /** The other single values that the schema asks for. */
  siblings: Question[];
  /** By cue, how rare its word is in the document. */
  rarity: number[];
}

/** What stands around a place, whichever field asks. */
interface Context {
  passage: Passage;
  /** The passage's text on each side, and its stems with the nearest first. */
  before: string;
  after: string;
  stemsBefore: string[];
  stemsAfter: string[];
  /** What the brackets after it say, as in `Acme Ltd (the "Tenant")`, and how many characters away. */
  definedAs: { text: string; distance: number } | undefined;
  /** -1 for the first date of a range, 1 for the second. */
  rangeEnd: -1 | 0 | 1;
  labels: Label[];
  around: Surroundings;
}

/** A candidate as the features see it. */
export interface Sighting extends Search, Candidate, Context {
  printed: string;
  piece: Piece;
  /** The label that best names the field, or else the nearest. */
  label: Label | undefined;
  fit: LabelFit;
  /** The field's words before and after it, counting less with distance, and anywhere in its passage. */
  cuesBefore: Coverage;
  cuesAfter: Coverage;
  cuesInPassage: Coverage;
}

const [REACH_BEFORE, REACH_AFTER] = [220, 120];
/** A longer sentence is running text, in which nothing to the left or above is a label. */
const LONGEST_LABELLED = 90;
const RANGE_JOINT =
  /^ ?(?:[-–—~]|to|through|thru|until|and|bis|au|al|tot|(?:and )?(?:end\w*|expir\w*|terminat\w*)(?: on)?) ?$/i;

export const nearness = (wordsAway: number): number => 1 / (1 + wordsAway / 4);
const stemsOfPassage = memoByObject(({ text }: Passage) => stemsOf(text));

/** In a sentence, all the label that a value has is the last few words before it. */
function leadOf(before: string, piece: Piece): Label[] {
  const text = (before.split(/[,;.)] /).at(-1) ?? "").trim().split(" ").slice(-4).join(" ");
  return /\p{L}{2}/u.test(text)
    ? [{ text, side: "inline", piece, weight: /[:：]$/.test(text) ? 1 : 0.8 }]
    : [];
}

function contextAt(graph: PageGraph, match: Match): Context {
  const { passage, start, end } = graph.locate(match);
  const { text } = passage;
  const last = partsOf(match).at(-1) ?? match;
  const before = text.slice(Math.max(0, start - REACH_BEFORE), start);
  const after = (end <= text.length ? text.slice(end) : last.piece.text.slice(last.end)).slice(
    0,
    2 * REACH_AFTER,
  );
  const dates = /\d/.test(text.slice(start, end)) ? readingsOf(text, graph.conventions).dates : [];
  const isJoint = (from: number, to: number) => from <= to && RANGE_JOINT.test(text.slice(from, to));
  const opening = dates.find((date) => isJoint(date.end, start));
  const brackets = /\(([^()]{2,70})\)|(?:hereinafter|referred to as|called) ([^,;()]{2,50})/.exec(after);
  return {
    passage,
    before,
    after,
    stemsBefore: stemsOf(before).reverse(),
    stemsAfter: stemsOf(after.slice(0, REACH_AFTER)),
    definedAs: brackets ? { text: brackets[1] ?? brackets[2] ?? "", distance: brackets.index } : undefined,
    rangeEnd: opening ? 1 : dates.some((date) => isJoint(end, date.start)) ? -1 : 0,
    // The label of a range stands before its first date.
    labels:
      passage.isSentence && (text.length > LONGEST_LABELLED || passage.parts[0].start > 0)
        ? leadOf(text.slice(Math.max(0, start - REACH_BEFORE), opening?.start ?? start), match.piece)
        : labelsOf(graph.layout, (opening && matchIn(passage.parts, opening.start, opening.end)) ?? match),
    around: surroundingsOf(graph.layout)(match.piece),
  };
}

const contextsIn = memoByObject((_: PageGraph) => new Map<string, Context>());

export function sightingOf(search: Search, candidate: Candidate): Sighting {
  const { graph, question, siblings, rarity } = search;
  const { match } = candidate;
  const printed = textOf(match);
  const key = `${match.piece.id} ${match.start} ${printed.length}`;
  const context = contextsIn(graph).get(key) ?? contextAt(graph, match);
  contextsIn(graph).set(key, context);
  let [label, fit, most] = [context.labels[0], NO_FIT, 0];
  for (const each of context.labels) {
    // The first date under "Period" is the period's start.
    const isOwnEnd = context.rangeEnd !== 0 && context.rangeEnd === question.rangeEnd;
    const its = fitOf(
      question,
      isOwnEnd ? `${each.text.slice(-60)} ${context.rangeEnd < 0 ? "start" : "end"}` : each.text,
    );
    const isOthersOwn =
      its.best > 0 && kindWeight(question.field, each.text, { findings: findingsOf(graph.document) }) === 0;
    if (!isOthersOwn && its.best * each.weight > most)
      [label, fit, most] = [each, its, its.best * each.weight];
  }
  return {
    graph,
    question,
    siblings,
    rarity,
    value: candidate.value,
    match,
    words: candidate.words,
    origins: candidate.origins,
    ...context,
    printed,
    piece: match.piece,
    label,
    fit,
    cuesBefore: coverageOf(question, context.stemsBefore, { weightAt: nearness, rarity }),
    cuesAfter: coverageOf(question, context.stemsAfter, { weightAt: nearness, rarity }),
    cuesInPassage: coverageOf(question, stemsOfPassage(context.passage), { rarity }),
  };
}

import type { Field } from "../../core/field.ts";
import { compilePattern } from "../../core/patterns.ts";
import { isCargoClause } from "../findings/containers.ts";
import { findingsOf, isDataFile } from "../findings/findings.ts";
import type { PageGraph } from "../page/page-graph.ts";
import type { Passage } from "../page/passages.ts";
import { type Candidate, layoutStrengthOf, type Origin, valueKey } from "./candidate.ts";
import { candidatesInLayout } from "./from-layout.ts";
import { candidatesInPassage } from "./from-spans.ts";
import type { Question } from "./question.ts";

/** Of a long document, the passages at its ends are read, and those that have most of the field's words. */
const PASSAGES = { first: 140, last: 60, firstSentences: 14, matching: 14, afterMatching: 3 };

/** By cue, how rare its word is among the passages, from 0 to 1. */
export function rarityOf(graph: PageGraph, { cues }: Question): number[] {
  const all = graph.passages().length + 20;
  return cues.map(
    ({ stem }) =>
      Math.log(all / Math.max(2, graph.passagesWith().get(stem)?.length ?? 0)) / Math.log(all / 2),
  );
}

function passagesFor(graph: PageGraph, question: Question): Passage[] {
  const passages = graph.passages();
  if (passages.length <= PASSAGES.first + PASSAGES.last) return passages;
  const rarity = rarityOf(graph, question);
  const found = new Map<Passage, number[]>();
  for (const [stem, cues] of question.matches)
    for (const passage of graph.passagesWith().get(stem) ?? []) {
      const shares = found.get(passage) ?? question.cues.map(() => 0);
      for (const [at, strength] of cues)
        shares[at] = Math.max(
          shares[at] ?? 0,
          strength * (rarity[at] ?? 0) * (question.cues[at]?.weight ?? 0),
        );
      found.set(passage, shares);
    }
  // Only a passage with a digit can hold a number or a date.
  const needsDigit = /^(date|money|percent|id)$/.test(question.kind);
  const matching = [...found]
    .filter(([{ isSentence, text }]) => !needsDigit || !isSentence || text.length < 60 || /\d/.test(text))
    .map(([passage, shares]) => ({ passage, fit: shares.reduce((sum, share) => sum + share, 0) }))
    .sort((a, b) => b.fit - a.fit)
    .slice(0, PASSAGES.matching * 2)
    .flatMap(({ passage }, rank) =>
      passages.slice(
        passage.id,
        passage.id + 1 + (rank < PASSAGES.matching && passage.text.length < 60 ? PASSAGES.afterMatching : 0),
      ),
    );
  let sentences = 0;
  const first = passages
    .slice(0, PASSAGES.first)
    .filter(({ isSentence }) => !isSentence || sentences++ < PASSAGES.firstSentences);
  const last = passages.slice(-PASSAGES.last).filter(({ isSentence }) => !isSentence);
  return [...new Set([...first, ...matching, ...last])].sort((a, b) => a.id - b.id);
}

/** Spans that are never the value of such a field, however well they fit its words. */
function isRuledOut(
  { document }: PageGraph,
  { concept, sort, kind, isListItem }: Question,
  { match: { piece }, value, origins }: Candidate,
): boolean {
  if (layoutStrengthOf({ origins }) === 0) {
    // One record of an export does not speak for the whole file, and a date is no identifier.
    const { table, row = -1 } = piece.cell ?? {};
    const isOfRecord = table?.header && table.header.length > 2 && table.rows.length > 1 && row >= 0;
    if (isOfRecord && isDataFile(document) && !isListItem) return true;
    if (kind === "id" && /^(?:\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./](?:\d\d){1,2})$/.test(String(value)))
      return true;
  }
  // Whoever forwards an invoice is not its vendor.
  if (
    concept?.id === "name" &&
    concept.role === "seller" &&
    findingsOf(document).isCoveringNote(piece.strip.page)
  )
    return true;
  // The place itself is a candidate too, and is the short answer.
  if (sort === "place") return /^(?:the )?(?:state|commonwealth) of \p{L}/iu.test(String(value));
  if (concept?.id === "description") return isCargoClause(piece.text) && !origins.labelled;
  // When a message was sent is not the date of an invoice, unless the message is one.
  const isSendingDate = document.email !== undefined && piece.strip.id < 8 && /^Sent:/.test(piece.line.text);
  return concept?.id === "invoiceDate" && isSendingDate && !findingsOf(document).kind();
}

/** Everything that the generators propose for a field, once for each value and place. */
export function generateCandidates(graph: PageGraph, question: Question, siblings: Field[]): Candidate[] {
  const merged = new Map<string, Candidate>();
  const pattern = question.field.pattern && compilePattern(question.field.pattern);
  const proposed = [
    ...candidatesInLayout(graph, question.field, siblings),
    ...passagesFor(graph, question)
      .flatMap((passage) => candidatesInPassage(graph, question, passage))
      .filter(({ value }) => !pattern || typeof value !== "string" || pattern.test(value)),
  ];
  for (const candidate of proposed) {
    if (isRuledOut(graph, question, candidate)) continue;
    const { piece } = candidate.match;
    const key = `${piece.id} ${piece.words.indexOf(candidate.words[0] ?? (piece.words[0] as never))} ${valueKey(candidate.value)}`;
    const same = merged.get(key);
    if (!same) merged.set(key, { ...candidate, origins: { ...candidate.origins } });
    else
      for (const [origin, strength] of Object.entries(candidate.origins) as [Origin, number][]) {
        same.origins[origin] = Math.max(same.origins[origin] ?? 0, strength);
        // A span knows where in a word it begins.
        if (origin === "typed") same.match = candidate.match;
      }
  }
  return [...merged.values()];
}

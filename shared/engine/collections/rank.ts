import type { Json } from "../../core/json.ts";
import { overlapWith } from "./overlap.ts";
import type { SearchOptions } from "./search-options.ts";

export interface Candidate {
  data: Json;
  /** The cosine of its vector with the query's. */
  similarity?: number;
}

/** Distances run from 0 to 2, and lower is closer. */
export interface Scores {
  score: number;
  scoreType: "cosineDistance" | "hybridScore" | "keywordDistance" | "exact";
  cosineDistance: number;
}

export interface Ranked<Item> {
  candidate: Item;
  scores: Scores;
}

export interface RankQuery extends Pick<SearchOptions, "searchMode" | "scoreThreshold"> {
  text: string;
  weightOf(term: string): number;
}

/**
 * Of a match's likeness; the rest is keywords. Where the words agree, an embedding mostly measures the item's
 * other fields, so meaning counts for more as they agree less. Chosen on the tuning queries of bench/catalog.
 */
const MEANING_SHARE = { least: 0.03, added: 0.35 };
/** Bends unlikeness onto the scale of cosine distances, so that one threshold suits both. */
const CURVE = 1.45;

/** Those within the threshold, best first. Of equals, the earlier candidate wins. */
export function rankCandidates<Item extends Candidate>(query: RankQuery, candidates: Item[]): Ranked<Item>[] {
  const overlapOf = overlapWith(query.text, query.weightOf);
  const judged = candidates
    .map((candidate) => {
      const { similarity, data } = candidate;
      const keywords = overlapOf(data);
      const share = MEANING_SHARE.least + MEANING_SHARE.added * (1 - keywords);
      const likeness = share * (similarity ?? keywords) + (1 - share) * keywords;
      return { candidate, likeness };
    })
    .sort((a, b) => b.likeness - a.likeness);
  const isClose = ({ scores }: Ranked<Item>) => scores.score <= query.scoreThreshold;
  const blended = judged.map(({ candidate, likeness }) => ({
    candidate,
    scores: blendedScores(candidate, likeness),
  }));
  const hasVectors = candidates.some(({ similarity }) => similarity !== undefined);
  // `hybrid` goes by meaning alone when that is all there is, as for a wording that shares no word with its item.
  if (!hasVectors || (query.searchMode === "hybrid" && blended.some(isClose))) return blended.filter(isClose);

  const [first, ...rest] = blended
    .map(({ candidate, scores: { cosineDistance } }): Ranked<Item> => {
      return { candidate, scores: { score: cosineDistance, scoreType: "cosineDistance", cosineDistance } };
    })
    .filter(isClose);
  // Embeddings hardly tell 1/2 inch from 3/4 inch, so the words keep their say in first place.
  return first ? [first, ...rest.sort((a, b) => a.scores.score - b.scores.score)] : [];
}

function blendedScores({ similarity }: Candidate, likeness: number): Scores {
  const score = rounded(Math.max(1 - likeness, 0) ** CURVE);
  if (similarity === undefined) return { score, scoreType: "keywordDistance", cosineDistance: score };
  return { score, scoreType: "hybridScore", cosineDistance: rounded(1 - similarity) };
}

function rounded(distance: number): number {
  return Math.max(Math.round(distance * 10_000) / 10_000, 0);
}

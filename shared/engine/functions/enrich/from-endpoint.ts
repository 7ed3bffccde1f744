import { hashOf } from "../../../core/ids.ts";
import { canonicalJson, type Json } from "../../../core/json.ts";
import type { LanguageModel } from "../../../core/ports/model.ts";
import type { Services } from "../../../core/ports/services.ts";
import { rankList } from "../../collections/rank-list.ts";
import type { Endpoint } from "./config.ts";
import { eachValue, queryOf } from "./each-value.ts";
import { fetchPages } from "./fetch-pages.ts";
import { type Judgement, rerank } from "./rerank.ts";

interface Fetched {
  id: string;
  data: Json;
}

/** For each value, what was fetched for it; with `matchInstructions`, the best of that. */
export function lookUpAtEndpoint(services: Services, endpoint: Endpoint, values: Json[]): Promise<Json[][]> {
  return eachValue(values, async (value): Promise<Json[]> => {
    const pages = (await fetchPages(services.outgoing, endpoint, value)).filter((page) => page !== null);
    if (!endpoint.matchInstructions) return pages.length > 1 ? [pages.flat()] : pages;

    const fetched = pages.flat().filter((data) => data !== null);
    const byID = new Map(fetched.map((data) => [`h_${hashOf(canonicalJson(data)).slice(0, 16)}`, data]));
    const candidates = [...byID].map(([id, data]) => ({ id, data }));
    const judged = services.language
      ? await judgeInBatches(services.language, endpoint, value, candidates)
      : await judgeByLikeness(services, value, candidates);
    return judged.slice(0, endpoint.matchTopK).map((match, index) => ({ ...match, rank: index + 1 }));
  });
}

async function judgeInBatches(language: LanguageModel, endpoint: Endpoint, value: Json, all: Fetched[]) {
  const { matchInstructions: instructions = "", matchTopK: most, maxCandidates } = endpoint;
  const judged: (Fetched & Judgement)[] = [];
  for (let start = 0; start < all.length; start += maxCandidates) {
    const candidates = all.slice(start, start + maxCandidates);
    judged.push(...(await rerank(language, { instructions, value, candidates, most })));
  }
  return judged.sort((a, b) => b.confidence - a.confidence);
}

/** `builtin` cannot follow instructions, and says so in each match. */
async function judgeByLikeness({ embedder }: Services, value: Json, candidates: Fetched[]) {
  const ranked = await rankList(embedder, queryOf(value), candidates);
  return ranked.map(({ candidate: { id, data }, scores }) => ({
    id,
    data,
    confidence: Number(Math.max(1 - scores.score, 0).toFixed(4)),
    reasoning: "Ranked by likeness to the value. Following matchInstructions takes a language model.",
  }));
}

import { z } from "zod";
import type { Json } from "../../../core/json.ts";
import type { LanguageModel } from "../../../core/ports/model.ts";
import { askJson } from "../../../extraction/models/ask-json.ts";

export interface Judgement {
  /** From 0 to 1. */
  confidence: number;
  reasoning?: string;
}

interface Question<Item> {
  instructions: string;
  value: Json;
  candidates: Item[];
  most?: number;
}

const MOST_CANDIDATE_CHARACTERS = 2000;

/** The candidates that the model takes for matches, best first. It only picks numbers, so it can invent none. */
export async function rerank<Item extends { data: Json }>(
  language: LanguageModel,
  { instructions, value, candidates, most = candidates.length }: Question<Item>,
): Promise<(Item & Judgement)[]> {
  if (candidates.length === 0) return [];
  const listed = candidates.map(
    ({ data }, index) => `${index + 1}. ${JSON.stringify(data).slice(0, MOST_CANDIDATE_CHARACTERS)}`,
  );
  const match = z.object({
    candidate: z.int().min(1).max(candidates.length),
    confidence: z.number().min(0).max(1),
    reasoning: z.string().optional(),
  });
  const { matches } = await askJson(language, {
    system: [
      "You are given a value and numbered candidates.",
      instructions,
      `List at most ${most} that match, best first, each with a confidence from 0 to 1 and one short sentence of reasoning. Leave out those that do not match.`,
    ].join("\n"),
    data: `Value: ${JSON.stringify(value)}\n\nCandidates:\n${listed.join("\n")}`,
    answer: z.object({ matches: z.array(match) }),
    maxTokens: 1024 + 60 * most,
  });
  return matches
    .filter(({ candidate }, index) => matches.findIndex((other) => other.candidate === candidate) === index)
    .flatMap(({ candidate, ...judgement }) => {
      const item = candidates[candidate - 1];
      return item ? [{ ...item, ...judgement }] : [];
    })
    .slice(0, most);
}

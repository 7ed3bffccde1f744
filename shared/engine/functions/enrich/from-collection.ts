import { hasCode, SourcemarkError } from "../../../core/errors.ts";
import type { Json } from "../../../core/json.ts";
import type { Services } from "../../../core/ports/services.ts";
import { awaitIndexing } from "../../collections/await-indexing.ts";
import { searchCollections } from "../../collections/search.ts";
import type { Step } from "./config.ts";
import { eachValue, queryOf } from "./each-value.ts";
import { rerank } from "./rerank.ts";

/** A language model gets a choice even when one result is wanted. */
const LEAST_POOL = 5;
const INSTRUCTIONS = "Rank the candidates by how likely each is to be the very thing that the value names.";

/** The matches of each value. Items that were accepted by `addedBefore` are waited for. */
export async function lookUpInCollection(
  services: Services,
  step: Step,
  { values, addedBefore }: { values: Json[]; addedBefore: string },
): Promise<Json[][]> {
  const language = step.searchMode === "exact" ? undefined : services.language;
  const topK = language ? Math.max(step.topK, LEAST_POOL) : step.topK;
  const options = { ...step, collectionName: step.collectionName ?? "", topK };
  await awaitIndexing(services, options, addedBefore).catch((error) => {
    throw hasCode(error, "not_found") ? new SourcemarkError("collection_not_found", error.message) : error;
  });
  const pools = await searchCollections(services, options, values.map(queryOf));

  return eachValue(values, async (value, index) => {
    const pool = pools[index] ?? [];
    const judged =
      language && (await rerank(language, { instructions: INSTRUCTIONS, value, candidates: pool }));
    const unjudged = pool.filter((match) => !judged?.some(({ id }) => id === match.id));
    return [...(judged ?? []), ...unjudged]
      .slice(0, step.topK)
      .map(({ score, scoreType, ...match }, position) => ({
        ...match,
        rank: position + 1,
        ...(step.includeScore === false ? {} : { score, scoreType }),
      }));
  });
}

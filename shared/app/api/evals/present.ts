import type { z } from "zod";
import type { Services } from "../../../core/ports/services.ts";
import { comparePairs } from "../../../engine/evals/run-results.ts";
import { type Comparison, type MatchConfig, similarityOf } from "../../../extraction/scoring/compare.ts";
import { countsOf, detailsOf, rounded } from "../../../extraction/scoring/metrics.ts";
import { pairsOf, requireScoreRun } from "../../../store/eval-runs.ts";
import type { wireScoreRun } from "./wire.ts";

export async function presentScoreRun(
  { table, files }: Services,
  scoreRunID: string,
  overrides: MatchConfig = {},
): Promise<z.input<typeof wireScoreRun>> {
  const { data: run } = await requireScoreRun(table, scoreRunID);
  const pairs = await pairsOf(table, scoreRunID);
  const compared = await comparePairs(files, pairs, { ...run.matchConfig, ...overrides });
  const count = (wanted: string) => pairs.filter(({ status }) => status === wanted).length;
  const hasResult = run.status === "completed" || run.status === "error";
  return {
    scoreRunID,
    status: run.status === "running" && count("pending") === run.total ? "pending" : run.status,
    functionName: run.function.name,
    functionVersionNum: run.function.versionNum,
    createdAt: run.createdAt,
    finishedAt: run.finishedAt,
    progress: { completed: count("completed"), failed: count("failed"), total: run.total },
    ...(hasResult && totalsOf(compared.flatMap((each) => each ?? []))),
    perPair: pairs.map(({ index, status, source, errorMessage }, position) => ({
      pairIndex: index,
      status,
      exampleCallID: "callID" in source ? source.callID : undefined,
      errorMessage,
      fieldResults: compared[position]?.flatMap(fieldResultOf),
    })),
  };
}

function totalsOf(comparisons: Comparison[]) {
  const { aggregateMetrics, fieldMetrics } = detailsOf(countsOf(comparisons));
  const count = (wanted: Comparison["match"]) => comparisons.filter(({ match }) => match === wanted).length;
  const [matches, mismatches, missing, extras] = [
    count("match"),
    count("mismatch"),
    count("missing"),
    count("extra"),
  ];
  const aggregate = {
    precision: aggregateMetrics.precision ?? 0,
    recall: aggregateMetrics.recall ?? 0,
    f1: aggregateMetrics.f1Score ?? 0,
    matches,
    mismatches,
    missing,
    extras,
    unlabelled: comparisons.filter(({ unlabelled }) => unlabelled).length,
    totalFieldsActual: matches + mismatches + extras,
    totalFieldsExpected: matches + mismatches + missing,
  };
  return { aggregate, fieldMetrics };
}

function fieldResultOf({ pointer, match, expected, predicted: actual, unlabelled }: Comparison) {
  if (match === "absent") return [];
  const differs = expected !== actual;
  const areNumbers = typeof expected === "number" && typeof actual === "number";
  const areTexts = typeof expected === "string" && typeof actual === "string";
  return [
    {
      path: pointer,
      match,
      expected: expected ?? undefined,
      actual: actual ?? undefined,
      delta: differs && areNumbers ? rounded(actual - expected) : undefined,
      similarity: differs && areTexts ? rounded(similarityOf(expected, actual)) : undefined,
      unlabelled,
    },
  ];
}

import pLimit from "p-limit";
import { SourcemarkError } from "../../../shared/core/errors.ts";
import type { Json } from "../../../shared/core/json.ts";
import { compileSchema } from "../../../shared/extraction/schema/compile.ts";
import { type Comparison, compareContent } from "../../../shared/extraction/scoring/compare.ts";
import { countsOf, detailsOf, type Metrics } from "../../../shared/extraction/scoring/metrics.ts";
import { type LabelledFile, loadLabelledFolder } from "../../labelled-folder.ts";
import { withBackOff } from "../back-off.ts";
import { openCompute } from "../open-compute.ts";
import { readUserFile } from "../read-config.ts";
import { table } from "../table.ts";
import { clip, createProgress, printable } from "../terminal.ts";

export interface EvalOptions {
  minF1?: string;
  schema?: string;
  instructions?: string;
  json?: boolean;
}

interface ScoredFile {
  file: string;
  comparisons: Comparison[];
  /** Why it could not be extracted. Its labels then count as missed. */
  error?: string;
}

const MISTAKES_SHOWN = 20;

/** Fails when F1 is under `--min-f1`, and when nothing could be measured. */
export async function evaluate(dir: string, options: EvalOptions): Promise<void> {
  const minF1 = options.minF1 === undefined ? undefined : fractionIn(options.minF1);
  const files = await loadLabelledFolder(dir, options.schema);
  // A bad schema is reported once, and not as every file's failure.
  for (const schema of new Set(files.map((each) => each.schema))) compileSchema(schema);
  const report = reportOn(await scoreFolder(files, options), minF1);
  if (report.recall === null)
    throw new SourcemarkError("invalid_labels", `${dir} has no labelled value. Add some to labels.jsonl.`);
  process.stdout.write(`${options.json ? JSON.stringify(report) : readable(report)}\n`);
  if (!report.passed) process.exitCode = 1;
}

function fractionIn(text: string): number {
  if (text.trim() !== "" && Number(text) >= 0 && Number(text) <= 1) return Number(text);
  throw new SourcemarkError(
    "invalid_request",
    `Give --min-f1 a number from 0 to 1, such as 0.9, not "${text}".`,
  );
}

async function scoreFolder(files: LabelledFile[], { instructions }: EvalOptions): Promise<ScoredFile[]> {
  const compute = await openCompute(files.map(({ path }) => path));
  const progress = createProgress(files.length);
  const score = async ({ file, path, expected, schema }: LabelledFile): Promise<ScoredFile> => {
    let predicted: Json | undefined;
    let error: string | undefined;
    try {
      const request = {
        file: { bytes: await readUserFile(path), name: file },
        outputSchema: schema,
        instructions,
      };
      predicted = (await withBackOff(() => compute.run("extract", request))).transformedContent;
    } catch (cause) {
      if (!(cause instanceof SourcemarkError)) throw cause;
      error = cause.message;
    }
    progress.advance();
    return { file, error, comparisons: compareContent({ expected, predicted }) };
  };
  try {
    return await pLimit(compute.readAhead).map(files, score);
  } finally {
    progress.clear();
    await compute.close();
  }
}

const ratesOf = ({ f1Score, precision, recall, tp, fp, fn }: Metrics) => ({
  f1: f1Score,
  precision,
  recall,
  tp,
  fp,
  fn,
});

function reportOn(scored: ScoredFile[], minF1: number | undefined) {
  const { aggregateMetrics, fieldMetrics } = detailsOf(
    countsOf(scored.flatMap(({ comparisons }) => comparisons)),
  );
  return {
    ...ratesOf(aggregateMetrics),
    minF1,
    passed: (aggregateMetrics.f1Score ?? 0) >= (minF1 ?? 0) && scored.some(({ error }) => !error),
    fields: fieldMetrics.map(({ fieldPath, metrics }) => ({ path: fieldPath, ...ratesOf(metrics) })),
    files: scored.map(({ file, error, comparisons }) => ({
      file,
      f1: detailsOf(countsOf(comparisons)).aggregateMetrics.f1Score,
      error,
      mistakes: comparisons
        .filter(({ match, unlabelled }) => !unlabelled && match !== "match" && match !== "absent")
        .map(({ pointer, expected, predicted = null }) => ({ path: pointer, expected, actual: predicted })),
    })),
  };
}

function readable({ fields, files, minF1, passed, ...all }: ReturnType<typeof reportOn>): string {
  const shown = (rate: number | null) => rate?.toFixed(3) ?? "-";
  const rates = [...fields, { ...all, path: "All fields" }].map(({ path, precision, recall, f1, tp, fn }) => [
    path,
    ...[precision, recall, f1].map(shown),
    String(tp + fn),
  ]);
  const value = (json: Json) => (json === null ? "-" : clip(JSON.stringify(json), 40));
  const mistakes = files.flatMap(({ file, error, mistakes }) =>
    error ? [] : mistakes.map(({ path, expected, actual }) => [file, path, value(expected), value(actual)]),
  );
  const gate = minF1 === undefined ? "" : ` That is ${passed ? "enough for" : "under"} --min-f1 ${minF1}.`;
  return [
    mistakes.length > 0 && table(["File", "Field", "Expected", "Found"], mistakes.slice(0, MISTAKES_SHOWN)),
    mistakes.length > MISTAKES_SHOWN &&
      `${mistakes.length - MISTAKES_SHOWN} more mistakes are listed with --json.`,
    ...files.map(({ file, error }) => error && printable(`${file} counts as missed: ${error}`)),
    table(["Field", "Precision", "Recall", "F1", "Labels"], rates),
    `F1 is ${shown(all.f1)} over ${files.length} ${files.length === 1 ? "file" : "files"}.${gate}`,
  ]
    .filter(Boolean)
    .join("\n\n");
}

import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import pLimit from "p-limit";
import { pythonEnv } from "../scripts/python-env.ts";
import type { Feature } from "../shared/extraction/trained/feature.ts";
import { type Forest, scoreOf } from "../shared/extraction/trained/trees.ts";
import type { Decision } from "./decisions.ts";
import type { Example } from "./examples.ts";

const PACKAGES = ["lightgbm==4.7.0", "numpy==2.4.6"];

export interface Learner {
  features: Pick<Feature<never>, "name" | "trend">[];
  /** LightGBM's. */
  parameters: Record<string, number>;
}

/** Rounding the trees may move a rare value across a threshold, and no more. */
function checked(forest: Forest, sample: [values: number[], score: number][]): Forest {
  const differing = sample.filter(([values, score]) => Math.abs(scoreOf(forest, values) - score) > 0.05);
  if (differing.length > 0.05 * sample.length)
    throw new Error("The written trees do not score as LightGBM's do.");
  return forest;
}

/** One forest for each of `splits`, from the decisions of the examples that it accepts. */
export async function fitForests(
  { features, parameters }: Learner,
  decisions: Decision[],
  splits: ((example: Example) => boolean)[],
): Promise<Forest[]> {
  const { python } = await pythonEnv("train", PACKAGES);
  const folder = await mkdtemp(join(tmpdir(), "sourcemark-train-"));
  try {
    const alternatives = decisions.flatMap((decision) => decision.alternatives);
    const values = new Float32Array(alternatives.length * features.length);
    for (const [row, each] of alternatives.entries()) values.set(each.values, row * features.length);
    await writeFile(join(folder, "values"), values);
    await writeFile(
      join(folder, "right"),
      Uint8Array.from(alternatives, ({ isRight }) => Number(isRight)),
    );
    await writeFile(
      join(folder, "sizes"),
      Int32Array.from(decisions, (decision) => decision.alternatives.length),
    );
    return await pLimit(availableParallelism()).map(splits, async (accepts, job): Promise<Forest> => {
      const weights = decisions.map(({ example, weight }) => (accepts(example) ? weight : 0));
      const described = {
        features: features.map(({ name }) => name),
        trends: features.map(({ trend }) => trend),
      };
      await writeFile(join(folder, `${job}.json`), JSON.stringify({ ...described, parameters, weights }));
      await promisify(execFile)(python, [join(import.meta.dirname, "fit.py"), folder, String(job)]);
      const read = async (ending: string) =>
        JSON.parse(await readFile(join(folder, `${job}.${ending}`), "utf8"));
      return checked(await read("forest"), await read("sample"));
    });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

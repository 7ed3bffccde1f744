import type { Toolkit } from "../../shared/core/ports/toolkit.ts";
import { graphOf } from "../../shared/extraction/page/page-graph.ts";
import { ballotFor } from "../../shared/extraction/ranking/ballot.ts";
import { sameValue } from "../../shared/extraction/scoring/score-value.ts";
import type { Weights } from "../../shared/extraction/trained/weights.ts";
import { type Answer, builtinAnswer, verifiedAnswer } from "../../train/answers.ts";
import { type Example, generateExamples } from "../../train/examples.ts";
import { labelledFields } from "../../train/ranker-decisions.ts";
import { type Trained, train } from "../../train/train.ts";
import { type Measurement, readFolder } from "./accuracy.ts";
import { type Figures, figuresOf } from "./answer-figures.ts";
import { shareOf } from "./calibration.ts";

type Shown = [figure: keyof Figures, name: string][];

const OF_CONFIDENCE: Shown = [
  ["highThatAreRight", "values at 0.9 that are right"],
  ["rightThatAreHigh", "right values that reach 0.9"],
  ["auroc", "AUROC"],
];
const OF_BUILTIN: Shown = [
  ["f1", "F1"],
  ...OF_CONFIDENCE,
  ["passAndAreRight", "documents that pass and are right"],
  ["passAndAreWrong", "documents that pass and are wrong"],
];
const OF_MODELS: Shown = [
  ["rightThatAreGrounded", "right values that are not ungrounded"],
  ...OF_CONFIDENCE,
  ["faultlessThatPass", "wholly right answers that pass"],
];

/** A set in which no value reaches the threshold has no share that is right, and does not count in the mean. */
function meanOf(values: number[]): number {
  const known = values.filter((value) => !Number.isNaN(value));
  return known.reduce((sum, value) => sum + value, 0) / known.length;
}

async function measureBuiltin(
  sets: Example[][],
  { title, weightsFor, toolkit }: { title: string; weightsFor(example: Example): Weights; toolkit: Toolkit },
): Promise<Measurement[]> {
  const bySet = new Map<string, Figures>();
  for (const examples of sets) {
    const answers: Answer[] = [];
    for (const example of examples)
      answers.push(await builtinAnswer(example, toolkit.embedder, { weights: weightsFor(example) }));
    bySet.set(examples[0]?.set ?? "", figuresOf(answers));
  }
  return OF_BUILTIN.flatMap(([figure, name]) => [
    ...[...bySet].map(([set, figures]) => ({ name: `${title}, ${set}: ${name}`, value: figures[figure] })),
    { name: `${title}, mean: ${name}`, value: meanOf([...bySet.values()].map((figures) => figures[figure])) },
  ]);
}

function measureModels(examples: Example[], { withoutGroupOf }: Trained): Measurement[] {
  const answers = examples.flatMap((example) =>
    Object.values(example.answers ?? {}).map((content) =>
      verifiedAnswer(example, content, { weights: withoutGroupOf(example) }),
    ),
  );
  const figures = figuresOf(answers);
  return answers.length > 0
    ? OF_MODELS.map(([figure, name]) => ({ name: `Recorded answers: ${name}`, value: figures[figure] }))
    : [];
}

function measureRecall(examples: Example[]): Measurement {
  const found = examples.flatMap(({ document, schema, expected }) =>
    labelledFields(schema.root, expected).flatMap(({ field, labels }) =>
      labels.map((label) =>
        ballotFor(graphOf(document), field).entries.some(({ sighting }) => sameValue(label, sighting.value)),
      ),
    ),
  );
  const value = shareOf(found, Boolean);
  return { name: `${examples[0]?.set}: single values that are among the candidates`, value };
}

/** Trains afresh, and scores each document with weights that have seen neither its group nor, next, its whole set. */
export async function measureUnseen(dirs: string[], toolkit: Toolkit): Promise<Measurement[]> {
  const sets: Example[][] = [];
  for (const dir of dirs) sets.push(await readFolder({ dir, toolkit }));
  const trained = await train([...sets.flat(), ...(await generateExamples(toolkit))], toolkit.embedder);
  return [
    ...sets.map(measureRecall),
    ...(await measureBuiltin(sets, { title: "Group left out", weightsFor: trained.withoutGroupOf, toolkit })),
    ...(await measureBuiltin(sets, { title: "Set left out", weightsFor: trained.withoutSetOf, toolkit })),
    ...measureModels(sets.flat(), trained),
  ];
}

import type { Embedder } from "../shared/core/ports/embedder.ts";
import { CONFIDENCE_FEATURES } from "../shared/extraction/evidence/confidence-features.ts";
import { RANKER_FEATURES } from "../shared/extraction/ranking/features.ts";
import type { Forest } from "../shared/extraction/trained/trees.ts";
import type { Weights } from "../shared/extraction/trained/weights.ts";
import { atModelErrorRate, ofBuiltin, ofPlantedAnswers, ofRecordedAnswers } from "./confidence-decisions.ts";
import { balanced, type Decision } from "./decisions.ts";
import { type Example, GENERATED } from "./examples.ts";
import { fitForests, type Learner } from "./fit.ts";
import { Random } from "./generated/random.ts";
import { rankerDecisions } from "./ranker-decisions.ts";

const FOLDS = 4;
/** Planted answers fill in what the few recorded ones do not show, and must not outweigh them. */
const [RECORDED_WEIGHT, PLANTED_WEIGHT] = [1.5, 0.25];

const RANKER: Learner = {
  features: RANKER_FEATURES,
  parameters: {
    num_iterations: 320,
    learning_rate: 0.1,
    num_leaves: 28,
    feature_fraction: 0.25,
    min_sum_hessian_in_leaf: 1,
    lambda_l2: 8,
  },
};

const CONFIDENCE: Learner = {
  features: CONFIDENCE_FEATURES,
  parameters: {
    num_iterations: 200,
    learning_rate: 0.07,
    num_leaves: 12,
    feature_fraction: 0.6,
    min_sum_hessian_in_leaf: 4,
    lambda_l2: 15,
  },
};

/** Weights from all the examples, and for each example weights that have not seen its like. */
export interface Trained {
  weights: Weights;
  /** Trained without its fold, and so without any document of its layout or issuer. */
  withoutGroupOf(example: Example): Weights;
  /** Trained without its whole set, which is what a new kind of document meets. */
  withoutSetOf(example: Example): Weights;
}

/** Each set's groups are dealt out whole, the largest first, to the fold that has least of that set. */
export function foldsOf(examples: Example[]): Map<Example, number> {
  const folds = new Map<Example, number>();
  for (const set of new Set(examples.map((example) => example.set))) {
    const own = examples.filter((example) => example.set === set);
    const groups = [...new Set(own.map(({ group }) => group))].map((name) =>
      own.filter(({ group }) => group === name),
    );
    const sizes = Array.from({ length: FOLDS }, () => 0);
    for (const group of groups.sort((a, b) => b.length - a.length)) {
      const fold = sizes.indexOf(Math.min(...sizes));
      sizes[fold] = (sizes[fold] ?? 0) + group.length;
      for (const example of group) folds.set(example, fold);
    }
  }
  return folds;
}

/** A small set counts for more than its size, and all that is generated for about as much as all that is real. */
const share = (generated: number) => (set: string, size: number) =>
  set === GENERATED ? generated * size : Math.sqrt(size * 1600);

/**
 * Fits the ranker, and then the confidence to how the ranker does on documents that it was not trained on: those
 * of other groups, and those of other sets.
 */
export async function train(
  examples: Example[],
  embedder: Embedder,
  report: (step: string) => void = () => {},
): Promise<Trained> {
  const folds = foldsOf(examples);
  const sets = [...new Set(examples.map(({ set }) => set))].filter((set) => set !== GENERATED);
  const splits = [
    () => true,
    ...Array.from({ length: FOLDS }, (_, fold) => (example: Example) => folds.get(example) !== fold),
    ...sets.map((set) => (example: Example) => example.set !== set),
  ];
  const [withoutGroup, withoutSet] = [
    (example: Example) => 1 + (folds.get(example) ?? 0),
    (example: Example) => 1 + FOLDS + sets.indexOf(example.set),
  ];

  report("Describing candidates");
  const choices = balanced(examples.flatMap(rankerDecisions), share(0.3));
  report(`Fitting ${splits.length} rankers to ${choices.length} choices`);
  const rankers = await fitForests(RANKER, choices, splits);

  report("Answering with each document left out");
  const [own, recorded, planted]: [Decision[], Decision[], Decision[]] = [[], [], []];
  for (const [index, example] of examples.entries()) {
    const ranker = rankers[withoutGroup(example)] as Forest;
    own.push(...(await ofBuiltin(example, ranker, embedder)));
    if (example.set !== GENERATED)
      own.push(...(await ofBuiltin(example, rankers[withoutSet(example)] as Forest, embedder)));
    recorded.push(...(await ofRecordedAnswers(example, ranker)));
    if (example.set !== GENERATED || index % 3 === 0)
      planted.push(...(await ofPlantedAnswers(example, ranker, new Random(index))));
  }
  const outcomes = [
    ...balanced(own, (set, size) => (set === GENERATED ? 0.12 * size : Math.sqrt(size * 900))),
    ...recorded.map((decision) => ({ ...decision, weight: RECORDED_WEIGHT })),
    ...balanced(atModelErrorRate(planted), share(0.3)).map((decision) => ({
      ...decision,
      weight: PLANTED_WEIGHT * decision.weight,
    })),
  ];
  report(`Fitting the confidence to ${outcomes.length} values`);
  const confidences = await fitForests(CONFIDENCE, outcomes, splits);

  const weightsAt = (split: number) => ({
    ranker: rankers[split] as Forest,
    confidence: confidences[split] as Forest,
  });
  return {
    weights: weightsAt(0),
    withoutGroupOf: (example) => weightsAt(withoutGroup(example)),
    withoutSetOf: (example) => weightsAt(withoutSet(example)),
  };
}

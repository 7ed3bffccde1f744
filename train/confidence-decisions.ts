import type { Embedder } from "../shared/core/ports/embedder.ts";
import { CONFIDENCE_FEATURES } from "../shared/extraction/evidence/confidence-features.ts";
import { valuesOf } from "../shared/extraction/trained/feature.ts";
import type { Forest } from "../shared/extraction/trained/trees.ts";
import { type Answer, builtinAnswer, type Training, verifiedAnswer } from "./answers.ts";
import { type Decision, evenlySpaced } from "./decisions.ts";
import type { Example } from "./examples.ts";
import type { Random } from "./generated/random.ts";
import { withPlantedMistakes } from "./plant-mistakes.ts";

/** Of the printed values in the recorded answers of large models, about this share is wrong. */
const MODEL_ERROR_RATE = 0.04;

/** The values of an answer that have a label, each with the features that verification saw. */
async function decisionsIn(
  ranker: Forest,
  answerWith: (training: Training) => Answer | Promise<Answer>,
): Promise<Decision[]> {
  const seen = new Map<string, Float32Array>();
  const { example, score } = await answerWith({
    weights: { ranker, confidence: { features: [], trees: [] } },
    observe: (signals) => seen.set(signals.claim.pointer, valuesOf(CONFIDENCE_FEATURES, signals)),
  });
  const decisions = [...score.verdicts].flatMap(([pointer, isRight]) => {
    const values = seen.get(pointer);
    return values ? { example, weight: 1, alternatives: [{ values, isRight }] } : [];
  });
  return evenlySpaced(decisions);
}

const isRight = ({ alternatives }: Decision) => alternatives[0]?.isRight === true;

/** `ranker` must not have been trained on the example, or its chances would flatter. */
export function ofBuiltin(example: Example, ranker: Forest, embedder: Embedder): Promise<Decision[]> {
  return decisionsIn(ranker, (training) => builtinAnswer(example, embedder, training));
}

export async function ofRecordedAnswers(example: Example, ranker: Forest): Promise<Decision[]> {
  const decisions: Decision[] = [];
  for (const content of Object.values(example.answers ?? {}))
    decisions.push(...(await decisionsIn(ranker, (training) => verifiedAnswer(example, content, training))));
  return decisions;
}

/** The labels stand in for a model's right values, and planted mistakes for its wrong ones. */
export async function ofPlantedAnswers(
  example: Example,
  ranker: Forest,
  random: Random,
): Promise<Decision[]> {
  const planted = withPlantedMistakes(example, ranker, random);
  const right = await decisionsIn(ranker, (training) => verifiedAnswer(example, example.expected, training));
  const wrong = await decisionsIn(ranker, (training) => verifiedAnswer(example, planted, training));
  return [...right.filter(isRight), ...wrong.filter((decision) => !isRight(decision))];
}

/** Planted mistakes are far more frequent than real ones, so they are weighed down to a model's error rate. */
export function atModelErrorRate(decisions: Decision[]): Decision[] {
  const right = decisions.filter(isRight).length;
  const weight = (MODEL_ERROR_RATE * right) / (decisions.length - right || 1);
  return decisions.map((decision) => (isRight(decision) ? decision : { ...decision, weight }));
}

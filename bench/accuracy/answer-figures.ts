import { f1Of, sumCounts } from "../../shared/extraction/scoring/score.ts";
import type { Answer } from "../../train/answers.ts";
import { evenlySpaced } from "../../train/decisions.ts";
import { auroc, type Outcome, shareOf } from "./calibration.ts";

/** The `minConfidence` that the figures are about. */
const THRESHOLD = 0.9;

const isHigh = ({ confidence }: Outcome) => confidence >= THRESHOLD;
const isRight = (outcome: Outcome) => outcome.isRight;
const isFaultless = ({ score }: Answer) => f1Of(sumCounts(score.fields.values())) === 1;

function outcomesOf({ score, extraction }: Answer) {
  return evenlySpaced([...score.verdicts]).map(([pointer, isRight]) => ({
    isRight,
    confidence: extraction.fieldConfidences[pointer] ?? 0,
    isGrounded: extraction.fieldEvidence[pointer]?.status !== "ungrounded",
  }));
}

/** Whether a policy with that threshold passes it, judged on the fields that have a label. */
function passes({ score, extraction: { fieldConfidences, warnings } }: Answer): boolean {
  const isLabelled = (path: string) =>
    score.outcomes.some(({ pointer }) => `${pointer}/`.startsWith(`${path}/`));
  return (
    warnings.every(({ path }) => path !== undefined && !isLabelled(path)) &&
    [...score.verdicts.keys()].every((pointer) => (fieldConfidences[pointer] ?? 0) >= THRESHOLD)
  );
}

/** What some answers say of accuracy and of confidence. A share of nothing is NaN. */
export function figuresOf(answers: Answer[]) {
  const outcomes = answers.flatMap(outcomesOf);
  return {
    f1: answers.reduce((sum, { score }) => sum + f1Of(sumCounts(score.fields.values())), 0) / answers.length,
    highThatAreRight: shareOf(outcomes.filter(isHigh), isRight),
    rightThatAreHigh: shareOf(outcomes.filter(isRight), isHigh),
    rightThatAreGrounded: shareOf(outcomes.filter(isRight), ({ isGrounded }) => isGrounded),
    auroc: auroc(outcomes),
    passAndAreRight: shareOf(answers, (answer) => passes(answer) && isFaultless(answer)),
    passAndAreWrong: shareOf(answers, (answer) => passes(answer) && !isFaultless(answer)),
    faultlessThatPass: shareOf(answers.filter(isFaultless), passes),
  };
}

export type Figures = ReturnType<typeof figuresOf>;

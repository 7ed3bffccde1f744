/** A value's confidence, and whether the value was right. */
export interface Outcome {
  confidence: number;
  isRight: boolean;
}

/** The chance that a right value has a higher confidence than a wrong one. NaN without one of each. */
export function auroc(outcomes: Outcome[]): number {
  const right = outcomes.filter(({ isRight }) => isRight);
  const wrong = outcomes.filter(({ isRight }) => !isRight);
  let wins = 0;
  for (const a of right) for (const b of wrong) wins += (Math.sign(a.confidence - b.confidence) + 1) / 2;
  return wins / (right.length * wrong.length);
}

/** The gap between confidence and accuracy, averaged over ten bins of equal width by their size. */
export function calibrationError(outcomes: Outcome[]): number {
  const gaps = new Map<number, number>();
  for (const { confidence, isRight } of outcomes) {
    const bin = Math.min(9, Math.floor(confidence * 10));
    gaps.set(bin, (gaps.get(bin) ?? 0) + confidence - Number(isRight));
  }
  return [...gaps.values()].reduce((sum, gap) => sum + Math.abs(gap), 0) / outcomes.length;
}

export function shareOf<T>(items: T[], test: (item: T) => boolean): number {
  return items.filter(test).length / items.length;
}

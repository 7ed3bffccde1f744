/** The middle value, or the higher of the two in the middle, so always one of `values`. 0 when there are none. */
export function median(values: readonly number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1] ?? 0;
}

/** The median as statistics reports it: halfway between the two in the middle, and nothing when there are none. */
export function interpolatedMedian(values: readonly number[]): number | undefined {
  const sorted = Float64Array.from(values).sort();
  const [low, high] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
  return low === undefined || high === undefined ? undefined : (low + high) / 2;
}

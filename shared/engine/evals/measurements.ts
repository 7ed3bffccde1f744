import type { Table } from "../../core/ports/table.ts";
import { detailsOf, type MetricsDetails, rounded } from "../../extraction/scoring/metrics.ts";
import type { Tally } from "../../extraction/scoring/tally.ts";
import { type Measurement, readMeasurements } from "../../store/golden.ts";

/** A function's corrected outputs and labelled replays: the newest of each document and version. */
export async function measurementsOf(table: Table, functionID: string): Promise<Measurement[]> {
  const [corrected, replayed] = await Promise.all([
    readMeasurements(table, functionID, { isRegression: false }),
    readMeasurements(table, functionID, { isRegression: true }),
  ]);
  const oldestFirst = [...corrected.reverse(), ...replayed.reverse()];
  const distinct = new Map(oldestFirst.map((each) => [`${each.versionNum} ${each.documentID}`, each]));
  return [...distinct.values()].reverse();
}

export const ofVersion = (all: Measurement[], versionNum: number) =>
  all.filter((each) => each.versionNum === versionNum);

/** Both lists, without the documents that only one of them has. */
export function onSameDocuments(a: Measurement[], b: Measurement[]): [Measurement[], Measurement[]] {
  const within = (some: Measurement[], others: Measurement[]) => {
    const documentIDs = new Set(others.map(({ documentID }) => documentID));
    return some.filter(({ documentID }) => documentIDs.has(documentID));
  };
  return [within(a, b), within(b, a)];
}

export function metricsOver(
  measurements: Measurement[],
): MetricsDetails & { precisionRecallAuc: number | undefined } {
  return {
    ...detailsOf(measurements.flatMap(({ tally }) => tally.fields)),
    precisionRecallAuc: averagePrecision(measurements.flatMap(({ tally }) => tally.values)),
  };
}

/** The area under the precision-recall curve of telling right values from wrong ones by their confidence. */
function averagePrecision(values: Tally["values"]): number | undefined {
  const surestFirst = values.toSorted(([a], [b]) => b - a);
  let [right, seen, counted, area] = [0, 0, 0, 0];
  for (const [index, [confidence, rightHere, wrongHere]] of surestFirst.entries()) {
    right += rightHere;
    seen += rightHere + wrongHere;
    if (surestFirst[index + 1]?.[0] === confidence) continue;
    area += ((right - counted) * right) / seen;
    counted = right;
  }
  return seen === 0 ? undefined : rounded(area / Math.max(right, 1));
}

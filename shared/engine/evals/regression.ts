import pLimit from "p-limit";
import { type ErrorDetail, refuseIfAny, SourcemarkError } from "../../core/errors.ts";
import type { Field } from "../../core/field.ts";
import type { Services } from "../../core/ports/services.ts";
import { replayWrite } from "../../store/eval-runs.ts";
import { type EventRecord, findEvents } from "../../store/events.ts";
import type { FunctionVersion } from "../../store/functions.ts";
import type { Arrival } from "../events/arrivals.ts";
import { readFile } from "../events/arrivals.ts";
import { schemaOf } from "../functions/output-schema.ts";
import { acceptCall } from "../workflow/calls/accept-call.ts";
import type { IncomingFile } from "../workflow/calls/store-inputs.ts";
import { arrivalsOf } from "../workflow/visits/visit-behind.ts";
import { measurementsOf, ofVersion } from "./measurements.ts";
import { recentOutputs } from "./outputs.ts";

export interface Versions {
  baseline: FunctionVersion;
  comparison: FunctionVersion;
}

interface RegressionRequest extends Versions {
  sampleSize: number;
  onlyCorrectedData: boolean;
}

export interface RegressionStart {
  calls: { callID: string; originalReferenceID: string; originalEventID: string }[];
  /** Why an event was not replayed, by its ID. */
  errors: Record<string, string>;
}

const CALLS_AT_ONCE = 32;

/** Replays the inputs of the baseline's events on the comparison version, each as a call of that function alone. */
export async function startRegression(
  services: Services,
  request: RegressionRequest,
): Promise<RegressionStart> {
  const { baseline, comparison } = request;
  const [before, after] = await Promise.all([schemaOf(baseline, null), schemaOf(comparison, null)]);
  if (before && after) refuseIfAny(reshaped(before.root, after.root), "schema_incompatible");
  const errors: Record<string, string> = {};
  const replay = async (event: EventRecord) => {
    const arrivals = await arrivalsOf(services.table, event);
    const { callID } = await acceptCall(services, {
      target: { function: comparison },
      inputs: await Promise.all(arrivals.map((arrival) => inputOf(services, arrival))),
      isBatch: arrivals.length > 1,
      callReferenceID: event.referenceID,
      regressionOf: event.regressionOf ?? event.eventID,
    });
    const record = { callID, baselineEventID: event.eventID, baselineVersionNum: baseline.versionNum };
    await services.table.write([replayWrite(comparison, record)]);
    return [{ callID, originalReferenceID: event.referenceID, originalEventID: event.eventID }];
  };
  const calls = await pLimit(CALLS_AT_ONCE).map(await sampleOf(services, request), (event) =>
    replay(event).catch((error) => {
      if (!(error instanceof SourcemarkError)) throw error;
      errors[event.eventID] = error.message;
      return [];
    }),
  );
  return { calls: calls.flat(), errors };
}

/** The most recently corrected events, and after them the newest of the others. */
async function sampleOf({ table }: Services, request: RegressionRequest): Promise<EventRecord[]> {
  const { baseline, sampleSize: limit, onlyCorrectedData } = request;
  const labelled = ofVersion(await measurementsOf(table, baseline.id), baseline.versionNum).slice(0, limit);
  const events = await findEvents(
    table,
    labelled.map(({ eventID }) => eventID),
  );
  if (!onlyCorrectedData)
    events.push(...(await recentOutputs(table, baseline, { limit, isRegression: false })));
  return [...new Map(events.map((event) => [event.eventID, event])).values()].slice(0, limit);
}

async function inputOf(services: Services, arrival: Arrival): Promise<IncomingFile> {
  if (!("file" in arrival.payload))
    return { content: (await readFile(services, arrival)).bytes, declaredType: "json" };
  const { key, name, declaredType, itemReferenceID } = arrival.payload.file;
  return { content: { key }, name, declaredType, itemReferenceID };
}

const shapeOf = ({ type }: Field) =>
  type === "array" ? "a list" : type === "object" ? "an object" : "a single value";

/** Fields may come and go, but corrections cannot be held against a field of another shape. */
function reshaped(before: Field, after: Field | undefined): ErrorDetail[] {
  if (!after || before.recurs || [before.type, after.type].includes("unknown")) return [];
  if (shapeOf(before) !== shapeOf(after)) {
    const message = `This is ${shapeOf(before)} in the baseline and ${shapeOf(after)} in the comparison version. Compare versions of one shape.`;
    return [{ pointer: before.path, message }];
  }
  if (before.items) return reshaped(before.items, after.items);
  return before.properties.flatMap((field) =>
    reshaped(
      field,
      after.properties.find(({ name }) => name === field.name),
    ),
  );
}

import { extractionOf } from "../../core/event-content.ts";
import type { Citation } from "../../core/evidence.ts";
import { now } from "../../core/ids.ts";
import { isObject, type Json, type JsonObject, setOwn } from "../../core/json.ts";
import type { Services } from "../../core/ports/services.ts";
import type { Row, Write } from "../../core/ports/table.ts";
import { tallyOf } from "../../extraction/scoring/tally.ts";
import {
  type EventRecord,
  eventWrites,
  loadFields,
  type StoredFields,
  storeFields,
} from "../../store/events.ts";
import { type ExampleRecord, exampleIDOf, exampleWrites } from "../../store/golden.ts";
import type { Arrival } from "../events/arrivals.ts";
import { autoLearnWrites } from "../learning/auto-learn.ts";
import type { Visit } from "../workflow/visits/visit.ts";

interface NewExample extends Pick<ExampleRecord, "source" | "orderMatching" | "original"> {
  event: EventRecord;
  arrivals: Arrival[];
  corrected: Json;
  citations: Record<string, Citation>;
}

/** Stores an example's content, and gives the writes that put it in its function's golden set. */
async function prepareExample(
  services: Services,
  { event, arrivals, corrected, citations, ...rest }: NewExample,
  previous?: Row<ExampleRecord>,
): Promise<{ record: ExampleRecord; writes: Write[] }> {
  const { callID, eventID } = event;
  const inputs = arrivals.map(({ payload }) => payload);
  const cut = arrivals[0]?.event;
  const record: ExampleRecord = {
    ...rest,
    exampleID: exampleIDOf(eventID),
    callID,
    eventID,
    function: event.function,
    rowBatch: cut?.role === "internal" ? cut.origin.at(-1) : undefined,
    regressionOf: event.regressionOf,
    tally: tallyOf(extractionOf(await loadFields(services.files, rest.original)), corrected, rest),
    correctedAt: now(),
    correction: await storeFields(services.files, callID, { corrected, citations, inputs }),
  };
  const learning = record.regressionOf ? [] : await autoLearnWrites(services.table, record.function.id);
  return { record, writes: [...exampleWrites(record, previous), ...learning] };
}

/** The same for an event that exists already, which then shows its correction. */
export async function correctionWrites(
  services: Services,
  example: Omit<NewExample, "source" | "original">,
  previous: Row<ExampleRecord> | undefined,
): Promise<{ record: ExampleRecord; writes: Write[] }> {
  const { event } = example;
  const original = previous?.data.original ?? event.fields;
  const { record, writes } = await prepareExample(
    services,
    { ...example, source: "feedback", original },
    previous,
  );
  const labelled = { ...event, isLabelled: true, correction: record.correction };
  return { record, writes: [...writes, ...eventWrites(labelled, "present")] };
}

interface Approval {
  visit: Visit;
  /** The event that the approval gives. */
  event: EventRecord;
  /** Its fields when it was held, and as approved. */
  original: StoredFields;
  approved: JsonObject;
}

/** An approval says that every value is right, the corrected and the untouched alike. */
export async function approvedExampleWrites(
  services: Services,
  { visit, event, original, approved }: Approval,
): Promise<Write[]> {
  if (!event.isLabelled) return [];
  const before = extractionOf(await loadFields(services.files, original)).transformedContent;
  const { transformedContent, fieldEvidence } = extractionOf(approved);
  const citations = Object.entries(fieldEvidence).flatMap(([pointer, { status, confidence, ...citation }]) =>
    status === "corrected" && Object.keys(citation).length > 0 ? [[pointer, citation] as const] : [],
  );
  const { writes } = await prepareExample(services, {
    source: "review",
    event,
    arrivals: visit.arrivals,
    original,
    corrected: withRemovalsAsNull(before, transformedContent),
    citations: Object.fromEntries(citations),
  });
  return writes;
}

/** A value that the reviewer took out is labelled as absent, where a missing key would be unlabelled. */
function withRemovalsAsNull(before: Json | undefined, after: Json): Json {
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length)
    return after.map((row, index) => withRemovalsAsNull(before[index], row));
  if (!isObject(before) || !isObject(after)) return after;
  const labels = { ...after };
  for (const [key, was] of Object.entries(before))
    setOwn(labels, key, Object.hasOwn(after, key) ? withRemovalsAsNull(was, after[key] ?? null) : null);
  return labels;
}

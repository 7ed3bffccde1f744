import { extractionOf } from "../core/event-content.ts";
import type { Citation, Extraction } from "../core/evidence.ts";
import type { Json } from "../core/json.ts";
import type { Services } from "../core/ports/services.ts";
import type { Key, Row, Table, Write } from "../core/ports/table.ts";
import type { Tally } from "../extraction/scoring/tally.ts";
import { loadFields, partitionOfEvent, type StoredFields } from "./events.ts";
import { feedKey, readFeeds } from "./feed.ts";
import type { Payload } from "./outputs.ts";
import type { Head } from "./versioned.ts";

type Stores = Pick<Services, "table" | "files">;

/** What a person said that an event should have been. A function's examples are its golden set. */
interface Correction {
  /** As in a labelled folder: a missing key is unlabelled, and null says that the document has no such value. */
  corrected: Json;
  /** Where a reviewer found a value, by its JSON Pointer in `corrected`. */
  citations: Record<string, Citation>;
  /** What the function read: a stored file or upstream content. Only a join has more than one. */
  inputs: [Payload, ...Payload[]];
}

interface ExampleHead {
  exampleID: string;
  callID: string;
  eventID: string;
  /** The version that made the event. */
  function: Head;
  source: "feedback" | "review";
  /** Whether list items must come in the corrected order. */
  orderMatching?: boolean;
  /** Set when the event holds only this batch of its file's rows. */
  rowBatch?: number;
  correctedAt: string;
}

export interface GoldenExample extends ExampleHead, Correction {
  /** What the function first said. A classification's content is `{ choice }`. */
  extracted: Extraction;
}

/** Kept in its call's partition and folder, so that it goes when the call does. */
export interface ExampleRecord extends ExampleHead {
  /** The event's fields before any review. */
  original: StoredFields;
  /** Set when the event replays another: that one's ID. Such an example only measures, and is not in the golden set. */
  regressionOf?: string;
  correction: StoredFields;
  tally: Tally;
}

/** What a function's feed knows of an example, which is all that the metrics read. */
export interface Measurement {
  eventID: string;
  /** The same for an event and its replays. */
  documentID: string;
  versionNum: number;
  isRegression: boolean;
  tally: Tally;
}

const MOST_MEASUREMENTS = 5000;

const feedOf = (functionID: string, isRegression = false) =>
  `${isRegression ? "replayed" : "golden"}:${functionID}`;

/** An event has at most one example, so newer feedback replaces older. */
export const exampleIDOf = (eventID: string) => `gx_${eventID.slice(3)}`;

function exampleKey(exampleID: string): Key {
  return { pk: partitionOfEvent(exampleID), sk: `golden#${exampleID.slice(0, 100)}` };
}

function placeInSet({ function: { id }, correctedAt, exampleID, regressionOf }: ExampleRecord): Key {
  return feedKey(feedOf(id, regressionOf !== undefined), `${correctedAt}#${exampleID}`);
}

/** Fails if the example has changed since `previous` was read. */
export function exampleWrites(record: ExampleRecord, previous?: Row<ExampleRecord>): Write[] {
  const { eventID, regressionOf, tally } = record;
  const measurement: Measurement = {
    eventID,
    documentID: regressionOf ?? eventID,
    versionNum: record.function.versionNum,
    isRegression: regressionOf !== undefined,
    tally,
  };
  const rev = previous?.rev ?? 0;
  const hasMoved = previous && previous.data.correctedAt !== record.correctedAt;
  return [
    {
      put: { ...exampleKey(record.exampleID), data: record, rev: rev + 1 },
      if: previous ? { rev } : "absent",
    },
    { put: { ...placeInSet(record), data: measurement } },
    ...(hasMoved ? [{ delete: placeInSet(previous.data) }] : []),
  ];
}

export function exampleRow(table: Table, exampleID: string): Promise<Row<ExampleRecord> | undefined> {
  return table.get<ExampleRecord>(exampleKey(exampleID));
}

export async function findExampleRecords(table: Table, exampleIDs: string[]): Promise<ExampleRecord[]> {
  const rows = await table.getMany<ExampleRecord>([...new Set(exampleIDs)].map(exampleKey));
  return rows.flatMap((row) => (row ? [row.data] : []));
}

export interface ExampleFilter {
  limit: number;
  accept?(record: ExampleRecord): boolean;
}

/** The rows of a function's examples without their contents, the most recently corrected first. */
export function exampleRecords(
  table: Table,
  functionID: string,
  { limit, accept = () => true }: ExampleFilter,
): Promise<ExampleRecord[]> {
  return readFeeds(table, {
    feeds: [feedOf(functionID)],
    page: { limit, descending: true },
    async load(entries: Measurement[]) {
      const exampleIDs = entries.map(({ eventID }) => exampleIDOf(eventID));
      return (await findExampleRecords(table, exampleIDs)).filter(accept);
    },
  });
}

/** The most recently corrected first. */
export function readMeasurements(
  table: Table,
  functionID: string,
  { isRegression }: { isRegression: boolean },
): Promise<Measurement[]> {
  return readFeeds(table, {
    feeds: [feedOf(functionID, isRegression)],
    page: { limit: MOST_MEASUREMENTS, descending: true },
    load: async (entries: Measurement[]) => entries,
  });
}

export async function loadCorrection(files: Stores["files"], stored: StoredFields): Promise<Correction> {
  return (await loadFields(files, stored)) as unknown as Correction;
}

export async function loadExample({ files }: Stores, record: ExampleRecord): Promise<GoldenExample> {
  const { original, correction, regressionOf, tally, ...head } = record;
  const [fields, labels] = await Promise.all([
    loadFields(files, original),
    loadCorrection(files, correction),
  ]);
  return { ...head, ...labels, extracted: extractionOf(fields) };
}

/** Undefined when its call has been deleted. */
export async function goldenExample(stores: Stores, exampleID: string): Promise<GoldenExample | undefined> {
  const row = await exampleRow(stores.table, exampleID);
  return row && loadExample(stores, row.data);
}

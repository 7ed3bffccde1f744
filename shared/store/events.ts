import { subtle } from "node:crypto";
import { SourcemarkError } from "../core/errors.ts";
import { hashOf } from "../core/ids.ts";
import type { JsonObject } from "../core/json.ts";
import { decodeJson, encodeJson } from "../core/large-json.ts";
import type { Files } from "../core/ports/files.ts";
import type { Condition, Key, Table, Write } from "../core/ports/table.ts";
import type { NodeVisit } from "../core/task-protocol.ts";
import { type CallRecord, callFolder, callIDIn, callPartition, type InboundEmail } from "./calls.ts";
import { keepPlaceWrite } from "./cursors.ts";
import { listWrites } from "./lists/changes.ts";
import { type ListEntry, type ListFilter, matches, ownerTags, tagged } from "./lists/entry.ts";
import { readList } from "./lists/read-list.ts";
import type { Payload } from "./outputs.ts";
import { idAt, type PageRequest } from "./paging.ts";
import { allData } from "./rows.ts";
import type { Head } from "./versioned.ts";

/** Small bodies stay in the row. DynamoDB charges by the kilobyte, and past this S3 is cheaper. */
const INLINE_BYTES = 4096;

export type StoredFields = { inline: JsonObject } | { key: string };

/** An `output` went no further, an `intermediate` event went on to another node, and no list shows an `internal` one. */
export type EventRole = "output" | "intermediate" | "error" | "internal";

export interface EventRecord {
  eventID: string;
  eventType: string;
  referenceID: string;
  function: Head;
  workflow?: Head;
  callID: string;
  role: EventRole;
  node: string;
  functionCallID: string;
  attempt: number;
  createdAt: string;
  durationSeconds: number;
  /** Which file of the call it stems from, then which piece of each split on the way. */
  origin: number[];
  itemReferenceID?: string;
  inboundEmail?: InboundEmail;
  choice?: string;
  /** As in its call. */
  regressionOf?: string;
  /** Whether it has an example, from an approval or from feedback. */
  isLabelled?: boolean;
  /** The latest feedback on it. */
  correction?: StoredFields;
  /** What it hands to the next nodes. Absent on errors, skips and a split's summary. */
  payload?: Payload;
  fields: StoredFields;
}

/** The same for every attempt, so a repeated task writes nothing twice. It also names the event's call. */
export function eventIDOf({ callID, node, eventID }: NodeVisit): string {
  return `ev_${callID.slice(3)}${hashOf(node, eventID).slice(0, 16)}`;
}

export function partitionOfEvent(eventID: string): string {
  return callPartition(callIDIn(eventID));
}

export function eventKey(eventID: string): Key {
  return { pk: partitionOfEvent(eventID), sk: `event#${eventID}` };
}

export function positionOf(event: EventRecord): string {
  return `${event.createdAt}#${event.eventID}`;
}

export function eventEntry(event: EventRecord): ListEntry {
  const { referenceID } = event;
  return {
    tags: [
      ...tagged("role", event.role),
      ...tagged("type", event.eventType),
      ...tagged("version", event.function.versionNum),
      ...tagged("labelled", !!event.isLabelled),
      ...tagged("regression", !!event.regressionOf),
      ...tagged("reference", referenceID),
      ...ownerTags("function", event.function),
      ...ownerTags("workflow", event.workflow),
    ],
    text: referenceID,
  };
}

function listEventWrites(event: EventRecord): Write[] {
  return event.role === "internal" ? [] : listWrites("events", positionOf(event), eventEntry(event));
}

export function eventWrites(event: EventRecord, condition: Condition = "absent"): Write[] {
  return [{ put: { ...eventKey(event.eventID), data: event }, if: condition }, ...listEventWrites(event)];
}

export function removeEventWrites(event: EventRecord): Write[] {
  const position = positionOf(event);
  const unlisting = [...listWrites("events", position, null), keepPlaceWrite(event.eventID, position)];
  return [{ delete: eventKey(event.eventID) }, ...(event.role === "internal" ? [] : unlisting)];
}

export function readEvents(table: Table, filter: ListFilter, page: PageRequest): Promise<EventRecord[]> {
  const load = async (positions: string[]) =>
    (await findEvents(table, positions.map(idAt))).filter((event) => matches(eventEntry(event), filter));
  return readList(table, { list: "events", filter, page, load });
}

export async function findEvents(table: Table, eventIDs: string[]): Promise<EventRecord[]> {
  const keys = [...new Set(eventIDs)].filter((id) => id.length < 100).map(eventKey);
  return (await table.getMany<EventRecord>(keys)).flatMap((row) => (row ? [row.data] : []));
}

export async function requireEvent(table: Table, eventID: string): Promise<EventRecord> {
  const [event] = await findEvents(table, [eventID]);
  if (!event) throw new SourcemarkError("not_found", `There is no event "${eventID}". Check the ID.`);
  return event;
}

/** In the order of the files and their pieces, then of the workflow's nodes: the same on every run. */
export async function eventsOfCall(table: Table, call: CallRecord): Promise<EventRecord[]> {
  const events = await allData<EventRecord>(table, { pk: callPartition(call.callID), prefix: "event#" });
  const rank = new Map(call.plan.nodes.map((node, index) => [node.name, index]));
  const byNode = (a: EventRecord, b: EventRecord) => (rank.get(a.node) ?? 0) - (rank.get(b.node) ?? 0);
  return events.sort((a, b) => compareOrigins(a.origin, b.origin) || byNode(a, b));
}

function compareOrigins(a: number[], b: number[]): number {
  const differing = a.findIndex((position, depth) => position !== b[depth]);
  return differing < 0 ? a.length - b.length : (a[differing] ?? 0) - (b[differing] ?? -1);
}

export async function storeFields(files: Files, callID: string, fields: object): Promise<StoredFields> {
  const json = await encodeJson(fields);
  if (json.length <= INLINE_BYTES) return { inline: fields as JsonObject };
  // Named by content, so a duplicate task with another answer cannot overwrite the one that was recorded.
  const key = `${callFolder(callID)}${Buffer.from(await subtle.digest("SHA-256", json)).toString("hex", 0, 16)}.json`;
  await files.put(key, json);
  return { key };
}

export async function loadFields(files: Files, stored: StoredFields): Promise<JsonObject> {
  if ("inline" in stored) return stored.inline;
  const bytes = await files.get(stored.key);
  if (!bytes)
    throw new SourcemarkError(
      "file_missing",
      `The stored file ${stored.key} is gone. Restore it from a backup.`,
    );
  return decodeJson(bytes);
}

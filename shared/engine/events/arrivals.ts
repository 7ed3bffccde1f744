import type { SourceFile } from "../../core/document.ts";
import { messageOf, SourcemarkError } from "../../core/errors.ts";
import { contentOf } from "../../core/event-content.ts";
import type { EvidenceReport } from "../../core/evidence.ts";
import type { Json, JsonObject } from "../../core/json.ts";
import type { Services } from "../../core/ports/services.ts";
import type { StoredFile } from "../../store/calls.ts";
import type { EventRecord } from "../../store/events.ts";
import { loadFields, requireEvent } from "../../store/events.ts";
import type { Payload } from "../../store/outputs.ts";

type Stores = Pick<Services, "table" | "files">;

export async function loadFile({ files }: Pick<Services, "files">, file: StoredFile): Promise<SourceFile> {
  const bytes = await files.get(file.key);
  if (!bytes)
    throw new SourcemarkError(
      "file_missing",
      `The stored file ${file.key} is gone. Send the document again.`,
    );
  const { name, label, firstPage } = file;
  return { bytes, name, label, firstPage, declaredType: file.declaredType };
}

/** An arrival as a document. JSON from an earlier node is read as a JSON file. */
export async function readFile(stores: Stores, arrival: Arrival): Promise<SourceFile> {
  if ("file" in arrival.payload) return loadFile(stores, arrival.payload.file);
  const json = JSON.stringify(await readContent(stores, arrival), null, 1);
  return { bytes: new TextEncoder().encode(json), declaredType: "json" };
}

/** An arrival as JSON: an earlier node's content, or a JSON file. */
export async function readContent(stores: Stores, arrival: Arrival): Promise<Json> {
  const { payload } = arrival;
  if ("contentOf" in payload)
    return contentOf(await fieldsBehind(stores, arrival, payload.contentOf)) ?? null;
  const { type, declaredType, name = "The input" } = payload.file;
  if (type !== "json" && declaredType !== "json") {
    const message = `${name} is ${type}, and this function takes JSON. Send JSON, or put an extract function before it.`;
    throw new SourcemarkError("json_expected", message);
  }
  const { parseJsonFile } = await import("./json-file.ts");
  const { bytes } = await loadFile(stores, payload.file);
  try {
    return await parseJsonFile(bytes);
  } catch (cause) {
    throw new SourcemarkError("invalid_json", `${name} is not valid JSON: ${messageOf(cause)}`, { cause });
  }
}

const REPORT_FIELDS: (keyof EvidenceReport)[] = [
  "fieldEvidence",
  "fieldConfidences",
  "fieldBoundingBoxes",
  "avgConfidence",
  "pageMetadata",
  "invalidProperties",
  "warnings",
];

/** The evidence that came with an arrival's content, if any did. */
export async function readEvidence(stores: Stores, arrival: Arrival): Promise<EvidenceReport | undefined> {
  if ("file" in arrival.payload) return undefined;
  const fields = await fieldsBehind(stores, arrival, arrival.payload.contentOf);
  if (!fields.fieldEvidence) return undefined;
  return Object.fromEntries(REPORT_FIELDS.map((name) => [name, fields[name]])) as unknown as EvidenceReport;
}

const loaded = new WeakMap<Arrival, JsonObject>();

async function fieldsBehind(
  { table, files }: Stores,
  arrival: Arrival,
  eventID: string,
): Promise<JsonObject> {
  const known = loaded.get(arrival);
  if (known) return known;
  const event = arrival.event?.eventID === eventID ? arrival.event : await requireEvent(table, eventID);
  const fields = await loadFields(files, event.fields);
  loaded.set(arrival, fields);
  return fields;
}

export interface Arrival {
  /** The event that reached the node. Absent for a file of the call itself. */
  event?: EventRecord;
  payload: Payload;
}

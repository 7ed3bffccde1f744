import pLimit from "p-limit";
import { withoutMetadata } from "../../core/event-content.ts";
import { type JsonObject, valueAt } from "../../core/json.ts";
import type { Services } from "../../core/ports/services.ts";
import type { Cargo } from "../../store/deliveries.ts";
import { type EventRecord, loadFields, requireEvent } from "../../store/events.ts";
import { loadCorrection } from "../../store/golden.ts";
import { readContent } from "./arrivals.ts";
import { signLink, signLinksIn } from "./file-link.ts";
import type { WireEvent } from "./wire.ts";

type Stores = Pick<Services, "table" | "files">;

const FILES_AT_ONCE = 32;

/** An event as the API, webhooks and sends all show it. */
export async function presentEvent(stores: Stores, event: EventRecord): Promise<WireEvent> {
  const { eventID, eventType, callID, referenceID, itemReferenceID, functionCallID, workflow, inboundEmail } =
    event;
  const { cargo, ...fields } = await signLinksIn(stores.files, await loadFields(stores.files, event.fields));
  return {
    eventID,
    eventType,
    callID,
    referenceID,
    itemReferenceID,
    functionCallID,
    functionCallTryNumber: event.attempt,
    functionID: event.function.id,
    functionName: event.function.name,
    functionVersionNum: event.function.versionNum,
    workflowID: workflow?.id,
    workflowName: workflow?.name,
    workflowVersionNum: workflow?.versionNum,
    workflowNodeName: workflow && event.node,
    createdAt: event.createdAt,
    inboundEmail,
    metadata: { durationFunctionToEventSeconds: event.durationSeconds },
    // An event and its transformation are one record here.
    transformationID: "transformedContent" in fields ? eventID : undefined,
    ...fields,
    correctedContent: await correctedContentOf(stores, event, fields),
    isRegression: event.regressionOf ? true : undefined,
    deliveredContent: cargo ? await presentCargo(stores, cargo as Cargo) : undefined,
  };
}

/** The latest feedback, or else what a reviewer approved. A classification's is the name of its class. */
async function correctedContentOf(
  { files }: Stores,
  event: EventRecord,
  fields: JsonObject,
): Promise<unknown> {
  if (event.correction) {
    const { corrected } = await loadCorrection(files, event.correction);
    return event.choice === undefined ? corrected : valueAt(corrected, "/choice");
  }
  if (valueAt(fields, "/review/status") !== "approved") return undefined;
  return event.choice ?? (fields.transformedContent && withoutMetadata(fields.transformedContent));
}

export function presentEvents(services: Stores, events: EventRecord[]): Promise<WireEvent[]> {
  const present = (event: EventRecord) => presentEvent(services, event);
  if (events.length <= FILES_AT_ONCE) return Promise.all(events.map(present));
  const limit = pLimit(FILES_AT_ONCE);
  return Promise.all(events.map((event) => limit(present, event)));
}

/** What a delivery sends: an event, or a call's own file, as its JSON or else as a link. */
export async function presentCargo(stores: Stores, cargo: Cargo): Promise<unknown> {
  if ("eventID" in cargo) return presentEvent(stores, await requireEvent(stores.table, cargo.eventID));
  if ("fields" in cargo) return loadFields(stores.files, cargo.fields);
  const content =
    cargo.file.type === "json"
      ? await readContent(stores, { payload: cargo }).catch(() => undefined)
      : undefined;
  return content === undefined ? { s3URL: await signLink(stores.files, cargo.file) } : content;
}

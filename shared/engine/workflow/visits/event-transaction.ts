import type { Services } from "../../../core/ports/services.ts";
import type { Write } from "../../../core/ports/table.ts";
import { type EventRecord, eventWrites } from "../../../store/events.ts";
import { announcementWrites } from "../../delivery/subscribers.ts";
import { hasTrait, synonymsOf } from "../../functions/type-traits.ts";
import { noticeWrites } from "../../jobs/publish-notice.ts";

/** An event's rows, with the outbox jobs that tell others of it, for one transaction. */
export async function eventTransaction(services: Services, event: EventRecord): Promise<Write[]> {
  const { eventID, eventType, callID, referenceID, workflow } = event;
  if (event.role === "internal" || event.regressionOf) return eventWrites(event);
  const announcement = {
    eventID,
    subscriptionTypes: synonymsOf(eventType),
    callID,
    sourceID: event.function.id,
    cargo: { eventID },
  };
  const writes = [...eventWrites(event), ...(await announcementWrites(services.table, announcement))];
  if (eventType === "error" || hasTrait(eventType, "delivers")) {
    const isError = eventType === "error";
    const detail = {
      eventID,
      callID,
      referenceID,
      functionName: event.function.name,
      workflowName: workflow?.name ?? null,
      ...(isError ? {} : { deliveryStatus: event.payload ? "success" : "skip" }),
      url: `/v3/${isError ? "errors" : "outputs"}/${eventID}`,
    };
    writes.push(
      ...noticeWrites(services, { detailType: isError ? "Function Failed" : "Send Completed", detail }),
    );
  }
  return writes;
}

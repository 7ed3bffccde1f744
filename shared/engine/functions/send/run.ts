import { hashOf, now } from "../../../core/ids.ts";
import type { Services } from "../../../core/ports/services.ts";
import { MAX_ATTEMPTS } from "../../../core/task-protocol.ts";
import { type Cargo, type DeliveryRecord, deliveryKey } from "../../../store/deliveries.ts";
import { loadFields } from "../../../store/events.ts";
import { attemptDelivery } from "../../delivery/attempt-delivery.ts";
import { destinationOf, type SendConfig } from "../../delivery/send-config.ts";
import type { Arrival } from "../../events/arrivals.ts";
import type { Runner } from "../runner.ts";

export const run: Runner<SendConfig> = async ({
  services,
  call,
  config,
  functionID,
  eventID,
  attempt,
  arrivals: [arrival],
}) => {
  const deliveryID = `dl_${hashOf(eventID).slice(0, 32)}`;
  const cargo = await cargoOf(services, arrival);
  const stored = await services.table.get<DeliveryRecord>(deliveryKey(deliveryID));
  const wanted: DeliveryRecord = {
    deliveryID,
    eventID: "eventID" in cargo ? cargo.eventID : eventID,
    callID: call.callID,
    sender: { functionID },
    destination: destinationOf(config),
    cargo,
    status: "pending",
    createdAt: now(),
    attempts: [],
    ...stored?.data,
    attemptsLeft: MAX_ATTEMPTS - attempt + 1,
  };
  const { delivery, error } = await attemptDelivery(services, wanted, stored);
  if (error) throw error;
  return {
    eventType: "send",
    fields: {
      deliveryStatus: "success",
      destinationType: config.destinationType,
      deliveryID,
      ...delivery.output,
      cargo,
    },
    passes: arrival.payload,
  };
};

/** The event that reached the send. Behind another send, it is whatever that one delivered. */
async function cargoOf({ files }: Services, { event, payload }: Arrival): Promise<Cargo> {
  if (event?.eventType === "send") return (await loadFields(files, event.fields)).cargo as Cargo;
  if (event) return { eventID: event.eventID };
  return "file" in payload ? payload : { eventID: payload.contentOf };
}

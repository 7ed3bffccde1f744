import {
  EventBridgeClient,
  type EventBridgeClientConfig,
  PutEventsCommand,
} from "@aws-sdk/client-eventbridge";
import type { Bus } from "../../core/ports/bus.ts";
import { clientConfig, faultOf, unavailable } from "./client.ts";
import { EVENT_SOURCE } from "./names.ts";

export function createEventBridgeBus(busName: string, config: EventBridgeClientConfig = {}): Bus {
  const client = new EventBridgeClient({ ...clientConfig(), ...config });
  return {
    async publish({ detailType, detail }) {
      const entry = {
        EventBusName: busName,
        Source: EVENT_SOURCE,
        DetailType: detailType,
        Detail: JSON.stringify(detail),
      };
      const answer = await client
        .send(new PutEventsCommand({ Entries: [entry] }))
        .catch(faultOf("EventBridge"));
      // A refused entry comes back in an answer with status 200.
      if (answer.FailedEntryCount) throw unavailable("EventBridge");
    },
  };
}

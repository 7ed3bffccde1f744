import { appendFile } from "node:fs/promises";
import { EVENT_SOURCE } from "../shared/adapters/aws/names.ts";
import type { Bus } from "../shared/core/ports/bus.ts";

/** The local stand-in for EventBridge: one line for each event, in EventBridge's envelope. */
export function busInFile(path: string): Bus {
  return {
    publish({ detailType, detail }) {
      const event = {
        source: EVENT_SOURCE,
        "detail-type": detailType,
        time: new Date().toISOString(),
        detail,
      };
      return appendFile(path, `${JSON.stringify(event)}\n`, { flush: true });
    },
  };
}

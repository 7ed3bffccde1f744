import type { Services } from "../shared/core/ports/services.ts";
import type { LogFlusher } from "./sqlite/log-flusher.ts";

type Exits = Pick<Services, "outgoing" | "buckets" | "bus">;

/**
 * A node's result is committed without a flush. These ports, like the server's answers, first wait for the disk,
 * so a power cut can only take back results that nobody has seen, and their nodes then run again.
 */
export function flushingFirst(log: LogFlusher, { outgoing, buckets, bus }: Exits): Exits {
  return {
    outgoing: { ...outgoing, request: (request) => log.flush().then(() => outgoing.request(request)) },
    buckets: { ...buckets, put: (object) => log.flush().then(() => buckets.put(object)) },
    bus: bus && { publish: (notice) => log.flush().then(() => bus.publish(notice)) },
  };
}

import type { JsonObject } from "../json.ts";

/** Tells other systems that something happened. It carries references, never content. */
export interface Notice {
  detailType: "Send Completed" | "Function Failed" | "Call Finished";
  detail: JsonObject;
}

export interface Bus {
  /** At least once. Throws unless the notice was taken. */
  publish(notice: Notice): Promise<void>;
}

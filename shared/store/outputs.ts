import type { StoredFile } from "./calls.ts";

/** What travels along an edge. `arrivals.ts` reads it as a file or as JSON. */
export type Payload =
  | { file: StoredFile }
  /** The content of the event with this ID. */
  | { contentOf: string };

export interface Output {
  eventType: string;
  /** The event's own fields, beside those that all events have. An `s3URL` holds a `fileLink`. */
  fields: object;
  /** What goes on to the next nodes. By default, this event's `transformedContent` or `enrichedContent`. */
  passes?: Payload;
  /** Picks the edges with this `destinationName`. */
  choice?: string;
}

/** What a state machine and its tasks say to each other: IDs and small numbers, never content. */

/** No event comes before the main node, so this ID is used. The call's file `n` is `pieceEventID(this, n)`. */
export const INPUT_EVENT_ID = "input";

/** A split's pieces, and a call's files, are numbered from 0. */
export function pieceEventID(collectionEventID: string, position: number): string {
  return `${collectionEventID}-${position}`;
}

/** One run of a node: `eventID` is the event that reached it. A join has none, and gets `INPUT_EVENT_ID`. */
export interface NodeVisit {
  callID: string;
  node: string;
  eventID: string;
}

export type TaskRequest =
  /** A join runs on whatever has arrived. A send that is given an error event records `skip`. */
  | ({ op: "run" } & NodeVisit)
  /** The run crashed or timed out for good: record an error event, unless it left an event after all. */
  | ({ op: "fail"; error: string } & NodeVisit)
  /** Keep `token` until the held event `eventID` is decided. The orchestrator is resumed with a TaskResult. */
  | ({ op: "await-review"; token: string } & NodeVisit)
  /** Nobody decided on the held event `eventID` in time. */
  | ({ op: "expire-review" } & NodeVisit)
  | RelayRequest
  | { op: "finish"; callID: string };

/** Carries a visit's last result to other branches of the machine. `relay` in the compiler handles both. */
export type RelayRequest =
  ({ op: "publish"; result: TaskResult } & NodeVisit) | ({ op: "follow"; token: string } & NodeVisit);

/** No field is optional: Step Functions fails an execution, uncatchably, when a state reads a missing path. */
export interface TaskResult {
  callID: string;
  /**
   * - `done`: `eventID` travels on.
   * - `failed`: `eventID` is an error event, which only the sends directly behind the node get.
   * - `retry`: wait `seconds`, then ask again. `eventID` is the one that was sent.
   * - `held`: `eventID` waits for a reviewer, for at most `seconds`.
   * - `idle`: nothing travels on, as after a skip, a join that nothing reached, or a cancelled call.
   */
  outcome: "done" | "failed" | "retry" | "held" | "idle";
  eventID: string;
  /** The position of the event's choice in `outletsOf(graph, node)`, or -1. */
  outlet: number;
  /** A whole number, and at least 1 for `held`. */
  seconds: number;
  /** Empty unless the node is a split. Piece `n` is the event `pieceEventID(eventID, n)`. */
  pieces: { n: number; outlet: number }[];
}

/** A task asks to be retried fewer times than this, which bounds an execution's history. */
export const MAX_ATTEMPTS = 6;
export const MAX_PIECES = 2000;
export const MAX_BATCH_FILES = 100;

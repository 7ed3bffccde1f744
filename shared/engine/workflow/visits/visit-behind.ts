import { SourcemarkError } from "../../../core/errors.ts";
import type { Table } from "../../../core/ports/table.ts";
import { INPUT_EVENT_ID, type NodeVisit, pieceEventID } from "../../../core/task-protocol.ts";
import type { EventRecord } from "../../../store/events.ts";
import { type RunRecord, runKey } from "../../../store/runs.ts";
import type { Arrival } from "../../events/arrivals.ts";
import { loadVisit } from "./visit.ts";

/** The visit to a node that made an event. */
export async function visitBehind(table: Table, event: EventRecord): Promise<NodeVisit> {
  const { callID, node, functionCallID, origin } = event;
  const run = await table.get<RunRecord>(runKey(callID, functionCallID, "result"));
  return { callID, node, eventID: run?.data.source?.eventID ?? pieceEventID(INPUT_EVENT_ID, origin[0] ?? 0) };
}

/** What reached the node that made an event. */
export async function arrivalsOf(table: Table, event: EventRecord): Promise<Arrival[]> {
  const visit = await loadVisit(table, await visitBehind(table, event));
  if (!visit) throw new SourcemarkError("not_found", "That event's call has been deleted.");
  return visit.arrivals;
}

import { edgesTaken } from "../../../core/graph.ts";
import { now } from "../../../core/ids.ts";
import type { Table } from "../../../core/ports/table.ts";
import { INPUT_EVENT_ID, type NodeVisit, pieceEventID } from "../../../core/task-protocol.ts";
import { type CallRecord, callKey, nodeOf, type PlanNode } from "../../../store/calls.ts";
import { type EventRecord, eventIDOf, eventKey, eventsOfCall } from "../../../store/events.ts";
import { type RunRecord, runKey } from "../../../store/runs.ts";
import type { Arrival } from "../../events/arrivals.ts";
import { traitsOf } from "../../functions/type-traits.ts";

/** All that is stored about one node's run on one event. */
export interface Visit {
  call: CallRecord;
  node: PlanNode;
  /** The ID that the run's event has, or will have. */
  eventID: string;
  run: RunRecord;
  arrivals: Arrival[];
  /** The error event that reached a send. */
  failure?: EventRecord;
  origin: number[];
  /** Set by an approval that makes an example of the event. */
  isLabelled?: boolean;
}

/** Undefined when the call is gone. */
export async function loadVisit(table: Table, request: NodeVisit): Promise<Visit | undefined> {
  const { callID } = request;
  const eventID = eventIDOf(request);
  const functionCallID = `fc_${eventID.slice(3)}`;
  const isFromInput = request.eventID.startsWith(INPUT_EVENT_ID);
  const [callRow, result, progress, sourceRow] = await table.getMany([
    callKey(callID),
    runKey(callID, functionCallID, "result"),
    runKey(callID, functionCallID, "progress"),
    ...(isFromInput ? [] : [eventKey(request.eventID)]),
  ]);
  if (!callRow) return undefined;
  const call = callRow.data as CallRecord;
  const node = nodeOf(call, request.node);
  const source = sourceRow?.data as EventRecord | undefined;
  const { arrivals, origin } = traitsOf(node.type).waitsForAllPaths
    ? { arrivals: await joinArrivals(table, call, node), origin: [] }
    : arrivalOf(call, request, source);
  const run = ((result ?? progress)?.data as RunRecord | undefined) ?? {
    functionCallID,
    node: node.name,
    source: describeSource(call, node, source ?? arrivals[0]?.event),
    files: filesOf(arrivals),
    startedAt: now(),
    attempt: 1,
  };
  return {
    call,
    node,
    eventID,
    run,
    arrivals,
    origin,
    failure: source?.role === "error" ? source : undefined,
  };
}

function arrivalOf(
  call: CallRecord,
  request: NodeVisit,
  event: EventRecord | undefined,
): Pick<Visit, "arrivals" | "origin"> {
  if (event)
    return { arrivals: event.payload ? [{ event, payload: event.payload }] : [], origin: event.origin };
  const position = call.files.findIndex(
    (_file, index) => pieceEventID(INPUT_EVENT_ID, index) === request.eventID,
  );
  const file = call.files[position];
  if (!file) throw new RangeError("A task named an event that its call does not have.");
  return { arrivals: [{ payload: { file } }], origin: [position] };
}

async function joinArrivals(table: Table, call: CallRecord, join: PlanNode): Promise<Arrival[]> {
  if (join.name === call.plan.mainNodeName) return call.files.map((file) => ({ payload: { file } }));
  const events = await eventsOfCall(table, call);
  // A split that failed may have recorded some of its pieces first.
  const failedRuns = new Set(
    events.filter((event) => event.role === "error").map((event) => event.functionCallID),
  );
  return events.flatMap((event) =>
    event.payload && !failedRuns.has(event.functionCallID) && edgeInto(call, join, event)
      ? [{ event, payload: event.payload }]
      : [],
  );
}

function edgeInto({ plan }: CallRecord, node: PlanNode, event: EventRecord) {
  return edgesTaken(plan, event.node, event.choice).find((edge) => edge.destinationNodeName === node.name);
}

function describeSource(
  call: CallRecord,
  node: PlanNode,
  event: EventRecord | undefined,
): RunRecord["source"] {
  if (!event) return undefined;
  const { eventID, functionCallID } = event;
  return { eventID, functionCallID, destinationName: edgeInto(call, node, event)?.destinationName };
}

/** A join over thousands of pieces lists the first of them, to stay within a row's size. */
function filesOf(arrivals: Arrival[]): RunRecord["files"] {
  return arrivals.slice(0, 100).flatMap(({ payload }) => {
    if (!("file" in payload)) return [];
    const { key, type, name, itemReferenceID } = payload.file;
    return [{ key, type, name, itemReferenceID }];
  });
}

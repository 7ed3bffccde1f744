import pLimit from "p-limit";
import { outletsOf } from "../../../core/graph.ts";
import { now } from "../../../core/ids.ts";
import type { Services } from "../../../core/ports/services.ts";
import { keyOf, type Write } from "../../../core/ports/table.ts";
import { pieceEventID, type TaskResult } from "../../../core/task-protocol.ts";
import { whileOpen } from "../../../store/calls.ts";
import { type EventRecord, findEvents } from "../../../store/events.ts";
import type { Output } from "../../../store/outputs.ts";
import { tryWrite } from "../../../store/rows.ts";
import { type RunRecord, runKey } from "../../../store/runs.ts";
import type { RunResult } from "../../functions/runner.ts";
import { buildEvent } from "./build-event.ts";
import { eventTransaction } from "./event-transaction.ts";
import type { Visit } from "./visit.ts";

/** With their list entries and jobs, this many pieces fit in a transaction. */
const PIECES_PER_TRANSACTION = 12;

export function taskResult(
  callID: string,
  fields: Pick<TaskResult, "outcome" | "eventID"> & Partial<TaskResult>,
): TaskResult {
  return { callID, outlet: -1, seconds: 0, pieces: [], ...fields };
}

export interface PreparedResult {
  result: TaskResult;
  /** What has to be written along with it. */
  writes: Write[];
}

/** Records a run's events and its outcome. */
export async function recordResult(services: Services, visit: Visit, output: RunResult): Promise<TaskResult> {
  return commitRun(services, visit, await prepareResult(services, visit, output));
}

export async function prepareResult(
  services: Services,
  visit: Visit,
  output: RunResult,
): Promise<PreparedResult & { event: EventRecord }> {
  const { call, node, eventID } = visit;
  const outlets = outletsOf(call.plan, node.name);
  const outletOf = ({ choice }: EventRecord) => (choice === undefined ? -1 : outlets.indexOf(choice));
  const pieces = await recordPieces(services, visit, output.pieces ?? []);
  const event = await buildEvent(services.files, visit, output);
  const result = taskResult(call.callID, {
    outcome: event.role === "error" ? "failed" : event.payload || output.pieces ? "done" : "idle",
    eventID,
    outlet: outletOf(event),
    pieces: pieces.map((piece, n) => ({ n, outlet: outletOf(piece) })),
  });
  return { result, event, writes: await eventTransaction(services, event) };
}

export function runWrite({ call, run }: Visit, result: TaskResult): Write {
  const data: RunRecord = { ...run, result, finishedAt: result.outcome === "held" ? undefined : now() };
  return { put: { ...runKey(call.callID, run.functionCallID, "result"), data } };
}

/** Writes a run's outcome, once. A duplicate gets the outcome that was recorded first. */
export async function commitRun(
  services: Services,
  visit: Visit,
  { result, writes }: PreparedResult,
): Promise<TaskResult> {
  const { callID } = visit.call;
  const outcome: Write = { ...runWrite(visit, result), if: "absent" };
  if (await tryWrite(services.table, [whileOpen(callID), outcome, ...writes])) return result;
  const recorded = await services.table.get<RunRecord>(keyOf(outcome));
  return recorded?.data.result ?? taskResult(callID, { outcome: "idle", eventID: visit.eventID });
}

/** Pieces are too many for one transaction. Those that an earlier attempt recorded are kept as they are. */
async function recordPieces(services: Services, visit: Visit, pieces: Output[]): Promise<EventRecord[]> {
  const recordGroup = async (first: number): Promise<EventRecord[]> => {
    const group = pieces.slice(first, first + PIECES_PER_TRANSACTION).map((piece, offset) => {
      const place = {
        ...visit,
        eventID: pieceEventID(visit.eventID, first + offset),
        origin: [...visit.origin, first + offset],
      };
      return buildEvent(services.files, place, piece);
    });
    const events = await Promise.all(group);
    const writes = await Promise.all(events.map((event) => eventTransaction(services, event)));
    if (await tryWrite(services.table, writes.flat())) return events;
    const recorded = await findEvents(
      services.table,
      events.map((event) => event.eventID),
    );
    return events.map((event, offset) => recorded[offset] ?? event);
  };
  const limit = pLimit(4);
  const firsts = pieces.flatMap((_piece, index) => (index % PIECES_PER_TRANSACTION === 0 ? [index] : []));
  return (await Promise.all(firsts.map((first) => limit(recordGroup, first)))).flat();
}

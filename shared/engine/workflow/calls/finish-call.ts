import type { SourcemarkError } from "../../../core/errors.ts";
import { now } from "../../../core/ids.ts";
import type { Job } from "../../../core/job.ts";
import type { Services } from "../../../core/ports/services.ts";
import type { Write } from "../../../core/ports/table.ts";
import { type CallRecord, closeCallWrites, findCalls, nodeOf } from "../../../store/calls.ts";
import { type EventRecord, eventIDOf, eventsOfCall } from "../../../store/events.ts";
import { jobKey, jobWrite } from "../../../store/outbox.ts";
import { tryWrite } from "../../../store/rows.ts";
import { runsOfCall } from "../../../store/runs.ts";
import { noticeWrites } from "../../jobs/publish-notice.ts";
import { buildEvent, errorOutput } from "../visits/build-event.ts";
import { eventTransaction } from "../visits/event-transaction.ts";

const FIRST_WATCH_MS = 30_000;

/** Known from the call alone, so that a call that ends promptly can take its watch out of the outbox. */
export function firstWatchOf(call: CallRecord): Pick<Job, "id" | "dueAt"> {
  return { id: `watch_${call.callID}`, dueAt: Date.parse(call.createdAt) + FIRST_WATCH_MS };
}

/** Ends a call, once. `interruption` says why its workflow did not run to the end, and becomes an error event. */
export async function finishCall(
  services: Services,
  callID: string,
  interruption?: SourcemarkError,
): Promise<void> {
  const [call] = await findCalls(services.table, [callID]);
  if (call?.state !== "open") return;
  const { ended, writes } = await endingOf(services, call, interruption);
  if (
    await tryWrite(services.table, [
      ...closeCallWrites(ended),
      { delete: jobKey(firstWatchOf(call)) },
      ...writes,
    ])
  ) {
    services.log.info("call finished", { callID, status: ended.state });
  }
}

/** The call as it ends, and the event and notice that go with that. */
export async function endingOf(
  services: Services,
  call: CallRecord,
  interruption?: SourcemarkError,
): Promise<{ ended: CallRecord; writes: Write[] }> {
  const { callID } = call;
  const events = await eventsOfCall(services.table, call);
  const lastWord = interruption && (await interruptionEvent(services, call, interruption));
  const errorCount = events.filter((event) => event.role === "error").length + (lastWord ? 1 : 0);
  // A skip is the one output that hands nothing on.
  const outputCount = events.filter((event) => event.role === "output" && event.payload).length;
  const state = errorCount > 0 && outputCount === 0 ? "failed" : "completed";
  const detail = {
    callID,
    status: state,
    referenceID: call.callReferenceID ?? callID,
    workflowName: call.workflow?.name ?? null,
    outputCount,
    errorCount,
    url: `/v3/calls/${callID}`,
  };
  const writes = [
    ...(lastWord ? await eventTransaction(services, lastWord) : []),
    ...(lastWord ? [jobWrite("cancel-reviews", { callID })] : []),
    ...(call.regressionOf ? [] : noticeWrites(services, { detailType: "Call Finished", detail })),
  ];
  return { ended: { ...call, state, finishedAt: now() }, writes };
}

/** The error is put down to a node that was still at work, or else to the main node. */
async function interruptionEvent(
  { table, files }: Services,
  call: CallRecord,
  error: SourcemarkError,
): Promise<EventRecord> {
  const unfinished = (await runsOfCall(table, call.callID)).find((run) => !run.finishedAt);
  const node = nodeOf(call, unfinished?.node);
  const eventID = eventIDOf({ callID: call.callID, node: node.name, eventID: "interruption" });
  const run = unfinished ?? {
    functionCallID: `fc_${eventID.slice(3)}`,
    node: node.name,
    files: [],
    startedAt: call.createdAt,
    attempt: 1,
  };
  return buildEvent(files, { call, node, eventID, run, origin: [] }, errorOutput(error));
}

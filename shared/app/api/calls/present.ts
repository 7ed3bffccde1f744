import type { z } from "zod";
import type { Services } from "../../../core/ports/services.ts";
import type { Table } from "../../../core/ports/table.ts";
import { signLink } from "../../../engine/events/file-link.ts";
import { presentEvents } from "../../../engine/events/present.ts";
import { type CallRecord, nodeOf, type PlanNode } from "../../../store/calls.ts";
import { eventsOfCall } from "../../../store/events.ts";
import { reviewIDOf } from "../../../store/reviews.ts";
import { hasRuns, type RunRecord, runsOfCall } from "../../../store/runs.ts";
import type { WireCall, wireFile, wireRun, wireTrace } from "./wire.ts";

export async function statusOf(table: Table, { state, callID }: CallRecord): Promise<WireCall["status"]> {
  if (state !== "open") return state;
  return (await hasRuns(table, callID)) ? "running" : "pending";
}

export async function presentCall(services: Services, call: CallRecord): Promise<WireCall> {
  const { callID, callReferenceID, workflow, createdAt, finishedAt, metadata, retryOf } = call;
  const [status, events, inputs] = await Promise.all([
    statusOf(services.table, call),
    eventsOfCall(services.table, call),
    presentFiles(services, call.files),
  ]);
  const { type, function: called } = shownNode(call);
  return {
    callID,
    callType: workflow ? "workflow" : "adhoc_function",
    callReferenceID,
    status,
    ...(workflow
      ? { workflowID: workflow.id, workflowName: workflow.name, workflowVersionNum: workflow.versionNum }
      : {
          functionID: called.id,
          functionName: called.name,
          functionVersionNum: called.versionNum,
          functionType: type,
        }),
    createdAt,
    finishedAt,
    metadata,
    retryOf,
    input: call.isBatch ? { batchFiles: { inputs } } : { singleFile: inputs[0] },
    outputs: await presentEvents(
      services,
      events.filter((event) => event.role === "output"),
    ),
    errors: await presentEvents(
      services,
      events.filter((event) => event.role === "error"),
    ),
    url: `/v3/calls/${callID}`,
    traceUrl: `/v3/calls/${callID}/trace`,
  };
}

export async function presentTrace(services: Services, call: CallRecord): Promise<z.input<typeof wireTrace>> {
  const [runs, events] = await Promise.all([
    runsOfCall(services.table, call.callID),
    eventsOfCall(services.table, call),
  ]);
  // Cutting a file into rows is shown as part of the extract function, and by itself only while it runs or if it fails.
  const cuts = new Map(
    runs
      .filter((run) => nodeOf(call, run.node).cutsRowsFor && run.result?.outcome === "done")
      .map((run) => [run.functionCallID, run]),
  );
  const shown = runs
    .filter((run) => !cuts.has(run.functionCallID))
    .map((run) => ({ ...run, source: (cuts.get(run.source?.functionCallID ?? "") ?? run).source }));
  const inOrder = events
    .filter((event) => event.role !== "internal")
    .sort((a, b) => a.createdAt.localeCompare(b.createdAt));
  return {
    functionCalls: await Promise.all(shown.map((run) => presentRun(services, call, run))),
    events: await presentEvents(services, inOrder),
  };
}

async function presentRun(
  services: Services,
  call: CallRecord,
  run: RunRecord,
): Promise<z.input<typeof wireRun>> {
  const { name, type, function: called } = shownNode(call, run.node);
  const inputs = await presentFiles(services, run.files);
  const only = inputs.length === 1 ? inputs[0] : undefined;
  const unfinished = call.state === "open" ? "running" : "failed";
  return {
    functionCallID: run.functionCallID,
    functionID: called.id,
    functionName: called.name,
    functionVersionNum: called.versionNum,
    type,
    referenceID: call.callReferenceID ?? call.callID,
    status: run.finishedAt ? (run.result?.outcome === "failed" ? "failed" : "completed") : unfinished,
    startedAt: run.startedAt,
    finishedAt: run.finishedAt ?? call.finishedAt,
    workflowCallID: call.callID,
    workflowNodeName: call.workflow && name,
    reviewID: run.result?.outcome === "held" ? reviewIDOf(run.result.eventID) : undefined,
    sourceEventID: run.source?.eventID,
    sourceFunctionCallID: run.source?.functionCallID,
    incomingDestinationName: run.source?.destinationName,
    inputs,
    inputType: only?.inputType,
    s3URL: only?.s3URL,
  };
}

function presentFiles({ files }: Services, stored: RunRecord["files"]): Promise<z.input<typeof wireFile>[]> {
  return Promise.all(
    stored.map(async (file) => ({
      inputType: file.type,
      s3URL: await signLink(files, file),
      fileName: file.name,
      itemReferenceID: file.itemReferenceID,
    })),
  );
}

/** The hidden split in front of a node that works row by row is shown as that node. */
function shownNode(call: CallRecord, name?: string): PlanNode {
  return nodeOf(call, nodeOf(call, name).cutsRowsFor ?? name);
}

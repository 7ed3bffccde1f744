import { z } from "zod";
import { SourcemarkError } from "../../../core/errors.ts";
import type { Table } from "../../../core/ports/table.ts";
import { versionNum } from "../../../core/wire.ts";
import type { CallTarget } from "../../../engine/workflow/calls/plan.ts";
import { waitForCall } from "../../../engine/workflow/calls/wait-for-call.ts";
import { type CallRecord, requireCall } from "../../../store/calls.ts";
import { functions } from "../../../store/functions.ts";
import type { Version, VersionedStore } from "../../../store/versioned.ts";
import { workflows } from "../../../store/workflows.ts";
import { listCalls } from "../calls/list.ts";
import { idempotencyKeyOf, prepareCall } from "../calls/submit.ts";
import { callBody, listCallsQuery, waitQuery } from "../calls/wire.ts";
import { route } from "../route.ts";
import { presentV2Call, v2Call } from "./present.ts";

const identifier = z.string().min(1).max(128).optional();
const oneCall = callBody.omit({ wait: true }).extend({
  workflowName: identifier,
  workflowID: identifier,
  workflowVersionNum: versionNum.optional(),
  functionName: identifier,
  functionID: identifier,
  functionVersionNum: versionNum.optional(),
  versionNum: versionNum.optional(),
});

async function find<V extends Version>(
  table: Table,
  store: VersionedStore<V>,
  { id = "", name, version }: { id?: string; name?: string; version?: number },
): Promise<V> {
  return store.requireByName(
    table,
    name ?? (await store.headsByID(table, [id])).get(id)?.name ?? id,
    version,
  );
}

async function targetOf(table: Table, call: z.output<typeof oneCall>, pointer: string): Promise<CallTarget> {
  const isWorkflow = !!(call.workflowName ?? call.workflowID);
  if (isWorkflow === !!(call.functionName ?? call.functionID)) {
    const message = "Give either workflowName or functionName.";
    throw new SourcemarkError("invalid_request", `${pointer}: ${message}`, {
      details: [{ pointer, message }],
    });
  }
  return isWorkflow
    ? {
        workflow: await find(table, workflows, {
          id: call.workflowID,
          name: call.workflowName,
          version: call.workflowVersionNum ?? call.versionNum,
        }),
      }
    : {
        function: await find(table, functions, {
          id: call.functionID,
          name: call.functionName,
          version: call.functionVersionNum ?? call.versionNum,
        }),
      };
}

export const v2CallRoutes = [
  route({
    method: "POST",
    path: "/v2/calls",
    summary: "Call workflows or single functions. Every call is checked before any is started",
    roles: ["caller"],
    query: waitQuery,
    body: z.object({ calls: z.array(oneCall).min(1).max(100) }),
    answer: z.object({ calls: z.array(v2Call) }),
    async handle({ services, query, body, raw }) {
      const key = idempotencyKeyOf(raw);
      const starts: (() => Promise<CallRecord>)[] = [];
      for (const [index, call] of body.calls.entries()) {
        const pointer = `/calls/${index}`;
        const target = await targetOf(services.table, call, pointer);
        starts.push(
          await prepareCall(services, {
            ...call,
            target,
            pointer: `${pointer}/input`,
            idempotencyKey: key && `${key}#${index}`,
          }),
        );
      }
      const accepted = await Promise.all(starts.map((start) => start()));
      const calls = query.wait
        ? await Promise.all(accepted.map(({ callID }) => waitForCall(services, callID)))
        : accepted;
      return { calls: await Promise.all(calls.map((call) => presentV2Call(services, call))) };
    },
  }),
  route({
    method: "GET",
    path: "/v2/calls",
    summary: "List calls",
    roles: ["caller", "reviewer"],
    query: listCallsQuery,
    answer: z.object({ calls: z.array(v2Call) }),
    async handle({ services, query }) {
      return {
        calls: await Promise.all(
          (await listCalls(services.table, query)).map((call) => presentV2Call(services, call)),
        ),
      };
    },
  }),
  route({
    method: "GET",
    path: "/v2/calls/{callID}",
    summary: "Get a call, with its function calls",
    roles: ["caller", "reviewer"],
    answer: z.object({ call: v2Call }),
    async handle({ services, params }) {
      return { call: await presentV2Call(services, await requireCall(services.table, params.callID)) };
    },
  }),
];

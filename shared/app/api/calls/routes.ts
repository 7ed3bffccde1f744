import { z } from "zod";
import { cancelCall } from "../../../engine/workflow/calls/cancel-call.ts";
import { deleteCall } from "../../../engine/workflow/calls/delete-call.ts";
import { retryCall } from "../../../engine/workflow/calls/retry-call.ts";
import { requireCall } from "../../../store/calls.ts";
import { workflows } from "../../../store/workflows.ts";
import { route } from "../route.ts";
import { listCalls } from "./list.ts";
import { presentCall, presentTrace } from "./present.ts";
import { answerWithCall, idempotencyKeyOf, onceFor, prepareCall } from "./submit.ts";
import {
  callAnswer,
  callBody,
  callForm,
  callQuery,
  listCallsQuery,
  waitQuery,
  wireCall,
  wireTrace,
} from "./wire.ts";

export const callRoutes = [
  route({
    method: "POST",
    path: "/v3/workflows/{workflowName}/call",
    summary: "Call a workflow",
    roles: ["caller"],
    query: callQuery,
    body: callBody,
    form: callForm,
    answer: callAnswer,
    otherStatuses: [202, 500],
    async handle({ services, params, query, body: { wait, ...body }, raw }) {
      const workflow = await workflows.requireByName(services.table, params.workflowName, query.versionNum);
      const start = await prepareCall(services, {
        ...body,
        target: { workflow },
        idempotencyKey: idempotencyKeyOf(raw),
      });
      return answerWithCall(services, await start(), { wait: query.wait ?? wait });
    },
  }),
  route({
    method: "GET",
    path: "/v3/calls",
    summary: "List calls",
    roles: ["caller", "reviewer"],
    query: listCallsQuery,
    answer: z.object({ calls: z.array(wireCall) }),
    async handle({ services, query }) {
      const calls = await listCalls(services.table, query);
      return { calls: await Promise.all(calls.map((call) => presentCall(services, call))) };
    },
  }),
  route({
    method: "GET",
    path: "/v3/calls/{callID}",
    summary: "Get a call, with its outputs and errors",
    roles: ["caller", "reviewer"],
    answer: callAnswer,
    async handle({ services, params }) {
      return { call: await presentCall(services, await requireCall(services.table, params.callID)) };
    },
  }),
  route({
    method: "DELETE",
    path: "/v3/calls/{callID}",
    summary: "Delete a call that has ended, with its files and all that was derived from them",
    handle: ({ services, actor, params }) => deleteCall(services, params.callID, actor.name),
  }),
  route({
    method: "GET",
    path: "/v3/calls/{callID}/trace",
    summary: "Get every function call and event of a call",
    roles: ["caller", "reviewer"],
    answer: z.object({ trace: wireTrace }),
    async handle({ services, params }) {
      return { trace: await presentTrace(services, await requireCall(services.table, params.callID)) };
    },
  }),
  route({
    method: "POST",
    path: "/v3/calls/{callID}/cancel",
    summary: "Cancel a call that has not ended",
    roles: ["caller"],
    answer: callAnswer,
    async handle({ services, actor, params }) {
      return { call: await presentCall(services, await cancelCall(services, params.callID, actor.name)) };
    },
  }),
  route({
    method: "POST",
    path: "/v3/calls/{callID}/retry",
    summary: "Run the files of a call that had errors again, as a new call",
    roles: ["caller"],
    query: waitQuery,
    answer: callAnswer,
    otherStatuses: [202, 500],
    async handle({ services, params: { callID }, query, raw }) {
      const once = onceFor(idempotencyKeyOf(raw), () => `retry:${callID}`);
      return answerWithCall(services, await retryCall(services, callID, once), query);
    },
  }),
];

import { z } from "zod";
import type { JsonObject } from "../../../core/json.ts";
import { retireMachinesWrite } from "../../../engine/workflow/retire-machines.ts";
import { saveWorkflow } from "../../../engine/workflow/save-workflow.ts";
import { pageOf } from "../../../store/paging.ts";
import { retryOnConflict } from "../../../store/rows.ts";
import { workflows } from "../../../store/workflows.ts";
import { pageOfVersioned, pageRequest, versionPageQuery } from "../paging.ts";
import { route } from "../route.ts";
import { change, copyLabels, fieldsSentBack, firstVersion, versionInPath } from "../versions.ts";
import { matchingWorkflows } from "./list.ts";
import { presentWorkflow, presentWorkflows } from "./present.ts";
import { createWorkflow, replaceWorkflow, updateWorkflow } from "./save.ts";
import {
  copyWorkflowBody,
  createWorkflowBody,
  listWorkflowsQuery,
  updateWorkflowBody,
  wireWorkflow,
  workflowAnswer,
  workflowSentBack,
} from "./wire.ts";

const readOnlyFields = ({ sent }: { sent: JsonObject }) => [fieldsSentBack(workflowSentBack, sent)];

export const workflowRoutes = [
  route({
    method: "POST",
    path: "/v3/workflows",
    summary: "Create a workflow",
    body: createWorkflowBody,
    alsoKnown: readOnlyFields,
    answer: workflowAnswer,
    async handle(request) {
      return {
        workflow: await presentWorkflow(request.services, await createWorkflow(request, request.body)),
      };
    },
  }),
  route({
    method: "PUT",
    path: "/v3/workflows",
    summary: "Create or replace a workflow. A request that changes nothing makes no version",
    body: createWorkflowBody,
    alsoKnown: readOnlyFields,
    answer: workflowAnswer.extend({ change }),
    async handle(request) {
      const replaced = await replaceWorkflow(request, request.body);
      return { workflow: await presentWorkflow(request.services, replaced.version), change: replaced.change };
    },
  }),
  route({
    method: "GET",
    path: "/v3/workflows",
    summary: "List workflows",
    roles: ["caller", "reviewer"],
    query: listWorkflowsQuery,
    answer: z.object({ workflows: z.array(wireWorkflow), totalCount: z.int() }),
    async handle({ services, query }) {
      const matching = await matchingWorkflows(services.table, query);
      const page = pageOf(
        matching,
        (version) => version.id,
        await pageOfVersioned(services.table, workflows, query),
      );
      return { workflows: await presentWorkflows(services, page), totalCount: matching.length };
    },
  }),
  route({
    method: "POST",
    path: "/v3/workflows/copy",
    summary: "Copy a workflow to a new name. The copy shares its functions",
    body: copyWorkflowBody,
    answer: workflowAnswer.extend({ copiedFunctions: z.array(z.unknown()) }),
    async handle({ services, actor, body }) {
      const source = await workflows.requireByName(
        services.table,
        body.sourceWorkflowName,
        body.sourceWorkflowVersionNum,
      );
      const copy = {
        ...source,
        ...firstVersion("wf", actor),
        ...copyLabels(source, body),
        name: body.targetWorkflowName,
      };
      return {
        workflow: await presentWorkflow(services, await saveWorkflow(services, copy)),
        copiedFunctions: [],
      };
    },
  }),
  route({
    method: "GET",
    path: "/v3/workflows/{workflowName}",
    summary: "Get a workflow's current version",
    roles: ["caller", "reviewer"],
    answer: workflowAnswer,
    async handle({ services, params }) {
      return {
        workflow: await presentWorkflow(
          services,
          await workflows.requireByName(services.table, params.workflowName),
        ),
      };
    },
  }),
  route({
    method: "PATCH",
    path: "/v3/workflows/{workflowName}",
    summary: "Update a workflow, which makes a new version",
    body: updateWorkflowBody,
    alsoKnown: readOnlyFields,
    answer: workflowAnswer,
    async handle(request) {
      const version = await updateWorkflow(request, request.params.workflowName, request.body);
      return { workflow: await presentWorkflow(request.services, version) };
    },
  }),
  route({
    method: "DELETE",
    path: "/v3/workflows/{workflowName}",
    summary: "Delete a workflow. Calls that were accepted before still finish",
    answer: z.object({ workflow: wireWorkflow.pick({ id: true, name: true, versionNum: true }) }),
    handle: ({ services: { table }, params }) =>
      retryOnConflict(async () => {
        const current = await workflows.requireByName(table, params.workflowName);
        await workflows.remove(table, current, [retireMachinesWrite(current.id)]);
        return { workflow: { id: current.id, name: current.name, versionNum: current.versionNum } };
      }),
  }),
  route({
    method: "GET",
    path: "/v3/workflows/{workflowName}/versions",
    summary: "List a workflow's versions",
    roles: ["caller", "reviewer"],
    query: versionPageQuery,
    answer: z.object({ versions: z.array(wireWorkflow), totalCount: z.int() }),
    async handle({ services, params, query }) {
      const current = await workflows.requireByName(services.table, params.workflowName);
      const page = await workflows.versions(services.table, current.id, pageRequest(query));
      return { versions: await presentWorkflows(services, page), totalCount: current.versionNum };
    },
  }),
  route({
    method: "GET",
    path: "/v3/workflows/{workflowName}/versions/{versionNum}",
    summary: "Get one version of a workflow",
    roles: ["caller", "reviewer"],
    answer: workflowAnswer,
    async handle({ services, params }) {
      const version = await workflows.requireByName(
        services.table,
        params.workflowName,
        versionInPath(params.versionNum),
      );
      return { workflow: await presentWorkflow(services, version) };
    },
  }),
];

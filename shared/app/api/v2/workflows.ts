import { z } from "zod";
import { refuseIfAny } from "../../../core/errors.ts";
import type { JsonObject } from "../../../core/json.ts";
import type { Table } from "../../../core/ports/table.ts";
import type { FunctionReference, TopologyRequest } from "../../../engine/workflow/save-workflow.ts";
import { functions } from "../../../store/functions.ts";
import { type Route, route } from "../route.ts";
import { fieldsSentBack } from "../versions.ts";
import { presentWorkflow } from "../workflows/present.ts";
import { workflowRoutes } from "../workflows/routes.ts";
import { createWorkflow, updateWorkflow } from "../workflows/save.ts";
import {
  functionReference,
  MAX_NODES,
  updateWorkflowBody,
  type WireWorkflow,
  workflowSentBack,
} from "../workflows/wire.ts";
import { asV2 } from "./alias.ts";
import { withV2Pointers } from "./pointers.ts";
import { relationship, toV2Workflow, v2Workflow } from "./present.ts";

const V3_GRAPH = { mainNodeName: true, nodes: true, edges: true } as const;

const updateBody = updateWorkflowBody.omit(V3_GRAPH).extend({
  mainFunction: functionReference.optional(),
  relationships: z.array(relationship).max(500).optional(),
});
const answer = z.object({ workflow: v2Workflow });

/** v2 shows the v3 graph too, and never reads it. That is worth saying unless the request has a v2 graph. */
function readOnlyFields({ sent }: { sent: JsonObject }): z.ZodType[] {
  const shown = sent.mainFunction ? workflowSentBack : workflowSentBack.omit(V3_GRAPH);
  return [fieldsSentBack(shown, sent)];
}

/** v2 has no nodes: each function is in a workflow once, under its own name. */
async function topologyOf(
  table: Table,
  mainFunction: FunctionReference,
  relationships: z.output<typeof relationship>[],
): Promise<TopologyRequest> {
  const references = [
    mainFunction,
    ...relationships.flatMap((each) => [each.sourceFunction, each.destinationFunction]),
  ];
  const heads = await functions.headsByID(
    table,
    references.flatMap(({ id }) => id || []),
  );
  const nameOf = ({ id = "", name }: FunctionReference) => heads.get(id)?.name ?? name ?? id;
  const nodes = new Map<string, FunctionReference>();
  for (const reference of references) {
    const pinned = nodes.get(nameOf(reference))?.versionNum;
    if (pinned && (reference.versionNum ?? pinned) !== pinned) {
      refuseIfAny([
        {
          pointer: "/relationships",
          message: `"${nameOf(reference)}" is pinned to two versions. Use one, or name two nodes in /v3/workflows.`,
        },
      ]);
    }
    nodes.set(nameOf(reference), { ...reference, versionNum: reference.versionNum ?? pinned });
  }
  if (nodes.size > MAX_NODES)
    refuseIfAny([{ pointer: "/relationships", message: `A workflow can have ${MAX_NODES} functions.` }]);
  return {
    mainNodeName: nameOf(mainFunction),
    nodes: [...nodes].map(([name, reference]) => ({ name, function: reference })),
    edges: relationships.map(({ sourceFunction, destinationFunction, destinationName }) => ({
      sourceNodeName: nameOf(sourceFunction),
      destinationNodeName: nameOf(destinationFunction),
      destinationName,
    })),
  };
}

/** A node stands where its function is first named, and an edge is a relationship. */
function pointerIn({ nodes, edges, mainNodeName }: TopologyRequest): (pointer: string) => string {
  return (pointer) => {
    const [, list, index, field] = pointer.split("/");
    if (list === "edges") return pointer.replace("/edges", "/relationships").replace(/NodeName$/, "Function");
    if (list !== "nodes" && list !== "mainNodeName") return pointer;
    if (list === "nodes" && !field) return "/relationships";
    const name = nodes[Number(index)]?.name ?? mainNodeName;
    if (name === mainNodeName) return "/mainFunction";
    const at = edges.findIndex((edge) => edge.sourceNodeName === name || edge.destinationNodeName === name);
    return `/relationships/${at}/${edges[at]?.sourceNodeName === name ? "source" : "destination"}Function`;
  };
}

/** A v3 route whose answer has workflows in it, wherever they stand. */
function withV2Workflows(v3: Route): Route {
  const translate = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(translate);
    return (value as WireWorkflow | undefined)?.nodes ? toV2Workflow(value as WireWorkflow) : value;
  };
  return {
    ...asV2(v3),
    handle: async (request) =>
      Object.fromEntries(
        Object.entries((await v3.handle(request)) as object).map(([name, value]) => [name, translate(value)]),
      ),
  };
}

export const v2WorkflowRoutes = [
  ...workflowRoutes
    .filter(({ method, path }) => method === "GET" || method === "DELETE" || path.endsWith("/copy"))
    .map(withV2Workflows),
  route({
    method: "POST",
    path: "/v2/workflows",
    summary: "Create a workflow from a main function and relationships",
    body: updateBody.required({ name: true, mainFunction: true }),
    alsoKnown: readOnlyFields,
    answer,
    async handle(request) {
      const { mainFunction, relationships = [], ...labels } = request.body;
      const topology = await topologyOf(request.services.table, mainFunction, relationships);
      const version = await withV2Pointers(
        createWorkflow(request, { ...labels, ...topology }),
        pointerIn(topology),
      );
      return { workflow: toV2Workflow(await presentWorkflow(request.services, version)) };
    },
  }),
  route({
    method: "PATCH",
    path: "/v2/workflows/{workflowName}",
    summary: "Update a workflow, which makes a new version",
    body: updateBody.refine(({ mainFunction, relationships }) => !mainFunction === !relationships, {
      path: ["relationships"],
      error: "To change the graph, give mainFunction and relationships together.",
    }),
    alsoKnown: readOnlyFields,
    answer,
    async handle(request) {
      const { mainFunction, relationships = [], ...labels } = request.body;
      const topology =
        mainFunction && (await topologyOf(request.services.table, mainFunction, relationships));
      const update = updateWorkflow(request, request.params.workflowName, { ...labels, ...topology });
      const version = await (topology ? withV2Pointers(update, pointerIn(topology)) : update);
      return { workflow: toV2Workflow(await presentWorkflow(request.services, version)) };
    },
  }),
];

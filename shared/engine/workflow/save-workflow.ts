import { type ErrorDetail, refuseIfAny } from "../../core/errors.ts";
import type { JsonObject } from "../../core/json.ts";
import { describeCrash } from "../../core/ports/log.ts";
import type { Services } from "../../core/ports/services.ts";
import type { Table } from "../../core/ports/table.ts";
import { type FunctionVersion, functions } from "../../store/functions.ts";
import { machineWrite, usageWrites, type WorkflowVersion, workflows } from "../../store/workflows.ts";
import { outletsOfFunction } from "../functions/definitions.ts";
import { machineFor } from "./machines.ts";
import { validateGraph } from "./validate-graph.ts";

export interface FunctionReference {
  id?: string;
  name?: string;
  versionNum?: number;
}

export interface TopologyRequest {
  mainNodeName: string;
  nodes: { name?: string; function: FunctionReference; metadata?: JsonObject }[];
  edges: WorkflowVersion["edges"];
}

export type Topology = Pick<WorkflowVersion, "mainNodeName" | "nodes" | "edges">;

/** Binds each node to its function's ID, and refuses a graph that could not run. */
export async function resolveTopology(table: Table, request: TopologyRequest): Promise<Topology> {
  const problems: ErrorDetail[] = [];
  const found = await Promise.all(request.nodes.map((node) => findFunction(table, node.function)));
  const nodes = request.nodes.flatMap(({ name, function: reference, metadata }, index) => {
    const version = found[index];
    if (typeof version !== "object") {
      problems.push({ pointer: `/nodes/${index}/function`, message: String(version) });
      return [];
    }
    const { id: functionID, name: functionName, type } = version;
    const node = {
      name: name ?? functionName,
      type,
      functionID,
      functionName,
      pinnedVersionNum: reference.versionNum,
      metadata,
    };
    return [{ node, outlets: outletsOfFunction(version) }];
  });
  refuseIfAny(problems, "invalid_workflow");
  const { mainNodeName, edges } = request;
  refuseIfAny(
    validateGraph({ mainNodeName, edges, nodes: nodes.map(({ node, outlets }) => ({ ...node, outlets })) }),
    "invalid_workflow",
  );
  return { mainNodeName, edges, nodes: nodes.map(({ node }) => node) };
}

/** The version that a node refers to, under the function's current name, or why there is none. */
async function findFunction(
  table: Table,
  { id, name, versionNum }: FunctionReference,
): Promise<FunctionVersion | string> {
  if (!id && !name) return "Give the function's name or id.";
  const head = id
    ? (await functions.headsByID(table, [id])).get(id)
    : await functions.headByName(table, name ?? "");
  if (!head) return `There is no function "${id ?? name}". Create it first.`;
  if (name && name !== head.name)
    return `The function ${id} is named "${head.name}", not "${name}". Give only one of id and name.`;
  if (versionNum !== undefined && versionNum > head.versionNum) {
    return `The function "${head.name}" has versions 1 to ${head.versionNum}, not ${versionNum}.`;
  }
  const version = await functions.version(table, { id: head.id, versionNum: versionNum ?? head.versionNum });
  return { ...version, name: head.name };
}

/** Stores a version and creates its state machine. */
export async function saveWorkflow(
  { table, orchestrator, log }: Services,
  draft: Omit<WorkflowVersion, "machineName">,
  previous?: WorkflowVersion,
): Promise<WorkflowVersion> {
  const machine = machineFor(orchestrator.deployment, draft, draft);
  const version = { ...draft, machineName: machine.name };
  await workflows.save(table, version, {
    previous,
    also: [machineWrite(version.id, machine.name), ...usageWrites(version)],
  });
  // The version is safe on disk, and its first call deploys a machine that is missing.
  await orchestrator
    .deploy(machine)
    .catch((error) =>
      log.warn("machine not deployed yet", { workflowID: version.id, ...describeCrash(error) }),
    );
  return version;
}

import type { Edge, GraphNode } from "../core/graph.ts";
import type { JsonObject } from "../core/json.ts";
import type { Table, Write } from "../core/ports/table.ts";
import { functions } from "./functions.ts";
import { allData } from "./rows.ts";
import { type Version, VersionedStore, versionPosition } from "./versioned.ts";

interface WorkflowNode extends GraphNode {
  functionID: string;
  /** As it was when this version was made. */
  functionName: string;
  /** Absent when the node follows the function's current version. */
  pinnedVersionNum?: number;
  metadata?: JsonObject;
}

export interface WorkflowVersion extends Version {
  mainNodeName: string;
  nodes: WorkflowNode[];
  edges: (Edge & { metadata?: JsonObject })[];
  /** Who may mail the workflow: addresses, or domains as `@example.com`. Anyone, when absent. */
  allowedSenders?: string[];
  /** The state machine that was compiled when this version was made. */
  machineName: string;
}

export const workflows = new VersionedStore<WorkflowVersion>("workflow");

/** One workflow version's use of one function. */
export interface Usage {
  workflowID: string;
  workflowVersionNum: number;
  /** One per node; null where the node is not pinned. */
  pins: (number | null)[];
}

export function usageWrites({ id, versionNum, nodes }: WorkflowVersion): Write[] {
  return [...new Set(nodes.map((node) => node.functionID))].map((functionID) => {
    const pins = nodes
      .filter((node) => node.functionID === functionID)
      .map((node) => node.pinnedVersionNum ?? null);
    const data: Usage = { workflowID: id, workflowVersionNum: versionNum, pins };
    return {
      put: { pk: functions.partitionOf(functionID), sk: `used#${id}#${versionPosition(versionNum)}`, data },
    };
  });
}

/** Deleted workflows are among them. */
export function usagesOf(table: Table, functionID: string): Promise<Usage[]> {
  return allData<Usage>(table, { pk: functions.partitionOf(functionID), prefix: "used#" });
}

/** Notes a machine of the workflow's, so that it is removed along with the workflow. */
export function machineWrite(workflowID: string, machineName: string): Write {
  return { put: { pk: workflows.partitionOf(workflowID), sk: `machine#${machineName}`, data: machineName } };
}

export function machinesOf(table: Table, workflowID: string): Promise<string[]> {
  return allData<string>(table, { pk: workflows.partitionOf(workflowID), prefix: "machine#" });
}

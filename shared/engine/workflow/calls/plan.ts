import { SourcemarkError } from "../../../core/errors.ts";
import type { Table } from "../../../core/ports/table.ts";
import type { CallRecord } from "../../../store/calls.ts";
import { type FunctionVersion, functions } from "../../../store/functions.ts";
import type { WorkflowVersion } from "../../../store/workflows.ts";
import { withRowCutters } from "./row-cutters.ts";

/** What a call runs. */
export type CallTarget = { workflow: WorkflowVersion } | { function: FunctionVersion };

type Planned = Pick<CallRecord, "plan" | "workflow">;

/** Fixes the version of every function, so that a later update or deletion does not reach into the call. */
export async function planCall(table: Table, target: CallTarget): Promise<Planned> {
  const { plan, workflow } = await resolveVersions(table, target);
  return { workflow, plan: await withRowCutters(table, plan) };
}

async function resolveVersions(table: Table, target: CallTarget): Promise<Planned> {
  if ("function" in target) {
    const { id, name, versionNum, type } = target.function;
    return {
      plan: {
        mainNodeName: "main",
        nodes: [{ name: "main", type, function: { id, name, versionNum } }],
        edges: [],
      },
    };
  }
  const { id, name, versionNum, mainNodeName } = target.workflow;
  const heads = await functions.headsByID(
    table,
    target.workflow.nodes.map((node) => node.functionID),
  );
  const nodes = target.workflow.nodes.map((node) => {
    const head = heads.get(node.functionID);
    if (!head) {
      const message = `The node "${node.name}" of the workflow "${name}" uses the function "${node.functionName}", which was deleted. Update the workflow.`;
      throw new SourcemarkError("function_deleted", message);
    }
    return {
      name: node.name,
      type: node.type,
      function: { ...head, versionNum: node.pinnedVersionNum ?? head.versionNum },
    };
  });
  const edges = target.workflow.edges.map(({ metadata: _, ...edge }) => edge);
  return { workflow: { id, name, versionNum }, plan: { mainNodeName, nodes, edges } };
}

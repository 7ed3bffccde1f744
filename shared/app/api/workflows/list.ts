import type { z } from "zod";
import type { Table } from "../../../core/ports/table.ts";
import { functions } from "../../../store/functions.ts";
import { type WorkflowVersion, workflows } from "../../../store/workflows.ts";
import { contains, isAmong } from "../filters.ts";
import type { listWorkflowsQuery } from "./wire.ts";

export async function matchingWorkflows(
  table: Table,
  filters: z.output<typeof listWorkflowsQuery>,
): Promise<WorkflowVersion[]> {
  const all = await workflows.all(table);
  const heads = await functions.headsByID(
    table,
    all.flatMap(({ nodes }) => nodes.map((node) => node.functionID)),
  );
  return all.filter((version) => {
    const used = version.nodes.map(({ functionID: id, functionName, pinnedVersionNum: pin }) => ({
      id,
      pin,
      name: heads.get(id)?.name ?? functionName,
    }));
    const pinned = used.filter(({ pin }) => pin !== undefined);
    return (
      isAmong(filters.workflowIDs, version.id) &&
      isAmong(filters.workflowNames, version.name) &&
      isAmong(filters.tags, ...version.tags) &&
      contains(version.displayName, filters.displayName) &&
      isAmong(filters.functionIDs, ...used.map(({ id }) => id)) &&
      isAmong(filters.functionNames, ...used.map(({ name }) => name)) &&
      isAmong(filters.functionIDVersionNums, ...pinned.map(({ id, pin }) => `${id}.${pin}`)) &&
      isAmong(filters.functionNameVersionNums, ...pinned.map(({ name, pin }) => `${name}.${pin}`))
    );
  });
}

import type { z } from "zod";
import type { Table } from "../../../core/ports/table.ts";
import { type FunctionVersion, functions } from "../../../store/functions.ts";
import { usagesOf, workflows } from "../../../store/workflows.ts";
import { contains, isAmong } from "../filters.ts";
import type { listFunctionsQuery } from "./wire.ts";

type Filters = z.output<typeof listFunctionsQuery>;

export async function matchingFunctions(table: Table, filters: Filters): Promise<FunctionVersion[]> {
  const matching = (await functions.all(table)).filter(
    (version) =>
      isAmong(filters.functionIDs, version.id) &&
      isAmong(filters.functionNames, version.name) &&
      isAmong<string>(filters.types, version.type, version.legacyType) &&
      isAmong(filters.tags, ...version.tags) &&
      contains(version.displayName, filters.displayName),
  );
  const { workflowIDs, workflowNames, workflowIDVersionNums, workflowNameVersionNums } = filters;
  if (!(workflowIDs || workflowNames || workflowIDVersionNums || workflowNameVersionNums)) return matching;
  const isUsed = await Promise.all(matching.map(({ id }) => isUsedAsAsked(table, id, filters)));
  return matching.filter((_version, index) => isUsed[index]);
}

async function isUsedAsAsked(table: Table, functionID: string, filters: Filters): Promise<boolean> {
  const usages = await usagesOf(table, functionID);
  const heads = await workflows.headsByID(
    table,
    usages.map((usage) => usage.workflowID),
  );
  const uses = usages.flatMap(({ workflowID, workflowVersionNum: usedIn }) => {
    const head = heads.get(workflowID);
    return head ? [{ ...head, usedIn }] : [];
  });
  const current = uses.filter((use) => use.usedIn === use.versionNum);
  return (
    isAmong(filters.workflowIDs, ...current.map((use) => use.id)) &&
    isAmong(filters.workflowNames, ...current.map((use) => use.name)) &&
    isAmong(filters.workflowIDVersionNums, ...uses.map((use) => `${use.id}.${use.usedIn}`)) &&
    isAmong(filters.workflowNameVersionNums, ...uses.map((use) => `${use.name}.${use.usedIn}`))
  );
}

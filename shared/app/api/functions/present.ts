import type { Table } from "../../../core/ports/table.ts";
import { definitions } from "../../../engine/functions/definitions.ts";
import { findType, traitsOf } from "../../../engine/functions/type-traits.ts";
import type { FunctionVersion } from "../../../store/functions.ts";
import { usagesOf, workflows } from "../../../store/workflows.ts";
import { presentStamp } from "../versions.ts";
import type { WireFunction } from "./wire.ts";

/** `current` is given for one version of a function's history; the function itself is shown without it. */
export async function presentFunction(
  table: Table,
  version: FunctionVersion,
  current?: { versionNum: number },
): Promise<WireFunction> {
  const { id, name, versionNum, type, legacyType, config, displayName, tags, created, updated } = version;
  const older = legacyType && findType(legacyType)?.older;
  const isUsedBy = (pin: number | null) => !current || (pin ?? current.versionNum) === versionNum;
  const usages = (await usagesOf(table, id)).filter(({ pins }) => pins.some(isUsedBy));
  const users = await workflows.headsByID(
    table,
    usages.map((usage) => usage.workflowID),
  );
  return {
    functionID: id,
    functionName: name,
    type: older?.isShownInV3 ? older.name : type,
    versionNum,
    displayName,
    tags,
    ...(definitions[type].present?.(config) ?? config),
    ...((older ?? traitsOf(type)).showsEmailAddress ? { emailAddress: "" } : {}),
    createdAt: current ? updated.at : created.at,
    audit: {
      functionCreatedBy: presentStamp(created, { id, versionNum: 1 }),
      functionLastUpdatedBy: presentStamp(updated, version),
      versionCreatedBy: presentStamp(updated, version),
    },
    usedInWorkflows: [...users.values()].map((workflow) => ({
      workflowID: workflow.id,
      workflowName: workflow.name,
      currentVersionNum: workflow.versionNum,
      usedInWorkflowVersionNums: usages
        .filter((usage) => usage.workflowID === workflow.id)
        .map((usage) => usage.workflowVersionNum),
    })),
  };
}

import type { Services } from "../../../core/ports/services.ts";
import { functions } from "../../../store/functions.ts";
import type { WorkflowVersion } from "../../../store/workflows.ts";
import { presentStamp } from "../versions.ts";
import type { WireWorkflow } from "./wire.ts";

/** Functions appear under their current names, so that an old version's nodes can be sent back as they are. */
export async function presentWorkflows(
  { table, settings }: Services,
  versions: WorkflowVersion[],
): Promise<WireWorkflow[]> {
  const heads = await functions.headsByID(
    table,
    versions.flatMap(({ nodes }) => nodes.map((node) => node.functionID)),
  );
  return versions.map((version) => {
    const { id, name, versionNum, displayName, tags, mainNodeName, edges, allowedSenders, created, updated } =
      version;
    return {
      id,
      name,
      versionNum,
      displayName,
      tags,
      mainNodeName,
      nodes: version.nodes.map(({ functionID, functionName, pinnedVersionNum, ...node }) => ({
        ...node,
        function: {
          id: functionID,
          name: heads.get(functionID)?.name ?? functionName,
          versionNum: pinnedVersionNum,
        },
      })),
      edges,
      emailAddress: settings.emailDomain && `${name}@${settings.emailDomain}`,
      allowedSenders,
      connectors: [],
      restricted: false,
      createdAt: created.at,
      updatedAt: updated.at,
      audit: {
        workflowCreatedBy: presentStamp(created, { id, versionNum: 1 }),
        workflowLastUpdatedBy: presentStamp(updated, version),
        versionCreatedBy: presentStamp(updated, version),
      },
    };
  });
}

export async function presentWorkflow(services: Services, version: WorkflowVersion): Promise<WireWorkflow> {
  return (await presentWorkflows(services, [version]))[0] as WireWorkflow;
}

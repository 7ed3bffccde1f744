import type { z } from "zod";
import { refuseIfAny, SourcemarkError } from "../../../core/errors.ts";
import { canonicalJson } from "../../../core/json.ts";
import type { Table } from "../../../core/ports/table.ts";
import { resolveTopology, saveWorkflow } from "../../../engine/workflow/save-workflow.ts";
import { retryOnConflict } from "../../../store/rows.ts";
import { type WorkflowVersion, workflows } from "../../../store/workflows.ts";
import type { Author } from "../route.ts";
import { firstVersion, nextVersion, type Replaced } from "../versions.ts";
import type { createWorkflowBody, updateWorkflowBody } from "./wire.ts";

type Update = z.output<typeof updateWorkflowBody>;

type Create = z.output<typeof createWorkflowBody>;

export async function createWorkflow({ services, actor }: Author, body: Create): Promise<WorkflowVersion> {
  return saveWorkflow(services, {
    ...firstVersion("wf", actor),
    ...(await describedBy(services.table, body)),
  });
}

/** Makes the workflow be what the request says, and makes no version when it is that already. */
export function replaceWorkflow(author: Author, body: Create): Promise<Replaced<WorkflowVersion>> {
  const { services, actor } = author;
  return retryOnConflict(async () => {
    const head = await workflows.headByName(services.table, body.name);
    if (!head) return { change: "created", version: await createWorkflow(author, body) };
    const previous = await workflows.version(services.table, head);
    const wanted = { ...previous, ...(await describedBy(services.table, body)) };
    if (canonicalJson(wanted) === canonicalJson(previous)) return { change: "unchanged", version: previous };
    return {
      change: "updated",
      version: await saveWorkflow(services, nextVersion(wanted, actor, {}), previous),
    };
  });
}

async function describedBy(table: Table, body: Create) {
  refuseConnectors(body);
  const { name, displayName, tags = [], mainNodeName, nodes, edges = [], allowedSenders } = body;
  return {
    name,
    displayName,
    tags,
    allowedSenders,
    ...(await resolveTopology(table, { mainNodeName, nodes, edges })),
  };
}

export async function updateWorkflow(
  { services, actor }: Author,
  name: string,
  body: Update,
): Promise<WorkflowVersion> {
  refuseConnectors(body);
  return retryOnConflict(async () => {
    const previous = await workflows.requireByName(services.table, name);
    const request = topologyIn(body);
    const topology = request && (await resolveTopology(services.table, request));
    const allowedSenders = body.allowedSenders ?? previous.allowedSenders;
    return saveWorkflow(
      services,
      { ...nextVersion(previous, actor, body), allowedSenders, ...topology },
      previous,
    );
  });
}

function topologyIn({ mainNodeName, nodes, edges }: Update) {
  if (!mainNodeName && !nodes && !edges) return undefined;
  const parts = { mainNodeName, nodes, edges: edges ?? (nodes?.length === 1 ? [] : undefined) };
  const missing = Object.entries(parts).filter(([, part]) => part === undefined);
  const message = "Required: to change the graph, give mainNodeName, nodes and edges together.";
  refuseIfAny(missing.map(([field]) => ({ pointer: `/${field}`, message })));
  return parts as Required<Pick<Update, keyof typeof parts>>;
}

function refuseConnectors({ connectors }: Update): void {
  if (!connectors?.length) return;
  throw new SourcemarkError(
    "not_offered",
    "Connectors are not offered. Send files through the API, the drop folder or bucket, or by mail.",
  );
}

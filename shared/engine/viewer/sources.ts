import type { Table } from "../../core/ports/table.ts";
import type { NodeVisit } from "../../core/task-protocol.ts";
import type { ReadOptions } from "../../reading/reader.ts";
import { type CallRecord, nodeOf, type PlanNode } from "../../store/calls.ts";
import { type EventRecord, eventKey } from "../../store/events.ts";
import { functions } from "../../store/functions.ts";
import type { Arrival } from "../events/arrivals.ts";
import { traitsOf } from "../functions/type-traits.ts";
import { loadVisit } from "../workflow/visits/visit.ts";
import { visitBehind } from "../workflow/visits/visit-behind.ts";

/** Something that citations point into: a file, a piece of one, or the JSON that an extract node read as text. */
export interface ViewSource extends Arrival {
  callID: string;
  contentSelector?: ReadOptions["contentSelector"];
}

export async function sourcesOfEvent(table: Table, event: EventRecord): Promise<ViewSource[]> {
  const { callID, payload } = event;
  if (event.eventType === "split_item" && payload && "file" in payload) return [{ callID, payload }];
  return sourcesOfVisit(table, await visitBehind(table, event));
}

/** Goes back through the nodes that only pass evidence on, to what was read. */
export async function sourcesOfVisit(table: Table, request: NodeVisit): Promise<ViewSource[]> {
  const visit = await loadVisit(table, request);
  if (!visit) return [];
  const { call, node, arrivals, failure } = visit;
  const { callID } = call;
  if (traitsOf(node.type).waitsForAllPaths) return sourcesOfJoin(table, call, arrivals);
  const [arrival] = arrivals;
  if (!arrival) return failure ? sourcesOfEvent(table, failure) : [];
  const { event, payload } = arrival;
  const isCutRow = !!event && !!nodeOf(call, event.node).cutsRowsFor;
  if (!isCutRow && ("file" in payload || traitsOf(node.type).citesJsonAsText))
    return [{ callID, payload, contentSelector: await selectorOf(table, node) }];
  const before =
    isCutRow || "file" in payload ? event : (await table.get<EventRecord>(eventKey(payload.contentOf)))?.data;
  return before ? sourcesOfEvent(table, before) : [];
}

/** The call's files that reached a join, whole, since a join may have thousands of their pieces. */
async function sourcesOfJoin(table: Table, call: CallRecord, arrivals: Arrival[]): Promise<ViewSource[]> {
  const { callID, files } = call;
  const byKey = new Map<string, ViewSource>();
  for (const { event, payload } of arrivals) {
    const file = event && files[event.origin[0] ?? -1];
    const sources =
      event && !file ? await sourcesOfEvent(table, event) : [{ callID, payload: file ? { file } : payload }];
    for (const source of sources) byKey.set(keyOfSource(source), source);
  }
  return [...byKey.values()];
}

export function keyOfSource({ payload, contentSelector = "BODY_ATTACHMENTS" }: ViewSource): string {
  return `${"file" in payload ? payload.file.key : payload.contentOf}#${contentSelector}`;
}

async function selectorOf(table: Table, node: PlanNode): Promise<ViewSource["contentSelector"]> {
  if (node.type !== "extract") return undefined;
  return (await functions.version(table, node.function)).config
    .contentSelector as ViewSource["contentSelector"];
}

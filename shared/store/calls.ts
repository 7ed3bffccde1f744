import { SourcemarkError } from "../core/errors.ts";
import type { Graph, GraphNode } from "../core/graph.ts";
import { hashOf } from "../core/ids.ts";
import type { JsonObject } from "../core/json.ts";
import type { Key, Table, Write } from "../core/ports/table.ts";
import { keepPlaceWrite } from "./cursors.ts";
import { feedKey } from "./feed.ts";
import { listWrites } from "./lists/changes.ts";
import { type ListEntry, ownerTags, tagged } from "./lists/entry.ts";
import { readList } from "./lists/read-list.ts";
import type { Head } from "./versioned.ts";

export interface StoredFile {
  key: string;
  /** As `detectType` found it. */
  type: string;
  declaredType?: string;
  name?: string;
  itemReferenceID?: string;
  /** The upload that it is a copy of, which is deleted with the call. */
  uploadKey?: string;
  /** As in SourceFile. */
  label?: string;
  firstPage?: number;
}

/** A node with its function's version resolved, once, when the call was accepted. */
export interface PlanNode extends GraphNode {
  function: Head;
  /** Set on a node that the plan adds in front of a row-by-row extract node, which it names. */
  cutsRowsFor?: string;
}

export interface InboundEmail {
  from: string;
  to: string;
  subject: string;
  deliveredTo?: string;
}

/** Written twice: when the call is accepted, and when it ends. */
export interface CallRecord {
  callID: string;
  callReferenceID?: string;
  /** Absent when a single function was called. */
  workflow?: Head;
  plan: Graph<PlanNode>;
  machineName: string;
  files: StoredFile[];
  isBatch: boolean;
  metadata?: JsonObject;
  inboundEmail?: InboundEmail;
  /** The failed call that this one repeats. */
  retryOf?: string;
  /** Set on a regression call: the event whose input it replays. Nobody is told of such a call, and it is never held. */
  regressionOf?: string;
  state: "open" | "completed" | "failed";
  createdAt: string;
  finishedAt?: string;
}

const CALLS_PER_READ = 200;
const OPEN = { rev: 1 };
const ENDED = { rev: 2 };

/** An event's ID, and each ID that is made from one, starts with its call's after a two-letter prefix. */
export const callIDIn = (eventID: string) => `wc_${eventID.slice(3, 29)}`;
export const callPartition = (callID: string) => `call#${callID}`;
export const callKey = (callID: string): Key => ({ pk: callPartition(callID), sk: "call" });
/** Everything stored for a call is under this prefix. */
export const callFolder = (callID: string) => `calls/${callID}/`;

/** Their entries are call IDs. */
export const callFeeds = {
  ofReference: (referenceID: string) => `calls:reference:${hashOf(referenceID)}`,
  replaying: (callID: string) => `calls:replaying:${callID}`,
};

export async function findCalls(table: Table, callIDs: string[]): Promise<CallRecord[]> {
  const keys = [...new Set(callIDs)].filter((id) => id.length < 100).map(callKey);
  return (await table.getMany<CallRecord>(keys)).flatMap((row) => (row ? [row.data] : []));
}

export async function requireCall(table: Table, callID: string): Promise<CallRecord> {
  const [call] = await findCalls(table, [callID]);
  if (!call) throw new SourcemarkError("not_found", `There is no call "${callID}". Check the ID.`);
  return call;
}

export function nodeOf({ plan }: Pick<CallRecord, "plan">, name = plan.mainNodeName): PlanNode {
  const node = plan.nodes.find((candidate) => candidate.name === name);
  if (!node) throw new RangeError("A task named a node that its call does not have.");
  return node;
}

/** An open call turns from pending to running without a write, so it is listed as both until it is held. */
export function callEntry(call: CallRecord, { isHeld = false } = {}): ListEntry {
  const whileOpen = isHeld ? ["running"] : ["pending", "running"];
  return {
    tags: [
      ...tagged("status", call.state === "open" ? whileOpen : call.state),
      ...tagged("type", call.workflow ? "workflow" : "adhoc_function"),
      ...tagged("reference", call.callReferenceID),
      ...(call.workflow
        ? ownerTags("workflow", call.workflow)
        : ownerTags("function", nodeOf(call).function)),
    ],
    text: call.callReferenceID,
  };
}

export function listCallWrites(call: CallRecord, options?: { isHeld: boolean }): Write[] {
  return listWrites("calls", call.callID, callEntry(call, options));
}

function feedKeysOf({ callID, callReferenceID, regressionOf }: CallRecord): Key[] {
  const feeds = [
    callReferenceID && callFeeds.ofReference(callReferenceID),
    regressionOf && callFeeds.replaying(callIDIn(regressionOf)),
  ];
  return feeds.flatMap((feed) => (feed ? [feedKey(feed, callID)] : []));
}

export function newCallWrites(call: CallRecord): Write[] {
  return [
    { put: { ...callKey(call.callID), data: call, ...(call.state === "open" ? OPEN : ENDED) } },
    ...feedKeysOf(call).map((key) => ({ put: { ...key, data: call.callID } })),
    ...listCallWrites(call),
  ];
}

export function closeCallWrites(ended: CallRecord): Write[] {
  return [{ put: { ...callKey(ended.callID), data: ended, ...ENDED }, if: OPEN }, ...listCallWrites(ended)];
}

export function removeCallWrites(call: CallRecord): Write[] {
  return [
    { delete: callKey(call.callID), if: "present" },
    ...feedKeysOf(call).map((key) => ({ delete: key })),
    ...listWrites("calls", call.callID, null),
    keepPlaceWrite(call.callID),
  ];
}

/** The calls that have one of the statuses, or had it a moment ago, oldest first. */
export async function* eachCall(table: Table, statuses: string[]): AsyncGenerator<CallRecord> {
  const filter = { tags: [tagged("status", statuses)] };
  const load = (callIDs: string[]) => findCalls(table, callIDs);
  let after: string | undefined;
  do {
    const page = { limit: CALLS_PER_READ, descending: false, after };
    const calls: CallRecord[] = await readList(table, { list: "calls", filter, page, load });
    yield* calls;
    after = calls[CALLS_PER_READ - 1]?.callID;
  } while (after !== undefined);
}

/** A task can outlive its execution. This makes its transaction fail once the call has ended. */
export function whileOpen(callID: string): Write {
  return { check: callKey(callID), if: OPEN };
}

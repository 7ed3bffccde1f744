import type { Citation } from "../core/evidence.ts";
import { hashOf, newID, now } from "../core/ids.ts";
import type { Json } from "../core/json.ts";
import type { Services } from "../core/ports/services.ts";
import type { Key, Write } from "../core/ports/table.ts";
import { loadFields, type StoredFields, storeFields } from "./events.ts";
import { feedKey } from "./feed.ts";

export const AUDIT_ACTIONS = [
  "held",
  "verified",
  "edited",
  "flagged",
  "approved",
  "rejected",
  "expired",
  "cancelled",
  "exported",
  "feedback",
  "deleted",
] as const;

export interface AuditAction {
  action: (typeof AUDIT_ACTIONS)[number];
  /** JSON Pointer of the value. Absent when the action concerns the whole output. */
  path?: string;
  before?: Json;
  after?: Json;
  citation?: Citation;
  notes?: string;
}

/** What one request did. An approval can hold more corrections than a transaction has rows. */
export interface AuditBatch {
  batchID: string;
  at: string;
  /** The name of an API key, or "system". */
  actor: string;
  callID: string;
  /** Absent when the action concerns the whole call. */
  eventID?: string;
  reviewID?: string;
  actions: StoredFields;
}

export type AuditEntry = AuditAction & Omit<AuditBatch, "batchID" | "actions"> & { id: string };

export const auditFeeds = {
  all: "audit",
  ofCall: (callID: string) => `audit:${callID.slice(0, 100)}`,
  ofActor: (actor: string) => `audit-by:${hashOf(actor)}`,
};

/** Each holds the whole batch. */
export function auditKeys({ batchID, callID, actor }: AuditBatch): Key[] {
  const feeds = [auditFeeds.all, auditFeeds.ofCall(callID), auditFeeds.ofActor(actor)];
  return feeds.map((feed) => feedKey(feed, batchID));
}

/** Rows that are only ever added, for the transaction that makes the change which they record. */
export async function auditWrites(
  { files }: Pick<Services, "files">,
  by: Pick<AuditBatch, "callID" | "eventID" | "reviewID" | "actor">,
  actions: AuditAction[],
): Promise<Write[]> {
  const data: AuditBatch = {
    batchID: newID("au"),
    at: now(),
    ...by,
    actions: await storeFields(files, by.callID, { actions }),
  };
  return auditKeys(data).map((key) => ({ put: { ...key, data }, if: "absent" }));
}

export async function entriesIn(
  { files }: Pick<Services, "files">,
  { batchID, actions, ...batch }: AuditBatch,
): Promise<AuditEntry[]> {
  const stored = (await loadFields(files, actions)).actions as unknown as AuditAction[];
  return stored.map((action, index) => ({
    id: `${batchID}.${String(index).padStart(6, "0")}`,
    ...batch,
    ...action,
  }));
}

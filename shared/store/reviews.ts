import { SourcemarkError } from "../core/errors.ts";
import type { Citation } from "../core/evidence.ts";
import { hashOf } from "../core/ids.ts";
import type { Json } from "../core/json.ts";
import type { Key, Row, Table, Write } from "../core/ports/table.ts";
import type { NodeVisit, TaskResult } from "../core/task-protocol.ts";
import { callPartition } from "./calls.ts";
import { keepPlaceWrite } from "./cursors.ts";
import { partitionOfEvent, type StoredFields } from "./events.ts";
import { feedKey } from "./feed.ts";
import { listWrites } from "./lists/changes.ts";
import { type ListEntry, ownerTags, tagged } from "./lists/entry.ts";
import type { Output } from "./outputs.ts";
import { allData } from "./rows.ts";
import type { Head } from "./versioned.ts";

export const REVIEW_STATUSES = ["pending", "approved", "rejected", "expired", "cancelled"] as const;
export type ReviewStatus = (typeof REVIEW_STATUSES)[number];

/** What the metrics need of a decided review. */
export interface ReviewTally {
  fields: number;
  edited: number;
  flagged: number;
  /** Of the values that went on, those with a citation. Absent when none went on. */
  proof?: { cited: number; of: number };
  /** The median time that a field took, when the reviewer acted on single fields. */
  secondsPerField?: number;
}

/** What a feed knows of a review. */
export interface ReviewEntry {
  reviewID: string;
  callID: string;
  function: Head;
  workflow?: Head;
  status: ReviewStatus;
  createdAt: string;
  decidedAt?: string;
  tally?: ReviewTally;
}

export interface ReviewRecord extends ReviewEntry {
  /** The ID that the event gets once it is decided. Until then there is no event. */
  eventID: string;
  referenceID: string;
  fileName?: string;
  /** The task that was held. */
  request: NodeVisit;
  /** What the function first said, kept as it was. */
  output: Omit<Output, "fields"> & { fields: StoredFields };
  /** The first of them, when there are very many. */
  reasons: Reason[];
  reasonCount: number;
  expiresAt: string;
  /** Of the state that waits for the decision. */
  token?: string;
  decidedBy?: string;
  notes?: string;
  /** What that state is resumed with. */
  result?: TaskResult;
}

/** A reviewer's latest word on one field. */
export interface FieldMark {
  path: string;
  action: "verify" | "edit" | "flag";
  /** Of an edit. It stays when the field is verified or flagged afterwards. */
  value?: Json;
  citation?: Citation;
  notes?: string;
  actor: string;
  at: string;
  /** How long the reviewer looked at it, as their client measured. */
  seconds?: number;
}

export const reviewIDOf = (eventID: string) => `rv_${eventID.slice(3)}`;
export const reviewKey = (reviewID: string): Key => ({
  pk: partitionOfEvent(reviewID),
  sk: `review#${reviewID.slice(0, 100)}`,
});
export const reviewPosition = ({ createdAt, reviewID }: ReviewEntry) => `${createdAt}#${reviewID}`;
export const reviewFeed = (status: ReviewStatus) => `reviews:${status}`;

export function markKey(reviewID: string, path: string): Key {
  return { pk: partitionOfEvent(reviewID), sk: `mark#${reviewID}#${hashOf(path)}` };
}

export async function requireReview(table: Table, reviewID: string): Promise<Row<ReviewRecord>> {
  const row = await table.get<ReviewRecord>(reviewKey(reviewID));
  if (!row) throw new SourcemarkError("not_found", `There is no review "${reviewID}". Check the ID.`);
  return row;
}

export function reviewsOfCall(table: Table, callID: string): Promise<ReviewRecord[]> {
  return allData<ReviewRecord>(table, { pk: callPartition(callID.slice(0, 100)), prefix: "review#" });
}

/** Oldest first. */
export async function marksOf(table: Table, reviewID: string): Promise<FieldMark[]> {
  const marks = await allData<FieldMark>(table, {
    pk: partitionOfEvent(reviewID),
    prefix: `mark#${reviewID}#`,
  });
  return marks.sort((a, b) => a.at.localeCompare(b.at));
}

export function reviewListEntry(review: ReviewEntry): ListEntry {
  const owners = [...ownerTags("function", review.function), ...ownerTags("workflow", review.workflow)];
  return { tags: [...tagged("status", review.status), ...owners] };
}

/** Fails if the row has changed since `previous` was read, which is what keeps two reviewers from both deciding. */
export function reviewWrites(review: ReviewRecord, previous?: Row<ReviewRecord>): Write[] {
  const { reviewID, callID, workflow, status, createdAt, decidedAt, tally } = review;
  const rev = previous?.rev ?? 0;
  const writes: Write[] = [
    { put: { ...reviewKey(reviewID), data: review, rev: rev + 1 }, if: previous ? { rev } : "absent" },
  ];
  if (previous?.data.status === status) return writes;
  const entry: ReviewEntry = {
    reviewID,
    callID,
    function: review.function,
    workflow,
    status,
    createdAt,
    decidedAt,
    tally,
  };
  writes.push({ put: { ...feedKey(reviewFeed(status), reviewPosition(review)), data: entry } });
  if (previous) writes.push({ delete: feedKey(reviewFeed(previous.data.status), reviewPosition(review)) });
  return [...writes, ...listWrites("reviews", reviewPosition(review), reviewListEntry(review))];
}

export function removeReviewWrites(review: ReviewRecord): Write[] {
  const position = reviewPosition(review);
  return [
    { delete: reviewKey(review.reviewID) },
    { delete: feedKey(reviewFeed(review.status), position) },
    ...listWrites("reviews", position, null),
    keepPlaceWrite(review.reviewID, position),
  ];
}

export interface Reason {
  code: "schema_invalid" | "ungrounded" | "warning" | "low_confidence" | "always" | "rule_failed";
  message: string;
  /** JSON Pointer of the value, when the reason concerns one. */
  path?: string;
}

import { hasCode } from "../../core/errors.ts";
import { now } from "../../core/ids.ts";
import type { JobHandler } from "../../core/job.ts";
import type { Services } from "../../core/ports/services.ts";
import type { TaskResult } from "../../core/task-protocol.ts";
import { auditWrites } from "../../store/audit.ts";
import {
  type ReviewRecord,
  requireReview,
  reviewIDOf,
  reviewKey,
  reviewsOfCall,
  reviewWrites,
} from "../../store/reviews.ts";
import { retryOnConflict } from "../../store/rows.ts";
import { decide } from "./decide.ts";

/** How a held branch waits, and how its wait ends. */

/** Keeps the task token. If the decision came first, there was no token for it to use, so it is used here. */
export function awaitReview(
  { table, orchestrator }: Services,
  { eventID, token }: { eventID: string; token: string },
): Promise<void> {
  return retryOnConflict(async () => {
    const row = await requireReview(table, reviewIDOf(eventID));
    if (row.data.result) await orchestrator.resume(token, row.data.result);
    else await table.write(reviewWrites({ ...row.data, token }, row));
  });
}

/** A decision that came in the last moment stands. */
export async function expireReview(services: Services, eventID: string): Promise<TaskResult | undefined> {
  const reviewID = reviewIDOf(eventID);
  try {
    return (await decide(services, reviewID, { status: "expired", actor: "system" })).result;
  } catch (error) {
    const { status, result } = (await requireReview(services.table, reviewID)).data;
    if (status === "pending" && !hasCode(error, "conflict")) throw error;
    return result;
  }
}

export const resumeReview: JobHandler<{ reviewID: string }> = async (
  { table, orchestrator },
  { payload },
) => {
  const review = (await table.get<ReviewRecord>(reviewKey(payload.reviewID)))?.data;
  if (review?.token && review.result) await orchestrator.resume(review.token, review.result);
  return undefined;
};

/** Takes the reviews of a call that was cut short out of the queue. */
export const cancelReviews: JobHandler<{ callID: string }> = async (services, { payload: { callID } }) => {
  for (const { reviewID, eventID, status } of await reviewsOfCall(services.table, callID)) {
    if (status !== "pending") continue;
    const row = await requireReview(services.table, reviewID);
    await services.table.write([
      ...reviewWrites({ ...row.data, status: "cancelled", decidedAt: now(), decidedBy: "system" }, row),
      ...(await auditWrites(services, { callID, eventID, reviewID, actor: "system" }, [
        { action: "cancelled" },
      ])),
    ]);
  }
  return undefined;
};

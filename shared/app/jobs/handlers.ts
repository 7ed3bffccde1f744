import type { Job, JobHandler } from "../../core/job.ts";
import { collectionJobs } from "../../engine/collections/jobs.ts";
import { deliver } from "../../engine/delivery/background-delivery.ts";
import { announceIndexed } from "../../engine/delivery/collection-events.ts";
import { notifySubscribers } from "../../engine/delivery/subscribers.ts";
import { evalJobs } from "../../engine/evals/jobs.ts";
import { publishNotice } from "../../engine/jobs/publish-notice.ts";
import { learningJobs } from "../../engine/learning/jobs.ts";
import { cancelReviews, resumeReview } from "../../engine/review/waiting.ts";
import { finishDeletingCall } from "../../engine/workflow/calls/delete-call.ts";
import { watchCall } from "../../engine/workflow/calls/watch-call.ts";
import { retireMachines } from "../../engine/workflow/retire-machines.ts";
import { listJobs } from "../../store/lists/jobs.ts";

type AnyJobHandler = (
  services: Parameters<JobHandler<never>>[0],
  job: Job<never>,
) => ReturnType<JobHandler<unknown>>;

/** By job kind. The names are stored in the outbox, so they never change. */
export const jobHandlers: Record<string, AnyJobHandler> = {
  "announce-indexed": announceIndexed,
  "cancel-reviews": cancelReviews,
  "delete-call": finishDeletingCall,
  deliver,
  "resume-review": resumeReview,
  "notify-subscribers": notifySubscribers,
  "publish-notice": publishNotice,
  "retire-machines": retireMachines,
  "watch-call": watchCall,
  ...collectionJobs,
  ...learningJobs,
  ...evalJobs,
  ...listJobs,
};

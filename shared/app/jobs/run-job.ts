import { SourcemarkError } from "../../core/errors.ts";
import type { Job } from "../../core/job.ts";
import { describeCrash } from "../../core/ports/log.ts";
import type { Services } from "../../core/ports/services.ts";
import type { Key } from "../../core/ports/table.ts";
import { backOffSeconds } from "../../engine/jobs/back-off.ts";
import { jobWrite } from "../../store/outbox.ts";
import { tryWrite } from "../../store/rows.ts";
import { jobHandlers } from "./handlers.ts";

/** Runs the job in an outbox row, if it is still there, and then removes or reschedules it. */
export async function runJob(services: Services, key: Key): Promise<void> {
  const job = (await services.table.get<Job>(key))?.data;
  if (!job) return;
  const next = await attempt(services, job);
  // A later due time gives the row a new key, so the outbox sees it as new.
  const dueAt = Math.max(job.dueAt + 1, Date.now() + Math.ceil((next?.seconds ?? 0) * 1000));
  const again = next ? [jobWrite(job.kind, next.payload, { id: job.id, dueAt, attempt: next.attempt })] : [];
  await tryWrite(services.table, [{ delete: key, if: "present" }, ...again]);
}

async function attempt(services: Services, job: Job) {
  try {
    const handler = jobHandlers[job.kind];
    if (!handler) throw new RangeError(`No handler for the job "${job.kind}".`);
    const more = await handler(services, job as Job<never>);
    return more && { seconds: more.againInSeconds, payload: more.payload ?? job.payload, attempt: 1 };
  } catch (error) {
    const known = error instanceof SourcemarkError ? error : undefined;
    const fields = { jobID: job.id, kind: job.kind, attempt: job.attempt };
    if (known?.retryable) services.log.warn("job will be tried again", { ...fields, code: known.code });
    else services.log.error("job failed and will be tried again", { ...fields, ...describeCrash(error) });
    const seconds = Math.max(backOffSeconds(services.settings, job.attempt), known?.retryAfterSeconds ?? 0);
    return { seconds, payload: job.payload, attempt: job.attempt + 1 };
  }
}

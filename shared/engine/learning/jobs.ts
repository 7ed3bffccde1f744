import type { JobHandler } from "../../core/job.ts";
import { autoLearn } from "./auto-learn.ts";

const learn: JobHandler<{ learnRunID: string }> = async (services, job) =>
  (await import("./advance-run.ts")).advanceRun(services, job);

export const learningJobs = { learn, "auto-learn": autoLearn };

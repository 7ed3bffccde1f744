import type { Job } from "../../core/job.ts";
import type { Services } from "../../core/ports/services.ts";
import { deleteScoreRun, removeScoreInputs } from "./run-end.ts";
import { scorePair } from "./run-pair.ts";

export const evalJobs = {
  "score-pair": scorePair,
  "remove-score-inputs": removeScoreInputs,
  "delete-score-run": (services: Services, { payload }: Job<{ scoreRunID: string }>) =>
    deleteScoreRun(services, payload.scoreRunID),
};

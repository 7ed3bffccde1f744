import type { JobHandler } from "../../core/job.ts";
import type { Write } from "../../core/ports/table.ts";
import { jobWrite } from "../../store/outbox.ts";
import { machinesOf } from "../../store/workflows.ts";

/** Long enough for a call that was accepted just before the deletion to have started. */
const PAUSE_SECONDS = 600;

export function retireMachinesWrite(workflowID: string): Write {
  return jobWrite("retire-machines", { workflowID }, { dueAt: Date.now() + PAUSE_SECONDS * 1000 });
}

/** Removes a deleted workflow's state machines, each once its last execution has ended. */
export const retireMachines: JobHandler<{ workflowID: string }> = async (
  { table, orchestrator },
  { payload },
) => {
  let isDrained = true;
  for (const name of await machinesOf(table, payload.workflowID)) {
    if (!(await orchestrator.retire(name))) isDrained = false;
  }
  return isDrained ? undefined : { againInSeconds: PAUSE_SECONDS };
};

import { useEffect, useState } from "preact/hooks";
import type { z } from "zod";
import type { wireScoreRun } from "../../shared/app/api/evals/wire.ts";
import { at } from "../lib/client.ts";
import { count } from "../lib/format.ts";
import { api } from "../lib/session.ts";
import { useAction } from "../lib/use-action.ts";
import { refresh, useQuery } from "../lib/use-query.ts";
import { Problem } from "../ui/problem.tsx";

type ScoreRun = z.input<typeof wireScoreRun>;
const isOpen = (run?: ScoreRun) => !run || run.status === "pending" || run.status === "running";

/** Runs one version on every corrected document. */
export function ScoreVersion({ functionName, versionNum }: { functionName: string; versionNum: number }) {
  const [runID, setRunID] = useState("");
  const path = at`v3/eval/score/${runID}`;
  const { data: run, error } = useQuery({
    queryKey: ["score-run", runID],
    queryFn: () => api.get<ScoreRun>(path),
    enabled: !!runID,
    refetchInterval: ({ state }) => isOpen(state.data) && 1000,
  });
  const isRunning = !!runID && isOpen(run);
  const action = useAction(async () => {
    if (isRunning) await api.post(`${path}/cancel`);
    else
      setRunID(
        (
          await api.post<ScoreRun>("v3/eval/score", {
            functionName,
            functionVersionNum: versionNum,
            datasetID: "golden",
          })
        ).scoreRunID,
      );
  });
  useEffect(() => {
    if (runID && !isRunning) refresh("accuracy");
  }, [isRunning]);
  const { completed = 0, failed = 0, total = 1 } = run?.progress ?? {};
  const cause = run?.perPair.find(({ errorMessage }) => errorMessage)?.errorMessage ?? "";
  return (
    <>
      <Problem
        error={
          action.error ??
          error ??
          (failed > 0 && `${count(failed, "document")} could not be scored. ${cause}`)
        }
      />
      {isRunning && <progress aria-label="Documents scored" value={completed + failed} max={total} />}
      <button type="button" disabled={action.isBusy} onClick={() => action.run()}>
        {isRunning ? "Stop scoring" : `Score version ${versionNum}`}
      </button>
    </>
  );
}

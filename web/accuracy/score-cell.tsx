import type { z } from "zod";
import type { accuracyAnswer } from "../../shared/app/api/evals/wire.ts";
import { formatShare, NONE } from "../lib/format.ts";
import { Badge } from "../ui/badge.tsx";

export type Accuracy = z.input<typeof accuracyAnswer>;
type Score = Pick<Accuracy["versions"][number], "metrics" | "change" | "regressed">;

/** F1, with its change from the version before. Precision and recall are in its tooltip. */
export function ScoreCell({ score }: { score?: Score }) {
  if (!score) return NONE;
  const { metrics, change, regressed } = score;
  const points = Math.round((change ?? 0) * 1000) / 10;
  const signed = `${points > 0 ? "+" : "−"}${Math.abs(points)}`;
  return (
    <span
      class="row end"
      title={`Precision ${formatShare(metrics.precision, 1)}, recall ${formatShare(metrics.recall, 1)}`}
    >
      {regressed ? (
        <Badge status="regressed" label={`Regressed ${signed}`} />
      ) : (
        points !== 0 && <span class={points > 0 ? "score" : "muted"}>{signed}</span>
      )}
      {formatShare(metrics.f1Score, 1)}
    </span>
  );
}

import type { FieldEvidence } from "../../shared/core/evidence.ts";
import { Badge } from "../ui/badge.tsx";

const LABELS = {
  approximate: "Close match",
  inferred: "Inferred",
  default: "Default",
  corrected: "Corrected",
  ungrounded: "Not in document",
};
const SURE = 0.9;

export function isDoubtful({ status, confidence, conflicts }: FieldEvidence): boolean {
  return status === "ungrounded" || confidence < SURE || !!conflicts?.length;
}

export function Confidence({ evidence }: { evidence: FieldEvidence }) {
  const { status, confidence } = evidence;
  return (
    <span class="row confidence">
      {status !== "verified" && <Badge status={status} label={LABELS[status]} />}
      <span class={isDoubtful(evidence) ? "score low" : "score"} title="Confidence">
        {Math.floor(confidence * 100 + 1e-6)}%
      </span>
    </span>
  );
}

import type { FieldEvidence } from "../../shared/core/evidence.ts";
import { formatShare, labelOf, textOf } from "../lib/format.ts";
import type { Review } from "../lib/wire.ts";
import type { Slot } from "./fields.ts";

export interface Doubt extends Slot {
  reasons: string[];
}

type Reason = Review["reasons"][number];

const URGENCY = ["schema_invalid", "ungrounded", "conflict", "warning", "low_confidence", "always"];

/** The fields that need a look, the gravest kind first, and what concerns no single field. */
export function doubtsOf(review: Review, slots: Slot[]): { doubts: Doubt[]; general: string[] } {
  const byPath = new Map(slots.map((slot) => [slot.path, { slot, reasons: [] as Reason[] }]));
  const general: string[] = [];
  const conflicts = Object.entries(review.fieldEvidence)
    .filter(([, { conflicts }]) => conflicts?.length)
    .map(([path]) => ({ code: "conflict", path, message: "The sources disagree." }));
  for (const reason of [...review.reasons, ...conflicts]) {
    const { code, path, message } = reason;
    if (path !== undefined && byPath.get(path)?.reasons.push(reason)) continue;
    general.push(path && code !== "warning" ? `${labelOf(path)}: ${message}` : message);
  }
  for (const { path, value, actor } of review.marks) {
    if (value === undefined || byPath.has(path)) continue;
    const edit = textOf(value).slice(0, 300) || "removed";
    general.push(
      `Approval also applies ${actor}'s edit of ${labelOf(path)}, which this form cannot show: ${edit}`,
    );
  }
  const untold = review.reasonCount - review.reasons.length;
  if (untold > 0) general.push(`There are ${untold} more reasons than are shown. Check the tables too.`);

  const urgencyOf = (reasons: Reason[]) => Math.min(...reasons.map(({ code }) => URGENCY.indexOf(code)));
  const doubts = [...byPath.values()]
    .filter(({ reasons }) => reasons.length > 0)
    .sort((a, b) => urgencyOf(a.reasons) - urgencyOf(b.reasons))
    .map(({ slot, reasons }) => ({ ...slot, reasons: explain(reasons, review.fieldEvidence[slot.path]) }));
  return { doubts, general };
}

/** One cause shows up as a warning, a doubt and a low confidence. The most telling of them is enough. */
function explain(reasons: Reason[], evidence?: FieldEvidence): string[] {
  const messagesOf = (...codes: string[]) =>
    reasons.filter(({ code }) => codes.includes(code)).map(({ message }) => message);
  const inPercent = (message: string) =>
    message.replace(/\b[01](\.\d+)?\b/g, (share) => formatShare(Number(share), 1).replace(".0", ""));
  const causes = [
    messagesOf("warning"),
    messagesOf("conflict", "ungrounded"),
    evidence?.doubts ?? [],
    messagesOf("low_confidence").map(inPercent),
  ];
  return [
    ...messagesOf("schema_invalid"),
    ...(causes.find((messages) => messages.length > 0) ?? []),
    ...messagesOf("always"),
  ];
}

import { SourcemarkError } from "../../core/errors.ts";
import { subjectOf } from "../../core/event-content.ts";
import { now } from "../../core/ids.ts";
import { type JsonObject, valueAt } from "../../core/json.ts";
import type { Services } from "../../core/ports/services.ts";
import type { Row } from "../../core/ports/table.ts";
import { type AuditAction, auditWrites } from "../../store/audit.ts";
import { whileOpen } from "../../store/calls.ts";
import { loadFields } from "../../store/events.ts";
import { functions } from "../../store/functions.ts";
import { jobWrite } from "../../store/outbox.ts";
import type { Output } from "../../store/outputs.ts";
import { marksOf, type ReviewRecord, requireReview, reviewWrites } from "../../store/reviews.ts";
import { retryOnConflict } from "../../store/rows.ts";
import { approvedExampleWrites } from "../evals/add-example.ts";
import { traitsOf } from "../functions/type-traits.ts";
import { errorOutput } from "../workflow/visits/build-event.ts";
import { prepareResult, runWrite } from "../workflow/visits/record-result.ts";
import { loadVisit } from "../workflow/visits/visit.ts";
import { applyCorrections, type Correction } from "./approved-output.ts";
import { tallyOf } from "./tally.ts";

export interface Decision {
  status: "approved" | "rejected" | "expired";
  actor: string;
  notes?: string;
  /** Applied after the edits that were saved field by field. */
  corrections?: Correction[];
}

export function refuseDecided({ status, decidedBy }: ReviewRecord): void {
  if (status === "pending") return;
  throw new SourcemarkError(
    "conflict",
    `This review was ${status} already${decidedBy && decidedBy !== "system" ? `, by ${decidedBy}` : ""}. Take the next one.`,
  );
}

/** Records a decision, the event that it gives and the job that resumes the branch, all or nothing. */
export function decide(services: Services, reviewID: string, decision: Decision): Promise<ReviewRecord> {
  return retryOnConflict(async () => {
    const row = await requireReview(services.table, reviewID);
    refuseDecided(row.data);
    return commitDecision(services, row, decision);
  });
}

async function commitDecision(
  services: Services,
  row: Row<ReviewRecord>,
  decision: Decision,
): Promise<ReviewRecord> {
  const { table, files } = services;
  const { reviewID, eventID, callID } = row.data;
  const { status, actor, notes, corrections = [] } = decision;
  const visit = await loadVisit(table, row.data.request);
  if (visit?.call.state !== "open")
    throw new SourcemarkError(
      "conflict",
      "This review's call has ended, so nothing is waiting for a decision.",
    );
  const [original, marks] = await Promise.all([
    loadFields(files, row.data.output.fields),
    marksOf(table, reviewID),
  ]);
  const saved = marks.flatMap(({ path, value, citation }) =>
    value === undefined ? [] : [{ path, value, citation }],
  );
  const decidedAt = now();
  const stamp = { review: { reviewID, status, decidedBy: actor, decidedAt } };
  const approved =
    status === "approved"
      ? await applyCorrections(original, await functions.version(table, row.data.function), [
          ...saved,
          ...corrections,
        ])
      : undefined;
  const output = approved ? approvedOutput(row.data, approved) : errorOutput(refusalOf(decision));
  const { result, event, writes } = await prepareResult(
    services,
    { ...visit, isLabelled: approved && traitsOf(visit.node.type).takesFeedback },
    { ...output, fields: { ...output.fields, ...stamp } },
  );

  const before = subjectOf(original);
  const after = approved && subjectOf(approved);
  const edits = corrections.map(({ path, value, citation }): AuditAction => {
    return {
      action: "edited",
      path,
      before: valueAt(before.content, path) ?? null,
      after: value,
      citation: citation ?? before.fieldEvidence[path],
    };
  });
  const review = {
    ...row.data,
    status,
    decidedAt,
    decidedBy: actor,
    notes,
    result,
    tally: tallyOf(before, marks, after),
  };
  await table.write([
    ...reviewWrites(review, row),
    whileOpen(callID),
    runWrite(visit, result),
    ...writes,
    ...(approved
      ? await approvedExampleWrites(services, { visit, event, original: row.data.output.fields, approved })
      : []),
    ...(await auditWrites(services, { callID, eventID, reviewID, actor }, [
      ...edits,
      { action: status, after: after?.content, notes },
    ])),
    ...(status === "expired" ? [] : [jobWrite("resume-review", { reviewID })]),
  ]);
  return review;
}

function approvedOutput({ output }: ReviewRecord, fields: JsonObject): Output {
  return { ...output, fields, choice: output.choice === undefined ? undefined : String(fields.choice) };
}

function refusalOf({ status, actor, notes }: Decision): SourcemarkError {
  if (status === "rejected")
    return new SourcemarkError(
      "review_rejected",
      `${actor} rejected the output${notes ? `: ${notes}` : "."}`,
    );
  return new SourcemarkError(
    "review_expired",
    "Nobody reviewed the output in time. Retry the call, or raise the policy's timeoutHours.",
  );
}

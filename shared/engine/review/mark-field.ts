import { SourcemarkError } from "../../core/errors.ts";
import { subjectOf } from "../../core/event-content.ts";
import { now } from "../../core/ids.ts";
import { valueAt } from "../../core/json.ts";
import type { Services } from "../../core/ports/services.ts";
import { auditWrites } from "../../store/audit.ts";
import { loadFields } from "../../store/events.ts";
import { type FieldMark, markKey, requireReview, reviewWrites } from "../../store/reviews.ts";
import { retryOnConflict } from "../../store/rows.ts";
import { correct } from "./correct.ts";
import { refuseDecided } from "./decide.ts";

const DONE = { verify: "verified", edit: "edited", flag: "flagged" } as const;
const MAX_MARK_BYTES = 300_000;

/** Saves a reviewer's word on one field. An edit takes effect, and is checked against the schema, on approval. */
export function markField(
  services: Services,
  reviewID: string,
  given: Omit<FieldMark, "at">,
): Promise<FieldMark> {
  const { table, files } = services;
  const { path, action, actor, notes } = given;
  if (Buffer.byteLength(JSON.stringify(given)) > MAX_MARK_BYTES) {
    throw new SourcemarkError(
      "too_large",
      "This edit is too large to save by itself. Send it in the corrections of the approval.",
    );
  }
  return retryOnConflict(async () => {
    const row = await requireReview(table, reviewID);
    refuseDecided(row.data);
    const { callID, eventID, output } = row.data;
    const { content, fieldEvidence } = subjectOf(await loadFields(files, output.fields));
    // Refuses a path that leads nowhere now, rather than at every later approval.
    correct(content, [[path, null]], () => true);
    const earlier = (await table.get<FieldMark>(markKey(reviewID, path)))?.data;
    const edit =
      action === "edit"
        ? { value: given.value ?? null, citation: given.citation }
        : { value: earlier?.value, citation: earlier?.citation };
    const mark: FieldMark = { ...given, ...edit, at: now() };
    const before = earlier?.value === undefined ? (valueAt(content, path) ?? null) : earlier.value;
    const citation = mark.citation ?? fieldEvidence[path];
    const entry = {
      action: DONE[action],
      path,
      before,
      after: action === "edit" ? mark.value : before,
      citation,
      notes,
    };
    // The review's row is written too, so that an approval cannot pass this edit by.
    await table.write([
      ...reviewWrites(row.data, row),
      { put: { ...markKey(reviewID, path), data: mark } },
      ...(await auditWrites(services, { callID, eventID, reviewID, actor }, [entry])),
    ]);
    return mark;
  });
}

import type { Subject } from "../../core/event-content.ts";
import { interpolatedMedian } from "../../core/median.ts";
import type { FieldMark, ReviewTally } from "../../store/reviews.ts";

/** `approved` is what went on, if anything did. */
export function tallyOf(original: Subject, marks: FieldMark[], approved?: Subject): ReviewTally {
  const exported = Object.values(approved?.fieldEvidence ?? {});
  const before = Object.keys(original.fieldEvidence).length;
  const corrected = exported.filter(({ status }) => status === "corrected").length;
  const cited = exported.filter(
    ({ status, bbox, cell, start, startSeconds }) =>
      status !== "ungrounded" && (bbox ?? cell ?? start ?? startSeconds) !== undefined,
  );
  // A client that did not time a field is timed from its mark before.
  const seconds = marks.flatMap((mark, index) => {
    const previous = marks[index - 1];
    return mark.seconds ?? (previous ? (Date.parse(mark.at) - Date.parse(previous.at)) / 1000 : []);
  });
  return {
    fields: Math.max(before, exported.length),
    edited: approved ? corrected + Math.max(0, before - exported.length) : 0,
    flagged: marks.filter(({ action }) => action === "flag").length,
    proof: approved && { cited: cited.length, of: exported.length },
    secondsPerField: interpolatedMedian(seconds),
  };
}

import { interpolatedMedian } from "../../core/median.ts";
import type { ReviewEntry } from "../../store/reviews.ts";

const ratio = (part: number, whole: number) => (whole > 0 ? part / whole : null);

/** Each figure is null until a review gives it something to measure. docs/review.md defines them. */
export function metricsOf(reviews: ReviewEntry[]) {
  const count = (status: ReviewEntry["status"]) =>
    reviews.filter((review) => review.status === status).length;
  const byPerson = reviews.filter(({ status }) => status === "approved" || status === "rejected");
  const sum = (amount: (review: ReviewEntry) => number | undefined) =>
    reviews.reduce((total, review) => total + (review.status === "approved" ? (amount(review) ?? 0) : 0), 0);
  const escalated = byPerson.filter(
    ({ status, tally }) => status === "rejected" || (tally?.flagged ?? 0) > 0,
  );
  return {
    pending: count("pending"),
    approved: count("approved"),
    rejected: count("rejected"),
    expired: count("expired"),
    timeToVerifySeconds:
      interpolatedMedian(byPerson.flatMap(({ tally }) => tally?.secondsPerField ?? [])) ?? null,
    overrideRate: ratio(
      sum(({ tally }) => tally?.edited),
      sum(({ tally }) => tally?.fields),
    ),
    escalationRate: ratio(escalated.length, byPerson.length),
    resolutionSeconds:
      interpolatedMedian(
        byPerson.map(
          ({ createdAt, decidedAt = createdAt }) => (Date.parse(decidedAt) - Date.parse(createdAt)) / 1000,
        ),
      ) ?? null,
    proofCoverage: ratio(
      sum(({ tally }) => tally?.proof?.cited),
      sum(({ tally }) => tally?.proof?.of),
    ),
  };
}

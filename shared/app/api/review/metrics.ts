import { z } from "zod";
import { metricsOf } from "../../../engine/review/metrics.ts";
import { eachEntry } from "../../../store/feed.ts";
import { REVIEW_STATUSES, type ReviewEntry, reviewFeed } from "../../../store/reviews.ts";
import { isAmong } from "../filters.ts";
import { integerParam, textsParam } from "../query.ts";
import { route } from "../route.ts";

const DAY_MS = 86_400_000;
/** Keeps the request within API Gateway's time. */
const MAX_REVIEWS = 50_000;

const figure = z.number().nullable();
const figures = z.object({
  pending: z.int(),
  approved: z.int(),
  rejected: z.int(),
  expired: z.int(),
  timeToVerifySeconds: figure,
  overrideRate: figure,
  escalationRate: figure,
  resolutionSeconds: figure,
  proofCoverage: figure,
});

export const metricsRoute = route({
  method: "GET",
  path: "/v3/reviews/metrics",
  summary: "Measure the reviews that were opened in the last days",
  roles: ["reviewer"],
  query: z.object({
    days: integerParam(1, 366).default(30),
    functionNames: textsParam,
    workflowNames: textsParam,
  }),
  answer: z.object({
    metrics: figures,
    daily: z
      .array(figures.extend({ date: z.string() }))
      .describe("By the UTC day on which each review was opened."),
    isTruncated: z.boolean().describe(`Only the newest ${MAX_REVIEWS} reviews were counted.`),
  }),
  async handle({ services: { table }, query }) {
    const dates = Array.from({ length: query.days }, (_, index) =>
      new Date(Date.now() - index * DAY_MS).toISOString().slice(0, 10),
    ).reverse();
    const byDate = new Map(dates.map((date) => [date, [] as ReviewEntry[]]));
    let seen = 0;
    for await (const entry of eachEntry<ReviewEntry>(table, REVIEW_STATUSES.map(reviewFeed), {
      limit: 200,
      descending: true,
    })) {
      if (entry.createdAt < (dates[0] ?? "") || ++seen > MAX_REVIEWS) break;
      if (
        isAmong(query.functionNames, entry.function.name) &&
        isAmong(query.workflowNames, entry.workflow?.name)
      ) {
        byDate.get(entry.createdAt.slice(0, 10))?.push(entry);
      }
    }
    const daily = [...byDate].map(([date, reviews]) => ({ date, ...metricsOf(reviews) }));
    return { metrics: metricsOf([...byDate.values()].flat()), daily, isTruncated: seen > MAX_REVIEWS };
  },
});

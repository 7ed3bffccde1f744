import { z } from "zod";
import type { Table } from "../../../core/ports/table.ts";
import { jsonObject, jsonValue } from "../../../core/wire.ts";
import { decide } from "../../../engine/review/decide.ts";
import { markField } from "../../../engine/review/mark-field.ts";
import { matches, tagged } from "../../../store/lists/entry.ts";
import { readList } from "../../../store/lists/read-list.ts";
import { idAt, pageOf } from "../../../store/paging.ts";
import {
  type ReviewRecord,
  requireReview,
  reviewKey,
  reviewListEntry,
  reviewPosition,
  reviewsOfCall,
} from "../../../store/reviews.ts";
import { pageByIDs, pageParams } from "../paging.ts";
import { listParam, textsParam } from "../query.ts";
import { route } from "../route.ts";
import { auditRoute } from "./audit.ts";
import { metricsRoute } from "./metrics.ts";
import { presentReview, presentSummary } from "./present.ts";
import { citation, fieldPath, notes, reviewStatus, reviewSummary, wireMark, wireReview } from "./wire.ts";

const reviewAnswer = z.object({ review: wireReview });
const listQuery = z.object({
  ...pageParams,
  status: listParam(reviewStatus).optional(),
  callIDs: textsParam,
  functionNames: textsParam,
  workflowNames: textsParam,
});

async function listReviews(table: Table, query: z.output<typeof listQuery>): Promise<ReviewRecord[]> {
  const find = async (reviewIDs: string[]) =>
    (await table.getMany<ReviewRecord>(reviewIDs.map(reviewKey))).flatMap((row) => (row ? [row.data] : []));
  const page = await pageByIDs(table, query, async (id) => (await find([id])).map(reviewPosition)[0]);
  const filter = {
    tags: [
      tagged("status", query.status),
      tagged("functionName", query.functionNames),
      tagged("workflowName", query.workflowNames),
    ],
  };
  const accept = (review: ReviewRecord) => matches(reviewListEntry(review), filter);
  if (query.callIDs?.length) {
    const ofCalls = await Promise.all(
      [...new Set(query.callIDs)].map((callID) => reviewsOfCall(table, callID)),
    );
    return pageOf(ofCalls.flat().filter(accept), reviewPosition, page);
  }
  const load = async (positions: string[]) => (await find(positions.map(idAt))).filter(accept);
  return readList(table, { list: "reviews", filter, page, load });
}

export const reviewRoutes = [
  auditRoute,
  metricsRoute,
  route({
    method: "GET",
    path: "/v3/reviews",
    summary: "List reviews, oldest first",
    roles: ["reviewer", "caller"],
    query: listQuery,
    answer: z.object({ reviews: z.array(reviewSummary) }),
    async handle({ services, query }) {
      return { reviews: (await listReviews(services.table, query)).map(presentSummary) };
    },
  }),
  route({
    method: "GET",
    path: "/v3/reviews/{reviewID}",
    summary: "Get a review, with its content, evidence and history",
    roles: ["reviewer"],
    answer: reviewAnswer,
    async handle({ services, params }) {
      return {
        review: await presentReview(services, (await requireReview(services.table, params.reviewID)).data),
      };
    },
  }),
  route({
    method: "POST",
    path: "/v3/reviews/{reviewID}/fields",
    summary: "Verify, edit or flag one field. Edits are applied on approval",
    roles: ["reviewer"],
    body: wireMark
      .omit({ actor: true, at: true })
      .extend({ value: jsonValue.optional() })
      .refine(({ action, value }) => action !== "edit" || value !== undefined, {
        path: ["value"],
        error: "Required for an edit. Null clears the field.",
      }),
    answer: z.object({ mark: wireMark }),
    async handle({ services, actor, params, body }) {
      return { mark: await markField(services, params.reviewID, { ...body, actor: actor.name }) };
    },
  }),
  route({
    method: "POST",
    path: "/v3/reviews/{reviewID}/approve",
    summary: "Let the output go on, with corrections by JSON Pointer",
    roles: ["reviewer"],
    body: z.object({
      corrections: jsonObject.optional(),
      citations: z.record(fieldPath, citation).optional(),
      notes: notes.optional(),
    }),
    answer: reviewAnswer,
    async handle({ services, actor, params, body: { corrections = {}, citations = {}, notes } }) {
      const listed = Object.entries(corrections).map(([path, value]) => ({
        path,
        value,
        citation: Object.hasOwn(citations, path) ? citations[path] : undefined,
      }));
      const review = await decide(services, params.reviewID, {
        status: "approved",
        actor: actor.name,
        notes,
        corrections: listed,
      });
      return { review: await presentReview(services, review) };
    },
  }),
  route({
    method: "POST",
    path: "/v3/reviews/{reviewID}/reject",
    summary: "End the branch with an error event",
    roles: ["reviewer"],
    body: z.object({ notes: notes.optional() }),
    answer: reviewAnswer,
    async handle({ services, actor, params, body }) {
      return {
        review: await presentReview(
          services,
          await decide(services, params.reviewID, { status: "rejected", actor: actor.name, ...body }),
        ),
      };
    },
  }),
];

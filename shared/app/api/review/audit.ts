import { encodeTime } from "ulid";
import { z } from "zod";
import { attachmentHeader } from "../../../core/attachment-header.ts";
import { SourcemarkError } from "../../../core/errors.ts";
import type { Services } from "../../../core/ports/services.ts";
import { type AuditBatch, auditFeeds, entriesIn } from "../../../store/audit.ts";
import { callIDIn } from "../../../store/calls.ts";
import { eachEntry } from "../../../store/feed.ts";
import { inListOrder, type PageRequest, walkOf } from "../../../store/paging.ts";
import { isAmong } from "../filters.ts";
import { pageParams, pageRequest, refuseCursor } from "../paging.ts";
import { integerParam, textsParam } from "../query.ts";
import { route } from "../route.ts";
import { toCsv } from "./csv.ts";
import { presentAuditEntry } from "./present.ts";
import { wireAuditEntry } from "./wire.ts";

type Entry = z.input<typeof wireAuditEntry>;

const MAX_EXPORTED = 50_000;
const DAY_MS = 86_400_000;
const LEEWAY_MS = 1000;
/** An entry's ID tells its place, also after its call has been deleted. */
const ENTRY_ID = /^au_[0-9A-Z]{26}\.\d{6}$/;
const COLUMNS = [
  "id",
  "at",
  "actor",
  "action",
  "callID",
  "eventID",
  "reviewID",
  "path",
  "before",
  "after",
  "citation",
  "notes",
] as const;

const auditQuery = z.object({
  ...pageParams,
  limit: integerParam(1, 1000).default(200),
  callIDs: textsParam,
  reviewIDs: textsParam,
  actors: textsParam,
  from: z.iso.date().optional().describe("The first UTC day."),
  to: z.iso.date().optional().describe("The last UTC day."),
  format: z
    .enum(["json", "csv"])
    .optional()
    .describe("Download every matching entry as a file, in place of a page."),
});

export const auditRoute = route({
  method: "GET",
  path: "/v3/audit",
  summary: "Read or export the audit trail",
  roles: ["reviewer"],
  query: auditQuery,
  answer: z.object({ entries: z.array(wireAuditEntry) }),
  otherMediaTypes: ["text/csv"],
  async handle({ services, query }) {
    const { format } = query;
    const entries = await readTrail(services, query, {
      ...pageRequest(query),
      limit: format ? MAX_EXPORTED + 1 : query.limit,
    });
    if (!format) return { entries };
    if (entries.length > MAX_EXPORTED)
      throw new SourcemarkError(
        "too_large",
        `More than ${MAX_EXPORTED} entries match. Export fewer days, with from and to.`,
      );
    const body =
      format === "csv"
        ? toCsv([[...COLUMNS], ...entries.map((entry) => COLUMNS.map((column) => entry[column]))])
        : JSON.stringify({ entries });
    const type = format === "csv" ? "text/csv; charset=utf-8" : "application/json";
    return new Response(body, {
      headers: { "content-type": type, "content-disposition": attachmentHeader(`audit.${format}`) },
    });
  },
});

async function readTrail(
  services: Services,
  query: z.output<typeof auditQuery>,
  page: PageRequest,
): Promise<Entry[]> {
  const { descending, after } = walkOf(page);
  const { from = "0", to = "9" } = query;
  if (after && !ENTRY_ID.test(after)) refuseCursor(after);
  // The cursor may stand inside a batch, so the walk starts just short of that batch.
  const batchID = after?.split(".")[0];
  const starts = [
    batchID && (descending ? `${batchID}~` : batchID.slice(0, -1)),
    descending ? query.to && edgeOf(query.to, "end") : query.from && edgeOf(query.from, "start"),
  ];
  const start = starts
    .filter(Boolean)
    .sort()
    .at(descending ? 0 : -1);
  const found: Entry[] = [];
  for await (const batch of eachEntry<AuditBatch>(services.table, feedsFor(query), {
    limit: Math.min(page.limit, 500),
    descending,
    after: start,
  })) {
    const day = batch.at.slice(0, 10);
    if (found.length >= page.limit || (descending ? day < from : day > to)) break;
    if (
      day < from ||
      day > to ||
      !isAmong(query.actors, batch.actor) ||
      !isAmong(query.reviewIDs, batch.reviewID)
    )
      continue;
    const entries = (await entriesIn(services, batch)).filter(
      ({ id }) => after === undefined || (descending ? id < after : id > after),
    );
    for (const entry of descending ? entries.reverse() : entries) found.push(presentAuditEntry(entry));
  }
  return inListOrder(found.slice(0, page.limit), page);
}

/** The narrowest that hold every match. */
function feedsFor({ callIDs, reviewIDs, actors }: z.output<typeof auditQuery>): string[] {
  const ofCalls = callIDs?.length ? callIDs : reviewIDs?.map(callIDIn);
  if (ofCalls?.length) return ofCalls.map(auditFeeds.ofCall);
  return actors?.length ? actors.map(auditFeeds.ofActor) : [auditFeeds.all];
}

/** A position just outside a day's batches, whose IDs are made a moment apart from their times. */
function edgeOf(day: string, edge: "start" | "end"): string {
  const time = Date.parse(day) + (edge === "end" ? DAY_MS + LEEWAY_MS : -LEEWAY_MS);
  return `au_${encodeTime(Math.max(1, time))}`;
}

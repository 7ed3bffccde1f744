import type { z } from "zod";
import type { Table } from "../../../core/ports/table.ts";
import { type CallRecord, callEntry, callFeeds, findCalls } from "../../../store/calls.ts";
import { readFeeds } from "../../../store/feed.ts";
import { type ListFilter, matches, tagged } from "../../../store/lists/entry.ts";
import { readList } from "../../../store/lists/read-list.ts";
import { pageOf } from "../../../store/paging.ts";
import { isAmong, ownerTagGroups } from "../filters.ts";
import { pageByIDs } from "../paging.ts";
import { statusOf } from "./present.ts";
import type { listCallsQuery } from "./wire.ts";

/** References are mostly one to a call. Those that many calls share are looked for in the index instead. */
const SPARE_CALLS = 10;

export async function listCalls(table: Table, query: z.output<typeof listCallsQuery>): Promise<CallRecord[]> {
  const page = await pageByIDs(table, query, async (id) => (await findCalls(table, [id]))[0]?.callID);
  const filter: ListFilter = {
    tags: [
      tagged("status", query.statuses),
      tagged("type", query.callTypes),
      tagged("reference", query.referenceIDs),
      ...(await ownerTagGroups(table, query)),
    ],
    textPart: query.referenceIDSubstring,
  };
  const load = async (callIDs: string[]) => {
    const calls = (await findCalls(table, callIDs)).filter((call) => matches(callEntry(call), filter));
    const statuses = query.statuses && (await Promise.all(calls.map((call) => statusOf(table, call))));
    return calls.filter((_call, index) => isAmong(query.statuses, statuses?.[index]));
  };
  const named = query.callIDs?.length ? query.callIDs : await callIDsByReference(table, query.referenceIDs);
  if (named) return pageOf(await load(named), (call) => call.callID, page);
  return readList(table, { list: "calls", filter, page, load });
}

/** Undefined when there are no references, or too many calls. */
export async function callIDsByReference(table: Table, referenceIDs: string[] = []) {
  if (referenceIDs.length === 0) return undefined;
  const most = 2 * referenceIDs.length + SPARE_CALLS;
  const callIDs = await readFeeds(table, {
    feeds: referenceIDs.map(callFeeds.ofReference),
    page: { limit: most + 1, descending: false },
    load: async (entries: string[]) => entries,
  });
  return callIDs.length > most ? undefined : callIDs;
}

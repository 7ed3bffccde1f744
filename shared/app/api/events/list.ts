import type { z } from "zod";
import type { Table } from "../../../core/ports/table.ts";
import { findCalls } from "../../../store/calls.ts";
import {
  type EventRecord,
  type EventRole,
  eventEntry,
  eventsOfCall,
  findEvents,
  positionOf,
  readEvents,
} from "../../../store/events.ts";
import { type ListFilter, matches, tagged } from "../../../store/lists/entry.ts";
import { pageOf } from "../../../store/paging.ts";
import { callIDsByReference } from "../calls/list.ts";
import { isAmong, ownerTagGroups } from "../filters.ts";
import { pageByIDs } from "../paging.ts";
import type { listOutputsQuery } from "./wire.ts";

type Query = z.output<typeof listOutputsQuery>;

export async function listEvents(table: Table, roles: EventRole[], query: Query): Promise<EventRecord[]> {
  const page = await pageByIDs(
    table,
    query,
    async (id) => (await findEvents(table, [id])).map(positionOf)[0],
  );
  const filter: ListFilter = {
    tags: [
      tagged("role", roles),
      tagged("type", query.eventTypes),
      tagged("version", query.functionVersionNums),
      tagged("labelled", query.isLabelled),
      tagged("regression", query.isRegression),
      tagged("reference", query.referenceIDs),
      ...(await ownerTagGroups(table, query)),
    ],
    textPart: query.referenceIDSubstring,
  };
  const named = await namedEvents(table, query);
  if (!named) return readEvents(table, filter, page);
  const matching = named.filter(
    (event) =>
      matches(eventEntry(event), filter) &&
      isAmong(query.callIDs, event.callID) &&
      isAmong(query.transformationIDs, event.eventID),
  );
  return pageOf(matching, positionOf, page);
}

/** The events of the few calls or IDs that a query names, if it does. */
async function namedEvents(table: Table, query: Query): Promise<EventRecord[] | undefined> {
  const eventIDs = query.eventIDs?.length ? query.eventIDs : query.transformationIDs;
  if (eventIDs?.length) return findEvents(table, eventIDs);
  const { referenceIDs = [] } = query;
  // The events of a call without a reference have its ID as theirs.
  const callIDs = query.callIDs?.length
    ? query.callIDs
    : (await callIDsByReference(table, referenceIDs))?.concat(referenceIDs);
  const calls = callIDs && (await findCalls(table, callIDs));
  return calls && (await Promise.all(calls.map((call) => eventsOfCall(table, call)))).flat();
}

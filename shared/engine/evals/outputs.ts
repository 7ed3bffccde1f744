import type { Table } from "../../core/ports/table.ts";
import { type EventRecord, readEvents } from "../../store/events.ts";
import { tagged } from "../../store/lists/entry.ts";
import { countListed } from "../../store/lists/read-list.ts";
import type { Head } from "../../store/versioned.ts";

const outputsOf = (functionID: string) => [
  tagged("function", functionID),
  tagged("role", ["output", "intermediate"]),
];

/** A version's events that are not errors, newest first: either its replays or all the others. */
export function recentOutputs(
  table: Table,
  { id, versionNum }: Head,
  { limit, isRegression }: { limit: number; isRegression: boolean },
): Promise<EventRecord[]> {
  const tags = [...outputsOf(id), tagged("version", versionNum), tagged("regression", isRegression)];
  return readEvents(table, { tags }, { limit, descending: true });
}

export function countOutputs(table: Table, functionID: string): Promise<number> {
  return countListed(table, "events", outputsOf(functionID));
}

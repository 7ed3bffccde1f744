import { z } from "zod";
import { SourcemarkError } from "../../core/errors.ts";
import type { Table } from "../../core/ports/table.ts";
import { keptPlace } from "../../store/cursors.ts";
import type { PageRequest } from "../../store/paging.ts";
import { type Version, type VersionedStore, versionPosition } from "../../store/versioned.ts";
import { integerParam } from "./query.ts";

const limit = integerParam(1, 100).default(50);
const sortOrder = z.enum(["asc", "desc"]);
const cursor = z.string().max(100).optional();
const versionCursor = integerParam(0, 1_000_000_000).optional();

export const pageParams = {
  limit,
  sortOrder: sortOrder.default("asc"),
  startingAfter: cursor,
  endingBefore: cursor,
};

export const versionPageQuery = z.object({
  limit,
  sortOrder: sortOrder.default("desc"),
  startingAfter: versionCursor,
  endingBefore: versionCursor,
});

interface PageQuery<Cursor> {
  limit: number;
  sortOrder: "asc" | "desc";
  startingAfter?: Cursor;
  endingBefore?: Cursor;
}

export function pageRequest({
  limit,
  sortOrder,
  startingAfter,
  endingBefore,
}: PageQuery<string | number>): PageRequest {
  if (startingAfter !== undefined && endingBefore !== undefined) {
    throw new SourcemarkError("invalid_request", "Give startingAfter or endingBefore, not both.");
  }
  const position = (value?: string | number) => (typeof value === "number" ? versionPosition(value) : value);
  return {
    limit,
    descending: sortOrder === "desc",
    after: position(startingAfter),
    before: position(endingBefore),
  };
}

/**
 * A page of a list whose cursors are IDs. `positionOf` gives the place of a record that exists. One that was deleted
 * keeps its place for a while, so that a client can delete as it pages. Any other cursor is refused.
 */
export async function pageByIDs(
  table: Table,
  query: PageQuery<string>,
  positionOf: (id: string) => Promise<string | undefined>,
): Promise<PageRequest> {
  const page = pageRequest(query);
  const find = async (id: string | undefined) =>
    id ? ((await positionOf(id)) ?? (await keptPlace(table, id)) ?? refuseCursor(id)) : undefined;
  return { ...page, after: await find(page.after), before: await find(page.before) };
}

export function pageOfVersioned<V extends Version>(
  table: Table,
  store: VersionedStore<V>,
  query: PageQuery<string>,
): Promise<PageRequest> {
  return pageByIDs(table, query, async (id) => (await store.headsByID(table, [id])).get(id)?.id);
}

export function refuseCursor(id: string): never {
  const message = `The cursor "${id}" is not in this list. Take an ID from the last page.`;
  throw new SourcemarkError("invalid_request", message);
}

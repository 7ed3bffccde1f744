import type { Table } from "../../core/ports/table.ts";
import { functions } from "../../store/functions.ts";
import { tagged } from "../../store/lists/entry.ts";
import type { Version, VersionedStore } from "../../store/versioned.ts";
import { workflows } from "../../store/workflows.ts";
import { textsParam } from "./query.ts";

/** A filter that was not given lets everything through. */

export function isAmong<T>(wanted: readonly T[] | undefined, ...values: (T | undefined)[]): boolean {
  return !wanted?.length || values.some((value) => value !== undefined && wanted.includes(value));
}

export function contains(text: string | undefined, part: string | undefined): boolean {
  return !part || (text ?? "").toLowerCase().includes(part.toLowerCase());
}

export const ownerParams = {
  functionIDs: textsParam,
  functionNames: textsParam,
  workflowIDs: textsParam,
  workflowNames: textsParam,
};

/** The groups of tags that the filters on functions and workflows ask for. */
export async function ownerTagGroups(
  table: Table,
  query: Partial<Record<keyof typeof ownerParams, string[]>>,
): Promise<string[][]> {
  return [
    tagged("function", query.functionIDs),
    tagged("workflow", query.workflowIDs),
    await tagsOfNames(table, functions, query.functionNames),
    await tagsOfNames(table, workflows, query.workflowNames),
  ];
}

/** A name finds what bears it now, from before a renaming too, or else what bore it when the record was made. */
async function tagsOfNames<V extends Version>(table: Table, store: VersionedStore<V>, names: string[] = []) {
  const heads = await Promise.all(names.map((name) => store.headByName(table, name)));
  return heads.flatMap((head, index) =>
    head ? tagged(store.kind, head.id) : tagged(`${store.kind}Name`, names[index]),
  );
}

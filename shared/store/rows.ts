import {
  ConditionFailed,
  type Query,
  type Row,
  TABLE_LIMITS,
  type Table,
  type Write,
} from "../core/ports/table.ts";

const ROWS_PER_QUERY = 500;

/** Every row that a query matches, a page at a time. */
export async function* eachRow<T>(table: Table, query: Omit<Query, "limit">): AsyncGenerator<Row<T>> {
  let { after } = query;
  for (;;) {
    const rows = await table.query<T>({ ...query, after, limit: ROWS_PER_QUERY });
    yield* rows;
    if (rows.length < ROWS_PER_QUERY) return;
    after = rows.at(-1)?.sk;
  }
}

export async function allData<T>(table: Table, query: Omit<Query, "limit">): Promise<T[]> {
  const all: T[] = [];
  for await (const row of eachRow<T>(table, query)) all.push(row.data);
  return all;
}

/** False when a condition did not hold, in which case nothing was written. */
export async function tryWrite(table: Table, writes: Write[]): Promise<boolean> {
  try {
    await table.write(writes);
    return true;
  } catch (error) {
    if (error instanceof ConditionFailed) return false;
    throw error;
  }
}

/** Packs groups of writes into as few transactions as fit. Each group is atomic; the whole is not. */
export async function writeGroups(table: Table, groups: Iterable<Write[]>): Promise<void> {
  let batch: Write[] = [];
  let bytes = 0;
  for (const group of groups) {
    // Twice the size, since an adapter may store the JSON as escaped text.
    const size = 2 * Buffer.byteLength(JSON.stringify(group));
    const full =
      batch.length + group.length > TABLE_LIMITS.writesPerTransaction ||
      bytes + size > TABLE_LIMITS.bytesPerTransaction;
    if (full && batch.length > 0) {
      await table.write(batch);
      batch = [];
      bytes = 0;
    }
    batch.push(...group);
    bytes += size;
  }
  if (batch.length > 0) await table.write(batch);
}

/** Runs a read-then-write step again when another writer got in between. */
export async function retryOnConflict<T>(step: () => Promise<T>, attempts = 8): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof ConditionFailed) || attempt === attempts) throw error;
      await new Promise((resolve) => setTimeout(resolve, Math.random() * 10 * attempt));
    }
  }
}

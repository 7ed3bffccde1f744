import pLimit from "p-limit";
import { SourcemarkError } from "../../core/errors.ts";
import type { Files } from "../../core/ports/files.ts";
import type { Row, Table } from "../../core/ports/table.ts";
import { writeGroups } from "../../store/rows.ts";

/**
 * A table and its files, with the listings that the ports lack so that no request can scan.
 * They come a page at a time, and leave out what only their own runtime can use.
 */
export interface ListedStores {
  table: Table;
  files: Files;
  rows(): AsyncIterable<Row[]>;
  fileKeys(): AsyncIterable<string[]>;
}

/** Each is held in memory whole. */
const FILES_AT_ONCE = 16;
const ATTEMPTS = 3;

export function putRows(table: Table, rows: Row[]): Promise<void> {
  return writeGroups(
    table,
    rows.map((put) => [{ put }]),
  );
}

export async function copyFiles(from: ListedStores, to: Files): Promise<void> {
  async function copy(key: string, attempt = 1): Promise<void> {
    try {
      // One that is gone was deleted after it was listed.
      const bytes = await from.files.get(key);
      if (bytes) await to.put(key, bytes);
    } catch (error) {
      // Among a million downloads one breaks off halfway, which the SDK does not try again.
      if (!(error instanceof SourcemarkError && error.retryable) || attempt === ATTEMPTS) throw error;
      await copy(key, attempt + 1);
    }
  }
  const limit = pLimit(FILES_AT_ONCE);
  for await (const keys of from.fileKeys()) {
    const failures: unknown[] = [];
    // Nothing may still be writing when the caller clears up after a failure.
    await limit.map(keys, async (key) => {
      if (failures.length === 0) await copy(key).catch((error) => failures.push(error));
    });
    if (failures.length > 0) throw failures[0];
  }
}

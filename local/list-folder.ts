import { opendir } from "node:fs/promises";
import { join } from "node:path";
import Database from "libsql";
import type { ListedStores } from "../shared/engine/backup/copy.ts";
import { eachRow } from "../shared/store/rows.ts";
import { DATABASE_FILE, type DataFolder } from "./data-folder.ts";
import { SmallFiles } from "./files/small-files.ts";

const PAGE = 500;
/** The interpreter's, the local index's and the small files', whose parts Step Functions, OpenSearch and S3 play. */
const LOCAL_PARTITION = /^(executions$|ended-executions$|execution#|machines$|index-entries#|files$)/;

/** All that an open data folder holds and another runtime can use. */
export function listFolder({ path, table, files }: DataFolder): ListedStores {
  async function* rows() {
    for (const pk of partitionsOf(join(path, DATABASE_FILE)))
      if (!LOCAL_PARTITION.test(pk)) yield* eachRow(table, { pk });
  }
  async function* fileKeys() {
    yield* new SmallFiles(table).keys();
    yield* keysUnder(join(path, "files"));
  }
  return {
    table,
    files,
    rows: () => inPages(rows()),
    fileKeys: () => inPages(fileKeys()),
  };
}

/** No statement stays open between pages, so the table can be written meanwhile. */
function* partitionsOf(file: string): Generator<string> {
  const database = new Database(file, { timeout: 10_000 });
  try {
    const next = database.prepare(`SELECT DISTINCT pk FROM rows WHERE pk > ? ORDER BY pk LIMIT ${PAGE}`);
    for (let after: string | undefined = ""; after !== undefined; ) {
      const page: string[] = (next.all([after]) as { pk: string }[]).map(({ pk }) => pk);
      yield* page;
      after = page.at(-1);
    }
  } finally {
    database.close();
  }
}

async function* keysUnder(root: string, prefix = ""): AsyncGenerator<string> {
  for await (const entry of await opendir(join(root, prefix))) {
    if (entry.name.startsWith(".")) continue;
    if (entry.isDirectory()) yield* keysUnder(root, `${prefix}${entry.name}/`);
    else yield prefix + entry.name;
  }
}

async function* inPages<T>(items: AsyncIterable<T>): AsyncGenerator<T[]> {
  const page: T[] = [];
  for await (const item of items) if (page.push(item) === PAGE) yield page.splice(0);
  yield page;
}

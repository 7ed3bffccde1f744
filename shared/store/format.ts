import { SourcemarkError } from "../core/errors.ts";
import type { Services } from "../core/ports/services.ts";
import type { Key, Table } from "../core/ports/table.ts";

type Stores = Pick<Services, "table" | "files">;

/** Takes the data from one format to the next. It is run again after a crash, so it must be safe to repeat. */
export type Migration = (stores: Stores) => Promise<void>;

/** The first entry leads from format 1 to 2. A change to what is stored adds one, and a fixture of its result. */
export const MIGRATIONS: Migration[] = [];

const FORMAT: Key = { pk: "system", sk: "format" };

/** The format of the data, or undefined when there is none yet. Data of a later release is refused. */
export async function readableFormat(table: Table, migrations = MIGRATIONS): Promise<number | undefined> {
  const format = (await table.get<number>(FORMAT))?.data;
  const newest = migrations.length + 1;
  if (format === undefined || format <= newest) return format;
  throw new SourcemarkError(
    "format_too_new",
    `The data has format ${format}, and this release reads up to ${newest}. Upgrade Sourcemark.`,
  );
}

/** Stamps new data, and brings older data up to date. It runs before anything else reads the stores. */
export async function migrate(stores: Stores, migrations = MIGRATIONS): Promise<void> {
  const stamp = (data: number) => stores.table.write([{ put: { ...FORMAT, data } }]);
  const format = await readableFormat(stores.table, migrations);
  if (format === undefined) return stamp(migrations.length + 1);
  for (const [step, migration] of migrations.slice(format - 1).entries()) {
    await migration(stores);
    await stamp(format + step + 1);
  }
}

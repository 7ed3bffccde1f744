import { SourcemarkError } from "../../core/errors.ts";
import type { Key, Row, Table } from "../../core/ports/table.ts";
import { readableFormat } from "../../store/format.ts";
import { functions } from "../../store/functions.ts";
import { INDEX_PARTITIONS } from "../../store/lists/segment.ts";
import { OUTBOX_PARTITIONS } from "../../store/outbox.ts";
import { workflows } from "../../store/workflows.ts";
import { listCollections } from "../collections/collections.ts";
import { copyFiles, type ListedStores, putRows } from "./copy.ts";

interface Progress {
  backupID: string;
  /** From then on jobs may be changing rows, which a second run must not put back. */
  hasRecords: boolean;
}

const RESTORING: Key = { pk: "system", sk: "restoring" };

const isJob = ({ pk }: Row) => OUTBOX_PARTITIONS.includes(pk);
const isListEntry = ({ pk }: Row) => pk.startsWith("feed#");
/** The target keeps its own, since a key that was good enough for a laptop must not come to guard a public URL. */
const isAdminKey = ({ pk, data }: Row) =>
  pk.startsWith("api-key") && (data as { name?: string }).name === "admin";
const isTargets = (row: Row) => row.pk === "system" || isAdminKey(row);

/**
 * Fills stores that are already being served. Lists follow their records and jobs come last, so nothing is shown or
 * run before all that it needs is there. If it is cut short, running it again with the same backup finishes it.
 */
export async function restoreInto(
  target: ListedStores,
  backup: ListedStores,
  backupID: string,
): Promise<void> {
  const { table } = target;
  const note = (hasRecords: boolean, condition: "absent" | "present") =>
    table.write([{ put: { ...RESTORING, data: { backupID, hasRecords } }, if: condition }]);
  async function copyRows(isWanted: (row: Row) => boolean): Promise<void> {
    for await (const rows of backup.rows())
      await putRows(
        table,
        rows.filter((row) => isWanted(row) && !isTargets(row)),
      );
  }

  await requireSameFormat(table, backup.table);
  const earlier = (await table.get<Progress>(RESTORING))?.data;
  if (earlier?.backupID !== backupID) {
    await refuseHalfRestored(table);
    await requireUnused(target, backup.table);
    await note(false, "absent");
  }
  if (!earlier?.hasRecords) {
    await copyFiles(backup, target.files);
    await copyRows((row) => !isJob(row) && !isListEntry(row));
    await copyRows(isListEntry);
    await note(true, "present");
  }
  await copyRows(isJob);
  await table.write([{ delete: RESTORING }]);
}

export async function refuseHalfRestored(table: Table): Promise<void> {
  if (await table.get(RESTORING))
    throw new SourcemarkError(
      "conflict",
      "A restore into this stack has not finished. Run it again with the same archive.",
    );
}

async function requireSameFormat(target: Table, backup: Table): Promise<void> {
  const [format, wanted] = [await readableFormat(target), await readableFormat(backup)];
  if (format === wanted) return;
  throw new SourcemarkError(
    "conflict",
    `The stack's data has ${format ? `format ${format}` : "no format yet"}, and this release writes format ${wanted}. Deploy this release first, and run sourcemark-after-deploy if the stack is your own.`,
  );
}

/** What `doctor` leaves behind does not count as use. */
async function requireUnused({ table, rows }: ListedStores, backup: Table): Promise<void> {
  const refuse = (what: string) => {
    const message = `The stack is not empty: it has ${what}. A restore overwrites nothing, so deploy a new stack for it.`;
    throw new SourcemarkError("already_exists", message);
  };
  if ((await functions.all(table)).length + (await workflows.all(table)).length > 0)
    refuse("functions or workflows");
  if ((await listCollections(table)).length > 0) refuse("collections");
  for await (const page of rows()) {
    // The backup's index takes the place of this one, which a few calls are too few to have filled.
    if (page.some(({ pk, sk }) => pk.startsWith(INDEX_PARTITIONS) && sk !== "manifest")) refuse("calls");
    const shared = await backup.getMany(
      page.filter((row) => !isTargets(row) && !isJob(row) && !isListEntry(row)),
    );
    if (shared.some(Boolean)) refuse("a key, secret, schema or call that is in the backup too");
  }
}

import { hashOf } from "../../core/ids.ts";
import type { Job } from "../../core/job.ts";
import type { Row } from "../../core/ports/table.ts";
import { readableFormat } from "../../store/format.ts";
import { OUTBOX_PARTITIONS } from "../../store/outbox.ts";
import { copyFiles, type ListedStores, putRows } from "./copy.ts";
import { markAsMoved } from "./move-in.ts";
import { refuseHalfRestored } from "./restore-into.ts";

/**
 * Copies stores that are in use and cannot be read at one instant. The table is read twice: if both readings agree,
 * the copy is the table as it stood between them, and is exact. Files come last, because a file is always stored
 * before the row that names it.
 */
export async function copyLive(
  from: ListedStores,
  to: Pick<ListedStores, "table" | "files">,
): Promise<{ isExact: boolean }> {
  await readableFormat(from.table);
  await refuseHalfRestored(from.table);
  const first = await readAll(from, async () => undefined);
  const isExact = first === (await readAll(from, (rows) => putRows(to.table, rows)));
  await markAsMoved(to.table, { isExact });
  await copyFiles(from, to.files);
  return { isExact };
}

/** Gives a digest that does not depend on the rows' order. */
async function readAll(from: ListedStores, take: (rows: Row[]) => Promise<void>): Promise<bigint> {
  let digest = 0n;
  for await (const page of from.rows()) {
    const rows = page.filter((row) => !isWatch(row));
    for (const row of rows) digest ^= BigInt(`0x${hashOf(JSON.stringify(row))}`);
    await take(rows);
  }
  return digest;
}

/** Watches move even while every call only waits for a reviewer, and a restore sets new ones. */
const isWatch = ({ pk, data }: Row) => OUTBOX_PARTITIONS.includes(pk) && (data as Job).kind === "watch-call";

import type { Table } from "../../core/ports/table.ts";
import { writeGroups } from "../../store/rows.ts";

const ROWS_AT_A_TIME = 1000;

/** Empties a partition a part at a time. True once it is empty. */
export async function removeSomeRows(table: Table, pk: string): Promise<boolean> {
  const rows = await table.query({ pk, limit: ROWS_AT_A_TIME });
  await writeGroups(
    table,
    rows.map(({ sk }) => [{ delete: { pk, sk } }]),
  );
  return rows.length < ROWS_AT_A_TIME;
}

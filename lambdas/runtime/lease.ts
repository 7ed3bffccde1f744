import type { Table } from "../../shared/core/ports/table.ts";
import { tryWrite } from "../../shared/store/rows.ts";

/** Does `work` unless another Lambda holds the lease. One that dies gives it up at `until`, in epoch milliseconds. */
export async function withLease(
  table: Table,
  { name, until }: { name: string; until: number },
  work: () => Promise<void>,
): Promise<void> {
  const key = { pk: `lease#${name}`, sk: "lease" };
  const put = { ...key, data: null, rev: until, expiresAt: Math.ceil(until / 1000) };
  if (!(await tryWrite(table, [{ put, if: "absent" }]))) {
    const rev = (await table.get(key))?.rev;
    if (rev === undefined || rev > Date.now() || !(await tryWrite(table, [{ put, if: { rev } }]))) return;
  }
  try {
    await work();
  } finally {
    await tryWrite(table, [{ delete: key, if: { rev: until } }]);
  }
}

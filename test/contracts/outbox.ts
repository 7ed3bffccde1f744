import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { newID } from "../../shared/core/ids.ts";
import type { Job } from "../../shared/core/job.ts";
import { ConditionFailed, type Table } from "../../shared/core/ports/table.ts";
import { jobKey, jobWrite } from "../../shared/store/outbox.ts";
import { tryWrite } from "../../shared/store/rows.ts";
import type { Heard } from "./bus.ts";

/** The table of a running product, and what its bus has told a listener. */
interface OpenOutbox {
  table: Table;
  heard: Heard;
}

const soon = (read) => expect.poll(read, { timeout: 60_000, interval: 100 });

/** What the product relies on in whatever runs the outbox's rows. Its jobs publish a notice, which can be heard. */
export function outboxContract(name: string, open: () => Promise<OpenOutbox>) {
  describe(`${name} as the outbox`, () => {
    let table: Table;
    let heard: Heard;
    beforeAll(async () => {
      ({ table, heard } = await open());
    });
    const noticeWrite = (id: string, dueAt?: number) =>
      jobWrite(
        "publish-notice",
        { detailType: "Call Finished", detail: { isOutboxContract: true, id } },
        { id, dueAt },
      );
    const hasRun = async (id: string) => (await heard()).some(({ detail }) => detail.id === id);
    const rowsOf = async (id: string) =>
      (await table.query<Job>({ pk: jobKey({ id, dueAt: 0 }).pk, limit: 1000 })).filter(
        ({ data }) => data.id === id,
      );

    it("runs every job of a transaction, and removes its row", async () => {
      const ids = Array.from({ length: 6 }, () => newID("job"));
      await table.write(ids.map((id) => noticeWrite(id)));
      for (const id of ids) {
        await soon(() => hasRun(id)).toBe(true);
        await soon(() => rowsOf(id)).toEqual([]);
      }
    });

    it("runs a job no sooner than it is due, and none whose transaction failed", async () => {
      const [later, refused] = [newID("job"), newID("job")];
      const missing = { check: { pk: refused, sk: "missing" }, if: "present" } as const;
      await expect(table.write([noticeWrite(refused), missing])).rejects.toThrow(ConditionFailed);
      const dueAt = Date.now() + 3000;
      await table.write([noticeWrite(later, dueAt)]);
      await soon(() => hasRun(later)).toBe(true);
      expect(Date.now()).toBeGreaterThanOrEqual(dueAt);
      expect(await hasRun(refused)).toBe(false);
    });

    it("keeps a job that fails and tries it again, without holding up others", async () => {
      const [failing, sound] = [newID("job"), newID("job")];
      onTestFinished(async () => {
        // Each try moves the row, so the one that was read may be gone.
        for (let rows = await rowsOf(failing); rows.length > 0; rows = await rowsOf(failing))
          await tryWrite(table, [{ delete: jobKey(rows[0].data), if: "present" }]);
      });
      await table.write([jobWrite("no-such-kind", {}, { id: failing }), noticeWrite(sound)]);
      await soon(() => hasRun(sound)).toBe(true);
      await soon(async () => (await rowsOf(failing))[0]?.data.attempt).toBeGreaterThanOrEqual(3);
    });
  });
}

import { decodeTime } from "ulid";
import { describeCrash } from "../shared/core/ports/log.ts";
import type { Services } from "../shared/core/ports/services.ts";
import { applyRetention } from "../shared/engine/workflow/calls/delete-call.ts";
import type { DataFolder } from "./data-folder.ts";
import { repeat } from "./repeat.ts";

const INTERVAL_MS = 60_000;
/** Also how long stopping the server may have to wait for it. */
const RETENTION_SECONDS = 5;
const UPLOAD_LIFE_MS = 86_400_000;

/** What time-to-live, lifecycle rules and a schedule do on AWS. */
export function startHousekeeping(
  services: Services,
  { table, files }: DataFolder,
): { close(): Promise<void> } {
  async function tidy(): Promise<void> {
    table.removeExpired();
    for (const key of await files.keysIn("uploads/")) {
      const ulid = /\/up_(\w{26})$/.exec(key)?.[1];
      if (ulid && decodeTime(ulid) < Date.now() - UPLOAD_LIFE_MS) await files.remove(key);
    }
    await applyRetention(services, RETENTION_SECONDS);
    table.emptyLog();
  }
  return repeat(
    () => tidy().catch((error) => services.log.error("housekeeping failed", describeCrash(error))),
    INTERVAL_MS,
  );
}

/** A stack's data passes through a data folder on its way to and from an archive. */
import { basename } from "node:path";
import type { ListedStores } from "../shared/engine/backup/copy.ts";
import { copyLive } from "../shared/engine/backup/copy-live.ts";
import { moveIn } from "../shared/engine/backup/move-in.ts";
import { restoreInto } from "../shared/engine/backup/restore-into.ts";
import { readArchive, writeArchive } from "./archive.ts";
import { openDataFolder } from "./data-folder.ts";
import { listFolder } from "./list-folder.ts";

export function backUpStack(stack: ListedStores, archive: string): Promise<{ isExact: boolean }> {
  return writeArchive({ archive, stagingPrefix: `${archive}.staging-` }, async (staging) => {
    const folder = await openDataFolder(staging);
    return copyLive(stack, folder).finally(folder.close);
  });
}

/**
 * The stack is not touched until the archive has been checked, unpacked and migrated. That happens in the working
 * folder, since the archive's own may be read-only and the system's temporary one is often in memory.
 */
export function restoreStack(archive: string, stack: ListedStores): Promise<void> {
  return readArchive({ archive, stagingPrefix: `${basename(archive)}.staging-` }, async (staging, digest) => {
    const folder = await openDataFolder(staging);
    try {
      const backup = listFolder(folder);
      await moveIn(backup);
      await restoreInto(stack, backup, digest);
    } finally {
      folder.close();
    }
  });
}

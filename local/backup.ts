import { existsSync } from "node:fs";
import { link, mkdir, readdir, rename } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import Database from "libsql";
import { SourcemarkError } from "../shared/core/errors.ts";
import { hasMoved, moveIn } from "../shared/engine/backup/move-in.ts";
import { readArchive, writeArchive } from "./archive.ts";
import { DATABASE_FILE, openDataFolder } from "./data-folder.ts";
import { listFolder } from "./list-folder.ts";

/**
 * Writes a data folder to an archive, also while its server runs. The table is copied first: a file is always
 * stored before the row that names it, so the copy names no file that the archive lacks.
 */
export async function backUp(dataDir: string, archive: string): Promise<void> {
  if (!existsSync(join(dataDir, DATABASE_FILE)))
    throw new SourcemarkError("not_found", `${dataDir} is not a data folder. Name it with --data.`);
  await writeArchive({ archive, stagingPrefix: join(dataDir, ".backup-") }, async (staging) => {
    const database = new Database(join(dataDir, DATABASE_FILE), { timeout: 10_000 });
    database.prepare("VACUUM INTO ?").run([join(staging, DATABASE_FILE)]);
    database.close();
    await linkTree(join(dataDir, "files"), join(staging, "files"));
  });
}

/** Hard links take no space, and keep a file that the server deletes while the archive is being written. */
async function linkTree(from: string, to: string): Promise<void> {
  const unlessDeleted = (error: NodeJS.ErrnoException) =>
    error.code === "ENOENT" ? [] : Promise.reject(error);
  await mkdir(to);
  for (const entry of await readdir(from, { withFileTypes: true }).catch(unlessDeleted)) {
    if (entry.name.startsWith(".")) continue;
    await (entry.isDirectory() ? linkTree : link)(join(from, entry.name), join(to, entry.name)).catch(
      unlessDeleted,
    );
  }
}

/** Unpacks a backup as a new data folder. Nothing appears there unless all of it is sound. */
export async function restore(archive: string, dataDir: string): Promise<void> {
  if ((await readdir(dataDir).catch(() => [])).length > 0) {
    throw new SourcemarkError(
      "already_exists",
      `${dataDir} is not empty, and a restore overwrites nothing. Name a new folder with --data.`,
    );
  }
  const target = resolve(dataDir);
  await mkdir(dirname(target), { recursive: true });
  await readArchive({ archive, stagingPrefix: `${target}.restoring-` }, async (staging) => {
    const folder = await openDataFolder(staging);
    try {
      if (await hasMoved(folder.table)) await moveIn(listFolder(folder));
    } finally {
      folder.close();
    }
    await rename(staging, target);
  });
}

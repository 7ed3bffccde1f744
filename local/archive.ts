/** A backup, wherever it was taken: a .tar.gz of a data folder's table and files. */
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createReadStream, existsSync } from "node:fs";
import { mkdtemp, open, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import * as tar from "tar";
import { messageOf, SourcemarkError } from "../shared/core/errors.ts";
import { DATABASE_FILE } from "./data-folder.ts";

/** Has `fill` make a data folder whose name starts with `stagingPrefix`, and packs it. The archive appears only whole. */
export async function writeArchive<T>(
  { archive, stagingPrefix }: { archive: string; stagingPrefix: string },
  fill: (staging: string) => Promise<T>,
): Promise<T> {
  if (existsSync(archive))
    throw new SourcemarkError("already_exists", `${archive} exists already. Choose another name.`);
  const unfinished = `${archive}.part`;
  try {
    return await inStaging(stagingPrefix, async (staging) => {
      const result = await fill(staging);
      await tar.create(
        { file: unfinished, cwd: staging, gzip: true, portable: true, strict: true, mode: 0o600 },
        [DATABASE_FILE, "files"],
      );
      const written = await open(unfinished, "r+");
      await written.sync().finally(() => written.close());
      await rename(unfinished, archive);
      return result;
    });
  } catch (cause) {
    await rm(unfinished, { force: true });
    throw new SourcemarkError("backup_failed", `${archive} could not be written: ${messageOf(cause)}`, {
      cause,
    });
  }
}

/** Unpacks an archive, if all of it is sound, into a folder whose name starts with `stagingPrefix`, for `use`. */
export async function readArchive(
  { archive, stagingPrefix }: { archive: string; stagingPrefix: string },
  use: (staging: string, digest: string) => Promise<void>,
): Promise<void> {
  try {
    await inStaging(stagingPrefix, async (staging) => {
      const digest = await verify(archive);
      const isPlain = (_path: string, entry: object) =>
        "type" in entry && (entry.type === "File" || entry.type === "Directory");
      await tar.extract({ file: archive, cwd: staging, strict: true, filter: isPlain });
      if (!existsSync(join(staging, DATABASE_FILE))) throw new Error(`It has no ${DATABASE_FILE}.`);
      await use(staging, digest);
    });
  } catch (cause) {
    throw new SourcemarkError("restore_failed", `${archive} could not be restored: ${messageOf(cause)}`, {
      cause,
    });
  }
}

/** Reads through to gzip's closing checksum, which covers every byte, and gives the archive's own digest. */
async function verify(archive: string): Promise<string> {
  const hash = createHash("sha256");
  const packed = createReadStream(archive);
  await once(packed, "open");
  packed.on("data", (chunk) => hash.update(chunk));
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  await pipeline(packed, createGunzip(), nowhere).catch((cause) => {
    throw new Error(`It is cut short, damaged or not a backup (${messageOf(cause)}).`, { cause });
  });
  return hash.digest("hex");
}

async function inStaging<T>(prefix: string, work: (staging: string) => Promise<T>): Promise<T> {
  const staging = await mkdtemp(prefix);
  return work(staging).finally(() => rm(staging, { recursive: true, force: true }));
}

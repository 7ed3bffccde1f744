import { randomUUID } from "node:crypto";
import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join, resolve, sep } from "node:path";
import { SourcemarkError } from "../shared/core/errors.ts";
import { once } from "../shared/core/once.ts";
import type { Buckets } from "../shared/core/ports/buckets.ts";
import type { Environment } from "../shared/core/settings.ts";
import { storageError } from "./storage-error.ts";

/** Keys that S3 would take: a part is too long, is both a file and a folder, or has a NUL. */
const BAD_PATH = ["ENAMETOOLONG", "ENOTDIR", "EEXIST", "EISDIR", "ERR_INVALID_ARG_VALUE"];

/** A bucket is a folder under `root`, unless `SOURCEMARK_SEND_BUCKETS` names it as a real one on S3. */
export function createLocalBuckets(root: string, env: Environment): Buckets {
  const allowed = (env.SOURCEMARK_SEND_BUCKETS ?? "").split(",").map((name) => name.trim());
  const s3 = once(async () =>
    (await import("../shared/adapters/aws/s3-buckets.ts")).createS3Buckets({ allowed }),
  );
  return {
    problemWith: () => undefined,
    async put(object) {
      if (!allowed.includes(object.bucket)) return putInFolder(join(root, object.bucket), object);
      return (await s3()).put(object);
    },
  };
}

async function putInFolder(folder: string, { key, body }: { key: string; body: Uint8Array }): Promise<void> {
  const path = resolve(folder, `./${key}`);
  if (!path.startsWith(folder + sep))
    throw new SourcemarkError(
      "delivery_refused",
      `The key ${key} leads out of its bucket. Change the prefix.`,
    );
  // Whoever watches the folder must never see half a file. Two subscriptions may write one key at once.
  const unfinished = join(dirname(path), `${randomUUID()}.part`);
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(unfinished, body, { flush: true });
    await rename(unfinished, path);
  } catch (error) {
    await rm(unfinished).catch(() => undefined);
    const { code = "" } = error as NodeJS.ErrnoException;
    if (!BAD_PATH.includes(code)) throw storageError(error);
    const message = `The key ${key} cannot be a file in the bucket's folder (${code}). Change the prefix.`;
    throw new SourcemarkError("delivery_refused", message, { cause: error });
  }
}

import { randomBytes } from "node:crypto";
import { mkdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import { messageOf, SourcemarkError } from "../shared/core/errors.ts";
import type { Table } from "../shared/core/ports/table.ts";
import { migrate, readableFormat } from "../shared/store/format.ts";
import { FolderFiles } from "./files/folder-files.ts";
import { UrlSigner } from "./files/url-signer.ts";
import { takeLock } from "./sqlite/lock.ts";
import { SqliteTable } from "./sqlite/sqlite-table.ts";

export const DATABASE_FILE = "sourcemark.db";

export interface DataFolder {
  path: string;
  table: SqliteTable;
  files: FolderFiles;
  signer: UrlSigner;
  close(): void;
}

/** Opens a data folder in the present format, or makes it, and holds it against a second server. */
export async function openDataFolder(folder: string): Promise<DataFolder> {
  const path = resolve(folder);
  const opened: (() => void)[] = [];
  const close = () => {
    for (const release of opened.splice(0).reverse()) release();
  };
  try {
    await mkdir(path, { recursive: true, mode: 0o700 });
    const unlock = takeLock(join(path, "server.lock"));
    if (!unlock)
      throw new SourcemarkError(
        "data_folder_in_use",
        `Another Sourcemark server is using ${path}. Stop it, or choose another folder with --data.`,
      );
    opened.push(unlock);
    const table = new SqliteTable(join(path, DATABASE_FILE));
    opened.push(() => table.close());
    await readableFormat(table);
    const signer = new UrlSigner(await signingSecret(table));
    const files = await FolderFiles.open(join(path, "files"), signer, table);
    await migrate({ table, files });
    return { path, table, files, signer, close };
  } catch (cause) {
    close();
    if (cause instanceof SourcemarkError) throw cause;
    throw new SourcemarkError(
      "data_folder_unusable",
      `${path} cannot be used as the data folder: ${messageOf(cause)}`,
      { cause },
    );
  }
}

/** Kept, so that signed URLs outlive a restart. */
async function signingSecret(table: Table): Promise<string> {
  const key = { pk: "system", sk: "url-signing-secret" };
  const stored = await table.get<string>(key);
  if (stored) return stored.data;
  const data = randomBytes(32).toString("hex");
  await table.write([{ put: { ...key, data } }]);
  return data;
}

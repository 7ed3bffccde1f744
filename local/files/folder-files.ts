import { randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import { mkdir, open, readdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import type { DownloadOptions, Files } from "../../shared/core/ports/files.ts";
import type { Table, Write } from "../../shared/core/ports/table.ts";
import { storageError } from "../storage-error.ts";
import { SmallFiles } from "./small-files.ts";
import type { UrlSigner } from "./url-signer.ts";

const SAFE_KEY = /^([\w-][\w.-]*\/)*([\w-][\w.-]*)?$/;
const UNFINISHED = ".unfinished";

/** The files port on a folder, with the small files in the table. A row counts before a file of the same key. */
export class FolderFiles implements Files {
  readonly #root: string;
  readonly #signer: UrlSigner;
  readonly #small: SmallFiles;

  private constructor(root: string, signer: UrlSigner, table: Table) {
    this.#root = root;
    this.#signer = signer;
    this.#small = new SmallFiles(table);
  }

  /** Clears away what a crash left half written, so only the folder's one server may call it. */
  static async open(root: string, signer: UrlSigner, table: Table): Promise<FolderFiles> {
    await rm(join(root, UNFINISHED), { recursive: true, force: true });
    await mkdir(join(root, UNFINISHED), { recursive: true });
    return new FolderFiles(root, signer, table);
  }

  #pathOf(key: string): string {
    return join(this.#root, safe(key));
  }

  async put(key: string, content: Uint8Array | AsyncIterable<Uint8Array>): Promise<void> {
    const path = this.#pathOf(key);
    if (content instanceof Uint8Array && (await this.#small.put(key, content)))
      return rm(path, { force: true });
    await this.#putInFolder(path, content);
    await this.#small.remove(key);
  }

  putAsWrite(key: string, bytes: Uint8Array): Write | undefined {
    return this.#small.writeFor(safe(key), bytes);
  }

  async #putInFolder(path: string, content: Uint8Array | AsyncIterable<Uint8Array>): Promise<void> {
    const unfinished = join(this.#root, UNFINISHED, randomUUID());
    try {
      const [firstNewFolder] = await Promise.all([
        mkdir(dirname(path), { recursive: true }),
        writeFlushed(unfinished, content),
      ]);
      await rename(unfinished, path);
      // A name is durable once the folder that lists it is.
      const folders = [dirname(path)];
      for (
        let folder = dirname(path);
        firstNewFolder && folder.length >= firstNewFolder.length;
        folder = dirname(folder)
      )
        folders.push(dirname(folder));
      await Promise.all(folders.map(flushFolder));
    } catch (error) {
      await rm(unfinished, { force: true });
      throw storageError(error);
    }
  }

  async get(key: string, range?: { start: number; end: number }): Promise<Uint8Array | undefined> {
    const small = await this.#small.get(key);
    if (small) return small.subarray(range?.start, range?.end);
    const path = this.#pathOf(key);
    return unlessMissing(
      range ? buffer(createReadStream(path, { start: range.start, end: range.end - 1 })) : readFile(path),
    );
  }

  async sizeOf(key: string): Promise<number | undefined> {
    return (await this.#small.get(key))?.length ?? (await unlessMissing(stat(this.#pathOf(key))))?.size;
  }

  /** Of a folder that holds only files. Its key ends with `/`. */
  async keysIn(folder: string): Promise<string[]> {
    const keys = ((await unlessMissing(readdir(this.#pathOf(folder)))) ?? []).map((name) => folder + name);
    for await (const key of this.#small.keys(folder)) keys.push(key);
    return keys;
  }

  /** Of a file that exists. */
  async stream(key: string): Promise<Readable> {
    const small = await this.#small.get(key);
    return small ? Readable.from([small], { objectMode: false }) : createReadStream(this.#pathOf(key));
  }

  async copy(from: string, to: string): Promise<void> {
    const small = await this.#small.get(from);
    if (small) return this.put(to, small);
    const source = await open(this.#pathOf(from));
    await this.put(to, source.createReadStream({ autoClose: false })).finally(() => source.close());
  }

  async remove(key: string): Promise<void> {
    await rm(this.#pathOf(key), { recursive: key.endsWith("/"), force: true });
    await this.#small.remove(key);
  }

  async downloadUrl(key: string, { expiresInSeconds, ...described }: DownloadOptions): Promise<string> {
    return this.#signer.sign({ method: "GET", key, ...described }, expiresInSeconds);
  }

  async uploadUrl(key: string, { expiresInSeconds }: { expiresInSeconds: number }): Promise<string> {
    return this.#signer.sign({ method: "PUT", key }, expiresInSeconds);
  }
}

function safe(key: string): string {
  if (!key || !SAFE_KEY.test(key)) throw new RangeError("A file key has characters that are not allowed.");
  return key;
}

async function writeFlushed(path: string, content: Uint8Array | AsyncIterable<Uint8Array>): Promise<void> {
  const file = await open(path, "wx");
  try {
    await writeFile(file, content);
    await file.sync();
  } finally {
    await file.close();
  }
}

async function flushFolder(path: string): Promise<void> {
  // Windows cannot open a folder, and its renames are journalled anyway.
  if (process.platform === "win32") return;
  const folder = await open(path);
  await folder.sync().finally(() => folder.close());
}

function unlessMissing<T>(reading: Promise<T>): Promise<T | undefined> {
  return reading.catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT") return undefined;
    throw error;
  });
}

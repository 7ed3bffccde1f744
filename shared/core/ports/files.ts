import type { Write } from "./table.ts";

export interface DownloadOptions {
  expiresInSeconds: number;
  mediaType?: string;
  /** The name to save the file under. */
  fileName?: string;
}

/** Keys are ours, never a user's: segments of letters, digits, `_`, `-` and `.`, joined by `/`. */
export interface Files {
  /** Durable once it resolves, and never seen half written. */
  put(key: string, bytes: Uint8Array): Promise<void>;
  /** Only on an adapter that keeps small files in the table: a write that stores one within the caller's transaction. */
  putAsWrite?(key: string, bytes: Uint8Array): Write | undefined;
  /** `range` is in bytes, with an exclusive end. */
  get(key: string, range?: { start: number; end: number }): Promise<Uint8Array | undefined>;
  /** In bytes. */
  sizeOf(key: string): Promise<number | undefined>;
  copy(from: string, to: string): Promise<void>;
  /** Removes the file at `key`, or every file under it when it ends with `/`. */
  remove(key: string): Promise<void>;
  /** Sign on every read; never store the result. */
  downloadUrl(key: string, options: DownloadOptions): Promise<string>;
  /** Takes one `PUT` of the file's bytes. */
  uploadUrl(key: string, options: { expiresInSeconds: number }): Promise<string>;
}

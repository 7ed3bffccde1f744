import type { Table, Write } from "../../shared/core/ports/table.ts";
import { eachRow, writeGroups } from "../../shared/store/rows.ts";

const SMALL_FILES = "files";

/** A file in the folder takes three flushes, which up to this size cost more than writing it through the table's log. */
const LARGEST_BYTES = 64 * 1024;

/** Files that are kept as rows of the table. */
export class SmallFiles {
  readonly #table: Table;

  constructor(table: Table) {
    this.#table = table;
  }

  /** Undefined when the file is too large. */
  writeFor(key: string, bytes: Uint8Array): Write | undefined {
    if (bytes.length > LARGEST_BYTES) return undefined;
    return { put: { pk: SMALL_FILES, sk: key, data: Buffer.from(bytes).toString("base64") } };
  }

  /** False when the file is too large. */
  async put(key: string, bytes: Uint8Array): Promise<boolean> {
    const write = this.writeFor(key, bytes);
    if (write) await this.#table.write([write]);
    return write !== undefined;
  }

  async get(key: string): Promise<Uint8Array | undefined> {
    const row = await this.#table.get<string>({ pk: SMALL_FILES, sk: key });
    return row && Buffer.from(row.data, "base64");
  }

  async *keys(prefix = ""): AsyncGenerator<string> {
    for await (const { sk } of eachRow(this.#table, { pk: SMALL_FILES, prefix })) yield sk;
  }

  /** One file, or every file under a key that ends with `/`. */
  async remove(key: string): Promise<void> {
    const groups: Write[][] = [];
    for await (const sk of this.keys(key))
      if (key.endsWith("/") || sk === key) groups.push([{ delete: { pk: SMALL_FILES, sk } }]);
    await writeGroups(this.#table, groups);
  }
}

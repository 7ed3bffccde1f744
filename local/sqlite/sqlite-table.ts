import Database from "libsql";
import { hasCode } from "../../shared/core/errors.ts";
import {
  ConditionFailed,
  type Key,
  keyOf,
  type Query,
  type Row,
  type Table,
  type Write,
} from "../../shared/core/ports/table.ts";
import { encodeWithinLimits } from "../../shared/store/write-limits.ts";
import { storageError } from "../storage-error.ts";
import { LogFlusher } from "./log-flusher.ts";

type StoredRow = [sk: string, data: string, rev: number | null, expiresAt: number | null];

interface QueuedTransaction {
  writes: Write[];
  encoded: string[];
  needsFlush: boolean;
  resolve(): void;
  reject(error: unknown): void;
}

const SCHEMA = `
  PRAGMA journal_mode = WAL;
  PRAGMA synchronous = FULL;
  PRAGMA secure_delete = ON;
  PRAGMA wal_autocheckpoint = 4000;
  PRAGMA cache_size = -65536;
  CREATE TABLE IF NOT EXISTS rows (
    pk TEXT NOT NULL, sk TEXT NOT NULL, data TEXT NOT NULL, rev INTEGER, expiresAt INTEGER, PRIMARY KEY (pk, sk)
  );
  CREATE INDEX IF NOT EXISTS expiring ON rows (expiresAt) WHERE expiresAt IS NOT NULL;`;

/** Once the disk has been full. Otherwise the log could take all the room that is freed, and leave none to empty it into. */
const SHORT_LOG = "PRAGMA wal_autocheckpoint = 250; PRAGMA journal_size_limit = 1000000";

const BUSY_MS = 10_000;

/** Sorts after every character that a key can hold. */
const LAST_CHARACTER = "\u{10FFFF}";

/**
 * The table port on one SQLite file.
 * Transactions that arrive in one turn of the event loop share a commit, and so a disk flush.
 */
export class SqliteTable implements Table {
  readonly log: LogFlusher;
  /**
   * The same table, but a write resolves once it would survive a kill, without waiting for the disk. It is safe from
   * a power cut after the next ordinary write or `log.flush()`, so nothing that follows from it may leave before.
   */
  readonly withoutFlush: Table = {
    get: (key) => this.get(key),
    getMany: (keys) => this.getMany(keys),
    query: (query) => this.query(query),
    write: (writes) => this.#enqueue(writes, false),
  };
  readonly #database: Database.Database;
  readonly #statements;
  readonly #listeners = new Set<(write: Write) => void>();
  #queue: QueuedTransaction[] = [];
  #closed = false;

  constructor(path: string) {
    const database = new Database(path, { timeout: BUSY_MS });
    database.exec(SCHEMA);
    const select = "SELECT sk, data, rev, expiresAt FROM rows WHERE pk = ?";
    const range = `${select} AND sk >= ? AND sk < ? AND sk != ? ORDER BY sk`;
    this.#database = database;
    this.log = new LogFlusher(path);
    this.#statements = {
      get: database.prepare(`${select} AND sk = ?`).raw(),
      revision: database.prepare("SELECT rev FROM rows WHERE pk = ? AND sk = ?").raw(),
      ascending: database.prepare(`${range} LIMIT ?`).raw(),
      descending: database.prepare(`${range} DESC LIMIT ?`).raw(),
      put: database.prepare("INSERT OR REPLACE INTO rows VALUES (?, ?, ?, ?, ?)"),
      delete: database.prepare("DELETE FROM rows WHERE pk = ? AND sk = ?"),
      expire: database.prepare("DELETE FROM rows WHERE expiresAt < ?"),
    };
    database.exec("BEGIN");
  }

  async get<T>(key: Key): Promise<Row<T> | undefined> {
    return this.#read(key);
  }

  async getMany<T>(keys: Key[]): Promise<(Row<T> | undefined)[]> {
    return keys.map((key) => this.#read<T>(key));
  }

  async query<T>({ pk, prefix = "", after, descending, limit }: Query): Promise<Row<T>[]> {
    this.#requireOpen();
    const last = prefix + LAST_CHARACTER;
    const rows = descending
      ? this.#statements.descending.all([pk, prefix, after ?? last, "", limit])
      : this.#statements.ascending.all([pk, after ?? prefix, last, after ?? "", limit]);
    return (rows as StoredRow[]).map((stored) => decode<T>(pk, stored));
  }

  write(writes: Write[]): Promise<void> {
    return this.#enqueue(writes, true);
  }

  /** Calls `listener` with every write once it is committed, as a DynamoDB stream would. Returns how to stop. */
  onWrite(listener: (write: Write) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  removeExpired(): void {
    this.#transact(() => this.#statements.expire.run([Math.floor(Date.now() / 1000)]));
  }

  /** The log holds earlier copies of deleted rows. While a backup reads it, this does nothing rather than wait. */
  emptyLog(): void {
    try {
      this.#database.exec("COMMIT; PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)");
    } finally {
      this.#database.exec(`PRAGMA busy_timeout = ${BUSY_MS}; BEGIN`);
    }
  }

  close(): void {
    if (this.#closed) return;
    this.#commit();
    this.#closed = true;
    // libsql keeps the connection until every statement is garbage-collected, so closing does not empty the log.
    this.#database.exec("COMMIT; PRAGMA wal_checkpoint(TRUNCATE)");
    this.log.noteCommit({ wasFlushed: true });
    this.#database.close();
  }

  #requireOpen(): void {
    if (this.#closed) throw new Error("The table is closed.");
  }

  async #enqueue(writes: Write[], needsFlush: boolean): Promise<void> {
    this.#requireOpen();
    const encoded = encodeWithinLimits(writes);
    await new Promise<void>((resolve, reject) => {
      if (this.#queue.push({ writes, encoded, needsFlush, resolve, reject }) === 1)
        setImmediate(() => this.#commit());
    });
  }

  #read<T>({ pk, sk }: Key): Row<T> | undefined {
    this.#requireOpen();
    const stored = this.#statements.get.get([pk, sk]) as StoredRow | undefined;
    return stored && decode<T>(pk, stored);
  }

  /** Between writes a read transaction stays open, which spares every read its file locks. Nobody else writes. */
  #transact(work: () => void, needsFlush = true): void {
    const database = this.#database;
    try {
      database.exec(`COMMIT; PRAGMA synchronous = ${needsFlush ? "FULL" : "NORMAL"}; BEGIN IMMEDIATE`);
      work();
      database.exec("COMMIT; BEGIN");
    } catch (error) {
      if (database.inTransaction) database.exec("ROLLBACK");
      const named = storageError(error);
      if (hasCode(named, "disk_full")) database.exec(SHORT_LOG);
      database.exec("BEGIN");
      throw named;
    }
  }

  #commit(): void {
    const batch = this.#queue;
    if (batch.length === 0) return;
    this.#queue = [];
    const applied: QueuedTransaction[] = [];
    const needsFlush = batch.some((transaction) => transaction.needsFlush);
    try {
      this.#transact(() => {
        for (const transaction of batch) {
          const failed = transaction.writes.findIndex((write) => !this.#holds(write));
          if (failed >= 0) {
            transaction.reject(new ConditionFailed(failed));
            continue;
          }
          this.#apply(transaction);
          applied.push(transaction);
        }
      }, needsFlush);
    } catch (error) {
      for (const transaction of batch) transaction.reject(error);
      return;
    }
    // SQLite flushes nothing for a commit that changes nothing, and only a put is sure to.
    const hasPut = applied.some(({ writes }) => writes.some((write) => "put" in write));
    if (hasPut || !needsFlush) this.log.noteCommit({ wasFlushed: needsFlush });
    for (const transaction of applied) {
      transaction.resolve();
      for (const write of transaction.writes) for (const listener of this.#listeners) listener(write);
    }
  }

  #holds(write: Write): boolean {
    if (!write.if) return true;
    const { pk, sk } = keyOf(write);
    const row = this.#statements.revision.get([pk, sk]) as [rev: number | null] | undefined;
    if (write.if === "absent") return !row;
    return write.if === "present" ? !!row : row?.[0] === write.if.rev;
  }

  #apply({ writes, encoded }: QueuedTransaction): void {
    writes.forEach((write, index) => {
      if ("put" in write) {
        const { pk, sk, rev, expiresAt } = write.put;
        this.#statements.put.run([pk, sk, encoded[index], rev ?? null, expiresAt ?? null]);
      } else if ("delete" in write) {
        this.#statements.delete.run([write.delete.pk, write.delete.sk]);
      }
    });
  }
}

function decode<T>(pk: string, [sk, data, rev, expiresAt]: StoredRow): Row<T> {
  const row: Row<T> = { pk, sk, data: JSON.parse(data) };
  if (rev !== null) row.rev = rev;
  if (expiresAt !== null) row.expiresAt = expiresAt;
  return row;
}

import { describeCrash, type Log } from "../../shared/core/ports/log.ts";
import {
  type Key,
  keyOf,
  type Row,
  TABLE_LIMITS,
  type Table,
  type Write,
} from "../../shared/core/ports/table.ts";
import { eachRow } from "../../shared/store/rows.ts";

/** A crash loses this much progress, which is then done again. Most quick calls end sooner and save no step. */
const DELAY_MS = 100;
const DELAY_AFTER_FAILURE_MS = 2000;

/** Writes to the table a little later, in order and in bulk. Reads see what is still to be written. */
export class WriteBehind {
  readonly #table: Table;
  readonly #log: Log;
  readonly #pending = new Map<string, Write>();
  #lastFlush: Promise<unknown> = Promise.resolve();
  #timer: NodeJS.Timeout | undefined;
  /** Counts the flushes that have begun, so that a caller can tell whether one may have saved its rows. */
  flushes = 0;

  constructor(table: Table, log: Log) {
    this.#table = table;
    this.#log = log;
  }

  async get<T>(key: Key): Promise<T | undefined> {
    const write = this.#pending.get(idOf(key));
    if (!write) return (await this.#table.get<T>(key))?.data;
    return "put" in write ? (write.put.data as T) : undefined;
  }

  /** The rows of a partition that are in the table already. */
  stored<T>(pk: string): AsyncGenerator<Row<T>> {
    return eachRow<T>(this.#table, { pk });
  }

  write(write: Write): void {
    const id = idOf(keyOf(write));
    this.#pending.delete(id);
    this.#pending.set(id, write);
    this.#timer ??= setTimeout(() => this.#flushInBackground(), DELAY_MS);
  }

  /** Takes back a write that no flush has begun to save. */
  withdraw(key: Key): void {
    this.#pending.delete(idOf(key));
  }

  /** Resolves once everything written so far is on disk. What fails stays pending, and is tried again. */
  flush(): Promise<void> {
    const flushed = this.#lastFlush.then(() => this.#save());
    this.#lastFlush = flushed.catch(() => {
      this.#timer ??= setTimeout(() => this.#flushInBackground(), DELAY_AFTER_FAILURE_MS).unref();
    });
    return flushed;
  }

  #flushInBackground(): void {
    this.flush().catch((error) => this.#log.warn("Could not save workflow progress", describeCrash(error)));
  }

  async #save(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.flushes++;
    for (const writes of transactionsOf([...this.#pending.values()])) {
      await this.#table.write(writes);
      for (const write of writes) {
        const id = idOf(keyOf(write));
        if (this.#pending.get(id) === write) this.#pending.delete(id);
      }
    }
  }
}

function idOf({ pk, sk }: Key): string {
  return `${pk}\n${sk}`;
}

function* transactionsOf(writes: Write[]): Generator<Write[]> {
  let transaction: Write[] = [];
  let bytes = 0;
  for (const write of writes) {
    transaction.push(write);
    bytes += Buffer.byteLength(JSON.stringify(write));
    const roomForAnother = bytes + TABLE_LIMITS.bytesPerRow <= TABLE_LIMITS.bytesPerTransaction;
    if (roomForAnother && transaction.length < TABLE_LIMITS.writesPerTransaction) continue;
    yield transaction;
    transaction = [];
    bytes = 0;
  }
  if (transaction.length > 0) yield transaction;
}

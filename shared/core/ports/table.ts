import { SourcemarkError } from "../errors.ts";

export interface Key {
  pk: string;
  /** Orders rows within a partition, by UTF-8 bytes. */
  sk: string;
}

export interface Row<T = unknown> extends Key {
  /** Anything that survives JSON. */
  data: T;
  /** For optimistic locking: the writer raises it, and a condition names the one that it read. */
  rev?: number;
  /** Epoch seconds after which the row may be removed. It can still be read for days afterwards. */
  expiresAt?: number;
}

export type Condition = "absent" | "present" | { rev: number };

export type Write =
  { put: Row; if?: Condition } | { delete: Key; if?: Condition } | { check: Key; if: Condition };

export interface Query {
  pk: string;
  prefix?: string;
  /** Start just past this sort key, in the direction of travel. It must begin with `prefix`. */
  after?: string;
  descending?: boolean;
  /** Fewer rows than this means that there are no more. */
  limit: number;
}

/** What DynamoDB can do with base keys alone. Reads are strongly consistent, and nothing scans. */
export interface Table {
  get<T>(key: Key): Promise<Row<T> | undefined>;
  /** In the order of `keys`. */
  getMany<T>(keys: Key[]): Promise<(Row<T> | undefined)[]>;
  query<T>(query: Query): Promise<Row<T>[]>;
  /**
   * All or nothing, and durable once it resolves. At most one write per row.
   *
   * @throws ConditionFailed
   */
  write(writes: Write[]): Promise<void>;
}

/** DynamoDB's limits, which the local adapter enforces too. */
export const TABLE_LIMITS = {
  writesPerTransaction: 100,
  bytesPerTransaction: 4 * 1024 * 1024,
  bytesPerRow: 400 * 1024,
  pkBytes: 2048,
  skBytes: 1024,
};

export class ConditionFailed extends SourcemarkError {
  /** The position of the first write whose condition did not hold. */
  readonly index: number;

  constructor(index: number) {
    super("conflict", "Another request changed the same thing at the same time. Try again.");
    this.index = index;
  }
}

export function keyOf(write: Write): Key {
  const { pk, sk } = "put" in write ? write.put : "delete" in write ? write.delete : write.check;
  return { pk, sk };
}

import type { Buckets } from "./buckets.ts";
import type { Bus } from "./bus.ts";
import type { CollectionIndex } from "./collection-index.ts";
import type { Compute } from "./compute.ts";
import type { Embedder } from "./embedder.ts";
import type { Files } from "./files.ts";
import type { Log } from "./log.ts";
import type { LanguageModel } from "./model.ts";
import type { Orchestrator } from "./orchestrator.ts";
import type { Outgoing } from "./outgoing.ts";
import type { Key, Table } from "./table.ts";

export interface Settings {
  /** How long `wait=true` waits. */
  waitSeconds: number;
  /** The largest request body; larger files go through an upload. */
  maxRequestBytes: number;
  /** The first pause before a task or job is tried again. Each later one is longer. */
  retrySeconds: number;
  /** Workflows have an `emailAddress` at this domain. */
  emailDomain?: string;
  /** Calls are deleted this long after they end. Without it they are kept. */
  retentionDays?: number;
}

/** Everything that the product needs from a runtime. */
export interface Services {
  table: Table;
  files: Files;
  orchestrator: Orchestrator;
  compute: Compute;
  embedder: Embedder;
  collectionIndex: CollectionIndex;
  /** Absent with `builtin`. */
  language?: LanguageModel;
  outgoing: Outgoing;
  buckets: Buckets;
  /** Absent on a local server that was started without `--events`. */
  bus?: Bus;
  log: Log;
  settings: Settings;
  /** True while too much work is waiting; new calls then get 429. Absent on AWS, which scales instead. */
  isBacklogged?(): boolean;
  /** Resolves when the row may have been written, or when `signal` aborts. */
  rowChanged(key: Key, signal: AbortSignal): Promise<void>;
}

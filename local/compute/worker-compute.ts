import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import { SourcemarkError } from "../../shared/core/errors.ts";
import type { Compute, OperationName, OperationOutput } from "../../shared/core/ports/compute.ts";
import type { Environment } from "../../shared/core/settings.ts";
import { outputOf, type WorkRequest } from "./messages.ts";

export interface WorkerOptions {
  env: Environment;
  notify(message: string): void;
  /** A worker that mostly waits for a language model can take several documents at once. */
  waitsForModel: boolean;
  /** Each thread then holds its next task, and never waits for one. Not for a server, where it could queue behind a heavy file. */
  hasManyShortTasks?: boolean;
}

const WORKER_FILE = new URL(
  import.meta.url.endsWith(".ts") ? "worker-from-source.mjs" : "worker.js",
  import.meta.url,
);
const IDLE_MS = 120_000;
/** Each thread may hold models of its own, so memory bounds their number too. */
export const WORKER_THREADS = Math.min(8, availableParallelism());

/** These read no document. They have their own threads, so they never queue behind a heavy file. */
const QUICK_OPERATIONS = new Set<OperationName>(["embed", "shape"]);

/** Runs operations in worker threads, which start when they are first needed. */
export function createWorkerCompute({
  env,
  notify,
  waitsForModel,
  hasManyShortTasks,
}: WorkerOptions): Compute & { close(): Promise<void> } {
  const told = new Set<string>();
  const openPool = (maxThreads: number, concurrentTasksPerWorker: number) =>
    new Piscina({
      filename: WORKER_FILE.href,
      env: env as Record<string, string>,
      minThreads: 0,
      maxThreads,
      concurrentTasksPerWorker,
      idleTimeout: IDLE_MS,
      recordTiming: false,
      // Otherwise an idle worker blocks its event loop, and with it downloads and child processes.
      atomics: "disabled",
    })
      .on("message", ({ notice }: { notice?: string }) => {
        if (!notice || told.has(notice)) return;
        told.add(notice);
        notify(notice);
      })
      .on("error", () => notify("An idle worker thread stopped. Another starts when there is work."));
  const documents = openPool(WORKER_THREADS, waitsForModel ? 4 : hasManyShortTasks ? 2 : 1);
  // One is enough, and each thread that embeds starts a model process of about 150 MB.
  const quick = openPool(1, 16);

  return {
    async run<Name extends OperationName>(name: Name, input: unknown) {
      const request: WorkRequest = { name, input };
      const answer = await (QUICK_OPERATIONS.has(name) ? quick : documents)
        .run(request)
        .catch(nameMemoryFailure);
      return outputOf(answer) as OperationOutput<Name>;
    },
    async close() {
      await Promise.all([documents.destroy(), quick.destroy()]);
    },
  };
}

function nameMemoryFailure(error: NodeJS.ErrnoException): never {
  if (error.code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
  throw new SourcemarkError(
    "out_of_memory",
    "The file needs more memory than a worker has. Split it into smaller files.",
    { cause: error },
  );
}

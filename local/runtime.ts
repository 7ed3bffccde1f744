import { join } from "node:path";
import { createOutgoing } from "../shared/adapters/outgoing/guarded-outgoing.ts";
import { computeInPlace } from "../shared/app/operations.ts";
import type { Bus } from "../shared/core/ports/bus.ts";
import { describeCrash, type Log } from "../shared/core/ports/log.ts";
import type { Services, Settings } from "../shared/core/ports/services.ts";
import type { Toolkit } from "../shared/core/ports/toolkit.ts";
import { type Environment, positiveSetting, settingsIn } from "../shared/core/settings.ts";
import { loadRunner } from "../shared/engine/functions/runners.ts";
import { runTask } from "../shared/engine/tasks/run-task.ts";
import { resumeOpenCalls, settleCall } from "../shared/engine/workflow/calls/watch-call.ts";
import { MAX_FILE_BYTES } from "../shared/reading/limits.ts";
import { createLocalBuckets } from "./buckets.ts";
import { createLocalIndex } from "./collection-index/local-index.ts";
import { createWorkerCompute } from "./compute/worker-compute.ts";
import { type DataFolder, openDataFolder } from "./data-folder.ts";
import { flushingFirst } from "./flush-first.ts";
import { startHousekeeping } from "./housekeeping.ts";
import { LocalOrchestrator } from "./interpreter/interpreter.ts";
import { LocalOutbox } from "./outbox.ts";
import { watchRows } from "./row-watcher.ts";
import { onceThereIsRoom } from "./storage-error.ts";
import { createLocalToolkit } from "./toolkit.ts";

export interface RuntimeOptions {
  dataDir: string;
  env: Environment;
  log: Log;
  /** Tells the person at the terminal something, once. */
  notify(message: string): void;
  settings?: Partial<Settings>;
  bus?: Bus;
  /** Run these models on the calling thread, in place of those that `env` names in worker threads. */
  toolkit?: Toolkit;
  /** Below 1, a state machine's waits and time-outs pass faster. */
  timeScale?: number;
}

export interface LocalRuntime {
  services: Services;
  folder: DataFolder;
  /** Takes up the calls and jobs that the last run left unfinished. */
  resume(): Promise<void>;
  /** Lets running tasks end. What has not begun stays on disk for the next start. */
  close(): Promise<void>;
}

const DEFAULT_SETTINGS: Settings = {
  waitSeconds: 30,
  // The largest file in base64, and room for the JSON around it.
  maxRequestBytes: Math.ceil(MAX_FILE_BYTES * 1.4),
  retrySeconds: 1,
};

/** Calls that have work waiting or running. Each takes about 4 KB of memory. */
const MAX_BACKLOG = 20_000;

/** Every port's local adapter, wired together over one data folder. */
export async function openRuntime(options: RuntimeOptions): Promise<LocalRuntime> {
  const { env, log, notify, bus, timeScale } = options;
  const settings = { ...DEFAULT_SETTINGS, ...settingsIn(env), ...options.settings };
  const maxBacklog = positiveSetting(env, "SOURCEMARK_MAX_BACKLOG") ?? MAX_BACKLOG;
  const toolkit = options.toolkit ?? createLocalToolkit({ env, notify });
  const { language } = toolkit.model;
  const folder = await openDataFolder(options.dataDir);
  const { table, files } = folder;
  const workers = options.toolkit
    ? undefined
    : createWorkerCompute({ env, notify, waitsForModel: !!language });
  const compute = workers ?? computeInPlace(toolkit);
  const closing = new AbortController();
  const orchestrator = new LocalOrchestrator({
    table,
    log,
    timeScale,
    invoke: (request) =>
      onceThereIsRoom(
        () => runTask(request.op === "run" ? nodeServices : services, request, loadRunner),
        closing.signal,
      ),
    async onEnded({ callID, status }) {
      if (status === "succeeded") return;
      await settleCall(services, callID, status).catch((error) =>
        log.error("call will be ended by its watch", { callID, ...describeCrash(error) }),
      );
    },
  });
  const services: Services = {
    table,
    files,
    orchestrator,
    compute,
    language,
    log,
    embedder: {
      id: toolkit.embedder.id,
      embed: (texts, purpose) => compute.run("embed", { texts, purpose }),
    },
    collectionIndex: createLocalIndex(table),
    ...flushingFirst(table.log, {
      outgoing: createOutgoing({ allowHosts: env.SOURCEMARK_ALLOW_HOSTS }),
      buckets: createLocalBuckets(join(folder.path, "buckets"), env),
      bus,
    }),
    settings,
    isBacklogged: () => orchestrator.backlog >= maxBacklog,
    rowChanged: watchRows(table),
  };
  const nodeServices: Services = Object.create(services, { table: { value: table.withoutFlush } });

  let outbox: LocalOutbox | undefined;
  let housekeeping: { close(): Promise<void> } | undefined;
  return {
    services,
    folder,
    async resume() {
      await orchestrator.recover();
      await resumeOpenCalls(services);
      outbox = new LocalOutbox(services, table);
      housekeeping = startHousekeeping(services, folder);
    },
    async close() {
      closing.abort();
      await Promise.all([orchestrator.drain(), outbox?.drain(), housekeeping?.close()]);
      await workers?.close();
      folder.close();
    },
  };
}

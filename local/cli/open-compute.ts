import { computeInPlace } from "../../shared/app/operations.ts";
import type { Compute } from "../../shared/core/ports/compute.ts";
import { createLocalToolkit } from "../toolkit.ts";
import { compileSparingly } from "./compile-sparingly.ts";

export interface CommandCompute extends Compute {
  /** How many files to have under way at once. */
  readAhead: number;
  close(): Promise<void>;
}

/** Starting a thread and warming its code costs more than this many digital documents do. */
const FEW_FILES = 40;
const SLOW_TO_READ = /\.(jpe?g|jfif|png|webp|hei[cf]|tiff?)$/i;

/** Worker threads when they pay for themselves, and otherwise this thread. */
export async function openCompute(files: string[]): Promise<CommandCompute> {
  const toolkit = createLocalToolkit();
  const waitsForModel = !!toolkit.model.language;
  const areQuickToRead = files.filter((file) => SLOW_TO_READ.test(file)).length < 2;
  if (files.length <= FEW_FILES && areQuickToRead) {
    return { ...computeInPlace(toolkit), readAhead: waitsForModel ? 4 : 1, close: async () => undefined };
  }
  const { createWorkerCompute, WORKER_THREADS } = await import("../compute/worker-compute.ts");
  if (areQuickToRead) compileSparingly();
  return {
    ...createWorkerCompute({
      env: process.env,
      notify: console.error,
      waitsForModel,
      hasManyShortTasks: areQuickToRead,
    }),
    readAhead: WORKER_THREADS * 8,
  };
}

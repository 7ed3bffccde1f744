import { parentPort } from "node:worker_threads";
import { computeInPlace } from "../../shared/app/operations.ts";
import { SourcemarkError } from "../../shared/core/errors.ts";
import { createLocalToolkit } from "../toolkit.ts";
import { failureAnswer, outputAnswer, type WorkAnswer, type WorkRequest } from "./messages.ts";

const compute = computeInPlace(
  createLocalToolkit({ notify: (notice) => parentPort?.postMessage({ notice }) }),
);

export default async function work({ name, input }: WorkRequest): Promise<WorkAnswer> {
  try {
    return await outputAnswer(name, await compute.run(name, input as never));
  } catch (error) {
    if (error instanceof SourcemarkError) return failureAnswer(error);
    throw error;
  }
}

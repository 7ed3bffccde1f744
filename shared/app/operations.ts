import type { Compute, OperationInput, OperationName, OperationOutput } from "../core/ports/compute.ts";
import type { Toolkit } from "../core/ports/toolkit.ts";

/**
 * The work that can keep a processor busy, each loaded on first use.
 * Inputs and outputs cross to worker threads, so they must survive structured cloning.
 */
const loaders = {
  embed:
    async () =>
    (input: { texts: string[]; purpose: "query" | "item" }, { embedder }: Toolkit) =>
      embedder.embed(input.texts, input.purpose),
  extract: async () => (await import("../extraction/extract/extract.ts")).extract,
  extractRows: async () => (await import("../extraction/extract/extract-rows.ts")).extractRows,
  classify: async () => (await import("../extraction/classify/classify.ts")).classify,
  planSplit: async () => (await import("../extraction/split/plan-split.ts")).planSplit,
  cutPieces: async () => (await import("../engine/functions/split/cut-pieces.ts")).cutPieces,
  readJoinSource: async () => (await import("../engine/functions/join/read-source.ts")).readFileSource,
  join: async () => (await import("../engine/functions/join/join.ts")).join,
  shape: async () => (await import("../engine/functions/payload-shaping/shape.ts")).shape,
  outlineSource: async () => (await import("../engine/viewer/outline-source.ts")).outlineSource,
  drawPage: async () => (await import("../engine/viewer/draw-page.ts")).drawPage,
  studyExample: async () => (await import("../extraction/extract/lesson-operations.ts")).studyExample,
  tryLessons: async () => (await import("../extraction/extract/lesson-operations.ts")).tryLessons,
  verify: async () => (await import("../extraction/extract/extract-verify.ts")).verifyContent,
  checkSchema: async () => (await import("../extraction/schema/advice.ts")).checkSchema,
  inferSchema: async () => (await import("../extraction/infer/infer-schema.ts")).inferSchema,
};

type Registered = { [Name in keyof typeof loaders]: Awaited<ReturnType<(typeof loaders)[Name]>> };

declare module "../core/ports/compute.ts" {
  interface Operations extends Registered {}
}

/** Runs operations on the calling thread. */
export function computeInPlace(toolkit: Toolkit): Compute {
  return {
    async run<Name extends OperationName>(
      name: Name,
      input: OperationInput<Name>,
    ): Promise<OperationOutput<Name>> {
      const operation: (input: never, toolkit: Toolkit) => unknown = await loaders[name]();
      return (await operation(input as never, toolkit)) as OperationOutput<Name>;
    },
  };
}

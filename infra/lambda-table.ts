import type { FunctionTypeName } from "../shared/core/graph.ts";

/** What a Lambda may do, beside reading the table and writing its log. `permissions.ts` turns each into IAM. */
export type Need =
  | "records"
  | "removeFiles"
  | "startCalls"
  | "stopCalls"
  | "resumeCalls"
  | "retireMachines"
  | "language"
  | "embeddings"
  | "recognition"
  | "search"
  | "sendBuckets"
  | "readDrops"
  | "publish"
  | "queueJobs";

export interface LambdaSpec {
  /** Its handler's file in `lambdas/`. */
  entry: string;
  /** Lambda gives a whole processor at 1,769 MB, and a new account no more than 3,008 MB. */
  megabytes: number;
  seconds: number;
  needs: Need[];
}

const READING: Need[] = ["records", "language", "embeddings", "recognition"];
const INTAKE: Need[] = ["records", "removeFiles", "startCalls"];
const EVERYDAY: Need[] = [...READING, ...INTAKE, "stopCalls", "resumeCalls", "search"];
const READER: LambdaSpec = { entry: "function", megabytes: 3008, seconds: 900, needs: READING };

const FUNCTION_LAMBDAS: Record<FunctionTypeName, LambdaSpec> = {
  extract: READER,
  classify: READER,
  split: READER,
  join: READER,
  enrich: {
    entry: "function",
    megabytes: 1024,
    seconds: 900,
    needs: ["records", "language", "embeddings", "search"],
  },
  payload_shaping: { entry: "function", megabytes: 1024, seconds: 120, needs: ["records"] },
  send: { entry: "function", megabytes: 1024, seconds: 300, needs: ["records", "sendBuckets"] },
};

export const LAMBDAS = {
  ...FUNCTION_LAMBDAS,
  lifecycle: { entry: "lifecycle", megabytes: 1024, seconds: 120, needs: ["records", "resumeCalls"] },
  // API Gateway gives up after 30 seconds.
  api: { entry: "api", megabytes: 1769, seconds: 29, needs: EVERYDAY },
  outbox: { entry: "outbox", megabytes: 512, seconds: 60, needs: ["queueJobs"] },
  jobs: {
    entry: "jobs",
    megabytes: 2048,
    seconds: 900,
    needs: [...EVERYDAY, "retireMachines", "sendBuckets", "publish"],
  },
  execution_status: { entry: "execution-status", megabytes: 512, seconds: 120, needs: ["records"] },
  drop: { entry: "drop", megabytes: 2048, seconds: 120, needs: [...INTAKE, "readDrops"] },
  mail: { entry: "mail", megabytes: 1024, seconds: 120, needs: INTAKE },
  retention: { entry: "retention", megabytes: 512, seconds: 300, needs: ["records", "removeFiles"] },
} satisfies Record<string, LambdaSpec>;

export type LambdaKind = keyof typeof LAMBDAS;

/** The Lambdas that state machines call. */
export const TASK_KINDS = [...Object.keys(FUNCTION_LAMBDAS), "lifecycle"] as LambdaKind[];

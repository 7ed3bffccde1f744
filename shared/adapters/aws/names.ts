/** Names that the stack gives and the Lambdas work out, so that no resource has to refer to all the others. */

/** Short enough for a machine's prefix and an OpenSearch collection's name. */
export const DEPLOYMENT_NAME = /^[a-z][a-z0-9-]{1,17}[a-z0-9]$/;

/** A deployment's name has no underscore, so its prefix never matches another deployment's machines. */
export const machinePrefixOf = (name: string) => `${name}_run`;

export const lambdaName = (name: string, kind: string) => `${name}_${kind}`;

export const transcriptionJobPrefix = (name: string) => `${name}_`;

/** The `source` of our events on EventBridge. */
export const EVENT_SOURCE = "sourcemark";

/** Folders of the files bucket whose files the stack expires. */
export const FOLDERS = { uploads: "uploads/", scratch: "scratch/", mail: "mail/" };

/** The Lambdas' environment variables that name the stack's resources. */
export const VARIABLES = {
  name: "SOURCEMARK_NAME",
  table: "SOURCEMARK_TABLE",
  filesBucket: "SOURCEMARK_FILES_BUCKET",
  dropBucket: "SOURCEMARK_DROP_BUCKET",
  sendBuckets: "SOURCEMARK_SEND_BUCKETS",
  bus: "SOURCEMARK_BUS",
  jobQueue: "SOURCEMARK_JOB_QUEUE",
  machineRole: "SOURCEMARK_MACHINE_ROLE",
  searchEndpoint: "SOURCEMARK_SEARCH_ENDPOINT",
  embeddingModel: "SOURCEMARK_EMBEDDING_MODEL",
} as const;

export type Resource = keyof typeof VARIABLES;

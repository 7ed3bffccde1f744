import { awsDeployment } from "../../shared/adapters/aws/deployment.ts";
import { createS3Buckets } from "../../shared/adapters/aws/s3-buckets.ts";
import type { Files } from "../../shared/core/ports/files.ts";
import type { Orchestrator } from "../../shared/core/ports/orchestrator.ts";
import type { Services } from "../../shared/core/ports/services.ts";
import { settingsIn } from "../../shared/core/settings.ts";
import { log } from "./handler.ts";
import { lazyPort } from "./lazy-port.ts";
import { region, resource } from "./resources.ts";

/** A waiting request reads its row this often, for about a twentieth of what its Lambda costs meanwhile. */
const POLL_MILLISECONDS = 200;

export const deployment = awsDeployment({
  name: resource("name"),
  region,
  roleArn: resource("machineRole"),
  table: resource("table"),
});

function absent(port: string): never {
  throw new RangeError(`This Lambda is bundled without ${port}.`);
}

/** For the Lambdas that keep the books of calls. They read no documents and carry no models. */
export const bookkeepingServices: Services = {
  table: lazyPort(
    async () =>
      new (await import("../../shared/adapters/aws/dynamo-table.ts")).DynamoTable(resource("table")),
  ),
  files: lazyPort<Files>(
    async () => new (await import("../../shared/adapters/aws/s3-files.ts")).S3Files(resource("filesBucket")),
    { putAsWrite: undefined },
  ),
  orchestrator: lazyPort<Orchestrator>(
    async () => new (await import("../../shared/adapters/aws/step-functions.ts")).StepFunctions(deployment),
    { deployment },
  ),
  bus: lazyPort(async () =>
    (await import("../../shared/adapters/aws/event-bridge.ts")).createEventBridgeBus(resource("bus")),
  ),
  compute: lazyPort(() => absent("readers")),
  embedder: lazyPort(() => absent("embeddings")),
  collectionIndex: lazyPort(() => absent("the collection index")),
  outgoing: lazyPort(() => absent("outgoing requests")),
  buckets: createS3Buckets({ allowed: resource("sendBuckets").split(",") }),
  log,
  settings: {
    waitSeconds: 25,
    // Lambda takes 6 MB, with the request's headers.
    maxRequestBytes: 6_000_000,
    retrySeconds: 2,
    ...settingsIn(process.env),
  },
  rowChanged: (_key, signal) =>
    new Promise((resolve) => {
      const wake = () => {
        clearTimeout(timer);
        signal.removeEventListener("abort", wake);
        resolve();
      };
      const timer = setTimeout(wake, signal.aborted ? 0 : POLL_MILLISECONDS);
      signal.addEventListener("abort", wake);
    }),
};

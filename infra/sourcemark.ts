import { Duration } from "aws-cdk-lib";
import type { ITable } from "aws-cdk-lib/aws-dynamodb";
import { EventBus, type IEventBus } from "aws-cdk-lib/aws-events";
import { Architecture } from "aws-cdk-lib/aws-lambda";
import type { IBucket } from "aws-cdk-lib/aws-s3";
import type { ITopic } from "aws-cdk-lib/aws-sns";
import { Construct } from "constructs";
import { DEPLOYMENT_NAME } from "../shared/adapters/aws/names.ts";
import { bundleNow } from "./bundle/bundle-now.ts";
import type { Cpu } from "./bundle/packages.ts";
import { Api } from "./constructs/api.ts";
import { Drops } from "./constructs/drops.ts";
import { ExecutionStatus } from "./constructs/execution-status.ts";
import { Lambdas } from "./constructs/lambdas.ts";
import { Machines } from "./constructs/machines.ts";
import { type EmailProps, Mail } from "./constructs/mail.ts";
import { Monitoring } from "./constructs/monitoring.ts";
import { Outbox } from "./constructs/outbox.ts";
import type { Resources } from "./constructs/permissions.ts";
import { Queues } from "./constructs/queues.ts";
import { runEvery } from "./constructs/schedule.ts";
import { Search } from "./constructs/search.ts";
import { Storage } from "./constructs/storage.ts";
import { DEFAULTS } from "./defaults.ts";
import { LAMBDAS, TASK_KINDS } from "./lambda-table.ts";

export interface SourcemarkProps {
  /** Starts the names of the Lambdas, state machines and bus. Each deployment in a region needs its own. */
  name?: string;
  /** As in `SOURCEMARK_MODEL`. */
  model?: string;
  /** A Bedrock model ID. */
  embeddingModel?: string;
  email?: EmailProps;
  /** The names of buckets that a send may write to, beside the stack's own. */
  sendBuckets?: string[];
  /** Calls are deleted this long after they end. Without it they are kept. */
  retentionDays?: number;
  /** Who is told of alarms. */
  alarmEmail?: string;
  /** The most OpenSearch compute units for indexing, and again for search. */
  maxSearchCapacity?: number;
  /** The stream ARN of a table restored from a backup, which then takes the place of the stack's own. */
  restoredTableStream?: string;
  cpu?: Cpu;
  /** More settings for the Lambdas, such as `SOURCEMARK_ALLOW_HOSTS`. */
  environment?: Record<string, string>;
  /** A folder that `bundleLambdas` wrote for this `cpu`. Without one, the package's own code is used. */
  bundles?: string;
}

/**
 * The whole of Sourcemark.
 *
 * @example const { url, bus } = new Sourcemark(stack, "Documents", { name: "documents" })
 */
export class Sourcemark extends Construct {
  readonly url: string;
  readonly table: ITable;
  readonly filesBucket: IBucket;
  readonly dropBucket: IBucket;
  readonly sendBucket: IBucket;
  readonly bus: IEventBus;
  readonly alarmTopic: ITopic;
  readonly logGroupName: string;

  constructor(scope: Construct, id: string, props: SourcemarkProps = {}) {
    super(scope, id);
    const { name = DEFAULTS.name, cpu = "x64", email, alarmEmail, retentionDays } = props;
    if (!DEPLOYMENT_NAME.test(name))
      throw new Error(
        `Give "${name}" a name of 3 to 19 lower-case letters, digits and hyphens that starts with a letter.`,
      );
    const bundles = props.bundles ?? bundleNow(cpu);

    const storage = new Storage(this, "Storage", props);
    const resources: Resources = {
      name,
      storage,
      queues: new Queues(this, "Queues"),
      machines: new Machines(this, "Machines", { name }),
      search: new Search(this, "Search", {
        name,
        maxCapacity: props.maxSearchCapacity ?? DEFAULTS.maxSearchCapacity,
      }),
      bus: new EventBus(this, "Bus", { eventBusName: name }),
      model: props.model ?? DEFAULTS.model,
      embeddingModel: props.embeddingModel ?? DEFAULTS.embeddingModel,
      sendBuckets: [storage.sends.bucketName, ...(props.sendBuckets ?? [])],
    };
    const lambdas = new Lambdas(this, "Lambdas", {
      resources,
      bundles,
      architecture: cpu === "arm64" ? Architecture.ARM_64 : Architecture.X86_64,
      environment: {
        ...props.environment,
        ...(retentionDays && { SOURCEMARK_RETENTION_DAYS: String(retentionDays) }),
        ...(email && { SOURCEMARK_EMAIL_DOMAIN: email.domain }),
      },
    });
    const parts = { ...resources, lambdas };
    for (const kind of TASK_KINDS) lambdas.add(kind);
    const apiHandler = lambdas.add("api");
    const api = new Api(this, "Api", { name, handler: apiHandler });
    new Outbox(this, "Outbox", parts);
    new ExecutionStatus(this, "ExecutionStatus", parts);
    new Drops(this, "Drops", parts);
    if (email) new Mail(this, "Mail", { ...parts, ...email });
    if (retentionDays) runEvery(Duration.seconds(LAMBDAS.retention.seconds), lambdas.add("retention"));
    resources.search.admit(lambdas.searchers);

    this.alarmTopic = new Monitoring(this, "Monitoring", { ...parts, api, apiHandler, alarmEmail }).topic;
    this.url = api.http.apiEndpoint;
    this.table = storage.table;
    this.filesBucket = storage.files;
    this.dropBucket = storage.drops;
    this.sendBucket = storage.sends;
    this.bus = resources.bus;
    this.logGroupName = lambdas.logs.logGroupName;
  }
}

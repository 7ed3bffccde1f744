import { Arn, ArnFormat, Duration, RemovalPolicy } from "aws-cdk-lib";
import { AttributeType, BillingMode, type ITable, StreamViewType, Table } from "aws-cdk-lib/aws-dynamodb";
import {
  BlockPublicAccess,
  Bucket,
  BucketEncryption,
  type BucketProps,
  HttpMethods,
} from "aws-cdk-lib/aws-s3";
import { Construct } from "constructs";
import { FOLDERS } from "../../shared/adapters/aws/names.ts";
import { acknowledge } from "./acknowledge.ts";

/** Data outlives the stack. Only a first deploy that fails cleans up after itself, so that it can be run again. */
export const KEEP_DATA = RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE;

/** Longer than a dead-letter queue keeps the message that names the file. */
const UNTIL_REDRIVEN = Duration.days(30);

/** The table and the three buckets. */
export class Storage extends Construct {
  readonly table: ITable;
  readonly files: Bucket;
  readonly drops: Bucket;
  readonly sends: Bucket;

  constructor(scope: Construct, id: string, { restoredTableStream }: { restoredTableStream?: string }) {
    super(scope, id);
    this.table = restoredTableStream
      ? Table.fromTableAttributes(this, "Restored", {
          tableName: Arn.split(restoredTableStream, ArnFormat.SLASH_RESOURCE_NAME).resourceName?.split(
            "/",
          )[0],
          tableStreamArn: restoredTableStream,
        })
      : new Table(this, "Table", {
          partitionKey: { name: "pk", type: AttributeType.STRING },
          sortKey: { name: "sk", type: AttributeType.STRING },
          billingMode: BillingMode.PAY_PER_REQUEST,
          timeToLiveAttribute: "expiresAt",
          pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: true },
          stream: StreamViewType.KEYS_ONLY,
          removalPolicy: KEEP_DATA,
        });
    this.files = this.#bucket("Files", {
      lifecycleRules: [
        { prefix: FOLDERS.uploads, expiration: Duration.days(1) },
        { prefix: FOLDERS.scratch, expiration: Duration.days(1) },
        { prefix: FOLDERS.mail, expiration: UNTIL_REDRIVEN },
      ],
      // Browsers upload and read through signed URLs. The signature grants access; the origin grants none.
      cors: [
        {
          allowedOrigins: ["*"],
          allowedMethods: [HttpMethods.GET, HttpMethods.PUT],
          allowedHeaders: ["*"],
          maxAge: 3600,
        },
      ],
    });
    // With versions, a file that is overwritten before it has been read is still processed.
    this.drops = this.#bucket("Drops", {
      versioned: true,
      lifecycleRules: [{ noncurrentVersionExpiration: UNTIL_REDRIVEN, expiredObjectDeleteMarker: true }],
    });
    this.sends = this.#bucket("Sends", {});
  }

  #bucket(id: string, { lifecycleRules = [], ...props }: BucketProps): Bucket {
    const bucket = new Bucket(this, id, {
      blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
      encryption: BucketEncryption.S3_MANAGED,
      enforceSSL: true,
      removalPolicy: KEEP_DATA,
      lifecycleRules: [...lifecycleRules, { abortIncompleteMultipartUploadAfter: Duration.days(7) }],
      ...props,
    });
    acknowledge(
      bucket,
      "S1",
      "Access logs would keep file names and signed URLs. CloudTrail data events are the account's choice.",
    );
    return bucket;
  }
}

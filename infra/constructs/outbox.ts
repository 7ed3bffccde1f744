import { Duration } from "aws-cdk-lib";
import { FilterCriteria, FilterRule, StartingPosition } from "aws-cdk-lib/aws-lambda";
import { DynamoEventSource, SqsDlq, SqsEventSource } from "aws-cdk-lib/aws-lambda-event-sources";
import { Construct } from "constructs";
import { OUTBOX_PARTITIONS } from "../../shared/store/outbox.ts";
import type { Lambdas } from "./lambdas.ts";
import type { Resources } from "./permissions.ts";
import { runEvery } from "./schedule.ts";

/** Job rows go from the table's stream to a queue, and from there to the jobs Lambda. A sweep finds the rest. */
export class Outbox extends Construct {
  constructor(scope: Construct, id: string, { lambdas, storage, queues }: Resources & { lambdas: Lambdas }) {
    super(scope, id);
    const outbox = lambdas.add("outbox");
    outbox.addEventSource(
      new DynamoEventSource(storage.table, {
        startingPosition: StartingPosition.TRIM_HORIZON,
        batchSize: 100,
        // A batch that keeps failing must not hold up its shard. The sweep queues its jobs.
        retryAttempts: 5,
        onFailure: new SqsDlq(queues.deadLetters.events),
        filters: [
          FilterCriteria.filter({
            eventName: FilterRule.or("INSERT", "MODIFY"),
            dynamodb: { Keys: { pk: { S: FilterRule.or(...OUTBOX_PARTITIONS) } } },
          }),
        ],
      }),
    );
    runEvery(Duration.minutes(1), outbox);
    lambdas
      .add("jobs")
      .addEventSource(
        new SqsEventSource(queues.jobs, { batchSize: 4, maxConcurrency: 100, reportBatchItemFailures: true }),
      );
  }
}

import { createHash } from "node:crypto";
import { expect, it, onTestFinished } from "vitest";
import { awsDeployment } from "../../../shared/adapters/aws/deployment.ts";
import { createEventBridgeBus } from "../../../shared/adapters/aws/event-bridge.ts";
import { createJobQueue } from "../../../shared/adapters/aws/job-queue.ts";
import { StepFunctions } from "../../../shared/adapters/aws/step-functions.ts";
import { jobKey } from "../../../shared/store/outbox.ts";
import { Refusal, startJsonService } from "../../support/fake-json-service.ts";

async function serve(signingName, operations) {
  const server = await startJsonService(signingName, operations);
  onTestFinished(server.close);
  return { config: { endpoint: server.url }, requests: server.requests };
}

const QUEUE = "http://127.0.0.1/000000000000/jobs";
const dueIn = (seconds) => jobKey({ id: "job", dueAt: Date.now() + seconds * 1000 });

it("delays each job until it is due, and leaves those beyond 15 minutes to the sweep", async () => {
  const md5 = (text) => createHash("md5").update(text).digest("hex");
  const { config, requests } = await serve("sqs", {
    SendMessage: ({ MessageBody }) => ({ MD5OfMessageBody: md5(MessageBody) }),
  });
  await createJobQueue(QUEUE, config)([-5, 30.9, 899.9, 902].map(dueIn));
  const delays = requests.map(({ body }) => body.DelaySeconds);
  expect(delays.sort((a, b) => a - b)).toEqual([0, 31, 900]);
});

it("does not take an entry that failed inside a 200 for one that was sent", async () => {
  const events = await serve("events", {
    PutEvents: () => ({ FailedEntryCount: 1, Entries: [{ ErrorCode: "InternalFailure" }] }),
  });
  const published = createEventBridgeBus("bus", events.config).publish({
    detailType: "Call Finished",
    detail: {},
  });
  await expect(published).rejects.toMatchObject({ retryable: true });
});

it("waits for a new state machine to be seen, in the deployment's own partition", async () => {
  let misses = 3;
  const { config, requests } = await serve("states", {
    CreateStateMachine: () => ({}),
    StartExecution() {
      if (misses-- > 0) throw new Refusal("StateMachineDoesNotExist");
    },
  });
  const deployment = awsDeployment({
    name: "docs",
    region: "us-gov-west-1",
    roleArn: "arn:aws-us-gov:iam::123456789012:role/r",
    table: "t",
  });
  await new StepFunctions(deployment, config).start({
    machine: { name: "m", definition: "{}" },
    callID: "wc_1",
    input: {},
  });
  expect(requests.map(({ operation }) => operation)).toEqual([
    "StartExecution",
    "CreateStateMachine",
    ...Array(3).fill("StartExecution"),
  ]);
  expect(requests[0].body.stateMachineArn).toBe(
    "arn:aws-us-gov:states:us-gov-west-1:123456789012:stateMachine:m",
  );
});

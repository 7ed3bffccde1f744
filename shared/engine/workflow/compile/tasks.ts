import type { Retrier, TaskState, Template } from "./asl.ts";

const BACK_OFF = {
  IntervalSeconds: 2,
  BackoffRate: 2,
  MaxDelaySeconds: 300,
  JitterStrategy: "FULL",
} as const;

/** About a quarter of an hour in all, since the pieces of a large split can be throttled for minutes. */
const TRANSIENT: Retrier = {
  ErrorEquals: [
    "Lambda.TooManyRequestsException",
    "Lambda.ServiceException",
    "Lambda.AWSLambdaException",
    "Lambda.SdkClientException",
    "Lambda.ClientExecutionTimeoutException",
  ],
  MaxAttempts: 12,
  ...BACK_OFF,
};

/** A document that crashes a function will mostly do so again, and each try can take a quarter of an hour. */
export const FUNCTION_RETRIES: Retrier[] = [
  TRANSIENT,
  { ErrorEquals: ["States.ALL"], MaxAttempts: 2, ...BACK_OFF },
];

/** Bookkeeping is quick, and fails only while a service that it needs does. */
export const LIFECYCLE_RETRIES: Retrier[] = [{ ErrorEquals: ["States.ALL"], MaxAttempts: 14, ...BACK_OFF }];

/** Names the function as the resource, so that the result comes without Lambda's envelope. */
export function lambdaTask(arn: string, request: Template, retries: Retrier[]): TaskState {
  return { Type: "Task", Resource: arn, Parameters: { ...request, "callID.$": "$.callID" }, Retry: retries };
}

/** Gives the Lambda a token, and waits for the result that the token is resumed with. */
export function tokenTask(arn: string, request: Template): TaskState {
  const [, partition] = arn.split(":");
  return {
    Type: "Task",
    Resource: `arn:${partition}:states:::lambda:invoke.waitForTaskToken`,
    Parameters: {
      FunctionName: arn,
      Payload: { ...request, "callID.$": "$.callID", "token.$": "$$.Task.Token" },
    },
    Retry: [{ ErrorEquals: ["States.Timeout"], MaxAttempts: 0 }, ...LIFECYCLE_RETRIES],
  };
}

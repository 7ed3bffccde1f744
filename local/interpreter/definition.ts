/** Accepts exactly the states and fields that the interpreter implements. */
import { z } from "zod";
import { messageOf, refuseIfAny, SourcemarkError } from "../../shared/core/errors.ts";
import { pointerOf } from "../../shared/core/json.ts";
import {
  ASL_LIMITS,
  type Condition,
  type Flow,
  type State,
  type Template,
} from "../../shared/engine/workflow/compile/asl.ts";
import { CONTEXT_PATH, FORMAT_CALL, PATH, RESULT_PATH } from "./paths.ts";

const REFUSED = "unsupported_definition";
const RESOURCE = /^arn:[\w-]+:(?:lambda:[^:]+:\d+:function:.+|states:::lambda:invoke\.waitForTaskToken)$/;

function isPath(text: string): boolean {
  return PATH.test(text) && (!text.startsWith("$$") || CONTEXT_PATH.test(text));
}

function isExpression(value: unknown): boolean {
  if (typeof value !== "string") return false;
  const [call, text = "", list = ""] = FORMAT_CALL.exec(value) ?? [];
  if (!call) return isPath(value);
  const paths = list.split(", ").slice(1);
  return paths.length === text.split("{}").length - 1 && paths.every(isPath);
}

const path = z.string().refine((text) => PATH.test(text) && !text.startsWith("$$"), "Not a plain path");
const resultPath = z.string().regex(RESULT_PATH);
const Next = z.string();
const ErrorEquals = z.array(z.string()).min(1);

const template: z.ZodType<Template> = z.lazy(() =>
  z
    .record(z.string(), z.union([z.string(), template]))
    .refine(
      (fields) => Object.entries(fields).every(([key, value]) => !key.endsWith(".$") || isExpression(value)),
      "Only plain paths and States.Format are implemented",
    ),
);

const conditionWith = <Extra extends z.ZodRawShape>(extra: Extra) =>
  z.union([
    z.strictObject({ Variable: path, StringEquals: z.string() }).extend(extra),
    z.strictObject({ Variable: path, NumericEquals: z.number() }).extend(extra),
    z.strictObject({ Variable: path, IsPresent: z.literal(true) }).extend(extra),
    z.strictObject({ And: z.array(condition).min(1) }).extend(extra),
    z.strictObject({ Or: z.array(condition).min(1) }).extend(extra),
  ]);
const condition: z.ZodType<Condition> = z.lazy(() => conditionWith({}));

const retrier = z.strictObject({
  ErrorEquals,
  MaxAttempts: z.int().min(0),
  IntervalSeconds: z.int().min(1).optional(),
  BackoffRate: z.number().min(1).optional(),
  MaxDelaySeconds: z.int().min(1).optional(),
  JitterStrategy: z.literal("FULL").optional(),
});

const task = z
  .strictObject({
    Type: z.literal("Task"),
    Resource: z.string().regex(RESOURCE),
    Parameters: template,
    TimeoutSecondsPath: path.optional(),
    ResultPath: resultPath.optional(),
    Retry: z.array(retrier),
    Catch: z.array(z.strictObject({ ErrorEquals, ResultPath: resultPath, Next })).optional(),
    Next: Next.optional(),
    End: z.literal(true).optional(),
  })
  .refine((state) => !state.Next !== !state.End, "A task needs either Next or End")
  .refine(
    (state) => !state.TimeoutSecondsPath || state.Resource.endsWith(".waitForTaskToken"),
    "Only a wait on a task token can time out",
  );

const processorConfig = z.union([
  z.strictObject({ Mode: z.literal("INLINE") }),
  z.strictObject({ Mode: z.literal("DISTRIBUTED"), ExecutionType: z.literal("STANDARD") }),
]);

const state: z.ZodType<State> = z.lazy(() =>
  z.discriminatedUnion("Type", [
    task,
    z.strictObject({ Type: z.literal("Choice"), Choices: z.array(conditionWith({ Next })), Default: Next }),
    z.strictObject({ Type: z.literal("Wait"), SecondsPath: path, Next }),
    z.strictObject({ Type: z.literal("Pass"), Result: z.json(), End: z.literal(true) }),
    z.strictObject({ Type: z.literal("Parallel"), Branches: z.array(flow), ResultPath: z.null(), Next }),
    z.strictObject({
      Type: z.literal("Map"),
      ItemsPath: path,
      ItemSelector: template.optional(),
      ItemProcessor: flow.safeExtend({ ProcessorConfig: processorConfig }),
      MaxConcurrency: z.int().min(1),
      ResultPath: z.null(),
      Next,
    }),
  ]),
);

const flow = z
  .strictObject({ StartAt: Next, States: z.record(z.string().max(80), state) })
  .refine(
    ({ StartAt, States }) =>
      [StartAt, ...Object.values(States).flatMap(targetsOf)].every((name) => Object.hasOwn(States, name)),
    "A transition names a state that is not in its flow",
  );

function targetsOf(each: State): string[] {
  if (each.Type === "Pass") return [];
  if (each.Type === "Choice") return [each.Default, ...each.Choices.map((rule) => rule.Next)];
  return [each, ...(each.Type === "Task" ? (each.Catch ?? []) : [])].flatMap((step) => step.Next ?? []);
}

/** @throws SourcemarkError `unsupported_definition` */
export function parseDefinition(definition: string): Flow {
  if (Buffer.byteLength(definition) > ASL_LIMITS.definitionBytes) {
    throw new SourcemarkError(REFUSED, "The state machine's definition is larger than 1 MB.");
  }
  let json: unknown;
  try {
    json = JSON.parse(definition);
  } catch (error) {
    throw new SourcemarkError(REFUSED, `The state machine's definition is not JSON: ${messageOf(error)}`);
  }
  const issues = flow.safeParse(json).error?.issues ?? [];
  refuseIfAny(
    issues.map((issue) => ({ pointer: pointerOf(issue.path), message: issue.message })),
    REFUSED,
  );
  return json as Flow;
}

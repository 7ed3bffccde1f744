/** The states of one visit to one node, from its event to its last result. */

import type { GraphNode } from "../../../core/graph.ts";
import type { Deployment } from "../../../core/ports/orchestrator.ts";
import { INPUT_EVENT_ID, type TaskResult } from "../../../core/task-protocol.ts";
import { traitsOf } from "../../functions/type-traits.ts";
import type { ChoiceRule, Condition, Template } from "./asl.ts";
import type { FlowBuilder } from "./flow-builder.ts";
import { FUNCTION_RETRIES, LIFECYCLE_RETRIES, lambdaTask, tokenTask } from "./tasks.ts";

interface Visit {
  node: GraphNode;
  deployment: Deployment;
  /** Where the last result goes. It is the whole state by then. */
  rules: ChoiceRule[];
  otherwise: string;
}

export function outcomeIs(outcome: TaskResult["outcome"], resultPath = "$"): Condition {
  return { Variable: `${resultPath}.outcome`, StringEquals: outcome };
}

/** Runs the node until it has a result that is neither `retry` nor `held`. */
export function runNode(flow: FlowBuilder, visit: Visit, resultPath = "$"): string {
  const { node, deployment } = visit;
  const lifecycle = deployment.lambdaArn("lifecycle");
  const run = flow.reserve(`run ${node.name}`);
  const check = flow.reserve(`check ${node.name}`);
  const thenCheck = { ...(resultPath !== "$" && { ResultPath: resultPath }), Next: check };
  const catchInto = (Next: string) => [{ ErrorEquals: ["States.ALL"], ResultPath: "$.caught", Next }];

  const fail = flow.add(`fail ${node.name}`, {
    ...lambdaTask(
      lifecycle,
      { op: "fail", ...visitOf(node), "error.$": "$.caught.Error" },
      LIFECYCLE_RETRIES,
    ),
    ...thenCheck,
  });
  flow.define(run, {
    ...lambdaTask(deployment.lambdaArn(node.type), { op: "run", ...visitOf(node) }, FUNCTION_RETRIES),
    Catch: catchInto(fail),
    ...thenCheck,
  });
  const seconds = `${resultPath}.seconds`;
  const wait = flow.add(`wait ${node.name}`, { Type: "Wait", SecondsPath: seconds, Next: run });
  const unsettled: ChoiceRule[] = [{ ...outcomeIs("retry", resultPath), Next: wait }];

  // Also for a function that has no review policy yet: unless it is pinned, its next version may have one.
  if (traitsOf(node.type).takesReview) {
    const held = { node: node.name, "eventID.$": `${resultPath}.eventID` };
    const expire = flow.add(`expire ${node.name}`, {
      ...lambdaTask(lifecycle, { op: "expire-review", ...held }, LIFECYCLE_RETRIES),
      ...thenCheck,
    });
    const review = flow.add(`review ${node.name}`, {
      ...tokenTask(lifecycle, { op: "await-review", ...held }),
      TimeoutSecondsPath: seconds,
      Catch: catchInto(expire),
      ...thenCheck,
    });
    unsettled.push({ ...outcomeIs("held", resultPath), Next: review });
  }
  flow.define(check, { Type: "Choice", Choices: [...unsettled, ...visit.rules], Default: visit.otherwise });
  return run;
}

/** Runs the node and hands its result to the lanes that follow it. */
export function runAndPublish(flow: FlowBuilder, visit: Visit): string {
  // Followers know the visit by its incoming event, so the result must not overwrite that.
  const resultPath = "$.result";
  const request = { op: "publish", ...visitOf(visit.node), "result.$": resultPath };
  const publish = flow.add(`publish ${visit.node.name}`, {
    ...lambdaTask(visit.deployment.lambdaArn("lifecycle"), request, LIFECYCLE_RETRIES),
    Next: flow.choose(visit.rules, visit.otherwise),
  });
  return runNode(flow, { ...visit, rules: [], otherwise: publish }, resultPath);
}

/** Waits for the result of a node that another lane runs. */
export function followNode(flow: FlowBuilder, { node, deployment, rules, otherwise }: Visit): string {
  return flow.add(`follow ${node.name}`, {
    ...tokenTask(deployment.lambdaArn("lifecycle"), { op: "follow", ...visitOf(node) }),
    Next: flow.choose(rules, otherwise),
  });
}

function visitOf({ name, type }: GraphNode): Template {
  return traitsOf(type).waitsForAllPaths
    ? { node: name, eventID: INPUT_EVENT_ID }
    : { node: name, "eventID.$": "$.eventID" };
}

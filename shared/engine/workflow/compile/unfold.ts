import type { Deployment } from "../../../core/ports/orchestrator.ts";
import { traitsOf } from "../../functions/type-traits.ts";
import type { ChoiceRule, Flow } from "./asl.ts";
import { forEachFile, forEachPiece } from "./fan-out.ts";
import { FlowBuilder, type Fragment } from "./flow-builder.ts";
import { FINISH, isJoin, type Lane, type PlannedNode } from "./lanes.ts";
import { exclusiveRoutes, outletIn, type Route, takeRoute } from "./routes.ts";
import { LIFECYCLE_RETRIES, lambdaTask } from "./tasks.ts";
import { followNode, outcomeIs, runAndPublish, runNode } from "./visit.ts";

export interface Unfolding {
  roots: PlannedNode[];
  deployment: Deployment;
  /** The history events that each inline Map may spend. */
  inlineEvents: number;
}

/** @throws TooManyStates */
export function unfold(unfolding: Unfolding): Flow {
  const flow = new FlowBuilder();
  const finish = flow.add("finish", {
    ...lambdaTask(unfolding.deployment.lambdaArn("lifecycle"), { op: "finish" }, LIFECYCLE_RETRIES),
    End: true,
  });
  return flow.build(unfoldLane(unfolding, FINISH)(flow, finish));
}

/** Everything that `lane` waits for, and nothing else. The lane that runs a join holds the join's own lane. */
function unfoldLane(unfolding: Unfolding, lane: Lane): Fragment {
  const stages = unfolding.roots
    .filter((root) => root.lanes.includes(lane))
    .map((root): Fragment => {
      const tree = unfoldNode(unfolding, root, lane);
      if (!isJoin(root)) return forEachFile(tree, unfolding.inlineEvents);
      if (root.lanes[0] !== lane) return tree;
      return (flow, next) => unfoldLane(unfolding, root)(flow, tree(flow, next));
    });
  return (flow, next) => flow.together(stages, next);
}

/** A node and the part of `lane` that lies behind it. */
function unfoldNode(unfolding: Unfolding, node: PlannedNode, lane: Lane): Fragment {
  return (flow, next) => {
    const rules = [
      ...routesOf(unfolding, node, lane).map(({ outlets, fragment }) => ({
        ...(outlets ? { And: [outcomeIs("done"), outletIn(outlets)] } : outcomeIs("done")),
        Next: fragment(flow, next),
      })),
      ...skipRules(flow, { ...unfolding, node, lane, next }),
    ];
    const visit = { node, deployment: unfolding.deployment, rules, otherwise: next };
    if (node.lanes[0] !== lane) return followNode(flow, visit);
    return node.lanes.length > 1 ? runAndPublish(flow, visit) : runNode(flow, visit);
  };
}

function routesOf(unfolding: Unfolding, node: PlannedNode, lane: Lane): Route[] {
  const routes = exclusiveRoutes(
    node.children
      .filter((child) => child.node.lanes.includes(lane))
      .map((child) => ({ outlets: child.outlets, fragment: unfoldNode(unfolding, child.node, lane) })),
  );
  if (traitsOf(node.type).passesOn !== "pieces" || routes.length === 0) return routes;
  return [{ fragment: forEachPiece((flow, next) => takeRoute(flow, routes, next), unfolding.inlineEvents) }];
}

/** When a node fails, the sends directly behind it get the error event, and nothing behind them runs. */
function skipRules(
  flow: FlowBuilder,
  { deployment, node, lane, next }: { deployment: Deployment; node: PlannedNode; lane: Lane; next: string },
): ChoiceRule[] {
  const skips = node.children
    .filter((child) => traitsOf(child.node.type).delivers && child.node.lanes[0] === lane)
    .map(
      (send): Fragment =>
        (inner, otherwise) =>
          runNode(inner, { node: send.node, deployment, rules: [], otherwise }),
    );
  return skips.length === 0 ? [] : [{ ...outcomeIs("failed"), Next: flow.together(skips, next) }];
}

import type { Condition } from "./asl.ts";
import type { FlowBuilder, Fragment } from "./flow-builder.ts";

/** What to run for events with one of `outlets`, or for every event. */
export interface Route {
  outlets?: number[];
  fragment: Fragment;
}

/**
 * Turns routes into ones of which an event takes at most one, as a Choice needs.
 * No fragment is repeated, so the definition grows with the edges and not with their combinations.
 */
export function exclusiveRoutes(routes: Route[]): Route[] {
  const groups = new Map<string, Route[]>();
  for (const route of routes) {
    const key = String(route.outlets?.toSorted());
    groups.set(key, [...(groups.get(key) ?? []), route]);
  }
  const merged = [...groups.values()].map((group) => ({
    outlets: group[0]?.outlets,
    fragment: together(group.map((route) => route.fragment)),
  }));
  const outlets = merged.flatMap((route) => route.outlets ?? []);
  const disjoint = merged.every((route) => route.outlets) && new Set(outlets).size === outlets.length;
  if (merged.length <= 1 || disjoint) return merged;
  return [{ fragment: together(merged.map((route) => (flow, next) => takeRoute(flow, [route], next))) }];
}

/** Takes the one of these exclusive routes that the state's `outlet` picks, if any. */
export function takeRoute(flow: FlowBuilder, routes: Route[], next: string): string {
  const always = routes.find((route) => !route.outlets);
  if (always) return always.fragment(flow, next);
  const rules = routes.map(({ outlets = [], fragment }) => ({
    ...outletIn(outlets),
    Next: fragment(flow, next),
  }));
  return flow.choose(rules, next);
}

export function outletIn(outlets: number[]): Condition {
  const tests = outlets.map((outlet) => ({ Variable: "$.outlet", NumericEquals: outlet }));
  const [first] = tests;
  return first && tests.length === 1 ? first : { Or: tests };
}

function together(fragments: Fragment[]): Fragment {
  return (flow, next) => flow.together(fragments, next);
}

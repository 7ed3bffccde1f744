import { LRUCache } from "lru-cache";
import type { Graph } from "../../core/graph.ts";
import type { Deployment, Machine } from "../../core/ports/orchestrator.ts";
import { compileMachine } from "./compile/compile.ts";

const compiled = new WeakMap<Deployment, LRUCache<string, Machine>>();

/** The machine of a workflow version. Calls of a single function share one machine per type. */
export function machineFor(
  deployment: Deployment,
  graph: Graph,
  workflow?: { id: string; versionNum: number },
): Machine {
  const label = workflow ? `${workflow.id}-v${workflow.versionNum}` : `function-${graph.nodes[0]?.type}`;
  const bare: Graph = {
    mainNodeName: graph.mainNodeName,
    nodes: graph.nodes.map(({ name, type }) => ({ name, type })),
    edges: graph.edges.map(({ sourceNodeName, destinationNodeName, destinationName }) => ({
      sourceNodeName,
      destinationNodeName,
      destinationName,
    })),
  };
  const cache = compiled.get(deployment) ?? new LRUCache<string, Machine>({ max: 200 });
  compiled.set(deployment, cache);
  const key = label + JSON.stringify(bare);
  const machine = cache.get(key) ?? compileMachine({ graph: bare, deployment, label });
  cache.set(key, machine);
  return machine;
}

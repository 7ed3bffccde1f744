import { type Graph, type GraphNode, outletsOf } from "../../../core/graph.ts";
import { traitsOf } from "../../functions/type-traits.ts";

/** The end of the call: it waits for every node, as a join waits for the nodes before it. */
export const FINISH = Symbol("finish");

/** A lane is what a join, or the end of the call, has to wait for. It is named by what it leads to. */
export type Lane = PlannedNode | typeof FINISH;

export interface PlannedNode extends GraphNode {
  /** The nodes directly behind this one, joins apart. */
  children: Child[];
  /** The lanes that pass through this node, earliest first. The first runs it and the others follow it. */
  lanes: Lane[];
}

interface Child {
  node: PlannedNode;
  /** The choices that lead to it. Without them, every event does. */
  outlets?: number[];
}

/** To the compiler, a join is a node of any type that waits for all paths. */
export const isJoin = ({ type }: GraphNode) => traitsOf(type).waitsForAllPaths;

/**
 * Puts each node in the lane of every join that it reaches without passing another join.
 * Returns the nodes that no single event starts: the main node and the joins.
 */
export function planLanes(graph: Graph): PlannedNode[] {
  const sorted = sortTopologically(graph).map((node): PlannedNode => ({ ...node, children: [], lanes: [] }));
  const byName = new Map(sorted.map((node) => [node.name, node]));
  const allLanes: Lane[] = [...sorted.filter(isJoin), FINISH];

  for (const node of sorted.toReversed()) {
    const lanes = new Set<Lane>();
    for (const [name, outlets] of destinationsOf(graph, node.name)) {
      const destination = byName.get(name);
      if (!destination) continue;
      if (isJoin(destination)) lanes.add(destination);
      else {
        node.children.push({ node: destination, outlets });
        for (const lane of destination.lanes) lanes.add(lane);
      }
    }
    node.lanes = lanes.size > 0 ? allLanes.filter((lane) => lanes.has(lane)) : [FINISH];
  }
  return sorted.filter((node) => isJoin(node) || node.name === graph.mainNodeName);
}

function destinationsOf(graph: Graph, source: string): Map<string, number[] | undefined> {
  const positions = new Map(outletsOf(graph, source).map((label, position) => [label, position]));
  const destinations = new Map<string, number[] | undefined>();
  for (const { sourceNodeName, destinationNodeName: name, destinationName: label } of graph.edges) {
    if (sourceNodeName !== source) continue;
    const position = label === undefined ? undefined : positions.get(label);
    if (position === undefined) destinations.set(name, undefined);
    else if (destinations.has(name)) destinations.get(name)?.push(position);
    else destinations.set(name, [position]);
  }
  return destinations;
}

function sortTopologically({ nodes, edges, mainNodeName }: Graph): GraphNode[] {
  const byName = new Map(nodes.map(({ name, type }) => [name, { name, type }]));
  const finished = new Set<string>();
  const visit = (name: string) => {
    if (finished.has(name)) return;
    for (const edge of edges) if (edge.sourceNodeName === name) visit(edge.destinationNodeName);
    finished.add(name);
  };
  visit(mainNodeName);
  return [...finished].reverse().flatMap((name) => byName.get(name) ?? []);
}

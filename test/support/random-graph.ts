/** Seeded workflows, and what each of their nodes does with each event. */

import { createHash } from "node:crypto";
import type { Edge, FunctionTypeName, Graph, GraphNode } from "../../shared/core/graph.ts";
import { traitsOf } from "../../shared/engine/functions/type-traits.ts";

export type TestNode = GraphNode & { outlets: string[] };

export interface Behaviour {
  /** How often the task throws before it answers. `Infinity` uses up the machine's retries. */
  crashes: number;
  /** How often it then asks to be retried. */
  retries: number;
  fails: boolean;
  /** What becomes of the output, if it is held. */
  review?: "approve" | "reject" | "expire";
  /** A classify's choice, after any review. */
  choice?: string;
  /** The choice of each of a split's pieces. */
  pieces: (string | undefined)[];
}

export interface Scenario {
  graph: Graph<TestNode>;
  fileCount: number;
  /** `incoming` is the lineage of the event that reached the node: see `lineageOf`. */
  behaviourOf(node: string, incoming: string): Behaviour;
}

export const SUCCEEDS: Behaviour = { crashes: 0, retries: 0, fails: false, pieces: [] };

const TYPES: FunctionTypeName[] = [
  ...(["extract", "classify", "split", "enrich", "payload_shaping"] as const),
  ...(["join", "join", "send", "send"] as const),
];
/** Names that would break a state name, a path or an intrinsic function. */
const AWKWARD_NAMES = ["node", "$.eventID", 'it\'s {} \\ "é"', "__proto__", "States.ALL", "長".repeat(120)];

function randomOf(...seed: unknown[]) {
  let drawn = 0;
  const fraction = () =>
    createHash("sha256")
      .update(JSON.stringify([seed, drawn++]))
      .digest()
      .readUInt32BE() /
    2 ** 32;
  const below = (bound: number) => Math.floor(fraction() * bound);
  return {
    below,
    chance: (odds: number) => fraction() < odds,
    pick: <T>(items: T[]) => items[below(items.length)],
  };
}

/** A valid graph of up to `mostNodes` nodes, of which at most two are splits. */
export function randomGraph(seed: number, { mostNodes = 9, awkwardNames = true } = {}): Graph<TestNode> {
  const { below, chance, pick } = randomOf("graph", seed);
  const nodes: TestNode[] = [];
  const edges: Edge[] = [];
  for (let count = 1 + Math.max(below(mostNodes), below(mostNodes)); nodes.length < count; ) {
    const splits = nodes.filter((node) => node.type === "split").length;
    const type = pick(TYPES.filter((each) => each !== "split" || splits < 2));
    const name = `${awkwardNames ? pick(AWKWARD_NAMES) : "node"}${nodes.length}`;
    const parents = type === "join" ? 1 + below(3) : 1 + Number(chance(0.25));
    for (const source of new Set(
      nodes.length > 0 ? Array.from({ length: parents }, () => pick(nodes)) : [],
    )) {
      const labels = new Set([pick(source.outlets), ...source.outlets.filter(() => chance(0.3))]);
      for (const destinationName of labels) {
        edges.push({
          sourceNodeName: source.name,
          destinationNodeName: name,
          ...(destinationName && { destinationName }),
        });
      }
    }
    const hasOutlets = type === "classify" || (type === "split" && chance(0.5));
    nodes.push({ name, type, outlets: hasOutlets ? ["b", "a", "c"].slice(0, 2 + below(2)) : [] });
  }
  return { mainNodeName: nodes[0].name, nodes, edges };
}

/** `expiries: false` suits an orchestrator that cannot shorten a review's time-out. */
export function randomScenario(
  seed: number,
  { expiries = true, ...shape }: { expiries?: boolean } & Parameters<typeof randomGraph>[1] = {},
): Scenario {
  const graph = randomGraph(seed, shape);
  const reviews = ["approve", "approve", "approve", "reject", expiries ? "expire" : "reject"] as const;
  return {
    graph,
    fileCount: randomOf("files", seed).pick([1, 1, 2, 3]),
    behaviourOf(name, incoming) {
      const { below, chance, pick } = randomOf("visit", seed, name, incoming);
      const { type, outlets } = nodeOf(graph, name);
      return {
        crashes: chance(0.1) ? pick([1, 2, Number.POSITIVE_INFINITY]) : 0,
        retries: chance(0.15) ? 1 + below(3) : 0,
        fails: chance(0.1),
        review: traitsOf(type).takesReview && chance(0.3) ? pick([...reviews]) : undefined,
        choice: type === "classify" ? pick(outlets) : undefined,
        pieces: type === "split" ? Array.from({ length: below(5) }, () => pick(outlets)) : [],
      };
    },
  };
}

export function nodeOf(graph: Graph<TestNode>, name: string): TestNode {
  const node = graph.nodes.find((each) => each.name === name);
  if (!node) throw new Error(`There is no node named ${name}.`);
  return node;
}

/** Names an event by the way that it came, so that runs with different event IDs can be compared. */
export function lineageOf(graph: Graph, node: string, incoming: string): string {
  return `${incoming}/n${graph.nodes.findIndex((each) => each.name === node)}`;
}

/**
 * A graph from lines such as `"classify:kind -invoice-> extract:read -> send:out"`. The first node is the main one.
 */
export function graphOf(...lines: string[]): Graph<TestNode> {
  const nodes = new Map<string, TestNode>();
  const edges: Edge[] = [];
  for (const line of lines) {
    const words = line.split(" ");
    let source: TestNode | undefined;
    for (let at = 0; at < words.length; at += 2) {
      const [type, name] = words[at].split(":") as [FunctionTypeName, string];
      const node = nodes.get(name) ?? { name, type, outlets: [] };
      nodes.set(name, node);
      if (source) {
        const label = /^-(.+)->$/.exec(words[at - 1])?.[1];
        if (label && !source.outlets.includes(label)) source.outlets.push(label);
        edges.push({
          sourceNodeName: source.name,
          destinationNodeName: name,
          ...(label && { destinationName: label }),
        });
      }
      source = node;
    }
  }
  return { mainNodeName: [...nodes.keys()][0], nodes: [...nodes.values()], edges };
}

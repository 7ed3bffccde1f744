import type { ErrorDetail } from "../../core/errors.ts";
import type { Edge, Graph, GraphNode } from "../../core/graph.ts";

/** `outlets` are the choices that a node's events can carry: a classify's or a split's class names. */
type RoutingNode = GraphNode & { outlets: string[] };

const MOST_NAMES_LISTED = 20;

/** Everything that is wrong with a workflow's graph, with pointers into the request that defined it. */
export function validateGraph(graph: Graph<RoutingNode>): ErrorDetail[] {
  const nodes = new Map(graph.nodes.toReversed().map((node) => [node.name, node]));
  const problems = [...repeatedNodes(graph), ...repeatedEdges(graph)];
  const unknown = (pointer: string, name: string) => {
    const names = listed(graph.nodes.map((node) => node.name));
    problems.push({ pointer, message: `There is no node named ${quoted(name)}. The nodes are: ${names}.` });
  };
  if (!nodes.has(graph.mainNodeName)) unknown("/mainNodeName", graph.mainNodeName);

  const links: Link[] = [];
  graph.edges.forEach((edge, index) => {
    const pointer = `/edges/${index}`;
    const source = nodes.get(edge.sourceNodeName);
    const message = source && labelProblem(edge, source);
    if (message) problems.push({ pointer: `${pointer}/destinationName`, message });
    if (!source) unknown(`${pointer}/sourceNodeName`, edge.sourceNodeName);
    if (!nodes.has(edge.destinationNodeName)) {
      unknown(`${pointer}/destinationNodeName`, edge.destinationNodeName);
    } else if (source) links.push({ ...edge, pointer });
  });
  return [...problems, ...shapeProblems(graph, links)];
}

function repeatedNodes({ nodes }: Graph): ErrorDetail[] {
  return repeatsOf(nodes, (node) => node.name).map(({ item, index }) => ({
    pointer: `/nodes/${index}/name`,
    message: `Two nodes are named ${quoted(item.name)}. Give each node its own name.`,
  }));
}

function repeatedEdges({ edges }: Graph): ErrorDetail[] {
  const keyOf = (edge: Edge) =>
    JSON.stringify([edge.sourceNodeName, edge.destinationNodeName, edge.destinationName]);
  return repeatsOf(edges, keyOf).map(({ item, index }) => ({
    pointer: `/edges/${index}`,
    message: `The edge ${route([item.sourceNodeName, item.destinationNodeName])} is listed twice. Remove one.`,
  }));
}

function repeatsOf<T>(items: T[], keyOf: (item: T) => string): { item: T; index: number }[] {
  const seen = new Set<string>();
  return items.flatMap((item, index) => {
    const key = keyOf(item);
    if (seen.has(key)) return [{ item, index }];
    seen.add(key);
    return [];
  });
}

function labelProblem({ destinationName }: Edge, { name, outlets }: RoutingNode): string | undefined {
  if (outlets.length === 0) {
    if (destinationName === undefined) return undefined;
    return `${quoted(name)} has no named destinations. Remove destinationName from this edge.`;
  }
  if (destinationName === undefined) {
    return `An edge from ${quoted(name)} needs a destinationName. Use one of: ${listed(outlets)}.`;
  }
  if (outlets.includes(destinationName)) return undefined;
  return `${quoted(name)} has no destination named ${quoted(destinationName)}. Use one of: ${listed(outlets)}.`;
}

/** An edge whose two ends exist. */
type Link = Edge & { pointer: string };

function shapeProblems({ nodes, mainNodeName }: Graph, links: Link[]): ErrorDetail[] {
  const outgoing = new Map<string, Link[]>(nodes.map((node) => [node.name, []]));
  for (const link of links) outgoing.get(link.sourceNodeName)?.push(link);
  const visited = new Set<string>();
  const problems = cyclesFrom(mainNodeName, outgoing, visited);
  const reached = new Set(visited);
  for (const { name } of nodes) problems.push(...cyclesFrom(name, outgoing, visited));

  for (const link of links.filter((link) => link.destinationNodeName === mainNodeName)) {
    problems.push({
      pointer: `${link.pointer}/destinationNodeName`,
      message: `The main node ${quoted(mainNodeName)} takes the call's input, so no edge may lead to it. Remove this edge or change mainNodeName.`,
    });
  }
  if (!outgoing.has(mainNodeName)) return problems;
  nodes.forEach(({ name }, index) => {
    if (reached.has(name)) return;
    problems.push({
      pointer: `/nodes/${index}/name`,
      message: `${quoted(name)} is unreachable from the main node ${quoted(mainNodeName)}. Add an edge to it, or remove it.`,
    });
  });
  return problems;
}

/** Depth first with a stack of its own, since a request can hold a very long chain. */
function cyclesFrom(start: string, outgoing: Map<string, Link[]>, visited: Set<string>): ErrorDetail[] {
  const problems: ErrorDetail[] = [];
  const path: { name: string; untried: Link[] }[] = [];
  const depths = new Map<string, number>();
  const enter = (name: string) => {
    if (visited.has(name)) return;
    visited.add(name);
    depths.set(name, path.length);
    path.push({ name, untried: outgoing.get(name)?.toReversed() ?? [] });
  };
  enter(start);
  for (let step = path.at(-1); step; step = path.at(-1)) {
    const link = step.untried.pop();
    if (!link) {
      depths.delete(step.name);
      path.pop();
      continue;
    }
    const depth = depths.get(link.destinationNodeName);
    if (depth === undefined) enter(link.destinationNodeName);
    else if (problems.length < MOST_NAMES_LISTED) {
      const cycle = route([...path.slice(depth).map(({ name }) => name), link.destinationNodeName]);
      problems.push({
        pointer: link.pointer,
        message: `The edges form a cycle: ${cycle}. Remove one of them.`,
      });
    }
  }
  return problems;
}

function quoted(name: string): string {
  return JSON.stringify(name);
}

function route(names: string[]): string {
  return listed(names, " → ");
}

function listed(names: string[], separator = ", "): string {
  const shown = names.slice(0, MOST_NAMES_LISTED).map(quoted);
  return [...shown, ...(names.length > shown.length ? ["…"] : [])].join(separator);
}

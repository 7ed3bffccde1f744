export type FunctionTypeName =
  "extract" | "classify" | "split" | "join" | "enrich" | "payload_shaping" | "send";

export interface GraphNode {
  name: string;
  /** A function never changes its type, so this holds for all its versions. */
  type: FunctionTypeName;
}

export interface Edge {
  sourceNodeName: string;
  destinationNodeName: string;
  /** Followed only by events with this choice. An edge without one is followed by all of them. */
  destinationName?: string;
}

export interface Graph<Node extends GraphNode = GraphNode> {
  mainNodeName: string;
  nodes: Node[];
  edges: Edge[];
}

/** The edges that an event of `node` travels along. */
export function edgesTaken(graph: Graph, node: string, choice: string | undefined): Edge[] {
  return graph.edges.filter(
    (edge) => edge.sourceNodeName === node && (edge.destinationName ?? choice) === choice,
  );
}

/** The distinct labels on a node's edges. State carries a position in this list, since labels can be long. */
export function outletsOf(graph: Graph, node: string): string[] {
  const labels = graph.edges.flatMap((edge) =>
    edge.sourceNodeName === node && edge.destinationName !== undefined ? [edge.destinationName] : [],
  );
  return [...new Set(labels)].sort();
}

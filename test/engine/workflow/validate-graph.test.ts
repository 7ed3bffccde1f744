import { describe, expect, it } from "vitest";
import type { Edge } from "../../../shared/core/graph.ts";
import { validateGraph } from "../../../shared/engine/workflow/validate-graph.ts";
import { graphOf, randomGraph } from "../../support/random-graph.ts";

const inbox = graphOf("classify:kind -invoice-> extract:read -> send:out", "classify:kind -other-> send:out");
const withEdge = (sourceNodeName: string, destinationNodeName: string, rest: Partial<Edge> = {}) => ({
  ...inbox,
  edges: [...inbox.edges, { sourceNodeName, destinationNodeName, ...rest }],
});

describe("validateGraph", () => {
  it("accepts valid graphs, whatever their nodes are named", () => {
    expect(validateGraph(inbox)).toEqual([]);
    for (let seed = 0; seed < 200; seed++) expect(validateGraph(randomGraph(seed))).toEqual([]);
  });

  it.each([
    {
      fault: "a repeated node",
      graph: { ...inbox, nodes: [...inbox.nodes, inbox.nodes[1]] },
      pointer: "/nodes/3/name",
      says: 'Two nodes are named "read"',
    },
    {
      fault: "an unknown main node",
      graph: { ...inbox, mainNodeName: "constructor" },
      pointer: "/mainNodeName",
      says: 'no node named "constructor". The nodes are: "kind", "read", "out"',
    },
    {
      fault: "an unknown source",
      graph: withEdge("x", "out"),
      pointer: "/edges/3/sourceNodeName",
      says: '"x"',
    },
    {
      fault: "an unknown destination",
      graph: withEdge("read", "x"),
      pointer: "/edges/3/destinationNodeName",
      says: '"x"',
    },
    { fault: "a repeated edge", graph: withEdge("read", "out"), pointer: "/edges/3", says: "listed twice" },
    {
      fault: "a cycle",
      graph: withEdge("out", "read"),
      pointer: "/edges/3",
      says: 'cycle: "read" → "out" → "read"',
    },
    { fault: "a loop", graph: withEdge("out", "out"), pointer: "/edges/3", says: 'cycle: "out" → "out"' },
    {
      fault: "an unreachable node",
      graph: graphOf("extract:a", "extract:b"),
      pointer: "/nodes/1/name",
      says: '"b" is unreachable',
    },
    {
      fault: "an unknown label",
      graph: withEdge("kind", "out", { destinationName: "receipt" }),
      pointer: "/edges/3/destinationName",
      says: 'Use one of: "invoice", "other"',
    },
    {
      fault: "a missing label",
      graph: withEdge("kind", "out"),
      pointer: "/edges/3/destinationName",
      says: "needs a destinationName",
    },
    {
      fault: "a label where there are no outlets",
      graph: withEdge("read", "out", { destinationName: "invoice" }),
      pointer: "/edges/3/destinationName",
      says: "Remove destinationName",
    },
  ])("points at $fault", ({ graph, pointer, says }) => {
    expect(validateGraph(graph)).toEqual([{ pointer, message: expect.stringContaining(says) }]);
  });

  it("points at an edge into the main node", () => {
    expect(validateGraph(withEdge("out", "kind"))).toContainEqual({
      pointer: "/edges/3/destinationNodeName",
      message: expect.stringContaining("no edge may lead to it"),
    });
  });

  it("finds a cycle that the main node does not reach", () => {
    const problems = validateGraph(graphOf("extract:a", "send:b -> send:c -> send:b"));
    expect(problems.map((problem) => problem.pointer)).toEqual([
      "/edges/1",
      "/nodes/1/name",
      "/nodes/2/name",
    ]);
  });

  it("walks a chain that is deeper than the stack", () => {
    const chain = Array.from({ length: 30_000 }, (_, n) => `send:n${n}`).join(" -> ");
    expect(validateGraph(graphOf(chain))).toEqual([]);
  });
});

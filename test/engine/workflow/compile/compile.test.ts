import { describe, expect, it } from "vitest";
import type { Graph } from "../../../../shared/core/graph.ts";
import type { Deployment } from "../../../../shared/core/ports/orchestrator.ts";
import { compileMachine } from "../../../../shared/engine/workflow/compile/compile.ts";
import { graphOf, randomGraph } from "../../../support/random-graph.ts";
import { expectValidAsl } from "../../../support/valid-asl.ts";

const deployment: Deployment = {
  machinePrefix: "sourcemark-production-eu",
  lambdaArn: (kind) =>
    `arn:aws:lambda:eu-west-1:123456789012:function:Sourcemark-${kind}Function-0A1B2C3D4E5F`,
};
function compile(graph: Graph, label = "wf_1-v1") {
  const machine = compileMachine({ graph, deployment, label });
  expectValidAsl(machine.definition);
  return machine;
}
const times = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n));
const chain = (length: number) => times(length, (n) => `extract:n${n}`).join(" -> ");

/** Every state at any depth, by name. */
function statesOf(definition: string) {
  const states = [];
  JSON.parse(definition, (key, value) => {
    if (key === "States") states.push(...Object.entries(value));
    return value;
  });
  return states;
}

describe("compileMachine", () => {
  it.each(Array.from({ length: 5 }, (_, seed) => seed))(
    "gives states safe and unique names (seed %i)",
    (seed) => {
      const { definition } = compile(randomGraph(seed, { mostNodes: 7 }));
      const names = statesOf(definition).map(([name]) => name);
      expect(new Set(names).size).toBe(names.length);
      for (const name of names) expect(name).toMatch(/^[\w -]{1,80}$/);
    },
  );

  it("names a machine by its prefix, label and definition", () => {
    const graph = graphOf("extract:a -> send:b");
    const { name } = compile(graph);
    expect(name).toMatch(/^sourcemark-production-eu-wf_1-v1-[0-9a-f]{16}$/);
    expect(compile(structuredClone(graph))).toEqual(compile(graph));
    expect(compile(graphOf("extract:a -> send:c")).name).not.toBe(name);

    const [first, second] = ["1", "2"].map((end) => compile(graph, `a b:${"x".repeat(90)}${end}`).name);
    expect(first).toMatch(/^[\w-]{80}$/);
    expect(first).not.toBe(second);
  });

  it("sends runs to their type's Lambda and all else to the lifecycle's, with jittered retries", () => {
    const { definition } = compile(graphOf("extract:a -> join:j", "extract:a -> send:s"));
    const tasks = statesOf(definition).flatMap(([, state]) => (state.Type === "Task" ? [state] : []));
    const targets = tasks.map(({ Resource, Parameters }) => {
      const kind = /Sourcemark-(\w+)Function/.exec(Parameters.FunctionName ?? Resource)?.[1];
      return `${(Parameters.Payload ?? Parameters).op} ${kind}`;
    });
    expect(new Set(targets)).toEqual(
      new Set([
        ...["extract", "join", "send"].map((type) => `run ${type}`),
        ...["fail", "await-review", "expire-review", "publish", "follow", "finish"].map(
          (op) => `${op} lifecycle`,
        ),
      ]),
    );
    for (const { Retry } of tasks) expect(Retry.at(-1).JitterStrategy).toBe("FULL");
  });

  it("needs no relay when every branch leads to the join", () => {
    const packet = graphOf(
      ...times(3, (n) => `split:s -c${n}-> extract:e${n} -> join:j`),
      "join:j -> send:out",
    );
    expect(compile(packet).definition).not.toMatch(/publish|follow/);
  });

  it.each([
    { graph: graphOf("extract:a -> join:j"), list: "$.files", most: 40 },
    { graph: graphOf("split:s -> extract:a -> send:b"), list: "$.pieces", most: 40 },
    { graph: graphOf(`split:s -> ${chain(20)}`), list: "$.pieces", most: 8 },
  ])("spends no distributed Map on up to $most of $list", ({ graph, list, most }) => {
    const { States } = JSON.parse(compile(graph).definition);
    const { Choices, Default } = Object.values(States).find(
      (state) => state.Choices?.[0].Variable === `${list}[${most}]`,
    );
    expect(States[Choices[0].Next].ItemProcessor.ProcessorConfig.Mode).toBe("DISTRIBUTED");
    expect(States[Default]).toMatchObject({
      MaxConcurrency: most,
      ItemProcessor: { ProcessorConfig: { Mode: "INLINE" } },
    });
  });

  it("takes its ARNs' partition from the deployment", () => {
    const lambdaArn = (kind: string) => `arn:aws-cn:lambda:cn-north-1:123456789012:function:${kind}`;
    const graph = graphOf("extract:a");
    const { definition } = compileMachine({ graph, deployment: { ...deployment, lambdaArn }, label: "x" });
    expect(definition).toContain("arn:aws-cn:states:::lambda:invoke.waitForTaskToken");
  });

  it.each([
    { shape: "a chain of 150", graph: graphOf(chain(150)) },
    { shape: "a split with 100 nodes behind it", graph: graphOf(`split:s -> ${chain(100)}`) },
    {
      shape: "50 classes",
      graph: graphOf(...times(50, (n) => `classify:c -${n}-> extract:e${n} -> send:out`)),
    },
    {
      shape: "30 diamonds closed by joins",
      graph: graphOf(...times(60, (n) => `join:j${n >> 1} -> extract:e${n} -> join:j${(n >> 1) + 1}`)),
    },
  ])("has room for $shape", ({ graph }) => {
    expect(Buffer.byteLength(compile(graph).definition)).toBeLessThanOrEqual(1_000_000);
  });

  it.each([
    { shape: "a definition over 1 MB", graph: graphOf(chain(200)) },
    { shape: "a history over 25,000 events", graph: graphOf(`join:j -> ${chain(230)}`) },
    { shape: "a chain deeper than the stack", graph: graphOf(chain(20_000)) },
    { shape: "400 nested splits", graph: graphOf(times(400, (n) => `split:s${n}`).join(" -> ")) },
    {
      shape: "a graph with 2⁶⁰ paths",
      graph: graphOf(...times(120, (n) => `send:s${n >> 1} -> extract:e${n} -> send:s${(n >> 1) + 1}`)),
    },
  ])("refuses $shape", ({ graph }) => {
    expect(() => compile(graph)).toThrow(expect.objectContaining({ code: "workflow_too_large" }));
  });
});

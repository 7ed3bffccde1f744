import { describe, expect, it } from "vitest";
import { MAX_BATCH_FILES, MAX_PIECES } from "../../../shared/core/task-protocol.ts";
import { CALL_ID, scenarioOf, startScenario, until } from "../../support/interpreter-rig.ts";
import { graphOf } from "../../support/random-graph.ts";
import type { ScriptedTasks } from "../../support/scripted-tasks.ts";

const summary = (tasks: ScriptedTasks) => tasks.events.map(({ node, kind }) => `${node} ${kind}`);
const countOf = (tasks: ScriptedTasks, name: string) =>
  tasks.events.filter(({ node }) => node === name).length;
const pages = (length: number) => ({ pieces: Array.from({ length }, () => undefined) });

describe("a compiled workflow", () => {
  it("runs extract, enrich and send in 10 state transitions", async () => {
    const { rig, tasks } = await startScenario(scenarioOf(graphOf("extract:a -> enrich:b -> send:c")));
    expect(await rig.endOf()).toBe("succeeded");
    expect(summary(tasks)).toEqual(["a output", "b output", "c output"]);
    expect(await rig.orchestrator.transitionsOf(CALL_ID)).toBe(10);
  });

  it.each([{ fails: true }, { crashes: Number.POSITIVE_INFINITY }, { review: "expire" as const }])(
    "tells only the sends directly behind a node that ends with %o",
    async (failure) => {
      const graph = graphOf(
        "extract:a -> enrich:b -> send:told -> send:untold",
        "enrich:b -> enrich:c",
        "extract:a -> send:other",
      );
      const { rig, tasks } = await startScenario(scenarioOf(graph, (node) => node === "b" && failure));
      expect(await rig.endOf()).toBe("succeeded");
      expect(summary(tasks)).toEqual(["a output", "b error", "other output", "told skip"]);
    },
  );

  it.each([
    { held: "side", meanwhile: ["a", "b", "c", "j", "out"] },
    { held: "c", meanwhile: ["a", "b", "side"] },
  ])("lets a join and a branch off its input ignore a hold on $held", async ({ held, meanwhile }) => {
    const graph = graphOf(
      "extract:a -> enrich:b -> join:j -> send:out",
      "extract:a -> enrich:c -> join:j",
      "enrich:b -> enrich:side",
    );
    const scenario = scenarioOf(graph, (node) => node === held && { review: "approve" });
    const { rig, tasks } = await startScenario(scenario, { undecided: () => true });

    await until(() => expect(tasks.events.map((event) => event.node)).toEqual(meanwhile));
    await until(() => expect(tasks.tokens).toHaveLength(1));
    expect(rig.ended.size).toBe(0);
    await tasks.decideAll();
    expect(await rig.endOf()).toBe("succeeded");
    expect(tasks.events.find((event) => event.node === "j")?.from).toHaveLength(2);
  });

  it("routes a held classify by the choice that it is resumed with", async () => {
    const graph = graphOf("classify:c -first-> send:first", "classify:c -second-> send:second");
    const scenario = scenarioOf(graph, (node) => node === "c" && { review: "approve", choice: "second" });
    const { rig, tasks } = await startScenario(scenario);
    await rig.endOf();
    expect(summary(tasks)).toEqual(["c output", "second output"]);
  });

  it.each([40, 41, MAX_PIECES])("stays within the limits on a split into %i", async (count) => {
    const graph = graphOf("split:s -> extract:a -> enrich:b -> send:c -> join:j");
    const scenario = scenarioOf(graph, (node) =>
      node === "s" ? pages(count) : { retries: count > 41 ? 0 : 5 },
    );
    const { rig, tasks } = await startScenario(scenario);
    expect(await rig.endOf()).toBe("succeeded");
    expect(tasks.events.find((event) => event.node === "j")?.from).toHaveLength(count);
  });

  it("sends the other pieces while the first 200 are held", async () => {
    const scenario = scenarioOf(graphOf("split:s -> extract:a -> send:out"), (node, incoming) => {
      if (node === "s") return pages(300);
      return node === "a" && Number(incoming.split("-").at(-1)) < 200 && { review: "approve" };
    });
    const { rig, tasks } = await startScenario(scenario, { undecided: () => true });

    await until(() => expect(countOf(tasks, "out")).toBe(100));
    await until(() => expect([rig.orchestrator.backlog, rig.orchestrator.unfinished]).toEqual([0, 1]));
    await tasks.decideAll();
    await rig.endOf();
    expect(countOf(tasks, "out")).toBe(300);
  });

  it.each([
    { main: "extract", runs: MAX_BATCH_FILES },
    { main: "join", runs: 1 },
  ])("runs a main $main $runs times on a full batch", async ({ main, runs }) => {
    const scenario = scenarioOf(graphOf(`${main}:main -> send:out`), undefined, MAX_BATCH_FILES);
    const { rig, tasks } = await startScenario(scenario);
    await rig.endOf();
    expect([countOf(tasks, "main"), countOf(tasks, "out")]).toEqual([runs, runs]);
  });
});

import type { FunctionTypeName } from "../../core/graph.ts";
import type { Runner, RunnerLoader } from "./runner.ts";

const modules: Record<FunctionTypeName, () => Promise<{ run: Runner<never> }>> = {
  extract: () => import("./extract/run.ts"),
  classify: () => import("./classify/run.ts"),
  split: () => import("./split/run.ts"),
  join: () => import("./join/run.ts"),
  enrich: () => import("./enrich/run.ts"),
  payload_shaping: () => import("./payload-shaping/run.ts"),
  send: () => import("./send/run.ts"),
};

const loaded = new Map<FunctionTypeName, Runner<never>>();

/** For a runtime that runs every function type in one process. */
export const loadRunner: RunnerLoader = async (type) => {
  const runner = loaded.get(type) ?? (await modules[type]()).run;
  loaded.set(type, runner);
  return runner;
};

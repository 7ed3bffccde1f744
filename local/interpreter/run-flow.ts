import type { Json } from "../../shared/core/json.ts";
import {
  type Flow,
  HISTORY_EVENTS,
  type MapState,
  type State,
} from "../../shared/engine/workflow/compile/asl.ts";
import { fill, holds, read, readSeconds, withinPayloadLimit } from "./paths.ts";
import { runTask, type Transition } from "./run-task.ts";
import { StatesError } from "./states-error.ts";
import type { Strand } from "./strand.ts";

/** Runs a flow to its end. Only tasks catch errors, so one that leaves a flow fails the whole execution. */
export async function runFlow(flow: Flow, input: Json, strand: Strand): Promise<Json> {
  let at: Transition = { output: input, next: flow.StartAt };
  while (at.next !== undefined) {
    const state = flow.States[at.next];
    if (!state) throw new StatesError("States.Runtime", "A transition names a state that does not exist.");
    strand.execution.transitions++;
    strand.addHistory(HISTORY_EVENTS.state);
    const transition = runState(state, at.output, strand);
    // Without an await for a Choice, a Map's item has queued its first task by the time it yields.
    at = transition instanceof Promise ? await transition : transition;
  }
  return at.output;
}

function runState(state: State, input: Json, strand: Strand): Transition | Promise<Transition> {
  const onward = (next: string) => ({ output: input, next });
  switch (state.Type) {
    case "Task":
      return runTask(state, input, strand);
    case "Choice":
      return onward(state.Choices.find((rule) => holds(rule, input))?.Next ?? state.Default);
    case "Pass":
      return { output: state.Result };
    case "Wait":
      return strand.execution
        .wait(strand.nextStepID(), readSeconds(state.SecondsPath, input, 0))
        .then(() => onward(state.Next));
    case "Parallel":
    case "Map": {
      strand.addHistory(HISTORY_EVENTS.fanOut);
      strand.nextStepID();
      const outputs =
        state.Type === "Map"
          ? runMap(state, input, strand)
          : Promise.all(state.Branches.map((branch, n) => runFlow(branch, input, strand.fork(n))));
      return outputs.then(withinPayloadLimit).then(() => onward(state.Next));
    }
  }
}

async function runMap(state: MapState, input: Json, strand: Strand): Promise<Json[]> {
  const items = read(state.ItemsPath, input);
  if (!Array.isArray(items) || items.length > state.MaxConcurrency) {
    const message = `${state.ItemsPath} must be a list of at most ${state.MaxConcurrency} items.`;
    throw new StatesError("States.Runtime", message);
  }
  const distributed = state.ItemProcessor.ProcessorConfig.Mode === "DISTRIBUTED";
  const outputs: Promise<Json>[] = [];
  let failed = false;
  for (const [position, Value] of items.entries()) {
    await strand.execution.roomForMore();
    if (failed) break;
    if (!distributed) strand.addHistory(HISTORY_EVENTS.fanOut);
    const item = state.ItemSelector ? fill(state.ItemSelector, input, { Map: { Item: { Value } } }) : Value;
    const output = runFlow(state.ItemProcessor, item, strand.fork(position, { distributed }));
    output.catch(() => {
      failed = true;
    });
    outputs.push(output);
  }
  return Promise.all(outputs);
}

import { ASL_LIMITS, HISTORY_EVENTS } from "../../shared/engine/workflow/compile/asl.ts";
import type { Execution } from "./execution.ts";
import { StatesError } from "./states-error.ts";

/** Where one line of control stands: in the machine itself, in a Parallel's branch or in a Map's item. */
export class Strand {
  readonly execution: Execution;
  /** The positions of the branches and items that lead here. */
  readonly #address: string;
  readonly #history: { events: number };
  #steps = 0;

  private constructor(execution: Execution, address: string, history?: { events: number }) {
    this.execution = execution;
    this.#address = address;
    this.#history = history ?? { events: HISTORY_EVENTS.execution };
    // An execution's start and end are billed as transitions.
    if (!history) execution.transitions += 2;
  }

  static of(execution: Execution): Strand {
    return new Strand(execution, "");
  }

  /** An item of a distributed Map is an execution of its own on AWS, and so has its own history. */
  fork(position: number, { distributed = false } = {}): Strand {
    const address = `${this.#address}${this.#steps}.${position}/`;
    return new Strand(this.execution, address, distributed ? undefined : this.#history);
  }

  /** The same each time that the machine is run over the same journal. */
  nextStepID(): string {
    return `${this.#address}${++this.#steps}`;
  }

  addHistory(events: number): void {
    this.#history.events += events;
    if (this.#history.events <= ASL_LIMITS.historyEvents) return;
    throw new StatesError("States.Runtime", "The execution's history has more than 25,000 events.");
  }
}

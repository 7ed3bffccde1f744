import { ASL_LIMITS, type ChoiceRule, type Flow, type State } from "./asl.ts";

/** Adds states that end by going to `next`, and returns the first of them, or `next` if it adds none. */
export type Fragment = (flow: FlowBuilder, next: string) => string;

/** The states that a node unfolds into average well over this, so more states than this cannot fit. */
const MOST_STATES = ASL_LIMITS.definitionBytes / 125;

export class TooManyStates extends Error {}

/** Collects the states of one flow: a machine, a Parallel's branch or a Map's processor. */
export class FlowBuilder {
  readonly #states: Record<string, State> = {};
  /** Shared with nested flows, because a state's name has to be unique in the whole machine. */
  readonly #names: { count: number };

  constructor(names = { count: 0 }) {
    this.#names = names;
  }

  /** A new name, for a state that others must point at before it is defined. */
  reserve(title: string): string {
    if (++this.#names.count > MOST_STATES) throw new TooManyStates();
    return `${title.replace(/[^\w -]/g, "_").slice(0, 60)} ${this.#names.count}`;
  }

  define(name: string, state: State): string {
    this.#states[name] = state;
    return name;
  }

  add(title: string, state: State): string {
    return this.define(this.reserve(title), state);
  }

  choose(rules: ChoiceRule[], otherwise: string): string {
    if (rules.length === 0) return otherwise;
    return this.add("route", { Type: "Choice", Choices: rules, Default: otherwise });
  }

  /** Runs the fragments side by side, and goes to `next` when all have ended. */
  together(fragments: Fragment[], next: string): string {
    if (fragments.length <= 1) return fragments[0]?.(this, next) ?? next;
    const Branches = fragments.map((fragment) => this.nest(fragment));
    return this.add("branches", { Type: "Parallel", Branches, ResultPath: null, Next: next });
  }

  /** A flow of its own. Its output is one byte, since those of 2,000 pieces have to fit in one payload. */
  nest(fragment: Fragment): Flow {
    const inner = new FlowBuilder(this.#names);
    return inner.build(fragment(inner, inner.add("end", { Type: "Pass", Result: 0, End: true })));
  }

  build(start: string): Flow {
    return { StartAt: start, States: this.#states };
  }
}

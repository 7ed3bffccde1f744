/** Speaks the task protocol for one call of a scenario, on any orchestrator. An event's ID is its lineage. */

import { edgesTaken, outletsOf } from "../../shared/core/graph.ts";
import type { Orchestrator } from "../../shared/core/ports/orchestrator.ts";
import type { Table } from "../../shared/core/ports/table.ts";
import {
  INPUT_EVENT_ID,
  type NodeVisit,
  pieceEventID,
  type TaskRequest,
  type TaskResult,
} from "../../shared/core/task-protocol.ts";
import { relay } from "../../shared/engine/workflow/compile/relay.ts";
import { lineageOf, nodeOf, type Scenario } from "./random-graph.ts";
import { inOrder, type SeenEvent } from "./reference-evaluation.ts";

interface Options {
  scenario: Scenario;
  table: Table;
  resume: Orchestrator["resume"];
  /** Picks the reviews that stay open until `decideAll`. */
  undecided?: (node: string, incoming: string) => boolean;
}

const A_YEAR = 365 * 24 * 3600;

export class ScriptedTasks {
  readonly requests: TaskRequest[] = [];
  /** The events there were when `finish` last ran. */
  eventsAtFinish: SeenEvent[] | undefined;
  readonly #options: Options;
  readonly #events: SeenEvent[] = [];
  /** All three are keyed by the ID of the event that the visit makes. */
  readonly #attempts = new Map<string, number>();
  readonly #results = new Map<string, TaskResult>();
  readonly #holds = new Map<string, { visit: NodeVisit; token?: string }>();
  readonly #errors = new Set<string>();
  readonly #arrivals = new Map<string, Set<string>>();
  #undecided: NonNullable<Options["undecided"]>;

  constructor(options: Options) {
    this.#options = options;
    this.#undecided = options.undecided ?? (() => false);
    const { graph, fileCount } = options.scenario;
    const files = Array.from({ length: fileCount }, (_, n) => pieceEventID(INPUT_EVENT_ID, n));
    this.#arrivals.set(graph.mainNodeName, new Set(files));
  }

  get events(): SeenEvent[] {
    return inOrder(this.#events);
  }

  /** The tokens of the reviews that are open. */
  get tokens(): string[] {
    return [...this.#holds].flatMap(([id, { token }]) => (token && !this.#results.has(id) ? [token] : []));
  }

  async invoke(request: TaskRequest): Promise<TaskResult> {
    this.requests.push(request);
    const { table, resume } = this.#options;
    switch (request.op) {
      case "run":
        return this.#run(request);
      case "fail":
        return this.#settle(request, "error");
      case "await-review":
        this.#holdOf(request.eventID).token = request.token;
        await this.#decide(request.eventID);
        return resultOf(request.callID, { outcome: "idle" });
      case "expire-review":
        return this.#settle(this.#holdOf(request.eventID).visit, "error");
      case "finish":
        this.eventsAtFinish = this.events;
        return resultOf(request.callID, { outcome: "idle" });
      default:
        return relay(request, { table, orchestrator: { resume } });
    }
  }

  async decideAll(): Promise<void> {
    this.#undecided = () => false;
    await Promise.all([...this.#holds.keys()].map((eventID) => this.#decide(eventID)));
  }

  #run(visit: NodeVisit): TaskResult {
    const { callID, node, eventID: incoming } = visit;
    const { graph, behaviourOf } = this.#options.scenario;
    const eventID = lineageOf(graph, node, incoming);
    const known = this.#results.get(eventID);
    if (known) return known;
    if (this.#sourcesOf(visit).length === 0) return resultOf(callID, { outcome: "idle" });

    const { crashes, retries, fails, review } = behaviourOf(node, incoming);
    const attempts = this.#attempts.get(eventID) ?? 0;
    this.#attempts.set(eventID, attempts + 1);
    if (attempts < crashes) throw new Error("A scripted crash.");
    if (attempts < crashes + retries)
      return resultOf(callID, { outcome: "retry", eventID: incoming, seconds: 1 });
    if (this.#errors.has(incoming)) return this.#settle(visit, "skip");
    if (fails || !review) return this.#settle(visit, fails ? "error" : "output");

    if (!this.#holds.has(eventID)) this.#holds.set(eventID, { visit });
    const expires = review === "expire" && !this.#undecided(node, incoming);
    // The reviewer changes a classify's choice: what counts is the outlet that the wait is resumed with.
    return resultOf(callID, { outcome: "held", eventID, outlet: 0, seconds: expires ? 1 : A_YEAR });
  }

  async #decide(eventID: string): Promise<void> {
    const { visit, token } = this.#holdOf(eventID);
    if (!token || this.#undecided(visit.node, visit.eventID)) return;
    const { review } = this.#options.scenario.behaviourOf(visit.node, visit.eventID);
    if (review === "expire" && !this.#options.undecided?.(visit.node, visit.eventID)) return;
    await this.#options.resume(token, this.#settle(visit, review === "approve" ? "output" : "error"));
  }

  #settle(visit: NodeVisit, kind: SeenEvent["kind"]): TaskResult {
    const eventID = lineageOf(this.#options.scenario.graph, visit.node, visit.eventID);
    const known = this.#results.get(eventID);
    if (known) return known;
    this.#events.push({ node: visit.node, from: this.#sourcesOf(visit), kind });
    if (kind === "error") this.#errors.add(eventID);
    const result =
      kind === "output"
        ? this.#passOn(visit, eventID)
        : resultOf(visit.callID, { outcome: kind === "error" ? "failed" : "idle", eventID });
    this.#results.set(eventID, result);
    return result;
  }

  #passOn({ callID, node, eventID: incoming }: NodeVisit, eventID: string): TaskResult {
    const { graph, behaviourOf } = this.#options.scenario;
    const { choice, pieces } = behaviourOf(node, incoming);
    const travel = (id: string, label: string | undefined) => {
      for (const { destinationNodeName: name } of edgesTaken(graph, node, label)) {
        this.#arrivals.set(name, (this.#arrivals.get(name) ?? new Set<string>()).add(id));
      }
      return label === undefined ? -1 : outletsOf(graph, node).indexOf(label);
    };
    if (nodeOf(graph, node).type !== "split") {
      return resultOf(callID, { outcome: "done", eventID, outlet: travel(eventID, choice) });
    }
    const routed = pieces.map((label, n) => ({ n, outlet: travel(pieceEventID(eventID, n), label) }));
    return resultOf(callID, { outcome: "done", eventID, pieces: routed });
  }

  #sourcesOf({ node, eventID }: NodeVisit): string[] {
    const isJoin = nodeOf(this.#options.scenario.graph, node).type === "join";
    return isJoin ? [...(this.#arrivals.get(node) ?? [])] : [eventID];
  }

  #holdOf(eventID: string) {
    const hold = this.#holds.get(eventID);
    if (!hold) throw new Error(`The event ${eventID} was never held.`);
    return hold;
  }
}

export function resultOf(callID: string, fields: Partial<TaskResult> = {}): TaskResult {
  return { callID, outcome: "done", eventID: "", outlet: -1, seconds: 0, pieces: [], ...fields };
}

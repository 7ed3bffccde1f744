import { SourcemarkError } from "../../../core/errors.ts";
import type { Graph } from "../../../core/graph.ts";
import { hashOf } from "../../../core/ids.ts";
import type { Json } from "../../../core/json.ts";
import type { Deployment, Machine } from "../../../core/ports/orchestrator.ts";
import { INPUT_EVENT_ID, pieceEventID } from "../../../core/task-protocol.ts";
import { ASL_LIMITS } from "./asl.ts";
import { TooManyStates } from "./flow-builder.ts";
import { fitsHistory } from "./history.ts";
import { planLanes } from "./lanes.ts";
import { type Unfolding, unfold } from "./unfold.ts";

/** No graph beyond these fits, and refusing it at once bounds the work of planning. */
const MOST_NODES = 500;
const MOST_EDGES = 10_000;
/** The history that each inline Map may spend: the first of these that keeps the machine within its limits. */
const INLINE_EVENTS = [20_000, 10_000, 5000, 2500];
const NAME_LENGTH = 80;
const HASH_LENGTH = 16;

/**
 * Compiles a graph that `validateGraph` accepts. The same arguments give the same machine.
 *
 * @example compileMachine({ graph, deployment: orchestrator.deployment, label: "wf_01J9-v3" })
 * @throws SourcemarkError `workflow_too_large`
 */
export function compileMachine(options: { graph: Graph; deployment: Deployment; label: string }): Machine {
  const { graph, deployment, label } = options;
  const definition = definitionOf(graph, deployment);
  if (!definition) {
    throw new SourcemarkError(
      "workflow_too_large",
      "The workflow is too large to run. Every path to a node counts as another copy of it, and there is room for about 150 copies. Remove nodes, bring branches together with a join, or divide the workflow in two.",
    );
  }
  const title = `${deployment.machinePrefix}-${label}`.replace(/[^\w-]/g, "_");
  const hash = hashOf(title, definition).slice(0, HASH_LENGTH);
  return { name: `${title.slice(0, NAME_LENGTH - HASH_LENGTH - 1)}-${hash}`, definition };
}

/** What to start a compiled machine with. */
export function executionInput({ callID, fileCount }: { callID: string; fileCount: number }): Json {
  const fileAt = (position: number) => ({ callID, eventID: pieceEventID(INPUT_EVENT_ID, position) });
  if (fileCount === 1) return { ...fileAt(0), fileCount };
  return { callID, fileCount, files: Array.from({ length: fileCount }, (_, position) => fileAt(position)) };
}

function definitionOf(graph: Graph, deployment: Deployment): string | undefined {
  if (graph.nodes.length > MOST_NODES || graph.edges.length > MOST_EDGES) return undefined;
  const roots = planLanes(graph);
  const smallest = withinLimits({ roots, deployment, inlineEvents: 0 });
  if (!smallest) return undefined;
  for (const inlineEvents of INLINE_EVENTS) {
    const definition = withinLimits({ roots, deployment, inlineEvents });
    if (definition) return definition;
  }
  return smallest;
}

function withinLimits(unfolding: Unfolding): string | undefined {
  try {
    const flow = unfold(unfolding);
    if (!fitsHistory(flow)) return undefined;
    const definition = JSON.stringify(flow);
    return Buffer.byteLength(definition) <= ASL_LIMITS.definitionBytes ? definition : undefined;
  } catch (error) {
    if (error instanceof TooManyStates) return undefined;
    throw error;
  }
}

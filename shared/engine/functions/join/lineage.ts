import type { Warning } from "../../../core/errors.ts";
import type { Graph } from "../../../core/graph.ts";
import { memoByText } from "../../../core/memo.ts";
import { type CallRecord, nodeOf } from "../../../store/calls.ts";
import type { EventRecord } from "../../../store/events.ts";
import type { Arrival } from "../../events/arrivals.ts";
import type { RunContext } from "../runner.ts";
import { traitsOf } from "../type-traits.ts";
import type { Source } from "./source.ts";

export interface Described {
  arrival: Arrival;
  source: Omit<Source, "content">;
}

/** What each arrival is called, from the way that it came. */
export function describeArrivals(arrivals: Arrival[], call: CallRecord, events: EventRecord[]): Described[] {
  const choices = new Map(events.map(({ node, origin, choice }) => [`${origin} ${node}`, choice]));
  const upstream = memoByText((node) => [...nodesBefore(call.plan, [node])]);
  const classOf = ({ node, origin, choice }: EventRecord) =>
    choice ??
    origin
      .flatMap((_, depth) =>
        upstream(node).map((earlier) => choices.get(`${origin.slice(0, origin.length - depth)} ${earlier}`)),
      )
      .find((earlier) => earlier !== undefined);
  return arrivals.map((arrival) => ({
    arrival,
    source: describe(arrival, call, arrival.event && classOf(arrival.event)),
  }));
}

function describe(
  { event, payload }: Arrival,
  call: CallRecord,
  itemClass: string | undefined,
): Described["source"] {
  const file = "file" in payload ? payload.file : call.files[event?.origin[0] ?? -1];
  const nodes = event ? branchUpFrom(call.plan, event.node).map((name) => nodeOf(call, name)) : [];
  // A node that only sorts or cuts files says nothing of what is in them, so its name is not one of the source's.
  const readers = nodes.filter(({ type }) => {
    const { passesOn } = traitsOf(type);
    return passesOn !== "file" && passesOn !== "pieces";
  });
  const names = [
    itemClass,
    ...readers.flatMap((node) => [node.name, node.function.name]),
    // A single file's name is the same for every branch, so it tells none apart.
    ...(call.isBatch ? [file?.itemReferenceID, file?.name] : []),
  ];
  const place =
    "file" in payload
      ? (file?.label ?? file?.name ?? itemClass ?? "the file")
      : [event?.node, file?.label].filter(Boolean).join(" of ");
  return {
    title: place,
    names: names.filter((name) => name !== undefined),
    itemClass,
    fileName: file?.name ?? file?.label,
  };
}

/** The node and those before it that lead nowhere else, nearest first. */
function branchUpFrom(graph: Graph, node: string): string[] {
  const [edge, another] = graph.edges.filter(({ destinationNodeName }) => destinationNodeName === node);
  if (!edge || another) return [node];
  const isShared =
    graph.edges.filter(({ sourceNodeName }) => sourceNodeName === edge.sourceNodeName).length > 1;
  return isShared ? [node] : [node, ...branchUpFrom(graph, edge.sourceNodeName)];
}

/** Failures and pieces without a class, on the paths to the join. A result that lacks them must say so. */
export function lostOnTheWay(
  { call: { plan }, functionID }: RunContext<unknown>,
  events: EventRecord[],
): Warning[] {
  const joins = plan.nodes.filter((node) => node.function.id === functionID).map(({ name }) => name);
  const before = nodesBefore(plan, joins);
  const lost = events.filter(
    ({ node, role, eventType, choice }) =>
      before.has(node) &&
      (role === "error" || (role === "output" && eventType === "split_item" && choice === undefined)),
  );
  return lost.slice(0, 100).map(({ node, role, eventID }) => ({
    code: "source_missing",
    message: `${role === "error" ? `"${node}" failed` : `A piece from "${node}" has no class`}, so the result may lack its values. See event ${eventID}.`,
  }));
}

/** The nodes that lead to any of these, nearest first. */
function nodesBefore({ edges }: Graph, nodes: string[]): Set<string> {
  const sourcesOf = (node: string) =>
    edges.filter((edge) => edge.destinationNodeName === node).map((edge) => edge.sourceNodeName);
  const before = new Set(nodes.flatMap(sourcesOf));
  for (const node of before) for (const source of sourcesOf(node)) before.add(source);
  return before;
}

import type { Table } from "../../../core/ports/table.ts";
import type { CallRecord } from "../../../store/calls.ts";
import { functions } from "../../../store/functions.ts";
import { rowModeOf } from "../../functions/extract/extract-version.ts";
import { traitsOf } from "../../functions/type-traits.ts";

type Plan = CallRecord["plan"];

/** No piece has this label, so such an edge carries only a failure. */
const FAILURES_ONLY = "(failures)";

/**
 * Puts a split in front of each extract node that works row by row. Each batch of rows is then an ordinary run,
 * with its own event, retries and review, and the compiler needs to know nothing of rows.
 */
export async function withRowCutters(table: Table, original: Plan): Promise<Plan> {
  let plan = original;
  for (const node of original.nodes) {
    if (node.type !== "extract" || !rowModeOf((await functions.version(table, node.function)).config))
      continue;
    // Longer than a user's node name can be.
    const name = `${node.name} (rows)`.padEnd(129);
    const isSend = (other: string) =>
      original.nodes.some((each) => each.name === other && traitsOf(each.type).delivers);
    const sends = plan.edges.filter(
      (edge) => edge.sourceNodeName === node.name && isSend(edge.destinationNodeName),
    );
    plan = {
      mainNodeName: plan.mainNodeName === node.name ? name : plan.mainNodeName,
      nodes: [...plan.nodes, { name, type: "split", function: node.function, cutsRowsFor: node.name }],
      edges: [
        ...plan.edges.map((edge) =>
          edge.destinationNodeName === node.name ? { ...edge, destinationNodeName: name } : edge,
        ),
        { sourceNodeName: name, destinationNodeName: node.name },
        ...sends.map((edge) => ({ ...edge, sourceNodeName: name, destinationName: FAILURES_ONLY })),
      ],
    };
  }
  return plan;
}

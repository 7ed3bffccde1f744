/**
 * Map states, for a split's pieces and a batch's files. An inline Map runs 40 items at a time and spends its
 * execution's history. A distributed Map has neither limit, but an account can have only 1,000 of them open.
 * So each list gets both, and its length picks one.
 */
import { MAX_BATCH_FILES, MAX_PIECES } from "../../../core/task-protocol.ts";
import { ASL_LIMITS, type MapState } from "./asl.ts";
import type { Fragment } from "./flow-builder.ts";
import { inlineItemEvents } from "./history.ts";

type Items = Pick<MapState, "ItemsPath" | "ItemSelector" | "MaxConcurrency">;

const FILES: Items = { ItemsPath: "$.files", MaxConcurrency: MAX_BATCH_FILES };

const PIECES: Items = {
  ItemsPath: "$.pieces",
  ItemSelector: {
    "callID.$": "$.callID",
    "eventID.$": "States.Format('{}-{}', $.eventID, $$.Map.Item.Value.n)",
    "outlet.$": "$$.Map.Item.Value.outlet",
  },
  MaxConcurrency: MAX_PIECES,
};

/** Runs `body` for each piece of the split whose result is the state. */
export function forEachPiece(body: Fragment, inlineEvents: number): Fragment {
  return forEach(PIECES, body, inlineEvents);
}

/** Runs `body` for each file of the execution's input. One file, the usual case, pays for no Map. */
export function forEachFile(body: Fragment, inlineEvents: number): Fragment {
  const batch = forEach(FILES, body, inlineEvents);
  return (flow, next) =>
    flow.choose([{ Variable: "$.fileCount", NumericEquals: 1, Next: body(flow, next) }], batch(flow, next));
}

function forEach(items: Items, body: Fragment, inlineEvents: number): Fragment {
  return (flow, Next) => {
    const map = { Type: "Map", ...items, ResultPath: null, Next } as const;
    const processor = flow.nest(body);
    const many = flow.add("each of many", {
      ...map,
      ItemProcessor: { ProcessorConfig: { Mode: "DISTRIBUTED", ExecutionType: "STANDARD" }, ...processor },
    });
    const affordable = Math.floor(inlineEvents / inlineItemEvents(processor));
    const mostInline = Math.min(affordable, ASL_LIMITS.inlineMapConcurrency);
    if (mostInline < 2) return many;
    const few = flow.add("each of few", {
      ...map,
      MaxConcurrency: mostInline,
      ItemProcessor: { ProcessorConfig: { Mode: "INLINE" }, ...flow.nest(body) },
    });
    return flow.choose([{ Variable: `${items.ItemsPath}[${mostInline}]`, IsPresent: true, Next: many }], few);
  };
}

import { z } from "zod";
import type { Services } from "../../../core/ports/services.ts";
import type { WireEvent } from "../../../engine/events/wire.ts";
import type { CallRecord } from "../../../store/calls.ts";
import { presentCall, presentTrace } from "../calls/present.ts";
import { wireCall, wireRun } from "../calls/wire.ts";
import { functionReference, type WireWorkflow, wireWorkflow } from "../workflows/wire.ts";

export const relationship = z.object({
  sourceFunction: functionReference,
  destinationFunction: functionReference,
  destinationName: z.string().min(1).max(128).optional(),
});

export const v2Workflow = wireWorkflow.extend({
  mainFunction: functionReference.optional(),
  relationships: z.array(relationship.partial()),
});
export const v2Call = wireCall.extend({
  functionCalls: z.array(
    wireRun.extend({ transformedContent: z.unknown().optional(), errorMessage: z.string().optional() }),
  ),
});

export function toV2Workflow(workflow: WireWorkflow): z.input<typeof v2Workflow> {
  const functionOf = (name: string) => workflow.nodes.find((node) => node.name === name)?.function;
  const relationships = workflow.edges.map(({ sourceNodeName, destinationNodeName, destinationName }) => ({
    sourceFunction: functionOf(sourceNodeName),
    destinationFunction: functionOf(destinationNodeName),
    destinationName,
  }));
  return { ...workflow, mainFunction: functionOf(workflow.mainNodeName), relationships };
}

/** v2 shows every function's result inside the call, always as `transformedContent`. */
export async function presentV2Call(services: Services, call: CallRecord): Promise<z.input<typeof v2Call>> {
  const [shown, { functionCalls, events }] = await Promise.all([
    presentCall(services, call),
    presentTrace(services, call),
  ]);
  const eventOf = new Map<string, WireEvent>(events.map((event) => [event.functionCallID, event]));
  return {
    ...shown,
    functionCalls: functionCalls.map((run) => {
      const event = eventOf.get(run.functionCallID);
      return {
        ...run,
        transformedContent: event?.enrichedContent ?? event?.transformedContent,
        errorMessage: event?.message,
      };
    }),
  };
}

import type { z } from "zod";
import type { callBody, listCallsQuery, WireCall, wireTrace } from "../app/api/calls/wire.ts";
import type { WireFunction } from "../app/api/functions/wire.ts";
import type { reviewSummary, WireReview } from "../app/api/review/wire.ts";
import type { createWorkflowBody, WireWorkflow } from "../app/api/workflows/wire.ts";
import type { FunctionTypeName } from "../core/graph.ts";
import type { ConfigOf } from "../engine/functions/definitions.ts";
import type { Gate } from "../engine/functions/review-policy.ts";
import type { TypeThat } from "../engine/functions/type-traits.ts";

/** The client's types come from the schemas that the server checks requests with, so the two cannot drift apart. */

type TypedConfig = {
  [Type in FunctionTypeName]: { type: Type } & ConfigOf<Type> &
    (Type extends TypeThat<"takesReview"> ? Gate : unknown);
}[FunctionTypeName];

export type FunctionRequest = { functionName: string; displayName?: string; tags?: string[] } & TypedConfig;
export type WorkflowRequest = z.input<typeof createWorkflowBody>;
export type CallRequest = Omit<z.input<typeof callBody>, "wait">;
export type CallFilters = Partial<z.output<typeof listCallsQuery>>;

export type Call = WireCall;
export type Trace = z.input<typeof wireTrace>;
export type Review = WireReview;
export type ReviewSummary = z.input<typeof reviewSummary>;
export type SourcemarkFunction = WireFunction;
export type Workflow = WireWorkflow;

export interface LocalFile {
  bytes: Uint8Array;
  fileName?: string;
  itemReferenceID?: string;
}

export interface ClientOptions {
  /** Called for each request that held something which the server did not understand, whether or not it succeeded. */
  onIgnored?(request: IgnoredInRequest): void;
}

export interface IgnoredInRequest {
  method: string;
  path: string;
  /** JSON Pointers of body fields, and names of query parameters. A last `...` stands for more. */
  names: string[];
}

import type { FunctionTypeName } from "../core/graph.ts";
import { type Version, VersionedStore } from "./versioned.ts";

/** Older names of function types. Such a function's events keep the older name too. */
export type LegacyTypeName = "transform" | "analyze" | "route";

export interface FunctionVersion extends Version {
  type: FunctionTypeName;
  legacyType?: LegacyTypeName;
  /** In the shape of its type's definition. */
  config: Record<string, unknown>;
}

export const functions = new VersionedStore<FunctionVersion>("function");

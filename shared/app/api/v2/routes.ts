import { collectionRoutes } from "../collections/routes.ts";
import type { Route } from "../route.ts";
import { asV2 } from "./alias.ts";
import { v2CallRoutes } from "./calls.ts";
import { v2FunctionRoutes } from "./functions.ts";
import { invokeRoutes } from "./invoke.ts";
import { v2WorkflowRoutes } from "./workflows.ts";

/** bem's older API, translated onto the same functions, workflows and calls. */
export const v2Routes: Route[] = [
  ...invokeRoutes,
  ...v2FunctionRoutes,
  ...v2WorkflowRoutes,
  ...v2CallRoutes,
  ...collectionRoutes.map(asV2),
];

import { apiKeyRoutes } from "./api-keys.ts";
import { callRoutes } from "./calls/routes.ts";
import { collectionRoutes } from "./collections/routes.ts";
import { deliveryRoutes } from "./delivery/deliveries.ts";
import { secretRoutes } from "./delivery/secrets.ts";
import { subscriptionRoutes } from "./delivery/subscriptions.ts";
import { doctorRoute } from "./doctor.ts";
import { evalRoutes } from "./evals/routes.ts";
import { eventRoutes } from "./events/routes.ts";
import { functionRoutes } from "./functions/routes.ts";
import { uploadRoutes } from "./inputs/routes.ts";
import { learningRoutes } from "./learning/routes.ts";
import { reviewRoutes } from "./review/routes.ts";
import type { Route } from "./route.ts";
import { schemaRoutes } from "./schemas/routes.ts";
import { v2Routes } from "./v2/routes.ts";
import { verifyRoute } from "./verify.ts";
import { viewerRoutes } from "./viewer/routes.ts";
import { workflowRoutes } from "./workflows/routes.ts";

/** Where two routes match a request, the earlier one answers. */
export const routes: Route[] = [
  ...evalRoutes,
  ...schemaRoutes,
  ...functionRoutes,
  ...workflowRoutes,
  ...callRoutes,
  ...eventRoutes,
  ...uploadRoutes,
  ...collectionRoutes,
  ...subscriptionRoutes,
  ...deliveryRoutes,
  ...secretRoutes,
  ...reviewRoutes,
  ...apiKeyRoutes,
  ...v2Routes,
  ...viewerRoutes,
  ...learningRoutes,
  verifyRoute,
  doctorRoute,
];

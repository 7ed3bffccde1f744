import type { Route } from "../route.ts";

/** A v3 route under its v2 path. */
export function asV2(route: Route): Route {
  return { ...route, path: route.path.replace("/v3/", "/v2/") };
}

/** Parts of bem's API that Sourcemark leaves out, by their first path segment. docs/compatibility.md says why. */
const RESOURCES = new Set([
  "buckets",
  "connectors",
  "entities",
  "entity-types",
  "fs",
  "knowledge-graph",
  "views",
]);

/** Routes of bem's under resources that we do have. */
const ROUTES = /^\/v3\/(review-queue|events\/[^/]+\/enrich-feedback)$/;

export function isNotOffered(path: string): boolean {
  const [, version, resource = ""] = path.split("/");
  return (version === "v3" && RESOURCES.has(resource)) || ROUTES.test(path);
}

import { namesOnly, type Surface } from "../compare/schema.ts";
import { importFrom, manifestOf } from "./checkout.ts";

const SCRIPTS_FOR_USERS = ["start", "test", "build", "synth", "deploy"];

/** What package.json offers, and what the built client exports when it is run. */
export async function describeManifest(root: string): Promise<Surface> {
  const { name, bin, exports, scripts, engines } = manifestOf(root);
  const [major, minor = 0] = engines.node.match(/\d+/g).map(Number);
  const entries = Object.entries(exports).map(([path, target]) => [
    name + path.slice(1),
    namesOnly(typeof target === "string" ? ["default"] : Object.keys(target)),
  ]);
  return {
    parts: {
      ...Object.fromEntries(entries),
      bins: namesOnly(Object.keys(bin)),
      scripts: namesOnly(SCRIPTS_FOR_USERS.filter((script) => script in scripts)),
      "values of the built client": namesOnly(
        Object.keys(await importFrom(root, exports["."].default)).sort(),
      ),
      // Node 20.19 is written 20.019, so that it comes after 20.2.
      Node: { takes: { type: "number", minimum: major + minor / 1000 } },
    },
  };
}

import { chmod, rm } from "node:fs/promises";
import { build } from "esbuild";
import { buildConsole } from "./build-console.ts";

await rm("dist", { recursive: true, force: true });
await build({
  entryPoints: {
    sourcemark: "local/cli/main.ts",
    worker: "local/compute/worker.ts",
    index: "shared/client/index.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // Several packages find their WASM, models or native code beside their own files.
  packages: "external",
  logLevel: "warning",
});
await chmod("dist/sourcemark.js", 0o755);
await buildConsole("dist/console");

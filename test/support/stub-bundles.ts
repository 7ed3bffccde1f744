import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Fills a folder with empty code for these Lambdas. Bundling is slow, and `npm run test:aws` runs the real bundles. */
export function stubBundles(folder: string, lambdas: Record<string, { entry: string }>): string {
  for (const { entry } of Object.values(lambdas)) {
    mkdirSync(join(folder, entry), { recursive: true });
    writeFileSync(join(folder, entry, "index.mjs"), "");
  }
  return folder;
}

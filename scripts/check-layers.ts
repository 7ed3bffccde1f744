import { readdirSync, readFileSync } from "node:fs";
import { layerProblems } from "./layers.ts";

const paths = readdirSync("shared", { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => `shared/${name.replaceAll("\\", "/")}`);
const problems = layerProblems(new Map(paths.map((path) => [path, readFileSync(path, "utf8")])));
for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;
else console.log(`The ${paths.length} files of shared/ keep to their layers.`);

import { existsSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { Command } from "commander";
import { table } from "../local/cli/table.ts";
import { createLocalToolkit } from "../local/toolkit.ts";
import floors from "./floors.json" with { type: "json" };
import { suitesFor } from "./suites.ts";

const command = new Command("npm run bench --")
  .description("Measure accuracy with the model in SOURCEMARK_MODEL, and speed")
  .option("--corpus <dir>", "a folder with labels.jsonl, or a folder of such folders")
  .option("--speed", "run the speed suites too, which needs an idle machine")
  .option("--only <suites>", "run these suites, comma-separated")
  .option("--check", "fail when a figure is below its floor in bench/floors.json")
  .parse();
const options = command.opts<{ corpus?: string; speed?: boolean; only?: string; check?: boolean }>();
if (options.corpus !== undefined && !existsSync(options.corpus))
  command.error(`${options.corpus} does not exist.`);

const toolkit = createLocalToolkit();
const available = suitesFor(toolkit, options.corpus);
const wanted = options.only?.split(",") ?? (options.check ? Object.keys(floors) : undefined);
const unknown = wanted?.filter((name) => !available.some((suite) => suite.name === name)) ?? [];
if (unknown.length > 0)
  command.error(
    `No suite ${unknown.join(", ")}. With this corpus there are: ${available.map(({ name }) => name).join(", ")}.`,
  );

console.log(
  `Model ${toolkit.model.name}; Node ${process.versions.node}; ${availableParallelism()} × ${cpus()[0]?.model}`,
);
for (const suite of available.filter(
  ({ name, kind }) => wanted?.includes(name) ?? (kind === "accuracy" || (kind === "speed" && options.speed)),
)) {
  const figures = await suite.measure();
  const rows = figures.map(({ name, value, target = "" }) => [
    name,
    String(Number(value.toPrecision(value >= 1000 ? 6 : 3))),
    target,
  ]);
  console.log(`\n${table([suite.name, "Measured", "Target"], rows)}`);
  const least: Record<string, number> = options.check
    ? (floors[suite.name as keyof typeof floors] ?? {})
    : {};
  for (const [name, floor] of Object.entries(least)) {
    const value = figures.find((figure) => figure.name === name)?.value;
    if (value !== undefined && value >= floor) continue;
    console.error(`Below its floor of ${floor}: ${suite.name}, ${name}: ${value}`);
    process.exitCode = 1;
  }
}

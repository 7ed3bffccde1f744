import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Command } from "commander";
import { createLocalToolkit } from "../local/toolkit.ts";
import { type Example, generateExamples, labelledFoldersIn, readExamples } from "./examples.ts";
import { train } from "./train.ts";

const WEIGHTS_FILE = "shared/extraction/trained/weights.json";

const command = new Command("npm run train --")
  .description("Remake the weights of the ranker and the confidence from labelled and generated documents")
  .argument("<dirs...>", "folders with labels.jsonl, or folders of such folders")
  .parse();
for (const dir of command.args)
  if (!existsSync(dir) || labelledFoldersIn(dir).length === 0)
    command.error(`${dir} has no labels.jsonl, nor a folder with one.`);

const toolkit = createLocalToolkit();
const examples: Example[] = [];
for (const dir of command.args.flatMap(labelledFoldersIn)) {
  console.error(`Reading ${dir}`);
  examples.push(...(await readExamples(dir, toolkit)));
}
console.error("Generating documents");
examples.push(...(await generateExamples(toolkit)));
const { weights } = await train(examples, toolkit.embedder, console.error);
await writeFile(join(import.meta.dirname, "..", WEIGHTS_FILE), `${JSON.stringify(weights)}\n`);
console.error(`Wrote ${WEIGHTS_FILE}`);

#!/usr/bin/env node
import { Command, InvalidArgumentError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { SourcemarkError } from "../../shared/core/errors.ts";
import { DEFAULT_DATA_DIR, DEFAULT_PORT, DEFAULT_URL } from "./defaults.ts";

// Each command's code loads only when it runs, so that none waits for another's.
const program = new Command("sourcemark")
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError("(add --help for usage)");

function command(usage: string, description: string, example: string, parent = program): Command {
  return parent
    .command(usage)
    .description(description)
    .addHelpText("after", `\nExample:\n  sourcemark ${example}`);
}

function clientCommand(usage: string, description: string, example: string, parent = program): Command {
  return command(usage, description, example, parent)
    .addOption(
      new Option("--url <url>", `the server (default: the local one started last, or ${DEFAULT_URL})`).env(
        "SOURCEMARK_URL",
      ),
    )
    .addOption(
      new Option("--api-key <key>", "(default: the key that the local server generated)").env(
        "SOURCEMARK_API_KEY",
      ),
    );
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError("Give a number from 0 to 65535.");
  return Number(text);
}

command("serve", "Run the API and the workflows on this machine", "serve --port 4780 --data ./data")
  .addOption(
    new Option("--port <number>", "0 takes any free port")
      .default(DEFAULT_PORT)
      .argParser(parsePort)
      .env("PORT"),
  )
  .option("--host <address>", "the address to listen on", "127.0.0.1")
  .option("--data <dir>", "where everything is stored", DEFAULT_DATA_DIR)
  .option(
    "--drop <dir>",
    "a file put in <dir>/<workflowName>/ starts that workflow (default: drop/ in the data folder)",
  )
  .option("--events <file>", "append the events that go to EventBridge on AWS, one a line")
  .option("--public-url <url>", "the address that signed file URLs start with, behind a proxy")
  .option("--example", "on first start, install and run the order example")
  .option("--verbose", "log every finished call")
  .action(async (options) => (await import("./commands/serve.ts")).serve(options));

command(
  "extract <files...>",
  "Extract values and their evidence from files, with no server",
  "extract invoices/*.pdf --schema invoice.json --json",
)
  .requiredOption("--schema <file>", "the JSON Schema of the result")
  .option("--json", "print one line of JSON for each file")
  .option("--instructions <text>", "guidance for a language model")
  .addOption(
    new Option("--content-selector <part>", "what to read of an email").choices([
      "RAW",
      "BODY",
      "BODY_ATTACHMENTS",
    ]),
  )
  .action(async (files, options) => (await import("./commands/extract.ts")).extract(files, options));

clientCommand(
  "apply <dir>",
  "Create or update the functions, workflows and collections that a folder's files describe",
  "apply examples/orders",
)
  .option("--prune", "also remove collection items that the files no longer list")
  .action(async (dir, options) => (await import("./commands/apply.ts")).apply(dir, options));

clientCommand(
  "call <workflow> <files...>",
  "Send files through a workflow; several go as one batch",
  "call example-order-intake examples/orders/order.pdf",
)
  .option("--reference <id>", "your own ID for the call")
  .option("--metadata <json>", "a JSON object to keep with the call")
  .option("--no-wait", "print the call as soon as it is accepted")
  .option("--json", "print the API's answer")
  .action(async (workflow, files, options) =>
    (await import("./commands/call.ts")).call(workflow, files, options),
  );

clientCommand(
  "doctor",
  "Check a server or an AWS deployment, and say how to fix what fails",
  "doctor --url https://abc123.execute-api.us-east-1.amazonaws.com",
).action(async (options) => (await import("./commands/doctor.ts")).doctor(options));

command(
  "eval <dir>",
  "Score extraction on a folder of labelled files, with no server",
  "eval test/invoices --min-f1 0.9",
)
  .option("--min-f1 <number>", "fail when F1 is lower, from 0 to 1")
  .option("--schema <file>", "the JSON Schema of the result (default: schema.json in the folder)")
  .option("--instructions <text>", "guidance for a language model")
  .option("--json", "print the report as JSON")
  .action(async (dir, options) => (await import("./commands/eval.ts")).evaluate(dir, options));

const stackOption = (description: string) => new Option("--stack <name>", description).conflicts("data");

command(
  "backup <file>",
  "Write a data folder or an AWS stack to one archive, also while it is in use",
  "backup monday.tar.gz --data ./data",
)
  .option("--data <dir>", "the data folder", DEFAULT_DATA_DIR)
  .addOption(stackOption("a deployment on AWS, by its SOURCEMARK_NAME; uses AWS_REGION and your credentials"))
  .option("--table <name>", "with --stack, a table restored to a point in time, to read in place of its own")
  .action(async (file, options) => (await import("./commands/backup.ts")).writeBackup(file, options));

command(
  "restore <file>",
  "Unpack a backup as a new data folder, or into a new AWS stack",
  "restore monday.tar.gz --data ./restored",
)
  .option("--data <dir>", "the folder to make", DEFAULT_DATA_DIR)
  .addOption(stackOption("an empty deployment on AWS, by its SOURCEMARK_NAME"))
  .action(async (file, options) => (await import("./commands/backup.ts")).restoreBackup(file, options));

const keys = program
  .command("keys")
  .description("Create, list and revoke API keys")
  .addHelpText("after", "\nExample:\n  sourcemark keys list");

clientCommand(
  "create <name>",
  "Create a key, and print its secret",
  "keys create ap-clerk --role reviewer",
  keys,
)
  .addOption(new Option("--role <role>").choices(["admin", "caller", "reviewer"]).makeOptionMandatory())
  .action(async (name, options) => (await import("./commands/keys.ts")).createKey(name, options));

clientCommand("list", "List the keys' names and roles", "keys list", keys).action(async (options) =>
  (await import("./commands/keys.ts")).listKeys(options),
);

clientCommand("revoke <name>", "Revoke a key", "keys revoke ap-clerk", keys).action(async (name, options) =>
  (await import("./commands/keys.ts")).revokeKey(name, options),
);

// A reader such as `head` may stop listening.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

await program.parseAsync().catch((error) => {
  console.error(error instanceof SourcemarkError ? `Error: ${error.message}` : error);
  process.exit(1);
});

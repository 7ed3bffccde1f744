// Loaded before a bin, to print its commands in place of running one. `--help` does not say which flags are mandatory.
import { createRequire } from "node:module";
import { join } from "node:path";

const { Command } = createRequire(join(process.cwd(), "package.json"))("commander");

const describe = (command) => ({
  names: [command.name(), ...command.aliases()],
  arguments: command.registeredArguments,
  options: command.options,
  commands: command.commands.map(describe),
});

Command.prototype.parseAsync = async function () {
  console.log(JSON.stringify(describe(this)));
};

import { execFileSync } from "node:child_process";
import { objectOf, type Schema, type Surface } from "../compare/schema.ts";
import { manifestOf } from "./checkout.ts";

const PRINTER = new URL("print-commands.mjs", import.meta.url).href;

/** Each command of the package's bins, with its arguments, its flags and the variables that stand in for flags. */
export function describeCommands(root: string): Surface {
  // Only `npm pack` builds the second bin, so it is run from its source.
  const bins = [[manifestOf(root).bin.sourcemark], ["--import", "tsx", "infra/deploy/after-deploy.ts"]];
  const parts = bins.flatMap((bin) => {
    const printed = execFileSync(process.execPath, ["--import", PRINTER, ...bin], { cwd: root });
    return partsOf(JSON.parse(printed.toString()), "");
  });
  return { parts: Object.fromEntries(parts) };
}

function partsOf(command, parent: string): [string, Schema][] {
  const takes = objectOf([...command.arguments.map(argumentOf), ...command.options.flatMap(flagsOf)]);
  return command.names.flatMap((name) => [
    [parent + name, { takes }],
    ...command.commands.flatMap((child) => partsOf(child, `${parent}${name} `)),
  ]);
}

const valueSchemaOf = ({ variadic, argChoices, defaultValue }, type: string[]): Schema => ({
  type: variadic ? [...type, "array"] : type,
  enum: argChoices,
  default: defaultValue,
});

function argumentOf(argument, index: number) {
  return {
    name: `argument ${index + 1}`,
    schema: valueSchemaOf(argument, ["string"]),
    isRequired: argument.required,
  };
}

/** Commander's `required` and `optional` are about a flag's value; `mandatory` is about the flag. */
function flagsOf(option) {
  const type = option.required ? ["string"] : option.optional ? ["string", "boolean"] : ["boolean"];
  const not = option.conflictsWith.length > 0 ? { required: option.conflictsWith } : undefined;
  const { long, short, envVar, mandatory } = option;
  return [long, short && `${short} for ${long}`, envVar && `$${envVar} for ${long}`]
    .filter(Boolean)
    .map((name) => ({
      name,
      schema: { ...valueSchemaOf(option, type), not },
      isRequired: name === long && mandatory && option.defaultValue === undefined,
    }));
}

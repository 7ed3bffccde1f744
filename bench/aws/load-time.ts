import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { DEFAULTS } from "../../infra/defaults.ts";
import { VARIABLES } from "../../shared/adapters/aws/names.ts";
import { median } from "../../shared/core/median.ts";

const RUNS = 15;

const env = {
  ...Object.fromEntries(Object.values(VARIABLES).map((variable) => [variable, "unused"])),
  SOURCEMARK_MODEL: DEFAULTS.model,
  AWS_REGION: "us-east-1",
  AWS_ENDPOINT_URL: "http://127.0.0.1:1",
  AWS_EC2_METADATA_DISABLED: "true",
};

function processorTime(code: string): number {
  const report = "const { user, system } = process.cpuUsage(); process.stdout.write(String(user + system));";
  return Number(
    execFileSync(process.execPath, ["--no-warnings", "-e", `(async () => { ${code}; ${report} })()`], {
      env,
    }),
  );
}

/** The processor time of a Node process that loads `files`, over that of one that loads nothing. */
export function loadRatio(...files: string[]): number {
  const load = files.map((file) => `await import(${JSON.stringify(pathToFileURL(file))})`).join(";");
  return median(Array.from({ length: RUNS }, () => processorTime(load) / processorTime("")));
}

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { SourcemarkError } from "../../shared/core/errors.ts";
import { ROOT } from "../bundle/packages.ts";

/** Runs the project's own CDK CLI, with its telemetry, notices and update check off. */
export async function runCdk(
  command: string[],
  { region, say }: { region: string; say(line: string): void },
): Promise<void> {
  const cli = join(dirname(createRequire(import.meta.url).resolve("aws-cdk/package.json")), "bin/cdk");
  const child = spawn(process.execPath, [cli, ...command, "--no-notices"], {
    cwd: ROOT,
    env: {
      ...process.env,
      AWS_REGION: region,
      CDK_DISABLE_CLI_TELEMETRY: "true",
      CDK_DISABLE_VERSION_CHECK: "true",
    },
    stdio: ["ignore", "pipe", "pipe"],
  });
  for (const input of [child.stdout, child.stderr]) createInterface({ input }).on("line", say);
  const [status] = await once(child, "close");
  if (status !== 0)
    throw new SourcemarkError(
      "deploy_failed",
      `"cdk ${command[0]}" failed. Fix the first error above, and run npm run deploy again.`,
    );
}

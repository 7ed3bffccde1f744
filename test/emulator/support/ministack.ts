import { spawn } from "node:child_process";
import { mkdtempSync, openSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pythonEnv } from "../../../scripts/python-env.ts";
import { once } from "../../../shared/core/once.ts";
import { listenOnLoopback } from "../../support/loopback.ts";

export const ACCOUNT = "000000000000";
export const REGION = "us-east-1";

export const emulatorPython = once(() => pythonEnv("emulator", ["ministack==1.5.33", "cfn-lint==1.64.0"]));

/** One ministack on loopback, with IAM enforced, for as long as this process lives. SDK clients here then use it. */
export const ministack = once(async () => {
  const { python } = await emulatorPython();
  const folder = mkdtempSync(join(tmpdir(), "sourcemark-ministack-"));
  const url = await freeAddress();
  const noFile = join(folder, "none");
  for (const name of Object.keys(process.env))
    if (/^(AWS_|CDK_)|_proxy$/i.test(name)) delete process.env[name];
  const aws = {
    AWS_ENDPOINT_URL: url,
    AWS_REGION: REGION,
    AWS_ACCESS_KEY_ID: "testing",
    AWS_SECRET_ACCESS_KEY: "testing",
    AWS_EC2_METADATA_DISABLED: "true",
    AWS_CONFIG_FILE: noFile,
    AWS_SHARED_CREDENTIALS_FILE: noFile,
  };
  Object.assign(process.env, aws, { CDK_HOME: folder, CDK_DISABLE_CLI_TELEMETRY: "true" });

  const logFile = process.env.MINISTACK_LOG ?? join(folder, "ministack.log");
  const log = openSync(logFile, "w");
  const keeper = spawn(python, [join(import.meta.dirname, "run-ministack.py"), folder], {
    cwd: folder,
    detached: true,
    stdio: ["pipe", log, log],
    env: {
      ...aws,
      PATH: process.env.PATH,
      TMPDIR: folder,
      BIND_HOST: "127.0.0.1",
      GATEWAY_PORT: new URL(url).port,
      SFTP_ENABLED: "0",
      IOT_MTLS_ENABLED: "0",
      // Given a Docker engine, it would clear away containers at its start.
      DOCKER_HOST: `unix://${noFile}`,
      AUTH: "true",
      SFN_WAIT_SCALE: "0.02",
    },
  });
  keeper.unref();
  keeper.stdin.unref();

  for (const deadline = Date.now() + 120_000; Date.now() < deadline; await sleep(200)) {
    const health = await fetch(`${url}/_ministack/health`).catch(() => undefined);
    if (health?.ok) return { url, folder };
  }
  throw new Error(`ministack did not start:\n${readFileSync(logFile, "utf8")}`);
});

async function freeAddress() {
  const server = createServer();
  const url = await listenOnLoopback(server);
  await new Promise((resolve) => server.close(resolve));
  return url;
}

import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pythonEnv } from "../../scripts/python-env.ts";
import { routes } from "../../shared/app/api/routes.ts";
import { commandLine, withKey } from "../support/cli.ts";
import { API_KEY, scratchFolder, startServer } from "../support/runtime.ts";
import { seedApi } from "./seed-api.ts";

const CHECKS =
  "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance";

test("generated requests get no 500, and no answer outside /openapi.json", async () => {
  const schemathesis = (await pythonEnv("schemathesis", ["schemathesis==4.32.5"])).command("schemathesis");
  const cwd = scratchFolder();
  const seeded = await startServer({ timeScale: 1 });
  writeFileSync(join(cwd, "seeds.json"), JSON.stringify(await seedApi(seeded)));
  await seeded.close();
  const server = await commandLine({
    ...withKey,
    NODE_OPTIONS: `--import ${new URL("no-network.mjs", import.meta.url)}`,
  }).serve("--data", seeded.dataDir);

  const args = [
    "--config-file",
    join(import.meta.dirname, "schemathesis.toml"),
    "run",
    `${server.url}/openapi.json`,
    "--header",
    `x-api-key: ${API_KEY}`,
    "--checks",
    CHECKS,
  ];
  const env = { ...process.env, SCHEMATHESIS_HOOKS: join(import.meta.dirname, "schemathesis_hooks.py") };
  const { code, stdout } = await new Promise((done) => {
    execFile(schemathesis, args, { cwd, env, maxBuffer: 1e8 }, (error, stdout, stderr) =>
      done({ code: error?.code ?? 0, stdout: stdout + stderr }),
    );
  });
  expect(code, stdout).toBe(0);
  expect(server.output().match(/^.*"level":"error".*$/gm)).toBeNull();

  const answers = Object.entries<object>(JSON.parse(readFileSync(join(cwd, "answers.json"), "utf8")));
  const unreached = answers.filter(
    ([, counts]) => !Object.keys(counts).some((status) => Number(status) < 300),
  );
  const requests = answers.flatMap(([, counts]) => Object.values(counts)).reduce((sum, count) => sum + count);
  console.log(
    `${requests} requests; ${answers.length - unreached.length} of ${routes.length} operations succeeded`,
  );
  expect(answers).toHaveLength(routes.length);
  expect(
    unreached.filter(([, counts]) => 404 in counts),
    "operations that seed-api.ts gives nothing to find",
  ).toEqual([]);
  // Few generated bodies pass the strictest schemas, and which do differs from run to run.
  expect(unreached.length, JSON.stringify(unreached)).toBeLessThanOrEqual(routes.length * 0.05);
});

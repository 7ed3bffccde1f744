// Records what a release promises, from this checkout or from the one that is named: npm run release:record -- [folder]
import "../../support/offline.ts";
import { execFileSync, execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import { createInterface } from "node:readline";
import { SourcemarkClient } from "../../../shared/client/client.ts";
import { hasRealModel } from "../../support/cached-model.ts";
import { describeAnswers } from "../describe/answers.ts";
import { manifestOf, THIS_CHECKOUT } from "../describe/checkout.ts";
import { describeCommands } from "../describe/commands.ts";
import { describeManifest } from "../describe/manifest.ts";
import { describeSettings } from "../describe/settings.ts";
import { describeStack, synthesizeStack } from "../describe/stack.ts";
import { describeTypes } from "../describe/types.ts";
import { formatChecksums, SNAPSHOTS, writeSnapshot } from "../snapshots.ts";
import { leaveWork } from "./leave-work.ts";

const root = resolve(process.argv[2] ?? THIS_CHECKOUT);
const { version, bin } = manifestOf(root);
const target = join(SNAPSHOTS, version);
if (existsSync(target))
  refuse(`${version} is recorded already, and stays as it is. Raise the version in package.json.`);
if (!hasRealModel) refuse("The collection needs vectors. Run `npx tsx scripts/fetch-model.ts` first.");

const scratch = mkdtempSync(join(tmpdir(), "sourcemark-release-"));
process.once("exit", () => rmSync(scratch, { recursive: true, force: true }));
// Nothing appears among the snapshots until all of it is there.
const staged = join(scratch, "snapshot");
mkdirSync(staged);

execSync("npx tsx scripts/build.ts", { cwd: root, stdio: "inherit" });
const [command, data] = [join(root, bin.sourcemark), join(scratch, "served")];
await withServer(join(scratch, "described"), async (client) => {
  writeSnapshot(staged, "openapi", await client.request("GET", "/openapi.json"));
  writeSnapshot(staged, "answers", await describeAnswers(client));
});
await withServer(data, async (client) => writeSnapshot(staged, "work", await leaveWork(client)));
execFileSync(process.execPath, [command, "backup", join(staged, "data.tar.gz"), "--data", data]);
writeSnapshot(staged, "commands", describeCommands(root));
writeSnapshot(staged, "settings", await describeSettings(root, scratch));
writeSnapshot(staged, "manifest", await describeManifest(root));
writeSnapshot(staged, "types", describeTypes(root));
writeSnapshot(staged, "stack", describeStack(await synthesizeStack(root, scratch)));
writeSnapshot(staged, "formats", formatChecksums(root));
cpSync(staged, target, { recursive: true });
console.log(`Recorded ${version} in ${relative(".", target)}. Commit it with the release.`);

async function withServer(dataDir: string, use: (client: SourcemarkClient) => Promise<void>): Promise<void> {
  const key = "release-key";
  const server = spawn(process.execPath, [command, "serve", "--port", "0", "--data", dataDir], {
    env: { ...process.env, SOURCEMARK_API_KEY: key },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(server, "exit");
  try {
    await use(new SourcemarkClient(await addressIn(server.stdout), key));
  } finally {
    server.kill();
    await exited;
  }
}

async function addressIn(output: NodeJS.ReadableStream): Promise<string> {
  for await (const line of createInterface(output)) {
    const [, url] = /listening on (\S+)/.exec(line) ?? [];
    if (url) return url;
  }
  throw new Error("The server ended before it was listening.");
}

function refuse(message: string): never {
  console.error(message);
  process.exit(1);
}

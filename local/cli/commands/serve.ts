import { join } from "node:path";
import { SourcemarkClient } from "../../../shared/client/client.ts";
import { watchDropFolder } from "../../drop-folder.ts";
import { busInFile } from "../../event-file.ts";
import { createLog } from "../../log.ts";
import { openRuntime } from "../../runtime.ts";
import { type ListenOptions, serveRuntime } from "../../server.ts";
import { type AdminKey, ensureAdminKey } from "../admin-key.ts";
import { saveKey } from "../credentials.ts";

export interface ServeOptions extends ListenOptions {
  data: string;
  drop?: string;
  events?: string;
  example?: boolean;
  verbose?: boolean;
}

export async function serve(options: ServeOptions): Promise<void> {
  const { env } = process;
  const runtime = await openRuntime({
    dataDir: options.data,
    env,
    log: createLog(options),
    notify: console.error,
    bus: options.events === undefined ? undefined : busInFile(options.events),
  });
  const dataDir = runtime.folder.path;
  const key = await ensureAdminKey(runtime.folder);
  // Before listening, which can fail: a generated key that is neither saved nor shown is lost.
  const remember = async (url: string) =>
    key.source === "generated" && saveKey({ dataDir, url, apiKey: key.secret });
  await remember(`http://${options.host}:${options.port}`);
  const server = await serveRuntime(runtime, options);
  await remember(server.url);
  const dropDir = options.drop ?? join(dataDir, "drop");
  const drops = watchDropFolder(runtime.services, dropDir);
  onStopSignal(async () => {
    await drops.close();
    await server.close();
  });

  const banner = [
    `Sourcemark is listening on ${server.url}`,
    `  API key      ${describeKey(key)}`,
    `  Console      ${server.url}/${key.source === "generated" ? `#key=${key.secret}` : ""}`,
    `  Model        ${env.SOURCEMARK_MODEL?.trim() || "builtin"}`,
    `  Data         ${dataDir}`,
    `  Drop folder  ${join(dropDir, "<workflowName>")}`,
  ].join("\n");
  console.log(banner);
  if (options.example && key.secret) {
    const { runExampleOnce } = await import("../example.ts");
    if (await runExampleOnce(runtime.services.table, new SourcemarkClient(server.url, key.secret)))
      console.log(`\n${banner}`);
  }
}

function describeKey({ source, secret }: AdminKey): string {
  if (source === "generated") return secret;
  return source === "setting"
    ? "as in SOURCEMARK_API_KEY"
    : "unchanged; if you have lost it, set a new one in SOURCEMARK_API_KEY";
}

/** Nothing is lost when stopping is cut short: what was accepted is on disk. */
function onStopSignal(stop: () => Promise<void>): void {
  let stoppingSince: number | undefined;
  const onSignal = () => {
    // npm passes on the Ctrl-C that the terminal has sent here too, so one press can arrive twice.
    if (stoppingSince !== undefined) return Date.now() - stoppingSince > 500 ? process.exit(1) : undefined;
    stoppingSince = Date.now();
    console.error("Finishing the work that is under way. Press Ctrl-C again to stop now.");
    stop().then(() => process.exit(0));
  };
  process.on("SIGINT", onSignal).on("SIGTERM", onSignal);
}

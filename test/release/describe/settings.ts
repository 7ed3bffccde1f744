import { createServer } from "node:http";
import { join } from "node:path";
import { closeServer, listenOnLoopback } from "../../support/loopback.ts";
import { namesOnly, type Surface } from "../compare/schema.ts";
import { importFrom } from "./checkout.ts";

const OURS = /^(SOURCEMARK|OPENAI|HF)_/;
const IDENTITY = `<GetCallerIdentityResponse><GetCallerIdentityResult>
  <Account>000000000000</Account></GetCallerIdentityResult></GetCallerIdentityResponse>`;

/**
 * The environment variables that a server and a deploy read, found by running them. A name that is only left in
 * a message or a comment does not count. A setting that is read later than these runs go needs a step here.
 */
export async function describeSettings(root: string, scratch: string): Promise<Surface> {
  // It stands in for every service: it tells a deploy its account, and has nothing else.
  const server = createServer((request, response) =>
    request.headers.authorization?.includes("/sts/") ? response.end(IDENTITY) : response.writeHead(404).end(),
  );
  const url = await listenOnLoopback(server);
  // Some settings are read only when another is set.
  const env = {
    AWS_ENDPOINT_URL: url,
    HF_ENDPOINT: url,
    HF_HUB_OFFLINE: "0",
    OPENAI_BASE_URL: url,
    SOURCEMARK_API_KEY: "key",
    SOURCEMARK_CACHE_DIR: join(scratch, "cache"),
    SOURCEMARK_EMAIL_DOMAIN: "inbox.example.com",
    SOURCEMARK_MODEL: "openai:model",
    SOURCEMARK_SKIP_MODEL_CHECK: "1",
  };
  try {
    return {
      parts: {
        "sourcemark serve": namesOnly(await variablesRead(env, () => openServer(root, scratch))),
        "npm run deploy": namesOnly(await variablesRead(env, () => beginDeploy(root))),
      },
    };
  } finally {
    await closeServer(server);
  }
}

async function variablesRead(values: object, run: () => Promise<void>): Promise<string[]> {
  const { env } = process;
  const read = new Set<string>();
  const others = Object.fromEntries(
    Object.entries(env).filter(([name]) => !OURS.test(name) && !name.startsWith("AWS_ENDPOINT_URL")),
  );
  // Inherited values are not listed, so copying the environment does not count as reading them.
  process.env = new Proxy(Object.setPrototypeOf(others, values), {
    get(target, name) {
      read.add(String(name));
      return target[name];
    },
  });
  await run().finally(() => {
    process.env = env;
  });
  return [...read].filter((name) => OURS.test(name)).sort();
}

async function openServer(root: string, scratch: string): Promise<void> {
  const { createLocalToolkit } = await importFrom(root, "local/toolkit.ts");
  const { openRuntime } = await importFrom(root, "local/runtime.ts");
  const { ensureAdminKey } = await importFrom(root, "local/cli/admin-key.ts");
  const options = { env: process.env, notify() {}, log: console };
  const toolkit = createLocalToolkit(options);
  await toolkit.embedder.embed(["This looks for the model."], "query");
  const runtime = await openRuntime({ ...options, toolkit, dataDir: join(scratch, "data") });
  await ensureAdminKey(runtime.folder).finally(() => runtime.close());
}

/** The deploy has read its settings by the time that it asks for the mail domain, which fails. */
async function beginDeploy(root: string): Promise<void> {
  const { deploy } = await importFrom(root, "infra/deploy/deploy.ts");
  const synth = () => {
    throw new Error("Nothing is to be deployed.");
  };
  await deploy({ say() {}, synth }).catch(() => undefined);
}

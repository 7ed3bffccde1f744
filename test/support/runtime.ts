import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, vi } from "vitest";
import { openRuntime } from "../../local/runtime.ts";
import { serveRuntime } from "../../local/server.ts";
import { createLocalToolkit } from "../../local/toolkit.ts";
import { routes } from "../../shared/app/api/routes.ts";
import { putApiKey } from "../../shared/store/api-keys.ts";

export const API_KEY = "test-admin-key";

const cleanUps = [];
afterAll(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

/** Runs when the test file ends. */
export function cleanUpLater(cleanUp) {
  cleanUps.push(cleanUp);
}

export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), "sourcemark-"));
  cleanUps.push(() => rmSync(path, { recursive: true, force: true }));
  return path;
}

/**
 * The whole local product on a free loopback port, closed when the test file ends.
 * `toolkit` replaces single models; `dataDir` reopens the data of a server that was closed.
 */
export async function startServer({
  env = {},
  toolkit = {},
  settings = {},
  dataDir = scratchFolder(),
  ...options
} = {}) {
  const fullEnv = { ...process.env, SOURCEMARK_ALLOW_HOSTS: "127.0.0.1", ...env };
  const logged = [];
  const record = (level) => (message, fields) => logged.push({ level, message, ...fields });
  const notify = record("notice");
  const runtime = await openRuntime({
    dataDir,
    env: fullEnv,
    log: { info: record("info"), warn: record("warn"), error: record("error") },
    notify,
    toolkit: { ...createLocalToolkit({ env: fullEnv, notify }), ...toolkit },
    settings: { retrySeconds: 0.01, ...settings },
    timeScale: 0.01,
    ...options,
  });
  await putApiKey(runtime.services.table, { name: "admin", role: "admin" }, API_KEY);
  const server = await serveRuntime(runtime, { host: "127.0.0.1", port: 0 });
  let closing: Promise<void> | undefined;
  const close = () => (closing ??= server.close());
  cleanUps.push(close);
  return { ...apiAt(server.url), services: runtime.services, dataDir, logged, close };
}

/** A client that also holds every answer against the route's own schema. */
export function apiAt(url, key = API_KEY) {
  async function request(method, path, body, headers = {}) {
    const isRaw = body === undefined || body instanceof FormData || typeof body === "string";
    const response = await fetch(url + path, {
      method,
      headers: { "x-api-key": key, ...(isRaw ? {} : { "content-type": "application/json" }), ...headers },
      body: isRaw ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = text !== "" && response.headers.get("content-type")?.includes("json");
    const answer = {
      status: response.status,
      headers: response.headers,
      body: isJson ? JSON.parse(text) : text,
    };
    const route = routes.find(
      (each) =>
        each.method === method && new RegExp(`^${each.path.replace(/\{\w+\}/g, "[^/]+")}(\\?|$)`).test(path),
    );
    if (response.ok && isJson && route?.answer)
      expect(route.answer.safeParse(answer.body).error).toBeUndefined();
    return answer;
  }
  /** The body of a request that must succeed. */
  const succeed = (method) => async (path, body?, headers?) => {
    const answer = await request(method, path, body, headers);
    if (answer.status >= 300)
      throw new Error(`${method} ${path}: ${answer.status} ${JSON.stringify(answer.body)}`);
    return answer.body;
  };
  const get = succeed("GET");
  const post = succeed("POST");
  return {
    url,
    request,
    get,
    post,
    put: succeed("PUT"),
    patch: succeed("PATCH"),
    delete: succeed("DELETE"),
    /** Creates functions and a workflow that runs them one after another. */
    async chain(name, ...functions) {
      for (const body of functions) await post("/v3/functions", body);
      const names = functions.map((body) => body.functionName);
      const edges = names
        .slice(1)
        .map((next, index) => ({ sourceNodeName: names[index], destinationNodeName: next }));
      const nodes = names.map((each) => ({ function: { name: each } }));
      return (await post("/v3/workflows", { name, mainNodeName: names[0], nodes, edges })).workflow;
    },
    /** Calls a workflow with one file and gives the ended call, failed or not. */
    async run(workflowName, file, fields = {}) {
      const answer = await request("POST", `/v3/workflows/${workflowName}/call?wait=true`, {
        input: { singleFile: file },
        ...fields,
      });
      if (!answer.body.call) throw new Error(`${answer.status} ${JSON.stringify(answer.body)}`);
      return answer.status === 202 ? this.ended(answer.body.call.callID) : answer.body.call;
    },
    ended: (callID) =>
      vi.waitUntil(
        async () => {
          const { call } = await get(`/v3/calls/${callID}`);
          return call.finishedAt && call;
        },
        { timeout: 90_000, interval: 25 },
      ),
  };
}

export function fileInput(inputType, content) {
  return { inputType, inputContent: Buffer.from(content).toString("base64") };
}

export const jsonInput = (value) => fileInput("json", JSON.stringify(value));

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { createLocalEmbedder } from "../../../local/embeddings/local-embedder.ts";
import { cachePath, obtainFile } from "../../../local/embeddings/model-files.ts";
import { similarityOf } from "../../../shared/core/vectors.ts";
import { hasRealModel } from "../../support/cached-model.ts";
import { listenOnLoopback } from "../../support/loopback.ts";
import { scratchFolder } from "../../support/runtime.ts";

const WEIGHTS = Buffer.alloc(200_000, "weights");
const file = {
  path: "onnx/model.onnx",
  bytes: WEIGHTS.length,
  sha256: createHash("sha256").update(WEIGHTS).digest("hex"),
};

/** Redirects to the file's real place, as the hub does. */
async function startHub(answer) {
  const asked = [];
  const server = createServer((request, response) => {
    const [, path] = /^\/Xenova\/all-MiniLM-L6-v2\/resolve\/main\/(.+)$/.exec(request.url) ?? [];
    if (path) return response.writeHead(302, { location: `/files/${path}` }).end();
    asked.push(request.url);
    answer(response, request.url.slice("/files/".length));
  });
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return {
    asked,
    env: { HF_ENDPOINT: await listenOnLoopback(server), SOURCEMARK_CACHE_DIR: scratchFolder() },
  };
}

describe("the model's files", () => {
  it("end up whole after downloads side by side, and are then read offline", async () => {
    const { env } = await startHub((response) => response.end(WEIGHTS));
    await Promise.all([1, 2, 3, 4].map(() => obtainFile(file, { env })));
    expect(readdirSync(dirname(cachePath(file, env)))).toEqual(["model.onnx"]);
    expect((await obtainFile(file, { env: { ...env, HF_HUB_OFFLINE: "1" } })).equals(WEIGHTS)).toBe(true);
  });

  it("are fetched again when the cached copy is damaged, and used though the cache cannot be written", async () => {
    const { env, asked } = await startHub((response) => response.end(WEIGHTS));
    await obtainFile(file, { env });
    writeFileSync(cachePath(file, env), "damaged");
    await obtainFile(file, { env });
    expect([asked.length, readFileSync(cachePath(file, env)).length]).toEqual([2, WEIGHTS.length]);
    const blocked = { ...env, SOURCEMARK_CACHE_DIR: cachePath(file, env) };
    expect(await obtainFile(file, { env: blocked })).toHaveLength(WEIGHTS.length);
  });

  it.each([
    ["a refusal", (response) => response.writeHead(403).end(), /403/],
    ["a login page", (response) => response.end("<html>"), /checksum/],
    ["too much", (response) => response.end(Buffer.concat([WEIGHTS, WEIGHTS])), /larger/],
    [
      "a broken connection",
      (response) => response.write("part", () => response.destroy()),
      /terminated|failed/,
    ],
    ["silence", (response) => response.write("part"), /timed out/],
  ])("are not cached after %s", async (name, answer, reason) => {
    const { env } = await startHub(answer);
    const patience = { HF_HUB_DOWNLOAD_TIMEOUT: name === "silence" ? "0.2" : "60" };
    await expect(obtainFile(file, { env: { ...env, ...patience } })).rejects.toThrow(reason);
    expect(readdirSync(env.SOURCEMARK_CACHE_DIR)).toEqual([]);
  });
});

describe("the local embedder", () => {
  it.each([
    [{}, 1],
    [{ HF_HUB_OFFLINE: "1" }, 0],
  ])("says once that it has no model, with %j", async (settings, requests) => {
    const { env, asked } = await startHub((response) => response.writeHead(503).end());
    const told = [];
    const embedder = createLocalEmbedder({
      env: { ...env, ...settings },
      notify: (message) => told.push(message),
    });
    const answers = await Promise.all([embedder.embed(["a"], "item"), embedder.embed(["b"], "query")]);
    expect([...answers, await embedder.embed(["c"], "item")]).toEqual([undefined, undefined, undefined]);
    expect(told.filter((message) => message.includes("keywords"))).toHaveLength(1);
    expect(asked).toHaveLength(requests);
  });

  it.runIf(hasRealModel)("downloads the real model on first use, and knows meanings", async () => {
    const { env } = await startHub((response, path) =>
      response.end(readFileSync(cachePath({ path }, process.env))),
    );
    const told = [];
    const embedder = createLocalEmbedder({ env, notify: (message) => told.push(message) });
    const texts = ["red sports car", "crimson convertible automobile", "baby spinach"];
    const [car, convertible, spinach] = await embedder.embed(texts, "item");
    expect(similarityOf(car, convertible)).toBeGreaterThan(0.45);
    expect(similarityOf(car, spinach)).toBeLessThan(0.2);
    expect(await embedder.embed(["red sports car"], "query")).toEqual([car]);
    expect(told).toEqual([expect.stringContaining("Downloading")]);
  });
});

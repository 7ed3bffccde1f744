import { join } from "node:path";
import { Pool } from "undici";
import { SourcemarkClient } from "../../shared/client/client.ts";
import { median } from "../../shared/core/median.ts";
import type { Measurement } from "../accuracy/accuracy.ts";
import { inScratchFolder } from "../scratch-folder.ts";
import { API_KEY, SOURCEMARK, withServer } from "./processes.ts";

const CONNECTIONS = [32, 8, 1];
const WARM_UP_ROUNDS = 2;
const ROUND_MS = 3000;
const ROUNDS = 3;
const NODES = ["first", "second", "third"];
const PATH = "/v3/workflows/three/call?wait=true";
const ORDER = { id: "PO-1042", lines: [{ sku: "A-1", quantity: 2 }] };
const BODY = JSON.stringify({
  input: { singleFile: { inputType: "json", inputContent: btoa(JSON.stringify(ORDER)) } },
});

/** Finished calls of three payload_shaping nodes, against a bare handler. The two take turns, after warming up. */
export function measureThroughput(): Promise<Measurement[]> {
  return inScratchFolder((folder) =>
    withServer(
      ["--import", "tsx", join(import.meta.dirname, "bare-server.ts"), join(folder, "bare.db")],
      (bareUrl) =>
        withServer([SOURCEMARK, "serve", "--port", "0", "--data", folder], async (url) => {
          await createWorkflow(new SourcemarkClient(url, API_KEY));
          for (let round = 0; round < WARM_UP_ROUNDS; round++)
            for (const each of [bareUrl, url]) await rateOf(each, Math.max(...CONNECTIONS));
          const figures: Measurement[] = [];
          for (const connections of CONNECTIONS)
            figures.push(...(await compare({ bareUrl, url }, connections)));
          return figures;
        }),
    ),
  );
}

async function compare(
  { bareUrl, url }: { bareUrl: string; url: string },
  connections: number,
): Promise<Measurement[]> {
  const rounds: { bare: number; ours: number }[] = [];
  for (let round = 0; round < ROUNDS; round++)
    rounds.push({ bare: await rateOf(bareUrl, connections), ours: await rateOf(url, connections) });
  const at = `${connections} at once`;
  return [
    { name: `Three-node calls a second, ${at}`, value: median(rounds.map(({ ours }) => ours)) },
    { name: `Bare handler's requests a second, ${at}`, value: median(rounds.map(({ bare }) => bare)) },
    {
      name: `Share of the bare handler's rate, ${at}`,
      value: median(rounds.map(({ ours, bare }) => ours / bare)),
      target: "≥ 0.1",
    },
  ];
}

async function createWorkflow(client: SourcemarkClient): Promise<void> {
  for (const functionName of NODES) {
    await client.request("POST", "/v3/functions", {
      functionName,
      type: "payload_shaping",
      shapingSchema: "{id: id, lines: lines}",
    });
  }
  const edges = NODES.slice(1).map((destinationNodeName, index) => ({
    sourceNodeName: NODES[index],
    destinationNodeName,
  }));
  await client.request("POST", "/v3/workflows", {
    name: "three",
    mainNodeName: NODES[0],
    nodes: NODES.map((name) => ({ function: { name } })),
    edges,
  });
}

async function rateOf(url: string, connections: number): Promise<number> {
  const pool = new Pool(url, { connections });
  const start = performance.now();
  let answered = 0;
  const client = async () => {
    while (performance.now() - start < ROUND_MS) {
      const { statusCode, body } = await pool.request({
        method: "POST",
        path: PATH,
        body: BODY,
        headers: { "x-api-key": API_KEY },
      });
      if (statusCode !== 200) throw new Error(`The server answered ${statusCode}: ${await body.text()}`);
      await body.dump();
      answered++;
    }
  };
  await Promise.all(Array.from({ length: connections }, client));
  const rate = (1000 * answered) / (performance.now() - start);
  await pool.close();
  return rate;
}

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { createLocalBuckets } from "../../local/buckets.ts";
import { busInFile } from "../../local/event-file.ts";
import { SqliteTable } from "../../local/sqlite/sqlite-table.ts";
import { Rig } from "../support/interpreter-rig.ts";
import { scratchFolder, startServer } from "../support/runtime.ts";
import { bucketsContract } from "./buckets.ts";
import { busContract } from "./bus.ts";
import { filesContract } from "./files.ts";
import { orchestratorContract } from "./orchestrator.ts";
import { outboxContract } from "./outbox.ts";
import { tableContract } from "./table.ts";

tableContract("SQLite", () => {
  const table = new SqliteTable(":memory:");
  onTestFinished(() => table.close());
  return table;
});

let server: ReturnType<typeof startServer> | undefined;
filesContract("A folder", async () => {
  server ??= startServer();
  return (await server).services.files;
});

orchestratorContract("The interpreter", (invoke) => new Rig({ invoke }).orchestrator);

bucketsContract("Folders", () => {
  const root = scratchFolder();
  const pathOf = (key) => join(root, "out", key);
  return {
    buckets: createLocalBuckets(root, {}),
    bucket: "out",
    read: async (key) => readFileSync(pathOf(key)),
    namesIn: async (folder) => readdirSync(pathOf(folder)),
  };
});

function eventFile() {
  const path = join(scratchFolder(), "events.jsonl");
  const lines = () => (existsSync(path) ? readFileSync(path, "utf8").split("\n").slice(0, -1) : []);
  return { bus: busInFile(path), heard: async () => lines().map((line) => JSON.parse(line)) };
}

busContract("A file", eventFile);

outboxContract("A timer", async () => {
  const { bus, heard } = eventFile();
  const { services } = await startServer({ bus, settings: { retrySeconds: 1 } });
  return { table: services.table, heard };
});

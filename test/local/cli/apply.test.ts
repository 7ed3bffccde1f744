import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandLine, withKey } from "../../support/cli.ts";
import { scratchFolder, startServer } from "../../support/runtime.ts";

const server = await startServer();
const cli = commandLine({ ...withKey, SOURCEMARK_URL: server.url });

test("apply names each ignored field with its file, and applies the rest", async () => {
  const path = join(scratchFolder(), "all.json");
  const shape = { functionName: "shape", type: "payload_shaping", shapingSchema: "@", "a,\u001b[2J合": 1 };
  const workflow = {
    name: "flow",
    mainNodeName: "shape",
    nodes: [{ function: { name: "shape", version: 1 } }],
  };
  writeFileSync(path, JSON.stringify([shape, workflow]));
  const { code, stdout, stderr } = await cli.run("apply", join(path, ".."));
  expect([code, stdout]).toEqual([
    0,
    "function shape: created (version 1)\nworkflow flow: created (version 1)\n",
  ]);
  expect(stderr.trim().split("\n")).toEqual([
    `${path}: function shape: ignored /a, [2J合. Check its spelling, or remove it.`,
    `${path}: workflow flow: ignored /nodes/0/function/version. Check its spelling, or remove it.`,
  ]);
});

test("apply names the fields of a collection that it does not read, and an item's only once", async () => {
  const path = join(scratchFolder(), "parts.json");
  const items = [
    { sku: "A", colour: "red" },
    { data: { sku: "B" }, collectionItemID: "read-back", createdAt: "2026-01-01", updatedAt: "2026-01-01" },
    { data: { sku: "C" }, "tags/old": [] },
    { data: { sku: "D" }, "tags/old": [] },
  ];
  writeFileSync(path, JSON.stringify({ collectionName: "parts", keys: "sku", key: ["sku"], items }));
  const { code, stdout, stderr } = await cli.run("apply", join(path, ".."));
  expect([code, stdout]).toEqual([0, "collection parts: created (items: 4 added)\n"]);
  expect(stderr.trim().split("\n")).toEqual(
    ["/keys", "/key", "/items/2/tags~1old"].map(
      (field) => `${path}: collection parts: ignored ${field}. Check its spelling, or remove it.`,
    ),
  );
});

test.each(["orders", "accounts-payable", "shipment-packet"])(
  "nothing in examples/%s is ignored",
  async (name) => {
    expect(await cli.run("apply", `examples/${name}`)).toMatchObject({ code: 0, stderr: "" });
  },
);

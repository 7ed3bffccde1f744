import { join } from "node:path";
import { afterAll, expect, it, vi } from "vitest";
import { restoreBackup, writeBackup } from "../../local/cli/commands/backup.ts";
import { openDataFolder } from "../../local/data-folder.ts";
import { requireCollection } from "../../shared/engine/collections/collections.ts";
import { fillWithEverything } from "../formats/fill.ts";
import { orderText } from "../support/orders.ts";
import { apiAt, fileInput, scratchFolder, startServer } from "../support/runtime.ts";
import { emptyStack } from "./support/empty-stack.ts";
import { orderPdf } from "./support/orders.ts";
import { eventually, useStack } from "./support/use-stack.ts";

const shared = await useStack();
const folder = scratchFolder();
const [fromLaptop, fromStack] = ["laptop.tar.gz", "stack.tar.gz"].map((name) => join(folder, name));
const stack = { data: "", stack: "moved" };
const printed = vi.spyOn(console, "log").mockImplementation(() => {});
afterAll(() => printed.mockRestore());

const laptop = await startServer({ timeScale: 1 });
const paths = await fillWithEverything(laptop);
const { secret: callerKey } = await laptop.post("/v3/api-keys", { name: "scanner", role: "caller" });

/** Links are signed anew, the admin key is each place's own, and items are being indexed. */
async function shownBy(api) {
  const stable = paths.filter((path) => !/api-keys|collections/.test(path));
  const answers = await Promise.all(stable.map(async (path) => [path, await api.get(path)]));
  return JSON.parse(JSON.stringify(answers, (name, value) => (name === "s3URL" ? undefined : value)));
}

/** The held call ends with its reviewer's edit, its file can be read, and the catalog is searched. */
async function expectWorkToGoOn(api) {
  const [{ reviewID, callID }] = (await api.get("/v3/reviews?status=pending")).reviews;
  await api.post(`/v3/reviews/${reviewID}/approve`);
  const held = await api.ended(callID);
  expect(held.outputs).toMatchObject([{ functionName: "after", transformedContent: { total: 13 } }]);
  expect(await (await fetch(held.input.singleFile.s3URL)).text()).toBe(orderText());
  const order = await api.run("example-order-intake", fileInput("pdf", orderPdf()));
  expect(order.outputs[0].enrichedContent.matchedProducts[0].data.sku).toBe("TOM-ROMA-25");
}

const original = await shownBy(laptop);
await writeBackup(fromLaptop, { data: laptop.dataDir });
await laptop.close();

it("moves a laptop's data to a stack, which keeps its own admin key", async () => {
  const api = await emptyStack(stack.stack);
  await restoreBackup(fromLaptop, stack);
  expect(await shownBy(api)).toEqual(original);
  const statusWith = async (key?) => (await apiAt(api.url, key).request("GET", "/v3/calls")).status;
  expect([await statusWith(), await statusWith(callerKey)]).toEqual([401, 200]);

  await eventually(async () =>
    expect((await api.get("/v3/collections")).collections).toMatchObject([{ pendingCount: 0 }]),
  );
  await writeBackup(fromStack, stack);
  await expectWorkToGoOn(api);
});

it("restores a stack under its old name, although the held call's execution has ended since", async () => {
  const api = await emptyStack(stack.stack);
  expect((await api.get("/v3/calls")).calls).toEqual([]);
  await restoreBackup(fromStack, stack);
  expect(await shownBy(api)).toEqual(original);
  await expectWorkToGoOn(api);
});

it("moves a stack's data to a laptop", async () => {
  const data = join(folder, "data");
  await restoreBackup(fromStack, { data });
  const api = await startServer({ dataDir: data, timeScale: 1 });
  expect(await shownBy(api)).toEqual(original);
  await expectWorkToGoOn(api);
  await api.close();
});

it("refuses a stack that is in use, and names one that it cannot find", async () => {
  await expect(restoreBackup(fromLaptop, stack)).rejects.toThrow("The stack is not empty");
  await expect(writeBackup(join(folder, "none"), { data: "", stack: "absent" })).rejects.toThrow(
    'The stack "absent" could not be opened',
  );
});

it("reads another table in place of the stack's own", async () => {
  const [archive, data] = ["other.tar.gz", "other"].map((name) => join(folder, name));
  await shared.api.post("/v3/collections", { collectionName: "backup_other" });
  await writeBackup(archive, { ...stack, table: shared.outputs.Table });
  await restoreBackup(archive, { data });
  const { table, close } = await openDataFolder(data);
  expect(await requireCollection(table, "backup_other").finally(close)).toBeDefined();
});

/** A data folder stands in for the stack here. test/emulator/backup.test.ts has the real adapters. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { backUp, restore } from "../../../local/backup.ts";
import { openDataFolder } from "../../../local/data-folder.ts";
import { listFolder } from "../../../local/list-folder.ts";
import { backUpStack, restoreStack } from "../../../local/stack-backup.ts";
import { SourcemarkError } from "../../../shared/core/errors.ts";
import { putApiKey } from "../../../shared/store/api-keys.ts";
import { listJobs } from "../../../shared/store/lists/jobs.ts";
import { reviewKey } from "../../../shared/store/reviews.ts";
import { putSecret } from "../../../shared/store/secrets.ts";
import { extractor, orderInput } from "../../support/orders.ts";
import { cleanUpLater, scratchFolder, startServer } from "../../support/runtime.ts";

const newPath = () => join(scratchFolder(), "backup");
async function openStack(path = scratchFolder()) {
  const folder = await openDataFolder(path);
  cleanUpLater(folder.close);
  return { ...folder, ...listFolder(folder) };
}
async function rowsOf(stack) {
  const all = [];
  for await (const page of stack.rows()) all.push(...page);
  return all;
}

const api = await startServer({ timeScale: 1 });
await api.chain("held", extractor("held", { reviewPolicy: { always: ["/total"] } }));
await api.post("/v3/webhook-secret");
const { callID } = (await api.post("/v3/workflows/held/call", { input: { singleFile: orderInput() } })).call;
const { reviewID } = await vi.waitUntil(async () => (await api.get("/v3/reviews")).reviews[0], 60_000);
await vi.waitUntil(async () => (await api.services.table.get(reviewKey(reviewID))).data.token, 60_000);
await api.close();
const archive = newPath();
await backUp(api.dataDir, archive);
const source = await openStack(api.dataDir);

async function expectHeldCallToEnd(dataDir) {
  const served = await startServer({ dataDir, timeScale: 1 });
  expect((await served.get("/v3/calls")).calls).toMatchObject([{ callID }]);
  expect((await served.get("/v3/reviews?status=pending")).reviews).toMatchObject([{ reviewID }]);
  await served.post(`/v3/reviews/${reviewID}/approve`);
  expect((await served.ended(callID)).outputs).toMatchObject([{ transformedContent: { total: 12.5 } }]);
}

test("an idle stack's backup is exact, also when a download breaks off", async () => {
  vi.spyOn(source.files, "get").mockRejectedValueOnce(new SourcemarkError("reset", "", { retryable: true }));
  const [file, dataDir] = [newPath(), newPath()];
  expect(await backUpStack(source, file)).toEqual({ isExact: true });
  await restore(file, dataDir);
  await expectHeldCallToEnd(dataDir);
});

test("a backup that missed a call's list entries and jobs says that it is not exact, and the call comes back", async () => {
  let readings = 0;
  async function* rows() {
    const all = await rowsOf(source);
    yield readings++ === 0 ? all : all.filter(({ pk }) => !/^(feed#|outbox)/.test(pk));
  }
  const [file, dataDir] = [newPath(), newPath()];
  expect(await backUpStack({ ...source, rows }, file)).toEqual({ isExact: false });
  await restore(file, dataDir);
  await expectHeldCallToEnd(dataDir);
});

test("a backup that missed parts of a list's index gives whole lists all the same", async () => {
  const stack = await openStack();
  await restoreStack(archive, stack);
  for (const list of ["calls", "reviews"])
    await listJobs["purge-list"](stack, { id: "job", payload: { list } });
  let readings = 0;
  async function* rows() {
    const all = await rowsOf(stack);
    yield readings++ === 0 ? all : all.filter(({ pk }) => !pk.includes(":page-"));
  }
  const [file, dataDir] = [newPath(), newPath()];
  expect(await backUpStack({ ...stack, rows }, file)).toEqual({ isExact: false });
  await restore(file, dataDir);
  await expectHeldCallToEnd(dataDir);
});

test("a backup that fails leaves no file", async () => {
  const folder = scratchFolder();
  vi.spyOn(source.files, "get").mockRejectedValueOnce(new Error("Access Denied"));
  await expect(backUpStack(source, join(folder, "backup"))).rejects.toThrow("Access Denied");
  expect(readdirSync(folder)).toEqual([]);
});

test("a restore that is cut short at any write is finished by the same archive alone", async () => {
  const other = newPath();
  await backUpStack(source, other);
  let cutAt = 2;
  for (; ; cutAt++) {
    const stack = await openStack();
    const write = stack.table.write.bind(stack.table);
    let writes = 0;
    stack.table.write = (each) => (++writes === cutAt ? Promise.reject(new Error("offline")) : write(each));
    const failure = await restoreStack(archive, stack).catch((error) => error);
    if (!failure) break;
    expect(failure.message).toContain("offline");
    await expect(restoreStack(other, stack)).rejects.toThrow("has not finished");
    await expect(backUpStack(stack, newPath())).rejects.toThrow("has not finished");
    await restoreStack(archive, stack);
    expect((await stack.table.get(reviewKey(reviewID))).data, "no token of the source's").not.toHaveProperty(
      "token",
    );
    stack.close();
    await expectHeldCallToEnd(stack.path);
  }
  expect(cutAt).toBeGreaterThan(5);
});

const bytes = readFileSync(archive);
const flipped = (at) => bytes.map((byte, index) => (index === at ? byte ^ 1 : byte));
test.each([
  ["cut in half", bytes.subarray(0, bytes.length / 2)],
  ["short of its last byte", bytes.subarray(0, -1)],
  ["changed in one bit", flipped(bytes.length >> 1)],
  ["changed in its checksum", flipped(bytes.length - 6)],
  ["empty", Buffer.alloc(0)],
  ["some other file", Buffer.from("%PDF-1.7")],
])("an archive that is %s is refused before anything is written", async (_, content) => {
  const [stack, file, dataDir] = [await openStack(), newPath(), newPath()];
  const before = await rowsOf(stack);
  writeFileSync(file, content);
  await expect(restoreStack(file, stack)).rejects.toThrow("cut short, damaged or not a backup");
  await expect(restore(file, dataDir)).rejects.toThrow("cut short, damaged or not a backup");
  expect([await rowsOf(stack), existsSync(dataDir)]).toEqual([before, false]);
});

test("a newer format is refused, in an archive and in a stack", async () => {
  const [newer, file] = [await openStack(), newPath()];
  await newer.table.write([{ put: { pk: "system", sk: "format", data: 99 } }]);
  await backUp(newer.path, file);
  await expect(restoreStack(file, await openStack())).rejects.toThrow("Upgrade Sourcemark");
  await expect(restore(file, newPath())).rejects.toThrow("Upgrade Sourcemark");
  await expect(restoreStack(archive, newer)).rejects.toThrow("Upgrade Sourcemark");
  await expect(backUpStack(newer, newPath())).rejects.toThrow("Upgrade Sourcemark");
});

test("a restore overwrites nothing, and does not mind an admin key", async () => {
  await expect(restoreStack(archive, source)).rejects.toThrow("it has functions or workflows");
  const [withSecret, withKey] = [await openStack(), await openStack()];
  await putSecret(withSecret.table, "webhook", "mine");
  await expect(restoreStack(archive, withSecret)).rejects.toThrow("not empty");

  const withCalls = await openStack();
  await restoreStack(archive, withCalls);
  await listJobs["purge-list"](withCalls, { id: "job", payload: { list: "calls" } });
  for (const row of await rowsOf(withCalls))
    if (!/^(feed#|system)/.test(row.pk)) await withCalls.table.write([{ delete: row }]);
  await expect(restoreStack(archive, withCalls)).rejects.toThrow("it has calls");

  await putApiKey(withKey.table, { name: "admin", role: "admin" }, "the stack's own");
  const keysOf = async (stack) => (await rowsOf(stack)).filter(({ pk }) => pk.startsWith("api-key"));
  const keys = await keysOf(withKey);
  await restoreStack(archive, withKey);
  expect(await keysOf(withKey)).toEqual(keys);
});

import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { watchDropFolder } from "../../../local/drop-folder.ts";
import { acceptDrop } from "../../../shared/engine/intake/accept-drop.ts";
import { extractor, orderText } from "../../support/orders.ts";
import { scratchFolder, startServer } from "../../support/runtime.ts";

// No file mode keeps an administrator out, and tests may run as one.
vi.mock("node:fs/promises", async (importOriginal) => {
  const real = await importOriginal();
  const refusal = Object.assign(new Error("permission denied"), { code: "EACCES" });
  return {
    ...real,
    readdir: (path, options) =>
      String(path).includes("lost+found") ? Promise.reject(refusal) : real.readdir(path, options),
  };
});

const api = await startServer({ settings: { emailDomain: "in.example.com" } });
await api.chain("orders", extractor("read"));
const bytes = Buffer.from(orderText());
const drop = (path, fields = {}) =>
  acceptDrop(api.services, { path, identity: "v1", size: bytes.length, read: async () => bytes, ...fields });

test("a repeated notice starts one call, and a rewritten file another", async () => {
  const path = "orders/2026/a+b ü%20#?.txt";
  const [first, second] = await Promise.all([drop(path), drop(path)]);
  expect([second.callID, (await drop(path)).callID]).toEqual([first.callID, first.callID]);
  expect((await drop(path, { identity: "v2" })).callID).not.toBe(first.callID);
  expect(await api.ended(first.callID)).toMatchObject({ status: "completed", callReferenceID: path });
});

test.each([
  ["nowhere/a.txt", {}, "not_found"],
  ["loose.txt", {}, "drop_misplaced"],
  ["orders/empty.txt", { read: async () => Buffer.alloc(0) }, "empty_file"],
  ["orders/gone.txt", { read: async () => undefined }, "file_missing"],
  ["orders/huge.pdf", { size: 5e9 }, "file_too_large"],
])("%s leaves one visible error", async (path, fields, kind) => {
  await Promise.all([drop(path, fields), drop(path, fields)]);
  expect((await api.get(`/v3/errors?referenceIDs=${path}`)).errors).toMatchObject([{ kind }]);
  expect((await api.get(`/v3/calls?referenceIDs=${path}&statuses=failed`)).calls).toHaveLength(1);
});

test("the watched folder takes whole files and mail, and moves them aside", async () => {
  const folder = scratchFolder();
  const watcher = watchDropFolder(api.services, folder, 20);
  onTestFinished(() => watcher.close());
  const mail = `From: a@example.com\r\nTo: orders@in.example.com\r\nMessage-ID: <local@example.com>\r\nSubject: Hi\r\n\r\n${orderText()}`;
  for (const [path, content] of [
    ["orders/sub/one.txt", bytes],
    ["orders/two.txt.part", bytes],
    ["stray.txt", bytes],
    ["@mail/m.eml", mail],
  ]) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  await vi.waitUntil(
    () => ["orders/sub/one.txt", "stray.txt", "@mail/m.eml"].every((path) => !existsSync(join(folder, path))),
    30_000,
  );
  const { calls } = await api.get(
    "/v3/calls?referenceIDs=orders/sub/one.txt,orders/two.txt.part,stray.txt,<local@example.com>",
  );
  const ended = await Promise.all(calls.map(({ callID }) => api.ended(callID)));
  expect(Object.fromEntries(ended.map((call) => [call.callReferenceID, call.status]))).toEqual({
    "orders/sub/one.txt": "completed",
    "<local@example.com>": "completed",
    "stray.txt": "failed",
  });
  expect([
    readdirSync(join(folder, ".accepted")).length,
    readdirSync(join(folder, ".refused")).length,
  ]).toEqual([2, 1]);
});

test("a folder that may not be listed holds up no other", async () => {
  const folder = scratchFolder();
  for (const name of ["lost+found", "orders"]) mkdirSync(join(folder, name));
  writeFileSync(join(folder, "orders/beside.txt"), bytes);
  const log = { error: vi.fn() };
  const watcher = watchDropFolder({ ...api.services, log }, folder, 20);
  onTestFinished(() => watcher.close());
  await vi.waitUntil(() => !existsSync(join(folder, "orders/beside.txt")), 10_000);
  expect((await api.get("/v3/calls?referenceIDs=orders/beside.txt")).calls).toHaveLength(1);
  expect(log.error).toHaveBeenCalledOnce();
});

test("a file that is replaced while it is being taken is taken again", async () => {
  const folder = scratchFolder();
  const path = join(folder, "orders/daily.txt");
  mkdirSync(dirname(path));
  writeFileSync(path, "first");
  const files = Object.create(api.services.files);
  files.putAsWrite = (key, content) => {
    if (String(content) === "first") writeFileSync(path, "the second");
    return api.services.files.putAsWrite(key, content);
  };
  const watcher = watchDropFolder({ ...api.services, files }, folder, 20);
  onTestFinished(() => watcher.close());
  await vi.waitUntil(() => !existsSync(path), 10_000);
  expect((await api.get("/v3/calls?referenceIDs=orders/daily.txt")).calls).toHaveLength(2);
});

test("a notice that is repeated after its call was deleted starts nothing", async () => {
  const { url } = await api.ended((await drop("orders/deleted.txt")).callID);
  await api.delete(url);
  expect(await drop("orders/deleted.txt")).toBeUndefined();
  expect((await api.get("/v3/calls?referenceIDs=orders/deleted.txt")).calls).toEqual([]);
});

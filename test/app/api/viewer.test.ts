import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, test, vi } from "vitest";
import { consoleRoutes } from "../../../shared/app/api/console/routes.ts";
import { extractor, orderInput, orderText } from "../../support/orders.ts";
import { buildPdf } from "../../support/pdf-builder.ts";
import { scanOf, scriptedOcr } from "../../support/pdf-scans.ts";
import { API_KEY, fileInput, scratchFolder, startServer } from "../../support/runtime.ts";

const ocr = scriptedOcr([{ text: "PO-7", box: [0.1, 0.1, 0.3, 0.12] }], 90);
const server = await startServer({ toolkit: { ocr } });
await server.chain("orders", extractor("read"));

const orderPage = (number) => [{ text: `Order number: ${number}`, x: 72, y: 100 }];
const eventsOf = async (workflow, file) =>
  (await server.run(workflow, file)).outputs.map(({ eventID }) => `/v3/events/${eventID}`);
const wordsAt = async (path) => (await server.get(path)).words.map(({ text }) => text).join(" ");
async function imageAt(path) {
  const response = await fetch(`${server.url}${path}/image`, { headers: { "x-api-key": API_KEY } });
  const { format, width, height } = await sharp(await response.arrayBuffer()).metadata();
  return { format, isPortrait: height > width };
}

test("a scan is shown upright, and recognised once however often it is asked for", async () => {
  const [event] = await eventsOf("orders", fileInput("png", await scanOf({ texts: orderPage("PO-7") })));
  const before = ocr.seen.length;
  const page = `${event}/sources/0/pages/0`;
  await server.get(`${event}/sources/0/pages`);
  expect(ocr.seen.length).toBe(before);
  const [words, image] = await Promise.all([wordsAt(page), imageAt(page)]);
  expect([words, image]).toEqual(["PO-7", { format: "jpeg", isPortrait: false }]);
  await imageAt(page);
  expect(ocr.seen.length).toBe(before + 1);
});

test("a mail has its text and its attachment's pages", async () => {
  const pdf = Buffer.from(await buildPdf([orderPage("PO-1042")])).toString("base64");
  const mail = [
    "From: a@example.com\nSubject: Order\nContent-Type: multipart/mixed; boundary=b\n",
    "--b\nContent-Type: text/plain\n\nSee attached.",
    `--b\nContent-Type: application/pdf; name=order.pdf\nContent-Transfer-Encoding: base64\n\n${pdf}`,
    "--b--",
  ].join("\n");
  const [event] = await eventsOf("orders", fileInput("email", mail));
  const { fieldEvidence } = await server.get(`${event}/evidence`);
  expect(fieldEvidence["/orderNumber"]).toMatchObject({ file: "order.pdf", page: 1 });
  const pages = `${event}/sources/0/pages`;
  expect((await server.get(pages)).pages).toMatchObject([
    { printed: false, offsets: [0, expect.any(Number)] },
    { printed: true, file: "order.pdf", number: 1 },
  ]);
  expect(await wordsAt(`${pages}/0`)).toContain("See attached.");
  expect(await wordsAt(`${pages}/1`)).toBe("Order number: PO-1042");
  expect(await imageAt(`${pages}/1`)).toEqual({ format: "jpeg", isPortrait: true });
  for (const missing of ["0/image", "2", "-1", "x"])
    expect((await server.request("GET", `${pages}/${missing}`)).status).toBe(404);
});

test("a piece of a split shows only its own page, under its number in the original, also further down", async () => {
  const shape = { functionName: "shape", type: "payload_shaping", shapingSchema: "{id: orderNumber}" };
  await server.chain("pieces", { functionName: "cut", type: "split" }, extractor("read-piece"), shape);
  const [, second] = await eventsOf(
    "pieces",
    fileInput("pdf", await buildPdf([orderPage("PO-1"), orderPage("PO-2")])),
  );
  expect((await server.get(`${second}/sources/0/pages`)).pages).toMatchObject([{ number: 2 }]);
  expect(await wordsAt(`${second}/sources/0/pages/0`)).toBe("Order number: PO-2");
});

test("a long PDF is listed whole and read by the page", async () => {
  const pdf = await buildPdf(Array.from({ length: 30 }, (_, index) => orderPage(`PO-${index + 1}`)));
  const [event] = await eventsOf("orders", fileInput("pdf", pdf));
  expect((await server.get(`${event}/sources/0/pages`)).pages).toHaveLength(30);
  expect(await wordsAt(`${event}/sources/0/pages/29`)).toBe("Order number: PO-30");
});

test("in a batch, an extraction has its own file, and a join has them all", async () => {
  await server.chain("joined", extractor("read-each"), { ...extractor("merge"), type: "join" });
  const inputs = ["a.txt", "b.txt"].map((fileName) => ({ ...orderInput(), fileName }));
  const { call } = await server.post("/v3/workflows/joined/call", { input: { batchFiles: { inputs } } });
  await server.ended(call.callID);
  const labels = [];
  for (const { eventID } of (await server.get(call.traceUrl)).trace.events)
    labels.push(
      (await server.get(`/v3/events/${eventID}/evidence`)).sources.map(({ label }) => label).join(),
    );
  expect(labels.sort()).toEqual(["a.txt", "a.txt,b.txt", "b.txt"]);
});

test("a table that is read row by row shows the words that its rows cite", async () => {
  await server.chain("rows", extractor("read-rows", { tabularChunkingEnabled: true }));
  const [event] = await eventsOf("rows", fileInput("csv", "Order number,Total\nPO-1,5\nPO-2,6\n"));
  const { words } = await server.get(`${event}/sources/0/pages/0`);
  const { fieldEvidence } = await server.get(`${event}/evidence`);
  expect(fieldEvidence["/1/orderNumber"]).toMatchObject(words.find(({ text }) => text === "PO-2").anchor);
});

test("a token opens one review until it expires, and nothing else", async () => {
  await server.chain("held", extractor("read-held", { reviewPolicy: { always: ["/total"] } }));
  await server.post("/v3/workflows/held/call", { input: { singleFile: fileInput("text", orderText()) } });
  const { reviewID } = await vi.waitUntil(async () => (await server.get("/v3/reviews")).reviews[0], 60_000);
  const [event] = await eventsOf("orders", orderInput());
  const review = `/v3/reviews/${reviewID}`;
  const { token, expiresAt } = await server.post(`${review}/viewer-token`, { expiresInSeconds: 60 });
  const statusOf = async (path, method = "GET") =>
    (await fetch(server.url + path, { method, headers: { authorization: `Bearer ${token}` } })).status;

  expect(await statusOf(`${review}/evidence`)).toBe(200);
  expect(await statusOf(`${review}/sources/0/pages/0`)).toBe(200);
  expect(await statusOf(`${event}/evidence`)).toBe(403);
  for (const path of [review, "/v3/reviews", "/v3/calls"]) expect(await statusOf(path)).toBe(401);
  for (const action of ["approve", "viewer-token"])
    expect(await statusOf(`${review}/${action}`, "POST")).toBe(401);
  expect((await server.request("GET", "/v3/me", undefined, { "x-api-key": token })).status).toBe(401);

  vi.useFakeTimers({ toFake: ["Date"], now: Date.parse(expiresAt) });
  expect(await statusOf(`${review}/evidence`).finally(() => vi.useRealTimers())).toBe(401);
});

test("other sites may call the viewer's routes with a token, and no others", async () => {
  const preflight = async (path) => {
    const headers = { origin: "https://erp.example.com", "access-control-request-method": "GET" };
    const answer = await fetch(server.url + path, { method: "OPTIONS", headers });
    return ["origin", "headers"].map((name) => answer.headers.get(`access-control-allow-${name}`));
  };
  expect(await preflight("/v3/events/ev_1/sources/0/pages")).toEqual(["*", "authorization"]);
  for (const path of ["/v3/events/ev_1/viewer-token", "/v3/reviews/rv_1", "/v3/calls"])
    expect(await preflight(path)).toEqual([null, null]);
});

test("the console is served under a strict policy, and only from its own folder", async () => {
  const folder = join(scratchFolder(), "console");
  const app = consoleRoutes(folder, server.services.files);
  expect((await (await app.request("/")).json()).error).toContain("npm run build");
  mkdirSync(folder);
  writeFileSync(join(folder, "index.html"), "<!doctype html>");
  writeFileSync(join(folder, "..", "beside.txt"), "private");
  const policy = (await app.request("/")).headers.get("content-security-policy");
  expect(policy).toMatch(/default-src 'none'.*trusted-types 'none'/);
  expect(policy).not.toMatch(/unsafe|\*/);
  expect((await app.request("/console/..%2Fbeside.txt")).status).toBe(404);
});

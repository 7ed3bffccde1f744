import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterEach, expect } from "vitest";
import { API_KEY, cleanUpLater } from "../support/runtime.ts";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const NAMES = ["chromium", "chromium-browser", "google-chrome"];

function findChromium() {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error("Chromium is not on PATH. Install it, or set CHROMIUM to its executable.");
  return found;
}

const browser = await chromium.launch({
  executablePath: findChromium(),
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
});
cleanUpLater(() => browser.close());

/** Script errors, breaches of the content security policy and requests to other sites fail the test that caused them. */
const faults = [];
/** So does a field that the server ignored, unless the test takes it from here. */
export const ignoredByServer = [];
afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  expect(faults.splice(0)).toEqual([]);
  expect(ignoredByServer.splice(0)).toEqual([]);
});

export async function openPage(url) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, locale: "en-US" });
  await context.route(
    ({ hostname, protocol }) => protocol !== "blob:" && hostname !== "127.0.0.1",
    (route) => faults.push(`Request to ${route.request().url()}`) && route.abort(),
  );
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on(
    "console",
    (message) => /Content Security Policy|Trusted/i.test(message.text()) && faults.push(message.text()),
  );
  page.on("response", (response) => {
    const names = response.headers()["sourcemark-ignored"];
    if (names) ignoredByServer.push(`${new URL(response.url()).pathname}: ${names}`);
  });
  await page.goto(url);
  return page;
}

/** Signs in as the address that the server prints does, and goes to a screen. */
export async function openConsole(server, screen = "", key = API_KEY) {
  const page = await openPage(`${server.url}/#key=${key}`);
  await page.getByRole("navigation").waitFor();
  if (screen) await page.goto(`${server.url}/#/${screen}`);
  return page;
}

/** Checks the screen with axe. With SCREENSHOTS set to a folder, saves its picture there too. */
export async function inspect(page, name) {
  await expect.poll(() => page.locator(".spinner").count()).toBe(0);
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
  await page.evaluate(AXE);
  const { violations } = await page.evaluate("axe.run({ preload: false, resultTypes: ['violations'] })");
  const serious = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${name}: ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
  expect.soft(serious).toEqual([]);
}

export const button = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" });
export const link = (page, name) => page.getByRole("link", { name, exact: typeof name === "string" });
export const focused = (page) =>
  page.evaluate("document.activeElement.dataset.slot ?? document.activeElement.textContent");

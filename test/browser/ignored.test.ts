import { expect, test } from "vitest";
import { startServer } from "../support/runtime.ts";
import { button, ignoredByServer, inspect, openConsole } from "./browser.ts";

const server = await startServer();
await server.chain("flow", { functionName: "shape", type: "payload_shaping", shapingSchema: "@" });
const named = (page) => page.getByRole("alert").locator("code").allInnerTexts();

test("a function's ignored fields are named as text on the next screen, until dismissed", async () => {
  const page = await openConsole(server, "functions/shape?edit");
  const settings = { shapingSchema: "a", reviewPolicy: {}, "<b>合計, net": 1 };
  await page.getByRole("textbox", { name: "Settings" }).fill(JSON.stringify(settings));
  await button(page, "Save as a new version").click();
  await page.getByText("shape is at version 2").waitFor();
  await page.waitForURL(/functions\/shape$/);
  expect(await named(page)).toEqual(["/reviewPolicy", "/<b>合計, net"]);
  await inspect(page, "ignored-fields");
  await button(page, "Dismiss").click();
  await expect.poll(() => named(page)).toEqual([]);
  expect(ignoredByServer.splice(0)).toHaveLength(1);
});

test("a workflow's ignored field is named until it is saved without it", async () => {
  const page = await openConsole(server, "workflows/flow");
  async function saveWith(pin) {
    await button(page, "Edit").click();
    const nodes = [{ function: { name: "shape", ...pin } }];
    await page.getByLabel("Definition").fill(JSON.stringify({ mainNodeName: "shape", nodes }));
    await button(page.getByRole("dialog"), "Save as a new version").click();
    await page.getByRole("dialog").waitFor({ state: "hidden" });
  }
  await saveWith({ version: 1 });
  expect(await named(page)).toEqual(["/nodes/0/function/version"]);
  await saveWith({ versionNum: 1 });
  expect(await named(page)).toEqual([]);
  expect(ignoredByServer.splice(0)).toEqual(["/v3/workflows/flow: /nodes/0/function/version"]);
});

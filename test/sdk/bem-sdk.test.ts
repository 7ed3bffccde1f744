import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { PDFDocument } from "pdf-lib";
import { expect, test } from "vitest";
import { pythonEnv } from "../../scripts/python-env.ts";
import { startReceiver } from "../support/receiver.ts";
import { API_KEY, scratchFolder, startServer } from "../support/runtime.ts";

async function packet() {
  const pdf = await PDFDocument.create();
  for (const number of ["INV-1001", "INV-1002"]) {
    const page = pdf.addPage([612, 792]);
    page.drawText("INVOICE", { x: 50, y: 730, size: 20 });
    page.drawText(`Invoice number: ${number}\nProduct: gala apples\nTotal: 12.50`, {
      x: 50,
      y: 690,
      size: 11,
    });
  }
  const path = join(scratchFolder(), "packet.pdf");
  writeFileSync(path, await pdf.save());
  return path;
}

/** Each SDK method with the status that docs/compatibility.md gives it. */
function documented() {
  const rows = readFileSync("docs/compatibility.md", "utf8").matchAll(
    /^\| (`.+?) \| (working|not offered) +\|/gm,
  );
  return Object.fromEntries(
    [...rows].flatMap(([, names, status]) =>
      [...names.matchAll(/`([\w.]+)`/g)].map(([, name]) => [name, status]),
    ),
  );
}

test("every method of bem's SDK works under strict validation, or answers 501, as the docs say", async () => {
  const { python } = await pythonEnv("sdk", ["bem-sdk==0.36.0"]);
  const server = await startServer();
  const hook = await startReceiver();
  const env = {
    ...process.env,
    BEM_BASE_URL: server.url,
    BEM_API_KEY: API_KEY,
    WEBHOOK_URL: hook.url,
    PACKET: await packet(),
    NO_PROXY: "127.0.0.1",
  };
  const { stdout } = await promisify(execFile)(python, ["-B", "test/sdk/drive.py"], { env });
  expect(JSON.parse(stdout)).toEqual(documented());
  expect(hook.requests.length).toBeGreaterThan(0);
});

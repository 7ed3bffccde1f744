import { execFile } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { pythonEnv } from "../../scripts/python-env.ts";
import { median } from "../../shared/core/median.ts";
import type { Measurement } from "../accuracy/accuracy.ts";
import { invoicePdfs } from "../accuracy/generated.ts";
import { inScratchFolder } from "../scratch-folder.ts";
import { SOURCEMARK } from "./processes.ts";

const FILES = 500;
const ROUNDS = 3;
const [text, number] = [{ type: "string" }, { type: "number" }];
const line = {
  type: "object",
  properties: { description: text, quantity: number, unit_price: number, line_total: number },
};
const SCHEMA = {
  type: "object",
  properties: {
    invoice_number: text,
    invoice_date: { type: "string", format: "date" },
    currency: text,
    total_amount: number,
    vendor_name: text,
    line_items: { type: "array", items: line },
  },
};

/** Whole process against whole process, on distinct generated invoices. invoice2data runs with its defaults. */
export async function measureExtractSpeed(): Promise<Measurement[]> {
  // Without it invoice2data reads nothing, and seems twenty times as fast.
  await promisify(execFile)("pdftotext", ["-v"]).catch((cause) => {
    throw new Error("invoice2data needs pdftotext. Install Poppler's utilities.", { cause });
  });
  const invoice2data = (await pythonEnv("invoice2data", ["invoice2data==1.0.1"])).command("invoice2data");
  return inScratchFolder(async (folder) => {
    const files: string[] = [];
    for await (const bytes of invoicePdfs(FILES))
      await writeFile(join(folder, `${files.push(`${files.length}.pdf`) - 1}.pdf`), bytes);
    await writeFile(join(folder, "schema.json"), JSON.stringify(SCHEMA));
    const rateOf = async (program: string, args: string[]) => {
      const start = performance.now();
      await promisify(execFile)(program, [...args, ...files], {
        cwd: folder,
        maxBuffer: 1e9,
        env: { ...process.env, SOURCEMARK_MODEL: "builtin" },
      });
      return (1000 * FILES) / (performance.now() - start);
    };
    const rounds: { ours: number; theirs: number }[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      rounds.push({
        theirs: await rateOf(invoice2data, []),
        ours: await rateOf(process.execPath, [SOURCEMARK, "extract", "--schema", "schema.json", "--json"]),
      });
    }
    return [
      { name: "sourcemark extract, documents a second", value: median(rounds.map(({ ours }) => ours)) },
      { name: "invoice2data, documents a second", value: median(rounds.map(({ theirs }) => theirs)) },
      {
        name: "Times invoice2data's rate",
        value: median(rounds.map(({ ours, theirs }) => ours / theirs)),
        target: "≥ 2",
      },
    ];
  });
}

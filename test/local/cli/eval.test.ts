import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandLine } from "../../support/cli.ts";
import { NOTE_SCHEMA, noteText } from "../../support/evals.ts";
import { scratchFolder } from "../../support/runtime.ts";

const { run } = commandLine();

function folderWith(...labels) {
  const dir = scratchFolder();
  writeFileSync(join(dir, "schema.json"), JSON.stringify(NOTE_SCHEMA));
  writeFileSync(join(dir, "labels.jsonl"), labels.map((line) => JSON.stringify(line)).join("\n"));
  for (const number of [1, 2]) writeFileSync(join(dir, `${number}.txt`), noteText(number, 10));
  return dir;
}

const dir = folderWith(
  { file: "1.txt", expected: { invoice_number: "INV-1", total: 10 } },
  { file: "2.txt", expected: { invoice_number: "INV-2", total: 20 } },
  { file: "gone.txt", expected: { total: 30 } },
);

test("it prints each field's figures, and fails only under --min-f1", async () => {
  const { code, stdout } = await run("eval", dir, "--min-f1", "0.7");
  expect(code).toBe(1);
  expect(stdout).toMatch(/^\/total +0\.500 +0\.333 +0\.400 +3$/m);
  expect(stdout).toContain("gone.txt counts as missed");

  const passing = await run("eval", dir, "--min-f1", "0.66", "--json");
  expect(passing.code).toBe(0);
  expect(JSON.parse(passing.stdout)).toMatchObject({
    precision: 0.75,
    recall: 0.6,
    passed: true,
    files: [{ f1: 1 }, { mistakes: [{ path: "/total", expected: 20, actual: 10 }] }, { f1: 0 }],
  });
});

test.each([
  ["a threshold in percent", [dir, "--min-f1", "90"], "from 0 to 1"],
  ["a line without labels", [folderWith({ file: "1.txt" })], 'line 1: Each line needs "expected"'],
  ["no labels at all", [folderWith()], "no labelled value"],
])("%s is an error, never a pass", async (_name, args, message) => {
  expect(await run("eval", ...args)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});

test("a line may bring its own schema, and the folder then needs none", async () => {
  const own = scratchFolder();
  writeFileSync(join(own, "a.txt"), "Berth number: B-17");
  const schema = { type: "object", properties: { berth_number: { type: "string" } } };
  writeFileSync(
    join(own, "labels.jsonl"),
    JSON.stringify({ file: "a.txt", schema, expected: { berth_number: "B-17" } }),
  );
  const { stdout } = await run("eval", own, "--json");
  expect(JSON.parse(stdout)).toMatchObject({ f1: 1, fields: [{ path: "/berth_number" }] });
});

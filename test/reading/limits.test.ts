import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { constants, deflateRawSync } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, it, onTestFinished } from "vitest";
import { MAX_FILE_BYTES, MAX_ROWS, MAX_WORDS } from "../../shared/reading/limits.ts";
import { attached, emailOf, workbookOf } from "../support/formats-files.ts";
import { read } from "../support/formats-reading.ts";

/** Reads the files in a process whose heap is capped, so that running out of memory fails the test. */
async function readUnderCap(files: Record<string, string | Uint8Array>, heapMegabytes: number) {
  const folder = mkdtempSync(join(tmpdir(), "sourcemark-limits-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const names = Object.keys(files);
  for (const name of names) writeFileSync(join(folder, name), files[name]);
  const script = join(import.meta.dirname, "../support/formats-read-files.ts");
  const options = [`--max-old-space-size=${heapMegabytes}`, "--import=tsx", script];
  const { stdout } = await promisify(execFile)(process.execPath, [
    ...options,
    ...names.map((name) => join(folder, name)),
  ]);
  const results = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  return {
    outcomes: Object.fromEntries(results.map(({ outcome }, index) => [names[index], outcome])),
    peakMegabytes: results.at(-1).peakMegabytes,
  };
}

/** A part that inflates to 2 GB, in an archive that declares `declaredSize` for it. */
function bomb(name: string, declaredSize: number): Buffer {
  const megabyte = deflateRawSync(Buffer.alloc(2 ** 20, " "), { finishFlush: constants.Z_FULL_FLUSH });
  const stream = Buffer.concat([...Array(2048).fill(megabyte), deflateRawSync("")]);
  const archive = Buffer.from(zipSync({ [name]: stream }, { level: 0 }));
  const directory = archive.lastIndexOf("PK\x01\x02");
  archive.writeUInt16LE(8, directory + 10);
  archive.writeUInt32LE(declaredSize, directory + 24);
  return archive;
}

function sheetOf(rows: string, after = ""): Uint8Array {
  const sheet = `<worksheet><sheetData>${rows}</sheetData>${after}</worksheet>`;
  return zipSync(
    { ...unzipSync(workbookOf({ Sheet: [[1]] })), "xl/worksheets/sheet1.xml": Buffer.from(sheet) },
    { level: 0 },
  );
}

describe("limits", () => {
  it("refuses what is past them within a small heap", async () => {
    const laughs = Array.from(
      { length: 10 },
      (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`,
    );
    const forwards = Array.from({ length: 50 }).reduce(
      (inner) => `From: a@example.com\nSubject: Fwd\nContent-Type: message/rfc822\n\n${inner}`,
      "Hi",
    );
    const cases = {
      "bomb.docx": [bomb("word/document.xml", 2 ** 31), "archive_too_large"],
      "lying-bomb.xlsx": [bomb("xl/workbook.xml", 1000), "damaged_file"],
      "bomb.eml": [
        emailOf([[attached("a.zip"), bomb("a.txt", 2 ** 31)]]),
        expect.stringContaining("once unpacked"),
      ],
      "rows.csv": ["a,b\n".repeat(MAX_ROWS + 1), "too_many_rows"],
      "commas.csv": [`a,b\n${",".repeat(2 * MAX_WORDS)}`, "too_much_text"],
      "wide.csv": [`${"name,".repeat(5000)}\n${"a,1\n".repeat(5000)}`, "too_much_text"],
      "rows.xlsx": [sheetOf("<row><c><v>1</v></c></row>".repeat(MAX_ROWS + 1)), "too_many_rows"],
      "corners.xlsx": [
        sheetOf(
          '<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>1</v></c></row>',
        ),
        0,
      ],
      "linked.xlsx": [
        sheetOf(
          "<row><c><v>1</v></c></row>",
          '<hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks>',
        ),
        0,
      ],
      "words.txt": ["a ".repeat(MAX_WORDS + 1), "too_much_text"],
      "values.json": [`[${"1,".repeat(MAX_WORDS)}1]`, "too_much_text"],
      "deep.json": [`${"[".repeat(1e6)}${"]".repeat(1e6)}`, "nested_too_deeply"],
      "deep.xml": ["<a>".repeat(1e6), "nested_too_deeply"],
      "deep.html": ["<div>".repeat(1e6), "nested_too_deeply"],
      "spans.html": [
        `<table><tr>${"<td colspan=1000 rowspan=1000>x".repeat(1000)}${"<tr>".repeat(1000)}`,
        "too_much_text",
      ],
      "deep.eml": [forwards, expect.stringContaining("levels of attachments")],
      "laughs.xml": [`<!DOCTYPE a [<!ENTITY e0 "ha">${laughs.join("")}]><a>&e10;</a>`, "xml_entities"],
    };
    const column = (index) =>
      Object.fromEntries(Object.entries(cases).map(([name, row]) => [name, row[index]]));
    const { outcomes, peakMegabytes } = await readUnderCap(column(0), 160);
    expect(outcomes).toEqual(column(1));
    // Buffers are outside the heap's cap.
    expect(peakMegabytes).toBeLessThan(600);
  });

  it("refuses a file that is too large", async () => {
    await expect(read(Buffer.alloc(MAX_FILE_BYTES + 1))).rejects.toMatchObject({ code: "file_too_large" });
  });

  it("reads 200,000 rows within 512 MB of heap", async () => {
    const text = (value) => `<c t="str"><v>${value}</v></c>`;
    const rows = Array.from(
      { length: 200_000 },
      (_, index) => `<row>${text(`A-${index}`)}${text("Bolt")}<c><v>${index}</v></c></row>`,
    );
    const files = {
      "long.xlsx": sheetOf(`<row>${["SKU", "Name", "Qty"].map(text).join("")}</row>${rows.join("")}`),
    };
    expect((await readUnderCap(files, 512)).outcomes).toEqual({ "long.xlsx": 200_000 });
  });
});

import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import type { Document } from "../../shared/core/document.ts";
import type { Json } from "../../shared/core/json.ts";
import { readDocument } from "../../shared/reading/read.ts";
import { asScanned } from "../../train/generated/as-scanned.ts";
import { LAID_OUT_KINDS } from "../../train/generated/laid-out/index.ts";
import { Random } from "../../train/generated/random.ts";

const ocr = { recognise: () => Promise.reject(new Error("Generated documents need no OCR.")) };
const read = (bytes: Uint8Array) => readDocument({ bytes }, { ocr });
const wordsOf = ({ pages }: Document) => pages.flatMap(({ lines }) => lines.flatMap(({ words }) => words));
const piecesOf = (text: string) => text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];

function leavesOf(value: Json): Json[] {
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(leavesOf) : [value];
}

/** Loosely, because values wrap and are spelt in many ways. */
function isPrinted(value: string | number, text: string): boolean {
  if (typeof value === "number")
    return text.replace(/[.,' ]/g, "").includes(String(Math.abs(value)).replace(".", ""));
  if (/^\d{4}-\d\d-\d\d$/.test(value))
    return text.includes(value.slice(2, 4)) && text.includes(String(Number(value.slice(8))));
  return piecesOf(value).every((piece) => text.includes(piece));
}

describe.each(Object.entries(LAID_OUT_KINDS))("a generated %s", (kind, generate) => {
  const seeds = [1, 2, 3, 4].map((seed) => seed + 10 * Object.keys(LAID_OUT_KINDS).indexOf(kind));

  it("is the same for the same seed", async () => {
    expect(await generate(new Random(5))).toEqual(await generate(new Random(5)));
  });

  it("has an answer that fits its schema and is printed", async () => {
    for (const seed of seeds) {
      const { bytes, schema, expected } = await generate(new Random(seed));
      const ajv = new Ajv({ validateFormats: false });
      const present = JSON.parse(JSON.stringify(expected, (_, value) => value ?? undefined));
      expect(ajv.validate(schema as object, present), ajv.errorsText()).toBe(true);

      const words = wordsOf(await read(bytes)).map(({ text }) => text);
      const text = words.join(" ").toLowerCase().replace("€", "eur").replace("£", "gbp");
      const missing = leavesOf(expected).filter(
        (value) => (typeof value === "string" || typeof value === "number") && !isPrinted(value, text),
      );
      expect(missing, `seed ${seed}`).toEqual([]);
    }
  });
});

describe("asScanned", () => {
  it("damages a few words, and doubts those more than the rest", async () => {
    const [damaged, whole]: [number[], number[]] = [[], []];
    for (const [seed, generate] of Object.values(LAID_OUT_KINDS).slice(0, 12).entries()) {
      const document = await read((await generate(new Random(seed))).bytes);
      if (document.type !== "pdf") continue;
      const scanned = asScanned(document, new Random(seed));
      expect(scanned).toEqual(asScanned(document, new Random(seed)));
      const printed = new Set(wordsOf(document).map(({ text }) => text));
      for (const { text, confidence = Number.NaN, bold } of wordsOf(scanned)) {
        expect(bold).toBeUndefined();
        (printed.has(text) ? whole : damaged).push(confidence);
      }
    }
    const mean = (all: number[]) => all.reduce((sum, one) => sum + one, 0) / all.length;
    expect(damaged.length / whole.length).toBeGreaterThan(0.01);
    expect(damaged.length / whole.length).toBeLessThan(0.2);
    expect(mean(damaged)).toBeLessThan(mean(whole) - 0.1);
  });
});

import { describe, expect, it } from "vitest";
import type { Json, JsonObject } from "../../shared/core/json.ts";
import { compose } from "../../train/generated/prose/engine.ts";
import { PROSE_KINDS } from "../../train/generated/prose/index.ts";
import { KINDS } from "../../train/generated/prose/kinds/index.ts";
import { Random } from "../../train/generated/random.ts";

const SEEDS = Array.from({ length: 25 }, (_, seed) => seed);
const DURATION = /^\d+ (business )?(hour|day|week|month|year)s?$/;

const letters = (text: string) => text.toLowerCase().replace(/[^\p{L}\d]/gu, "");

function fits(value: Json, { type, format, enum: options }: JsonObject): boolean {
  if (Array.isArray(options)) return options.includes(value);
  if (format === "date") return /^\d{4}-\d\d-\d\d$/.test(String(value));
  if (type === "integer") return Number.isInteger(value);
  if (type === "array") return Array.isArray(value) && value.length > 0;
  return typeof value === type;
}

describe.each(Object.entries(KINDS))("generated prose: %s", (name, kind) => {
  const documents = () =>
    SEEDS.map((seed) => {
      const { paragraphs, schema, expected } = compose(kind, new Random(seed));
      const properties = (schema as JsonObject).properties as Record<string, JsonObject>;
      const fields = Object.entries(properties).map(([field, part]) => ({
        field,
        part,
        value: (expected as JsonObject)[field] as Json,
      }));
      return { text: paragraphs.map(({ text }) => text).join("\n"), fields };
    });

  it("is the same for the same seed", async () => {
    const generate = (seed: number) => PROSE_KINDS[name]?.(new Random(seed));
    for (const seed of [1, 2]) expect(await generate(seed)).toEqual(await generate(seed));
  });

  it("leaves no template syntax in the text", () => {
    for (const { text } of documents()) expect(text).not.toMatch(/[{}<>|]|undefined|NaN|^[?*]/m);
  });

  it("gives no two facts the same name", () => {
    const names = Object.values(kind.facts).flatMap((fact) => fact.names.split("|"));
    expect(names.filter((one, place) => names.indexOf(one) !== place)).toEqual([]);
  });

  it("expects values that fit the schema and are printed", () => {
    for (const { text, fields } of documents()) {
      expect(fields.length).toBeGreaterThanOrEqual(4);
      for (const { field, part, value } of fields.filter(({ value }) => value !== null)) {
        expect(fits(value, part), field).toBe(true);
        if (part.enum || part.format) continue;
        for (const item of [value].flat())
          if (typeof item === "string" && !DURATION.test(item))
            expect(letters(text)).toContain(letters(item));
      }
    }
  });
});

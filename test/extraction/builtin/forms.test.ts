import { describe, expect, it, vi } from "vitest";
import { contentOf } from "../../support/builtin-reading.ts";

describe("forms", () => {
  it("reads check boxes as booleans, options and lists", async () => {
    const form =
      "☒ Gift wrap   ☐ Express\nInsured? ☐ Yes ☒ No\nSize: ☐ Small ☒ Large\nToppings: ☒ Olives ☐ Ham ☒ Basil";
    const shape = {
      gift_wrap: "boolean",
      express: "boolean",
      is_insured: "boolean",
      size: { type: "string", enum: ["small", "large"] },
      toppings: ["string"],
    };
    expect(await contentOf(form, shape)).toEqual({
      gift_wrap: true,
      express: false,
      is_insured: false,
      size: "large",
      toppings: ["Olives", "Basil"],
    });
  });

  it("tells equal labels apart by their sections", async () => {
    const form = "Emergency contact\nName: Tom Reyes\n\nPatient\nName: Mei Novak\nAllergies: pollen, latex";
    expect(
      await contentOf(form, {
        patient: { name: "string", allergies: ["string"] },
        emergency_contact: { name: "string" },
      }),
    ).toEqual({
      patient: { name: "Mei Novak", allergies: ["pollen", "latex"] },
      emergency_contact: { name: "Tom Reyes" },
    });
  });

  it("finds a value by its pattern alone, but only if there is just one", async () => {
    const shape = { box: { type: "string", pattern: "^[A-Z]{4}\\d{7}$" } };
    expect(await contentOf("We loaded MSKU1234567, then left.", shape)).toEqual({ box: "MSKU1234567" });
    expect(await contentOf("We loaded MSKU1234567 and TGHU7654321.", shape)).toEqual({});
  });

  it("takes __proto__ for a name like any other", async () => {
    const content = await contentOf("proto: x1", JSON.parse('{"__proto__":"string"}'));
    expect(JSON.stringify(content)).toBe('{"__proto__":"x1"}');
  });
});

describe("embeddings", () => {
  const embedderOf = () => ({
    id: "test",
    embed: vi.fn(async (texts) =>
      texts.map((text) => Float32Array.from(/physician|doctor|pay/.test(text) ? [1, 0] : [0, 1])),
    ),
  });

  it("match a field with a label that shares none of its words", async () => {
    expect(
      await contentOf("Ward: East\nDoctor: A. Okafor", { physician: "string" }, { embedder: embedderOf() }),
    ).toEqual({ physician: "A. Okafor" });
  });

  it("never match a label with its opposite", async () => {
    expect(
      await contentOf("Ward: East\nGross pay: 12.00", { net_pay: "number" }, { embedder: embedderOf() }),
    ).toEqual({});
  });

  it("are not asked about fields that the vocabulary knows", async () => {
    const embedder = embedderOf();
    await contentOf("Ward: East", { due_date: "date", ward: "string" }, { embedder });
    expect(embedder.embed).not.toHaveBeenCalled();
  });
});

import type { Json, JsonObject } from "../../../shared/core/json.ts";
import type { Random } from "../random.ts";
import type { Region } from "./regions.ts";

/** What all the values of one document share. */
export interface Setting {
  random: Random;
  region: Region;
  /** The day on which the document is written, as a time. */
  today: number;
  /** Whether it spells numbers out as lawyers do: "two (2) years". */
  isFormal: boolean;
  /** From 0 up to 1. Fixes the writer's habits, such as the way to print a date. */
  habit: number;
}

export interface Value {
  json: Json;
  schema: JsonObject;
  /** Spellings that state the whole value. A slot without a form takes `plain`. */
  forms: { plain: string } & Record<string, string>;
  /** Things that go with the value and do not state it, such as a surname alone. */
  parts?: Record<string, string>;
}

export type Maker = (setting: Setting) => Value;

export function verbatim(text: string, parts: Record<string, string> = {}): Value {
  return {
    json: text,
    schema: { type: "string" },
    forms: { plain: text, caps: text.includes("ß") ? text : text.toUpperCase() },
    parts,
  };
}

/** One of the alternatives in "a|b|c". */
export const phrase =
  (alternatives: string): Maker =>
  ({ random }) =>
    verbatim(random.of(alternatives));

/** An identifier: a digit for each 9, a letter for each ?, and the document's year for YYYY. */
export const code =
  (shapes: string): Maker =>
  ({ random, today }) =>
    verbatim(random.code(shapes).replace("YYYY", String(new Date(today).getUTCFullYear())));

/** An enum. It is never printed: templates state it with a guard, as in `<basis=full_time>`. */
export const choice =
  (alternatives: string): Maker =>
  ({ random }) => ({
    json: random.of(alternatives),
    schema: { type: "string", enum: alternatives.split("|") },
    forms: { plain: "" },
  });

export const flag: Maker = ({ random }) => ({
  json: random.chance(),
  schema: { type: "boolean" },
  forms: { plain: "" },
});

export const several =
  (make: Maker, least: number, most: number): Maker =>
  (setting) => {
    const made = Array.from({ length: setting.random.int(least, most) }, () => make(setting).forms.plain);
    const items = [...new Set(made)];
    const { and } = setting.region;
    const last = and === "and" && items.length > 2 && setting.habit < 0.4 ? ", and " : ` ${and} `;
    const bullet = setting.random.of("•|-|–");
    return {
      json: items,
      schema: { type: "array", items: { type: "string" } },
      forms: {
        plain: [items.slice(0, -1).join(", "), items.at(-1)].filter(Boolean).join(last),
        lines: items.join("\n"),
        bullets: items.map((item) => `${bullet} ${item}`).join("\n"),
      },
    };
  };

import type { Json } from "../../../shared/core/json.ts";
import type { Answer } from "../sample.ts";
import type { Kind } from "./kind.ts";
import { isEnglish } from "./regions.ts";
import { STOCK } from "./stock.ts";
import type { BlockTemplate, Marker, Piece, Slot } from "./template.ts";
import type { Maker, Setting, Value } from "./value.ts";

export interface Block {
  marker: Marker;
  sentences: string[];
}

const ABSENT_SHARE = 0.33;

/** Writes one document. A fact's answer is what was written, so a fact that was left out is `null`. */
export class Draft {
  private readonly values = new Map<string, Value>();
  private readonly absent = new Set<string>();
  private readonly stated = new Map<string, Json>();
  private readonly taken = new Set<string>();

  constructor(
    private readonly facts: Kind["facts"],
    private readonly setting: Setting,
  ) {
    for (const [name, { make, mayBeAbsent }] of Object.entries(facts)) {
      if (name in STOCK) throw new Error(`Rename the fact "${name}": it hides a stock value.`);
      if (!Array.isArray(make)) this.values.set(name, this.distinct(make));
      if (mayBeAbsent && setting.random.chance(ABSENT_SHARE)) this.absent.add(name);
    }
  }

  write(templates: BlockTemplate[]): Block[] {
    const { random } = this.setting;
    // A lower power keeps more of the optional blocks, so that some documents run to several pages.
    const brevity = random.pick([1, 1, 0.5, 0.2]);
    const runs: BlockTemplate[][] = [];
    for (const template of templates) {
      if (template.isShuffled && runs.at(-1)?.[0]?.isShuffled) runs.at(-1)?.push(template);
      else runs.push([template]);
    }
    return runs
      .flatMap((run) => random.shuffled(run))
      .filter(({ probability }) => random.chance(probability ** brevity))
      .map(({ marker, sentences }) => ({
        marker,
        sentences: sentences
          .filter(({ probability, text }) => random.chance(probability) && this.allows(text))
          .map(({ text }) => this.tidy(this.print(text)))
          .filter(Boolean),
      }))
      .filter(({ marker, sentences }) => sentences.length > (marker === "§" ? 1 : 0));
  }

  answer(name: string): Answer {
    const make = this.facts[name]?.make;
    if (Array.isArray(make)) {
      const members = make.map((member) => this.answer(member).value).filter((value) => value !== null);
      return { schema: { type: "array", items: { type: "string" } }, value: members };
    }
    return { schema: this.valueOf(name).schema, value: this.stated.get(name) ?? null };
  }

  /** A distractor that equalled a fact would be marked right by anything that compares values. */
  private distinct(make: Maker): Value {
    let value = make(this.setting);
    for (let tries = 0; tries < 8 && this.taken.has(String(value.json)); tries++) value = make(this.setting);
    if (value.forms.plain) this.taken.add(String(value.json));
    return value;
  }

  private valueOf(name: string): Value {
    const known = this.values.get(name);
    if (known) return known;
    const make = STOCK[name.replace(/\d$/, "")];
    if (!make) throw new Error(`The slot <${name}> is neither a fact nor a stock value.`);
    const value = this.distinct(make);
    if (/\d$/.test(name)) this.values.set(name, value);
    return value;
  }

  private allows(piece: Piece): boolean {
    if (typeof piece === "string") return true;
    if ("options" in piece) return piece.options.some((option) => option.every((one) => this.allows(one)));
    if (this.absent.has(piece.name) !== piece.isNegated) return false;
    return piece.equals === undefined || String(this.valueOf(piece.name).json) === piece.equals;
  }

  private print(piece: Piece): string {
    if (typeof piece === "string") return piece;
    if (!("options" in piece)) return this.fill(piece);
    const options = piece.options.filter((option) => option.every((one) => this.allows(one)));
    return this.setting.random
      .pick(options)
      .map((one) => this.print(one))
      .join("");
  }

  private fill({ name, form = "plain", isNegated }: Slot): string {
    if (isNegated) return "";
    const { json, forms, parts } = this.valueOf(name);
    const text = forms[form] ?? parts?.[form];
    if (text === undefined) throw new Error(`The slot <${name}> has no form "${form}".`);
    const isCapitals = form === "caps" && forms.plain === json;
    if (form in forms && !this.stated.has(name)) this.stated.set(name, isCapitals ? text : json);
    return text;
  }

  private tidy(sentence: string): string {
    const { region, habit } = this.setting;
    let text = sentence
      .replace(/ *\/\/ */g, "\n")
      .replace(/ +/g, " ")
      .replace(/\.\.(?!\.)/g, ".")
      .trim();
    if (isEnglish(region)) text = text.replace(/ a (?=[aeioAEIO](?!ne))/g, " an ");
    if ((habit * 1000) % 1 < 0.6) text = text.replace(/"([^"]*)"/g, "“$1”").replace(/'/g, "’");
    return text;
  }
}

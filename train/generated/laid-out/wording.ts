import type { JsonObject } from "../../../shared/core/json.ts";
import type { Random } from "../random.ts";
import type { Field } from "./draft.ts";

const SHORT_FORMS: Record<string, string> = {
  number: "no|num|nr|nbr",
  date: "dt",
  amount: "amt",
  quantity: "qty",
  account: "acct|acc",
  customer: "cust",
  reference: "ref",
  address: "addr",
  description: "desc|descr",
  invoice: "inv",
  total: "tot|ttl",
  payment: "pmt|pay",
  balance: "bal",
  weight: "wt|wgt",
  previous: "prev",
  document: "doc",
  percent: "pct",
  delivery: "deliv",
  employee: "emp",
  order: "ord",
  service: "svc",
  certificate: "cert",
  department: "dept",
  transaction: "txn",
};

const CLOSINGS =
  "Leave empty if it is not shown.|Copy it as it appears.|Usually found on the first page.|Return null when the document does not give one.|Needed for our records.|Do not guess.";

const slug = (label: string) =>
  label
    .replace(/#|n[°º]/gi, " no ")
    .replace(/%/g, " percent ")
    .replace(/ß/g, "ss")
    .normalize("NFD")
    .replace(/[\u0300-\u036f.']|\(s\)/g, "")
    .toLowerCase()
    .match(/[a-z]+/g)
    ?.join("_") ?? "";

/** The habits of one schema's author. */
export class Wording {
  private readonly style: string;
  private readonly describes: number;
  private readonly shortens: number;
  private readonly copies: number;
  private readonly translates: number;
  private readonly isWordy: boolean;

  constructor(private readonly random: Random) {
    this.style = random.of("snake|snake|snake|snake|snake|camel|camel|camel|pascal|title|upper");
    this.describes = random.pick([0, 0, 0.5, 1, 1]);
    this.shortens = random.pick([0, 0, 0.2, 0.7]);
    this.copies = random.pick([0, 0.1, 0.3, 0.6]);
    this.translates = random.chance(0.1) ? 0.8 : 0;
    this.isWordy = random.chance(0.35);
  }

  /** A snake-case name in this author's case and abbreviations. */
  key(name: string): string {
    const words = name
      .split("_")
      .filter(Boolean)
      .map((word) => {
        const short = SHORT_FORMS[word];
        return short && this.random.chance(this.shortens) ? this.random.of(short) : word;
      });
    const capitals = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1));
    if (this.style === "camel") return [words[0], ...capitals.slice(1)].join("");
    if (this.style === "pascal" || this.style === "title")
      return capitals.join(this.style === "title" ? " " : "");
    return this.style === "upper" ? words.join("_").toUpperCase() : words.join("_");
  }

  /** The field's name in snake case, and its schema. `dateHint` says how numeric dates are to be read. */
  of(field: Field, dateHint = ""): { name: string; schema: JsonObject } {
    const { random } = this;
    const { value, label, translations = [] } = field;
    const borrowed =
      translations.length > 0 && random.chance(this.translates)
        ? slug(random.pick(translations))
        : slug(label && random.chance(this.copies) ? label : "");
    const name = borrowed.length > 2 ? borrowed : random.of(field.names);
    // A short label such as "Date" means little away from its place on the page.
    const isVague = name === borrowed && name.length < 12;
    const isDate = value.schema.format === "date";
    const schema = { ...value.schema };
    const hints = [value.hint, isDate && dateHint];
    if (isDate && random.chance(0.25)) {
      delete schema.format;
      hints.push(random.of("YYYY-MM-DD.|As an ISO 8601 date.|Format: YYYY-MM-DD."));
    }
    if (schema.type === "integer" && random.chance()) schema.type = "number";
    const isDescribed = isVague || hints.some(Boolean) || random.chance(this.describes);
    if (isDescribed)
      schema.description = [this.describe(field), ...hints].filter(Boolean).join(". ").replace(/\.\./g, ".");
    return { name, schema };
  }

  describe({ about, value, names }: Pick<Field, "about" | "names"> & Partial<Field>): string {
    const { random } = this;
    const text = about ? random.of(about) : random.of(names).replace(/_/g, " ");
    if (!this.isWordy) return text;
    const example =
      value?.example && value.example.toLowerCase() !== String(value.json).toLowerCase() ? value.example : "";
    const shown =
      example && random.chance(0.6)
        ? random.of(", e.g. @| (e.g. '@')|, for example @|, such as \"@\"").replace("@", example)
        : "";
    return `${text}${shown}${random.chance(0.4) ? `. ${random.of(CLOSINGS)}` : ""}`;
  }
}

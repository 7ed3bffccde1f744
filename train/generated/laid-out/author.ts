import type { Random } from "../random.ts";
import type { Cell, Column, Draft, Field, Party, Value } from "./draft.ts";
import type { Region } from "./regions.ts";
import { Values } from "./values.ts";

export interface Kind {
  regions: Region[];
  write(author: Author): Draft;
}

interface PartyOptions {
  isPerson?: boolean;
  trades?: string;
  isIssuer?: boolean;
}

function parseRow(row: string) {
  const [, flags = "", rest = ""] = /^([!~^*]*) ?(.*)$/s.exec(row.trim()) ?? [];
  const [labels = "", names = "", about = ""] = rest.split(/\s+=\s+/);
  return { flags, labels: labels.replace(/\s+/g, " "), names, about };
}

/**
 * Writes the parts of a draft. Facts and columns are rows of `value flags labels = names = descriptions`.
 *
 * - Labels are what documents print, with " ; " between languages. One with `{}` holds the value, and is a
 *   sentence if it ends in a full stop.
 * - Each name must identify the value by itself, because descriptions are often left out. A row with no names
 *   is never asked for.
 * - `!` is always printed, `^` is too and may join the title, `~` is not asked for when it is missing (because
 *   another value could then be defended), and `*` is the wide column of a table.
 *
 * @example a.facts`${a.day(30)} Due|Pay by ; Fällig am = due_date|deadline = When payment is due`
 */
export class Author extends Values {
  private readonly fullness: number;
  private readonly blankness: number;

  constructor(random: Random, region: Region) {
    super(random, region);
    this.fullness = random.pick([0.45, 0.6, 0.75, 0.85]);
    this.blankness = random.pick([0, 0, 0.25, 0.7]);
  }

  facts(rows: TemplateStringsArray, ...values: Value[]): Cell[] {
    return values.map((value, at) => this.fact(value, rows[at + 1] ?? ""));
  }

  /** As `facts`, but all that have a value are printed, so that they add up. */
  sums(rows: TemplateStringsArray, ...values: Value[]): Cell[] {
    return values.map((value, at) => this.fact(value, rows[at + 1] ?? "", true));
  }

  fact(value: Value, row: string, isSum = false): Cell {
    const { flags, labels, names, about } = parseRow(row);
    const isSure = isSum || /[!^]/.test(flags);
    const isThere =
      value.json !== null &&
      (isSure || (this.inLanguage(labels) !== "" && this.random.chance(this.fullness)));
    const label = this.worded(labels);
    const isPattern = label.includes("{}");
    const field: Field = {
      names,
      about,
      value: isThere ? value : this.none(value),
      ...(!isPattern && { label, translations: this.translations(labels) }),
    };
    const fields = names && (isThere || !flags.includes("~")) ? [field] : [];
    if (!isThere) {
      const mayBeBlank = !isPattern && !(isSum && flags.includes("~"));
      const isBlank = mayBeBlank && this.inLanguage(labels) !== "" && this.random.chance(this.blankness);
      // A lone empty box is a "no", so a missing boolean gets no label, and is not asked for.
      if (value.schema.type === "boolean") return { label: "", lines: [], fields: [] };
      return { label: isBlank ? label : "", lines: [], fields };
    }
    if (!isPattern)
      return {
        label,
        lines: value.lines,
        fields,
        isStressed: flags.includes("*"),
        ...(flags.includes("^") && { place: "title" }),
      };
    const lines = [label.replace("{}", () => value.lines.join(", "))];
    return { label: "", lines, fields, ...(label.endsWith(".") && { place: "sentence" }) };
  }

  /** Usually one cell for all of them, where `patterns` have a `{}` for each. Their labels must hold no `{}`. */
  together(labels: string, patterns: string, cells: Cell[]): Cell[] {
    if (cells.some(({ lines }) => lines.length === 0) || this.random.chance(0.3)) return cells;
    const texts = cells.map(({ lines }) => lines.join(", "));
    const text = this.say(patterns).replace(/\{\}/g, () => texts.shift() ?? "");
    return [{ label: this.say(labels), lines: [text], fields: cells.flatMap(({ fields }) => fields) }];
  }

  /** A first and a last day, often in one cell. `noun` starts the names of both fields. */
  period(labels: string, nouns: string, first: Value, last: Value): Cell[] {
    const [noun, label] = [this.random.of(nouns), this.say(labels)];
    const ends = this.random.of(
      "@_start,@_end|@_from,@_to|@_start_date,@_end_date|@_begin,@_through|start_of_@,end_of_@",
    );
    const [start, end] = ends.replace(/@/g, noun).split(",");
    const [from, to] = this.say(
      "from,to|start,end|begins,ends ; von,bis ; du,au ; desde,hasta ; dal,al ; van,tot",
    ).split(",");
    const words = noun.replace(/_/g, " ");
    return this.together(
      label,
      "{} - {}|{} to {}|{} – {}|{} thru {}|from {} to {} ; {} - {}|{} bis {} ; du {} au {} ; {} a {} ; dal {} al {} ; {} t/m {}",
      [
        this.fact(
          first,
          `! ${label} ${from} = ${start} = First day of the ${words}|When the ${words} begins`,
        ),
        this.fact(last, `! ${label} ${to} = ${end} = Last day of the ${words}|When the ${words} ends`),
      ],
    );
  }

  columns(rows: TemplateStringsArray, ...columns: Value[][]): Column[] {
    return columns.flatMap((values, at) => {
      const { flags, labels, names, about } = parseRow(rows[at + 1] ?? "");
      const isThere = /[!*]/.test(flags) || (this.inLanguage(labels) !== "" && this.random.chance(0.4));
      return isThere
        ? [{ label: this.worded(labels), names, about, values, isWide: flags.includes("*") }]
        : [];
    });
  }

  /** From `least` to `most` of something. */
  several<T>(least: number, most: number, make: (at: number) => T): T[] {
    return Array.from({ length: this.random.int(least, most) }, (_, at) => make(at));
  }

  /** `roles` are what schemas call this party. */
  party(roles: string, { isPerson, trades, isIssuer }: PartyOptions = {}): Party {
    const { random, region } = this;
    const [name, place, role] = [
      isPerson ? this.person() : this.company(trades),
      this.place(),
      random.of(roles),
    ];
    const who = `the ${random.of(roles).replace(/_/g, " ")}`;
    const details: string[] = [];
    const detail = (value: Value, labels: string, share: number): Value => {
      if (!random.chance(isIssuer ? share : share / 3)) return this.none(value);
      const label = this.say(labels);
      details.push(`${label}${label && random.of(": | ")}${value.lines[0]}`);
      return value;
    };
    const phone = detail(
      this.phone(),
      "Tel|Phone|T|Ph.|Telephone| ; Tel.|Telefon ; Tél. ; Tel.|Tfno. ; Tel. ; Tel.",
      0.7,
    );
    const fax = detail(this.phone(), "Fax|F|Fax", isPerson ? 0 : 0.3);
    const email = detail(this.email(String(name.json)), "Email|E|E-mail||", 0.5);
    const taxId = detail(this.code(region.taxIds), region.taxLabels, isPerson ? 0 : 0.55);
    const contact =
      isPerson || isIssuer
        ? undefined
        : detail(
            this.person(),
            "Attn|Attention|Contact|FAO ; z. Hd. ; À l'attention de ; Att. ; c.a. ; T.a.v.",
            0.8,
          );
    const field = (names: string, about: string, value: Value | undefined, share: number): Field[] =>
      value && random.chance(share) ? [{ names, about, value, role }] : [];
    const isInParts = random.chance(0.2);
    return {
      name: String(name.json),
      address: place.lines,
      details,
      fields: [
        ...field(
          isPerson ? "name|full_name|" : "name|name|company|company_name|",
          `Name of ${who}|Who ${who} is|Full name of ${who}, as it is printed`,
          name,
          1,
        ),
        ...field(
          "address|address|full_address|postal_address",
          `Address of ${who}|Street, town and postcode of ${who} on one line`,
          place,
          isInParts ? 0 : 0.8,
        ),
        ...field(
          "street|street_line|address_line1",
          `Street address of ${who}, without the town`,
          this.exactly(place.street),
          isInParts ? 0.7 : 0,
        ),
        ...field("city|town", `City of ${who}`, this.exactly(place.city), isInParts ? 0.8 : 0),
        ...field(
          "postcode|zip|postal_code",
          `Postal code of ${who}`,
          this.exactly(place.postcode),
          isInParts ? 0.8 : 0,
        ),
        ...field("phone|telephone|phone_number|tel", `Telephone number of ${who}`, phone, 0.35),
        ...field("fax|fax_number", `Fax number of ${who}`, fax, isPerson ? 0 : 0.08),
        ...field("email|email_address|mail", `Email address of ${who}`, email, 0.25),
        ...field(
          "tax_id|tax_number|tax_registration",
          `Tax or VAT registration number of ${who}`,
          taxId,
          isPerson ? 0 : 0.3,
        ),
        ...field("contact|contact_person|attention", `Contact person at ${who}`, contact, 0.2),
      ],
    };
  }

  issuer(roles: string, trades?: string): Party {
    return this.party(roles, { trades, isIssuer: true });
  }

  /** A party's block, from `flags labels = roles`. With `^` it is the addressee, which needs no label. */
  block(row: string, options: PartyOptions = {}): Cell {
    const { flags, labels, names } = parseRow(row);
    const { name, address, details, fields } = this.party(names, options);
    const label = this.worded(labels);
    if (/[!^]/.test(flags) || this.random.chance(0.55))
      return {
        label,
        lines: [name, ...address, ...details],
        fields,
        ...(flags.includes("^") && { place: "window" }),
      };
    const missing = flags.includes("~") ? [] : fields.slice(0, 1);
    return {
      label: this.random.chance(this.blankness) ? label : "",
      lines: [],
      fields: missing.map((field) => ({ ...field, value: this.none(field.value) })),
    };
  }

  /** The currency, where the way that money is printed settles it. A bare dollar sign does not. */
  currency(): Field[] {
    if (!/[A-Z]{3}|[€£]/.test(this.moneyPattern)) return [];
    const value = { ...this.exactly(this.region.currency), hint: "ISO 4217 code." };
    return [{ names: "currency|currency_code|ccy", about: "Currency of the amounts", value }];
  }

  /** `@` in a label is the local name of the sales tax. */
  private worded(labels: string): string {
    return this.say(labels).replace("@", this.random.of(this.region.tax));
  }

  private translations(labels: string): string[] {
    const all = labels.split(" ; ");
    return all.length > 1 ? all.flatMap((one) => one.split("|")).filter((one) => !/[{@]/.test(one)) : [];
  }
}

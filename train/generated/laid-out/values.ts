import type { Json } from "../../../shared/core/json.ts";
import { type Random, toCents } from "../random.ts";
import type { Value } from "./draft.ts";
import { companyName, personName, properName } from "./names.ts";
import { LANGUAGES, type Region } from "./regions.ts";

/** Keeps its neighbours on one line, and is printed as a space. */
export const GLUE = "\u00a0";
const ID_SHAPES =
  "9999999|99999|??-99999|?9999999|0009999|??99999999|999-999999|??/99/9999|9999999999|?9?9-99??|999 999 999|99-9999-?|???99999|9999|??.9999.99";
const formats = new Map<string, Intl.DateTimeFormat>();

function wordFor(day: Date, tag: string, options: Intl.DateTimeFormatOptions): string {
  const key = tag + JSON.stringify(options);
  const format = formats.get(key) ?? new Intl.DateTimeFormat(tag, { ...options, timeZone: "UTC" });
  formats.set(key, format);
  return format.format(day);
}

const ordinal = (day: number) =>
  `${day}${(day % 30 > 10 && day < 20 ? "" : ["", "st", "nd", "rd"][day % 10]) || "th"}`;

/** Makes values, and spells them in the habits of one document. */
export class Values {
  readonly datePattern: string;
  /** How money is marked, with `#` for the figure. */
  readonly moneyPattern: string;
  private readonly group: string;
  private readonly today: number;
  private readonly isCapitals: boolean;
  private readonly isTwelveHour: boolean;
  private readonly boxes: string[];
  private readonly minus: string;

  constructor(
    readonly random: Random,
    readonly region: Region,
  ) {
    const { symbol, currency, language } = region;
    this.datePattern = random.of(region.dates);
    this.moneyPattern = random.of(
      language === "en"
        ? `#|#|${symbol}#|${symbol}#|${symbol}#|${symbol} #|${currency} #|# ${currency}`
        : `#|# ${symbol}|# ${symbol}|${symbol} #|# ${currency}|${currency} #`,
    );
    this.group = random.of(region.groups);
    this.today = Date.UTC(2014, 0, random.int(1, 4600));
    this.isCapitals = random.chance(0.2);
    this.isTwelveHour = language === "en" && random.chance();
    this.boxes = random.of(`☐,☒|☐,☒|[${GLUE}],[X]|[${GLUE}],[x]|(${GLUE}),(X)`).split(",");
    this.minus = random.of("-#|-#|-#|(#)|#-");
  }

  /** The alternatives in the document's language; none where the wording has not been translated. */
  inLanguage(wording: string): string {
    const all = wording.split(" ; ");
    return all[LANGUAGES.indexOf(this.region.language)] ?? "";
  }

  say(wording: string): string {
    return this.random.of(this.inLanguage(wording) || (wording.split(" ; ")[0] ?? ""));
  }

  exactly(text: string): Value {
    return { json: text, lines: [text], schema: { type: "string" } };
  }

  cased(text: string): string {
    return this.isCapitals ? text.toUpperCase() : text;
  }

  text(wording: string): Value {
    return { ...this.exactly(this.cased(this.say(wording))), example: this.say(wording) };
  }

  id(shapes = ""): Value {
    const shape = this.random.of(shapes && this.random.chance(0.7) ? shapes : ID_SHAPES);
    return this.code(shape);
  }

  /** An identifier that always has one of these shapes. */
  code(shapes: string): Value {
    return { ...this.exactly(this.random.code(shapes)), example: this.random.code(shapes) };
  }

  person(): Value {
    return this.text(personName(this.random));
  }

  company(trades = this.region.trades): Value {
    return this.exactly(this.cased(companyName(this.random, this.say(trades), this.region.forms)));
  }

  /** Its lines are the street and the town; the parts follow. */
  place(): Value & { street: string; city: string; postcode: string } {
    const { random, region } = this;
    const street = this.cased(random.code(region.streets).replace(/@/g, () => properName(random)));
    const [town, postcode] = [this.cased(random.of(region.towns)), random.code(region.postcodes)];
    const lines = [street, random.of(region.lastLine).replace("@", town).replace("#", postcode)];
    return { ...this.exactly(lines.join(", ")), lines, street, postcode, city: town.split(",")[0] ?? town };
  }

  phone(): Value {
    return this.code(this.region.phones);
  }

  email(owner = properName(this.random)): Value {
    const user = this.random.of("info|accounts|hello|j.marsh|service|office|k_ito|team-west|admin");
    return this.exactly(`${user}@${owner.toLowerCase().match(/[a-z]{3,}/)?.[0] ?? "mail"}.example`);
  }

  /** So many days after the document's own, or any day between two such offsets. */
  day(least = 0, most = least): Value {
    const day = new Date(this.today + this.random.int(least, most) * 864e5);
    const json = day.toISOString().slice(0, 10);
    const { tag } = this.region;
    const parts: Record<string, () => string | number> = {
      YYYY: () => json.slice(0, 4),
      YY: () => json.slice(2, 4),
      Month: () => wordFor(day, tag, { month: "long" }),
      Mon: () => wordFor(day, tag, { month: "short" }),
      MON: () => wordFor(day, "en-US", { month: "short" }).toUpperCase(),
      MM: () => json.slice(5, 7),
      M: () => day.getUTCMonth() + 1,
      Dth: () => ordinal(day.getUTCDate()),
      DD: () => json.slice(8),
      D: () => day.getUTCDate(),
      Wd: () => wordFor(day, tag, { weekday: "short" }),
    };
    const text = this.datePattern.replace(new RegExp(Object.keys(parts).join("|"), "g"), (part) =>
      String(parts[part]?.()),
    );
    return { json, lines: [text], schema: { type: "string", format: "date" } };
  }

  time(earliest = 6, latest = 22): Value {
    const hour = this.random.int(earliest, latest);
    const minutes = String(this.random.int(0, 59)).padStart(2, "0");
    const text = this.isTwelveHour
      ? `${hour % 12 || 12}:${minutes} ${hour < 12 ? "AM" : "PM"}`
      : `${String(hour).padStart(2, "0")}:${minutes}`;
    return this.exactly(text);
  }

  figure(amount: number, decimals = 2): string {
    const [whole = "", fraction] = Math.abs(amount).toFixed(decimals).split(".");
    const text = whole.replace(/\B(?=(\d{3})+$)/g, this.group.replace(" ", GLUE));
    return fraction ? text + this.region.point + fraction : text;
  }

  /** `pattern` has `#` for the figure. */
  number(amount: number, decimals = 0, pattern = "#"): Value {
    const text = this.random.of(pattern).replace("#", this.figure(amount, decimals));
    const type = decimals === 0 && pattern === "#" ? "integer" : "number";
    const lines = [amount < 0 ? `-${text}` : text];
    return { json: Number(amount.toFixed(decimals)), lines, schema: { type }, isFigure: true };
  }

  count(least: number, most: number): Value {
    return this.number(this.random.int(least, most));
  }

  percent(rate: number): Value {
    return this.number(rate, String(rate).split(".")[1]?.length ?? 0, "#%|#%|# %");
  }

  /** Asked for as a number, or as text with its unit. */
  measure(least: number, most: number, units: string, decimals = 0): Value {
    const value = this.number(this.random.amount(least, most), decimals, `# ${this.random.of(units)}`);
    if (this.random.chance(0.7)) return value;
    return { ...this.exactly(value.lines.join("")), hint: "With its unit." };
  }

  money(amount: number, pattern = this.moneyPattern): Value {
    const value = this.number(Math.abs(amount), 2, pattern.replace(" ", GLUE));
    if (amount >= 0) return value;
    return { ...value, json: toCents(amount), lines: value.lines.map((text) => this.negated(text)) };
  }

  /** Money with no currency mark, as in most tables. */
  bare(amount: number): Value {
    return this.money(amount, "#");
  }

  price(least: number, most: number): Value {
    return this.money(this.random.chance() ? this.random.int(least, most) : this.random.amount(least, most));
  }

  /** Money that the document lacks when it is zero. */
  charge(amount: number): Value {
    return amount === 0 ? this.none(this.money(0)) : this.money(amount);
  }

  /** As `charge`, for money that is taken off and may be printed with a minus. */
  deduction(amount: number): Value {
    const value = this.charge(amount);
    if (this.random.chance(0.4)) return value;
    return { ...value, lines: value.lines.map((text) => this.negated(text)), hint: "As a positive number." };
  }

  none(like: Value): Value {
    return { ...like, json: null, lines: [] };
  }

  /** An enum: the chosen option alone, or all of them with boxes. */
  choice(wording: string): Value {
    const options = (this.inLanguage(wording) || wording).split("|");
    const chosen = this.random.pick(options);
    const isCoded = this.random.chance();
    const coded = (option: string): Json => (isCoded ? option.toLowerCase().replace(/[ -]+/g, "_") : option);
    const schema = { type: "string", enum: options.map(coded) };
    const isBoxed = options.length <= 4 && this.random.chance(0.35);
    return { json: coded(chosen), schema, lines: isBoxed ? this.ticked(options, chosen) : [chosen] };
  }

  yesNo(): Value {
    const json = this.random.chance();
    const options = this.say("Yes,No|Yes,No|YES,NO|Y,N ; Ja,Nein ; Oui,Non ; Sí,No ; Sì,No ; Ja,Nee").split(
      ",",
    );
    const chosen = options[json ? 0 : 1] ?? "";
    const lines = this.random.pick([
      [chosen],
      this.ticked(options, chosen),
      [this.boxes[Number(json)] ?? ""],
    ]);
    return { json, lines, schema: { type: "boolean" } };
  }

  list(items: string[]): Value {
    const lines = this.random.chance(0.35) ? items : [items.join(this.random.of(", |, |; | / "))];
    return { json: items, lines, schema: { type: "array", items: { type: "string" } } };
  }

  some(alternatives: string): Value {
    return this.list(this.random.shuffled(alternatives.split("|")).slice(0, this.random.int(1, 4)));
  }

  codes(shapes: string): Value {
    const shape = this.random.of(shapes);
    return this.list(Array.from({ length: this.random.int(1, 4) }, () => this.random.code(shape)));
  }

  private negated(text: string): string {
    return this.minus.replace("#", () => text);
  }

  private ticked(options: string[], chosen: string): string[] {
    const all = options.map((option) =>
      `${this.boxes[Number(option === chosen)]} ${option}`.replace(/ /g, GLUE),
    );
    return options.length > 2 && this.random.chance() ? all : [all.join(`${GLUE}${GLUE} `)];
  }
}

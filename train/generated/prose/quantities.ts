import { isEnglish } from "./regions.ts";
import type { Maker, Setting, Value } from "./value.ts";

const SMALL =
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(
    " ",
  );
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const SCALES = Object.entries({ billion: 1e9, million: 1e6, thousand: 1e3, hundred: 100 });

function inWords(whole: number): string {
  if (whole < 20) return SMALL[whole] ?? "";
  const scale = SCALES.find(([, size]) => whole >= size);
  if (!scale) return `${TENS[Math.floor(whole / 10) - 2]}${whole % 10 ? `-${SMALL[whole % 10]}` : ""}`;
  const [name, size] = scale;
  return `${inWords(Math.floor(whole / size))} ${name}${whole % size ? ` ${inWords(whole % size)}` : ""}`;
}

function figure({ region }: Setting, amount: number, decimals?: number): string {
  const [whole = "", fraction] = (decimals === undefined ? String(amount) : amount.toFixed(decimals)).split(
    ".",
  );
  const [group, point] = isEnglish(region) ? ",." : region.tag === "fr-FR" ? " ," : ".,";
  return whole.replace(/\B(?=(\d{3})+$)/g, group ?? "") + (fraction ? `${point}${fraction}` : "");
}

function spelled(setting: Setting, whole: number): string {
  const { random, region, isFormal } = setting;
  if (!isEnglish(region) || whole > 180) return figure(setting, whole);
  if (isFormal && random.chance(0.8)) return `${inWords(whole)} (${whole})`;
  return random.chance(whole <= 12 ? 0.6 : 0.08) ? inWords(whole) : String(whole);
}

const numeric = (json: number, plain: string, type = "number"): Value => ({
  json,
  schema: { type },
  forms: { plain },
});

/** Small values are as likely as large ones, as they are in life. */
const between = ({ random }: Setting, least: number, most: number) => least * (most / least) ** random.next();

function printMoney(setting: Setting, amount: number): string {
  const { random, region, isFormal, habit } = setting;
  const isWhole = Number.isInteger(amount);
  const digits = figure(setting, amount, !isWhole || (amount < 1e6 && habit > 0.65) ? 2 : 0);
  if (!isEnglish(region))
    return `${digits} ${random.pick(["€", "EUR", region.tag === "de-DE" ? "Euro" : "euros"])}`;
  const sign = (habit * 100) % 1 < 0.12 ? `${region.currency} ` : region.symbol;
  if (isFormal && isWhole && amount % 10 === 0 && random.chance(0.55)) {
    const words = `${inWords(amount).replace(/\b[a-z]/g, (letter) => letter.toUpperCase())} ${region.unit}`;
    return random.chance(0.85) ? `${words} (${sign}${digits})` : `${sign}${digits} (${words.toLowerCase()})`;
  }
  if (amount >= 1e6 && amount % 1e4 === 0 && random.chance(isFormal ? 0.2 : 0.9))
    return amount >= 1e9 ? `${sign}${amount / 1e9} billion` : `${sign}${amount / 1e6} million`;
  return `${sign}${digits}`;
}

/** A round amount, as people agree on. */
export const money =
  (least: number, most: number): Maker =>
  (setting) => {
    const amount = Number(between(setting, least, most).toPrecision(setting.random.int(2, 3)));
    return numeric(Math.round(amount), printMoney(setting, Math.round(amount)));
  };

/** An amount that results from counting, to the cent or, in accounts, to the whole unit. */
export const exactMoney =
  (least: number, most: number, decimals = 2): Maker =>
  (setting) => {
    const amount = Number(between(setting, least, most).toFixed(decimals));
    return numeric(amount, printMoney(setting, amount));
  };

export const count =
  (least: number, most: number): Maker =>
  (setting) => {
    const whole = Math.round(between(setting, least, most));
    return numeric(whole, spelled(setting, whole), setting.random.of("integer|number"));
  };

/** A number that is always printed in figures. */
export const measure =
  (least: number, most: number, decimals = 0): Maker =>
  (setting) => {
    const amount = Number(between(setting, least, most).toFixed(decimals));
    return numeric(amount, figure(setting, amount, decimals));
  };

export const percent =
  (least: number, most: number): Maker =>
  (setting) => {
    const { random, region, isFormal } = setting;
    const steps = random.pick([1, 1, 4, 10]);
    const rate = random.int(least * steps, most * steps) / steps;
    if (!isEnglish(region)) return numeric(rate, `${figure(setting, rate)} %`);
    const word = region.tag === "en-US" ? "percent" : "per cent";
    if (isFormal && Number.isInteger(rate)) return numeric(rate, `${inWords(rate)} ${word} (${rate}%)`);
    return numeric(rate, random.chance(0.8) ? `${rate}%` : `${rate} ${word}`);
  };

/** One of "2 years|18 months". The form `adjective` is "two-year". */
export const duration =
  (alternatives: string): Maker =>
  (setting) => {
    const json = setting.random.of(alternatives);
    const [digits = "", ...words] = json.split(" ");
    const [length, unit] = [Number(digits), words.join(" ")];
    const adjective = `${length < 10 ? inWords(length) : length}-${unit.replace(/s$/, "")}`;
    return {
      json,
      schema: { type: "string" },
      forms: { plain: `${spelled(setting, length)} ${unit}`, adjective },
    };
  };

const MONTHS: Record<string, string> = {
  en: "January February March April May June July August September October November December",
  de: "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
  fr: "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
  es: "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
};
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

function dateValue({ region, habit, random }: Setting, time: Date): Value {
  const json = time.toISOString().slice(0, 10);
  const [year, mm, dd] = json.split("-");
  const [language, day] = [region.tag.slice(0, 2), time.getUTCDate()];
  const month = MONTHS[language]?.split(" ")[time.getUTCMonth()] ?? "";
  const nth = `${day}${(day < 11 || day > 13 ? ["th", "st", "nd", "rd"][day % 10] : undefined) ?? "th"}`;
  const [american, british] = [`${month} ${day}, ${year}`, `${day} ${month} ${year}`];
  // In English, figures alone are used only where day and month cannot be confused.
  const styles = {
    "en-US": [
      american,
      american,
      american,
      american,
      american,
      `${month.slice(0, 3)} ${day}, ${year}`,
      day > 12 ? `${mm}/${dd}/${year}` : american,
    ],
    "de-DE": [`${day}. ${month} ${year}`, `${dd}.${mm}.${year}`],
    "fr-FR": [british, british, `${dd}/${mm}/${year}`],
    "es-ES": [`${day} de ${month} de ${year}`],
  }[region.tag] ?? [
    british,
    british,
    british,
    `${nth} ${month} ${year}`,
    day > 12 ? `${dd}/${mm}/${year}` : british,
  ];
  const plain = styles[Math.floor(((habit * 10) % 1) * styles.length)] ?? json;
  return {
    json,
    schema: { type: "string", format: "date" },
    forms: {
      plain,
      formal: `${nth} day of ${month}${random.of(",|,|")} ${year}`,
      weekday: `${WEEKDAYS[time.getUTCDay()]}, ${plain}`,
    },
    parts: { year: String(year), month },
  };
}

/** A day so many days after the document's own, or before it. */
export const day =
  (least: number, most = least): Maker =>
  (setting) =>
    dateValue(setting, new Date(setting.today + setting.random.int(least, most) * 864e5));

/** The last day of the latest quarter that is at least a month past. */
export const periodEnd: Maker = (setting) => {
  const past = new Date(setting.today - 31 * 864e5);
  const month = past.getUTCMonth() - (past.getUTCMonth() % 3);
  return dateValue(setting, new Date(Date.UTC(past.getUTCFullYear(), month, 0)));
};

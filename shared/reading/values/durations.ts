import { allMatches } from "../../core/all-matches.ts";
import { type Language, numberWordsEnding } from "./number-words.ts";
import { plainForms } from "./plain-forms.ts";

export interface DurationMatch {
  /** UTF-16 offsets of the count with its unit; `end` is exclusive. */
  start: number;
  end: number;
  /** In English and in figures: `30 days`, `1 year`, `10 business days`. */
  value: string;
}

/** A calendar day is a day. Business days come first, since their names hold the word for a day. */
const UNITS: Record<string, Record<Language, string>> = {
  "business day": {
    en: "(?:business|working|work|banking|trading)[\\s-]*days?",
    de: "(?:werk|arbeits|bankarbeits|geschäfts)tag(?:en?|s)?",
    fr: "jours?\\s+ouvr(?:[ée]|able)s?",
    es: "d[ií]as?\\s+(?:h[áa]bil(?:es)?|laborables?)",
    it: "giorn[oi]\\s+lavorativ[oi]",
    nl: "werkdag(?:en)?",
    pt: "dias?\\s+[úu]t(?:il|eis)",
  },
  hour: {
    en: "hours?|hrs?",
    de: "stunden?",
    fr: "heures?",
    es: "horas?",
    it: "or[ae]",
    nl: "uur|uren",
    pt: "horas?",
  },
  day: {
    en: "days?",
    de: "(?:kalender)?tag(?:en?|es)?",
    fr: "jours?",
    es: "d[ií]as?",
    it: "giorn[oi]|gg",
    nl: "(?:kalender)?dag(?:en)?",
    pt: "dias?",
  },
  week: {
    en: "weeks?",
    de: "wochen?",
    fr: "semaines?",
    es: "semanas?",
    it: "settiman[ae]",
    nl: "week|weken",
    pt: "semanas?",
  },
  month: {
    en: "months?",
    de: "monat(?:en?|s)?",
    fr: "mois",
    es: "mes(?:es)?",
    it: "mes[ei]",
    nl: "maand(?:en)?",
    pt: "m[êe]s|meses",
  },
  year: {
    en: "years?|yrs?",
    de: "jahr(?:en?|es)?",
    fr: "ans?|années?",
    es: "años?",
    it: "ann[oi]",
    nl: "jaar|jaren",
    pt: "anos?",
  },
};

const NAMES = Object.entries(UNITS).flatMap(([unit, names]) =>
  Object.entries(names).map(([language, source]) => ({
    unit,
    language: language as Language,
    source,
    whole: new RegExp(`^(?:${source})$`, "iu"),
  })),
);
const UNIT = new RegExp(`(?<!\\p{L})(?:${NAMES.map(({ source }) => source).join("|")})(?!\\p{L})`, "giu");
/** What may stand between a count and its unit, as in "two (2) consecutive calendar years". */
const FILLER =
  /(?:[\s-]+(?:calendar|consecutive|successive|additional|further|full|clear|contract|fiscal|more))*[\s-]*$/i;
/** Not the end of a date, a fraction or a longer number. */
const FIGURES =
  /(?:\(\s*(\d{1,4})\s*\)|(?<![\p{L}\d]|\d[.,/:])(\d{1,4}(?:[.,]\d\d?)?)(?:\s*\([\p{L}\s-]+\))?)$/u;
/** The longest count, "three hundred and sixty-five (365) consecutive calendar", fits in this. */
const REACH = 70;

/** The count that ends a text. Figures prevail over the words that they repeat. */
function countEnding(text: string, languages: Language[]): { start: number; value: number } | undefined {
  const figures = FIGURES.exec(text);
  if (figures?.[2]) return { start: figures.index, value: Number(figures[2].replace(",", ".")) };
  const before = text.slice(0, figures?.index).trimEnd();
  const words = languages.map((language) => numberWordsEnding(before, language)).find(Boolean);
  return figures ? { start: words?.start ?? figures.index, value: Number(figures[1]) } : words;
}

/**
 * The lengths of time in a text, in order.
 *
 * @example findDurations("on thirty (30) days' notice")[0].value // "30 days"
 */
export function findDurations(printed: string): DurationMatch[] {
  const text = plainForms(printed);
  return allMatches(text, UNIT).flatMap(({ 0: name, index }) => {
    const names = NAMES.filter(({ whole }) => whole.test(name));
    const from = Math.max(0, index - REACH);
    const count = countEnding(
      text.slice(from, index).replace(FILLER, ""),
      names.map(({ language }) => language),
    );
    // The "an" of "$15 an hour" is no French year.
    if (!count || (/^an$/i.test(name) && count.value !== 1)) return [];
    const value = `${count.value} ${names[0]?.unit}${count.value === 1 ? "" : "s"}`;
    return [{ start: from + count.start, end: index + name.length, value }];
  });
}

import type { Field } from "../../core/field.ts";
import { memoByText } from "../../core/memo.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { isUnit } from "../vocabulary/units.ts";

const LANGUAGES = ["en", "de", "fr", "es", "it", "nl", "zh"];

const countryNames = memoByText((code) => [
  ...new Set(
    LANGUAGES.flatMap((language) => new Intl.DisplayNames(language, { type: "region" }).of(code) ?? []),
  ),
  ...(code === "US" ? ["USA"] : code === "GB" ? ["UK"] : []),
]);

const monthNames = memoByText((yearMonth) => {
  const date = new Date(`${yearMonth}-01T00:00:00Z`);
  const names = LANGUAGES.flatMap((language) =>
    (["long", "short"] as const).map((month) =>
      date.toLocaleDateString(language, { month, year: "numeric", timeZone: "UTC" }),
    ),
  );
  return [...new Set(names), `${yearMonth.slice(5)}/${yearMonth.slice(0, 4)}`];
});

/** How a text in a standard form is printed for people: `DE` as Germany, `2024-03` as March 2024. */
export function otherSpellingsOf(text: string, field: Field): string[] {
  const concept = conceptOf(field);
  if (concept?.id === "country" && /^[A-Z]{2}$/.test(text)) return countryNames(text);
  if (concept?.kind !== "id" && /^(19|20)\d\d-(0[1-9]|1[0-2])$/.test(text)) return monthNames(text);
  // An international number is printed without its country's code at home.
  if (concept?.kind === "phone" && /^\+[\d ()-]{9,}$/.test(text)) {
    const digits = text.replace(/\D/g, "");
    return [1, 2, 3].flatMap((length) => [digits.slice(length), `0${digits.slice(length)}`]);
  }
  if (/^\p{L}+$/u.test(text) && isUnit(text))
    return [`${text}s`, `${text}es`, text.replace(/(?<=..)s$/i, "")];
  if (/^https?:\/\/./.test(text)) return [text.replace(/^https?:\/\//, "")];
  return [];
}

import type { Field } from "../../core/field.ts";
import type { Json, Scalar } from "../../core/json.ts";
import { type Conventions, conventionsFor } from "../../reading/values/conventions.ts";
import { findCurrencies } from "../../reading/values/currencies.ts";
import { parseDate, parseDateTime } from "../../reading/values/dates.ts";
import { parseNumber } from "../../reading/values/numbers.ts";
import { findTimes } from "../../reading/values/times.ts";

const BOOLEANS = new Map([
  ["true", true],
  ["yes", true],
  ["false", false],
  ["no", false],
]);
const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
const ISO_TIME = /^\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;

/** A value in its field's type and format. One that cannot be converted stays, for validation to report. */
export function normaliseValue(value: Scalar, field: Field, conventions: Conventions): Json {
  if (field.enum) return enumMember(value, field.enum, conventions) ?? value;
  const ownType = Number.isInteger(value) ? ["integer", "number"] : [typeof value];
  if (field.otherTypes?.some((type) => ownType.includes(type))) return value;
  if (field.type === "string") return formatted(String(value).trim(), field, conventions);
  if (typeof value !== "string") return value;
  if (field.type === "boolean") return BOOLEANS.get(value.trim().toLowerCase()) ?? value;
  if (field.type !== "number" && field.type !== "integer") return value;
  const number = parseNumber(value, conventions);
  // A double would change the last digits of a longer number.
  return number !== undefined && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : value;
}

function formatted(text: string, field: Field, conventions: Conventions): string {
  if (field.format === "date" && !ISO_DATE.test(text))
    return parseDate(text, conventionsFor(field, conventions)) ?? text;
  if (field.format === "date-time" && !(ISO_DATE.test(text.slice(0, 10)) && ISO_TIME.test(text.slice(11))))
    return parseDateTime(text, conventionsFor(field, conventions)) ?? text;
  if (field.format !== "time" || ISO_TIME.test(text)) return text;
  const [time, another] = findTimes(text);
  return time && !another ? time.value + (time.zone ?? "Z") : text;
}

function enumMember(value: Scalar, members: Json[], conventions: Conventions): Json | undefined {
  if (members.includes(value)) return value;
  const text = String(value).trim();
  const number = parseNumber(text, conventions);
  const currency = findCurrencies(text).find(({ start, end }) => end - start === text.length)?.value;
  const matches = members.filter(
    (member) => member === number || member === currency || folded(String(member)) === folded(text),
  );
  return matches.length === 1 ? matches[0] : undefined;
}

/** A hyphen counts as a space only between words, so that the grade "A-" is not "A". */
function folded(text: string): string {
  return text.toLowerCase().replace(/[\s_]+|(?<=\p{L})-(?=\p{L})/gu, "");
}

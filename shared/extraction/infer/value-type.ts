import type { Conventions } from "../../reading/values/conventions.ts";
import { findCurrencies } from "../../reading/values/currencies.ts";
import { findDates } from "../../reading/values/dates.ts";
import { parseNumber } from "../../reading/values/numbers.ts";
import { findTimes } from "../../reading/values/times.ts";
import { namesIdentifier } from "./field-names.ts";
import type { ValueType } from "./sketch.ts";

const BLANK = /^(?:|[-–—]+|n\/?a)$/i;

function isNumber(text: string, conventions: Conventions): boolean {
  const bare = findCurrencies(text)
    .reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), text)
    .trim();
  // Leading zeros and long runs of digits belong to identifiers.
  const isFigure = /^[-−+(]? ?\d[\d.,' ]*(?: ?[-%)])?$/.test(bare) && !/^0\d|\d{10}/.test(bare);
  return isFigure && parseNumber(bare.replace("%", ""), conventions) !== undefined;
}

/** Whether the text is a date and little else. */
function isDate(text: string, conventions: Conventions): boolean {
  const [date, another] = findDates(text, conventions);
  return !!date && !another && text.length - (date.end - date.start) <= (findTimes(text).length > 0 ? 16 : 4);
}

/** The type that fits every one of a field's printed values, so that none is lost in converting. */
export function typeOfValues(
  texts: string[],
  { name, conventions }: { name: string; conventions: Conventions },
): ValueType {
  const values = texts.map((text) => text.trim().slice(0, 200)).filter((text) => !BLANK.test(text));
  if (values.length === 0 || namesIdentifier(name)) return "string";
  if (values.every((text) => /^(?:yes|no|true|false)$/i.test(text))) return "boolean";
  if (values.every((text) => isNumber(text, conventions))) return "number";
  if (!values.every((text) => isDate(text, conventions))) return "string";
  return values.every((text) => /\d:\d\d/.test(text)) && !/date/i.test(name) ? "date-time" : "date";
}

import { plainForms } from "../../reading/values/plain-forms.ts";
import { keyOf, keyOffsetsOf } from "./text-key.ts";

/** A printed text with what stands on each side of it. */
export interface Print {
  before: string;
  text: string;
  after: string;
  /** OCR loses small marks and confuses them. */
  isRecognised: boolean;
}

/** With this many digits, a run is an identifier, whose separators may be left out. */
const IDENTIFIER_DIGITS = 5;
const WEB_ADDRESS = /^\S+@\S+\.\S+$|^(?:https?:\/\/|www\.)\S+$/i;
const UNIT = /[\p{Sc}%‰°]/u;

const isDigit = (character = "") => character >= "0" && character <= "9";

/** What stands before each character of a text's key, and last what follows the key. */
function jointsOf(text: string): string[] {
  const offsets = keyOffsetsOf(text);
  return [...offsets, text.length].map((end, at) =>
    text.slice(at === 0 ? 0 : (offsets[at - 1] ?? 0) + 1, end),
  );
}

/** The comparison that a joint puts before a number. An arrow is none. */
const comparisonIn = (joint: string) =>
  /(?<![-=>])([<>≤≥±≠]=?|\+\/-) ?[-+\p{Sc}]?$/u.exec(
    joint.replace("<=", "≤").replace(">=", "≥").replace("+/-", "±"),
  )?.[1];

const isMinus = (joint: string, isFirst: boolean) =>
  (isFirst ? /(?:^|[^-])-\p{Sc}?$/u : /[\s(:=]-\p{Sc}?$/u).test(joint);

/** `-18` is not `18`, nor `< 5` the same as `> 5`, nor `$5` as `€5`. */
function keepsSigns(key: string, given: string[], printed: string[]): boolean {
  return given.every((own, at) => {
    const other = printed[at] ?? "";
    const [unit, otherUnit] = [UNIT.exec(own)?.[0], UNIT.exec(other)?.[0]];
    const isByNumber = isDigit(key[at]) || isDigit(key[at - 1]);
    if (isByNumber && unit && otherUnit && !other.includes(unit) && !own.includes(otherUnit)) return false;
    if (!isDigit(key[at])) return true;
    if (comparisonIn(own) !== comparisonIn(other)) return false;
    return own.includes("-") === other.includes("-") || !(isMinus(own, at === 0) || isMinus(other, at === 0));
  });
}

/** The sign of a grade, a blood group or a language: `A-`, `AB+`, `C#`. A dash that leads on to more is none. */
function keepsSuffix(value: string, { text, after }: Print): boolean {
  const suffixOf = (whole: string) => /(?<![\p{L}\d])\p{L}{1,3}([-+#]{1,2})$/u.exec(whole)?.[1];
  const [own, next] = [
    suffixOf(value),
    /^(?:[+#]{1,2}(?![\p{L}\d])|-(?![\p{L}\d-]))/u.exec(after)?.[0] ?? "",
  ];
  const printed = suffixOf(text + next);
  if (own) return own === printed || after.startsWith(` ${own}`);
  return !printed || (/^[-#]$/.test(printed) && /[\p{L}\d]/u.test(after));
}

/** `1/2` is not `12`, `1.5` not `15`, and `12-345` not `123-45`. Each pair is a joint between digits, as given and as printed. */
function keepsGroups(pairs: [string, string][], isRecognised: boolean): boolean {
  const markOf = (joint: string) => joint.trim().replace(",", ".");
  const isAdded = pairs.some(([own, other]) => markOf(own) && !other);
  const isDropped = pairs.some(([own, other]) => markOf(other) && !own);
  if (pairs.length + 1 >= IDENTIFIER_DIGITS) return !(isAdded && isDropped);
  if (isRecognised) return !isDropped;
  const isFraction = pairs.some(([, other]) => other === "/");
  return pairs.every(([own, other]) =>
    own && other && !(markOf(own) && markOf(other))
      ? !`${own}${other}`.includes("/")
      : markOf(own) === markOf(other) && (!isFraction || !own === !other),
  );
}

function keepsDecimals(value: string, printed: string): boolean {
  const decimalsOf = (text: string) =>
    text.match(/(?<![\d.,])(?:\d{1,3}(?:[.,]\d{3})+|\d+)[.,]\d{1,2}(?![.,]?\d)/g) ?? [];
  const isKeptIn = (text: string) => (decimal: string) =>
    new RegExp(decimal.replace(/[.,](?=\d{3})/g, "\\W?").replace(/[.,]/, "\\W+")).test(text);
  return decimalsOf(value).every(isKeptIn(printed)) && decimalsOf(printed).every(isKeptIn(value));
}

/** Every mark of an email or web address counts, and it must be the whole of the printed one. */
function isSameAddress(given: string[], printed: string[], { before, after, isRecognised }: Print): boolean {
  if (/[\p{L}\d][._+-]$/u.test(before) || /^[._-][\p{L}\d]/u.test(after)) return /www\.$/i.test(before);
  return given.slice(1, -1).every((own, at) => {
    const other = printed[at + 1]?.replace(/\s/g, "");
    return own === other || (isRecognised && own !== "");
  });
}

/**
 * Whether a value keeps the punctuation that has a meaning in a print of the same letters and digits.
 * The groups of a telephone or account number have none, which `isFreelyGrouped` says.
 */
export function keepsMarks(given: string, print: Print, { isFreelyGrouped = false } = {}): boolean {
  const [value, text] = [plainForms(given), plainForms(print.text)];
  const [before, after] = [plainForms(print.before), plainForms(print.after)];
  const [key, own, printed] = [keyOf(value), jointsOf(value), jointsOf(text)];
  if (WEB_ADDRESS.test(value)) return isSameAddress(own, printed, print);
  if (!keepsSuffix(value, { ...print, text, after })) return false;
  if (isFreelyGrouped || !/\d/.test(key)) return true;

  // A hyphen after a word joins it, and the `>` of a quoted line compares nothing.
  const isQuoted = /^[> ]+ $/.test(before) && !value.startsWith(">") && (text + after).split(" ").length > 3;
  printed[0] = isQuoted ? "" : (/[^\p{L}\d]*$/u.exec(before.replace(/(?<=[\p{L}\d])-$/u, ""))?.[0] ?? "");
  printed[key.length] = /^ ?[^\p{L}\d\s]*/u.exec(after)?.[0] ?? "";
  const isNegative = (amount: string) => /\d[.,]\d\d[-)]|^-/.test(amount);
  if (/^\W*[\d.,' ]+\W*$/.test(value) && (isNegative(value) || isNegative(text + after.charAt(0))))
    return (
      isNegative(value) === (isNegative(text + after.charAt(0)) || isMinus(printed[0], true)) &&
      keepsDecimals(value, text)
    );
  if (!keepsSigns(key, own, printed) || !keepsDecimals(value, text)) return false;
  return [...key.matchAll(/\d{2,}/g)].every(({ 0: run, index }) =>
    keepsGroups(
      own.slice(index + 1, index + run.length).map((joint, at) => [joint, printed[index + 1 + at] ?? ""]),
      print.isRecognised,
    ),
  );
}

import { allMatches } from "../../core/all-matches.ts";
import { memoByText } from "../../core/memo.ts";
import { findDates } from "../../reading/values/dates.ts";
import {
  hasLegalForm,
  hasPostcode,
  isCountry,
  isCourtesy,
  kindNamedBy,
  namesStreet,
} from "../vocabulary/names.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { isUnit } from "../vocabulary/units.ts";
import { after, before, hasLetters, isScanned, type Phrase, phraseOf, slice } from "./phrase.ts";

export const EMAIL = /[\p{L}\d][\p{L}\d._%+'-]{0,63}@[\p{L}\d-]{1,63}(?:\.[\p{L}\d-]{1,63})+/u;
export const PHONE =
  /(?<![\w/.-])(?:\+ ?)?\(?\d(?:[ ().\-/]{0,2}\d){6,14}(?: ?(?:x|ext\.?) ?\d{1,5})?(?![\w/])/;
export const WEBSITE = /(?:https?:\/\/|www\.)[^\s,;)]+[^\s,;).]/i;

/** Where an address ends and the ways to reach or register its owner begin. */
const CONTACT_DETAILS =
  /(?:^|[\s,|·•(–-]+)(?:(?:t[eé]l(?:e?(?:ph|f)on[eo]?)?|phone|ph|fax|mobile|h\/?p|e-?mail|web(?:site)?|gst|vat|tax|ust|tva|btw|kvk|siret|gln|iban|abn|(?:co|company|reg)\.? ?(?:no|reg))(?![\p{L}])|\S+@|www\.|https?:|\+\d|\(\d{3}\) ?\d{3}|\d{3}[-.]\d{3}[-.]\d{4}|0\d{1,2}- ?\d{3,4} ?\d{4})/iu;
const OWN_LABEL =
  /^[^\d:]{0,20}(?:addr|adres|anschrift|street|city|town|zip|post|state|country|si[eè]ge|sede|office|direcci|indirizzo)[^\d:]{0,16}[12]? ?: ?/iu;
const NEXT_SENTENCE = /(?<=\p{L},? \d{5}(?:-\d{4})?)\. (?=\p{Lu}\p{Ll})/u;
const SEPARATOR = /\s[-–—|·•●*]\s|\s?[|·•]\s?/g;
const MOST_LINES = 6;

export const isAddressLine = memoByText(looksLikeAddress);

function looksLikeAddress(text: string): boolean {
  if (!hasLetters(text) || text.length > 130 || /\d[.,]\d\d$|%|(?<!(?:^|lot |unit )no\.? ?)[:：]/i.test(text))
    return false;
  if (!/\d/.test(text))
    return (
      namesStreet(text) &&
      !hasLegalForm(text) &&
      /,|^(?:jalan|rue|rua|via|viale|calle|avenida|route|chemin|impasse|quai)\b|^\S+ (?:\S+ )?(?:road|street|lane|avenue)$/i.test(
        text,
      )
    );
  if (findDates(text).length > 0 || kindNamedBy(text) || /\d ct\b/.test(text)) return false;
  if (namesStreet(text) || hasPostcode(text)) return true;
  if (hasLegalForm(text) || meaningOf(text).exact || isUnit(/^\d+ (\S+)/.exec(text)?.[1] ?? "")) return false;
  if (/^\S{0,5}\d\S*, .*, /.test(text)) return true;
  return /^(?:no\.? ?)?\d{1,5}[a-z]?(?:[-/&]\d+)?[.,]? ?\p{L}{2}|^\p{L}[\p{L} .'-]+,? \d{1,4} ?[a-z]?$/iu.test(
    text,
  );
}

/** The parts of a line such as "Acme Ltd · 1 High Street · Leeds". */
export function partsOf(line: Phrase): Phrase[] {
  const parts: Phrase[] = [];
  let from = 0;
  for (const { 0: separator, index } of allMatches(line.text, SEPARATOR)) {
    parts.push(slice(line, from, index));
    from = index + separator.length;
  }
  return [...parts, slice(line, from)].filter((part) => part.text);
}

/** Without the name that comes first in "Acme Ltd, 1 High Street, Leeds". */
function withoutAddressee(line: Phrase): Phrase {
  const [first = line, second] = partsOf(line);
  if (second && !/\d/.test(first.text) && !isAddressLine(first.text))
    return slice(line, line.text.indexOf(second.text, first.text.length));
  const name = /^[^\d]+?,\s(?=[^,]*\d)/.exec(line.text)?.[0];
  const isName = name && !namesStreet(name) && /,|\d \p{L}+ \p{L}/u.test(line.text.slice(name.length));
  return isName && (hasLegalForm(name) || !isScanned(line)) ? slice(line, name.length) : line;
}

/** A town, region or country on a line of its own. */
function isPlaceName(text: string): boolean {
  if (isCountry(text.replace(/^[\p{L} .'-]+, /u, ""))) return true;
  const isShort = /^\p{Lu}[\p{L} .,'()-]+$/u.test(text) && text.split(" ").length <= 5;
  return (
    isShort &&
    !isCourtesy(text) &&
    !kindNamedBy(text) &&
    !hasLegalForm(text) &&
    meaningOf(text).senses.length === 0
  );
}

/** "Corner Depot #212" has a number, but over a street with its own it is a name. */
export function isBranchName([first, second]: Phrase[]): boolean {
  return (
    first !== undefined &&
    second !== undefined &&
    /^\p{L}[^\d,]* [^\d,]+ #?\d+$/u.test(first.text) &&
    !/\b(?:suite|ste|unit|building|bldg|level|box|block|room|apt|dock|gate|floor) #?\d/i.test(first.text) &&
    /^\d+ \p{L}/u.test(second.text) &&
    namesStreet(second.text) &&
    !hasPostcode(second.text)
  );
}

/** The lines of the postal address in a block, without the name above it or the phone number under it. */
export function addressLinesIn(block: Phrase[]): Phrase[] {
  const whole = block.map((line) => after(line, OWN_LABEL)).filter(({ text }) => text);
  const lines = whole.map((line) => before(before(line, NEXT_SENTENCE), CONTACT_DETAILS));
  let start = lines.findIndex((line) => isAddressLine(withoutAddressee(line).text));
  if (start < 0) return [];
  if (start === 0 && isBranchName(lines)) start++;
  // The unit or building above the street has no shape of its own, but for a number and a comma.
  while (
    start > 1 &&
    /^(?=.*\d)(?=.*,)[^:(]+$/.test(lines[start - 1]?.text ?? "") &&
    !hasLegalForm(lines[start - 1]?.text ?? "")
  )
    start--;
  const address: Phrase[] = [];
  for (const [at, line] of lines.slice(start, start + MOST_LINES).entries()) {
    const previous = address.at(-1);
    const isComplete = address.some(
      ({ text }, index) => hasPostcode(text.replace(/\bbox \d+/i, "")) && (index > 0 || text.includes(",")),
    );
    const isOpen = !isComplete || previous?.text.endsWith(",") || isScanned(line);
    const continues = isOpen
      ? isAddressLine(line.text) ||
        isPlaceName(line.text) ||
        /^\d{4,6}\b(?:$|\W+\p{L}{3})/u.test(line.text) ||
        /\p{L}{3}.*,$/u.test(line.text)
      : isCountry(line.text) || hasPostcode(line.text);
    const leadsToTown =
      !isComplete &&
      line.text === whole[start + at]?.text &&
      hasLetters(line.text) &&
      hasPostcode(lines[start + at + 1]?.text ?? "");
    if (
      previous &&
      (!(continues || leadsToTown) || isCountry(previous.text) || /(?<!no ?)[:：]/i.test(line.text))
    )
      break;
    address.push(previous ? line : withoutAddressee(line));
  }
  return address;
}

/** Lines as one, with commas between them. */
export function onOneLine(lines: Phrase[]): Phrase {
  const text = lines.flatMap(partsOf).map((line) => line.text.replace(/[\s,;]+$/, ""));
  return phraseOf(
    lines.flatMap((line) => line.words),
    text.join(", "),
  );
}

/** The street, town and so on of an address, where their shapes tell them apart. */
export function addressParts(lines: Phrase[]): Partial<Record<string, Phrase>> {
  const parts = lines
    .flatMap(partsOf)
    .flatMap((line) =>
      allMatches(line.text, /[^,]+/g).map((match) => slice(line, match.index, match.index + match[0].length)),
    );
  const country = isCountry(parts.at(-1)?.text ?? "") ? parts.pop() : undefined;
  const last = parts.pop();
  if (!last || parts.length === 0) return { street: last, country };
  const code =
    /\b\d{4} ?[A-Z]{2}\b|\b\d{4,6}(?:-\d{4})?\b|\b[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}\b|\b[A-Z]\d[A-Z] ?\d[A-Z]\d\b/.exec(
      last.text,
    );
  const postalCode = code ? slice(last, code.index, code.index + code[0].length) : undefined;
  const rest =
    code && code.index <= 3 && code.index + code[0].length < last.text.length
      ? slice(last, code.index + code[0].length)
      : slice(last, 0, code?.index);
  const state = /(?:^| )[A-Z]{2,3}$/.exec(rest.text);
  const region = state ? slice(rest, state.index) : undefined;
  const town = slice(rest, 0, state?.index);
  const city = town.text || parts.length < 2 ? town : parts.pop();
  return { street: onOneLine(parts), city, region, postalCode, country };
}

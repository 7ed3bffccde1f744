import { findDates } from "../../reading/values/dates.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { namesStreet } from "../vocabulary/names.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { type Factor, isCell, type Signals } from "./factor.ts";
import { heightOf, type Piece, stacked } from "./layout.ts";
import { isRecognised, textOf } from "./match.ts";

type Check = (signals: Signals, printed: string) => Factor | undefined;

const questionNumberOf = (text = "") => Number(/^(\d\d?)[a-z]?[.)] \p{L}/u.exec(text)?.[1]);
const ADDRESS_PART = /addr|street|house|building|unit|suite|apart|floor|zip|post|box|location|place/i;

const isSetAlike = (a: Piece, b: Piece) =>
  a.words[0]?.bold === b.words[0]?.bold && Math.abs(heightOf(a) - heightOf(b)) < 0.1 * heightOf(a);

const isNextLabel: Check = (signals, printed) => {
  const { claim, finding } = signals;
  if (isCell(signals) || claim.wanted[0]?.kind !== "text" || claim.field.enum) return undefined;
  if (questionNumberOf(printed) > questionNumberOf(finding.label?.text))
    return [0.15, "It reads like the form's next label."];
  const { piece, end } = finding.match;
  if (/^ ?[:：](?!\/)/.test(piece.text.slice(end)) || /[:：]$/.test(printed))
    return [0.3, "It reads like a label."];
  // "Courier" and "Destination" are values too, when they follow a colon or are set unlike their label.
  const { text = "", side, piece: own } = finding.label ?? {};
  if (/[:：]$/.test(text) || /\d/.test(printed) || (own && !isSetAlike(own, piece))) return undefined;
  const { exact, senses } = meaningOf(printed);
  const isLabel = exact && senses.some(({ strength }) => strength >= 0.8);
  return isLabel ? [side === "left" ? 0.5 : 0.8, "It reads like a label."] : undefined;
};

/** A form prints its captions smaller than what is filled in under them. */
const isCaption: Check = (signals) => {
  const { match, label } = signals.finding;
  const { piece } = match;
  if (isCell(signals) || !label?.piece || label.side === "inline") return undefined;
  // The height of a recognised word depends on its letters.
  const [alike, smaller] = isRecognised(piece) ? [1.2, 0.75] : [1.03, 0.85];
  if (!piece.strip.page.printed || heightOf(piece) > alike * heightOf(label.piece)) return undefined;
  const [under] = stacked(signals.layout, piece, 1, 1.2);
  return under && heightOf(piece) < smaller * heightOf(under)
    ? [0.4, `It is set like a caption, over "${under.text}".`]
    : undefined;
};

/** `(19)` under a heading is the number of a form's box. */
const isAside: Check = ({ claim: { value }, finding: { match } }) =>
  (
    typeof value === "string"
      ? /^\([^()]*\)$/.test(value)
      : Number(value) > 0 && /^\(\d\d?\)$/.test(match.piece.text)
  )
    ? [0.3, "It stands in brackets, as a form's own remarks do."]
    : undefined;

const isHouseNumber: Check = (signals, printed) => {
  const { field } = signals.claim;
  const { piece, end } = signals.finding.match;
  const after = piece.text.slice(end, end + 40);
  const isInAddress =
    /^\d{1,5}[a-z]?$/i.test(printed) && /^,? \p{Lu}/u.test(after) && namesStreet(piece.text.slice(0, 100));
  return isInAddress && !isCell(signals) && !ADDRESS_PART.test(field.path)
    ? [0.25, "It is part of an address."]
    : undefined;
};

const hasOtherShape: Check = ({ claim: { field, value } }, printed) => {
  const kind = conceptOf(field)?.kind;
  if (typeof value === "number")
    return kind !== "id" && /^0\d{4,}$/.test(printed)
      ? [0.25, "It is printed like an identifier."]
      : undefined;
  if (kind === "name" && !/\p{L}/u.test(printed)) return [0.25, "It does not read like a name."];
  if (/^[☐□○]/.test(String(value))) return [0.1, "Its box is not ticked."];
  const [date] = kind === "name" || /name$/i.test(field.name) ? findDates(printed) : [];
  if (date && date.end - date.start === printed.length) return [0.25, "It reads like a date."];
  const isProse = kind === "id" && /\p{Ll}{3}.* \p{Ll}{3}/u.test(printed) && !/\d/.test(printed);
  if (isProse) return [0.5, "It does not read like an identifier."];
  const isTownLine = /^(city|region)$/.test(conceptOf(field)?.id ?? "") && /\d{4}/.test(printed);
  return isTownLine ? [0.4, "It includes a postcode."] : undefined;
};

const CHECKS = [isNextLabel, isCaption, isAside, isHouseNumber, hasOtherShape];

/** A sign that what stands by the label is not its value, with the chance that it still is. No label makes up for it. */
export function misfitOf(signals: Signals): Factor | undefined {
  const { match } = signals.finding;
  if (match.rest) return undefined;
  const printed = textOf(match);
  for (const check of CHECKS) {
    const factor = check(signals, printed);
    if (factor) return factor;
  }
  return undefined;
}

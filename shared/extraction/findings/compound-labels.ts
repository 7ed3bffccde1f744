import { allMatches } from "../../core/all-matches.ts";
import { findDates } from "../../reading/values/dates.ts";
import { meaningOf, TERMS } from "../vocabulary/senses.ts";
import { addressParts } from "./addresses.ts";
import type { Pair } from "./pairs.ts";
import { before, type Phrase, slice } from "./phrase.ts";

const JOINT = /(?<=\p{L}[\p{L}.]|#) ?\/ ?(?=\p{L}{2})|,? (?:and|&|und|et|y) |, /giu;
const NUMBER_SIGN = /[\s-]*(?:\b(?:no|nr|number)\b\.?|#)\s*$/i;
/** What parts a ship's name from its voyage: a "V.", or any space before the code where the label asks for both. */
const [BEFORE_MARKED_VOYAGE, BEFORE_VOYAGE] = [
  / (?:\/ )?V(?:OY)?\.? ?(?=\d\w*$)/gi,
  / (?:[/-] )?(?=[A-Z]*\d\w+$)/g,
];

const sensesOf = (label: string) => (meaningOf(label).exact ? meaningOf(label).senses : []);
const namesDate = (label: string) =>
  sensesOf(label).some(({ id }) => id !== "party" && TERMS[id].kind === "date");

export function splitAt(phrase: Phrase, separator: RegExp): Phrase[] {
  const joints = allMatches(phrase.text, separator);
  const starts = [0, ...joints.map(({ 0: joint, index }) => index + joint.length)];
  return starts.map((start, at) => slice(phrase, start, joints[at]?.index));
}

/** The labels in "PO number/date" or "Place and date of issue", each made whole. One thing said in two languages has none. */
function labelsIn(label: Phrase): Phrase[] {
  const parts = splitAt(label, JOINT);
  const [first, second] = parts;
  if (!first || !second || parts.length > 3) return [];
  const shared = / of .+$/i.exec(second.text)?.[0];
  if (shared && first.words.length === 1) parts[0] = { ...first, text: first.text + shared };
  if (/^dat(?:e|um)$/i.test(second.text) && NUMBER_SIGN.test(first.text))
    parts[1] = { ...second, text: `${first.text.replace(NUMBER_SIGN, "")} date` };
  const [one = [], other = []] = parts.map(({ text }) => sensesOf(text));
  const isRepeated = one.some(({ id }) => other.some((sense) => sense.id === id));
  return isRepeated || (one.length + other.length === 0 && !label.text.includes(" / ")) ? [] : parts;
}

function valuesFor(labels: Phrase[], value: Phrase): (Phrase | undefined)[] {
  const ids = labels.map(
    ({ text }) => sensesOf(text).find(({ id }) => /^(city|region|postalCode)$/.test(id))?.id,
  );
  if (ids.every(Boolean)) {
    const parts = addressParts([{ ...value, text: "-" }, value]);
    return ids.map((id) => parts[id ?? ""]);
  }
  const [date] = labels.length === 2 && namesDate(labels[1]?.text ?? "") ? findDates(value.text) : [];
  if (date?.start) return [before(slice(value, 0, date.start), /[\s,/–-]+$/), slice(value, date.start)];
  const slashed = splitAt(value, value.text.includes(" / ") ? / \/ /g : /(?<=\p{L}{3}) ?\/ ?/gu);
  return slashed.length === labels.length ? slashed : [];
}

/** A box that holds several values, as "Vessel / Voyage" does, gives a pair for each. They outrank the whole. */
export function withParts(pair: Pair): Pair[] {
  const { label, value } = pair;
  if (pair.relation === "inline" && !pair.marked) return [pair];
  let labels = label.text.search(JOINT) < 0 ? [] : labelsIn(label);
  let values = labels.length > 0 ? valuesFor(labels, value) : [];
  if (
    values.length === 0 &&
    /vessel|ship|carrier/i.test(label.text) &&
    meaningOf(label.text).senses.some(({ id }) => id === "vessel")
  ) {
    const isMarked = value.text.search(BEFORE_MARKED_VOYAGE) >= 0 || !/voy/i.test(label.text);
    labels = ["vessel", "voyage"].map((text) => ({ ...label, text }));
    values = splitAt(value, isMarked ? BEFORE_MARKED_VOYAGE : BEFORE_VOYAGE);
  }
  const parts = labels.flatMap((part, at) => {
    const own = values[at];
    return own?.text ? [{ ...pair, label: part, value: own }] : [];
  });
  return parts.length > 1 ? [...parts, { ...pair, certainty: pair.certainty * 0.75 }] : [pair];
}

/** "Dated", in the box after "Order no.", is the order's date. */
export function datesOfNumbers(pairs: Pair[]): Pair[] {
  return pairs.flatMap((pair) => {
    if (!/^(?:dated|vom|del)$/i.test(pair.label.text)) return [];
    const { row, column } = pair.labelPiece;
    const numbered = row.pieces
      .slice(Math.max(0, column - 2), column)
      .findLast(({ text }) => NUMBER_SIGN.test(text.replace(/:.*/, "")));
    const text = `${numbered?.text.replace(/:.*/, "").replace(NUMBER_SIGN, "")} date`;
    return numbered ? [{ ...pair, label: { ...pair.label, text } }] : [];
  });
}

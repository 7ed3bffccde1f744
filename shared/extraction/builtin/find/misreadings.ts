import { distance } from "fastest-levenshtein";
import { meaningOf } from "../../vocabulary/senses.ts";
import { heightOf, isScanned, join, type Phrase } from "./phrase.ts";

/** Words that no name or other word is one letter away from. */
const LABEL_WORDS = [
  "total",
  "subtotal",
  "invoice",
  "rounding",
  "receipt",
  "payable",
  "inclusive",
  "rechnung",
  "summe",
];
const LEGAL_FORMS = ["sdn bhd", "pte ltd", "pty ltd", "pvt ltd"];
const AS_LETTER: Record<string, string> = { "0": "O", "1": "I", "5": "S" };

const inCaseOf = (model: string, text: string) =>
  /\p{Ll}/u.test(model.slice(1)) ? model.slice(0, 1) + text.slice(1) : text.toUpperCase();

function mendWord(word: string): string {
  const lower = word.toLowerCase();
  const label = LABEL_WORDS.find((known) => known.length === lower.length && distance(known, lower) === 1);
  if (label && !/^(?:tonal|summa)$/.test(lower)) return /\p{Ll}/u.test(word) ? label : label.toUpperCase();
  if (/^\d[\dO]{3,}$/.test(word)) return word.replaceAll("O", "0");
  if (/^N0\d{0,3}$/.test(word)) return `NO${word.slice(2)}`;
  if (/^bi[l1]{2}$/i.test(word)) return word.replaceAll("1", word[1] === "I" ? "L" : "l");
  if (/^l[bcdfgmnpstv]\p{Ll}{2,}$/u.test(word)) return `I${word.slice(1)}`;
  if (/^\p{Lu}?\p{Ll}+[01]+\p{Ll}+$/u.test(word)) return word.replaceAll("0", "o").replaceAll("1", "l");
  const isCapitals =
    /^[A-Z]{2,}[015][A-Z]{2,}$|^[A-Z]0[A-Z]{3,}$|^[A-Z]{3,}0$|^[A-Z]{2,}00[A-Z]$/.test(word) &&
    /[AEIOU]|00/.test(word);
  return isCapitals ? word.replace(/\d/g, (digit) => AS_LETTER[digit] ?? digit) : word;
}

/**
 * Undoes the usual slips of OCR: "Tota1", "72. 00", "RMO.40". The length stays the same, so that offsets
 * still lead to the words. Verification sees the text as it was read, and reports any difference.
 */
function mendText(text: string): string {
  return text
    .replace(/[\p{L}\d]{2,}/gu, mendWord)
    .replace(/(?<=^(?:no|lot)\.? ?\d+\w?,.*):/gi, ".")

    .replace(/(?<=[^\p{L}]|RM|^)O(?=[.,]\d\d\b)/gu, "0")
    .replace(/(\d)(?:([.,]) | ([.,]))(\d\d)(?![\d/-]|[.,]\d| ?\p{L}{4})/gu, "$1$2$3$4 ")
    .replace(/(?<= )\S{3}(?:\. ?| )\S{3}(?=\.?(?: ?\(|$))/, (ending) => {
      const [first = "", second = ""] = ending.toLowerCase().split(/[. ]+/);
      const form = LEGAL_FORMS.includes(`${first} ${second}`)
        ? undefined
        : LEGAL_FORMS.find((known) => distance(known, `${first} ${second}`) <= (known === "sdn bhd" ? 2 : 1));
      return form
        ? inCaseOf(ending, form.slice(0, 3)) + ending.slice(3, -3) + inCaseOf(ending.slice(-3), form.slice(4))
        : ending;
    });
}

/** The phrase, mended if it was recognised rather than read. */
export function mended(phrase: Phrase): Phrase {
  return !isScanned(phrase) ? phrase : { ...phrase, text: mendText(phrase.text).trimEnd() };
}

/** Till printers space words so widely that a name or a street is read as several segments. */
export function joinWideSpaces(segments: Phrase[]): Phrase[] {
  const joined: Phrase[] = [];
  for (const segment of segments) {
    const last = joined.at(-1);
    const isNear = last && segment.box[0] - last.box[2] < 2.3 * heightOf(last);
    const isText =
      last &&
      ![last, segment].some(
        ({ text }) =>
          /\d[.,] ?\d\d\b|[:：]|^\d+$/.test(text) ||
          (text.length > 2 && meaningOf(text).exact && !/^restaurant$/i.test(text)),
      );
    if (last && isNear && (isText || last.text.endsWith(",")))
      joined[joined.length - 1] = join([last, segment]);
    else joined.push(segment);
  }
  return joined;
}

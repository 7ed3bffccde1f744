import { withAmountsRestored, withLettersRestored } from "../../reading/values/misreadings.ts";
import { withLegalFormRestored } from "../vocabulary/names.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { heightOf, isScanned, join, type Phrase } from "./phrase.ts";

/** The phrase without the usual slips of OCR. Verification sees the text as it was read, and reports any difference. */
export function mended(phrase: Phrase): Phrase {
  return !isScanned(phrase)
    ? phrase
    : {
        ...phrase,
        text: withAmountsRestored(withLegalFormRestored(withLettersRestored(phrase.text))).trimEnd(),
      };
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
        ({ text }) => /\d[.,] ?\d\d\b|[:：]|^\d+$/.test(text) || (text.length > 2 && meaningOf(text).exact),
      );
    if (last && isNear && (isText || last.text.endsWith(",")))
      joined[joined.length - 1] = join([last, segment]);
    else joined.push(segment);
  }
  return joined;
}

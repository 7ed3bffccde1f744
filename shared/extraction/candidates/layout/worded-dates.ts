import type { Field } from "../../../core/field.ts";
import { findDates } from "../../../reading/values/dates.ts";
import type { Context, FieldValue } from "../../field-values/choice.ts";
import { readValue } from "../../field-values/read-value.ts";
import { YEARLESS } from "../../field-values/yearless-dates.ts";
import { join, type Phrase, slice } from "../../findings/phrase.ts";
import { below, type Piece } from "../../findings/pieces.ts";
import { meaningOf } from "../../vocabulary/senses.ts";
import { fold } from "../../vocabulary/tokens.ts";

export type Scored = FieldValue & { score: number };

const UNTIL = /\s?(?:[-–—]|\b(?:to|through|thru|until|bis|au|al|tot|t\/m))\s?$/i;
const PAYING =
  /\b(?:pay|due\b|remit|zahl|uberweis|fallig|regl|paiement|paga|pago|betal|voldoen|over te maken)/;
const DEADLINE =
  /\b(?:by|before|until|due(?: on)?|no later than|bis(?: spatestens)?(?: zum)?|(?:avant|au plus tard) le|antes del?|entro(?: il)?|voor|uiterlijk(?: op)?) $/;
const EARLY = /skonto|discount|escompte|sconto|descuento|korting/;

/** The first or the second date of "1 May 2024 to 31 May 2024", after a label or on its own near the top. */
export function endOfPeriod(field: Field, which: 0 | 1, { findings }: Context): Scored[] {
  const labelled = findings
    .pairs()
    .filter(({ label }) => meaningOf(label.text).senses.some(({ id }) => id === "period"))
    .map(({ value, certainty }) => ({ value, score: 0.85 * certainty, isLabelled: true }));
  const alone = findings.rows
    .slice(0, 25)
    .flatMap(({ pieces }) => pieces.map((value) => ({ value, score: 0.6, isLabelled: false })));
  return [...labelled, ...alone].flatMap(({ value, score, isLabelled }) => {
    const dates = findDates(value.text, findings.conventions);
    // In "1 May - 31 May 2024" only the end has its year.
    const hasStart = dates.length === 2 || YEARLESS.test(value.text.slice(0, dates[0]?.start));
    const end = hasStart && dates.length <= 2 ? dates.at(-1) : undefined;
    if (!end || !(isLabelled || UNTIL.test(value.text.slice(0, end.start)))) return [];
    const part = which ? slice(value, end.start) : slice(value, 0, end.start);
    const reading = readValue(field, part, findings.conventions);
    return reading ? [{ ...reading, score }] : [];
  });
}

function deadlinesIn(text: Phrase, field: Field, { findings }: Context): Scored[] {
  return findDates(text.text, findings.conventions).flatMap(({ start, end }) => {
    const lead =
      fold(text.text.slice(0, start))
        .split(/(?<=\p{L}{3}|\d)[.;] /u)
        .at(-1) ?? "";
    const rest = fold(text.text.slice(end)).split(/[.;,] /)[0] ?? "";
    const isDeadline = PAYING.test(lead) && DEADLINE.test(lead) && !EARLY.test(lead + rest);
    const reading = isDeadline ? readValue(field, slice(text, start, end), findings.conventions) : undefined;
    return reading ? [{ ...reading, score: 0.7 }] : [];
  });
}

/** "Please pay £104.58 by 19 October 2025", but not the last day for a discount. */
export function dueDateInWords(field: Field, pieces: Piece[], context: Context): Scored[] {
  return pieces
    .filter(({ text }) => PAYING.test(fold(text)))
    .flatMap((piece) => deadlinesIn(join([piece, below(piece, 1) ?? []].flat()), field, context));
}

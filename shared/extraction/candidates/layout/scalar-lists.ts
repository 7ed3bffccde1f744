import type { Field } from "../../../core/field.ts";
import type { Context, FieldValue } from "../../field-values/choice.ts";
import { readValue } from "../../field-values/read-value.ts";
import { valueKindOf } from "../../field-values/value-kind.ts";
import { continuationOf } from "../../findings/pairs.ts";
import { after, type Phrase, slice } from "../../findings/phrase.ts";
import { BULLET } from "../../findings/sentences.ts";
import { hasBox } from "../../findings/ticks.ts";
import { tickedCandidates } from "./ticked-values.ts";

const LEAST_SCORE = 0.6;

function separated(line: Phrase): Phrase[] {
  const separators = [
    ...line.text.matchAll(/;/.test(line.text) ? /;/g : /,(?: and| &)?(?!\d{2,3}\b)|\s[/|]\s|，|、/g),
  ];
  const starts = [0, ...separators.map(({ 0: text, index }) => index + text.length)];
  return starts.map((start, at) => slice(line, start, separators[at]?.index));
}

/** The members of a list of plain values: ticked boxes, what follows its label, or everything of their shape. */
export function chooseScalarList(item: Field, context: Context): FieldValue[] {
  const { findings } = context;
  const read = (phrase: Phrase) => (phrase.text ? (readValue(item, phrase, findings.conventions) ?? []) : []);
  const ticked = tickedCandidates(item, context).filter(({ score }) => score >= LEAST_SCORE);
  if (ticked.length > 0) return ticked;

  const scored = findings.pairs().map((pair) => ({
    pair,
    score: context.affinity(item, pair.label.text.replace(/ #?\d+$/, "")) * pair.certainty,
  }));
  const top = scored.reduce((most, { score }) => Math.max(most, score), LEAST_SCORE);
  const labelled = scored
    .filter(({ score, pair }) => score >= Math.max(LEAST_SCORE, top - 0.04) && !hasBox(pair.value.text))
    .flatMap(({ pair }) => {
      const lines = [pair.value, ...continuationOf(pair)];
      if (BULLET.test(pair.value.text))
        return lines.filter(({ text }) => BULLET.test(text)).map((line) => after(line, BULLET));
      const isOneLine = pair.relation === "inline" && !/[,;]$/.test(pair.value.text);
      return (isOneLine ? [pair.value] : lines).flatMap(separated);
    })
    .flatMap(read);
  const isShaped = /^(email|url|iban)$/.test(valueKindOf(item)) || item.pattern;
  const found =
    labelled.length > 0 || !isShaped
      ? labelled
      : findings.rows
          .flatMap((row) => row.pieces)
          .flatMap(separated)
          .flatMap(read)
          .filter(({ fit }) => fit === 1);
  return typeof found[0]?.value === "number"
    ? found
    : [...new Map(found.map((reading) => [reading.value, reading])).values()];
}

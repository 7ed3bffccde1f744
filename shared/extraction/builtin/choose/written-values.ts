import type { Field } from "../../../core/field.ts";
import { findDates } from "../../../reading/values/dates.ts";
import { conceptOf } from "../../vocabulary/concept.ts";
import { isAddressLine } from "../find/addresses.ts";
import { after, before, join, linesIn, type Phrase, slice } from "../find/phrase.ts";
import { runInsOf } from "../find/run-in-labels.ts";
import type { Candidate, Context } from "./choice.ts";
import { asPrinted, readValue } from "./read-value.ts";
import { kindOf } from "./value-kind.ts";
import type { Scored } from "./worded-dates.ts";
import { readYearless, YEARLESS } from "./yearless-dates.ts";

const POSTSCRIPT = /^(?:P\.? ?S|N\.?B)\.? /;
const DELIVERY = /\b(?:deliver\w*|ship\w*|send|drop\w*|bring)\b|\baddress\b/i;
const INSTRUCTION =
  /^(?:please |pls |kindly )?(?:have (?:the |your )?driver )?(?:leave|call|ring|use|knock|text|do not|don't|no substitut\w+|keep|unload|park|ask for|check in|driver|deliver (?:to the|before|after|between|through))\b/i;

/** The words before a date in its sentence, or just after it, say which date it is. */
function dateInSentence(field: Field, sentence: Phrase, context: Context): Scored[] {
  const { conventions } = context.findings;
  const dates = findDates(sentence.text, conventions).map(({ start, end }) => ({
    start,
    end,
    reading: readValue(field, slice(sentence, start), conventions),
  }));
  const partial = dates.length === 0 ? YEARLESS.exec(sentence.text) : null;
  if (partial)
    dates.push({
      start: partial.index,
      end: partial.index + partial[0].length,
      reading: readYearless(field, sentence, conventions),
    });
  return dates.flatMap(({ start, end, reading }, at) => {
    const words = [
      ...sentence.text
        .slice(dates[at - 1]?.end ?? 0, start)
        .split(" ")
        .slice(-12),
      ...sentence.text.slice(end).split(" ").slice(0, 2),
    ];
    const cues = words
      .flatMap((word, index) => [word, `${word} ${words[index + 1] ?? ""}`])
      .filter((cue) => /\p{L}{3}/u.test(cue) && !/^date\W*$/i.test(cue));
    const affinity = Math.max(0, ...cues.map((cue) => context.affinity(field, cue)));
    return reading && affinity >= 0.75 ? [{ ...reading, score: 0.4 + 0.2 * affinity }] : [];
  });
}

/** A label at the end of one line with its value at the start of the next. */
function acrossLines(field: Field, sentence: Phrase, context: Context): Scored[] {
  if (linesIn(sentence).length < 2) return [];
  return runInsOf(sentence).flatMap(({ label, value }) => {
    const affinity = context.affinity(field, label.text);
    const reading = affinity > 0.7 ? readValue(field, value, context.findings.conventions) : undefined;
    return reading ? [{ ...reading, score: 0.7 * affinity * reading.fit }] : [];
  });
}

function addressInSentence(sentence: Phrase): Scored[] {
  const start = DELIVERY.test(sentence.text)
    ? /(?<=\b(?:to|at|is|address|into):? |, )\d{1,5}[A-Za-z]? \p{Lu}/u.exec(sentence.text)
    : null;
  if (!start) return [];
  const address = before(
    slice(sentence, start.index),
    /[.!?]$|,? (?:on|by|before|after|for|and|no later|please|this|next|between|at)\b|\s[(–—-]|;/,
  );
  return isAddressLine(address.text) ? [{ ...asPrinted(address), score: 0.7 }] : [];
}

/** What a letter or a message says in its sentences: a date, where to deliver, and what to do on arrival. */
export function writtenCandidates(field: Field, context: Context): Candidate[] {
  const concept = conceptOf(field);
  const sentences = () => context.findings.sentences();
  let found: Scored[] = [];
  if (kindOf(field) === "date" && !/^(document|invoice)Date$/.test(concept?.id ?? "")) {
    found = sentences().flatMap((sentence) => dateInSentence(field, sentence, context));
  } else if (concept?.id === "address" && concept.role === "shipTo")
    found = sentences().flatMap(addressInSentence);
  else if (/^(id|money|number)$/.test(kindOf(field)))
    found = sentences().flatMap((sentence) => acrossLines(field, sentence, context));
  else if (concept?.id === "notes") {
    const instructions = sentences()
      .filter(({ text }) => INSTRUCTION.test(text) || POSTSCRIPT.test(text))
      .map((sentence) => after(sentence, POSTSCRIPT));
    if (instructions.length > 0) found = [{ ...asPrinted(join(instructions.slice(0, 3))), score: 0.5 }];
  }
  return found.map((scored) => ({ ...scored, field }));
}

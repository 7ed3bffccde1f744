import type { Field } from "../../../core/field.ts";
import type { Context, LayoutCandidate } from "../../field-values/choice.ts";
import { asPrinted } from "../../field-values/read-value.ts";
import { isAddressLine } from "../../findings/addresses.ts";
import { after, before, join, type Phrase, slice } from "../../findings/phrase.ts";
import { conceptOf } from "../../vocabulary/concept.ts";
import type { Scored } from "./worded-dates.ts";

const POSTSCRIPT = /^(?:P\.? ?S|N\.?B)\.? /;
const DELIVERY = /\b(?:deliver\w*|ship\w*|send|drop\w*|bring)\b|\baddress\b/i;
const INSTRUCTION =
  /^(?:please |pls |kindly )?(?:have (?:the |your )?driver )?(?:leave|call|ring|use|knock|text|do not|don't|no substitut\w+|keep|unload|park|ask for|check in|driver|deliver (?:to the|before|after|between|through))\b/i;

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

/** What a letter or a message says in its sentences: where to deliver, and what to do on arrival. */
export function writtenCandidates(field: Field, context: Context): LayoutCandidate[] {
  const concept = conceptOf(field);
  const sentences = () => context.findings.sentences();
  let found: Scored[] = [];
  if (concept?.id === "address" && concept.role === "shipTo") found = sentences().flatMap(addressInSentence);
  else if (concept?.id === "notes") {
    const instructions = sentences()
      .filter(({ text }) => INSTRUCTION.test(text) || POSTSCRIPT.test(text))
      .map((sentence) => after(sentence, POSTSCRIPT));
    if (instructions.length > 0) found = [{ ...asPrinted(join(instructions.slice(0, 3))), score: 0.5 }];
  }
  return found.map((scored) => ({ ...scored, field }));
}

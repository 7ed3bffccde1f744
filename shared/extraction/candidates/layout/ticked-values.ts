import type { Field } from "../../../core/field.ts";
import { best, type Context, type FieldValue, type LayoutCandidate } from "../../field-values/choice.ts";
import { readBoolean, readOption } from "../../field-values/read-choice.ts";
import { asPrinted } from "../../field-values/read-value.ts";
import { valueKindOf } from "../../field-values/value-kind.ts";
import { before, heightOf, overlapOf } from "../../findings/phrase.ts";
import type { Tick } from "../../findings/ticks.ts";

const MOST_QUESTIONS = 30;
const FIRST_BOX = /[☐☑☒□■○●◯◉[]|\( ?[xX]? ?\)|(?:^| )[xX](?: |$)/;

/** The question that a box answers: the text before the boxes on its line, or the nearest line above with none. */
function questionOf({ piece }: Tick, ticks: Tick[]): string {
  // A line may hold several questions, so the nearest to the left counts.
  const leads = piece.row.pieces.slice(0, piece.column + 1).map((part) => before(part, FIRST_BOX).text);
  const worded = leads.filter((text) => /\p{L}{2}/u.test(text));
  const lead = worded.findLast((text) => /[:?]/.test(text)) ?? worded[0];
  if (lead) return lead.replace(/[:?].*/, "");
  let row = piece.row.previous;
  while (row && ticks.some((tick) => tick.piece.row === row)) row = row.previous;
  // Under a row of captions, it is the last that starts before the box.
  const over = row?.pieces.findLast(({ box }) => box[0] < piece.box[0] + heightOf(piece));
  return (over ?? row?.line)?.text ?? "";
}

/** A lone cross in a table of questions answers with the "Yes" or "No" at the head of its column. */
function answerOver({ piece, isTicked }: Tick): FieldValue | undefined {
  let row = isTicked && piece.words.length === 1 ? piece.row.previous : undefined;
  for (let steps = 0; row && steps < MOST_QUESTIONS; steps++, row = row.previous) {
    const answers = row.pieces.filter(
      ({ text }) => /^\p{L}{2,4}$/u.test(text) && readBoolean({ ...piece, text }),
    );
    const own = answers.length === 2 && best(answers, (answer) => overlapOf(answer, piece));
    if (own) return readBoolean({ ...piece, text: own.text });
  }
  return undefined;
}

/** The answers that check boxes give: a box for a boolean, "Yes" or "No" after a question, or options. */
export function tickedCandidates(field: Field, context: Context): LayoutCandidate[] {
  const kind = valueKindOf(field);
  const ticks = /^(boolean|choice|text)$/.test(kind) ? context.findings.ticks().slice(0, 500) : [];
  return ticks.flatMap((tick): LayoutCandidate[] => {
    const { caption, isTicked } = tick;
    const asked = isTicked ? context.affinity(field, questionOf(tick, ticks)) : 0;
    if (kind === "boolean") {
      const answer = readBoolean(caption) ?? answerOver(tick);
      if (answer) return [{ ...answer, field, score: asked * 1.1 }];
      return [
        {
          value: isTicked,
          words: caption.words,
          fit: 1,
          field,
          score: context.affinity(field, caption.text) * 1.05,
        },
      ];
    }
    if (kind === "text") return [{ ...asPrinted(caption), field, score: asked * 1.1 }];
    const option = isTicked ? readOption(field, caption) : undefined;
    if (!option) return [];
    const isAmongOptions = ticks.some(
      (other) => !other.isTicked && other.piece.row === tick.piece.row && readOption(field, other.caption),
    );
    return [{ ...option, field, score: option.fit * ((isAmongOptions ? 0.88 : 0.7) + 0.4 * asked) }];
  });
}

import { hasCode } from "../../../core/errors.ts";
import type { Extraction } from "../../../core/evidence.ts";
import { type Json, leavesOf, mapLeaves, type Scalar, starred, valueAt } from "../../../core/json.ts";
import { conventionsOf } from "../../../reading/values/conventions.ts";
import { findDates } from "../../../reading/values/dates.ts";
import { findNumbers } from "../../../reading/values/numbers.ts";
import { type Draft, prove, type Task } from "../../drafts/draft.ts";
import { isRowDoubt } from "../../evidence/row-doubts.ts";
import { keyOf } from "../../evidence/text-key.ts";
import { tidy } from "../../schema/normalise.ts";
import { fieldsOf, withValue } from "../fields.ts";
import type { Lesson } from "../lesson.ts";
import { isSame } from "../surface/figures.ts";
import type { Notes } from "./notes.ts";
import type { Recognition } from "./recognise.ts";
import { reviseDraft } from "./revise-draft.ts";

const MOST_EXAMPLES = 3;
type Example = Lesson["example"];

/** The amounts, dates and numbers in a value or a text, in forms that compare. */
function figuresOf(value: Scalar): string[] {
  if (typeof value === "number") return [String(Math.abs(value))];
  if (typeof value !== "string") return [];
  const identifiers = value.split(/\s+/).filter((word) => /\p{Nd}/u.test(word));
  return [
    ...findDates(value).flatMap(({ value: date, alternative }) =>
      alternative ? [date, alternative] : [date],
    ),
    ...findNumbers(value).map((number) => String(Math.abs(number.value))),
    ...identifiers.map(keyOf),
  ];
}

/** The pointers of values that may have been copied: an example has their figures, and this document does not prove them. */
function borrowedIn(
  { transformedContent, fieldEvidence }: Extraction,
  examples: Example[],
  { isStrict }: { isStrict: boolean },
): string[] {
  const answers = examples.flatMap(({ answer }) => [...leavesOf(answer)].map(([, value]) => value));
  const shown = new Set([...answers, ...examples.flatMap(({ text }) => text.split("\n"))].flatMap(figuresOf));
  return [...leavesOf(transformedContent)].flatMap(([pointer, value]) => {
    const { status, doubts, conflicts } = fieldEvidence[pointer] ?? {};
    const isPrinted = status === "verified" || status === "approximate" || status === "default";
    if (!isPrinted)
      return figuresOf(value).some((figure) => shown.has(figure)) && (isStrict || status === "ungrounded")
        ? [pointer]
        : [];
    // Last month's total is printed on this month's bill too, as the previous balance.
    const isDoubted = starred(pointer) === pointer ? doubts || conflicts : doubts?.some(isRowDoubt);
    return isStrict && isDoubted && figuresOf(value).length > 0 && answers.includes(value) ? [pointer] : [];
  });
}

/** The values that this document prints where the sender's corrected ones stood. They are its own, even if an example has them too. */
function placedIn(drafted: Draft, task: Task, recognition: Recognition): Notes {
  const notes: Notes = new Map();
  const { content } = reviseDraft(drafted, { task, recognition, notes });
  const isAgreed = (pointer: string) => isSame(valueAt(content, pointer), valueAt(drafted.content, pointer));
  return new Map(
    [...notes].filter(
      ([pointer, { kind, support }]) => kind === "placed" && support > 0 && isAgreed(pointer),
    ),
  );
}

/**
 * A language model's draft, made with the nearest corrected documents as examples. A field or list in which a figure
 * may come from an example is taken from a second answer, given without any.
 */
export async function askWithExamples(
  task: Task,
  { recognition, notes }: { recognition: Recognition; notes: Notes },
): Promise<Draft> {
  const drafted = await draftWithExamples(task, recognition);
  for (const [pointer, note] of placedIn(drafted, task, recognition)) notes.set(pointer, note);
  return drafted;
}

async function draftWithExamples(task: Task, recognition: Recognition): Promise<Draft> {
  const examples = recognition.nearest.slice(0, MOST_EXAMPLES).map(({ example }) => example);
  const { request } = task;
  const guided = await task.draft({ ...request, examples }).catch((error) => {
    if (examples.length === 0 || !hasCode(error, "model_input_too_long")) throw error;
    return undefined;
  });
  // The examples left a small model no room for the document.
  if (!guided) return task.draft(request);
  const placed = placedIn(guided, task, recognition);
  const suspects = borrowedIn(prove(guided, request), examples, { isStrict: true }).filter(
    (pointer) => !placed.has(pointer),
  );
  if (suspects.length === 0) return guided;

  const unguided = await task.draft(request);
  const paths = fieldsOf(request.schema.root).map(({ path }) => path);
  let content: Json = guided.content;
  for (const pointer of suspects) {
    const path =
      paths.find((each) => pointer === each || pointer.startsWith(`${each}/`)) ??
      /^\/[^/]*/.exec(pointer)?.[0] ??
      "";
    content = withValue(content, path, valueAt(unguided.content, path) ?? null);
  }
  const tidied = (some: Json) =>
    tidy({ content: some }, request.schema.root, conventionsOf(request.document));
  const merged = { ...tidied(content), warnings: unguided.warnings };
  const left = new Set(
    task.isPerRow ? [] : borrowedIn(prove(merged, request), examples, { isStrict: false }),
  );
  if (left.size === 0) return merged;
  const message =
    "The model gave a value that this document lacks and a corrected example has. It was left out.";
  return {
    ...tidied(mapLeaves(merged.content, (pointer, value) => (left.has(pointer) ? null : value))),
    warnings: [...merged.warnings, { code: "example_value_removed", message }],
  };
}

import { refuseIfAny } from "../../core/errors.ts";
import { inWords, snakeCase, typeNamedBy } from "./field-names.ts";
import { sketchPrompt } from "./from-prompt.ts";
import type { Sketch, ValueType } from "./sketch.ts";

export interface Question {
  question: string;
  name?: string;
  type?: ValueType;
}

const SOURCE = "(?:document|file|page|form|e?mail|letter|invoice|receipt)";
const OF_SOURCE = new RegExp(
  ` (?:(?:shown|listed|stated|printed|given|mentioned) )?(?:on|in|from) (?:the|this) ${SOURCE}$| (?:of|for) this \\S+$`,
);
const FILLER =
  /^(?:the|an?|this|that|there|it|its|is|are|was|were|be|been|do|does|did|will|should|must|we|i|you|please)$/;

/** By how a question opens: the name made from the rest of it, and the type if the opening settles it. */
const OPENINGS: [RegExp, (rest: string) => string, ValueType?][] = [
  [/^how many /, (rest) => `number_of_${rest}`, "integer"],
  [/^how much /, (rest) => rest, "number"],
  [
    /^(?:when|(?:on|by) (?:what|which) date) /,
    (rest) => (/(?:^|_)date$/.test(rest) ? rest : `${rest}_date`),
    "date",
  ],
  [/^where /, (rest) => `${rest}_location`, "string"],
  [/^why /, (rest) => `${rest}_reason`, "string"],
  [/^who(?:m|'s)? /, (rest) => rest, "string"],
  [/^(?:is|are|was|were) (?:(?:the|this) (?:document|file) )?/, (rest) => `is_${rest}`, "boolean"],
  [/^(?:has|have) /, (rest) => `has_${rest}`, "boolean"],
  [/^(?:do|does|did|can|will|should) /, (rest) => rest, "boolean"],
  [/^(?:(?:what(?:'s)?|which|how) )?/, (rest) => rest],
];

/** A field's name comes from its own question alone, so that no other question and no model can change it. */
export function sketchQuestions(questions: Question[]): Sketch[] {
  const fields = questions.map(({ question, name, type }) => {
    const sketch = sketchQuestion(question.replace(/\s+/g, " ").trim());
    // A name of the user's own may say nothing of what is asked.
    const title = name && inWords(sketch.name);
    return { ...sketch, name: name ?? sketch.name, title, type: type ?? sketch.type };
  });
  refuseIfAny(
    fields.flatMap(({ name }, index) => {
      const first = fields.findIndex((field) => field.name === name);
      if (name !== "" && first === index) return [];
      const problem =
        name === "" ? "It suggests no field name" : `Question ${first} makes the field "${name}" too`;
      return [{ pointer: `/questions/${index}`, message: `${problem}. Reword it, or give it a "name".` }];
    }),
  );
  return fields;
}

function sketchQuestion(question: string): Sketch {
  const order = question
    .replace(/^(?:what|which|who) are /i, "Extract all ")
    .replace(/^list (?!all )/i, "Extract all ");
  const [listed, another] = /^(?:extract|list|get|find|return) /i.test(order) ? sketchPrompt(order) : [];
  const isOneText =
    order !== question && !listed?.fields && /\b(?:terms|details|notes|instructions)\b/i.test(question);
  if (listed && !another && !isOneText) return { ...listed, description: question };

  const plain = question
    .toLowerCase()
    .replaceAll("’", "'")
    .replace(/ ?\([^()]*\)|[?.!¿]/g, "")
    .replace(OF_SOURCE, "");
  const [opening = /^/, nameOf = String, type] = OPENINGS.find(([pattern]) => pattern.test(plain)) ?? [];
  const rest = snakeCase(
    plain
      .replace(opening, "")
      .split(" ")
      .filter((word) => !FILLER.test(word))
      .join(" "),
  );
  const name = rest && nameOf(rest);
  return { name, type: type ?? typeNamedBy(name), description: question };
}

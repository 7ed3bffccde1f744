import type { Field } from "../../../core/field.ts";
import { isObject, type Json, type JsonObject } from "../../../core/json.ts";
import type { ProposalRequest } from "../../../core/ports/model.ts";
import { DOCUMENT_IS_DATA, quoteDocument } from "../prompt.ts";

/** Providers enforce only object-rooted schemas, so a list is asked for under this name. */
const LIST_NAME = "items";

const RULES = `You extract data from a document into JSON.
- Take every value from the document. Never guess, calculate or invent one. Where the document does not give a value, leave the property out or write null, even if it is required, and do not fill in defaults.
- Copy text as it is printed, identifiers with their leading zeros. Write numbers as JSON numbers, and dates in ISO 8601 unless the schema asks otherwise.
- List every row, in the document's order. Rows that are printed twice are listed twice. Never shorten a list. Headers and totals are not rows.
- Tables are shown with their cells between | signs. Where there are page images, use them for layout and for what the text lacks.`;

const ABOUT_EXAMPLES =
  "The examples below are other documents, with answers that a person corrected. They may be shortened, and " +
  "their answers may leave fields out. Follow them in where each field is found and how it is worded. Never " +
  "copy an amount, date or number from them: those come from the user's document alone.";

export function systemPrompt({ schema, instructions, examples = [] }: ProposalRequest): string {
  const target =
    schema.root.type === "array" ? `an object whose one property, "${LIST_NAME}", holds a list` : "an object";
  return [
    RULES,
    DOCUMENT_IS_DATA,
    `Answer with JSON only: ${target} that fits this JSON Schema.\n${JSON.stringify(schema.json)}`,
    ...(instructions ? [`Instructions from the schema's author:\n${instructions}`] : []),
    ...(examples.length > 0 ? [ABOUT_EXAMPLES] : []),
    ...examples.map(({ text, answer }, index) => {
      const json = JSON.stringify(schema.root.type === "array" ? { [LIST_NAME]: answer } : answer);
      return `Example ${index + 1}:\n${quoteDocument(`${text}\n\nCorrected answer:\n${json}`)}`;
    }),
  ].join("\n\n");
}

export interface WindowText {
  text: string;
  /** The window is one of several. */
  isPart: boolean;
  /** How the document begins, for a window that does not show it. */
  opening?: string;
}

export function userPrompt({ text, isPart, opening }: WindowText): string {
  if (!isPart) return `${quoteDocument(text)}\n\nExtract the data from this document.`;
  return [
    ...(opening
      ? ["A long document begins like this, which is shown only as context:", quoteDocument(opening)]
      : []),
    "This is one part of a long document. The other parts are handled separately.",
    quoteDocument(text),
    "Extract what this part states and nothing else. Leave out a total unless it is that of the whole document.",
  ].join("\n\n");
}

/** The shape of the answer, with nothing required, since a required value that is not there gets invented. */
export function answerSchemaOf(root: Field): JsonObject {
  const shape = shapeOf(root);
  if (root.type !== "array") return shape;
  return { type: "object", properties: { [LIST_NAME]: shape }, required: [LIST_NAME] };
}

function shapeOf(field: Field): JsonObject {
  if (field.type === "unknown") return {};
  const type = field.otherTypes ? [field.type, ...field.otherTypes] : field.type;
  if (field.items) return { type, items: shapeOf(field.items) };
  if (field.type !== "object") return { type, ...(field.enum && { enum: field.enum }) };
  const properties = Object.fromEntries(
    field.properties.map((property) => [property.name, shapeOf(property)]),
  );
  return { type, properties, ...(field.open && { additionalProperties: true }) };
}

/** The content in an answer, or undefined if the answer has nothing of the schema's shape. */
export function contentOf(answer: Json, root: Field): Json | undefined {
  if (root.type === "array") {
    const [list, another] = isObject(answer) ? Object.values(answer) : [answer];
    const isOwnProperty =
      isObject(answer) && root.items?.properties.some(({ name }) => Object.hasOwn(answer, name));
    const isWrapper = !isOwnProperty || (isObject(answer) && Object.hasOwn(answer, LIST_NAME));
    return Array.isArray(list) && another === undefined && isWrapper ? list : undefined;
  }
  const object = Array.isArray(answer) && answer.length === 1 ? answer[0] : answer;
  if (!isObject(object)) return undefined;
  const fits = root.open || root.properties.some(({ name }) => Object.hasOwn(object, name));
  return fits || Object.keys(object).length === 0 ? object : undefined;
}

import { z } from "zod";
import { childPointer, isObject, type Json, pointerOf } from "../../core/json.ts";
import type { ChatRequest, LanguageModel, MessagePart } from "../../core/ports/model.ts";
import { answerFault } from "./model-errors.ts";
import { parseAnswer } from "./parse-answer.ts";
import { DOCUMENT_IS_DATA, quoteDocument, repairRequest } from "./prompt.ts";

export interface Question<T> {
  /** The task. Only our own words and the function's configuration belong here. */
  system: string;
  /** What the task is about. It is quoted as data, so it may come from a document. */
  data: string;
  images?: MessagePart[];
  /** An object schema, since providers enforce no other root. */
  answer: z.ZodType<T>;
  maxTokens?: number;
}

/**
 * Asks for a JSON answer of a known shape. One that does not fit is sent back once, and is then `model_malformed`.
 *
 * @example await askJson(language, { system: "Name the language.", data: text, answer: z.object({ name: z.string() }) })
 */
export async function askJson<T>(language: LanguageModel, question: Question<T>): Promise<T> {
  const { $schema: _dialect, ...answerSchema } = z.toJSONSchema(question.answer, { io: "input" });
  const request: ChatRequest = {
    system: [
      question.system,
      DOCUMENT_IS_DATA,
      `Answer with JSON only, in this JSON Schema:\n${JSON.stringify(answerSchema)}`,
    ].join("\n\n"),
    messages: [{ role: "user", parts: [...(question.images ?? []), { text: quoteDocument(question.data) }] }],
    answerSchema: answerSchema as Json,
    maxTokens: question.maxTokens ?? 2_048,
  };
  const answer = await language.complete(request);
  const first = check(parseAnswer(answer), question.answer);
  if (first.success) return first.data;

  const problems = first.error.issues.map(({ path, message }) => ({ pointer: pointerOf(path), message }));
  const repaired = await language.complete(repairRequest(request, answer, problems));
  const second = check(parseAnswer(repaired), question.answer);
  if (second.success) return second.data;
  throw answerFault("model_malformed");
}

/** Under structured output, a model writes null for an optional property that it leaves out. */
function check<T>(answer: Json, shape: z.ZodType<T>): z.ZodSafeParseResult<T> {
  const asGiven = shape.safeParse(answer);
  if (asGiven.success) return asGiven;
  const refused = new Set(asGiven.error.issues.map(({ path }) => pointerOf(path)));
  return shape.safeParse(withoutNulls(answer, "", refused));
}

function withoutNulls(value: Json, pointer: string, pointers: Set<string>): Json {
  if (Array.isArray(value))
    return value.map((item, index) => withoutNulls(item, `${pointer}/${index}`, pointers));
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([key, child]) => child !== null || !pointers.has(childPointer(pointer, key)))
      .map(([key, child]) => [key, withoutNulls(child, childPointer(pointer, key), pointers)]),
  );
}

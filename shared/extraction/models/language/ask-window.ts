import type { OutputSchema, SchemaViolation } from "../../../core/field.ts";
import { type Json, keysOf, leavesOf, valueAt } from "../../../core/json.ts";
import type { ChatRequest, LanguageModel } from "../../../core/ports/model.ts";
import type { Conventions } from "../../../reading/values/conventions.ts";
import { fillAbsent, tidy } from "../../schema/normalise.ts";
import { answerFault } from "../model-errors.ts";
import { parseAnswer } from "../parse-answer.ts";
import { repairRequest } from "../prompt.ts";
import { contentOf } from "./extraction-prompt.ts";

export interface WindowQuestion {
  request: ChatRequest;
  schema: OutputSchema;
  conventions: Conventions;
  /** Other windows may supply what this one lacks. */
  isPart: boolean;
}

interface Judged {
  content?: Json;
  problems: SchemaViolation[];
}

/** One window's values. An answer that breaks the schema is sent back once, and the better of the two is kept. */
export async function askWindow(language: LanguageModel, question: WindowQuestion): Promise<Json> {
  const answer = await language.complete(question.request);
  const first = judge(answer, question);
  if (first.content !== undefined && first.problems.length === 0) return first.content;

  const second = judge(
    await language.complete(repairRequest(question.request, answer, first.problems)),
    question,
  );
  const ranked = second.problems.length <= first.problems.length ? [second, first] : [first, second];
  const content = ranked.find((judged) => judged.content !== undefined)?.content;
  if (content === undefined) throw answerFault("model_malformed");
  return content;
}

function judge(answer: string, { schema, conventions, isPart }: WindowQuestion): Judged {
  const proposed = contentOf(parseAnswer(answer), schema.root);
  if (proposed === undefined) return misshapen("");
  const { content } = tidy({ content: proposed }, schema.root, conventions);
  const emptied = emptiedList(proposed, content);
  if (emptied !== undefined) return misshapen(emptied);
  const problems = schema.validate(fillAbsent(content, schema.root).content);
  return {
    content,
    problems: isPart ? problems.filter(({ pointer }) => concernsPart(content, pointer)) : problems,
  };
}

function misshapen(pointer: string): Judged {
  return {
    problems: [{ pointer, message: "must have the shape and the property names that were asked for" }],
  };
}

/** A list whose items had values, but under none of the schema's names. */
function emptiedList(proposed: Json, content: Json): string | undefined {
  for (const [pointer, value] of leavesOf(proposed)) {
    const listPointer = /^(.*?)\/0\//.exec(pointer)?.[1];
    if (listPointer === undefined || !String(value ?? "").trim()) continue;
    const list = valueAt(content, listPointer);
    if (Array.isArray(list) && list.length === 0) return listPointer;
  }
  return undefined;
}

/** A wrong value, or anything within an item. What is missing elsewhere, or a list's length, is for the whole. */
function concernsPart(content: Json, pointer: string): boolean {
  const value = valueAt(content, pointer);
  return (
    (value !== undefined && typeof value !== "object") || keysOf(pointer).some((key) => /^\d+$/.test(key))
  );
}

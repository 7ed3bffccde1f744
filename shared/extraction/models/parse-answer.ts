import type { Json } from "../../core/json.ts";
import { isTooDeep } from "../schema/depth.ts";
import { answerFault } from "./model-errors.ts";

/** The JSON in a model's answer, which may come after its thoughts, in a code fence or amid a sentence. */
export function parseAnswer(answer: string): Json {
  const thoughtsEnd = answer.trimStart().startsWith("<think>") ? answer.indexOf("</think>") : -1;
  const text = answer.slice(thoughtsEnd < 0 ? 0 : thoughtsEnd + "</think>".length).trim();
  const fence = text.indexOf("```");
  const fenced = fence < 0 ? "" : text.slice(fence, text.lastIndexOf("```")).replace(/^```\w*/, "");
  // From the first bracket only: an inner one could pass off a part of a broken answer as the whole.
  const start = text.search(/[[{]/);
  const bracketed = text.slice(start, text.lastIndexOf(text[start] === "[" ? "]" : "}") + 1);
  for (const candidate of [text, fenced, bracketed]) {
    try {
      const value: Json = JSON.parse(candidate);
      if (!isTooDeep(value)) return value;
    } catch {
      // The parser's message quotes the answer, and so the document.
    }
  }
  throw answerFault("model_malformed");
}

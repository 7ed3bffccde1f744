import { messageOf, SourcemarkError } from "../errors.ts";
import type { Json } from "../json.ts";
import { Evaluation } from "./evaluation.ts";
import { parse } from "./parse.ts";

/** What is wrong with a JMESPath expression, in a sentence, or `undefined` when it can be run. */
export function checkExpression(expression: string): string | undefined {
  try {
    parse(expression);
    return undefined;
  } catch (error) {
    return `This is not valid JMESPath (${reasonOf(error)}). See https://jmespath.org for the syntax.`;
  }
}

/**
 * Runs a user's JMESPath expression, within limits of work and size. With `keepGaps`, the projections that
 * make the result give `null` for an element without a value, where JMESPath would leave it out.
 *
 * @example evaluate("lines[*].sku", { lines: [{}, { sku: "A" }] }, { keepGaps: true }) // [null, "A"]
 */
export function evaluate(expression: string, data: Json, { keepGaps = false } = {}): Json {
  try {
    return new Evaluation(data).run(parse(expression), keepGaps);
  } catch (cause) {
    const shown = expression.length > 200 ? `${expression.slice(0, 200)}…` : expression;
    const message = `The expression ${shown} failed (${reasonOf(cause)}). Change it to suit the data that it gets.`;
    throw new SourcemarkError("expression_failed", message, { cause });
  }
}

function reasonOf(error: unknown): string {
  return error instanceof RangeError ? "it is nested too deeply" : messageOf(error).replace(/\.$/, "");
}

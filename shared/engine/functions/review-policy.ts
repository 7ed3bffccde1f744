import { z } from "zod";
import type { ErrorDetail } from "../../core/errors.ts";
import type { FunctionDefinition } from "./definition.ts";
import { patternsWithoutField } from "./field-patterns.ts";

const confidence = z.number().min(0).max(1);
const fieldPattern = z
  .string()
  .max(512)
  .regex(/^\//, "Give a JSON Pointer such as /total or /line_items/*/quantity.");

const reviewPolicy = z.strictObject({
  minConfidence: confidence.optional(),
  fields: z
    .record(fieldPattern, confidence, 'Give confidences by JSON Pointer, such as {"/total": 0.99}.')
    .optional(),
  always: z.array(fieldPattern).max(200).optional(),
  rules: z
    .array(z.object({ name: z.string().min(1).max(200), expression: z.string().max(10_000) }))
    .max(50)
    .optional(),
  // An execution ends after a year, and so does any wait in it.
  timeoutHours: z.number().positive().max(8000).optional(),
});

export type ReviewPolicy = z.output<typeof reviewPolicy>;

/** What decides whether a function's output may pass. */
export interface Gate {
  enforceSchema?: boolean;
  reviewPolicy?: ReviewPolicy;
}

export const DEFAULT_TIMEOUT_HOURS = 168;

/** Gives a function type `enforceSchema` and `reviewPolicy`. The task wrapper applies them. */
export function reviewable(definition: FunctionDefinition): FunctionDefinition {
  return {
    ...definition,
    config: definition.config.extend({
      enforceSchema: z.boolean().optional(),
      reviewPolicy: reviewPolicy.optional(),
    }),
    async check(config, services) {
      const problems = (await definition.check?.(config, services)) ?? [];
      const policy = (config as Gate).reviewPolicy;
      if (problems.length > 0 || !policy) return problems;
      return [
        ...(await problemsInRules(policy)),
        ...(await patternsWithoutField(policy, config.outputSchema)),
      ];
    },
  };
}

async function problemsInRules({ rules }: ReviewPolicy): Promise<ErrorDetail[]> {
  if (!rules) return [];
  const { checkExpression } = await import("../../core/expressions/expressions.ts");
  return rules.flatMap(({ expression }, index) => {
    const message = checkExpression(expression);
    return message ? [{ pointer: `/reviewPolicy/rules/${index}/expression`, message }] : [];
  });
}

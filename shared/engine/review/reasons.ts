import { messageOf } from "../../core/errors.ts";
import type { Subject } from "../../core/event-content.ts";
import { evaluate } from "../../core/expressions/expressions.ts";
import { isObject, type Json, keysOf, leavesOf } from "../../core/json.ts";
import type { Reason } from "../../store/reviews.ts";
import { covers } from "../functions/field-patterns.ts";
import type { ReviewPolicy } from "../functions/review-policy.ts";

/** Why an output has to wait for a person. None, and it may pass. */
export function reasonsToHold(subject: Subject, policy: ReviewPolicy): Reason[] {
  const { content, invalidProperties, warnings } = subject;
  const always = (policy.always ?? []).map(keysOf);
  return [
    ...invalidProperties.map(
      (path): Reason => ({
        code: "schema_invalid",
        path,
        message: "It is missing or does not fit the schema.",
      }),
    ),
    ...warnings.map(({ message, path }): Reason => ({ code: "warning", path, message })),
    ...doubtfulValues(subject, policy),
    ...[...(always.length > 0 ? leavesOf(content) : [])]
      .filter(([path, value]) => value !== null && always.some((pattern) => covers(pattern, path)))
      .map(([path]): Reason => ({ code: "always", path, message: "This field is always reviewed." })),
    ...(policy.rules ?? []).flatMap((rule) => brokenRule(rule, content)),
  ];
}

function doubtfulValues(
  { fieldEvidence }: Subject,
  { minConfidence = 0, fields = {} }: ReviewPolicy,
): Reason[] {
  // The most specific pattern sets a field's threshold, which may also be below the general one.
  const thresholds = Object.entries(fields)
    .map(([pattern, least]) => ({ pattern: keysOf(pattern), least }))
    .sort((a, b) => b.pattern.length - a.pattern.length || b.least - a.least);
  return Object.entries(fieldEvidence).flatMap(([path, { status, confidence }]): Reason[] => {
    if (status === "ungrounded")
      return [{ code: "ungrounded", path, message: "The document does not show this value." }];
    const least = thresholds.find(({ pattern }) => covers(pattern, path))?.least ?? minConfidence;
    return confidence < least
      ? [
          {
            code: "low_confidence",
            path,
            message: `Its confidence is ${confidence}, and ${least} is required.`,
          },
        ]
      : [];
  });
}

function brokenRule({ name, expression }: { name: string; expression: string }, content: Json): Reason[] {
  try {
    return isTruthy(evaluate(expression, content))
      ? []
      : [{ code: "rule_failed", message: `The rule "${name}" does not hold.` }];
  } catch (error) {
    return [{ code: "rule_failed", message: `The rule "${name}" could not be checked. ${messageOf(error)}` }];
  }
}

/** JMESPath's own: zero is true, and what is empty is false. */
function isTruthy(value: Json): boolean {
  if (Array.isArray(value) || isObject(value)) return Object.keys(value).length > 0;
  return value !== null && value !== false && value !== "";
}

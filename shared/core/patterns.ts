import { RE2JS } from "re2js";
import { messageOf, SourcemarkError } from "./errors.ts";
import { recentCache } from "./recent-cache.ts";

const MAX_PATTERN_LENGTH = 2_000;
/** In RE2 instructions. Matching may run all of them for each character, so this bounds its time. */
const MAX_PROGRAM_SIZE = 10_000;

const cached = recentCache<RE2JS>(200);

/**
 * A user's regular expression, in JavaScript or RE2 syntax, that matches in linear time.
 * `test` looks anywhere in the text. Throws `invalid_pattern`.
 *
 * @example compilePattern("(?i)^inv-\\d+$").test("INV-7")
 */
export function compilePattern(source: string): RE2JS {
  if (source.length > MAX_PATTERN_LENGTH)
    throw invalid(`Shorten the pattern to ${MAX_PATTERN_LENGTH} characters or fewer.`);
  return cached(source, () => {
    const pattern = compile(source);
    if (pattern.programSize() > MAX_PROGRAM_SIZE)
      throw invalid("The pattern repeats too much. Lower the counts in its braces.");
    return pattern;
  });
}

function compile(source: string): RE2JS {
  try {
    return RE2JS.compile(RE2JS.translateRegExp(source), /\(\?<[=!]/.test(source) ? RE2JS.LOOKBEHINDS : 0);
  } catch (error) {
    if (/\(\?[=!]/.test(source))
      throw invalid("Patterns run on RE2, which has no lookahead. Rewrite it without (?= and (?!.");
    if (/\\[1-9k]/.test(source))
      throw invalid("Patterns run on RE2, which has no backreferences. Rewrite it without \\1 and \\k.");
    throw invalid(`The pattern is not a valid RE2 regular expression: ${messageOf(error)}.`);
  }
}

function invalid(message: string): SourcemarkError {
  return new SourcemarkError("invalid_pattern", message);
}

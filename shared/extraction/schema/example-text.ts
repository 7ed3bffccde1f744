import { compilePattern } from "../../core/patterns.ts";

/** One step of the program that re2js compiles a pattern to. */
interface Instruction {
  op: number;
  out: number;
  arg: number;
  runes: number[];
  matchRune(rune: number): boolean;
}

const OP = {
  alternative: 1,
  alternativeMatch: 2,
  fail: 5,
  match: 6,
  firstRune: 8,
  anyRune: 10,
  lastRune: 11,
};
const READABLE = [..."A1aB2bC3cD4dE5eF6fG7gH8hI9i0- "];
const MAX_STEPS = 5_000;

/**
 * A short text of at least `minLength` characters that `pattern` should match; each `variant` tries other
 * characters. Assertions are passed over, so the caller validates it.
 */
export function textMatching(pattern: string, minLength: number, variant: number): string | undefined {
  const { inst, start }: { inst: Instruction[]; start: number } = compilePattern(pattern).re2().prog;
  const queue = [{ at: start, text: "" }];
  const seen = new Set<string>();
  let tooShort: string | undefined;
  for (const { at, text } of queue) {
    const step = inst[at];
    const state = `${at} ${Math.min(text.length, minLength)}`;
    if (!step || step.op === OP.fail || seen.has(state)) continue;
    if (seen.add(state).size > MAX_STEPS) break;
    if (step.op === OP.match) {
      if (text.length >= minLength) return text;
      tooShort = text;
      continue;
    }
    const consumes = step.op >= OP.firstRune && step.op <= OP.lastRune;
    queue.push({ at: step.out, text: consumes ? text + characterFor(step, variant) : text });
    if (step.op === OP.alternative || step.op === OP.alternativeMatch) queue.push({ at: step.arg, text });
  }
  // A pattern without `$` lets the text go on.
  return tooShort?.padEnd(minLength, "a");
}

function characterFor(step: Instruction, variant: number): string {
  const fitting = READABLE.filter(
    (character) => step.op >= OP.anyRune || step.matchRune(character.charCodeAt(0)),
  );
  return fitting[variant % fitting.length] ?? String.fromCodePoint(step.runes[0] ?? 65);
}

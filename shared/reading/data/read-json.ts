import type { SourceFile } from "../../core/document.ts";
import { SourcemarkError } from "../../core/errors.ts";
import type { Json } from "../../core/json.ts";
import { EMPTY, plainDecimal, type Run, runAt, unambiguousNumber } from "../compose/blocks.ts";
import { composePages } from "../compose/compose-pages.ts";
import { blocksOfTree, type Tree } from "../compose/tree.ts";
import { refuseOver } from "../limits.ts";
import type { Contents } from "../reader.ts";
import { charsetIn, decodeText } from "../text/decode.ts";

/** Reads JSON, or JSON Lines as a list. */
export async function readJson(file: SourceFile): Promise<Contents> {
  const { text: source, warnings } = await decodeText(file.bytes, charsetIn(file.declaredType));
  const text = withoutAsides(source);
  refuseHugeJson(text);
  const data = parse(text);
  const roots = treesOf(text);
  const tree = roots.length === 1 && roots[0] ? roots[0] : { items: roots };
  return { pages: composePages(blocksOfTree(tree)), warnings, data };
}

/** Blanks out what editors and chat programs add: comments, a code fence, a last comma. Offsets stay as they are. */
function withoutAsides(text: string): string {
  const aside = /"|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|```\w*|,(?=\s*[\]}])/g;
  const parts: string[] = [];
  let kept = 0;
  for (let match = aside.exec(text); match; match = aside.exec(text)) {
    if (match[0] === '"') aside.lastIndex = endOfString(text, match.index);
    else {
      parts.push(text.slice(kept, match.index), match[0].replace(/./g, " "));
      kept = aside.lastIndex;
    }
  }
  return parts.join("") + text.slice(kept);
}

function parse(text: string): Json {
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      const lines = text.split(/[\r\n]+/).filter((line) => line.trim());
      return lines.map((line) => JSON.parse(line));
    } catch {
      // The parser's own message quotes the document, so only the position is passed on.
      const position = Number(/position (\d+)/.exec(String(error))?.[1] ?? Number.NaN);
      const where = Number.isNaN(position) ? "" : ` at line ${text.slice(0, position).split("\n").length}`;
      throw new SourcemarkError(
        "damaged_file",
        `The JSON is cut off or invalid${where}. Correct it and send it again.`,
      );
    }
  }
}

function refuseHugeJson(text: string): void {
  let depth = 0;
  let values = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') at = endOfString(text, at) - 1;
    else if (character === "[" || character === "{") refuseOver("nesting", ++depth);
    else if (character === "]" || character === "}") depth--;
    if (character === "," || character === "[" || character === "{") refuseOver("words", ++values);
  }
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return at + 1;
}

/** Walks text that is known to be valid, because `JSON.parse` keeps neither offsets nor the digits of long numbers. */
function treesOf(text: string): Tree[] {
  const between = /[\s,:]*/y;
  const literal = /[^\s,\]}]+/y;
  let at = 0;
  const next = (): string | undefined => {
    between.lastIndex = at;
    between.test(text);
    at = between.lastIndex;
    return text[at];
  };
  const string = (): Run => {
    const start = at;
    at = endOfString(text, start);
    return runAt(JSON.parse(text.slice(start, at)), start + 1, at - 1);
  };
  const until = <T>(closing: string | undefined, read: () => T): T[] => {
    const list: T[] = [];
    while (next() !== closing) list.push(read());
    at++;
    return list.slice();
  };
  const value = (): Tree => {
    const first = next();
    if (first === '"') return { value: [string()] };
    const start = at++;
    if (first === "[") return { items: until("]", value) };
    if (first === "{") return { entries: until("}", (): [Run, Tree] => [string(), value()]) };
    literal.lastIndex = start;
    const source = literal.exec(text)?.[0] ?? "";
    at = start + source.length;
    if (source === "null") return { value: EMPTY };
    const decimal = /\de/i.test(source) ? plainDecimal(Number(source)) : source;
    return { value: [{ text: unambiguousNumber(decimal), anchor: { start, end: at } }] };
  };
  return until(undefined, value);
}

import { setImmediate as nextTurn } from "node:timers/promises";
import { setOwn } from "./json.ts";

const CHUNK_BYTES = 256 * 1024;
/** Each level of nesting scans its bytes again, so anything nested deeper is left to `JSON.parse`. */
const MOST_LEVELS = 8;
const [QUOTE, BACKSLASH, COMMA, COLON] = [0x22, 0x5c, 0x2c, 0x3a];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/**
 * Parses large JSON without blocking the thread: a batch of members at a time, yielding in between. The text must
 * have no white space, as we write it. json-ext's streaming parser takes quadratic time in an object's keys.
 */
export async function parseInRuns(bytes: Buffer, level = 0): Promise<unknown> {
  const isList = bytes[0] === OPEN_LIST && bytes.at(-1) === CLOSE_LIST;
  const isObject = bytes[0] === OPEN_OBJECT && bytes.at(-1) === CLOSE_OBJECT;
  if (bytes.length <= 2 * CHUNK_BYTES || level > MOST_LEVELS || !(isList || isObject))
    return JSON.parse(bytes.toString());
  const result: Record<string, unknown> | unknown[] = isList ? [] : {};
  const add = (key: string, value: unknown) =>
    Array.isArray(result) ? result.push(value) : setOwn(result, key, value);
  const addRun = (from: number, to: number) => {
    if (to <= from) return;
    const text = bytes.toString("utf8", from, to);
    const run = JSON.parse(isList ? `[${text}]` : `{${text}}`);
    for (const key of Object.keys(run)) add(key, run[key]);
  };
  let run = 1;
  for (let start = 1; start < bytes.length - 1; ) {
    const cursor = { at: start, depth: 0, colon: start - 1, ended: false };
    for (scanMember(bytes, cursor); !cursor.ended; scanMember(bytes, cursor)) await nextTurn();
    const { at: end, colon } = cursor;
    if (end - start > CHUNK_BYTES) {
      addRun(run, start - 1);
      const key = isList ? "" : JSON.parse(bytes.toString("utf8", start, colon));
      add(key, await parseInRuns(bytes.subarray(colon + 1, end), level + 1));
      run = end + 1;
    } else if (end - run > CHUNK_BYTES) {
      addRun(run, end);
      run = end + 1;
      await nextTurn();
    }
    start = end + 1;
  }
  addRun(run, bytes.length - 1);
  return result;
}

/** Moves the cursor to the end of the current member. In a very long one it stops early, with `ended` false. */
function scanMember(
  bytes: Buffer,
  cursor: { at: number; depth: number; colon: number; ended: boolean },
): void {
  let { at, depth } = cursor;
  const [last, pause] = [bytes.length - 1, at + 16 * CHUNK_BYTES];
  for (; at < last && at < pause; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < last && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
    else if (depth === 0 && byte === COLON) cursor.colon = at;
    else if (depth === 0 && byte === COMMA) break;
  }
  cursor.at = at;
  cursor.depth = depth;
  cursor.ended = at < pause || at >= last;
}

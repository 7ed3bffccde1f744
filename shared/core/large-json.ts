import { Readable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import { parseInRuns } from "./parse-in-runs.ts";

/** JSON of any size, without holding up the thread that serves requests. What is small takes the fast native path. */

const SMALL_VALUES = 50_000;
const SMALL_BYTES = 2 * 1024 * 1024;
const CHUNK_BYTES = 256 * 1024;

/** `budget` less the number of values in `value`. Counting stops once the result is negative. */
function budgetAfter(value: unknown, budget: number): number {
  if (typeof value !== "object" || value === null) return budget - 1;
  let left = budget - 1;
  for (const child of Array.isArray(value) ? value : Object.values(value)) {
    if (left < 0) break;
    left = budgetAfter(child, left);
  }
  return left;
}

async function* chunksOf(value: unknown): AsyncGenerator<Uint8Array> {
  const { stringifyChunked } = await import("@discoveryjs/json-ext");
  for (const text of stringifyChunked(value, { highWaterMark: CHUNK_BYTES })) {
    yield Buffer.from(text);
    await nextTurn();
  }
}

export async function encodeJson(value: unknown): Promise<Uint8Array> {
  if (budgetAfter(value, SMALL_VALUES) >= 0) return Buffer.from(JSON.stringify(value));
  const chunks: Uint8Array[] = [];
  for await (const chunk of chunksOf(value)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

export async function decodeJson<T>(bytes: Uint8Array): Promise<T> {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return bytes.length <= SMALL_BYTES ? JSON.parse(buffer.toString()) : ((await parseInRuns(buffer)) as T);
}

export function jsonResponse(
  value: unknown,
  { status = 200, headers = {} }: { status?: number; headers?: Record<string, string> } = {},
): Response {
  const body =
    budgetAfter(value, SMALL_VALUES) >= 0
      ? JSON.stringify(value)
      : (Readable.toWeb(Readable.from(chunksOf(value), { objectMode: false })) as ReadableStream);
  return new Response(body, { status, headers: { "content-type": "application/json", ...headers } });
}

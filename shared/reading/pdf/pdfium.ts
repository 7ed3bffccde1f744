import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { WrappedPdfiumModule } from "@embedpdf/pdfium";
import { MAX_PDF_MEMORY_BYTES } from "../limits.ts";

interface Memory {
  buffer: ArrayBuffer;
  grow(pages: number): number;
}

/** The part of Emscripten's runtime that we use. Its views are replaced whenever memory grows. */
interface Runtime {
  HEAPU8: Uint8Array;
  HEAPF32: Float32Array;
  HEAPF64: Float64Array;
  wasmExports: { memory: Memory; malloc(size: number): number; free(pointer: number): void };
}

export type Pdfium = Omit<WrappedPdfiumModule, "pdfium"> & {
  runtime: Runtime;
  /** Room for out-parameters. Read it before the next `await`: all callers share it. */
  scratch: number;
  /** How often it has asked for more memory than it may have. */
  refusals(): number;
};

export const SCRATCH_BYTES = 256;
const WASM_PAGE_BYTES = 65_536;

/** These take only numbers, so they can bypass the package's wrappers, which cost more than they do. */
const PER_CHARACTER_OR_POINT =
  /^FPDF(?:Text_(?:Get|Has|Is)|TextObj_Get|Font_Get|Path(?:Segment)?_(?:Get|Count)|PageObj_Get|FormObj_(?:Get|Count)|Page_(?:GetObject|CountObjects))/;

let loading: Promise<Pdfium> | undefined;

/** One instance per thread, loaded on first use. */
export function loadPdfium(): Promise<Pdfium> {
  loading ??= start();
  return loading;
}

/** Later documents get a new instance; those that are open keep theirs. */
export function discardPdfium(): void {
  loading = undefined;
}

async function start(): Promise<Pdfium> {
  const [{ init }, wasmBinary] = await Promise.all([
    import("@embedpdf/pdfium"),
    readFile(createRequire(import.meta.url).resolve("@embedpdf/pdfium/pdfium.wasm")),
  ]);
  const api = await init({ wasmBinary, printErr: () => {} });
  api.PDFiumExt_Init();
  const runtime = api.pdfium as unknown as Runtime;
  const direct = Object.entries(runtime.wasmExports).filter(([name]) => PER_CHARACTER_OR_POINT.test(name));
  return {
    ...api,
    ...Object.fromEntries(direct),
    runtime,
    scratch: runtime.wasmExports.malloc(SCRATCH_BYTES),
    refusals: capMemory(runtime.wasmExports.memory),
  };
}

/** pdfium unpacks a stream whole, so only a cap on its memory stops a decompression bomb. */
function capMemory(memory: Memory): () => number {
  const grow = memory.grow.bind(memory);
  let refusals = 0;
  memory.grow = (pages) => {
    if (memory.buffer.byteLength + pages * WASM_PAGE_BYTES <= MAX_PDF_MEMORY_BYTES) return grow(pages);
    refusals++;
    throw new RangeError("pdfium is out of memory");
  };
  return () => refusals;
}

export function allocate({ runtime }: Pdfium, size: number): number {
  const pointer = runtime.wasmExports.malloc(Math.max(size, 1));
  if (!pointer) throw new RangeError("pdfium is out of memory");
  return pointer;
}

/** Lends `fill` a buffer inside pdfium's memory, and returns a copy of what it holds afterwards. */
export function readBuffer(pdfium: Pdfium, size: number, fill: (pointer: number) => void): Buffer {
  const pointer = allocate(pdfium, size);
  try {
    fill(pointer);
    return Buffer.from(pdfium.runtime.HEAPU8.subarray(pointer, pointer + size));
  } finally {
    pdfium.runtime.wasmExports.free(pointer);
  }
}

/** Calls one of pdfium's string getters, which tell the size when given no buffer. */
export function readString(pdfium: Pdfium, get: (pointer: number, size: number) => number): string {
  const size = get(0, 0);
  if (size <= 2) return "";
  return readBuffer(pdfium, size, (pointer) => get(pointer, size)).toString("utf16le", 0, size - 2);
}

/** The nth float that the last call left in `scratch`. */
export function floatAt({ runtime, scratch }: Pdfium, index: number): number {
  return runtime.HEAPF32[(scratch >> 2) + index] ?? 0;
}

export function doubleAt({ runtime, scratch }: Pdfium, index: number): number {
  return runtime.HEAPF64[(scratch >> 3) + index] ?? 0;
}

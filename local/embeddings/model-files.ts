import { createHash, randomUUID } from "node:crypto";
import { mkdir, open, readdir, readFile, rename, rm, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import type { Environment } from "../../shared/core/settings.ts";

export interface ModelFile {
  /** Within the model's repository. */
  path: string;
  bytes: number;
  sha256: string;
}

export const MODEL_NAME = "Xenova/all-MiniLM-L6-v2";

// Pinned by content, since stored vectors only compare with those of the very same weights.
export const NETWORK_FILE: ModelFile = {
  path: "onnx/model_quantized.onnx",
  bytes: 22_972_370,
  sha256: "afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1",
};
export const TOKENIZER_FILE: ModelFile = {
  path: "tokenizer.json",
  bytes: 711_661,
  sha256: "da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0",
};

const LONGEST_DOWNLOAD_MS = 15 * 60_000;
const DEFAULT_SILENCE_SECONDS = 15;

function cacheFolder(env: Environment): string {
  if (env.SOURCEMARK_CACHE_DIR) return env.SOURCEMARK_CACHE_DIR;
  if (env.XDG_CACHE_HOME) return join(env.XDG_CACHE_HOME, "sourcemark");
  if (process.platform === "darwin") return join(homedir(), "Library", "Caches", "sourcemark");
  if (process.platform === "win32" && env.LOCALAPPDATA) return join(env.LOCALAPPDATA, "sourcemark", "cache");
  return join(homedir(), ".cache", "sourcemark");
}

export function cachePath(file: ModelFile, env: Environment): string {
  return join(cacheFolder(env), "models", MODEL_NAME, file.path);
}

function isIntact(bytes: Uint8Array, file: ModelFile): boolean {
  return createHash("sha256").update(bytes).digest("hex") === file.sha256;
}

/** The file's checked bytes, from the cache or else from Hugging Face. Throws with the reason if neither has it. */
export async function obtainFile(
  file: ModelFile,
  { env, onDownload }: { env: Environment; onDownload?(): void },
): Promise<Buffer> {
  const path = cachePath(file, env);
  const cached = await readFile(path).catch(() => undefined);
  if (cached && isIntact(cached, file)) return cached;
  if (/^(1|true|yes|on)$/i.test(env.HF_HUB_OFFLINE ?? "")) {
    throw new Error("it is not in the cache, and HF_HUB_OFFLINE is set");
  }
  onDownload?.();
  const bytes = await download(file, env);
  if (!isIntact(bytes, file)) throw new Error(`the downloaded ${file.path} has the wrong checksum`);
  // A cache that cannot be written costs another download next time, and nothing else.
  await store(path, bytes).catch(() => undefined);
  return bytes;
}

async function download(file: ModelFile, env: Environment): Promise<Buffer> {
  const endpoint = (env.HF_ENDPOINT || "https://huggingface.co").replace(/\/+$/, "");
  const silenceSeconds = Number(env.HF_HUB_DOWNLOAD_TIMEOUT) || DEFAULT_SILENCE_SECONDS;
  const controller = new AbortController();
  const giveUp = () => controller.abort(new Error("the download timed out"));
  const silence = setTimeout(giveUp, Math.min(silenceSeconds * 1000, LONGEST_DOWNLOAD_MS));
  const deadline = setTimeout(giveUp, LONGEST_DOWNLOAD_MS);
  try {
    const url = `${endpoint}/${MODEL_NAME}/resolve/main/${file.path}`;
    const response = await fetch(url, { signal: controller.signal });
    if (!response.ok || !response.body) throw new Error(`the download was answered with ${response.status}`);
    const chunks: Uint8Array[] = [];
    let received = 0;
    for await (const chunk of response.body) {
      silence.refresh();
      received += chunk.length;
      if (received > file.bytes) throw new Error(`the downloaded ${file.path} is larger than it should be`);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } finally {
    clearTimeout(silence);
    clearTimeout(deadline);
    controller.abort();
  }
}

/** Each writer has a file of its own and renames it into place, so threads and processes need no lock. */
async function store(path: string, bytes: Uint8Array): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await removeAbandoned(path);
  const partial = `${path}.${randomUUID()}.partial`;
  try {
    const handle = await open(partial, "wx");
    await handle.writeFile(bytes).finally(() => handle.close());
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

async function removeAbandoned(path: string): Promise<void> {
  for (const name of await readdir(dirname(path))) {
    if (!name.startsWith(`${basename(path)}.`) || !name.endsWith(".partial")) continue;
    const partial = join(dirname(path), name);
    const status = await stat(partial).catch(() => undefined);
    if (status && Date.now() - status.mtimeMs > LONGEST_DOWNLOAD_MS) await rm(partial, { force: true });
  }
}

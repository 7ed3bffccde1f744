import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import pLimit from "p-limit";
import { messageOf, SourcemarkError } from "../shared/core/errors.ts";

export interface OnnxOptions {
  /** By name: a network's file, or its bytes. Each is opened when it is first used. */
  networks: Record<string, string | Uint8Array>;
  /**
   * JavaScript that declares `async function answer(request)`, which gives a Float32Array. It may use `ort` and
   * `sessionOf(name)`. Being text, it survives bundling.
   */
  program: string;
  sessionOptions?: { enableMemPattern: boolean };
  /** The code of a failure, and the work that its message names. */
  failure: { code: string; work: string };
}

/** Shorter than a worker thread stays idle: a process that outlives its thread is never reaped. */
const IDLE_MS = 60_000;

/** The native runtime has no build for some systems, and there the WebAssembly one runs. */
const HOST = `
const fromProject = require("node:module").createRequire(process.argv[1]);
let ort;
try { ort = fromProject("onnxruntime-node"); } catch { ort = fromProject("onnxruntime-web"); ort.env.wasm.numThreads = 1; }
let setUp;
const sessions = {};
function sessionOf(name) {
  if (sessions[name]) return sessions[name];
  const network = setUp.networks[name];
  delete setUp.networks[name];
  const bytes = typeof network === "string" ? require("node:fs").readFileSync(network) : network;
  const options = { intraOpNumThreads: 1, interOpNumThreads: 1, logSeverityLevel: 3, ...setUp.sessionOptions };
  return (sessions[name] = ort.InferenceSession.create(bytes, options));
}
process.once("disconnect", () => process.exit());
process.on("message", async (message) => {
  if (!setUp) return void (setUp = message);
  process.send(await answer(message).then((output) => ({ output }), (error) => ({ error: String(error) })));
});`;

/**
 * Runs networks in a process of their own, one request at a time. The native ONNX runtime is several times as
 * fast as the WebAssembly one, but two threads of a process cannot both load it. The process starts when it is
 * needed, and ends with ours or when idle.
 */
export function createOnnxProcess<Request extends object>(
  options: OnnxOptions,
): (request: Request) => Promise<Float32Array> {
  const inTurn = pLimit(1);
  let child: ChildProcess | undefined;
  const idle = setTimeout(() => inTurn(() => child?.connected && child.disconnect()), IDLE_MS).unref();
  return (request) =>
    inTurn(async () => {
      try {
        if (!child || hasEnded(child)) child = launch(options);
        return await ask(child, request);
      } catch (cause) {
        const { code, work } = options.failure;
        const message = `${work} failed: ${messageOf(cause)}. Check that the machine has free memory and try again.`;
        throw new SourcemarkError(code, message, { cause, retryable: true });
      } finally {
        idle.refresh();
      }
    });
}

/** The exit may be seen before the channel's end, or after it. */
function hasEnded({ connected, exitCode, signalCode }: ChildProcess): boolean {
  return !connected || exitCode !== null || signalCode !== null;
}

function launch({ networks, program, sessionOptions }: OnnxOptions): ChildProcess {
  const child = spawn(process.execPath, ["-e", HOST + program, import.meta.url], {
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    serialization: "advanced",
    env: { ...process.env, NODE_OPTIONS: "" },
    windowsHide: true,
  });
  // A write to a process that has died can fail after its request has.
  child.on("error", () => undefined).send?.({ networks, sessionOptions });
  return child;
}

/** Only while an answer is awaited does the child keep our process alive. */
async function ask(child: ChildProcess, request: object): Promise<Float32Array> {
  const ended = new AbortController();
  const onExit = (code: number | null, signal: string | null) =>
    ended.abort(new Error(`its process ended with ${signal ?? code}`));
  child.once("exit", onExit).ref();
  child.channel?.ref();
  try {
    const answered = once(child, "message", { signal: ended.signal });
    child.send?.(request);
    const [{ output, error }] = await answered;
    if (!output) throw new Error(error);
    return output;
  } catch (error) {
    throw ended.signal.reason ?? error;
  } finally {
    child.off("exit", onExit).unref();
    child.channel?.unref();
  }
}

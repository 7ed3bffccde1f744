import type { Stats } from "node:fs";
import { mkdir, readdir, readFile, rename, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { newID } from "../shared/core/ids.ts";
import { describeCrash } from "../shared/core/ports/log.ts";
import type { Services } from "../shared/core/ports/services.ts";
import { acceptDrop } from "../shared/engine/intake/accept-drop.ts";
import type { CallRecord } from "../shared/store/calls.ts";
import { repeat } from "./repeat.ts";

/** No workflow can have this name. Messages in it go to the workflows that they are addressed to. */
const MAIL_FOLDER = "@mail/";
/** Hidden files, and the names under which programs write a file before it is whole. */
const NOT_A_DROP = /^(\.|~\$|thumbs\.db$|desktop\.ini$)|\.(part|partial|tmp|crdownload|download)$/i;

/**
 * The local drop bucket. It is polled, because notices from network shares are unreliable, and a file is taken
 * once it has stayed the same between two looks. Taken files move to `.accepted/` or `.refused/`.
 */
export function watchDropFolder(
  services: Services,
  folder: string,
  intervalMs = 1000,
): { close(): Promise<void> } {
  let lastSeen = new Map<string, string>();
  const reported = new Set<string>();

  async function look(stopping: AbortSignal): Promise<void> {
    const seen = new Map<string, string>();
    await mkdir(folder, { recursive: true });
    for await (const path of filesUnder("")) {
      if (stopping.aborted) return;
      const stats = await stat(join(folder, path)).catch(() => undefined);
      if (!stats) continue;
      const identity = identityOf(stats);
      seen.set(path, identity);
      if (lastSeen.get(path) === identity)
        await take(path, identity, stats.size).catch((error) => report(identity, error));
    }
    lastSeen = seen;
  }

  async function take(path: string, identity: string, size: number): Promise<void> {
    const read = () => readFile(join(folder, path));
    let call: CallRecord | undefined;
    if (path.startsWith(MAIL_FOLDER)) {
      const { acceptMail } = await import("../shared/engine/intake/accept-mail.ts");
      [call] = await acceptMail(services, { deliveryID: `${path}:${identity}`, verdicts: {}, read });
    } else call = await acceptDrop(services, { path, identity, size, read });
    // With no call, it was taken before, and the call has been deleted since.
    const outcome = call?.files.length === 0 ? ".refused" : ".accepted";
    const kept = join(folder, outcome, call?.callID ?? newID("deleted"), basename(path));
    await mkdir(dirname(kept), { recursive: true });
    // One that was written again meanwhile stays, to be taken as it is now.
    if (identityOf(await stat(join(folder, path))) === identity) await rename(join(folder, path), kept);
  }

  /** A folder that cannot be listed, such as a volume's lost+found, holds up no other. */
  async function* filesUnder(prefix: string): AsyncGenerator<string> {
    const entries = await readdir(join(folder, prefix), { withFileTypes: true }).catch((error) =>
      report(prefix, error),
    );
    for (const entry of entries ?? []) {
      if (NOT_A_DROP.test(entry.name)) continue;
      if (entry.isDirectory()) yield* filesUnder(`${prefix}${entry.name}/`);
      else if (entry.isFile()) yield prefix + entry.name;
    }
  }

  /** The file stays, and is tried at every look, so its fault is logged only once. */
  function report(subject: string, error: unknown): void {
    if (!reported.has(subject))
      services.log.error("a dropped file could not be taken yet", describeCrash(error));
    reported.add(subject);
  }

  return repeat((stopping) => look(stopping).catch((error) => report(folder, error)), intervalMs);
}

function identityOf({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return `${ino}:${size}:${mtimeMs}:${ctimeMs}`;
}

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";

/** A folder for each release, named by its version. `npm run release:record` adds one, and none is ever changed. */
export const SNAPSHOTS = join(import.meta.dirname, "snapshots");
export const RELEASES = readdirSync(SNAPSHOTS).filter((name) => /^\d/.test(name));

/** Nobody would read a longer one, so it is compressed. */
const READABLE_LENGTH = 30_000;

export function writeSnapshot(folder: string, name: string, content: unknown): void {
  const text = `${JSON.stringify(content, null, 2)}\n`;
  if (text.length <= READABLE_LENGTH) writeFileSync(join(folder, `${name}.json`), text);
  else writeFileSync(join(folder, `${name}.json.gz`), gzipSync(JSON.stringify(content)));
}

export function readSnapshot(release: string, name: string) {
  const path = join(SNAPSHOTS, release, `${name}.json`);
  return JSON.parse(
    (existsSync(path) ? readFileSync(path) : gunzipSync(readFileSync(`${path}.gz`))).toString(),
  );
}

/** The SHA-256 of each stored format's fixture in a checkout, by file name. */
export function formatChecksums(root: string): Record<string, string> {
  const folder = join(root, "test/formats");
  const checksumOf = (name: string) =>
    createHash("sha256")
      .update(readFileSync(join(folder, name)))
      .digest("hex");
  const names = readdirSync(folder).filter((name) => name.endsWith(".gz"));
  return Object.fromEntries(names.map((name) => [name, checksumOf(name)]));
}

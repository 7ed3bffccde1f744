import { inflateRawSync } from "node:zlib";
import { SourcemarkError } from "../core/errors.ts";
import { MAX_ARCHIVE_ENTRIES, refuseOver } from "./limits.ts";

interface Entry {
  name: string;
  encrypted: boolean;
  deflated: boolean;
  packedSize: number;
  size: number;
  offset: number;
}

const IN_ZIP64 = 0xffffffff;
const ENTRY = 0x02014b50;

/** Undefined when the archive's directory is missing or damaged. */
export function zipEntryNames(bytes: Buffer): string[] | undefined {
  try {
    return directoryOf(bytes).map((entry) => entry.name);
  } catch {
    return undefined;
  }
}

/** Unpacks the wanted parts. Their declared sizes are checked first and then enforced, so a bomb is never inflated. */
export function unzip(archive: Uint8Array, wanted: (name: string) => boolean): Map<string, Buffer> {
  const bytes = Buffer.from(archive.buffer, archive.byteOffset, archive.byteLength);
  if (bytes[0] === 0xd0 && bytes.includes("EncryptedPackage", 0, "utf16le")) throw passwordProtected();
  try {
    const directory = directoryOf(bytes);
    refuseOver("archiveEntries", directory.length);
    const entries = directory.filter((entry) => !entry.name.endsWith("/") && wanted(entry.name));
    refuseOver(
      "unpackedBytes",
      entries.reduce((sum, entry) => sum + entry.size, 0),
    );
    return new Map(entries.map((entry) => [entry.name, unpack(bytes, entry)]));
  } catch (cause) {
    if (cause instanceof SourcemarkError) throw cause;
    throw damagedFile(cause);
  }
}

export function damagedFile(cause?: unknown): SourcemarkError {
  return new SourcemarkError("damaged_file", "The file is cut off or damaged. Save it again and resend it.", {
    cause,
  });
}

export function passwordProtected(): SourcemarkError {
  return new SourcemarkError(
    "password_protected",
    "The file has a password. Remove it and send the file again.",
  );
}

function unpack(bytes: Buffer, entry: Entry): Buffer {
  if (entry.encrypted) throw passwordProtected();
  const start =
    entry.offset + 30 + bytes.readUInt16LE(entry.offset + 26) + bytes.readUInt16LE(entry.offset + 28);
  const packed = bytes.subarray(start, start + entry.packedSize);
  const room = entry.size + 64;
  const part = entry.deflated ? inflateRawSync(packed, { maxOutputLength: room, chunkSize: room }) : packed;
  if (part.length !== entry.size) throw new RangeError("A part is not of its declared size.");
  return part;
}

/** Stops one entry past the limit. */
function directoryOf(bytes: Buffer): Entry[] {
  const end = bytes.lastIndexOf("PK\x05\x06", undefined, "latin1");
  if (end < 0) throw new RangeError("The archive has no directory.");
  let at = bytes.readUInt32LE(end + 16);
  if (at === IN_ZIP64) at = Number(bytes.readBigUInt64LE(Number(bytes.readBigUInt64LE(end - 12)) + 48));
  // A file's type may be told from its two ends alone, which brings the directory nearer than it says.
  else if (at > end || bytes.readUInt32LE(at) !== ENTRY) at = end - bytes.readUInt32LE(end + 12);
  const entries: Entry[] = [];
  while (bytes.readUInt32LE(at) === ENTRY && entries.length <= MAX_ARCHIVE_ENTRIES) {
    const nameEnd = at + 46 + bytes.readUInt16LE(at + 28);
    const extraEnd = nameEnd + bytes.readUInt16LE(at + 30);
    const wide = zip64Values(bytes.subarray(nameEnd, extraEnd));
    const numberAt = (position: number) => {
      const value = bytes.readUInt32LE(position);
      return value === IN_ZIP64 ? (wide.shift() ?? value) : value;
    };
    entries.push({
      name: bytes.toString("utf8", at + 46, nameEnd).replaceAll("\\", "/"),
      encrypted: (bytes.readUInt16LE(at + 8) & 1) === 1,
      deflated: bytes.readUInt16LE(at + 10) !== 0,
      // In the order of their Zip64 values.
      size: numberAt(at + 24),
      packedSize: numberAt(at + 20),
      offset: numberAt(at + 42),
    });
    at = extraEnd + bytes.readUInt16LE(at + 32);
  }
  return entries;
}

function zip64Values(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    const length = extra.readUInt16LE(at + 2) >> 3;
    return Array.from({ length }, (_, index) => Number(extra.readBigUInt64LE(at + 4 + 8 * index)));
  }
  return [];
}

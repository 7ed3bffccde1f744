import type { Files } from "../../../core/ports/files.ts";
import type { Write } from "../../../core/ports/table.ts";
import { detectType } from "../../../reading/detect.ts";
import { callFolder, type StoredFile } from "../../../store/calls.ts";

export interface IncomingFile {
  /** The bytes, or the key of a file that is in the store already. */
  content: Uint8Array | { key: string };
  name?: string;
  declaredType?: string;
  itemReferenceID?: string;
  uploadKey?: string;
}

/** A stored file's type is told from this much of each end. */
const SNIFF_BYTES = 1024 * 1024;
/** Of a batch, so that they fit in the call's transaction. */
const MOST_WRITES = 32;
const MAX_NAME_LENGTH = 255;

/**
 * Puts a call's files in its own folder, or gives the writes that will, for the call's transaction.
 * Users' file names are kept as data, never used as paths.
 */
export async function storeInputs(
  files: Files,
  call: { callID: string; isBatch: boolean },
  inputs: IncomingFile[],
): Promise<{ stored: StoredFile[]; writes: Write[] }> {
  const writes: Write[] = [];
  const names = inputs.map((input) => input.name?.slice(-MAX_NAME_LENGTH).toWellFormed());
  const labels = inputs.map((input, index) => input.itemReferenceID ?? names[index] ?? `file-${index + 1}`);
  const stored = await Promise.all(
    inputs.map(async ({ content, declaredType, itemReferenceID, uploadKey }, index) => {
      const key = `${callFolder(call.callID)}input-${index}`;
      const write = content instanceof Uint8Array && index < MOST_WRITES && files.putAsWrite?.(key, content);
      if (write) writes.push(write);
      else await (content instanceof Uint8Array ? files.put(key, content) : files.copy(content.key, key));
      const bytes = content instanceof Uint8Array ? content : await bothEndsOf(files, key);
      const name = names[index];
      const type = detectType({ bytes, name, declaredType });
      const isUnique = labels.filter((label) => label === labels[index]).length === 1;
      const label = isUnique ? labels[index] : `${labels[index]} (${index + 1})`;
      return {
        key,
        type,
        declaredType,
        name,
        itemReferenceID,
        uploadKey,
        label: call.isBatch ? label : undefined,
      };
    }),
  );
  return { stored, writes };
}

/** Office files and recordings may list their parts only at the end. */
async function bothEndsOf(files: Files, key: string): Promise<Uint8Array> {
  const head = (await files.get(key, { start: 0, end: SNIFF_BYTES })) ?? new Uint8Array();
  const end = head.length < SNIFF_BYTES ? 0 : ((await files.sizeOf(key)) ?? 0);
  const tail =
    end > SNIFF_BYTES && (await files.get(key, { start: Math.max(SNIFF_BYTES, end - SNIFF_BYTES), end }));
  return tail ? Buffer.concat([head, tail]) : head;
}

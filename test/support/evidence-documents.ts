import { verify } from "../../shared/extraction/evidence/verify.ts";
import { compileSchema } from "../../shared/extraction/schema/compile.ts";
import { readDocument } from "../../shared/reading/read.ts";

const CHARACTER = 6;
const PITCH = 14;

function spanOf(words) {
  const box = [words[0].box[0], words[0].box[1], words.at(-1).box[2], words[0].box[3]];
  return { words, text: words.map(({ text }) => text).join(" "), box };
}

/**
 * Printed pages from fixed-width text, with no tables found: two spaces part segments, and a form feed pages.
 * With `confidence`, the words count as recognised.
 */
export function printed(text: string, { confidence }: { confidence?: number } = {}) {
  const pages = text.split("\f").map((page, index) => {
    const rows = page.replace(/^\n/, "").split("\n");
    const lines = rows.flatMap((row, line) => {
      const segments = [...row.matchAll(/\S+(?: \S+)*/g)].map((segment) =>
        spanOf(
          [...segment[0].matchAll(/\S+/g)].map((word) => {
            const left = (segment.index + word.index) * CHARACTER;
            const box = [left, line * PITCH, left + word[0].length * CHARACTER, line * PITCH + 10];
            return { text: word[0], box, ...(confidence && { confidence }) };
          }),
        ),
      );
      return segments.length > 0 ? { ...spanOf(segments.flatMap(({ words }) => words)), segments } : [];
    });
    const height = Math.max(792, rows.length * PITCH);
    return { number: index + 1, printed: true, width: 900, height, lines, tables: [] };
  });
  return { type: "pdf", pages, warnings: [] };
}

/** Where a box of `printed` starts, as line and character, both from 0. */
export const placeOf = ({ bbox }) => [Math.round(bbox[1] / PITCH), Math.round(bbox[0] / CHARACTER)];

export function read(name: string, bytes: string | Uint8Array) {
  return readDocument({ name, bytes: typeof bytes === "string" ? Buffer.from(bytes) : bytes }, {});
}

/** Verifies against a schema with the given properties; with none, the content's keys say what is meant. */
export function check(document, content, properties = {}, options = {}) {
  const schema = compileSchema({ type: "object", properties });
  return verify({
    document: typeof document === "string" ? printed(document) : document,
    schema,
    content,
    ...options,
  });
}

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

import type { Document, Page, SourceFile } from "../../core/document.ts";
import { mediaTypeOf } from "../../reading/detect.ts";
import { describeKinds, englishName } from "../classify/document-kinds.ts";
import { gistOf } from "../classify/gist.ts";
import { findStarts } from "../split/find-starts.ts";
import { snakeCase } from "./field-names.ts";

export interface DocumentType {
  name: string;
  description: string;
  count: number;
}

/** Under this, a few stray words are all that speaks for a kind. */
const LEAST_STRENGTH = 0.4;

function fileTypeOf(type: string): string {
  if (/^(?:csv|xlsx?)$/.test(type)) return "spreadsheet";
  return /^(image|audio|video)\//.exec(mediaTypeOf(type))?.[1] ?? (type === "email" ? "email" : "document");
}

function typeOf(pages: Page[]): Omit<DocumentType, "count"> {
  const [[kind, sign] = []] = [...gistOf(pages).kinds].sort(([, a], [, b]) => b.strength - a.strength);
  if (!kind || !sign || sign.strength < LEAST_STRENGTH)
    return { name: "document", description: "of no kind that was recognised" };
  const about = describeKinds().find((each) => each.kind === kind)?.text ?? kind;
  return { name: snakeCase(englishName(kind)), description: about };
}

/** What bem's `analysis` says of a file, and the pages of the first document of each type in it. */
export function describeFile({ name = "", bytes }: SourceFile, document: Document) {
  const { pages, type } = document;
  const starts = pages.every(({ printed, file }) => printed && !file) ? findStarts(pages, []) : [0];
  const types = new Map<string, DocumentType>();
  const samples: Page[][] = [];
  for (const [index, start] of starts.entries()) {
    const own = pages.slice(start, starts[index + 1]);
    const found = typeOf(own);
    if (!types.has(found.name)) samples.push(own);
    types.set(found.name, { ...found, count: (types.get(found.name)?.count ?? 0) + 1 });
  }
  const fileType = fileTypeOf(type);
  const analysis = {
    fileName: name,
    fileType,
    contentType: mediaTypeOf(type),
    contentNature: fileType === "audio" || fileType === "video" ? fileType : "textual",
    sizeBytes: bytes.length,
    isMultiDocument: starts.length > 1,
    documentTypes: [...types.values()],
  };
  return { analysis, samples };
}

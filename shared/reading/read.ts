import type { Document, SourceFile } from "../core/document.ts";
import { detectType } from "./detect.ts";
import { refuseOver } from "./limits.ts";
import type { Reader, ReadOptions } from "./reader.ts";
import { nothingToRead, unsupportedFormat } from "./unreadable.ts";
import { zipEntryNames } from "./zip.ts";

const READERS: [types: string[], load: () => Promise<Reader>][] = [
  [["pdf"], async () => (await import("./pdf/read-pdf.ts")).readPdf],
  [
    ["jpeg", "jfif", "png", "webp", "heic", "heif", "tiff"],
    async () => (await import("./image/read-image.ts")).readImage,
  ],
  [["text"], async () => (await import("./text/read-text.ts")).readText],
  [["csv"], async () => (await import("./text/read-csv.ts")).readCsv],
  [["json"], async () => (await import("./data/read-json.ts")).readJson],
  [["xml"], async () => (await import("./data/read-xml.ts")).readXml],
  [["html"], async () => (await import("./html/read-html.ts")).readHtml],
  [["xls", "xlsx"], async () => (await import("./office/read-workbook.ts")).readWorkbook],
  [["docx"], async () => (await import("./office/read-docx.ts")).readDocx],
  [["pptx"], async () => (await import("./office/read-pptx.ts")).readPptx],
  [["email"], async () => (await import("./email/read-email.ts")).readEmail],
  [["zip"], async () => (await import("./email/read-archive.ts")).readArchive],
  [["mp3", "wav", "m4a"], async () => (await import("./audio/read-audio.ts")).readAudio],
];

/** What the files inside one file have taken so far. */
interface Usage {
  attachments: number;
  unpackedBytes: number;
  pages: number;
  words: number;
}

/**
 * Reads a file of any supported format onto pages.
 *
 * @example const document = await readDocument({ bytes, name: "order.pdf" }, { ocr })
 */
export function readDocument(file: SourceFile, options: ReadOptions): Promise<Document> {
  return readAtDepth(file, options, { attachments: 0, unpackedBytes: 0, pages: 0, words: 0 }, 0);
}

async function readAtDepth(
  file: SourceFile,
  options: ReadOptions,
  usage: Usage,
  depth: number,
): Promise<Document> {
  refuseOver("bytes", file.bytes.length);
  refuseOver("attachmentDepth", depth);
  if (file.bytes.length === 0) throw nothingToRead("unknown");
  const detected = detectType(file);
  const type = detected === "unknown" && depth > 0 && isPlainArchive(file) ? "zip" : detected;
  const read = await READERS.find(([types]) => types.includes(type))?.[1]();
  if (!read) throw unsupportedFormat(type, file.bytes);

  const readEmbedded = async (inner: SourceFile) => {
    usage.attachments++;
    usage.unpackedBytes += inner.bytes.length;
    for (const limit of ["attachments", "unpackedBytes", "pages", "words"] as const)
      refuseOver(limit, usage[limit]);
    const document = await readAtDepth(inner, options, usage, depth + 1);
    for (const page of document.pages.filter((page) => page.file === inner.label)) {
      usage.pages += Number(page.printed);
      usage.words += page.lines.reduce((sum, line) => sum + line.words.length, 0);
    }
    options.onEmbedded?.(inner, document);
    return document;
  };
  const contents = await read(file, { ...options, type, readEmbedded });
  if (contents.pages.length === 0 && contents.warnings.length === 0) throw nothingToRead(type);
  if (file.label)
    for (const page of contents.pages) page.file = page.file ? `${file.label}/${page.file}` : file.label;
  return { ...contents, type };
}

/** Many formats that are not read are ZIP files too, and their parts are no documents. */
function isPlainArchive({ bytes }: SourceFile): boolean {
  const names =
    bytes[0] === 0x50 ? zipEntryNames(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)) : undefined;
  return names?.every((name) => name !== "mimetype" && name !== "[Content_Types].xml") ?? false;
}

import type { SourceFile } from "../core/document.ts";
import { sniffDelimiter } from "./text/delimiter.ts";
import { unicodeEncodingOf } from "./text/unicode.ts";
import { zipEntryNames } from "./zip.ts";

const MEDIA_TYPES = new Map([
  ["csv", "text/csv"],
  ["docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document"],
  ["email", "message/rfc822"],
  ["heic", "image/heic"],
  ["heif", "image/heif"],
  ["html", "text/html"],
  ["jpeg", "image/jpeg"],
  ["jfif", "image/jpeg"],
  ["json", "application/json"],
  ["m4a", "audio/mp4"],
  ["mov", "video/quicktime"],
  ["mp3", "audio/mpeg"],
  ["mp4", "video/mp4"],
  ["pdf", "application/pdf"],
  ["png", "image/png"],
  ["pptx", "application/vnd.openxmlformats-officedocument.presentationml.presentation"],
  ["text", "text/plain"],
  ["tiff", "image/tiff"],
  ["wav", "audio/wav"],
  ["webp", "image/webp"],
  ["xls", "application/vnd.ms-excel"],
  ["xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"],
  ["xml", "application/xml"],
]);

const OTHER_NAMES = new Map([
  ["eml", "email"],
  ["htm", "html"],
  ["jsonl", "json"],
  ["ndjson", "json"],
  ["text/tab-separated-values", "csv"],
  ["text/xml", "xml"],
  ["tsv", "csv"],
  ["txt", "text"],
  ...[...MEDIA_TYPES].map(([type, mediaType]): [string, string] => [mediaType, type]),
]);

const SAMPLE_BYTES = 16_384;

export function mediaTypeOf(type: string): string {
  return MEDIA_TYPES.get(type) ?? "application/octet-stream";
}

/** One of the API's input types, "tiff" or "unknown". The name and declared type only settle what the bytes leave open. */
export function detectType(file: SourceFile): string {
  const bytes = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.byteLength);
  const hint = typeNamed(file.declaredType) ?? typeNamed(file.name?.split(".").at(-1));
  return binaryType(bytes, hint) ?? textType(bytes, hint);
}

function typeNamed(name = ""): string | undefined {
  const plain = name.replace(/;.*/s, "").trim().toLowerCase();
  return MEDIA_TYPES.has(plain) ? plain : OTHER_NAMES.get(plain);
}

function binaryType(bytes: Buffer, hint: string | undefined): string | undefined {
  const head = bytes.toString("latin1", 0, 1024);
  if (head.startsWith("\x89PNG")) return "png";
  if (head.startsWith("\xff\xd8\xff")) return hint === "jfif" ? hint : "jpeg";
  if (["II*\0", "MM\0*", "II+\0", "MM\0+"].includes(head.slice(0, 4))) return "tiff";
  if (/^RIFF.{4}WEBP/s.test(head)) return "webp";
  if (/^(RIFF|RF64).{4}WAVE/s.test(head)) return "wav";
  if (head.startsWith("PK\x03\x04")) return zipType(bytes, hint);
  if (head.startsWith("\xd0\xcf\x11\xe0")) return compoundFileType(bytes, hint);
  if (head.startsWith("\0") && head.startsWith("ftyp", 4)) return mediaContainerType(bytes, head);
  if (/^\0.{3}(moov|mdat|wide)/s.test(head)) return "mov";
  if (head.startsWith("ID3") && head.charCodeAt(3) < 5) return "mp3";
  if (/^\xff[\xe2\xe3\xf2\xf3\xfa\xfb]/.test(head)) return "mp3";
  // Some servers put a few bytes before the header, which PDF viewers forgive.
  const pdfAt = head.search(/%PDF-\d/);
  if (pdfAt === 0 || (pdfAt > 0 && !isEmail(head) && /\d \d+ obj/.test(head.slice(pdfAt)))) return "pdf";
  return undefined;
}

function zipType(bytes: Buffer, hint: string | undefined): string {
  const names = zipEntryNames(bytes);
  // The reader of the declared type can say best that the file is cut off.
  if (!names) return hint === "docx" || hint === "xlsx" || hint === "pptx" ? hint : "unknown";
  if (names.some((name) => /^word\/document\d*\.xml$/i.test(name))) return "docx";
  if (names.some((name) => /^xl\/workbook\.xml$/i.test(name))) return "xlsx";
  return names.includes("ppt/presentation.xml") ? "pptx" : "unknown";
}

function compoundFileType(bytes: Buffer, hint: string | undefined): string {
  const has = (stream: string) => bytes.includes(stream, 0, "utf16le");
  if (has("EncryptedPackage")) return hint === "docx" || hint === "pptx" ? hint : "xlsx";
  if (has("__substg1.0_")) return "unknown";
  if (has("WordDocument\0") || has("PowerPoint Document\0")) return hint === "xls" ? hint : "unknown";
  return has("Workbook\0") || has("Book\0") || hint === "xls" ? "xls" : "unknown";
}

function mediaContainerType(bytes: Buffer, head: string): string {
  const brands = head.slice(8, bytes.readUInt32BE(0));
  if (/avi[fs]/.test(brands)) return "unknown";
  if (/he[iv][cxms]/.test(brands)) return "heic";
  if (/m[is]f1/.test(brands)) return "heif";
  if (/^M4[AB] /.test(brands)) return "m4a";
  if (brands.startsWith("qt")) return "mov";
  // Recorders write sound alone under the general MP4 brands, so the tracks decide.
  const hasTrack = (handler: string) => bytes.includes(`\0\0\0\0${handler}`, 0, "latin1");
  return hasTrack("soun") && !hasTrack("vide") ? "m4a" : "mp4";
}

function textType(bytes: Buffer, hint: string | undefined): string {
  const sample = sampleOf(bytes);
  if (isEmail(sample)) return "email";
  const controls = sample.match(/[^\P{Cc}\s\x80-\x9f]/gu)?.filter((control) => control !== "\x1b") ?? [];
  if (controls.length > 1 + sample.length / 100 || /^(\{\\rtf|GIF8[79]a|%!PS)/.test(sample)) return "unknown";

  const text = sample.trimStart();
  if (/^<[?!a-z_]/i.test(text)) {
    const markup = markupType(text, hint);
    if (markup) return markup;
  }
  if (/^(\[\s*)*(\{\s*["}]|\[\s*("|\]\s*$|-?[\d.]+\s*(,|\]\s*$)))/.test(text.slice(0, 2000))) return "json";
  if (hint === "json" && /^([[{]|```|\/[/*])/.test(text)) return "json";
  if (hint === "html" && /<\/?[a-z][^<>]*>/i.test(text)) return "html";
  if (hint === "email" && /^(from|to|subject|date):/im.test(text) && /^[\w-]+:/.test(text)) return "email";
  if (hint === "csv" || /^sep=.\r?\n/i.test(text)) return "csv";
  const { share, columns, rows } = sniffDelimiter(text);
  const isProse = /, \p{L}|^\|/u.test(text.slice(0, 40)) || /^[^\n,]*,\r?\n/.test(text);
  const isDelimited = share >= 0.9 && rows >= 2 && rows * columns >= 6 && !isProse;
  return isDelimited && hint !== "text" ? "csv" : "text";
}

function sampleOf(bytes: Buffer): string {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const encoding = unicodeEncodingOf(sample) ?? "utf-8";
  if (!encoding.startsWith("utf-32")) return new TextDecoder(encoding).decode(sample);
  return sample.toString("latin1", 4).replace(/[^\s -~]/g, "");
}

function markupType(text: string, hint: string | undefined): string | undefined {
  const root = /<([a-z_][\w:.-]*)[\s/>]/i.exec(text.replace(/<!--.*?-->/gs, ""))?.[1]?.toLowerCase();
  if (root === "html" || /^<!doctype html/i.test(text)) return "html";
  if (root?.endsWith("workbook") && text.includes("schemas-microsoft-com:office:spreadsheet")) return "xls";
  if (text.startsWith("<?xml") || text.startsWith("<!DOCTYPE")) return "xml";
  if (!root) return undefined;
  if (hint === "xml" || hint === "html") return hint;
  if (/^(head|body|meta|style|div|p|table|h[1-6]|span|ul|ol|br|b|a|font|center|pre|section)$/.test(root))
    return "html";
  return /<\/|\/>/.test(text) ? "xml" : undefined;
}

/** A block of headers with one that only mail software writes, or with a sender's address and a subject. */
function isEmail(text: string): boolean {
  const headers = text.replace(/^From .*\r?\n/, "").split(/\r?\n\r?\n/, 1)[0] ?? "";
  if (!/^[\w-]+:/.test(headers)) return false;
  if (
    /^(received|mime-version|message-id|return-path|delivered-to|content-type: *multipart\/)/im.test(headers)
  )
    return true;
  const onlyHeaders = headers.split("\n").every((line) => /^([\w-]+:|\s|$)/.test(line));
  return onlyHeaders && /^from:.*@/im.test(headers) && /^(subject|to):/im.test(headers);
}

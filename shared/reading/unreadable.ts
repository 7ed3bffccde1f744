import { SourcemarkError } from "../core/errors.ts";

const VIDEO = "Video is not read. Send its sound as mp3, wav or m4a, or its frames as images.";

/** What people send by mistake, by how the file starts. */
const ADVICE: [start: RegExp, message: string][] = [
  [
    /^PK.{28}mimetypeapplication\/vnd\.oasis/s,
    "OpenDocument files are not read. Save it as DOCX, XLSX, PPTX or PDF.",
  ],
  [
    /^PK/,
    "The file is a ZIP archive, a binary workbook or an Office file that is cut off. Send the files in it, or save it again as DOCX, XLSX or PPTX.",
  ],
  [
    /^\xd0\xcf/,
    "Old Word and PowerPoint files and Outlook .msg files are not read. Save it as DOCX, PPTX, EML or PDF.",
  ],
  [/^\{\\rtf/, "RTF is not read. Save it as DOCX or PDF."],
  [/^(GIF8|BM|.{4}ftypavi)/s, "GIF, BMP and AVIF images are not read. Convert it to PNG or JPEG."],
  [/^(OggS|fLaC|#!AMR)/, "This audio format is not read. Convert it to mp3, wav or m4a."],
];

export function unsupportedFormat(type: string, bytes: Uint8Array): SourcemarkError {
  const start = Buffer.from(bytes.subarray(0, 100)).toString("latin1");
  const advice = type === "unknown" ? ADVICE.find(([pattern]) => pattern.test(start))?.[1] : VIDEO;
  return new SourcemarkError(
    "unsupported_format",
    advice ??
      "The file is in no format that can be read. Send a PDF, image, email, spreadsheet, DOCX, PPTX, HTML, XML, JSON, text or audio file.",
  );
}

export function nothingToRead(type: string): SourcemarkError {
  const message =
    type === "html"
      ? "The page has no text. If scripts fill it in, print it to PDF in a browser and send that."
      : "The file is empty: it has no text or speech. Check that the right file was sent.";
  return new SourcemarkError("empty_file", message);
}

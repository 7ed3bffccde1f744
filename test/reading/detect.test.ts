import { describe, expect, it } from "vitest";
import { detectType, mediaTypeOf } from "../../shared/reading/detect.ts";
import {
  attached,
  docxOf,
  emailOf,
  ITEMS,
  pptxOf,
  WAV,
  workbookOf,
  zipOf,
} from "../support/formats-files.ts";
import { read } from "../support/formats-reading.ts";

const bytesOf = (content) => (typeof content === "string" ? Buffer.from(content, "latin1") : content);
const container = (brand, rest = "") => `\0\0\0\x10ftyp${brand}\0\0\0\0${rest}`;

describe("detectType", () => {
  it.each([
    ["pdf", "\n%PDF-1.7\n%\xe2\xe3\n1 0 obj"],
    ["png", "\x89PNG\r\n\x1a\n"],
    ["jpeg", "\xff\xd8\xff\xe0"],
    ["webp", "RIFF\0\0\0\0WEBP"],
    ["tiff", "II*\0"],
    ["heic", container("heic")],
    ["heif", container("mif1")],
    ["m4a", container("isom", "hdlr\0\0\0\0\0\0\0\0soun")],
    ["mp4", container("isom", "hdlr\0\0\0\0\0\0\0\0vide")],
    ["mov", container("qt  ")],
    ["mp3", "ID3\x03\0"],
    ["wav", WAV],
    ["docx", docxOf("")],
    ["pptx", pptxOf([])],
    ["xlsx", workbookOf({ Sheet: ITEMS })],
    ["xls", workbookOf({ Sheet: ITEMS }, { bookType: "xls" })],
    ["email", emailOf([[attached("a.pdf"), "%PDF-1.7"]])],
    ["html", "<!-- saved -->\n<html><p>Hi"],
    ["xml", "<order><id>1</id></order>"],
    ["json", Buffer.from('\ufeff{"a": 1}', "utf16le")],
    ["csv", "a\tb\tc\n1\t2\t3"],
    ["text", "Hello Sam,\nplease send bolts,\nthanks,\n"],
    ["text", "[Urgent] call back"],
    ["text", "From: Acme Ltd\nTo: Sam\nTotal: 5"],
    ["unknown", "\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0"],
    ["unknown", zipOf({ "a.txt": "a" })],
  ])("finds %s whatever the file is called", (type, content) => {
    expect(detectType({ bytes: bytesOf(content) })).toBe(type);
    const wrong = type === "png" ? "pdf" : "png";
    expect(detectType({ bytes: bytesOf(content), name: `a.${wrong}`, declaredType: wrong })).toBe(type);
  });

  it("lets the name settle what the bytes leave open", () => {
    expect(detectType({ bytes: bytesOf("sku\n007"), name: "A.TSV" })).toBe("csv");
    expect(detectType({ bytes: bytesOf("Hi <b>Sam</b>"), declaredType: "text/html; charset=utf-8" })).toBe(
      "html",
    );
  });

  it("names media types", () => {
    expect(["pdf", "constructor"].map(mediaTypeOf)).toEqual(["application/pdf", "application/octet-stream"]);
  });
});

describe("files that cannot be read", () => {
  it.each([
    [container("isom"), /Video is not read/],
    ["\0\x01\x02\x03\x04\x05", /no format that can be read/],
    ["{\\rtf1 Hello}", /RTF/],
    [zipOf({ "a.txt": "a" }), /ZIP archive/],
    ["", /empty/],
    [" \n\n", /empty/],
  ])("names the cause (%#)", async (content, message) => {
    await expect(read(bytesOf(content))).rejects.toThrow(message);
  });
});

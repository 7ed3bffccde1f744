import { isUtf8 } from "node:buffer";
import type { Warning } from "../../core/errors.ts";
import { refuseOver } from "../limits.ts";
import { guessCharset } from "./guess-charset.ts";
import { unicodeEncodingOf } from "./unicode.ts";

export interface DecodedText {
  /** Without the byte-order mark. Anchors count from its start. */
  text: string;
  warnings: Warning[];
}

/** A byte-order mark wins, then valid UTF-8, then the charset that the file declares. Anything else is a guess, and says so. */
export async function decodeText(bytes: Uint8Array, declaredCharset?: string): Promise<DecodedText> {
  const marked = unicodeEncodingOf(bytes);
  const isEscaped = /2022|utf-?7/i.test(declaredCharset ?? "");
  if ((marked ?? "utf-8") === "utf-8" && !isEscaped && isUtf8(bytes))
    return { text: new TextDecoder().decode(bytes), warnings: [] };

  const known =
    marked ?? (/^(utf-?(8|16)|(us-)?ascii)/i.test(declaredCharset ?? "") ? undefined : declaredCharset);
  const text = known && (await decodeAs(bytes, known));
  if (text) return { text, warnings: text.includes("\ufffd") ? [encodingDamaged(known)] : [] };

  const charset = await guessCharset(bytes);
  if (charset === "utf-8")
    return { text: repairedUtf8(bytes), warnings: [encodingGuessed("UTF-8 mixed with Latin-1")] };
  const guessed = (await decodeAs(bytes, charset)) ?? Buffer.from(bytes).toString("latin1");
  return { text: guessed, warnings: [encodingGuessed(charset)] };
}

export function encodingGuessed(charset: string): Warning {
  const message = `The text is not Unicode and names no encoding, so it was read as ${charset}. Check letters outside A to Z, or save the file as UTF-8.`;
  return { code: "encoding_guessed", message };
}

/** The `charset` of a media type, an XML declaration or an HTML `meta` element. */
export function charsetIn(declaration = ""): string | undefined {
  return /(?:charset|encoding)\s*=\s*["']?([\w.:-]+)/i.exec(declaration)?.[1];
}

/** Refuses text with too many lines or words before any memory is spent on them. */
export function refuseLongText(text: string, delimiter = ""): void {
  const delimiterCode = delimiter.charCodeAt(0);
  let lines = 0;
  let words = 0;
  let previous = 10;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (previous === 10 && code !== 10 && code !== 13) lines++;
    if (code === delimiterCode || (code > 32 && previous <= 32 && previous !== delimiterCode)) words++;
    previous = code === 13 ? 10 : code;
  }
  refuseOver("rows", lines);
  refuseOver("words", words);
}

export function encodingDamaged(charset: string): Warning {
  const message = `Some bytes are not valid ${charset} and were read as "\ufffd". Check names and symbols, or send the text as UTF-8.`;
  return { code: "encoding_damaged", message };
}

async function decodeAs(bytes: Uint8Array, charset: string): Promise<string | undefined> {
  const { default: iconv } = await import("iconv-lite");
  // Files that claim Latin-1 are written on Windows, and use its euro sign and quotes.
  const name = /^(iso[-_]?8859-1|latin-?1)$/i.test(charset) ? "windows-1252" : charset;
  if (iconv.encodingExists(name)) return iconv.decode(Buffer.from(bytes), name);
  try {
    return new TextDecoder(charset).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Text that was pasted into a UTF-8 file from an older one leaves single bytes behind. */
function repairedUtf8(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString("latin1")
    .replace(/[\x80-\xff]+/g, (run) => {
      const runBytes = Buffer.from(run, "latin1");
      return isUtf8(runBytes) ? runBytes.toString() : run;
    });
}

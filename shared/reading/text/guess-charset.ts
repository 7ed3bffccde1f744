import { isUtf8 } from "node:buffer";

/** Statistics need more letters than a file with a few foreign names has. */
const ENOUGH_FOR_STATISTICS = 200;

/** The likeliest legacy encoding of bytes that are not valid UTF-8, or "utf-8" if most of them are. */
export async function guessCharset(bytes: Uint8Array): Promise<string> {
  const first = bytes.findIndex((byte) => byte > 127);
  const sample = Buffer.from(bytes.subarray(Math.max(0, first - 1024), first + 65_536));
  const latin = sample.toString("latin1");
  const bytesIn = (pattern: RegExp) => latin.match(pattern)?.join("").length ?? 0;
  const high = bytesIn(/[\x80-\xff]/g);
  const inUtf8 = latin.match(/[\x80-\xff]+/g)?.filter((run) => isUtf8(Buffer.from(run, "latin1"))) ?? [];
  if (inUtf8.join("").length > high / 2) return "utf-8";

  const decodesTo = (charset: string, letters: RegExp) => {
    const foreign: string[] =
      new TextDecoder(charset).decode(sample, { stream: true }).match(/\P{ASCII}/gu) ?? [];
    return (
      !foreign.includes("\ufffd") &&
      foreign.filter((letter) => letters.test(letter)).length > 0.8 * foreign.length
    );
  };
  if (bytesIn(/(?:[\x82\x83][@-\xfc]){2,}/g) > 0 && decodesTo("shift_jis", /[\u3000-\u9fff\uff00-\uff5e]/))
    return "shift_jis";

  // In Western text accents stand alone, and symbols stay out of words.
  const isLatin = bytesIn(/[\x80-\xff]{3,}/g) < high / 4;
  const hasSymbolsInWords =
    /[a-z\xc0-\xff][\x81-\x84\x86-\x90\x9d\x9f\xa1-\xac\xaf\xb1-\xb3\xb6\xb9-\xbf][a-z]/i.test(latin);
  if (isLatin && !hasSymbolsInWords) return "windows-1252";
  if (isLatin && bytesIn(/[\x80-\x9a]/g) > high / 2) return "cp850";
  if (isLatin) return /[\x8c\x8d\x8f\x9c\x9d\x9f\xa5]|\xb9/.test(latin) ? "windows-1250" : "iso-8859-2";
  if (high < ENOUGH_FOR_STATISTICS) {
    if (bytesIn(/[\xa8\xb8\xc0-\xff]/g) === high && bytesIn(/[\xe0-\xff]/g) > high / 2) return "windows-1251";
    // Korean and Chinese share their bytes, but Korean has spaces.
    if (decodesTo("euc-kr", /\p{Script=Hangul}/u) && !/[\x80-\xff]{16}|\xa8[\xa1-\xba]/.test(latin))
      return "euc-kr";
    if (bytesIn(/[\xa1-\xf7][\xa1-\xfe]/g) === high) return "gb18030";
  }
  const { detect } = await import("chardet");
  return detect(sample)?.toLowerCase() ?? "windows-1252";
}

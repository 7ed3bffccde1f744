/** The encoding that a byte-order mark names, or UTF-16 where every other byte is zero. */
export function unicodeEncodingOf(bytes: Uint8Array): string | undefined {
  const mark = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  if (mark.startsWith("efbbbf")) return "utf-8";
  if (mark === "fffe0000") return "utf-32le";
  if (mark === "0000feff") return "utf-32be";
  if (mark.startsWith("fffe")) return "utf-16le";
  if (mark.startsWith("feff")) return "utf-16be";

  const pairs = Math.min(bytes.length >> 1, 1024);
  if (pairs < 4) return undefined;
  let zeroFirst = 0;
  let zeroSecond = 0;
  for (let pair = 0; pair < pairs; pair++) {
    if (bytes[2 * pair] === 0) zeroFirst++;
    if (bytes[2 * pair + 1] === 0) zeroSecond++;
  }
  if (zeroSecond > pairs / 4 && zeroFirst <= zeroSecond / 10) return "utf-16le";
  if (zeroFirst > pairs / 4 && zeroSecond <= zeroFirst / 10) return "utf-16be";
  return undefined;
}

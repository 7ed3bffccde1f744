const VARIANTS =
  /[\uff01-\uff5e\u0660-\u0669\u06f0-\u06f9\u0966-\u096f\u2010-\u2013\u2212\u2019\u02bc\u00b4\u3000]/g;
const BEYOND_ASCII = /[\u0080-\uffff]/;
const ZEROS = [0x0966, 0x06f0, 0x0660];

/** Full-width, Arabic and Devanagari digits, dashes and apostrophes as ASCII. Offsets stay the same. */
export function plainForms(text: string): string {
  if (!BEYOND_ASCII.test(text)) return text;
  return text.replace(VARIANTS, (character) => {
    const code = character.charCodeAt(0);
    if (code >= 0xff01) return String.fromCharCode(code - 0xfee0);
    if (code === 0x3000) return " ";
    if ("\u2019\u02bc\u00b4".includes(character)) return "'";
    if (code >= 0x2010) return "-";
    return String(code - (ZEROS.find((zero) => code >= zero) ?? 0));
  });
}

/** Lower case without accents, for looking a word up. Offsets do not stay the same. */
export function bareWord(word: string): string {
  if (!BEYOND_ASCII.test(word)) return word.toLowerCase();
  return word.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

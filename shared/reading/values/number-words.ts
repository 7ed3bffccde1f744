import { bareWord } from "./plain-forms.ts";

/** One to nineteen, the tens and a hundred, without accents. A slash separates a number's spellings. */
const WORDS = {
  en: "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety hundred",
  de: "ein/eine/einem/einen/einer/eines zwei drei vier funf sechs sieben acht neun zehn elf zwolf dreizehn vierzehn funfzehn sechzehn siebzehn achtzehn neunzehn zwanzig dreißig/dreissig vierzig funfzig sechzig siebzig achtzig neunzig hundert",
  fr: "un/une deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize dix-sept dix-huit dix-neuf vingt trente quarante cinquante soixante septante quatre-vingt/quatre-vingts nonante cent/cents",
  es: "un/uno/una dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce quince dieciseis diecisiete dieciocho diecinueve veinte/veinti treinta cuarenta cincuenta sesenta setenta ochenta noventa cien/ciento/cientos",
  it: "un/uno/una due tre quattro cinque sei sette otto nove dieci undici dodici tredici quattordici quindici sedici diciassette diciotto diciannove venti/vent trenta/trent quaranta cinquanta sessanta settanta ottanta novanta cento/cent",
  nl: "een twee drie vier vijf zes zeven acht negen tien elf twaalf dertien veertien vijftien zestien zeventien achttien negentien twintig dertig veertig vijftig zestig zeventig tachtig negentig honderd",
  pt: "um/uma dois/duas tres quatro cinco seis sete oito nove dez onze doze treze catorze/quatorze quinze dezesseis dezessete dezoito dezenove vinte trinta quarenta cinquenta sessenta setenta oitenta noventa cem/cento",
};

export type Language = keyof typeof WORDS;

const JOINT = "[\\s-]{0,2}(?:(?:and|und|et|en|y|e)[\\s-]{0,2})?";

const READERS = new Map(
  Object.entries(WORDS).map(([language, words]) => {
    const values = new Map(
      words
        .split(" ")
        .flatMap((forms, at) =>
          forms.split("/").map((form) => [form, at < 20 ? at + 1 : (at - 17) * 10] as const),
        ),
    );
    const word = [...values.keys()].sort((a, b) => b.length - a.length).join("|");
    const number = `(?<!\\p{L})(?:${word})(?:${JOINT}(?:${word})){0,4}`;
    const atEnd = new RegExp(`${number}$`, "u");
    const anywhere = new RegExp(
      `(?<!\\p{L}-|(?:thousand|million),? (?:and )?)${number}(?![\\p{L}]|[ -](?:hundred|thousand|million))`,
      "giu",
    );
    return [language, { values, word: new RegExp(word, "g"), atEnd, anywhere }];
  }),
);

/**
 * The number under a thousand that is written out at the end of a text, and where it starts.
 *
 * @example numberWordsEnding("within forty-five", "en") // { start: 7, value: 45 }
 */
export function numberWordsEnding(
  text: string,
  language: Language,
): { start: number; value: number } | undefined {
  const reader = READERS.get(language);
  // Letter by letter, so that offsets stay the same.
  const bare = text.replace(/[A-ZÀ-ÿ]/g, (letter) => bareWord(letter).charAt(0));
  const found = reader?.atEnd.exec(bare);
  if (!reader || !found) return undefined;
  let value = 0;
  for (const word of found[0].match(reader.word) ?? []) {
    const part = reader.values.get(word) ?? 0;
    // "Two and three" is a list: a number has one word for its ones.
    if (part < 20 && value % 10 > 0) return undefined;
    value = part === 100 ? (value || 1) * 100 : value + part;
  }
  return { start: found.index, value };
}

/** The numbers under a thousand that an English text writes out. `end` is exclusive. */
export function findNumberWords(text: string): { start: number; end: number; value: number }[] {
  return [...text.matchAll(READERS.get("en")?.anywhere ?? /$^/g)].flatMap(({ 0: words, index }) => {
    const value = numberWordsEnding(words, "en")?.value;
    return value ? { start: index, end: index + words.length, value } : [];
  });
}

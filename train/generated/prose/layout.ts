import type { Random } from "../random.ts";
import type { Block } from "./draft.ts";
import type { Marker } from "./template.ts";

/** A block as it is printed. `lead` is a run-in heading or a number, and "\n" in `text` breaks the line. */
export interface Paragraph {
  marker: Marker;
  text: string;
  lead?: string;
}

const ROMAN = "I II III IV V VI VII VIII IX X".split(" ");
const roman = (n: number) => "X".repeat(Math.floor((n - 1) / 10)) + ROMAN[(n - 1) % 10];

const NUMBERINGS: ((n: number) => string)[] = [
  (n) => `${n}. `,
  (n) => `${n}. `,
  (n) => `${n} `,
  (n) => `(${n}) `,
  (n) => `${roman(n)}. `,
  () => "",
];
const ENGLISH_NUMBERINGS = [...NUMBERINGS, (n: number) => `Section ${n}. `, (n: number) => `Article ${n} – `];

const capitalised = (sentence: string) =>
  /^\S*(@|www\.)/.test(sentence) ? sentence : sentence.charAt(0).toUpperCase() + sentence.slice(1);

/** Gives all of a document's sections one style: numbered or not, headed or run in, in clauses or whole. */
export function layOut(
  blocks: Block[],
  random: Random,
  { isLegal, isEnglish }: { isLegal: boolean; isEnglish: boolean },
): Paragraph[] {
  const isNumbered = isLegal || random.chance(0.2);
  const numbering = isNumbered
    ? random.pick(isLegal && isEnglish ? ENGLISH_NUMBERINGS : NUMBERINGS)
    : () => "";
  const style = random.of(isLegal ? "run-in|run-in|above|clauses" : "above|above|above|run-in");
  const [isCapitals, stop] = [random.chance(0.3), random.of(".|.|:")];
  let section = 0;
  return blocks.flatMap(({ marker, sentences }): Paragraph[] => {
    if (marker === "") return [{ marker, text: sentences.map(capitalised).join(" ") }];
    if (marker !== "§") return [{ marker, text: sentences.join("\n") }];
    const [name = "", ...body] = sentences.map(capitalised);
    const heading = numbering(++section) + (isCapitals ? name.toUpperCase() : name);
    if (style === "run-in") return [{ marker: "", lead: heading + stop, text: body.join(" ") }];
    const clauses =
      style === "clauses" ? body.map((text, n) => `${section}.${n + 1} ${text}`) : [body.join(" ")];
    return [{ marker, text: heading }, ...clauses.map((text) => ({ marker: "" as const, text }))];
  });
}

/** Breaks between words. `taken` is the width that the first line has already used. */
export function wrap(text: string, width: number, widthOf: (word: string) => number, taken = 0): string[] {
  const lines: string[] = [];
  let used = taken;
  for (const part of text.split("\n")) {
    let words: string[] = [];
    for (const word of part.split(" ")) {
      if (used > 0 && used + widthOf(word) > width) {
        lines.push(words.join(" "));
        [words, used] = [[], 0];
      }
      words.push(word);
      used += widthOf(word) + widthOf(" ");
    }
    lines.push(words.join(" "));
    used = 0;
  }
  return lines;
}

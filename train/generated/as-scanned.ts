import type { Box, Document, Page, Word } from "../../shared/core/document.ts";
import { layOutPage } from "../../shared/reading/layout/lay-out-page.ts";
import type { Random } from "./random.ts";

/** A character, then what OCR reads in its place. */
const LOOK_ALIKES = new Map(
  "0Oo86 1lI7i 2Z7 38B 4A 5S6 68G5 71/ 8B36 90g O0DQ o0ae I1lT l1Ii il1 S5$ B83 G6C Z2 D0O mn MHN NMH wuv WH UVL VUY nhr hbn eco aoe ce tfl ft rn uv yv gq9 EF FEP RAP AR CG TI .,: ,. :;. $S5 £EF €E /17 -. (C[ )]"
    .split(" ")
    .map((group) => [group.charAt(0), group.slice(1)]),
);

/** The share of words that are damaged: mostly a clean scan, sometimes a poor photograph. */
const DAMAGE_RATES = [0.005, 0.01, 0.02, 0.03, 0.05, 0.08, 0.16];

function misread(text: string, random: Random): string {
  const at = random.int(0, text.length - 1);
  const alikes = LOOK_ALIKES.get(text.charAt(at));
  const isLost = text.length > 2 && (!alikes || random.chance(0.2));
  return (
    text.slice(0, at) + (isLost ? "" : random.pick([...(alikes ?? text.charAt(at))])) + text.slice(at + 1)
  );
}

/**
 * On photographed and scanned receipts, half the words are over 0.97, a quarter under 0.85 and a twentieth
 * under 0.5. Punctuation and lone characters score low even when right, and some misreadings score high.
 */
function confidenceOf(text: string, isDamaged: boolean, rate: number, random: Random): number {
  const doubt = isDamaged
    ? 0.82
    : 0.06 + rate * 1.5 + (text.length === 1 || /[:,()#]|\.$/.test(text) ? 0.5 : 0);
  const [low, fall] = [isDamaged ? 0.3 : 0.48, random.next()];
  const confidence = random.chance(doubt)
    ? 0.9 - (0.9 - low) * fall ** (isDamaged ? 0.9 : 1.6)
    : 0.999 - 0.1 * fall ** 3;
  return Math.round(confidence * 1000) / 1000;
}

/** The words of one run of text, as OCR would read them. Boxes in a run share their height, as a line's do. */
function reread(words: Word[], rate: number, random: Random): Word[] {
  const read: Word[] = [];
  const [growth, drift] = [random.next() * 0.3 - 0.08, random.next() * 0.16 - 0.08];
  const add = (text: string, box: Box, isDamaged: boolean) =>
    read.push({ text, box, confidence: confidenceOf(text, isDamaged, rate, random) });
  for (const word of words) {
    if (random.chance(rate * (word.text.length === 1 ? 1 : 0.15))) continue;
    const [left, top, right, bottom] = word.box;
    const height = bottom - top;
    const spread = (height * (growth + random.next() * 0.05)) / 2;
    const box: Box = [left, top - spread + drift * height, right, bottom + spread + drift * height];
    // Digits are misread less often than letters.
    const isDamaged = random.chance(rate * (/\d/.test(word.text) ? 0.7 : 1));
    let text = isDamaged ? misread(word.text, random) : word.text;
    if (isDamaged && random.chance(0.25)) text = misread(text, random);
    const last = read.at(-1);
    if (
      last &&
      left - last.box[2] < height &&
      random.chance(last.text.endsWith(":") ? 0.1 + rate : rate * 0.6)
    ) {
      read.pop();
      add(last.text + text, [last.box[0], box[1], right, box[3]], random.chance());
    } else if (text.length > 3 && random.chance(rate * 0.2)) {
      const at = random.int(1, text.length - 1);
      const middle = left + ((right - left) * at) / text.length;
      add(text.slice(0, at), [left, box[1], middle - height * 0.1, box[3]], random.chance());
      add(text.slice(at), [middle + height * 0.1, box[1], right, box[3]], random.chance());
    } else add(text, box, text !== word.text);
  }
  return read;
}

/** A document that was read from a PDF, as if it had been printed, scanned and recognised. */
export function asScanned(document: Document, random: Random): Document {
  const rate = random.pick(DAMAGE_RATES);
  const pages: Page[] = [];
  for (const page of document.pages) {
    if (!page.printed) {
      pages.push(page);
      continue;
    }
    const slope = (random.next() - 0.5) * random.pick([0, 0.01, 0.03]);
    const skewed = ({ box: [left, top, right, bottom], ...word }: Word): Word => {
      const down = slope * ((left + right - page.width) / 2);
      const across = -slope * ((top + bottom - page.height) / 2);
      return { ...word, box: [left + across, top + down, right + across, bottom + down] };
    };
    const runs = page.lines.flatMap(({ segments }) => segments);
    const words = runs.flatMap((run) => reread(run.words, rate, random)).map(skewed);
    const { number, width, height, file } = page;
    pages.push(layOutPage({ number, width, height, file, words, scanned: true, previous: pages.at(-1) }));
  }
  return { type: document.type, warnings: document.warnings, pages };
}

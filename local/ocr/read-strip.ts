import { readFileSync } from "node:fs";
import type { Word } from "../../shared/core/document.ts";
import type { GreyImage } from "../../shared/reading/image/grey.ts";
import { cutStrip, frameStrip, STEP } from "./cut-strip.ts";
import { modelFile, type Networks } from "./networks.ts";
import type { Letter } from "./spelling.ts";
import { splitWords } from "./split-words.ts";
import type { Strip } from "./strip.ts";

/** What the recogniser read in one strip of the page. */
export interface StripText {
  words: Word[];
  /** The mean over its letters; 0 when there are none. */
  confidence: number;
  /** The confidence of its least certain word. */
  weakest: number;
}

const FIELDS = 5;
let alphabet: string[] | undefined;

export async function readStrip(
  found: Strip,
  { image, networks, widen = 1 }: { image: GreyImage; networks: Networks; widen?: number },
): Promise<StripText> {
  const { strip, stretch } = frameStrip(image, found);
  const plane = cutStrip(image, strip, widen * stretch);
  const letters = decode(await networks.recognise(plane));
  if (letters.length === 0) return { words: [], confidence: 0, weakest: 0 };
  const words = splitWords(letters, plane, strip);
  return {
    words,
    confidence: letters.reduce((sum, letter) => sum + letter.probability, 0) / letters.length,
    weakest: Math.min(...words.map((word) => word.confidence ?? 1)),
  };
}

/** Class 0 is "nothing new here" and the last is a space; a class repeated over steps is one letter. */
function decode(steps: Float32Array): Letter[] {
  alphabet ??= ["", ...readFileSync(modelFile("ppocr_keys_v1.txt"), "utf8").split(/\r?\n/)];
  const letters: Letter[] = [];
  let space = 0;
  for (let at = 0; at < steps.length; at += FIELDS) {
    const [index = 0, probability = 0, second = 0, secondProbability = 0, spaceHere = 0] = steps.subarray(
      at,
      at + FIELDS,
    );
    const text = alphabet[index]?.trim();
    const last = letters.at(-1);
    if (!text) space = Math.max(space, spaceHere);
    else if (last && index === steps[at - FIELDS]) {
      last.probability = Math.max(last.probability, probability);
      last.x += STEP / 2;
    } else {
      letters.push({
        text: text.normalize("NFKC"),
        probability,
        rival: { text: alphabet[second] ?? "", probability: secondProbability },
        x: (at / FIELDS + 0.5) * STEP,
        spaceBefore: space,
      });
      space = 0;
    }
  }
  return letters;
}

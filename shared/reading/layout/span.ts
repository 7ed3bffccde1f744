import type { Box, Span, Word } from "../../core/document.ts";

/** The smallest box around all of `boxes`; all zeros when there are none. */
export function unionBox(boxes: readonly Box[]): Box {
  const union = copyOf(boxes[0]);
  for (let at = 1; at < boxes.length; at++) widen(union, boxes[at] as Box);
  return union;
}

export function boxOfWords(words: readonly Word[]): Box {
  const union = copyOf(words[0]?.box);
  for (let at = 1; at < words.length; at++) widen(union, (words[at] as Word).box);
  return union;
}

const copyOf = (box: Box | undefined): Box => (box ? [box[0], box[1], box[2], box[3]] : [0, 0, 0, 0]);

function widen(union: Box, box: Box): void {
  if (box[0] < union[0]) union[0] = box[0];
  if (box[1] < union[1]) union[1] = box[1];
  if (box[2] > union[2]) union[2] = box[2];
  if (box[3] > union[3]) union[3] = box[3];
}

export function textOfWords(words: readonly Word[]): string {
  return words.length === 1 ? (words[0] as Word).text : words.map((word) => word.text).join(" ");
}

/** The words, in the order given, as one span. */
export function spanOf(words: Word[]): Span {
  return { words, text: textOfWords(words), box: boxOfWords(words) };
}

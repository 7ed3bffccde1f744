import { bareWord } from "../../reading/values/plain-forms.ts";
import { BOX, isTicked } from "../../reading/values/ticks.ts";
import { beside, type Layout, type Piece } from "../page/layout.ts";
import type { Match } from "../page/match.ts";

const BOX_AT_END = new RegExp(`(?:${BOX}) ?$`);
const BOXED_ANSWER = new RegExp(`(${BOX}) ?(yes|no|ja|nein|oui|non)\\b`, "gi");
const STARTS_WITH_BOX = new RegExp(`^(?:${BOX})`);
const YES = /^(?:yes|y|true|ja|oui|si|x|checked|on|是)$/;
const NO = /^(?:no|n|false|nein|non|nee|none|unchecked|off|否)$/;

function tickEnding(text: string): boolean | undefined {
  const box = BOX_AT_END.exec(text)?.[0];
  return box === undefined ? undefined : isTicked(box);
}

/** Whether the box before a text is ticked. Undefined where it has none. */
export function tickBefore(layout: Layout, { piece, start }: Match): boolean | undefined {
  const before =
    start > 0 ? piece.text.slice(Math.max(0, start - 4), start) : (beside(layout, piece, -1)?.text ?? "");
  if (start === 0 && before.length > 3) return undefined;
  return tickEnding(before);
}

/** The yes or no that a text is: a word, a box, or the ticked one of "☐ Yes ☒ No". */
export function answerIn(text: string): boolean | undefined {
  const chosen = [...text.matchAll(BOXED_ANSWER)].find(([, box = ""]) => isTicked(box))?.[2];
  const word = bareWord(chosen ?? text.slice(0, 20)).replace(/[.!]$/, "");
  if (YES.test(word) || NO.test(word)) return YES.test(word);
  return text.length < 4 ? tickEnding(text) : undefined;
}

/** The answer that a form gives to a label: after its colon, in the box before it, or to its right. */
export function answerAt(layout: Layout, label: Piece): { answer: boolean; piece: Piece } | undefined {
  const [right, start] = [beside(layout, label, 1), Math.max(0, label.text.search(/\p{L}{2}/u))];
  const own =
    answerIn(/[:：?] *(.+)$/.exec(label.text.slice(0, 200))?.[1] ?? "") ??
    tickBefore(layout, { piece: label, start, end: start });
  if (own !== undefined) return { answer: own, piece: label };
  for (const piece of right ? [right, beside(layout, right, 1)] : []) {
    const answer =
      piece && (piece === right || STARTS_WITH_BOX.test(piece.text)) ? answerIn(piece.text) : undefined;
    if (piece && answer !== undefined) return { answer, piece };
  }
  return undefined;
}

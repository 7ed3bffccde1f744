import { bareWord } from "../../reading/values/plain-forms.ts";
import { beside, type Layout, type Piece } from "./layout.ts";
import type { Match } from "./match.ts";

const TICKED = /(?:[☑☒✓✔✗✘●◉]|[[(][xX✓][\])]) ?$/;
const EMPTY = /(?:[☐□▢◻○◯]|\[ ?\]|\( \)) ?$/;
const YES = /^(?:yes|y|true|ja|oui|si|x|checked|on|是)$/;
const NO = /^(?:no|n|false|nein|non|nee|none|unchecked|off|否)$/;

/** Whether the box before a text is ticked. Undefined where it has none. */
export function tickBefore(layout: Layout, { piece, start }: Match): boolean | undefined {
  const before =
    start > 0 ? piece.text.slice(Math.max(0, start - 4), start) : (beside(layout, piece, -1)?.text ?? "");
  if (start === 0 && before.length > 3) return undefined;
  return TICKED.test(before) ? true : EMPTY.test(before) ? false : undefined;
}

/** The yes or no that a text is: a word, a box, or the ticked one of "☐ Yes ☒ No". */
export function answerIn(text: string): boolean | undefined {
  const chosen = /(?:[☑☒✓✔]|\[[xX]\]) ?(yes|no|ja|nein|oui|non)\b/i.exec(text)?.[1];
  const word = bareWord(chosen ?? text.slice(0, 20)).replace(/[.!]$/, "");
  if (YES.test(word) || (text.length < 4 && TICKED.test(text))) return true;
  return NO.test(word) || (text.length < 4 && EMPTY.test(text)) ? false : undefined;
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
      piece && (piece === right || /^[☑☒✓✔[]/.test(piece.text)) ? answerIn(piece.text) : undefined;
    if (piece && answer !== undefined) return { answer, piece };
  }
  return undefined;
}

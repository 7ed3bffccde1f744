import { useRef, useState } from "preact/hooks";
import type { ViewWord } from "../../shared/engine/viewer/page-view.ts";
import { boxAround } from "./locate.ts";

/** A click picks a word. A drag, or a click with Shift, picks all words in the box that the two ends span. */
export function useWordPicking(words: ViewWord[], onPick?: (picked: ViewWord[]) => void) {
  const first = useRef<ViewWord | undefined>(undefined);
  const [dragged, setDragged] = useState<ViewWord[]>([]);
  const wordAt = ({ target }: PointerEvent) => words[Number((target as SVGElement).dataset.word)];
  const upTo = (last: ViewWord) => {
    if (!first.current || first.current === last) return [last];
    const [left, top, right, bottom] = boxAround([first.current, last]);
    return words.filter(({ box }) => {
      const [x, y] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
      return x >= left && x <= right && y >= top && y <= bottom;
    });
  };

  const handlers = {
    onPointerDown(event: PointerEvent) {
      const word = wordAt(event);
      if (!word || event.button !== 0) return;
      if (!event.shiftKey) first.current = word;
      setDragged(upTo(word));
    },
    onPointerMove(event: PointerEvent) {
      const word = wordAt(event);
      if (word && dragged.length > 0) setDragged(upTo(word));
    },
    onPointerUp(event: PointerEvent) {
      const word = wordAt(event);
      const picked = word && event.button === 0 ? upTo(word) : dragged;
      if (picked.length > 0) onPick?.(picked);
      setDragged([]);
    },
    onPointerLeave: () => setDragged([]),
    // The field keeps the focus, so Enter confirms what was picked.
    onMouseDown: (event: MouseEvent) => event.preventDefault(),
  };
  return { dragged, handlers: onPick ? handlers : {} };
}

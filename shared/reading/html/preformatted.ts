import { type Block, type Run, withRuns } from "../compose/blocks.ts";
import { type Element, isElement } from "../markup.ts";
import { blocksOfText } from "../text/text-blocks.ts";
import { isHidden } from "./html-elements.ts";

/** Lays a `pre` out as plain text, then moves its offsets back into the HTML, where entities and tags take more room. */
export function blocksOfPreformatted(pre: Element): Block[] {
  const runs = shownRuns(pre);
  const text = runs.map((run) => run.text).join("");
  const starts = new Uint32Array(text.length);
  const ends = new Uint32Array(text.length);
  let at = 0;
  for (const { text: shown, start = 0, anchor } of runs) {
    const entity = anchor && "start" in anchor ? anchor : undefined;
    for (let index = 0; index < shown.length; index++, at++) {
      starts[at] = entity?.start ?? start + index;
      ends[at] = entity?.end ?? start + index + 1;
    }
  }
  return withRuns(blocksOfText(text), ({ text: shown, start = 0 }) =>
    [...shown.matchAll(/\S+|\s+/g)].map(({ 0: part, index }) => ({
      text: part,
      anchor: { start: starts[start + index] ?? 0, end: ends[start + index + part.length - 1] ?? 0 },
    })),
  );
}

function shownRuns(node: Element | Run): Run[] {
  if (!isElement(node)) return [node];
  if (isHidden(node)) return [];
  return node.name === "br" ? [{ text: "\n" }] : node.children.flatMap(shownRuns);
}

import type { Page, Span } from "../../core/document.ts";
import type { Citation } from "../../core/evidence.ts";

const LONGEST_SNIPPET = 200;

export function cite(page: Page, { text, box, words }: Span): Citation {
  const [first, last] = [words[0]?.anchor, words.at(-1)?.anchor];
  const anchor = first && last && "start" in first && "end" in last ? { ...first, end: last.end } : first;
  const [x1 = 0, y1 = 0, x2 = 0, y2 = 0] = box.map((edge) => Math.round(edge * 100) / 100);
  return {
    ...(page.printed ? { page: page.number, bbox: [x1, y1, x2, y2] } : anchor),
    file: page.file,
    snippet: text.slice(0, LONGEST_SNIPPET).toWellFormed(),
  };
}

/** The first line that passes the test. */
export function citeLine(pages: Page[], test: (text: string) => boolean): Citation | undefined {
  for (const page of pages) {
    const line = page.lines.find(({ text }) => test(text));
    if (line) return cite(page, line);
  }
  return undefined;
}

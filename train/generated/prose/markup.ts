import type { Random } from "../random.ts";
import { type Paragraph, wrap } from "./layout.ts";

export function toText(paragraphs: Paragraph[], random: Random): string {
  const columns = random.pick([72, 80, 100, Number.POSITIVE_INFINITY]);
  const blocks = paragraphs.map(({ marker, lead, text }) => {
    const lines = wrap(lead ? `${lead} ${text}` : text, columns, ({ length }) => length);
    const share = !Number.isFinite(columns)
      ? 0
      : marker === ">>"
        ? 1
        : marker === "#" || marker === "^"
          ? 0.5
          : 0;
    return lines
      .map((line) => " ".repeat(share && Math.max(0, (columns - line.length) * share)) + line)
      .join("\n");
  });
  return `${blocks.join("\n\n")}\n`;
}

const escaped = (text: string) => text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/\n/g, "<br>");

export function toHtml(paragraphs: Paragraph[], random: Random): string {
  // Documents that were saved from a word processor have bold paragraphs in place of headings.
  const hasHeadings = random.chance(0.7);
  const body = paragraphs.map(({ marker, lead, text }) => {
    const content = `${lead ? `<b>${escaped(lead)}</b> ` : ""}${escaped(text)}`;
    const tag = marker === "#" ? "h1" : marker === "§" ? "h2" : undefined;
    if (tag && hasHeadings) return `<${tag}>${content}</${tag}>`;
    return tag || marker === "=" ? `<p><b>${content}</b></p>` : `<p>${content}</p>`;
  });
  return `<!DOCTYPE html>\n<html><head><meta charset="utf-8"></head><body>\n${body.join("\n")}\n</body></html>\n`;
}

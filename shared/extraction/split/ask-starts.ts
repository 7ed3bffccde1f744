import { z } from "zod";
import type { Page } from "../../core/document.ts";
import type { LanguageModel } from "../../core/ports/model.ts";
import { type ClassQuestion, checkedVerdict, listClasses } from "../classify/ask-class.ts";
import type { NamedClass } from "../classify/class-list.ts";
import { isBlank } from "../classify/headings.ts";
import type { Verdict } from "../classify/score-classes.ts";
import { askJson } from "../models/ask-json.ts";

/** The model's class for a piece, once it is held against the piece's pages. */
type Check = (against: Pick<ClassQuestion, "pages" | "own">) => Verdict | undefined;

const PAGES_AT_ONCE = 25;
const HEAD = 900;
const FOOT = 300;

/**
 * The indexes of the pages on which documents begin, in order and from 0.
 * The model names only beginnings, so whatever it answers, every page is in one piece.
 */
export async function askStarts(
  language: LanguageModel,
  pages: Page[],
  classes: NamedClass[],
): Promise<Map<number, Check>> {
  const written = [...pages.entries()].filter(([, page]) => !isBlank(page));
  const itemClass =
    classes.length > 0 ? z.enum(classes.map(({ name }) => name)).nullable() : z.string().nullable();
  const starts = new Map<number, Check>([[0, () => undefined]]);
  for (let from = 0; from < written.length; from += PAGES_AT_ONCE) {
    const window = written.slice(from, from + PAGES_AT_ONCE);
    const before = written[from - 1];
    const { documents } = await askJson(language, {
      system: [
        "These pages come from one file that may hold several documents. List each document that begins on one of them.",
        "Two documents of the same class or template are two documents. A page that continues one begins none.",
        "Give its first page's number as in the [Page n] mark, its class or null if none fits, and as the quote a few words from one line that show the class.",
        before ? `Page ${before[0] + 1} was dealt with already, and only shows what came before.` : "",
        listClasses(classes),
      ].join("\n"),
      data: [...(before ? [before] : []), ...window].map(digestOf).join("\n\n"),
      answer: z.object({
        documents: z.array(z.object({ firstPage: z.int(), itemClass, quote: z.string().optional() })),
      }),
      maxTokens: 4_096,
    });
    for (const [index] of window) {
      const begun = documents.find(({ firstPage }) => firstPage === index + 1);
      if (!begun) continue;
      const { itemClass: choice, quote } = begun;
      // Blank pages at the front go with the first document.
      starts.set(index === written[0]?.[0] ? 0 : index, (against) =>
        choice === null || classes.length === 0 ? undefined : checkedVerdict({ choice, quote }, against),
      );
    }
  }
  return starts;
}

function digestOf([index, { lines }]: [number, Page]): string {
  const text = lines.map((line) => line.text).join("\n");
  const shown = text.length > HEAD + FOOT ? `${text.slice(0, HEAD)}\n…\n${text.slice(-FOOT)}` : text;
  return `[Page ${index + 1}]\n${shown.toWellFormed()}`;
}

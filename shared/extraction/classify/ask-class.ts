import { z } from "zod";
import type { Page, SourceFile } from "../../core/document.ts";
import type { LanguageModel, MessagePart } from "../../core/ports/model.ts";
import { askJson } from "../models/ask-json.ts";
import { squeezed } from "../vocabulary/tokens.ts";
import { citeLine } from "./cite.ts";
import type { NamedClass } from "./class-list.ts";
import type { Verdict } from "./score-classes.ts";

export interface ClassQuestion {
  classes: NamedClass[];
  description: string;
  pages: Page[];
  /** The file to show as page images, if it is to be seen. */
  source?: SourceFile;
  /** What our own reading of the document chose. */
  own?: Verdict;
}

const CHARACTERS_PER_PAGE = 3_000;
const MOST_IMAGES = 2;
const IMAGE_EDGE = 1_024;

export async function askClass(
  language: LanguageModel,
  question: ClassQuestion,
): Promise<Verdict | undefined> {
  const { classes, description, pages, source, own } = question;
  const textOf = ({ lines, file }: Page) =>
    [...(file ? [`[${file}]`] : []), ...lines.map(({ text }) => text)]
      .join("\n")
      .slice(0, CHARACTERS_PER_PAGE);
  const { choice, quote } = await askJson(language, {
    system: [
      "Choose the class that the document belongs to. If it belongs to none, answer null as the choice.",
      "As the quote, copy the few words from one line of the document that show its class best.",
      description,
      listClasses(classes),
    ].join("\n"),
    data: pages.map(textOf).join("\n\n"),
    images: source && (await imagesOfPages(source, pages.slice(0, MOST_IMAGES))),
    answer: z.object({
      choice: z.enum(classes.map(({ name }) => name)).nullable(),
      quote: z.string().optional(),
    }),
  });
  return choice === null ? undefined : checkedVerdict({ choice, quote }, { pages, own });
}

export function listClasses(classes: NamedClass[]): string {
  return `The classes:\n${classes.map(({ name, description }) => JSON.stringify({ name, description })).join("\n")}`;
}

/** A model's choice is trusted as far as its quote is printed and our own reading agrees. */
export function checkedVerdict(
  { choice, quote = "" }: { choice: string; quote?: string },
  { pages, own }: Pick<ClassQuestion, "pages" | "own">,
): Verdict {
  const wanted = squeezed(quote);
  const quoted = wanted.length > 1 ? citeLine(pages, (text) => squeezed(text).includes(wanted)) : undefined;
  const agreed = own?.choice === choice ? own : undefined;
  const alone = quoted ? 0.75 : 0.5;
  const confidence = agreed
    ? Math.max(agreed.confidence, alone + 0.15)
    : alone - 0.35 * (own?.confidence ?? 0);
  return {
    choice,
    confidence: Math.round(confidence * 100) / 100,
    decidedBy: "model",
    evidence: quoted ?? agreed?.evidence,
  };
}

async function imagesOfPages(source: SourceFile, pages: Page[]): Promise<MessagePart[]> {
  const images: MessagePart[] = [];
  for (const { number, turn = 0 } of pages.filter(({ printed, file }) => printed && file === source.label)) {
    const { renderPage } = await import("../../reading/render-page.ts");
    const { image } = await renderPage(source, number, { maxEdge: IMAGE_EDGE, format: "jpeg", turn });
    images.push({ image, format: "jpeg" });
  }
  return images;
}

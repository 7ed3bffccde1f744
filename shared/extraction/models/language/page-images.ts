import type { Page } from "../../../core/document.ts";
import { SourcemarkError } from "../../../core/errors.ts";
import type { MessagePart, ProposalRequest } from "../../../core/ports/model.ts";
import type { Passage } from "./passages.ts";

/** Up to this length, a digital document's logos, ticks and stamps are worth their images' tokens. */
const SHORT_DOCUMENT_PAGES = 4;
/** Models scale larger images down. */
const MAX_EDGE = 1_568;

/** Which pages a model should see as well as read: all scanned ones, and those of a short document. */
export function imageWanted({ document, source }: ProposalRequest): (page: Page) => boolean {
  const isShort = document.pages.length <= SHORT_DOCUMENT_PAGES;
  return (page) =>
    source !== undefined &&
    page.printed &&
    page.file === source.label &&
    (isShort || page.lines.some(({ words }) => words.some(({ confidence }) => confidence !== undefined)));
}

/** Images of the pages that lie wholly in `window`. Any other would show rows that belong to its neighbour. */
export async function imagesOf(
  window: Passage[],
  all: Passage[],
  request: ProposalRequest,
): Promise<MessagePart[]> {
  const { source } = request;
  const countOn = (page: Page, passages: Passage[]) =>
    passages.filter((passage) => passage.page === page).length;
  const pages = [...new Set(window.map(({ page }) => page))]
    .filter(imageWanted(request))
    .filter((page) => countOn(page, window) === countOn(page, all));
  if (!source || pages.length === 0) return [];

  const { renderPage } = await import("../../../reading/render-page.ts");
  const parts: MessagePart[] = [];
  for (const page of pages) {
    try {
      const { image } = await renderPage(source, page.number, {
        maxEdge: MAX_EDGE,
        format: "jpeg",
        turn: page.turn ?? 0,
      });
      parts.push({ image, format: "jpeg" });
    } catch (error) {
      // The page's text has been read, and is enough.
      if (!(error instanceof SourcemarkError)) throw error;
    }
  }
  return parts;
}

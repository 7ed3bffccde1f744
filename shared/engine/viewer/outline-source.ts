import type { Page, SourceFile } from "../../core/document.ts";
import type { Ocr } from "../../core/ports/recognition.ts";
import type { Toolkit } from "../../core/ports/toolkit.ts";
import { detectType } from "../../reading/detect.ts";
import { withPdf } from "../../reading/pdf/open-pdf.ts";
import { withPage } from "../../reading/pdf/pdf-page.ts";
import { readDocument } from "../../reading/read.ts";
import type { ReadOptions } from "../../reading/reader.ts";
import { outlineOf, type PageOutline, type PageView, viewOf } from "./page-view.ts";

interface SourceOutline {
  /** A printed page has no `view` yet. `attachment` is the position of its file, if that is not the source itself. */
  pages: { outline: PageOutline; view?: PageView; attachment?: number }[];
  attachments: SourceFile[];
}

/** A longer PDF is only measured, which leaves out an e-invoice that is attached to it. */
const MOST_PAGES_READ = 20;

/** Scans are recognised one page at a time, when somebody looks at them. */
const noOcr: Ocr = { recognise: async ({ width, height }) => ({ width, height, rotation: 0, words: [] }) };

/** Lists a file's pages, with those of the files inside it. */
export async function outlineSource(
  { file, contentSelector }: { file: SourceFile; contentSelector?: ReadOptions["contentSelector"] },
  { transcriber }: Toolkit,
): Promise<SourceOutline> {
  const measured = detectType(file) === "pdf" ? await measureLongPdf(file) : undefined;
  if (measured) return { pages: measured.map((outline) => ({ outline })), attachments: [] };

  const attachments: SourceFile[] = [];
  const attachmentOf = new Map<Page, number>();
  const { pages } = await readDocument(file, {
    ocr: noOcr,
    transcriber,
    contentSelector,
    // The innermost file is reported first.
    onEmbedded(inner, document) {
      const own = document.pages.filter((page) => page.printed && !attachmentOf.has(page));
      for (const page of own) attachmentOf.set(page, attachments.length);
      if (own.length > 0) attachments.push(inner);
    },
  });
  return {
    attachments,
    pages: pages.map((page) => ({
      outline: outlineOf(page),
      view: page.printed ? undefined : viewOf(page),
      attachment: attachmentOf.get(page),
    })),
  };
}

function measureLongPdf(file: SourceFile): Promise<PageOutline[] | undefined> {
  return withPdf(file, async (pdf) => {
    if (pdf.pageCount <= MOST_PAGES_READ) return undefined;
    const outlines: PageOutline[] = [];
    for (let index = 0; index < pdf.pageCount; index++) {
      const size = await withPage(pdf, index, ({ width, height }) => ({ width, height }));
      outlines.push({ number: (file.firstPage ?? 1) + index, printed: true, ...size, file: file.label });
    }
    return outlines;
  });
}

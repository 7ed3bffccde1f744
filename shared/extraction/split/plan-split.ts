import type { Page, SourceFile } from "../../core/document.ts";
import { SourcemarkError, type Warning } from "../../core/errors.ts";
import type { Toolkit } from "../../core/ports/toolkit.ts";
import { MAX_PIECES } from "../../core/task-protocol.ts";
import { detectType } from "../../reading/detect.ts";
import { refuseOver } from "../../reading/limits.ts";
import type { PageRange } from "../../reading/pdf/pdf-pages.ts";
import { readDocument } from "../../reading/read.ts";
import type { NamedClass } from "../classify/class-list.ts";
import { catchAllOf } from "../classify/class-profile.ts";
import { gistOf } from "../classify/gist.ts";
import { builtinJudge, type Verdict } from "../classify/score-classes.ts";
import { findStarts } from "./find-starts.ts";
import type { Part } from "./unpack.ts";

export interface SplitRequest {
  file: SourceFile;
  /** Given for a semantic split, even when there are none. */
  classes?: NamedClass[];
}

/** Its pages count within the file that is split, or within its part. */
export interface Piece extends PageRange {
  verdict?: Verdict;
  /** There were classes, and it has none of them. */
  isUnfit?: boolean;
  /** The index in `parts` of the file that it is cut from. */
  part?: number;
  warnings?: Warning[];
}

export interface SplitPlan {
  /** In order. Together they have every page once. */
  pieces: Piece[];
  pageCount: number;
  warnings: Warning[];
  /** An email's attachments, and its message where that is a document too. */
  parts?: SourceFile[];
}

const IMAGE_TYPES = new Set(["jpeg", "jfif", "png", "webp", "heic", "heif", "tiff"]);

/** Decides where a file is cut, and what each piece is. */
export async function planSplit({ file, classes }: SplitRequest, toolkit: Toolkit): Promise<SplitPlan> {
  const parts = detectType(file) === "email" ? await (await import("./unpack.ts")).unpack(file, toolkit) : [];
  if (parts.every(({ bodyPages }) => bodyPages)) return planFile({ file, classes }, toolkit);

  const plans: (SplitPlan & { part: Part })[] = [];
  const pagesOf = (some: SplitPlan[]) => some.reduce((sum, { pageCount }) => sum + pageCount, 0);
  for (const part of parts) {
    plans.push({ ...(await planPart({ file: part, classes }, toolkit)), part });
    refuseOver("pages", pagesOf(plans));
  }
  const attached = plans.filter(({ part }) => !part.bodyPages).flatMap(({ pieces }) => pieces);
  const kept = plans.filter(({ part, pieces }) => !isCoverNote(part, pieces[0]?.verdict, attached));
  const pieces = kept.flatMap((plan, part) => plan.pieces.map((piece) => ({ ...piece, part })));
  refuseTooMany(pieces.length);
  return {
    pieces,
    pageCount: pagesOf(kept),
    warnings: kept.flatMap(({ part: { label }, warnings }) =>
      warnings
        .filter(({ code }) => code !== "not_split")
        .map((warning) => ({ ...warning, message: `${label ?? "The message"}: ${warning.message}` })),
    ),
    parts: kept.map(({ part: { bodyPages: _, ...source } }) => source),
  };
}

/** An attachment that cannot be read is a piece that says so, and stops no other. */
async function planPart(request: SplitRequest, toolkit: Toolkit): Promise<SplitPlan> {
  try {
    return await planFile(request, toolkit);
  } catch (error) {
    if (
      !(error instanceof SourcemarkError) ||
      error.retryable ||
      /^(?:model_|too_many_pieces)/.test(error.code)
    )
      throw error;
    const message = `${request.file.label ?? "The message"} was not read. ${error.message}`;
    const piece = { first: 1, last: 1, warnings: [{ code: "attachment_unreadable", message }] };
    return { pieces: [piece], pageCount: 1, warnings: [] };
  }
}

/** "Our invoice is attached" must not count as a second invoice. */
function isCoverNote({ bodyPages }: Part, verdict: Verdict | undefined, attached: Piece[]): boolean {
  if (!bodyPages) return false;
  const hasFigures = bodyPages
    .flatMap(({ tables }) => tables)
    .some(
      ({ rows }) =>
        rows.filter((row) => row.some(({ text }) => /^\D{0,4}\d[\d.,]*\D{0,6}$/.test(text))).length > 1,
    );
  const hasOwnClass =
    verdict !== undefined &&
    verdict.decidedBy !== "fallback" &&
    attached.every((piece) => piece.verdict?.choice !== verdict.choice);
  return !hasFigures && !hasOwnClass;
}

async function planFile({ file, classes }: SplitRequest, toolkit: Toolkit): Promise<SplitPlan> {
  const type = detectType(file);
  const hasPages = type === "pdf" || IMAGE_TYPES.has(type);
  if (hasPages && !classes) {
    const pageCount = await countPagesOf(file, type);
    refuseTooMany(pageCount);
    const pieces = Array.from({ length: pageCount }, (_, index) => ({ first: index + 1, last: index + 1 }));
    return { pieces, pageCount, warnings: [] };
  }

  const document = await readDocument(file, toolkit);
  if (hasPages) {
    // An e-invoice's attachment is read onto pages of its own, which the file does not have.
    const pages = document.pages.filter((page) => page.printed && page.file === file.label);
    const pieces = await findPieces(pages, { classes: classes ?? [], canCut: true }, toolkit);
    return { pieces, pageCount: pages.length, warnings: document.warnings };
  }
  const [whole] = classes ? await findPieces(document.pages, { classes, canCut: false }, toolkit) : [];
  const message = `A file of type ${type} has no pages to cut, so it is one piece. Only PDF and TIFF files are cut.`;
  return {
    pieces: [{ ...whole, first: 1, last: 1 }],
    pageCount: 1,
    warnings: [...document.warnings, { code: "not_split", message }],
  };
}

async function findPieces(
  pages: Page[],
  { classes, canCut }: { classes: NamedClass[]; canCut: boolean },
  { model, embedder }: Toolkit,
): Promise<Piece[]> {
  const asked =
    model.language && (await (await import("./ask-starts.ts")).askStarts(model.language, pages, classes));
  const starts = canCut ? (asked ? [...asked.keys()] : findStarts(pages, classes)) : [0];
  refuseTooMany(starts.length);
  const judge = builtinJudge(classes, embedder);
  const catchAll = catchAllOf(classes);
  const fallback: Verdict | undefined = catchAll && {
    choice: catchAll.name,
    confidence: 0,
    decidedBy: "fallback",
  };
  const pieces: Piece[] = [];
  for (const [index, start] of starts.entries()) {
    const end = starts[index + 1] ?? pages.length;
    const gist = gistOf(pages.slice(start, end));
    const own = gist.pages.length > 0 ? await judge(gist) : undefined;
    const verdict = (asked ? asked.get(start)?.({ pages: gist.pages, own }) : own) ?? fallback;
    pieces.push({ first: start + 1, last: end, verdict, isUnfit: !verdict && classes.length > 0 });
  }
  return pieces;
}

async function countPagesOf(file: SourceFile, type: string): Promise<number> {
  if (type === "pdf") return (await import("../../reading/pdf/pdf-pages.ts")).countPages(file.bytes);
  const { openImage } = await import("../../reading/image/open-image.ts");
  return (await openImage(file)).pageCount;
}

function refuseTooMany(pieces: number): void {
  if (pieces <= MAX_PIECES) return;
  const message = `The file would make ${pieces} pieces, and a split makes at most ${MAX_PIECES}. Send it in parts.`;
  throw new SourcemarkError("too_many_pieces", message);
}

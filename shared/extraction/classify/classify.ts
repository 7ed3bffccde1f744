import type { Document, SourceFile } from "../../core/document.ts";
import { SourcemarkError } from "../../core/errors.ts";
import type { EvidenceReport } from "../../core/evidence.ts";
import type { Toolkit } from "../../core/ports/toolkit.ts";
import { detectType } from "../../reading/detect.ts";
import { readDocument } from "../../reading/read.ts";
import { pageMetadataOf } from "../evidence/report.ts";
import { catchAllOf } from "./class-profile.ts";
import type { Classification, ClassifyConfig } from "./config.ts";
import { gistOf } from "./gist.ts";
import { hasPatterns, matchSender, matchText, type PatternMatch } from "./match-patterns.ts";
import { builtinJudge, type Verdict } from "./score-classes.ts";

export interface ClassifyRequest extends ClassifyConfig {
  file: SourceFile;
  /** The From of the mail that brought the file. */
  sender?: string;
}

export type Classified = Verdict & Pick<EvidenceReport, "warnings" | "pageMetadata">;
type Decided = Omit<Classified, "pageMetadata">;

const PATTERN_CONFIDENCE = 0.99;
/** Of a longer PDF only this many pages are read, unless a pattern must search them all. */
const OPENING_PAGES = 10;

/**
 * The sender decides first, then the text's patterns, then the descriptions. Each narrows the choice for the next.
 *
 * @example const { choice, confidence } = await classify({ ...config, file }, toolkit)
 */
export async function classify(request: ClassifyRequest, toolkit: Toolkit): Promise<Classified> {
  const [bySender, another] = matchSender(request.classifications, request.sender);
  if (bySender && !another) return { ...byPattern(bySender), pageMetadata: {} };

  const document = await readOpening(request, toolkit).catch((error: unknown) => {
    if (error instanceof SourcemarkError && !error.retryable) return error;
    throw error;
  });
  if (document instanceof SourcemarkError)
    return { ...fallBack(request.classifications, document), pageMetadata: {} };
  return { ...(await decide(request, document, toolkit)), pageMetadata: pageMetadataOf(document) };
}

async function decide(request: ClassifyRequest, document: Document, toolkit: Toolkit): Promise<Decided> {
  const { classifications } = request;
  let matches = matchSender(classifications, request.sender ?? document.email?.from);
  const classesOf = (some: PatternMatch[]) => some.map(({ classification }) => classification);
  const inText = matchText(matches.length > 0 ? classesOf(matches) : classifications, document.pages);
  if (matches.length !== 1 && inText.length > 0) matches = inText;
  const [first, second] = matches;
  if (first && !second) return byPattern(first);

  // A class that has patterns and no description is chosen by its patterns alone.
  const candidates = first
    ? classesOf(matches)
    : classifications.filter((each) => each.description || !hasPatterns(each));
  const verdict = await byDescription({ ...request, classifications: candidates }, document, toolkit);
  if (verdict) return { ...verdict, warnings: document.warnings };
  if (!first) return fallBack(classifications, nothingFits(document, classifications));
  const message = `The patterns of ${namesOf(candidates)} all match, so the first was taken. Make them more specific.`;
  return { ...byPattern(first), confidence: 0.5, warnings: [{ code: "ambiguous_class", message }] };
}

function byPattern({ classification, decidedBy, evidence }: PatternMatch): Decided {
  return { choice: classification.name, confidence: PATTERN_CONFIDENCE, decidedBy, evidence, warnings: [] };
}

async function readOpening({ file, classifications }: ClassifyRequest, toolkit: Toolkit): Promise<Document> {
  if (detectType(file) === "pdf" && !classifications.some(({ regex }) => regex?.patterns?.length)) {
    const { countPages, slicePdf } = await import("../../reading/pdf/pdf-pages.ts");
    if ((await countPages(file.bytes)) > OPENING_PAGES) {
      const [bytes = file.bytes] = await slicePdf(file.bytes, [{ first: 1, last: OPENING_PAGES }]);
      return readDocument({ ...file, bytes }, toolkit);
    }
  }
  return readDocument(file, toolkit);
}

async function byDescription(
  { classifications: classes, description, nativeVisualInput, file }: ClassifyRequest,
  document: Document,
  { model, embedder }: Toolkit,
): Promise<Verdict | undefined> {
  if (classes.length === 0) return undefined;
  const gist = gistOf(document.pages);
  const hasText = gist.pages.length > 0;
  const own = hasText ? await builtinJudge(classes, embedder)(gist) : undefined;
  // A photograph has no text, and a model can still see what it is.
  const pages = hasText
    ? gist.pages
    : document.pages.filter(({ printed }) => printed && nativeVisualInput).slice(0, 1);
  if (!model.language || pages.length === 0) return own;
  const { askClass } = await import("./ask-class.ts");
  return askClass(model.language, {
    classes,
    description,
    pages,
    own,
    source: nativeVisualInput ? file : undefined,
  });
}

function nothingFits(document: Document, classifications: Classification[]): SourcemarkError {
  return gistOf(document.pages).pages.length === 0
    ? new SourcemarkError(
        "no_text",
        "The file has no legible text. Check that it is not blank, or send a sharper scan.",
      )
    : new SourcemarkError("no_class_fits", `The document fits none of ${namesOf(classifications)}.`);
}

function fallBack(classifications: Classification[], reason: SourcemarkError): Decided {
  const { code, message } = reason;
  const isReadable = code === "no_class_fits";
  const fallback =
    classifications.find(({ isErrorFallback }) => isErrorFallback) ??
    (isReadable ? catchAllOf(classifications) : undefined);
  if (fallback)
    return { choice: fallback.name, confidence: 0, decidedBy: "fallback", warnings: [{ code, message }] };
  if (!isReadable) throw reason;
  throw new SourcemarkError(
    code,
    `${message} Describe the classes more fully, or add one with isErrorFallback.`,
  );
}

function namesOf(classifications: Classification[]): string {
  const names = classifications.slice(0, 20).map(({ name }) => `"${name}"`);
  return `${names.join(", ")}${classifications.length > names.length ? " and others" : ""}`;
}

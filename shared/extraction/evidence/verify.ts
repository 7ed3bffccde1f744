import type { Document, Word } from "../../core/document.ts";
import type { Warning } from "../../core/errors.ts";
import type { EvidenceReport, FieldEvidence } from "../../core/evidence.ts";
import type { OutputSchema } from "../../core/field.ts";
import type { Json } from "../../core/json.ts";
import { conventionsOf } from "../../reading/values/conventions.ts";
import { Sums } from "./arithmetic.ts";
import { citationOf } from "./citation.ts";
import { type Claim, claimsOf } from "./claim.ts";
import { confidenceOf } from "./confidence.ts";
import { evidenceOfDerived } from "./derivation.ts";
import { TotalDeriver } from "./derive-totals.ts";
import { dividedPieces } from "./extent.ts";
import type { Signals, Surroundings } from "./factor.ts";
import { Finder } from "./finder.ts";
import { findingOf, type Inquiry } from "./finding.ts";
import { layoutOf } from "./layout.ts";
import { textOf } from "./match.ts";
import { missingRows } from "./missing-rows.ts";
import { severalDocuments, unreadableDates } from "./oversights.ts";
import { placeRows } from "./place-rows.ts";
import { placeValues } from "./place-value.ts";
import { pageMetadataOf, summarise } from "./report.ts";
import { Rivals } from "./rivals.ts";
import { tickBefore } from "./ticks.ts";
import { conflictWith, Unprinted } from "./unprinted.ts";

export interface VerifyRequest {
  document: Document;
  schema: OutputSchema;
  content: Json;
  /** The words that a model took each value from. They only break ties. */
  sources?: Map<string, Word[]> | undefined;
  /** Pointers of the values that came from the schema's defaults. */
  defaulted?: Set<string> | undefined;
  /** Pointers of the values that stand where corrected ones stood, which answers any doubt of their labels. */
  taught?: Set<string> | undefined;
}

const DEFAULT_CONFIDENCE = 0.9;
const INVALID_CONFIDENCE = 0.2;
const CARRIED_DOWN_CONFIDENCE = 0.85;
/** A column of ambiguous dates needs no warning for each of them: each has its doubt. */
const MOST_AMBIGUITY_WARNINGS = 20;

/**
 * Looks for every value of the content in the document, and says where it is and how far to trust it.
 *
 * @example verify({ document, schema, content: { total: 1250 } }).fieldEvidence["/total"].snippet // "Total: $1,250.00"
 */
export function verify(request: VerifyRequest): EvidenceReport {
  const { fieldEvidence, invalidProperties, warnings } = weigh(request);
  const pageMetadata = pageMetadataOf(request.document);
  return {
    fieldEvidence,
    ...summarise(fieldEvidence, pageMetadata),
    pageMetadata,
    invalidProperties,
    warnings,
  };
}

/** Finds the values' places. Each step is a function of its own, so that a large table's scaffolding is freed after it. */
function locate({ document, schema, content, sources, defaulted }: VerifyRequest) {
  const conventions = conventionsOf(document);
  const finder = new Finder(layoutOf(document), conventions);
  const inquiry: Inquiry = { finder, sources, findings: new Map() };
  const { claims, root } = claimsOf(content, schema.root, conventions);
  if (defaulted?.size) for (const claim of claims) if (defaulted.has(claim.pointer)) claim.wanted = [];

  const placed = placeRows(inquiry, root.lists);
  placeValues(inquiry, root.claims);
  new TotalDeriver(inquiry).derive(root);
  const rivals = new Rivals(finder);
  const arithmetic = new Sums(inquiry).check(root);
  const warnings = [
    ...document.warnings,
    ...severalDocuments(inquiry, root.claims, rivals),
    ...unreadableDates(inquiry, schema.root, root.claims),
    ...ambiguities(inquiry, claims),
    ...missingRows(inquiry, { placed, root: schema.root, complete: arithmetic.complete }),
    ...arithmetic.warnings,
  ];
  return { inquiry, claims, rivals, arithmetic, warnings };
}

function weigh(
  request: VerifyRequest,
): Pick<EvidenceReport, "fieldEvidence" | "invalidProperties" | "warnings"> {
  const { schema, content, defaulted, taught } = request;
  const { inquiry, claims, rivals, arithmetic, warnings } = locate(request);
  const context = { arithmetic, rivals, layout: inquiry.finder.layout, divided: dividedPieces(inquiry) };
  const unprinted = new Unprinted(inquiry.finder, rivals);
  const violations = new Map(schema.validate(content).map(({ pointer, message }) => [pointer, message]));

  const fieldEvidence: Record<string, FieldEvidence> = {};
  for (const claim of claims) {
    const { pointer } = claim;
    const outcome = inquiry.findings.get(claim);
    inquiry.findings.delete(claim);
    let evidence: FieldEvidence;
    if (defaulted?.has(pointer)) evidence = { status: "default", confidence: DEFAULT_CONFIDENCE };
    else if (outcome && "match" in outcome)
      evidence = evidenceOfPrinted(
        { claim, finding: outcome, isTaught: taught?.has(pointer) ?? false },
        context,
      );
    else if (outcome && "parts" in outcome) evidence = evidenceOfDerived(outcome);
    else evidence = unprinted.evidenceFor(claim, outcome);
    const violation = violations.get(pointer);
    if (violation) {
      evidence.confidence = Math.min(evidence.confidence, INVALID_CONFIDENCE);
      evidence.doubts = [`It breaks the schema: ${violation}`, ...(evidence.doubts ?? [])];
    }
    evidence.confidence = Math.round(evidence.confidence * 1000) / 1000;
    fieldEvidence[pointer] = evidence;
  }
  return { fieldEvidence, invalidProperties: [...violations.keys()], warnings };
}

function evidenceOfPrinted(
  { claim, finding, isTaught }: Pick<Signals, "claim" | "finding" | "isTaught">,
  context: Surroundings,
): FieldEvidence {
  const { match, label } = finding;
  const isInRow = claim.field.path.includes("/*");
  const citation = citationOf(match, { label, isInRow: isInRow && !finding.isShared });
  if (finding.isCarriedDown) {
    return {
      status: "inferred",
      confidence: CARRIED_DOWN_CONFIDENCE,
      ...citation,
      doubts: ["Its cell is empty; this is the value above it."],
    };
  }
  const rival =
    isInRow || tickBefore(context.layout, match) ? undefined : context.rivals.bestFor(claim, match);
  const { confidence, doubts } = confidenceOf({
    claim,
    finding,
    rival,
    isTaught,
    ...context,
  });
  const evidence: FieldEvidence = {
    status: match.noise ? "approximate" : "verified",
    confidence,
    ...citation,
  };
  if (doubts.length > 0) evidence.doubts = doubts;
  return rival && rival.affinity > finding.affinity + 0.12
    ? { ...evidence, ...conflictWith(rival) }
    : evidence;
}

function ambiguities(inquiry: Inquiry, claims: Claim[]): Warning[] {
  const warnings: Warning[] = [];
  for (const claim of claims) {
    const match = findingOf(inquiry, claim)?.match;
    if (match?.otherReading === undefined) continue;
    const isDate = typeof match.otherReading === "string";
    const remedy = isDate
      ? `Say "day first" or "month first" in the field's description.`
      : "Nothing in the document shows its decimal mark.";
    warnings.push({
      code: isDate ? "ambiguous_date" : "ambiguous_number",
      message: `"${textOf(match)}" may be ${claim.value} or ${match.otherReading}. ${remedy}`,
      path: claim.pointer,
    });
    if (warnings.length === MOST_AMBIGUITY_WARNINGS) break;
  }
  return warnings;
}

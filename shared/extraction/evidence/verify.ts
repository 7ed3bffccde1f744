import type { Document, Word } from "../../core/document.ts";
import type { Warning } from "../../core/errors.ts";
import type { EvidenceReport, FieldEvidence } from "../../core/evidence.ts";
import type { OutputSchema } from "../../core/field.ts";
import type { Json } from "../../core/json.ts";
import { textOf } from "../page/match.ts";
import { graphOf } from "../page/page-graph.ts";
import { WEIGHTS, type Weights } from "../trained/weights.ts";
import { Sums } from "./arithmetic.ts";
import { citationOf } from "./citation.ts";
import { type Claim, claimsOf } from "./claim.ts";
import { confidenceOf } from "./confidence.ts";
import { evidenceOfDerived } from "./derivation.ts";
import { TotalDeriver } from "./derive-totals.ts";
import { Finder } from "./finder.ts";
import { findingOf, type Inquiry } from "./finding.ts";
import { missingRows } from "./missing-rows.ts";
import { missingValues, severalDocuments, unreadableDates } from "./oversights.ts";
import { placeRows } from "./place-rows.ts";
import { placeValues, rankItems } from "./place-value.ts";
import { pageMetadataOf, summarise } from "./report.ts";
import { Rivals } from "./rivals.ts";
import { type Proposer, type Signals, summariseLists } from "./signals.ts";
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
  /** `model` by default. */
  proposer?: Proposer | undefined;
  /** For training: other weights than the shipped ones, and a look at what each value's confidence is fitted to. */
  training?: { weights: Weights; observe?(signals: Signals): void } | undefined;
}

const DEFAULT_CONFIDENCE = 0.9;
const INVALID_CONFIDENCE = 0.2;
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
function locate({ document, schema, content, sources, defaulted, proposer, training }: VerifyRequest) {
  const graph = graphOf(document);
  const { layout, conventions } = graph;
  const finder = new Finder(layout, conventions);
  const inquiry: Inquiry = { finder, sources, findings: new Map() };
  const { claims, root } = claimsOf(content, schema.root, conventions);
  if (defaulted?.size) for (const claim of claims) if (defaulted.has(claim.pointer)) claim.wanted = [];

  const placed = placeRows(inquiry, root.lists);
  const rivals = new Rivals(graph, (training?.weights ?? WEIGHTS).ranker);
  placeValues(inquiry, root.claims, rivals);
  rankItems(inquiry, root.lists, rivals);
  new TotalDeriver(inquiry).derive(root);
  const arithmetic = new Sums(inquiry).check(root);
  const unreadable = unreadableDates(inquiry, schema.root, root.claims);
  const warnings = [
    ...document.warnings,
    ...severalDocuments(inquiry, root.claims, rivals),
    ...unreadable,
    ...missingValues(schema.root, {
      given: root,
      rivals,
      proposer,
      excused: unreadable.map(({ path }) => path),
    }),
    ...ambiguities(inquiry, claims),
    ...missingRows(inquiry, { placed, root: schema.root, complete: arithmetic.complete }),
    ...arithmetic.warnings,
  ];
  const lists = summariseLists(inquiry, root, {
    arithmetic,
    warned: new Set(warnings.map(({ path }) => path)),
  });
  const openings = new Set(
    root.claims
      .flatMap((claim) => findingOf(inquiry, claim)?.match ?? [])
      .map(({ piece, start }) => `${piece.id} ${start}`),
  );
  return { inquiry, claims, rivals, arithmetic, lists, openings, warnings };
}

function weigh(
  request: VerifyRequest,
): Pick<EvidenceReport, "fieldEvidence" | "invalidProperties" | "warnings"> {
  const { schema, content, defaulted, proposer = "model" } = request;
  const { inquiry, claims, rivals, arithmetic, lists, openings, warnings } = locate(request);
  const { layout } = inquiry.finder;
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
        { claim, finding: outcome, list: lists.get(claim.field), proposer, arithmetic, layout, openings },
        request,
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

function evidenceOfPrinted(signals: Signals, { taught, training }: VerifyRequest): FieldEvidence {
  const { claim, finding } = signals;
  const { match, label, standing } = finding;
  training?.observe?.(signals);
  const { confidence, doubts } = confidenceOf(signals, {
    forest: (training?.weights ?? WEIGHTS).confidence,
    isTaught: taught?.has(claim.pointer) ?? false,
  });
  if (finding.isCarriedDown) doubts.unshift("Its cell is empty; this is the value above it.");
  const evidence: FieldEvidence = {
    status: finding.isCarriedDown ? "inferred" : match.noise ? "approximate" : "verified",
    confidence,
    ...citationOf(match, { label, isInRow: claim.field.path.includes("/*") && !finding.isShared }),
  };
  if (doubts.length > 0) evidence.doubts = doubts;
  const isOutranked = standing?.rival && standing.rival.chance > Math.max(0.5, standing.own.chance);
  return isOutranked && standing.rival && doubts.length > 0
    ? { ...evidence, ...conflictWith(standing.rival) }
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

import type { Field } from "../../core/field.ts";
import type { Context, LayoutCandidate } from "../field-values/choice.ts";
import { findingsOf } from "../findings/findings.ts";
import type { PageGraph } from "../page/page-graph.ts";
import { type Concept, conceptOf } from "../vocabulary/concept.ts";
import { labelAffinity } from "../vocabulary/label-affinity.ts";
import type { Candidate, Origin } from "./candidate.ts";
import { columnTotalCandidates } from "./layout/column-totals.ts";
import { constantColumnCandidates } from "./layout/constant-columns.ts";
import { labelledCandidates } from "./layout/labelled-values.ts";
import { partyCandidates } from "./layout/party-values.ts";
import { sectionCandidates, weighedBySection } from "./layout/sections.ts";
import { tickedCandidates } from "./layout/ticked-values.ts";
import { unlabelledCandidates } from "./layout/unlabelled-values.ts";
import { writtenCandidates } from "./layout/written-values.ts";

/** Weaker proposals are no better than the plain spans at the same places. */
const LEAST_STRENGTH = 0.2;

/** A bare "company" or "address" on a receipt or an invoice is its issuer's. */
function asIssuers(field: Field, concept: Concept | undefined, context: Context): LayoutCandidate[] {
  const isOwn = concept && !field.parent?.name && /^(company|name|address|phone)$/.test(concept.id);
  if (!isOwn) return [];
  const role = /mailing|home/i.test(field.name) ? "addressee" : "issuer";
  return partyCandidates(
    field,
    { ...concept, id: concept.id === "company" ? "name" : concept.id, role },
    [],
    context,
  );
}

function proposalsFor(field: Field, siblings: Field[], context: Context): [Origin, LayoutCandidate[]][] {
  if (field.parent?.type === "array") return [];
  const concept = conceptOf(field);
  const labelled = labelledCandidates(field, siblings, context);
  return [
    [
      "labelled",
      [
        ...(concept?.role ? [] : weighedBySection(labelled, siblings, context)),
        ...sectionCandidates(field, siblings, context),
      ],
    ],
    [
      "party",
      concept?.role
        ? partyCandidates(field, { ...concept, role: concept.role }, labelled, context)
        : asIssuers(field, concept, context),
    ],
    ["ticked", tickedCandidates(field, context)],
    ["column", [...constantColumnCandidates(field, context), ...columnTotalCandidates(field, context)]],
    ["unlabelled", [...unlabelledCandidates(field, context), ...writtenCandidates(field, context)]],
  ];
}

/** The values that a label, a party's block, a ticked box or a column offers for a field. */
export function candidatesInLayout(graph: PageGraph, field: Field, siblings: Field[]): Candidate[] {
  const context: Context = { findings: findingsOf(graph.document), affinity: labelAffinity, warnings: [] };
  return proposalsFor(field, siblings, context).flatMap(([origin, proposals]) =>
    proposals.flatMap(({ value, words, score }) => {
      const match = score >= LEAST_STRENGTH ? graph.matchOf(words) : undefined;
      return match ? [{ value, words, match, origins: { [origin]: score } }] : [];
    }),
  );
}

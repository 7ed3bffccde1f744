import type { Word } from "../../../core/document.ts";
import type { Field } from "../../../core/field.ts";
import { conceptOf } from "../../vocabulary/concept.ts";
import type { Candidate, Context } from "./choice.ts";
import { columnTotalCandidates } from "./column-totals.ts";
import { constantColumnCandidates } from "./constant-columns.ts";
import { labelledCandidates } from "./labelled-values.ts";
import { partyCandidates } from "./party-values.ts";
import { sectionCandidates, weighedBySection } from "./sections.ts";
import { tickedCandidates } from "./ticked-values.ts";
import { checkedByArithmetic } from "./totals.ts";
import { unlabelledCandidates } from "./unlabelled-values.ts";
import { kindOf } from "./value-kind.ts";
import { writtenCandidates } from "./written-values.ts";

/** Under this, the field is left out. */
const LEAST_SCORE = 0.45;
/** With a candidate this good, those that have no label need not be looked for. */
const SURE_SCORE = 0.72;

export interface ListFacts {
  /** The words of the items that lists have taken. */
  words: Set<Word>;
  /** What their amounts add up to. */
  sum?: number;
}

function candidatesFor(field: Field, siblings: Field[], listed: ListFacts, context: Context): Candidate[] {
  const concept = conceptOf(field);
  const isListed = ({ words }: Candidate) => words[0] !== undefined && listed.words.has(words[0]);
  const labelled = labelledCandidates(field, siblings, context).filter((candidate) => !isListed(candidate));
  // When a message was sent is not the date of an invoice, unless the message is one.
  if (concept?.id === "invoiceDate" && context.findings.document.email && !context.findings.kind())
    return labelled.filter(({ pair }) => pair && context.affinity(field, pair.label.text) > 0.95);
  const candidates = [
    ...(concept?.role
      ? partyCandidates(field, { ...concept, role: concept.role }, labelled, context)
      : labelled),
    ...tickedCandidates(field, context),
    ...constantColumnCandidates(field, context),
    ...columnTotalCandidates(field, context),
  ];
  if (candidates.some(({ score }) => score >= SURE_SCORE)) return candidates;
  // A bare "company" or "address" on a receipt or an invoice is its issuer's.
  const isIssuers =
    concept &&
    !concept.role &&
    !field.parent?.name &&
    /^(company|name|address|phone)$/.test(concept.id) &&
    (context.findings.kind() === "invoice" || (concept.id === "company" && context.findings.kind()));
  const issuers = isIssuers
    ? partyCandidates(
        field,
        {
          ...concept,
          id: concept.id === "company" ? "name" : concept.id,
          role: /mailing|home/i.test(field.name) ? "addressee" : "issuer",
        },
        [],
        context,
      )
    : [];
  const others = [
    ...issuers,
    ...sectionCandidates(field, siblings, context),
    ...unlabelledCandidates(field, context),
    ...writtenCandidates(field, context),
  ];
  return [
    ...candidates,
    ...others.filter((candidate) => kindOf(field) === "currency" || !isListed(candidate)),
  ];
}

/** One printed value answers two fields only if they may well be the same, as a total and the amount due are. */
function mayShare(a: Candidate, b: Candidate): boolean {
  const [one, other] = [conceptOf(a.field), conceptOf(b.field)];
  if (kindOf(a.field) !== kindOf(b.field) && (one?.role || other?.role || a.value !== b.value)) return true;
  if (one?.role && other?.role) return !a.pair || one.role === other.role;
  return (
    Math.min(a.score, b.score) >= 0.75 &&
    a.field.parent === b.field.parent &&
    Math.abs(a.score - b.score) < 0.12 &&
    kindOf(a.field) === "money"
  );
}

/** The best value for each field. The surest are settled first, and what they take is no longer on offer. */
export function chooseScalars(fields: Field[], listed: ListFacts, context: Context): Map<Field, Candidate> {
  const found = fields.flatMap((field) => candidatesFor(field, fields, listed, context));
  const ranked = checkedByArithmetic(weighedBySection(found, context), {
    fields,
    findings: context.findings,
    linesSum: listed.sum,
  })
    .filter(({ score }) => score >= LEAST_SCORE)
    .sort((a, b) => b.score - a.score);
  const chosen = new Map<Field, Candidate>();
  for (const candidate of ranked) {
    if (chosen.has(candidate.field)) continue;
    const isTaken = [...chosen.values()].some((other) => {
      const isSameLabel =
        candidate.pair && other.pair?.label === candidate.pair.label && other.score > candidate.score + 0.15;
      return (other.words[0] === candidate.words[0] || isSameLabel) && !mayShare(other, candidate);
    });
    if (!isTaken) chosen.set(candidate.field, candidate);
  }
  return chosen;
}

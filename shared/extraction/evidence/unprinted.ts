import type { FieldEvidence } from "../../core/evidence.ts";
import type { Piece } from "../page/layout.ts";
import type { Vote } from "../ranking/ballot.ts";
import { citationOf } from "./citation.ts";
import type { Claim } from "./claim.ts";
import type { Finder } from "./finder.ts";
import type { Answer, Refusal } from "./finding.ts";
import { SURELY_PRINTED } from "./oversights.ts";
import type { Rivals } from "./rivals.ts";
import { keyTokensOf } from "./text-key.ts";
import { answerAt } from "./ticks.ts";

const IN_OWN_WORDS =
  /summar|synopsis|abstract|overview|gist|sentiment|reasoning|rationale|explanation|translat|paraphras|categor|classif|topic|intent\b|own words|(?:document|doc)[ _]?(?:type|kind)|\blanguage\b|\b(?:infer|describe|explain)/i;
/** Pieces that are read for the words of a summary. */
const MOST_PIECES = 50_000;

const whole = (piece: Piece) => ({ piece, start: 0, end: piece.text.length });

export function conflictWith({ best }: Vote): Pick<FieldEvidence, "conflicts"> {
  const { match, value, label } = best.sighting;
  return { conflicts: [{ value, ...citationOf(match, { label }) }] };
}

/** Evidence for the values that were not found in print. */
export class Unprinted {
  private readonly finder: Finder;
  private readonly rivals: Rivals;
  private words: Set<string> | undefined;

  constructor(finder: Finder, rivals: Rivals) {
    this.finder = finder;
    this.rivals = rivals;
  }

  evidenceFor(claim: Claim, outcome: Refusal | Answer | undefined): FieldEvidence {
    const { value, field, wanted } = claim;
    const isSingle = !field.path.includes("/*");
    if (typeof value === "boolean")
      return this.ofBoolean(claim, outcome && "answer" in outcome ? outcome : undefined);
    const refusal = outcome && "refusal" in outcome ? outcome.refusal : undefined;
    const rival = isSingle ? this.rivals.votesFor(field).find(({ chance }) => chance > 0.5) : undefined;
    if (wanted.length === 0) {
      if (!rival || rival.chance < SURELY_PRINTED) return { status: "inferred", confidence: 0.9 };
      return {
        status: "inferred",
        confidence: 0.3,
        doubts: [`Left empty, but the document has "${rival.best.sighting.printed.slice(0, 120)}".`],
        ...conflictWith(rival),
      };
    }
    const kind = wanted[0]?.kind;
    if (field.enum && kind !== "currency" && kind !== "date" && (kind !== "number" || !rival)) {
      const doubts = ["Chosen from the schema's list; not printed in these words."];
      return {
        status: "inferred",
        confidence: rival ? 0.4 : 0.6,
        doubts,
        ...(rival && citationOf(rival.best.sighting.match, rival.best.sighting)),
      };
    }
    if (
      kind === "text" &&
      !refusal &&
      IN_OWN_WORDS.test(`${field.name} ${field.title ?? ""} ${field.description ?? ""}`)
    )
      return this.ofSummary(String(value));
    const doubts = [refusal ?? "Not found in the document."];
    return {
      status: "ungrounded",
      confidence: refusal ? 0.05 : 0.02,
      doubts,
      ...(rival && conflictWith(rival)),
    };
  }

  private ofBoolean(claim: Claim, inRow: Answer | undefined): FieldEvidence {
    const label = claim.field.path.includes("/*") ? undefined : this.rivals.labelFor(claim);
    const printed = inRow ?? (label && answerAt(this.finder.layout, label));
    if (!printed)
      return {
        status: "inferred",
        confidence: label ? 0.6 : 0.5,
        ...(label && citationOf(whole(label))),
        doubts: ["No printed yes or no confirms it."],
      };
    const citation = citationOf(whole(printed.piece), { isInRow: true });
    if (printed.answer === claim.value) return { status: "inferred", confidence: 0.93, ...citation };
    return { status: "inferred", confidence: 0.05, ...citation, doubts: ["The document says the opposite."] };
  }

  /** A summary cannot be proved, but its words and figures can be looked for. */
  private ofSummary(text: string): FieldEvidence {
    this.words ??= new Set(
      this.finder.layout.pieces.slice(0, MOST_PIECES).flatMap((piece) => keyTokensOf(piece.text)),
    );
    const { words } = this;
    const tokens = keyTokensOf(text).filter((token) => token.length > 3 || !/^[a-z]+$/.test(token));
    const figure = tokens.find((token) => /^\d{3,}$/.test(token) && !words.has(token));
    if (figure)
      return {
        status: "inferred",
        confidence: 0.2,
        doubts: [`It mentions ${figure}, which is not in the document.`],
      };
    const share = tokens.filter((token) => words.has(token)).length / (tokens.length || 1);
    return {
      status: "inferred",
      confidence: 0.35 + 0.35 * share,
      doubts: ["Written in other words than the document's."],
    };
  }
}

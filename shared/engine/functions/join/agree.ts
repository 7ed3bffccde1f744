import type { Warning } from "../../../core/errors.ts";
import type { FieldEvidence } from "../../../core/evidence.ts";
import type { Json } from "../../../core/json.ts";
import { fold } from "../../../extraction/vocabulary/tokens.ts";
import { SAME_LAST_NAME } from "./likeness.ts";
import type { Spot } from "./source.ts";

/** A source's value for a field, in the field's type. */
export interface Offer {
  spot: Spot;
  value: Json;
  likeness: number;
}

/** A value of the result, and what stands behind it. */
export interface Decision {
  value: Json;
  evidence: FieldEvidence;
  /** What the sources had for it, with the offer that was taken first. */
  offers: Offer[];
  warning?: Omit<Warning, "path">;
}

const DISPUTED_CONFIDENCE = 0.4;
const GUESSED_FIELD_CONFIDENCE = 0.6;
const MOST_CONFLICTS = 20;
const NO_EVIDENCE: FieldEvidence = {
  status: "inferred",
  confidence: 0.5,
  doubts: ["The node that gave it has no evidence for it."],
};

export function evidenceOf({ source, pointer }: Spot): FieldEvidence {
  return source.report?.fieldEvidence[pointer] ?? NO_EVIDENCE;
}

/** Equal for values that differ only in case, accents, spaces or punctuation that is no part of a number. */
export function valueKey(value: Json): string {
  if (typeof value !== "string") return JSON.stringify(value);
  const parts = fold(value).match(/(?:(?<![\p{L}\p{N}])-)?\p{N}+(?:[.,]\p{N}+)*|[\p{L}\p{S}%]/gu);
  return parts?.join(" ") ?? value;
}

/** Takes a reviewer's value, or else the one that most sources prove. `preferred` overrides both. */
export function agree(all: Offer[], preferred?: Json): Decision | undefined {
  // A schema's default says nothing about the document.
  const stated = all.filter(({ spot }) => evidenceOf(spot).status !== "default");
  const camps = new Map<string, Offer[]>();
  for (const offer of (stated.length > 0 ? stated : all).toSorted((a, b) => weightOf(b) - weightOf(a))) {
    const camp = camps.get(valueKey(offer.value));
    if (camp) camp.push(offer);
    else camps.set(valueKey(offer.value), [offer]);
  }
  const total = (camp: Offer[]) => camp.reduce((sum, offer) => sum + weightOf(offer), 0);
  const ranked = [...camps.values()].sort((a, b) => total(b) - total(a));
  const [taken] = (preferred === undefined ? ranked[0] : camps.get(valueKey(preferred))) ?? [];
  if (!taken) return undefined;

  const offers = [taken, ...all.filter((offer) => offer !== taken)];
  const decision = { value: taken.value, evidence: evidenceOfOffer(taken), offers };
  const rivals = ranked.flatMap(([first]) => (first && first !== taken ? [first] : []));
  return rivals.length === 0 ? decision : disputed(decision, taken, rivals.slice(0, MOST_CONFLICTS));
}

function weightOf({ spot, likeness }: Offer): number {
  const { status, confidence } = evidenceOf(spot);
  return status === "corrected" ? 1e6 : likeness * confidence;
}

function evidenceOfOffer({ spot, likeness }: Offer): FieldEvidence {
  const evidence = evidenceOf(spot);
  if (likeness >= SAME_LAST_NAME) return evidence;
  return doubted(
    evidence,
    GUESSED_FIELD_CONFIDENCE,
    `Its source calls it ${spot.field.name}, which may be something else.`,
  );
}

export function doubted(evidence: FieldEvidence, mostConfidence: number, doubt: string): FieldEvidence {
  return {
    ...evidence,
    confidence: Math.min(evidence.confidence, mostConfidence),
    doubts: [doubt, ...(evidence.doubts ?? [])],
  };
}

function disputed(decision: Decision, taken: Offer, rivals: Offer[]): Decision {
  const conflicts = rivals.map(({ spot, value }) => {
    const {
      status: _s,
      confidence: _c,
      doubts: _d,
      parts: _p,
      conflicts: _others,
      ...citation
    } = evidenceOf(spot);
    return { ...citation, value };
  });
  const said = [taken, ...rivals.slice(0, 3)].map(({ spot, value }) => {
    const { page, file = "" } = evidenceOf(spot);
    const place = [spot.source.title.includes(file) ? "" : file, page && `page ${page}`]
      .filter(Boolean)
      .join(", ");
    return `${JSON.stringify(value).slice(0, 80).toWellFormed()} in ${spot.source.title}${place && ` (${place})`}`;
  });
  return {
    ...decision,
    evidence: {
      ...doubted(decision.evidence, DISPUTED_CONFIDENCE, "Another source says otherwise."),
      conflicts: [...conflicts, ...(decision.evidence.conflicts ?? [])],
    },
    warning: {
      code: "sources_disagree",
      message: `The sources disagree: ${said.join(", ")}. The first was taken.`,
    },
  };
}

import type { Word } from "../../../core/document.ts";
import type { Extraction, FieldEvidence } from "../../../core/evidence.ts";
import { mapLeaves } from "../../../core/json.ts";
import type { ProposalRequest } from "../../../core/ports/model.ts";
import { type Draft, prove } from "../../drafts/draft.ts";

/** How the lessons came by a value. */
export interface Note {
  /**
   * `placed` stands where corrected values stood, `contested` too but so does another, and `suspect` where a wrong
   * one did. `reworded` and `misread` are a corrected text for printed words. `unprinted` is only remembered.
   */
  kind: "placed" | "contested" | "suspect" | "reworded" | "misread" | "unprinted";
  /** How many of the sender's own corrected documents agree. */
  support: number;
  /** The words that it stands for. */
  printed?: string;
}

export type Notes = Map<string, Note>;

/** By support. Recalibration moves these, as it does any confidence. */
const CONFIDENCE: Record<Note["kind"], number[]> = {
  placed: [0, 0.85, 0.93, 0.96],
  contested: [0.7],
  suspect: [0.5],
  reworded: [0.8, 0.88, 0.93, 0.96],
  misread: [0.5, 0.65, 0.75, 0.8],
  unprinted: [0.5, 0.6, 0.75, 0.85],
};

const confidenceOf = ({ kind, support }: Note) => CONFIDENCE[kind].slice(0, support + 1).at(-1) ?? 0;
const isProved = (evidence?: FieldEvidence) =>
  evidence?.status === "verified" || evidence?.status === "approximate";

function doubtOf({ kind, printed = "" }: Note): string | undefined {
  const doubts: Partial<Record<Note["kind"], string>> = {
    contested: "In the corrected documents this value was in two places, which differ here.",
    suspect: "A value from this place was corrected before.",
    misread: `As corrected before for this sender; the scan reads "${printed.slice(0, 120)}".`,
    unprinted: "Not printed; as corrected before for this sender.",
  };
  return doubts[kind];
}

function ofPlaced(evidence: FieldEvidence, note: Note, words: Word[] = []): FieldEvidence {
  const doubt = doubtOf(note);
  if (doubt) {
    const doubts = [...(evidence.doubts ?? []), doubt];
    return { ...evidence, doubts, confidence: Math.min(evidence.confidence, confidenceOf(note)) };
  }
  if (note.support === 0 || evidence.status !== "verified") return evidence;
  const { doubts = [], conflicts, ...rest } = evidence;
  if (doubts.length > 0) return evidence;
  // The right place does not make a scan any more legible.
  const legibility = words.reduce((product, { confidence = 1 }) => product * confidence, 1);
  return {
    ...rest,
    confidence: Math.max(evidence.confidence, legibility * confidenceOf({ ...note, kind: "placed" })),
  };
}

/** Never `verified`: the citation, where there is one, is of the printed words and not of the value. */
function ofRemembered(ofPrinted: FieldEvidence | undefined, note: Note): FieldEvidence {
  const { status, confidence, doubts, conflicts, ...citation } = (isProved(ofPrinted) && ofPrinted) || {};
  const doubt = doubtOf(note);
  return {
    status: "inferred",
    confidence: confidenceOf(note),
    ...citation,
    ...(doubt && { doubts: [doubt] }),
  };
}

/** Proves a draft as any other, and then lets its evidence say what came from lessons. */
export function proveWithNotes(draft: Draft, notes: Notes, request: ProposalRequest): Extraction {
  const placed = [...notes].filter(([, { kind, support }]) => kind === "placed" && support > 0);
  const drafted = { ...draft, taught: new Set(placed.map(([pointer]) => pointer)) };
  const plain = prove(drafted, request);
  const isRemembered = (pointer: string) =>
    /^(reworded|misread|unprinted)$/.test(notes.get(pointer)?.kind ?? "") &&
    !isProved(plain.fieldEvidence[pointer]);
  const printedAt = (pointer: string) => (isRemembered(pointer) ? notes.get(pointer)?.printed : undefined);
  let proved = plain;
  if ([...notes.keys()].some(printedAt)) {
    const content = mapLeaves(drafted.content, (pointer, value) => printedAt(pointer) ?? value);
    const schema = { ...request.schema, validate: () => request.schema.validate(plain.transformedContent) };
    proved = {
      ...prove({ ...drafted, content }, { ...request, schema }),
      transformedContent: plain.transformedContent,
    };
  }
  for (const [pointer, note] of notes) {
    const evidence = proved.fieldEvidence[pointer];
    if (!evidence || proved.invalidProperties.includes(pointer)) continue;
    proved.fieldEvidence[pointer] = isRemembered(pointer)
      ? ofRemembered(note.printed ? evidence : undefined, note)
      : ofPlaced(evidence, note, drafted.sources.get(pointer));
  }
  return proved;
}

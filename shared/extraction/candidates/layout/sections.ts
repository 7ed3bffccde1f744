import type { Field } from "../../../core/field.ts";
import { memoByObject, memoByText } from "../../../core/memo.ts";
import { best, type Context, type LayoutCandidate } from "../../field-values/choice.ts";
import { heightOf, isBold } from "../../findings/phrase.ts";
import type { PageLine, Piece } from "../../findings/pieces.ts";
import { conceptOf } from "../../vocabulary/concept.ts";
import { meaningOf } from "../../vocabulary/senses.ts";
import { tokensOf } from "../../vocabulary/tokens.ts";
import { labelledCandidates } from "./labelled-values.ts";

/** How far under its heading a section may reach, in lines. */
const SECTION_ROWS = 25;

/** Tells the "Name" under "Patient" from the "Name" under "Emergency contact", for schemas that nest them so. */
export function weighedBySection(
  candidates: LayoutCandidate[],
  siblings: Field[],
  context: Context,
): LayoutCandidate[] {
  const isNested = (field: Field) =>
    field.parent?.name && field.parent.parent?.type === "object" && !conceptOf(field)?.role;
  const groups = new Set(siblings.filter(isNested).map((field) => field.parent as Field));
  if (!candidates.some(({ field }) => isNested(field))) return candidates;
  const short = context.findings.rows
    .slice(0, 2000)
    .flatMap((row) => row.pieces)
    .filter(({ words, text }) => words.length <= 6 && !/[:：]./.test(text));
  const headings = short.flatMap((piece) => {
    const text = piece.text.replace(/\b(?:information|details|info|section|data)\b/gi, "");
    // A heading on a line of its own may say more than the name: "Parent or guardian".
    const { tokens } = meaningOf(text);
    const isIn = ({ name }: Field) =>
      isHeading(piece.row) && tokensOf(name).every((word) => tokens.includes(word));
    const affinityOf = (field: Field) => Math.max(context.affinity(field, text), isIn(field) ? 0.85 : 0);
    const group = best(groups, affinityOf);
    return group && affinityOf(group) >= 0.85 ? [{ piece, group }] : [];
  });
  const groupOver = (label: Piece) => {
    const over = headings.filter(
      ({ piece }) => piece.row.order < label.row.order && label.row.order - piece.row.order <= SECTION_ROWS,
    );
    return best(
      over,
      ({ piece }) => piece.row.order + (piece.box[0] <= label.box[2] ? piece.box[0] / 1e5 : -0.5),
    )?.group;
  };
  return candidates.map((candidate) => {
    const group =
      candidate.pair && isNested(candidate.field) ? groupOver(candidate.pair.labelPiece) : undefined;
    return group
      ? { ...candidate, score: candidate.score * (group === candidate.field.parent ? 1.2 : 0.5) }
      : candidate;
  });
}

/** A heading has its line to itself, and no value in it. */
const isHeading = ({ pieces: [first, second] }: PageLine) =>
  first !== undefined && !second && first.words.length <= 6 && !/[:：].|\d\d/.test(first.text);

/** For `emergencyContactPhone`, the "Phone" under the heading "Emergency contact". */
export function sectionCandidates(field: Field, siblings: Field[], context: Context): LayoutCandidate[] {
  const words = tokensOf(field.name);
  if (words.length < 2 || conceptOf(field)) return [];
  const rows = context.findings.rows.slice(0, 400);
  return rows.filter(isHeading).flatMap((heading) => {
    const titled = meaningOf(heading.line.text).tokens;
    const own = words.findIndex((word) => !titled.includes(word));
    if (own < 1) return [];
    const isAlike = ({ line }: PageLine) =>
      isBold(line) === isBold(heading.line) && Math.abs(heightOf(line) - heightOf(heading.line)) < 0.1;
    const under = rows.slice(heading.order + 1, heading.order + SECTION_ROWS / 2);
    const end = under.findIndex((row) => isHeading(row) && isAlike(row) && isBold(row.line));
    const section = end < 0 ? under : under.slice(0, end);
    return labelledCandidates(renamed(field)(words.slice(own).join("_")), siblings, context).flatMap(
      (candidate) => {
        const at = candidate.pair ? section.indexOf(candidate.pair.labelPiece.row) : -1;
        return at < 0 ? [] : [{ ...candidate, field, score: candidate.score * (0.85 - 0.01 * at) }];
      },
    );
  });
}

const renamed = memoByObject((field: Field) =>
  memoByText((name): Field => ({ ...field, name, title: undefined, description: undefined })),
);

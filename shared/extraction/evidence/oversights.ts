import type { Warning } from "../../core/errors.ts";
import type { Field } from "../../core/field.ts";
import { valueKey } from "../candidates/candidate.ts";
import { beside, type Piece } from "../page/layout.ts";
import { readingsOf } from "../page/readings.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { labelAffinity } from "../vocabulary/label-affinity.ts";
import type { Claim, Group } from "./claim.ts";
import { findingOf, type Inquiry } from "./finding.ts";
import type { Rivals } from "./rivals.ts";
import type { Proposer } from "./signals.ts";

/** A label that names its field this well leaves no doubt of what stands beside it. */
const SURE = 0.9;
/** Values that are stated once stand among the first pieces. */
const MOST_PIECES = 600;

/** Warns of each date that the content lacks, where its label has figures that are no date: `45369`, `31/02/2024`. */
export function unreadableDates({ finder }: Inquiry, root: Field, claims: Claim[]): Warning[] {
  const { layout, conventions } = finder;
  const given = new Set(claims.filter(({ wanted }) => wanted.length > 0).map(({ field }) => field));
  const valueAfter = (piece: Piece, field: Field) => {
    const [, label = "", inline] = /^([^:：]{2,60})(?:[:：] ?(.*))?$/.exec(piece.text) ?? [];
    if (labelAffinity(field, label) < SURE) return undefined;
    const { cell } = piece;
    if (cell?.row === -1) return cell.table.rows[0]?.[cell.column]?.text;
    return inline || beside(layout, piece, 1)?.text;
  };
  const isUnreadable = (text = "") =>
    text.length < 30 && /\d\d.*\d\d/.test(text) && readingsOf(text, conventions).dates.length === 0;
  return [...singlesOf(root)]
    .filter(({ format }) => format?.startsWith("date"))
    .flatMap((field) => {
      const pieces = given.has(field) ? [] : layout.pieces.slice(0, MOST_PIECES);
      const text = pieces.map((piece) => valueAfter(piece, field)).find(isUnreadable);
      if (!text) return [];
      const remedy = /^\d{5}(?:\.\d+)?$/.test(text)
        ? "If it is a spreadsheet's serial number, give its cell a date format."
        : "Check the document.";
      const message = `"${text}" stands for ${field.name} but is no date, so it was left out. ${remedy}`;
      return { code: "date_unreadable", message, path: field.path };
    });
}

/** Warns where the label of a document's own number stands by another number on another page. */
export function severalDocuments(inquiry: Inquiry, claims: Claim[], rivals: Rivals): Warning[] {
  const { strips } = inquiry.finder.layout;
  if (strips[0]?.page === strips.at(-1)?.page) return [];
  for (const claim of claims) {
    if (!/^(invoice|order|document)Number$/.test(conceptOf(claim.field)?.id ?? "")) continue;
    const own = findingOf(inquiry, claim);
    const rival =
      own &&
      rivals
        .votesFor(claim.field)
        .map(({ best }) => best.sighting)
        .find(
          ({ value, label, origins }) =>
            origins.labelled &&
            valueKey(value) !== valueKey(claim.value) &&
            label?.text === own.label?.text &&
            label?.side !== "column",
        );
    if (!rival?.label) continue;
    const [one, other] = [own?.match.piece.strip.page, rival.match.piece.strip.page];
    if (one === other || !one?.printed || !other.printed) continue;
    const message = `"${rival.label.text}" is ${claim.value} on one page and ${rival.value} on another, so values may come from several documents. Put a split function in front.`;
    return [{ code: "several_documents", message, path: claim.pointer }];
  }
  return [];
}

/** A language model that leaves a value out is mostly right to, so the ranker must be this sure against it. */
export const SURELY_PRINTED = 0.85;
/** `builtin` leaves out what it cannot choose, however likely it is that one of the candidates is right. */
const MAYBE_PRINTED = 0.35;

function* singlesOf(field: Field): Generator<Field> {
  if (field.type === "object") for (const child of field.properties) yield* singlesOf(child);
  else if (field.type !== "array") yield field;
}

interface Omissions {
  given: Group;
  rivals: Rivals;
  proposer: Proposer | undefined;
  /** Pointers whose absence another warning accounts for. */
  excused: (string | undefined)[];
}

/** Warns of each single value that the content lacks although the document seems to print it. */
export function missingValues(root: Field, { given, rivals, proposer, excused }: Omissions): Warning[] {
  const answered = new Set(
    given.claims.filter(({ value }) => value !== null && value !== "").map(({ field }) => field),
  );
  return [...singlesOf(root)].flatMap((field) => {
    const votes =
      answered.has(field) || excused.includes(field.path) || !field.parent ? [] : rivals.votesFor(field);
    const isLikely =
      proposer === "builtin"
        ? votes.reduce((sum, { chance }) => sum + chance, 0) >= MAYBE_PRINTED
        : (votes[0]?.chance ?? 0) >= SURELY_PRINTED;
    if (!votes[0] || !isLikely) return [];
    const message = `${field.name} was left out, but the document seems to print it, perhaps as "${votes[0].best.sighting.printed.slice(0, 120)}". Check the document.`;
    return { code: "value_missing", message, path: field.path };
  });
}

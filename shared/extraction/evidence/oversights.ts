import type { Warning } from "../../core/errors.ts";
import type { Field } from "../../core/field.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { labelAffinity } from "../vocabulary/label-affinity.ts";
import type { Claim } from "./claim.ts";
import { findingOf, type Inquiry } from "./finding.ts";
import { beside, type Piece } from "./layout.ts";
import { readingsOf } from "./readings.ts";
import type { Rivals } from "./rivals.ts";

/** A label that names its field this well leaves no doubt of what stands beside it. */
const SURE = 0.9;
/** Values that are stated once stand among the first pieces. */
const MOST_PIECES = 600;

function* dateFieldsOf(field: Field): Generator<Field> {
  if (field.format === "date" || field.format === "date-time") yield field;
  else if (field.type === "object") for (const child of field.properties) yield* dateFieldsOf(child);
}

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
  return [...dateFieldsOf(root)].flatMap((field) => {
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
    const rival = own && rivals.bestFor(claim, own.match);
    if (!rival || rival.label.text !== own.label?.text || rival.label.side === "column") continue;
    const [one, other] = [own.match.piece.strip.page, rival.match.piece.strip.page];
    if (one === other || !one.printed || !other.printed) continue;
    const message = `"${rival.label.text}" is ${claim.value} on one page and ${rival.value} on another, so values may come from several documents. Put a split function in front.`;
    return [{ code: "several_documents", message, path: claim.pointer }];
  }
  return [];
}

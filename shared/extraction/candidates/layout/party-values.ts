import type { Field } from "../../../core/field.ts";
import { best, type Context, type FieldValue, type LayoutCandidate } from "../../field-values/choice.ts";
import { asPrinted, readValue } from "../../field-values/read-value.ts";
import { addressLinesIn, addressParts, onOneLine } from "../../findings/addresses.ts";
import { captionStyleOf } from "../../findings/captions.ts";
import type { Pair } from "../../findings/pairs.ts";
import { ACCOUNT_CODE, type Party } from "../../findings/parties.ts";
import { isScanned, join } from "../../findings/phrase.ts";
import type { Piece } from "../../findings/pieces.ts";
import type { Concept } from "../../vocabulary/concept.ts";
import type { Role } from "../../vocabulary/party-terms.ts";
import { meaningOf } from "../../vocabulary/senses.ts";
import { partiesIn } from "./party-roles.ts";

const MOST_BOX_LINES = 8;
const BY_SHAPE = /^(email|phone|contact|website)$/;
const NOT_A_PHONE = /\b(?:fax|tax|vat|gst|ust|iban|siret|gln|acc(?:oun)?t|order|invoice|po|reg|no|nr)\b|#/i;

function isShaped(piece: { text: string }, reading: FieldValue): boolean {
  const value = String(reading.value);
  if (/[a-z]/i.test(value.replace(/x|ext/i, ""))) return true;
  const lead = piece.text.slice(0, piece.text.indexOf(value)).slice(-16);
  return (
    /\b(?:t[eé]l|phone|ph|call|mobile|cell)/i.test(lead) ||
    (!NOT_A_PHONE.test(lead) &&
      /^\+|^\(|^0|\d{3}[-. ]\d{4}$/.test(value) &&
      !/^\d{5}-\d{4}$|^\d+\.\d+$/.test(value))
  );
}

function readFromBlock(
  field: Field,
  { id }: Concept,
  party: Party,
  { findings }: Context,
): FieldValue | undefined {
  if (id === "name") return party.name && asPrinted(party.name);
  const [first] = party.lines;
  if (id === "account") return first && ACCOUNT_CODE.test(first.text) ? asPrinted(first) : undefined;
  if (BY_SHAPE.test(id)) {
    const readings = party.lines.flatMap((line) => {
      const reading = readValue(field, line, findings.conventions);
      return reading && isShaped(line, reading) ? [reading] : [];
    });
    return readings.find(({ value }) => String(value).includes("@")) ?? readings[0];
  }
  const lines = addressLinesIn(party.lines);
  const part = lines.length === 0 ? undefined : id === "address" ? onOneLine(lines) : addressParts(lines)[id];
  return part?.text ? asPrinted(part) : undefined;
}

/** On a form, the boxes under "Consignee" are about the consignee, though each has a caption of its own. */
function partyOver(caption: Piece, parties: Party[]): Party | undefined {
  const over = parties.filter(({ pieces: [first] }) => {
    const lines = caption.row.order - (first?.row.order ?? 0);
    return first && lines > 0 && lines < MOST_BOX_LINES && first.box[0] < caption.box[2];
  });
  return best(
    over,
    ({ pieces: [first] }) => Math.round((first?.box[0] ?? 0) / 20) * 1000 + (first?.row.order ?? 0),
  );
}

/**
 * A party's name, address or number. A label that gives no role, such as "Phone", counts for the
 * party in whose block it stands; outside all blocks it is most likely the issuer's.
 */
export function partyCandidates(
  field: Field,
  concept: Concept & { role: Role },
  labelled: LayoutCandidate[],
  context: Context,
): LayoutCandidate[] {
  const { findings } = context;
  const parties = partiesIn(concept.role, findings);
  const own = new Set(parties.flatMap((party) => party.pieces));
  const foreign = new Set(
    findings.labelledParties().flatMap((party) => (party.certainty > 0.5 ? party.pieces : [])),
  );
  const isIssuer = () => partiesIn("issuer", findings)[0]?.pieces[0] === parties[0]?.pieces[0];
  const isOnlyOfBuyers =
    /^(account|person)$/.test(concept.id) && /^(buyer|holder|addressee)$/.test(concept.role);
  const isOwnName = /^(name|address|street|city|region|postalCode|country)$/.test(concept.id);
  const placeWeight = ({ labelPiece, valuePiece: piece }: Pair) => {
    if (own.has(piece)) return 1.35;
    if (foreign.has(piece)) return 0.3;
    const owner = captionStyleOf(labelPiece) && partyOver(labelPiece, findings.labelledParties());
    if (owner && parties.some(({ label }) => label === owner.label)) return 1.2;
    if (/^(carrier|forwarder|notify)$/.test(concept.role)) return 0.3;
    // On an order form, whose letterhead is the seller's, a bare "Company" is the buyer.
    if (isOwnName && concept.role === "buyer" && findings.kind() === "order") return 1.1;
    if (isOwnName) return concept.role === "seller" && parties.length > 0 ? 0.6 : 0.85;
    return isIssuer() || isOnlyOfBuyers || (concept.role === "buyer" && findings.kind() === "order")
      ? 1
      : 0.55;
  };

  const candidates = labelled.flatMap((candidate) => {
    const { pair } = candidate;
    const senses = meaningOf(pair?.label.text ?? "").senses;
    // The block that a role's label introduces is read below, as a whole.
    const isBlockLabel =
      parties.some(({ label }) => label === pair?.label) || senses.some(({ id }) => id === "party");
    const isPartOfBlock =
      concept.id === "address" &&
      parties.some(
        ({ pieces, lines }) => pair && pieces.includes(pair.valuePiece) && addressLinesIn(lines).length > 0,
      );
    if (!pair || (isBlockLabel && isOwnName) || isPartOfBlock) return [];
    return [
      senses.some(({ role }) => role)
        ? candidate
        : { ...candidate, score: candidate.score * placeWeight(pair) },
    ];
  });
  // Where goods are sent says who bought them, but not where to send the bill.
  const isBilling = concept.id !== "name" && /bill/i.test(field.path);
  for (const party of parties.filter(({ role }) => !isBilling || role !== "shipTo")) {
    const reading = readFromBlock(field, concept, party, context);
    if (reading) candidates.push({ ...reading, field, score: party.certainty * (isOwnName ? 1 : 0.95) });
  }
  if (BY_SHAPE.test(concept.id) && isIssuer()) {
    const loose = findings.rows
      .slice(0, 300)
      .flatMap((row) =>
        row.pieces.filter((piece) => !foreign.has(piece) && !/^(?:to|cc):/i.test(row.line.text)),
      );
    const reading = readFromBlock(
      field,
      concept,
      { role: concept.role, certainty: 0.5, lines: loose, pieces: loose },
      context,
    );
    if (reading) candidates.push({ ...reading, field, score: 0.5 });
  }
  if (concept.id === "address" && candidates.length === 0 && parties.length > 0 && isIssuer()) {
    // The head of a receipt is all about its issuer, however its lines are set.
    const head = findings.rows
      .slice(0, 12)
      .filter(({ pieces }) => pieces.length <= 2 && !pieces.some((piece) => foreign.has(piece)));
    const lines = !isScanned(head[0]?.line) ? [] : addressLinesIn(head.map(({ pieces }) => join(pieces)));
    if (lines.length > 0) candidates.push({ ...asPrinted(onOneLine(lines)), field, score: 0.5 });
  }
  // Where either will do, an email address is the surer way to reach someone.
  return candidates.map((candidate) =>
    concept.id === "contact" && String(candidate.value).includes("@")
      ? { ...candidate, score: candidate.score + 0.3 }
      : candidate,
  );
}

import { findDates } from "../../reading/values/dates.ts";
import { hasLegalForm, isCountry, isCourtesy, kindNamedBy, namesTrade } from "../vocabulary/names.ts";
import type { Role } from "../vocabulary/party-terms.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { addressLinesIn, isAddressLine, isBranchName, partsOf } from "./addresses.ts";
import { captionStyleOf, underCentred } from "./captions.ts";
import { opensWithLabel, type Pair } from "./pairs.ts";
import { after, before, hasLetters, NOTHING, type Phrase } from "./phrase.ts";
import { below, blockUnder, leftOf, misalignment, type PageLine, type Piece, rightOf } from "./pieces.ts";

/** A company or person that the document names, with the block of text about it. */
export interface Party {
  role: Role;
  /** From 0 to 1. */
  certainty: number;
  label?: Phrase;
  name?: Phrase;
  lines: Phrase[];
  pieces: Piece[];
}

const AFTER_NAME =
  /,? ?[<(]?\S+@| ?\((?=[^)]*\d)|,\s(?=[^,]*\d)|\s\d{5,}-?[A-Z]?\)?$|(?<=\S \S+) (?:(?:tax )?invoice|receipt)$|(?<=\b(?:bhd|ltd|gmbh|llc|inc)\b\.?) (?!& ?co)(?=.*[\d:])|,? (?:acc(?:oun)?t|attn|phone|tel)\b|(?<=\b(?:Inc|Ltd|LLC|GmbH)\.?),\s/i;

export const ACCOUNT_CODE = /^[A-Z]{0,3}\d{4,}$/;

const TOWN_STATE_ZIP = /^[\p{L} .]+,? [A-Z]{2} \d{5}(?:-\d{4})?$/u;

const DEPARTMENT =
  /^(?:accounts? (?:payable|receivable)|receiving|purchasing|buchhaltung|einkauf|procurement|herrn?|frau|firma)(?: (?:dept\.?|department|dock|services))?$/i;

const FOR_ATTENTION = /^(?:z\. ?h(?:d|dn)?\.|t\.a\.v\.|f\.?a\.?o\b|[aà] l['’]attention)/i;

/** What shipping papers write in place of a name. */
const STANDS_FOR_NAME = /^(?:to (?:the )?order(?:$| of)|same as )/i;

export const isOrganisation = (text: string): boolean => hasLegalForm(text) || namesTrade(text);

export const isOnlyLegalForm = (text: string): boolean =>
  text.split(" ").every((word) => hasLegalForm(word) || !hasLetters(word)) && /^[ -~]{1,18}$/.test(text);

/** The name that a line opens with, if it looks like one. */
export function nameIn(line: Phrase): Phrase | undefined {
  const [first = NOTHING] = partsOf(
    after(line, /^(?:attn|attention|welcome to|issued by|c\/o|m\/s|©(?: ?\d{4})?)\b[.:]? ?|^"|^#\d{4,} /i),
  );
  const name = before(before(first, AFTER_NAME), /[",;]$/);
  const { text } = name;
  if (!hasLetters(text) || text.length > 70 || /[:：@!?%;。]|--|^\(|www\.|\d[.,]\d\d/i.test(text))
    return undefined;
  const words = text.split(" ");
  const isSentence = words.length > 8 || words.filter((word) => /^\p{Ll}{2}/u.test(word)).length > 3;
  if (isSentence || isCountry(text) || /\d{5}/.test(text) || findDates(text).length > 0) return undefined;
  if (
    (/\d/.test(text) || /^[^,]+, \d+\w?$/.test(line.text)) &&
    text !== line.text &&
    !hasLegalForm(text) &&
    isAddressLine(line.text)
  )
    return undefined;
  if (TOWN_STATE_ZIP.test(line.text) && !isOrganisation(text)) return undefined;
  // An order form bears the name of whoever hands it out, not of who sends it in.
  if (
    isOnlyLegalForm(text) ||
    DEPARTMENT.test(text) ||
    FOR_ATTENTION.test(text) ||
    /order form$|^co(?:mpany)?\b\W*(?:reg|no)\b/i.test(text)
  )
    return undefined;
  if (hasLegalForm(text) && (words.length > 1 || /\p{Script=Han}/u.test(text)))
    return /\d/.test(text) && isAddressLine(text) ? undefined : name;
  const isOther =
    (words.length === 1 && /\d\d/.test(text) && /[/-]|\d{4}/.test(text)) ||
    isAddressLine(text) ||
    meaningOf(text).exact ||
    kindNamedBy(text) ||
    (isCourtesy(text) && !namesTrade(text)) ||
    /\b(?:combined|multimodal) transport\b/i.test(text);
  return isOther ? undefined : name;
}

/** The organisation, where a block names a person before it. */
function nameInBlock(lines: Phrase[]): Phrase | undefined {
  if (isBranchName(lines) || STANDS_FOR_NAME.test(lines[0]?.text ?? "")) return lines[0];
  const street = lines.findIndex((line) => isAddressLine(line.text));
  const names = lines
    .slice(0, street < 0 ? 3 : Math.min(street + 1, 4))
    .flatMap((line) => nameIn(line) ?? []);
  return names.find(({ text }) => isOrganisation(text)) ?? names[0];
}

function roleNamedBy(label: string): { role: Role; strength: number } | undefined {
  const { senses, exact } = meaningOf(label);
  const [best] = senses
    .filter(({ id, role }) => role && /^(party|name|company|address)$/.test(id))
    .sort((a, b) => b.strength - a.strength);
  return best?.role && (exact || best.strength >= 0.74)
    ? { role: best.role, strength: best.strength }
    : undefined;
}

function endsBlock(piece: Piece): boolean {
  const { exact, senses } = meaningOf(piece.text.replace(/[:：].*/, ""));
  return (
    exact && senses.some(({ id, strength }) => strength > 0.9 && /^(party|description|quantity)$/.test(id))
  );
}

/** A block, with the values beside those of its lines that are only labels. */
export function blockFrom(first: Piece): Piece[] {
  const under = blockUnder(first, 12);
  const end = under.findIndex(
    (piece) => endsBlock(piece) || (captionStyleOf(piece) && !captionStyleOf(first)),
  );
  return [first, ...(end < 0 ? under : under.slice(0, end))].flatMap((piece) => {
    const right = rightOf(piece);
    const isBareLabel = opensWithLabel(piece) && !/[:：]./.test(piece.text);
    return right && isBareLabel && !opensWithLabel(right) ? [piece, right] : [piece];
  });
}

function partyOf(pair: Pair): Party | undefined {
  const named = roleNamedBy(pair.label.text);
  if (!named) return undefined;
  let pieces = blockFrom(pair.valuePiece);
  if (pair.relation === "beside") {
    const next = pieces.findIndex(
      (piece, at) => at > 0 && misalignment(pair.labelPiece, leftOf(piece) ?? piece) < 1 && leftOf(piece),
    );
    if (next > 0) pieces = pieces.slice(0, next);
  }
  const isWhole = pair.value.words.at(-1) === pair.valuePiece.words.at(-1);
  const lines = [pair.value, ...(isWhole ? pieces.slice(1) : [])];
  // A party's account number may come between its label and its name.
  const isNumbered = pair.marked && ACCOUNT_CODE.test(pair.value.text) && addressLinesIn(lines).length > 0;
  const opensWell =
    isNumbered ||
    STANDS_FOR_NAME.test(pair.value.text) ||
    nameIn(pair.value) ||
    addressLinesIn([pair.value]).length > 0 ||
    /^\(|@|^attn/i.test(pair.value.text);
  if (!opensWell) return undefined;
  const hasAddress = addressLinesIn(lines).length > 0;
  const isProse = pair.relation === "inline" && !pair.marked;
  if (
    isProse &&
    (!hasAddress ||
      pair.label.words[0] !== pair.labelPiece.words[0] ||
      pair.label.words.length > 3 ||
      named.role === "issuer" ||
      named.role === "addressee")
  )
    return undefined;
  const isOneLine = pair.relation !== "below" && !hasAddress;
  return {
    role: named.role,
    certainty: named.strength * pair.certainty * (hasAddress ? 1 : 0.85),
    label: pair.label,
    name: isProse ? undefined : nameInBlock(isOneLine ? lines.slice(0, 2) : lines),
    lines,
    pieces,
  };
}

/** A heading such as "Seller" over lines that have labels of their own. */
function headedParty(piece: Piece): Party | undefined {
  const named = /\d|[:：]./.test(piece.text) || piece.words.length > 5 ? undefined : roleNamedBy(piece.text);
  const first = named && (below(piece, 2.6) ?? underCentred(piece));
  if (!named || !first || !opensWithLabel(first) || endsBlock(first)) return undefined;
  const right = rightOf(piece);
  if (right && !opensWithLabel(right) && right.box[0] - piece.box[2] < 0.25 * piece.row.page.width)
    return undefined;
  const pieces = blockFrom(first);
  const name = nameInBlock(
    pieces.filter(
      (line) => /^att/i.test(line.text) || (!opensWithLabel(line) && !pieces.includes(leftOf(line) as Piece)),
    ),
  );
  return { role: named.role, certainty: named.strength * 0.85, label: piece, name, lines: pieces, pieces };
}

/** The parties that a label introduces, the surest first. */
export function findLabelledParties(rows: PageLine[], pairs: Pair[]): Party[] {
  const parties = [...pairs.map(partyOf), ...rows.flatMap((row) => row.pieces.map(headedParty))]
    .filter((party) => party !== undefined)
    .sort((a, b) => b.certainty - a.certainty);
  const labels = new Set<unknown>();
  return parties.filter(({ label }) => !labels.has(label?.words[0]) && labels.add(label?.words[0]));
}

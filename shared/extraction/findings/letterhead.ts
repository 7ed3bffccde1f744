import { allMatches } from "../../core/all-matches.ts";
import { hasLegalForm, hasPostcode, namesTrade } from "../vocabulary/names.ts";
import { squeezed } from "../vocabulary/tokens.ts";
import { addressLinesIn, EMAIL, isAddressLine, PHONE, partsOf, WEBSITE } from "./addresses.ts";
import { captionStyleOf } from "./captions.ts";
import { opensWithLabel } from "./pairs.ts";
import { blockFrom, isOnlyLegalForm, isOrganisation, nameIn, type Party } from "./parties.ts";
import {
  before,
  hasLetters,
  heightOf,
  isBold,
  isScanned,
  join,
  overlapOf,
  type Phrase,
  slice,
} from "./phrase.ts";
import { below, leftOf, type PageLine, type Piece } from "./pieces.ts";

interface Named {
  name: Phrase;
  piece: Piece;
}

const SIGN_OFF =
  /^(?:thanks?|thank you|many thanks|(?:best|kind|warm) regards|regards|best|cheers|sincerely|yours \w+|mit freundlichen grüßen|viele grüße|cordialement|saludos|atentamente|cordiali saluti|met vriendelijke groet)\b.{0,12}$/i;
/** "This is Dana at Blue Door Cafe", "order for Blue Door Cafe". */
const INTRODUCED = /\b(?:from|at|for|of) ((?:\p{Lu}[\p{L}'’-]+|&)(?: (?:\p{Lu}[\p{L}'’-]+|&)){1,4})/gu;
const REGISTRATION = /\b(?:siret|siren|rcs|capital|hrb|amtsgericht|kvk|iban|registered|reg\.? no|gst|abn)\b/i;
/** Names stand at the head and the foot; the middle of a long document has none to add. */
const ROWS_AT_EACH_END = 90;
const LEAST_SCORE = 1.3;

/** "Trading Ltd" and "(Europe) Ltd" are the ends of names. */
function isEnding(text: string): boolean {
  const words = text
    .replace(/\([^)]*\)/g, "")
    .split(" ")
    .filter(hasLetters);
  return hasLegalForm(text) && words.every((word) => hasLegalForm(word) || namesTrade(word));
}

/** A name too long for its line goes on in the next. */
function wholeName(piece: Piece): Phrase | undefined {
  const next = below(piece, 0.8);
  const rest = next && before(next, / ?\((?=[^)]*\d)/);
  const goesOn =
    rest?.text &&
    (/(?:&|\band)$/i.test(piece.text) ||
      /^& /.test(rest.text) ||
      (isEnding(rest.text) && !hasLegalForm(piece.text)) ||
      isOnlyLegalForm(rest.text));
  return nameIn(goesOn ? join([piece, rest]) : piece);
}

function namesIn(piece: Piece): Named[] {
  if (!hasLetters(piece.text) || (captionStyleOf(piece) && !hasLegalForm(piece.text))) return [];
  const left = leftOf(piece);
  if (
    left &&
    !(piece.row.order < 5 && hasLegalForm(piece.text)) &&
    opensWithLabel(left) &&
    !/[:：]./.test(left.text) &&
    piece.box[0] - left.box[2] < 12 * heightOf(left)
  )
    return [];
  const introduced = allMatches(piece.text, INTRODUCED).map(({ 0: all, 1: name = "", index }) =>
    slice(piece, index + all.length - name.length, index + all.length),
  );
  const afterComma = /^\p{Lu}[\p{L} ]+, (?=\p{Lu}\p{L}+ \p{L})/u.exec(piece.text);
  const owner = (piece.row.order < 5 ? /^[^:]{3,20}: ?|^\w+ by /i : /^\w+ by:? /i).exec(piece.text);
  const others = [
    ...(owner ? [slice(piece, owner[0].length)] : []),
    ...partsOf(piece).slice(1),
    ...introduced,
    ...(afterComma ? [slice(piece, afterComma[0].length)] : []),
  ];
  const names = [
    wholeName(piece),
    ...others.map(nameIn).filter((name) => name && (hasLegalForm(name.text) || namesTrade(name.text))),
  ];
  return names.flatMap((name) => (name ? [{ name, piece }] : []));
}

function domainsIn(text: string): string[] {
  const found = allMatches(
    text,
    /(?:@|www\.|https?:\/\/(?!www))(?:[\w-]+\.)*?([\w-]{4,})\.(?:co\.|com\.)?[a-z]{2,12}\b(?!\.\w)/gi,
  );
  return [...new Set(found.map((match) => squeezed(match[1] ?? "")))];
}

/** Under a street comes a district or a town, however much it looks like a name. */
function followsStreet(piece: Piece): boolean {
  const above = piece.row.previous?.pieces.find((other) => overlapOf(other, piece) > 0);
  return (
    above !== undefined &&
    !hasLegalForm(piece.text) &&
    below(above, 0.6) === piece &&
    isAddressLine(above.text)
  );
}

/** A name and its address on one line, as above the window of an envelope or in a footer. */
function isSenderLine(piece: Piece): boolean {
  const name = /\d/.test(piece.text) && !/^[^,\d]+, [A-Z]{2} \d/.test(piece.text) ? nameIn(piece) : undefined;
  return name !== undefined && name.text.length < piece.text.length && addressLinesIn([piece]).length > 0;
}

function isSigned(piece: Piece): boolean {
  let row = piece.row.previous;
  for (let steps = 0; row && steps < 4; steps++, row = row.previous)
    if (SIGN_OFF.test(row.line.text)) return true;
  return false;
}

function scorerFor(rows: PageLine[], named: Named[], senders: Party[]): (candidate: Named) => number {
  const text = rows.map((row) => row.line.text).join("\n");
  const [domains, squashed] = [domainsIn(text), squeezed(text.replace(/\S*(?:@|www\.)\S*/g, ""))];
  const heights = rows.map((row) => heightOf(row.pieces[0] ?? row.line)).sort((a, b) => a - b);
  const usualHeight = heights[heights.length >> 1] ?? 1;
  return ({ name, piece }) => {
    const { page, order } = piece.row;
    const key = squeezed(name.text);
    const under = blockFrom(piece).slice(1, 8);
    const opensPiece = name.words[0] === piece.words[0];
    const street = under.findIndex((line) => addressLinesIn([line]).length > 0);
    const isSender = opensPiece && isSenderLine(piece);
    const details = [piece, ...under].map((line) => line.text).join("\n");
    const sender = senders.find((party) => party.name && squeezed(party.name.text) === key);
    const isMailbox = sender?.lines[0]?.text.includes("@");
    const isFirstPage = page === rows[0]?.page;
    const depth = piece.box[1] / page.height;
    const signals: [holds: unknown, weight: number][] = [
      [hasLegalForm(name.text), order < 6 && isScanned(name) ? 4 : 2.5],
      [!hasLegalForm(name.text) && namesTrade(name.text), 1.2],
      [
        key.length > 3 &&
          domains.some(
            (domain) =>
              key.startsWith(domain) ||
              (domain.includes(key) && key.length > 5) ||
              (domain.length > 6 && key.includes(domain)),
          ),
        3,
      ],
      [isFirstPage && named[0]?.piece === piece && order < 6, 1.5],
      [isFirstPage && order < 5, 1],
      [isFirstPage && page.printed && depth < 0.13, 0.7],
      [page.printed && depth > 0.88, 0.7],
      [isFirstPage && order < 12 && heightOf(name) > 1.25 * usualHeight, 1.3],
      [isBold(name), 0.3],
      [opensPiece && street >= 0 && street < 3, 1.5 - 0.2 * street],
      [isSender, 3],
      [REGISTRATION.test(details), 1.2],
      [
        piece.row.previous?.pieces.some((above) => overlapOf(above, piece) > 0 && isSenderLine(above)) &&
          street >= 0,
        -1.5,
      ],
      [opensPiece && followsStreet(piece), -3],
      [
        (street >= 0 || isSender) && (EMAIL.test(details) || PHONE.test(details) || WEBSITE.test(details)),
        1.2,
      ],
      [key.length > 4 && squashed.indexOf(key) !== squashed.lastIndexOf(key), 0.8],
      [isSigned(piece), 2],
      [/^(?:attn|attention|t\.a\.v|z\. ?hd|f\.?a\.?o)\b/i.test(under[0]?.text ?? ""), -0.7],
      [sender && !isMailbox, 1.5],
      [isMailbox && !isOrganisation(name.text), -3],
      [!opensPiece && piece.words.length < 25, 1.3],
      [key.length < 4, -2],
      [name.text !== piece.text && hasPostcode(piece.text) && !isSender, -3],
      [/^\p{Ll}[^.\p{Lu}]*$/u.test(name.text) && !hasLegalForm(name.text), -3],
      [isEnding(name.text), -3],
    ];
    return signals.reduce((sum, [holds, weight]) => sum + (holds ? weight : 0), 0);
  };
}

/**
 * The parties that no label introduces: the issuer, known by its letterhead, footer or signature,
 * and the addressee, whose name and address stand alone near the top.
 */
export function findUnlabelledParties(allRows: PageLine[], labelled: Party[]): Party[] {
  const rows = allRows.filter((_, at) => at < ROWS_AT_EACH_END || at >= allRows.length - ROWS_AT_EACH_END);
  const senders = labelled.filter(({ role }) => role === "issuer");
  const others = labelled.filter(({ role, certainty }) => role !== "issuer" && certainty > 0.5);
  const taken = new Set(others.flatMap((party) => party.pieces));
  const named = rows
    .filter(
      ({ line }) =>
        !/\d[.,]\d\d(?![\d./])/.test(line.text) ||
        hasLegalForm(line.text) ||
        line.segments.length === 1 ||
        line === rows[0]?.line,
    )
    .flatMap((row) => row.pieces.filter((piece) => !taken.has(piece)).flatMap(namesIn));
  const scoreOf = scorerFor(rows, named, senders);
  const ranked = named
    .map((candidate) => ({ ...candidate, score: scoreOf(candidate) }))
    .sort((a, b) => b.score - a.score);
  return ranked
    .filter(({ score }) => score >= LEAST_SCORE)
    .slice(0, 6)
    .map(({ name, piece, score }) => {
      const pieces = blockFrom(piece);
      return { role: "issuer", certainty: Math.min(0.9, 0.45 + score / 25), name, lines: pieces, pieces };
    });
}

export function sameName(a: Phrase | undefined, b: Phrase | undefined): boolean {
  const [one, other] = [squeezed(a?.text ?? ""), squeezed(b?.text ?? "")];
  return one.length > 2 && other.length > 2 && (one.startsWith(other) || other.startsWith(one));
}

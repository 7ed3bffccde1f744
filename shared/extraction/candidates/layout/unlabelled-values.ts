import { allMatches } from "../../../core/all-matches.ts";
import type { Field } from "../../../core/field.ts";
import { findCurrencies } from "../../../reading/values/currencies.ts";
import { findDates } from "../../../reading/values/dates.ts";
import { documentCurrency } from "../../../reading/values/document-currency.ts";
import type { Context, FieldValue, LayoutCandidate } from "../../field-values/choice.ts";
import { readOption } from "../../field-values/read-choice.ts";
import { asPrinted, readAllByPattern, readValue } from "../../field-values/read-value.ts";
import { hasSetShape, readSetShape } from "../../field-values/set-shapes.ts";
import { valueKindOf } from "../../field-values/value-kind.ts";
import { captionStyleOf } from "../../findings/captions.ts";
import { isDataFile } from "../../findings/findings.ts";
import { after, isScanned, type Phrase, slice } from "../../findings/phrase.ts";
import { leftOf, type Piece, rightOf } from "../../findings/pieces.ts";
import { conceptOf } from "../../vocabulary/concept.ts";
import { kindNamedBy, OWN_NUMBER, type Title } from "../../vocabulary/names.ts";
import { meaningOf } from "../../vocabulary/senses.ts";
import { dueDateInWords, endOfPeriod, type Scored } from "./worded-dates.ts";

/** What no label introduces is near the start of a document, if anywhere. */
const MOST_ROWS = 400;
const BANK = /bank|banque|banco|banca|credit union|sparkasse|building society|银行/i;
const OWN_DATE = /^(documentDate|invoiceDate|orderDate|statementDate)$/;

function currencyOf(field: Field, pieces: Piece[]): Scored[] {
  const code = documentCurrency(
    pieces.map(({ text }) => text),
    field.enum,
  )?.code;
  for (const piece of code ? pieces : []) {
    const sign = findCurrencies(piece.text).find(({ codes }) => codes.some((one) => one === code));
    if (code && sign)
      return [{ value: code, words: slice(piece, sign.start, sign.end).words, fit: 1, score: 0.7 }];
  }
  return [];
}

/** The first date that no label gives another meaning is the document's own. */
function ownDate(field: Field, pieces: Piece[], { findings }: Context): Scored[] {
  if (conceptOf(field)?.id === "orderDate" && findings.kind() === "invoice") return [];
  if (!findings.kind() && isDataFile(findings.document)) return [];
  // On a scan, an unknown label is as likely a misread "Date".
  const isOther = (label: Phrase, marked: boolean) => {
    const { senses } = meaningOf(label.text);
    const dated = senses.filter(({ id }) => /Date$|^period/.test(id));
    return dated.length > 0
      ? !dated.some(({ id, strength }) => OWN_DATE.test(id) && strength > 0.5)
      : marked &&
          (/date|dat[ae]/i.test(label.text)
            ? !isScanned(label) || label.words.length > 1
            : !isScanned(label));
  };
  const taken = new Set(
    findings
      .pairs()
      .filter(
        (pair) =>
          pair.certainty > 0.7 &&
          (pair.relation !== "below" || meaningOf(pair.label.text).exact) &&
          isOther(pair.label, pair.marked) &&
          findDates(pair.value.text.slice(0, 40)).length > 0,
      )
      .map((pair) => pair.valuePiece),
  );
  const dated = pieces.flatMap((piece) => {
    const reading =
      /\d/.test(piece.text) && !taken.has(piece) ? readValue(field, piece, findings.conventions) : undefined;
    const isSentence =
      piece.words.length - (reading?.words.length ?? 0) > 5 && !/^(?:dated|issued|fait) /i.test(piece.text);
    const isCompact = /^\D*\d{6,}\D*$/.test(reading?.words.map(({ text }) => text).join("") ?? "");
    return reading && !isCompact ? [{ ...reading, score: isSentence ? 0.4 : 0.52 }] : [];
  });
  return dated.slice(0, 5);
}

/** "Label value" with neither a colon nor a gap between them. */
function afterOwnName(field: Field, pieces: Piece[], context: Context): Scored[] {
  return pieces.flatMap((piece) => {
    if (piece.words.length > 12 || /[:：]/.test(piece.text) || captionStyleOf(piece)) return [];
    for (const { index } of allMatches(piece.text, / (?=\p{Lu})/gu)
      .slice(0, 4)
      .reverse()) {
      const affinity = context.affinity(field, piece.text.slice(0, index));
      if (affinity < 0.88 || meaningOf(piece.text).exact || context.affinity(field, piece.text) >= 0.88)
        continue;
      const reading = readValue(field, slice(piece, index), context.findings.conventions);
      return reading && !rightOf(piece)?.text.match(/^\d/) ? [{ ...reading, score: 0.52 * affinity }] : [];
    }
    return [];
  });
}

/** Accepted only where the whole document has one answer. */
function theOnly(readings: (FieldValue | undefined)[], score: number): Scored[] {
  const found = readings.filter((reading) => reading !== undefined);
  return found[0] && found.every(({ value }) => value === found[0]?.value) ? [{ ...found[0], score }] : [];
}

/** Incoterms, and who pays the freight, are set phrases. */
function standardTerms(field: Field, pieces: Piece[]): Scored[] {
  const phrase = /freight/i.test(field.name)
    ? /(?<=\bfreight (?:charges are )?)(?:prepaid|collect)\b|^(?:prepaid|collect)$/i
    : /\b(?:EXW|FCA|FAS|FOB|CFR|CIF|CPT|CIP|DAP|DPU|DDP)\b(?= \p{L}{3})/u;
  const readings = pieces.map((piece) => {
    const match = phrase.exec(piece.text);
    const printed = match && slice(piece, match.index, match.index + match[0].length);
    return printed ? asPrinted(printed) : undefined;
  });
  return theOnly(readings, 0.55);
}

/** A code that stands beside the document's title: "PURCHASE ORDER  #4711". */
function besideTitle(pieces: Piece[], kind: Title): Scored[] {
  const shape =
    kind === "order" ? /^(?:#\s?[\w/-]*\d\d|PO[-/]?\d[\w/-]+)$/ : /^(?:#\s?[\w/-]*\d\d|INV[-/]?\d[\w/-]+)$/;
  const code = pieces
    .slice(0, 25)
    .find((piece) => shape.test(piece.text) && !leftOf(piece)?.text.endsWith(":"));
  return code ? [{ ...asPrinted(after(code, /^#/)), score: 0.5 }] : [];
}

function unlabelled(field: Field, pieces: Piece[], context: Context): Scored[] {
  const [kind, id = ""] = [valueKindOf(field), conceptOf(field)?.id];
  const { findings } = context;
  if (kind === "currency") return currencyOf(field, pieces);
  if (OWN_DATE.test(id)) return ownDate(field, pieces, context);
  if (id === "periodStart" || id === "periodEnd")
    return endOfPeriod(field, id === "periodEnd" ? 1 : 0, context);
  if (id === "dueDate") return dueDateInWords(field, pieces, context);
  if (id === "deliveryTerms" && kind !== "choice") return standardTerms(field, pieces);
  if (id === "bank")
    return findings
      .unlabelledParties()
      .flatMap(({ name }) => (name && BANK.test(name.text) ? [{ ...asPrinted(name), score: 0.6 }] : []));
  if (conceptOf(field)?.role) return [];
  const shaped = hasSetShape(field)
    ? theOnly(
        pieces.map((piece) => readSetShape(field, piece)),
        0.6,
      )
    : [];
  if (shaped.length > 0) return shaped;
  const { pattern } = field;
  if (pattern && /[A-Za-z]{2}|\{/.test(pattern))
    return theOnly(
      pieces.flatMap((piece) => readAllByPattern(pattern, piece)),
      0.5,
    );
  if (kind === "choice") {
    const plain = findings.ticks().length > 0 ? pieces.slice(0, 3) : pieces;
    const titled = plain.slice(0, 12).filter(({ text, words }) => words.length < 5 && kindNamedBy(text));
    const options = (among: Piece[]) =>
      among.map((piece) => readOption(field, piece)).filter((option) => String(option?.value).length > 2);
    return [
      ...theOnly(options(titled.slice(0, 1)), 0.55),
      ...theOnly(options(plain.filter(({ words }) => words.length < 7)), 0.48),
      ...afterOwnName(field, pieces, context),
    ];
  }
  if ((/^(email|url|iban)$/.test(kind) && id) || (kind === "time" && findings.kind() === "invoice"))
    return theOnly(
      pieces.map((piece) => readValue(field, piece, findings.conventions)),
      0.5,
    );
  const titled = findings.kind();
  if (titled && (id === "documentNumber" || id === OWN_NUMBER[titled])) return besideTitle(pieces, titled);
  return /^(text|name|boolean)$/.test(kind) || id === "scac" ? afterOwnName(field, pieces, context) : [];
}

/** What the document gives without a label. Each scores under any well-labelled value. */
export function unlabelledCandidates(field: Field, context: Context): LayoutCandidate[] {
  const pieces = context.findings.rows.slice(0, MOST_ROWS).flatMap((row) => row.pieces);
  return unlabelled(field, pieces, context).map((scored) => ({ ...scored, field }));
}

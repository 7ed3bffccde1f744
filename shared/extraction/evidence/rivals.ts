import { allMatches } from "../../core/all-matches.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { labelAffinity } from "../vocabulary/label-affinity.ts";
import type { Claim } from "./claim.ts";
import type { Finder } from "./finder.ts";
import { hasFigureUnder, type Label, labelsOf, namingOf } from "./labels.ts";
import { beside, type Piece, stacked } from "./layout.ts";
import { type Match, overlaps } from "./match.ts";
import { looksLikeAddress } from "./plausibility.ts";
import { numberKey, readingsOf } from "./readings.ts";
import { keyOf } from "./text-key.ts";

/** Another value that the document prints under a label that fits the field. */
export interface Rival {
  match: Match;
  value: string | number;
  label: Label;
  affinity: number;
}

interface Printed {
  match: Match;
  value: string | number;
  labels: Label[];
}

type Stretch = { start: number; end: number; value: string | number };

/** Values that are stated once stand near the start or the end of a long document. */
const PIECES_AT_EACH_END = 600;
/** Contents with more single values than this, such as maps, are compared with rivals only so far. */
const MOST_SEARCHES = 300;
const IDENTIFIER = /(?<![\p{L}\d])(?=[A-Z/_-]*\d)[A-Z\d][A-Z\d/_-]{2,}(?![\p{L}\d]|[.,]\d)/gu;

/** Finds what else a document offers for a field. */
export class Rivals {
  private readonly finder: Finder;
  private readonly pieces: Piece[];
  private readonly byKind = new Map<string, Printed[]>();
  private searches = 0;

  constructor(finder: Finder) {
    const { pieces } = finder.layout;
    this.finder = finder;
    this.pieces =
      pieces.length > 2 * PIECES_AT_EACH_END
        ? [...pieces.slice(0, PIECES_AT_EACH_END), ...pieces.slice(-PIECES_AT_EACH_END)]
        : pieces;
  }

  /** The best-labelled value of the claim's kind that differs from it. */
  bestFor(claim: Claim, own?: Match): Rival | undefined {
    if (++this.searches > MOST_SEARCHES) return undefined;
    const kind = conceptOf(claim.field)?.kind;
    let best: Rival | undefined;
    for (const { match, value, labels } of this.printed(kindOf(claim))) {
      if (isSameValue(claim, value) || (own && overlaps(own, match))) continue;
      if (
        (kind === "name" && /\d{3}/.test(String(value))) ||
        (kind === "address" && !looksLikeAddress(String(value)))
      )
        continue;
      const { label, affinity } = namingOf(claim.field, labels);
      if (label && affinity >= 0.5 && affinity > (best?.affinity ?? 0))
        best = { match, value, label, affinity };
    }
    return best;
  }

  /** The piece that best names the field, for values that are not printed as such. */
  labelFor({ field }: Claim): Piece | undefined {
    if (++this.searches > MOST_SEARCHES) return undefined;
    let best: Piece | undefined;
    let most = 0.5;
    for (const piece of this.pieces) {
      const affinity = labelAffinity(field, piece.text.slice(0, 80).split(/[:：?]/)[0] ?? "");
      if (affinity > most) [best, most] = [piece, affinity];
    }
    return best;
  }

  hasOtherDates(date: string): boolean {
    return this.printed("date").some(
      ({ value }) => value !== date && value !== date.replace(/(-\d\d)(-\d\d)$/, "$2$1"),
    );
  }

  /** The amounts near the document's ends, in order. */
  amounts(): number[] {
    return this.printed("amount").map(({ value }) => Number(value));
  }

  private printed(kind: Kind): Printed[] {
    let printed = this.byKind.get(kind);
    if (!printed) {
      printed = [];
      for (const piece of this.pieces) {
        for (const { start, end, value } of this.valuesIn(piece, kind)) {
          const match = { piece, start, end };
          // A table's heading names its cells, not a value that the document states once.
          const isOneOfMany = (piece.cell?.table.rows.length ?? 0) > 1 || kind === "amount";
          const labels = labelsOf(this.finder.layout, match).filter(
            ({ side }) => side !== "column" || !isOneOfMany,
          );
          const isUnderHeading =
            kind === "text" ||
            (piece.strip.pieces.length > 2 &&
              (kind === "amount" || hasFigureUnder(this.finder.layout, piece)));
          printed.push({
            match,
            value,
            labels: isUnderHeading ? labels.filter(({ side }) => side !== "above") : labels,
          });
        }
      }
      this.byKind.set(kind, printed);
    }
    return printed;
  }

  private valuesIn(piece: Piece, kind: Kind): Stretch[] {
    const { text } = piece;
    const { conventions } = this.finder;
    if (text.length > 300) return [];
    if (kind === "text") return this.labelledText(piece);
    const { numbers, dates } = readingsOf(text, conventions);
    if (kind === "date") return dates;
    if (kind === "number") return numbers;
    if (kind === "amount")
      return numbers.filter(
        ({ percent, decimals, start, end }) => !percent && (decimals > 0 || end - start >= text.length - 4),
      );
    return allMatches(text, IDENTIFIER)
      .map(({ 0: value, index }) => ({ start: index, end: index + value.length, value }))
      .filter(({ start, end }) => !dates.some((date) => start < date.end && date.start < end));
  }

  private labelledText(piece: Piece): Stretch[] {
    const { text } = piece;
    const { layout } = this.finder;
    const start = /^[^:：]{2,40}[:：] ?(?=\S)/.exec(text)?.[0].length;
    if (start) return [{ start, end: text.length, value: text.slice(start) }];
    const label = beside(layout, piece, -1) ?? stacked(layout, piece, -1, 1)[0];
    return /[:：]$/.test(label?.text ?? "") && !/[:：]$/.test(text)
      ? [{ start: 0, end: text.length, value: text }]
      : [];
  }
}

type Kind = "amount" | "number" | "date" | "id" | "text";

function kindOf({ field, wanted: [wanted] }: Claim): Kind {
  const kind = conceptOf(field)?.kind;
  if (wanted?.kind === "date" || field.format?.startsWith("date")) return "date";
  if (kind === "money") return "amount";
  if (wanted?.kind === "number" || field.type === "number" || field.type === "integer") return "number";
  return wanted?.kind === "id" || (!wanted && kind === "id") ? "id" : "text";
}

function isSameValue({ wanted }: Claim, value: string | number): boolean {
  return wanted.some((one) => {
    if (one.kind === "number") return numberKey(one.number) === numberKey(Number(value));
    if (one.kind === "date") return one.date === value;
    const key = keyOf(String(value));
    return "key" in one ? key.includes(one.key) || one.key.includes(key) : true;
  });
}

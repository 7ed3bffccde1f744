import type { Field } from "../../core/field.ts";
import { labelsOf, namingOf } from "../page/labels.ts";
import type { Strip } from "../page/layout.ts";
import { type Match, overlaps } from "../page/match.ts";
import type { Claim, Group } from "./claim.ts";
import type { Inquiry } from "./finding.ts";
import { qualityOf } from "./place-value.ts";
import { weightOf } from "./row-shape.ts";

/** A row of the content, and the strip that prints most of it. */
export interface Anchored {
  row: Group;
  strip: Strip;
  /** For each of the row's claims, its matches in the strip. */
  matches: Match[][];
  weight: number;
}

/** How many strips are looked at for one row. It keeps the cost linear where every value is in thousands of rows. */
const MOST_CANDIDATES = 400;
const FINALISTS = 6;
/** Headings, notes and page furniture between one row and the next. */
const LOOKAHEAD = 3;

/** The position of the first id that is `id` or more. */
export function lowerBound(ids: number[], id: number): number {
  let [low, high] = [0, ids.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((ids[middle] ?? 0) < id) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Gives each row of one list its own strip. Rows that are printed whole choose first. */
export class RowAnchors {
  private readonly inquiry: Inquiry;
  private readonly taken = new Map<Strip, Anchored[]>();
  /** How many rows in a run have not printed a field in their strip. */
  private readonly misses = new Map<Field, number>();

  constructor(inquiry: Inquiry) {
    this.inquiry = inquiry;
  }

  /** `from` is the id of the strip where the list is likeliest to begin. */
  anchor(rows: Group[], from: number): (Anchored | undefined)[] {
    let cursor = from;
    // Rows that keep jumping about are in another order than the document's.
    let jumps = 0;
    const cursors: number[] = [];
    const anchored = rows.map((row, index) => {
      cursors.push(cursor);
      const best =
        (index > 0 && jumps < 3 ? this.nextInOrder(row, cursor) : undefined) ?? this.search(row, cursor);
      if (!best) return undefined;
      row.claims.forEach(({ field }, at) => {
        this.misses.set(field, best.matches[at]?.length ? 0 : (this.misses.get(field) ?? 0) + 1);
      });
      if (!this.isComplete(best)) return undefined;
      jumps = Math.abs(best.strip.id - cursor) > LOOKAHEAD ? jumps + 1 : 0;
      cursor = best.strip.id;
      return this.take(best);
    });
    cursor = from;
    return rows.map((row, index) => {
      // A row between two that were found is likeliest in the gap between them.
      const gap = anchored[index] || index === 0 ? undefined : this.tryAt(row, cursor + 1);
      const isInGap =
        gap &&
        anchored[index + 1]?.strip.id === cursor + 2 &&
        gap.weight > row.claims.reduce((sum, claim) => sum + weightOf(claim), 0) / 2;
      const best = anchored[index] ?? this.take(isInGap ? gap : this.search(row, cursor));
      cursor = best?.strip.id ?? cursors[index] ?? cursor;
      return best;
    });
  }

  /** Whether the strip prints all that the rows before it have printed in theirs. */
  private isComplete({ row, matches }: Anchored): boolean {
    const isExpected = (claim: Claim) => weightOf(claim) > 0.2 && (this.misses.get(claim.field) ?? 0) < 5;
    return (
      row.claims.some(isExpected) &&
      row.claims.every((claim, at) => matches[at]?.length || !isExpected(claim))
    );
  }

  private take(anchored: Anchored | undefined): Anchored | undefined {
    if (!anchored) return undefined;
    if (!this.taken.get(anchored.strip)?.push(anchored)) this.taken.set(anchored.strip, [anchored]);
    return anchored;
  }

  private tryAt(row: Group, id: number): Anchored | undefined {
    const strip = this.inquiry.finder.layout.strips[id];
    if (!strip) return undefined;
    const taken = this.taken.get(strip);
    const found = row.claims.map((claim) => this.inquiry.finder.matchesIn(claim, strip));
    const all = taken ? freeOf(taken, row, found) : found;
    const matches = all.map((own) =>
      own.some(({ splitFrom }) => splitFrom)
        ? own.filter((match) =>
            hasOtherSide(
              match,
              all.filter((list) => list !== own),
            ),
          )
        : own,
    );
    // The 100 of "Citric acid 100ml" says nothing about where the row's quantity is.
    const texts = matches.flatMap((own, at) => (row.claims[at]?.wanted[0]?.kind === "text" && own[0]) || []);
    const isOwn = (claim: Claim, match: Match) =>
      typeof claim.value !== "number" || !texts.some((text) => overlaps(text, match));
    const weight = row.claims.reduce(
      (sum, claim, at) => sum + (matches[at]?.some((match) => isOwn(claim, match)) ? weightOf(claim) : 0),
      0,
    );
    // A line is shared only by rows that are each mostly there, and a small count alone is on many lines.
    const whole = row.claims.reduce((sum, claim) => sum + weightOf(claim), 0);
    const least = taken ? whole / 2 : whole > 1.5 ? 0.65 : 0;
    return weight > least ? { row, strip, matches, weight } : undefined;
  }

  private nextInOrder(row: Group, cursor: number): Anchored | undefined {
    // Single values often follow each other on one line.
    const isSingle = row.claims.length === 1;
    for (let id = isSingle ? cursor : cursor + 1; id <= cursor + LOOKAHEAD; id++) {
      const tried = this.tryAt(row, id);
      if (tried && this.isComplete(tried) && (isSingle || tried.weight >= 1)) return tried;
    }
    return undefined;
  }

  private search(row: Group, cursor: number): Anchored | undefined {
    const lists = row.claims
      .filter(({ wanted }) => wanted.length > 0)
      .map((claim) => ({ places: this.inquiry.finder.placesOf(claim), weight: weightOf(claim) }))
      .filter(({ places }) => places.length > 0)
      .sort((a, b) => a.places.length - b.places.length);
    const whole = lists.reduce((sum, { weight }) => sum + weight, 0);
    const support = new Map<number, number>();
    let complete = 0;
    for (const [rank, { places }] of lists.entries()) {
      const first = lowerBound(places, cursor);
      const most = Math.min(places.length, rank === 0 ? MOST_CANDIDATES : FINALISTS * 2);
      for (let step = 0; step < most && complete < FINALISTS; step++) {
        const id = places[(first + step) % places.length] ?? 0;
        if (support.has(id)) continue;
        const sum = lists.reduce(
          (sum, list) => sum + (list.places[lowerBound(list.places, id)] === id ? list.weight : 0),
          0,
        );
        const isFree = !this.isTaken(id);
        support.set(id, isFree ? sum : sum / 2);
        if (isFree && sum === whole) complete++;
      }
    }
    const ranked = [...support].sort((a, b) => b[1] - a[1]).slice(0, FINALISTS);
    const finalists: Anchored[] = [];
    // The index only says where a value may be, so each candidate is read, until none can do better.
    for (const [id, most] of [...ranked, [cursor + 1, whole - 0.1], [cursor, whole - 0.1]] satisfies [
      number,
      number,
    ][]) {
      if (finalists.some(({ strip, weight }) => strip.id === id || weight > most + 0.05)) continue;
      const tried = this.tryAt(row, id);
      if (tried) finalists.push(tried);
    }
    if (finalists.length < 2) return finalists[0];
    const scores = finalists.map((finalist) => this.scoreOf(finalist, cursor));
    return finalists[scores.indexOf(Math.max(...scores))];
  }

  private isTaken(id: number): boolean {
    const strip = this.inquiry.finder.layout.strips[id];
    return strip !== undefined && this.taken.has(strip);
  }

  private scoreOf({ row, strip, matches, weight }: Anchored, cursor: number): number {
    const { layout } = this.inquiry.finder;
    let detail = 0;
    row.claims.forEach((claim, at) => {
      const [first] = matches[at] ?? [];
      if (!first) return;
      detail += qualityOf(first, claim, this.inquiry);
      if (row.claims.length === 1) detail += 0.3 * namingOf(claim.field, labelsOf(layout, first)).affinity;
    });
    const distance = strip.id - cursor;
    const order = distance < 0 ? -0.15 : (-0.1 * distance) / (distance + 10);
    return (
      weight + detail / row.claims.length + order - (this.taken.has(strip) && row.claims.length > 1 ? 0.3 : 0)
    );
  }
}

/** A row's matches that no other row of the strip holds. Rows that are one line's cells, each with a figure of its own, share its label. */
function freeOf(taken: Anchored[], { claims }: Group, found: Match[][]): Match[][] {
  const free = claims.map(({ field }, at) =>
    (found[at] ?? []).filter((match) => !taken.some((other) => holds(other, field, match))),
  );
  const isUntouched = (match: Match) =>
    match.end - match.start >= match.piece.text.length - 3 &&
    taken.every(({ matches }) => matches.every(([first]) => first?.piece !== match.piece));
  const figures = claims.flatMap(({ value }, at) =>
    typeof value === "number" && found[at]?.length ? [free[at] ?? []] : [],
  );
  const isCell = figures.length > 0 && figures.every((own) => own.some(isUntouched));
  return isCell ? free.map((own, at) => (own.length > 0 ? own : (found[at] ?? []))) : free;
}

function holds({ row, matches }: Anchored, field: Field, match: Match): boolean {
  const first = matches[row.claims.findIndex((claim) => claim.field === field)]?.[0];
  return first !== undefined && overlaps(first, match);
}

/** `150,00` is a number in `2 150,00` only if the `2` is another of the row's values. */
function hasOtherSide(match: Match, others: Match[][]): boolean {
  const { splitFrom, piece } = match;
  if (!splitFrom) return true;
  return others.flat().some((other) => overlaps(other, { piece, ...splitFrom }) && !overlaps(other, match));
}

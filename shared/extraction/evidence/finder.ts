import { allMatches } from "../../core/all-matches.ts";
import type { Field } from "../../core/field.ts";
import { memoByObject, memoByText } from "../../core/memo.ts";
import { once } from "../../core/once.ts";
import { type Conventions, conventionsFor } from "../../reading/values/conventions.ts";
import { findCurrencies } from "../../reading/values/currencies.ts";
import { documentCurrency } from "../../reading/values/document-currency.ts";
import { findTimes } from "../../reading/values/times.ts";
import type { Layout, Piece, Strip } from "../page/layout.ts";
import { isRecognised, type Match } from "../page/match.ts";
import type { Claim, Wanted } from "./claim.ts";
import { matchDate } from "./match-date.ts";
import { matchDuration } from "./match-duration.ts";
import { matchNoisyText } from "./match-noisy.ts";
import { matchNumber } from "./match-number.ts";
import { matchText, type WantedText } from "./match-text.ts";
import { StripIndex } from "./strip-index.ts";

/** Up to this many pieces, reading them all for a value costs less than building the index. */
const SHORT_DOCUMENT = 1500;
/** Pieces that may be read in all for values that the index does not know, such as misread ones. */
const SCAN_ALLOWANCE = 400_000;
/** Of a value that is printed more often, the first and the last places are compared. */
const MOST_PLACES = 200;
/** How many strips before its rarest word a wrapped text may begin. */
const WRAP_STRIPS = 8;
/** Addresses and codes stand among the first and the last pieces. */
const PIECES_FOR_CURRENCY = 2000;

const currenciesIn = memoByText(findCurrencies);

function endsOf<T>(all: T[], most = MOST_PLACES): T[] {
  return all.length > most ? [...all.slice(0, most / 2), ...all.slice(-most / 2)] : all;
}

/** Finds where values are printed in one document. */
export class Finder {
  readonly layout: Layout;
  readonly conventions: Conventions;
  private readonly index = once(() => new StripIndex(this.layout, this.conventions));
  private printedYears: Set<string> | undefined;
  private allowance = SCAN_ALLOWANCE;
  private readonly scanned = new Map<string, number[]>();
  private readonly conventionsOfField = memoByObject((field: Field) =>
    conventionsFor(field, this.conventions),
  );

  constructor(layout: Layout, conventions: Conventions) {
    this.layout = layout;
    this.conventions = conventions;
  }

  /** The matches that begin in a strip. Misread ones count only where there is no exact one. */
  matchesIn(claim: Claim, strip: Strip): Match[] {
    const exact = this.exactMatchesIn(claim, strip);
    const [wanted] = claim.wanted;
    if (exact.length > 0 || !wanted || !("key" in wanted)) return exact;
    if (!strip.pieces.some(isRecognised)) return exact;
    return strip.pieces.flatMap((piece) => matchNoisyText(this.layout, piece, wanted));
  }

  /** The ids of the strips that may print the value, in order. */
  placesOf(claim: Claim): number[] {
    const { pieces, strips } = this.layout;
    const name = `${claim.field.path} ${typeof claim.value} ${claim.value}`;
    let places = this.scanned.get(name);
    if (places) return places;
    // The index knows no durations, which may be in words and wrap.
    const isIndexed = claim.wanted.every(({ kind }) => kind !== "duration");
    if ((isIndexed && pieces.length > SHORT_DOCUMENT) || this.allowance < pieces.length) {
      places = this.index().placesOf(claim.wanted);
      if (places.length > 0 || this.allowance < pieces.length) return places;
    }
    places = strips.filter((strip) => this.exactMatchesIn(claim, strip).length > 0).map(({ id }) => id);
    this.allowance -= pieces.length;
    if (places.length === 0) {
      places = strips.filter((strip) => this.matchesIn(claim, strip).length > 0).map(({ id }) => id);
      this.allowance -= 3 * pieces.length;
    }
    this.scanned.set(name, places);
    return places;
  }

  /** The ids of the strips that print a text's rarest word. */
  placesOfRarestWord(text: WantedText): number[] {
    return this.index().placesOf([text]);
  }

  /** The matches in the whole document, in order. */
  matchesOf(claim: Claim): Match[] {
    const all = this.placesOf(claim);
    const places = endsOf(all);
    const matchesAt = (ids: Iterable<number>) =>
      [...ids].flatMap((id) => {
        const strip = this.layout.strips[id];
        return strip ? this.matchesIn(claim, strip) : [];
      });
    const matches = matchesAt(places);
    if (matches.length > 0 || typeof claim.value !== "string") return endsOf(matches);
    const earlier = places
      .slice(0, 20)
      .flatMap((id) => Array.from({ length: WRAP_STRIPS }, (_, back) => id - back - 1));
    return matchesAt(new Set(earlier));
  }

  private exactMatchesIn(claim: Claim, strip: Strip): Match[] {
    const matches: Match[] = [];
    for (const piece of strip.pieces) {
      for (const wanted of claim.wanted) {
        const found = this.matchesInPiece(piece, wanted, claim.field);
        for (const match of found) if (matches.length < MOST_PLACES) matches.push(match);
        if (found.length > 0) break;
      }
    }
    // A copy has no spare room, and a large table keeps a million of these.
    return matches.length > 0 ? matches.slice() : matches;
  }

  private matchesInPiece(piece: Piece, wanted: Wanted, field: Field): Match[] {
    const { layout, conventions, years } = this;
    switch (wanted.kind) {
      case "number":
        return matchNumber({ piece, number: wanted.number, field, conventions });
      case "date":
        return matchDate({ layout, piece, wanted, conventions: this.conventionsOfField(field), years });
      case "time":
        return findTimes(piece.text).flatMap(({ value, start, end }) =>
          value === wanted.time ? { piece, start, end } : [],
        );
      case "duration":
        return matchDuration(layout, piece, wanted.duration);
      case "currency":
        return this.matchCurrency(piece, wanted.code);
      default:
        return matchText(layout, piece, wanted);
    }
  }

  /** A sign that several currencies share proves the one that the document means by it. */
  private matchCurrency(piece: Piece, code: string): Match[] {
    return currenciesIn(piece.text).flatMap(({ codes, start, end }) => {
      if (!codes.includes(code)) return [];
      const meant = codes.length > 1 ? this.currencyAmong(codes.join()) : undefined;
      if (!meant || meant.code === code) return { piece, start, end };
      const caveat = `"${piece.text.slice(start, end)}" more often stands for ${meant.code}.`;
      return meant.isCertain ? [] : { piece, start, end, caveat };
    });
  }

  private readonly currencyAmong = memoByText((codes) =>
    documentCurrency(
      endsOf(this.layout.pieces, PIECES_FOR_CURRENCY).map(({ text }) => text),
      codes.split(","),
    ),
  );

  private readonly years = (): Set<string> => {
    this.printedYears ??= new Set(
      this.layout.pieces.flatMap(({ text }) =>
        allMatches(text, /(?<!\d)(?:19|20)\d\d(?![.,]?\d)|(?<=\d[/.]\d\d?[/.])\d\d(?!\d)/g).map(([year]) =>
          year.padStart(4, "20"),
        ),
      ),
    );
    return this.printedYears;
  };
}

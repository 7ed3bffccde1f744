import type { Json } from "../../core/json.ts";
import { isNumber } from "./amounts.ts";
import { contradicts, hasOtherColour } from "./conflicts.ts";
import { type Field, fieldsOf } from "./item-text.ts";
import { type Presences, presencesWith, raise } from "./presence.ts";
import { type QueryWords, queryWordsOf } from "./query-words.ts";
import { amountsOf, type Token, tokensOf } from "./terms.ts";
import { wordingOf } from "./wording.ts";

// These weights were chosen on the tuning queries of bench/catalog, where each lies on a plateau.
/** The share of the score that `fitOf` gives. The rest is how much of the query the item has in any field. */
const FIT_SHARE = 0.55;
/** For a word in a field that is about something else, such as an accessory, a supplier or another product. */
const ASIDE = 0.6;
/** A field that the query explains this much of is about the same thing, whatever its key. */
const TO_THE_POINT = 0.7;

// The share of the score that each doubt takes off.
/** For an item that says `113 count` where the query says `88 count`. */
const OTHER_AMOUNT = 0.3;
/** For an item that goes by a code of its own, where the query has another. */
const OTHER_CODE = 0.15;
const OTHER_COLOUR = 0.15;
/** For numbers that are there, but beside other words or in another order. */
const NUMBERS_APART = 0.25;
/** For an item that shares nothing with the query but numbers and packaging. */
const NO_SUBSTANCE = 0.7;

/** How one field of an item agrees with the query. */
interface FieldOverlap extends Presences {
  naming: number;
  tokens: Token[];
  /** The weight of its tokens, and the share of that which the query has. */
  size: number;
  explained: number;
  /** How nearly the field and the query are the same. */
  sameness: number;
}

/** Prepares a query. The function that it gives tells how well an item's words agree with it, from 0 to 1. */
export function overlapWith(text: string, rarityOf: (term: string) => number): (data: Json) => number {
  const query = queryWordsOf(text, rarityOf);
  const presencesIn = presencesWith(query);
  const amounts = amountsOf(query.tokens);

  function overlapOf({ text, naming, isMachineText }: Field): FieldOverlap {
    const tokens = isMachineText ? tokensOf(text).map(withoutScraps) : tokensOf(text);
    const { ofQuery, ofField, ofPairs } = presencesIn(wordingOf(tokens));
    const sizes = tokens.map(({ code, pieces }) => (code ? 2 : pieces.every(isNumber) ? 0.6 : 1));
    const size = sumOf(sizes);
    const explained = dot(sizes, ofField) / (size || 1);
    const sameness = explained * dot(query.weights, ofQuery);
    return { naming, ofQuery, ofField, ofPairs, tokens, size, explained, sameness };
  }

  return (data) => {
    const fields = fieldsOf(data).map(overlapOf);
    const naming = fields[0]?.naming;
    const [closest] = fields.sort((a, b) => b.sameness - a.sameness);
    if (!closest?.sameness) return 0;
    const name = fields.find((field) => field.naming === naming) ?? closest;
    const { found, pairs } = findAnywhere(query, fields, name);
    const { substance, numberPairs, codes } = query;
    const ownCodes = closest.tokens.map(({ code }, index) => (code ? 1 - (closest.ofField[index] ?? 0) : 0));
    const stated = amounts.length > 0 ? fields.flatMap((field) => amountsOf(field.tokens)) : [];
    const doubts = [
      OTHER_AMOUNT * Number(contradicts(stated, amounts)),
      OTHER_CODE * (codes.length > 0 ? Math.min(1, sumOf(ownCodes)) : 0),
      (NUMBERS_APART * sumOf(numberPairs.map((at) => 1 - (pairs[at] ?? 0)))) / query.pieces.length,
      OTHER_COLOUR * Number(hasOtherColour(query.tokens, closest)),
      NO_SUBSTANCE * Number(substance.length > 0 && substance.every((index) => !found[index])),
    ];
    const agreement = (1 - FIT_SHARE) * dot(query.weights, found) + FIT_SHARE * fitOf(query, fields, name);
    return doubts.reduce((left, doubt) => left * (1 - doubt), agreement);
  };
}

/** The digits and letters of a time or a hash would pass for sizes and units. */
function withoutScraps({ code, pieces }: Token): Token {
  return { code, pieces: pieces.filter((piece) => piece.length > 3 && !isNumber(piece)) };
}

/** The best that any field has of each token and pair, where a field that is beside the point counts for less. */
function findAnywhere({ tokens }: QueryWords, fields: FieldOverlap[], name: FieldOverlap) {
  const found: number[] = [];
  const pairs: number[] = [];
  for (const field of fields) {
    const relevance = field === name ? 1 : Math.min(1, field.explained / TO_THE_POINT) ** 2;
    const standing = ASIDE + (1 - ASIDE) * relevance;
    field.ofQuery.forEach((presence, index) => {
      const isOwnCode = tokens[index]?.code && field.tokens.length === 1;
      raise(found, index, presence * (isOwnCode ? 1 : standing));
    });
    for (const [at, presence] of field.ofPairs.entries()) raise(pairs, at, presence * standing);
  }
  return { found, pairs };
}

/**
 * How nearly the query is the same as its closest field together with those that complete it, such as a size.
 * So the plain product wins over its variants, and fields that the query does not touch cost nothing.
 */
function fitOf({ weights }: QueryWords, closestFirst: FieldOverlap[], name: FieldOverlap): number {
  const found: number[] = [];
  const core = closestFirst.filter(({ explained, ofQuery }, rank) => {
    const adds = ofQuery.some((presence, index) => presence > (found[index] ?? 0) + 0.3);
    if (rank > 0 && !(adds && explained >= TO_THE_POINT)) return false;
    for (const [index, presence] of ofQuery.entries()) raise(found, index, presence);
    return true;
  });
  const covered = dot(weights, found);
  // A colour or a category alone is no fit, where a SKU that is the whole query is.
  const sizes = [...core.map(({ size }) => size), core.includes(name) ? 0 : name.size * (1 - covered)];
  const explained =
    dot(
      sizes,
      [...core, name].map((field) => field.explained),
    ) / sumOf(sizes);
  return explained ** 0.6 * covered ** 0.4;
}

const sumOf = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
const dot = (a: number[], b: number[]) => a.reduce((sum, value, at) => sum + value * (b[at] ?? 0), 0);

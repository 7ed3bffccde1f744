import type { Field } from "../../../core/field.ts";
import { tokensOf } from "../../../extraction/vocabulary/tokens.ts";
import { type Decision, evidenceOf, type Offer } from "./agree.ts";
import { identityOf, withoutIdentity, wordsOf } from "./identity.ts";
import type { Spot } from "./source.ts";

const KNOWN_CONFIDENCE = 0.95;
const ASKS_FOR_SUM = /\b(?:sum of|summed|combined|added up|(?:across|over|of) all)\b/i;

export function asksForSum({ name, description = "", type }: Field): boolean {
  return (
    (type === "number" || type === "integer") &&
    ASKS_FOR_SUM.test(`${tokensOf(name).join(" ")}. ${description}`)
  );
}

/** A sum is printed nowhere, and is as doubtful as its weakest part. */
export function sumOf(offers: Offer[]): Decision {
  const sum = offers.reduce((total, { value }) => total + Number(value), 0);
  const parts = offers.map(({ spot }) => evidenceOf(spot));
  return {
    value: Number(sum.toPrecision(14)),
    evidence: {
      status: parts.some(({ status }) => status === "ungrounded") ? "ungrounded" : "inferred",
      confidence: parts.reduce((least, { confidence }) => Math.min(least, confidence), KNOWN_CONFIDENCE),
      doubts: [`It is the sum of ${offers.length} sources' values.`],
    },
    offers,
  };
}

/** What the join itself knows of its sources: how many there are, and each one's class and file name. */
export function factAbout(field: Field, scopes: Spot[]): Decision | undefined {
  const sources = scopes.filter(({ pointer }) => pointer === "").map(({ source }) => source);
  const name = tokensOf(field.name).join(" ");
  const known = (value: string | number | undefined): Decision | undefined =>
    value === undefined
      ? undefined
      : { value, evidence: { status: "inferred", confidence: KNOWN_CONFIDENCE }, offers: [] };

  const counted = /^(.+) count$/.exec(name)?.[1] ?? /^(?:no|count) (.+)$/.exec(name)?.[1];
  if (counted && (field.type === "integer" || field.type === "number")) {
    const isAny = /^(?:document|source|file|piece)$/.test(counted);
    const named = sources.filter(
      (source) => isAny || withoutIdentity(wordsOf(counted), identityOf(source)).length === 0,
    );
    return known(named.length || undefined);
  }
  const [only, another] = sources;
  if (!only || another || field.type !== "string") return undefined;
  if (/^(?:(?:document|doc|source|item) )?(?:type|class|kind)$/.test(name)) return known(only.itemClass);
  return /^(?:source )?file ?(?:name)?$/.test(name) ? known(only.fileName) : undefined;
}

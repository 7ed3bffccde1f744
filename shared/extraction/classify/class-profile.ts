import { tokensOf } from "../vocabulary/tokens.ts";
import type { NamedClass } from "./class-list.ts";
import { findTitles } from "./document-kinds.ts";

/** What a class's name and description ask for. */
export interface ClassProfile {
  name: string;
  nameTokens: string[];
  /** How surely the class means each kind of document, from 0 to 1. */
  kinds: Map<string, number>;
  /** Weighted: a word counts for more in the name, and for less when other classes use it too. */
  keywords: Map<string, number>;
  /** To be embedded. */
  text: string;
}

const NEGATION = /\b(?:not|never|no|except|excluding|without|unlike|rather than|other than)\b[^.;]*/gi;
/** What follows one of these tells about the document, and may name others: "an invoice for an order". */
const QUALIFIER =
  /[.;:(]\s|\b(?:that|which|with|for|from|against|about|by|to|on|of (?:an?|the)|(?!packing|lading)\w{3,}ing)\b/i;
const EMPTY_WORDS = new Set(
  tokensOf(`a and or for to in on by with from at as is are be was it its this that these which who what when any all some
    other such like usually typically often may can has have contain contains containing include includes including show
    shows showing list lists listing document documents file files page pages type kind about our your their we us you
    they one more etc eg sent issued related no`),
);
const CATCH_ALL =
  /^(?:others?|unknown|misc(?:ellaneous)?|unclassified|uncategori[sz]ed|(?:everything|anything) else)(?: doc\w*)?$/;

/** The class that takes what no other does, going by its name. */
export const catchAllOf = <Class extends NamedClass>(classes: Class[]): Class | undefined =>
  classes.find(({ name }) => CATCH_ALL.test(name.toLowerCase().replace(/[_-]/g, " ")));

export function profilesOf(classes: NamedClass[]): ClassProfile[] {
  const profiles = classes.map(profileOf);
  const users = new Map<string, number>();
  for (const word of profiles.flatMap(({ keywords }) => [...keywords.keys()]))
    users.set(word, (users.get(word) ?? 0) + 1);
  for (const { keywords } of profiles)
    for (const [word, weight] of keywords) keywords.set(word, weight / (users.get(word) ?? 1) ** 2);
  return profiles;
}

function profileOf({ name, description = "" }: NamedClass): ClassProfile {
  const affirmed = description.replace(NEGATION, "");
  const nameTokens = tokensOf(name);
  const weighted = (words: string[], weight: number) => words.map((word) => [word, weight] as const);
  const kindsIn = (tokens: string[]) => findTitles(tokens).map(({ kind }) => kind);
  const telling = (tokens: string[]) => tokens.filter((token) => !EMPTY_WORDS.has(token));
  const named = kindsIn(nameTokens);
  const subject = affirmed.split(QUALIFIER).find((part) => telling(tokensOf(part)).length > 0) ?? "";
  return {
    name,
    nameTokens: telling(nameTokens),
    kinds: new Map([
      ...weighted(named.length === 0 ? kindsIn(tokensOf(affirmed)) : [], 0.6),
      ...weighted(kindsIn(tokensOf(subject)), 0.85),
      ...weighted(named, 1),
    ]),
    keywords: new Map([...weighted(telling(tokensOf(affirmed)), 1), ...weighted(telling(nameTokens), 2)]),
    text: `${name.replace(/[_-]+|(?<=\p{Ll})(?=\p{Lu})/gu, " ")}. ${affirmed}`.slice(0, 1000),
  };
}

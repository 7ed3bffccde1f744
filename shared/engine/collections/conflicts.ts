import type { Presences } from "./presence.ts";
import type { Amount, Token } from "./terms.ts";

const COLOURS = new Set(
  "black white silver gray grey red blue green yellow orange pink purple violet brown gold beige ivory stainless".split(
    " ",
  ),
);

export function contradicts(stated: Amount[], wanted: Amount[]): boolean {
  return wanted.some(
    ({ number, unit }) =>
      stated.some((each) => each.unit === unit) && !stated.some((each) => each.number === number),
  );
}

/** Whether the field has none of the query's colours, and one of its own. */
export function hasOtherColour(query: Token[], field: Presences & { tokens: Token[] }): boolean {
  const ofColours = (tokens: Token[], presences: number[]) =>
    presences.filter((_, index) => COLOURS.has(tokens[index]?.pieces[0] ?? ""));
  const isMissing = (presence: number) => presence < 0.5;
  const wanted = ofColours(query, field.ofQuery);
  return (
    wanted.length > 0 && wanted.every(isMissing) && ofColours(field.tokens, field.ofField).some(isMissing)
  );
}

import { tokensOf } from "../vocabulary/tokens.ts";

/** Token positions; `end` is exclusive. */
export interface Phrase {
  kind: string;
  key: string;
  start: number;
  end: number;
}

const MOST_TOKENS = 5;

/**
 * Finds known phrases among tokens, the longest first. Spaces do not count, because OCR drops them.
 *
 * @example phraseFinder([["lading", "bill of lading, bol"]])(tokensOf("Ocean Bill of Lading")) // one, from 1 to 3
 */
export function phraseFinder(lists: [kind: string, phrases: string][]): (tokens: string[]) => Phrase[] {
  const kinds = new Map(
    lists.flatMap(([kind, phrases]) =>
      phrases
        .split(",")
        .flatMap((phrase) => [tokensOf(phrase).join(""), phrase.replace(/\s/g, "")])
        .map((key) => [key, kind] as const),
    ),
  );
  return (tokens) => {
    const found: Phrase[] = [];
    for (let start = 0; start < tokens.length; start++) {
      for (let end = Math.min(tokens.length, start + MOST_TOKENS); end > start; end--) {
        const key = tokens.slice(start, end).join("");
        const kind = kinds.get(key);
        if (!kind) continue;
        found.push({ kind, key, start, end });
        start = end - 1;
        break;
      }
    }
    return found;
  };
}

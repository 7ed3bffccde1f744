import { codeLikeness, pieceLikeness } from "./likeness.ts";
import { isSlight } from "./packaging.ts";
import type { PlacedToken, Wording } from "./wording.ts";

/** Each number says how surely, from 0 to 1. */
export interface Presences {
  /** For each of the query's tokens, that the field has it. */
  ofQuery: number[];
  /** For each of the field's tokens, that the query has it. */
  ofField: number[];
  /** For each of the query's pieces, that the field has it and the next one side by side. */
  ofPairs: number[];
}

/** What the other text has been found to have of this one. */
interface Side {
  wording: Wording;
  pieces: number[];
  tokens: number[];
  pairs: number[];
}

const BY_INITIALS = 0.85;

/** Prepares a query. The function that it gives compares a field with it. */
export function presencesWith(query: Wording): (field: Wording) => Presences {
  // Candidates are alike, so most of their words come many times.
  const known = new Map<string, Map<number, number>>();
  function likesOf(piece: string): Map<number, number> {
    let likes = known.get(piece);
    if (!likes) {
      const all = query.pieces.map((each, at) => [at, pieceLikeness(each, piece)] as const);
      likes = new Map(all.filter(([, likeness]) => likeness > 0));
      known.set(piece, likes);
    }
    return likes;
  }

  return (field) => {
    const [wanted, offered] = [sideOf(query), sideOf(field)];
    const rows = field.pieces.map(likesOf);
    rows.forEach((likes, position) => {
      for (const [at, likeness] of likes) {
        raise(wanted.pieces, at, likeness);
        raise(offered.pieces, position, likeness);
        raise(wanted.pairs, at, Math.min(likeness, rows[position + 1]?.get(at + 1) ?? 0));
      }
    });
    for (const find of [findInitials, findJoined]) {
      find(wanted, offered);
      find(offered, wanted);
    }
    return {
      ofQuery: presencesOf(wanted, field),
      ofField: presencesOf(offered, query),
      ofPairs: wanted.pairs,
    };
  };
}

function sideOf(wording: Wording): Side {
  const zeros = (list: unknown[]) => list.map(() => 0);
  return {
    wording,
    pieces: zeros(wording.pieces),
    tokens: zeros(wording.tokens),
    pairs: zeros(wording.pieces),
  };
}

export function raise(values: number[], at: number, value: number): void {
  values[at] = Math.max(values[at] ?? 0, value);
}

/** As `HDG` stands for `hot dip galvanized`. */
function findInitials(short: Side, long: Side): void {
  const { initials, initialled, pieces } = long.wording;
  short.wording.tokens.forEach(({ spelling }, index) => {
    const at = spelling.length >= 2 && spelling.length <= 5 ? initials.indexOf(spelling) : -1;
    if (at < 0 || isSlight(spelling) || pieces.includes(spelling)) return;
    raise(short.tokens, index, BY_INITIALS);
    for (const position of initialled.slice(at, at + spelling.length))
      raise(long.pieces, position, BY_INITIALS);
  });
}

/** As `locknut` is `lock nut`, and `6203ZZ` is `6203-ZZ` and `6203 ZZ`. But 120 is not `1 20`. */
function findJoined(whole: Side, split: Side): void {
  const { tokens, run } = split.wording;
  whole.wording.tokens.forEach((token, index) => {
    const { spelling } = token;
    if (spelling.length < 3 || !run.includes(spelling) || (!token.code && /^[\d.]+$/.test(spelling))) return;
    tokens.forEach((first, from) => {
      let [joined, to] = [first.spelling, from + 1];
      while (joined !== spelling && spelling.startsWith(joined) && to < tokens.length)
        joined += tokens[to++]?.spelling;
      if (joined !== spelling) return;
      markFound(whole, index, index + 1);
      markFound(split, from, to);
    });
  });
}

function markFound({ wording, tokens, pairs }: Side, from: number, to: number): void {
  tokens.fill(1, from, to);
  pairs.fill(1, wording.tokens[from]?.start, (wording.tokens[to]?.start ?? pairs.length) - 1);
}

function presencesOf(side: Side, other: Wording): number[] {
  return side.wording.tokens.map((token, index) => {
    const asWhole = side.tokens[index] ?? 0;
    return asWhole === 1 ? 1 : Math.max(asWhole, presenceByParts(token, side, other));
  });
}

function presenceByParts({ pieces, code, start, spelling }: PlacedToken, side: Side, other: Wording): number {
  const present = pieces.reduce((sum, piece, at) => sum + piece.length * (side.pieces[start + at] ?? 0), 0);
  const share = present / (pieces.join("").length || 1);
  if (!code) {
    if (spelling.length >= 6 && other.run.includes(spelling)) return Math.max(share, 0.8);
    const isInCode = spelling.length >= 2 && other.codes.some((each) => each.includes(spelling));
    return Math.max(share, isInCode ? 0.6 : 0);
  }
  if (share === 1 && other.pieces.join(" ").includes(pieces.join(" "))) return 0.95;
  if (other.run.includes(code)) return 0.9;
  return Math.max(0.7 * share ** 2, ...other.codes.map((each) => 0.9 * codeLikeness(code, each)));
}

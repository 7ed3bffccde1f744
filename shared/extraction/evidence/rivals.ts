import type { Field } from "../../core/field.ts";
import { valueKey } from "../candidates/candidate.ts";
import type { Piece } from "../page/layout.ts";
import { type Match, overlaps, wordsOf } from "../page/match.ts";
import type { PageGraph } from "../page/page-graph.ts";
import { ballotFor, type Vote, votesOf, withWriteIn } from "../ranking/ballot.ts";
import type { Forest } from "../trained/trees.ts";
import { labelAffinity } from "../vocabulary/label-affinity.ts";
import type { Claim } from "./claim.ts";

/** What the ranker makes of a value, whoever proposed it. */
export interface Standing {
  own: Vote;
  /** A generator proposed it too. */
  isCandidate: boolean;
  /** The likeliest value that is neither it nor a longer or shorter form of it. */
  rival: Vote | undefined;
  /** The chance of those longer and shorter forms. */
  variantChance: number;
  /** The chance that the field has none of the candidates. */
  noneChance: number;
}

/** Contents with more single values than this, such as maps, are ranked only so far. */
const MOST_SEARCHES = 150;
/** A label stands among this many pieces at the start. */
const MOST_LABELS = 1200;

/** Finds what else a document offers for a field. */
export class Rivals {
  private readonly graph: PageGraph;
  private readonly ranker: Forest;
  private readonly searched = new Set<Field>();

  constructor(graph: PageGraph, ranker: Forest) {
    this.graph = graph;
    this.ranker = ranker;
  }

  private maySearch(field: Field): boolean {
    return (
      this.searched.has(field) || (this.searched.size < MOST_SEARCHES && Boolean(this.searched.add(field)))
    );
  }

  /** The field's values, the likeliest first. */
  votesFor(field: Field): Vote[] {
    return this.maySearch(field) ? votesOf(ballotFor(this.graph, field), this.ranker) : [];
  }

  /** `matches` are the places where the claim's value is printed. */
  standingOf({ field, value }: Claim, matches: Match[]): Standing | undefined {
    if (value === null || matches.length === 0 || !this.maySearch(field)) return undefined;
    const key = valueKey(value);
    let ballot = ballotFor(this.graph, field);
    const isCandidate = ballot.entries.some((entry) => entry.key === key);
    if (!isCandidate)
      ballot = withWriteIn(
        ballot,
        matches.map((match) => ({
          value,
          match,
          words: wordsOf(match).map(({ word }) => word),
          origins: {},
        })),
      );
    const votes = votesOf(ballot, this.ranker);
    const own = votes.find(({ best }) => best.key === key);
    if (!own) return undefined;
    const isVariant = ({ best }: Vote) =>
      typeof value === "string" &&
      ballot.search.question.kind !== "date" &&
      (best.key.includes(key) || key.includes(best.key)) &&
      matches.some((match) => overlaps(match, best.sighting.match));
    const others = votes.filter((vote) => vote !== own);
    const chanceOf = (some: Vote[]) => some.reduce((sum, { chance }) => sum + chance, 0);
    if (ballot.search.question.isListItem)
      return {
        own,
        isCandidate,
        rival: undefined,
        variantChance: Math.max(0, ...others.filter(isVariant).map(({ chance }) => chance)),
        noneChance: 1 - own.chance,
      };
    return {
      own,
      isCandidate,
      rival: others.find((vote) => !isVariant(vote)),
      variantChance: chanceOf(others.filter(isVariant)),
      noneChance: 1 - chanceOf(votes),
    };
  }

  /** The piece that best names the field, for values that are not printed as such. */
  labelFor({ field }: Claim): Piece | undefined {
    if (!this.maySearch(field)) return undefined;
    let best: Piece | undefined;
    let most = 0.5;
    for (const piece of this.graph.pieces.slice(0, MOST_LABELS)) {
      const affinity = labelAffinity(field, piece.text.slice(0, 80).split(/[:：?]/)[0] ?? "");
      if (affinity > most) [best, most] = [piece, affinity];
    }
    return best;
  }
}

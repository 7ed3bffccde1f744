import type { Citation } from "../../core/evidence.ts";
import type { Embedder } from "../../core/ports/embedder.ts";
import { similarityOf } from "../../core/vectors.ts";
import { cite, citeLine } from "./cite.ts";
import type { NamedClass } from "./class-list.ts";
import { type ClassProfile, profilesOf } from "./class-profile.ts";
import { englishName, isNear } from "./document-kinds.ts";
import { type EmbeddedProfile, embedProfiles } from "./embed-profiles.ts";
import type { Gist } from "./gist.ts";
import { headingWith } from "./headings.ts";

export interface Verdict {
  choice: string;
  confidence: number;
  decidedBy: "sender" | "regex" | "title" | "keywords" | "meaning" | "model" | "fallback";
  /** The text that decided. */
  evidence?: Citation;
}

interface Score extends Omit<Verdict, "confidence"> {
  score: number;
}

/** Below this, a class does not fit. */
export const LEAST_SCORE = 0.3;
const NEAR_KIND = 0.55;
/** With signs this strong, a document is plainly of its kind. */
const PLAIN_KIND = 0.7;
/** How far each kind of sign can be trusted at best. */
const MOST_CONFIDENCE: Partial<Record<Verdict["decidedBy"], number>> = { keywords: 0.85, meaning: 0.7 };
/** Unrelated texts reach this cosine. */
const CHANCE_SIMILARITY = 0.12;
/** With a lead like this, embeddings could not change the choice. */
const CLEAR_LEAD = 0.6;
const EMBEDDED_CHARACTERS = 700;

export type Judge = (gist: Gist) => Promise<Verdict | undefined>;

/** Chooses among the classes with no language model. The answer is undefined when none fits. */
export function builtinJudge(classes: NamedClass[], embedder: Embedder): Judge {
  const profiles = profilesOf(classes);
  let understood: Promise<EmbeddedProfile[] | undefined> | undefined;
  const ranked = (scores: Score[]) => scores.sort((a, b) => b.score - a.score);
  const leadIn = ([first, second]: Score[]) => (first?.score ?? 0) - (second?.score ?? 0);

  async function withMeaning(gist: Gist): Promise<Score[] | undefined> {
    understood ??= embedProfiles(profiles, embedder);
    const embedded = await understood;
    const [own] = (embedded && (await embedder.embed([summaryOf(gist)], "item"))) ?? [];
    if (!own || !embedded) return undefined;
    const cosines = embedded.map(({ vector }) => similarityOf(vector, own));
    return embedded.map((profile, at) => scoreOf(profile, gist, closeness(cosines, at)));
  }

  return async (gist) => {
    let scores = ranked(profiles.map((profile) => scoreOf(profile, gist, 0)));
    if (profiles.length > 0 && leadIn(scores) < CLEAR_LEAD)
      scores = ranked((await withMeaning(gist)) ?? scores);
    const [best] = scores;
    if (!best || best.score < LEAST_SCORE) return undefined;
    const { score, ...verdict } = best;
    const sureness = Math.min(1, score) * Math.sqrt(Math.min(1, leadIn(scores) / CLEAR_LEAD));
    const confidence = Math.min(0.4 + 0.58 * sureness, MOST_CONFIDENCE[verdict.decidedBy] ?? 1);
    return { ...verdict, confidence: Math.round(confidence * 100) / 100 };
  };
}

/** A short description is never very close to a document, so being closer than the other classes counts too. */
function closeness(cosines: number[], at: number): number {
  const own = cosines[at] ?? 0;
  const others = cosines.filter((_, index) => index !== at);
  const usual = others.length > 0 ? others.reduce((sum, each) => sum + each, 0) / others.length : own;
  return own > CHANCE_SIMILARITY ? 1.3 * (own - CHANCE_SIMILARITY) + 0.8 * Math.max(0, own - usual) : 0;
}

/** For each class, how well it fits by titles and words alone. */
export function wordScores(profiles: ClassProfile[], gist: Gist): number[] {
  return profiles.map((profile) => scoreOf(profile, gist, 0).score);
}

function scoreOf(profile: ClassProfile, gist: Gist, byMeaning: number): Score {
  const named = [byKind(profile, gist), byOwnName(profile, gist)].reduce((a, b) =>
    b.score > a.score ? b : a,
  );
  const keywords = byKeywords(profile, gist);
  const plainness = Math.min(
    PLAIN_KIND,
    Math.max(0, ...[...gist.kinds.values()].map(({ strength }) => strength)),
  );
  const meaning: Score = {
    choice: profile.name,
    // The plainer its kind, the less a document's subject matter says.
    score: byMeaning * (1 - plainness),
    decidedBy: "meaning",
    evidence: keywords.evidence ?? citeLine(gist.pages, () => true),
  };
  // An order shares most of its words with an invoice, and its title says that it is none.
  const isOtherKind = plainness === PLAIN_KIND && profile.kinds.size > 0 && named.score < 0.35;
  const total = named.score + keywords.score + meaning.score;
  const decisive = [named, keywords, meaning].reduce((a, b) => (b.score > a.score ? b : a));
  return { ...decisive, score: isOtherKind ? total * 0.3 : total };
}

function byKind({ name, kinds }: ClassProfile, gist: Gist): Score {
  let best: Score = { choice: name, score: 0, decidedBy: "title" };
  for (const [kind, { strength, isTitled, evidence }] of gist.kinds) {
    for (const [wanted, weight] of kinds) {
      const score = strength * weight * (kind === wanted ? 1 : isNear(kind, wanted) ? NEAR_KIND : 0);
      if (score > best.score)
        best = { choice: name, score, decidedBy: isTitled ? "title" : "keywords", evidence };
    }
  }
  return best;
}

function byOwnName({ name, nameTokens, kinds }: ClassProfile, { headings }: Gist): Score {
  const found = [...kinds.values()].includes(1) ? undefined : headingWith(nameTokens, headings);
  return {
    choice: name,
    score: found?.strength ?? 0,
    decidedBy: "title",
    evidence: found && cite(found.heading.page, found.heading.span),
  };
}

function byKeywords({ name, keywords }: ClassProfile, { words }: Gist): Score {
  const found = [...keywords].filter(([word]) => words.has(word)).sort((a, b) => b[1] - a[1]);
  const weight = found.reduce((sum, [, each]) => sum + each, 0);
  const [word] = found[0] ?? [];
  return {
    choice: name,
    score: 0.55 * (1 - Math.exp(-weight / 4)),
    decidedBy: "keywords",
    evidence: word === undefined ? undefined : words.get(word),
  };
}

/** The kind is named in English, which may be the only language that the embedder knows. */
function summaryOf({ kinds, text }: Gist): string {
  const named = [...kinds].filter(([, { isTitled }]) => isTitled).map(([kind]) => `${englishName(kind)}.`);
  const wording = text.slice(0, 4 * EMBEDDED_CHARACTERS).replace(/\S*\d\S*/g, "");
  return [...named, wording].join(" ").replace(/\s+/g, " ").slice(0, EMBEDDED_CHARACTERS);
}

import type { Field } from "../../core/field.ts";
import { layoutStrengthOf } from "../candidates/candidate.ts";
import { labelledCandidates } from "../candidates/layout/labelled-values.ts";
import { best, type ChoiceContext, type FieldValue } from "../field-values/choice.ts";
import { overlaps } from "../page/match.ts";
import { graphOf } from "../page/page-graph.ts";
import { isPartOfTax } from "../ranking/amount-features.ts";
import { ballotFor, type Vote, votesOf } from "../ranking/ballot.ts";
import { contraryLabelOf } from "../ranking/label-features.ts";
import { sortFit } from "../ranking/shape-features.ts";

/** A value that is less likely is left out. One that is given at this chance is flagged by its confidence. */
const LEAST_CHANCE = 0.25;
const LEAST_CHANCE_UNDER_OTHER_LABEL = 0.45;
const LEAST_CHANCE_IN_LIST = 0.35;
/**
 * Training has met few of the layouts that the generators read, such as captions under their values. So a value
 * that a layout shows this plainly is given at a lower chance too, and is then flagged the more.
 */
const BY_LAYOUT = { strength: 0.48, chance: 0.02 };
/** Two fields may have one printed value, as a total and the amount due do, if each is this sure of it. */
const SHARING_CHANCE = 0.45;

const readingOf = ({ best: { sighting }, chance }: Vote): FieldValue => ({
  value: sighting.value,
  words: sighting.words,
  fit: chance,
});
const votesFor = (field: Field, { findings, ranker }: ChoiceContext) =>
  votesOf(ballotFor(graphOf(findings.document), field), ranker);
const shareWords = (a: Vote, b: Vote) => overlaps(a.best.sighting.match, b.best.sighting.match);
const holds = (longer: Vote, shorter: Vote) => longer.best.key.includes(shorter.best.key);
const chanceOf = (votes: Vote[]) => votes.reduce((sum, { chance }) => sum + chance, 0);

function isShownByLayout({ best: { sighting }, chance }: Vote): boolean {
  const isInProse =
    sighting.passage.isSentence && sighting.graph.proseShare() > 0.5 && sighting.graph.pieces.length > 40;
  return (
    layoutStrengthOf(sighting) >= BY_LAYOUT.strength &&
    chance >= BY_LAYOUT.chance &&
    !isInProse &&
    sortFit(sighting) >= 0
  );
}

/** The likeliest text or, where the ranker can hardly tell some apart, the one that the layout shows most plainly. */
function plainestOf(votes: Vote[]): Vote | undefined {
  const [first] = votes;
  if (!first || !isShownByLayout(first) || !/^(id|text|paragraph)$/.test(first.best.sighting.question.kind))
    return first;
  const close = votes.filter((vote) => vote.chance > first.chance / 3);
  return best(close, (vote) => layoutStrengthOf(vote.best.sighting) + (vote === first ? 0.05 : 0));
}

/**
 * The likeliest value and its longer and shorter forms are one answer, of which only the extent is in doubt.
 * Outside a sentence too much is of more use than too little, so a longer form also counts the chances of those in
 * it. A form that takes in another field's value does not count at all.
 */
function withVariants(votes: Vote[], othersValues: Vote[]): Vote[] {
  const first = plainestOf(votes);
  if (typeof first?.best.sighting.value !== "string") return votes;
  const variants = votes.filter((vote) => holds(vote, first) || holds(first, vote));
  const worthOf = (vote: Vote) => {
    if (
      othersValues.some(
        (other) => other.best.key !== vote.best.key && holds(vote, other) && shareWords(vote, other),
      )
    )
      return vote.chance / 100;
    const mayGather = !vote.best.sighting.passage.isSentence && vote.chance >= first.chance / 4;
    return mayGather ? chanceOf(variants.filter((other) => holds(vote, other))) : vote.chance;
  };
  return [
    { ...(best(variants, worthOf) ?? first), chance: Math.max(chanceOf(variants), votes[0]?.chance ?? 0) },
    ...votes.filter((vote) => !variants.includes(vote)),
  ];
}

/** The likeliest value for each field. The surest are settled first, and what they take is no longer on offer. */
export function chooseScalars(fields: Field[], context: ChoiceContext): Map<Field, FieldValue> {
  const ballots = new Map(
    fields.map((field) => [
      field,
      votesFor(field, context).filter(({ best }) => !isPartOfTax(best.sighting)),
    ]),
  );
  const plain = [...ballots].flatMap(([field, votes]) =>
    votes
      .filter(isShownByLayout)
      .slice(0, 1)
      .map((vote) => ({ field, vote })),
  );
  const offers = [...ballots]
    .flatMap(([field, votes]) =>
      withVariants(
        votes,
        plain.flatMap((other) => (other.field === field ? [] : other.vote)),
      )
        .filter(
          (vote) =>
            vote.chance >=
              (contraryLabelOf(vote.best.sighting) ? LEAST_CHANCE_UNDER_OTHER_LABEL : LEAST_CHANCE) ||
            isShownByLayout(vote),
        )
        .map((vote) => ({ field, vote })),
    )
    .sort((a, b) => b.vote.chance - a.vote.chance);
  const chosen = new Map<Field, Vote>();
  for (const { field, vote } of offers) {
    const isTakenBy = (other: Vote) =>
      other.best.key === vote.best.key && shareWords(other, vote) && other.chance > 2 * vote.chance;
    if (!chosen.has(field) && (vote.chance >= SHARING_CHANCE || ![...chosen.values()].some(isTakenBy)))
      chosen.set(field, vote);
  }
  const readings = new Map([...chosen].map(([field, vote]) => [field, readingOf(vote)]));
  // The ranker knows no embeddings, so a label that only they match is tried last.
  for (const field of fields.filter((field) => !chosen.has(field) && context.hasSynonym?.(field))) {
    const labelled = best(labelledCandidates(field, fields, context), ({ score }) => score);
    if (labelled && labelled.score >= BY_LAYOUT.strength) readings.set(field, labelled);
  }
  return readings;
}

/** The likely items of a list of plain values, in the document's order. Of two forms of one item, the likelier stays. */
export function chooseItems(item: Field, context: ChoiceContext): FieldValue[] {
  const chosen: Vote[] = [];
  for (const vote of votesFor(item, context)) {
    const isForm = (other: Vote) =>
      shareWords(other, vote) ||
      (/\p{L}{4}/u.test(vote.best.key) &&
        (other.best.key.startsWith(vote.best.key) || vote.best.key.startsWith(other.best.key)));
    if (vote.chance >= LEAST_CHANCE_IN_LIST && !chosen.some(isForm)) chosen.push(vote);
  }
  const placeOf = ({ best: { sighting } }: Vote) => sighting.piece.id + sighting.match.start / 10_000;
  return chosen.sort((a, b) => placeOf(a) - placeOf(b)).map(readingOf);
}

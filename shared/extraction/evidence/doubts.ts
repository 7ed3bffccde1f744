import { textOf } from "../page/match.ts";
import { claimantOf, partyHeadingOf } from "../ranking/label-features.ts";
import { sortFit } from "../ranking/shape-features.ts";
import type { Sighting } from "../ranking/sighting.ts";
import { legibilitiesOf } from "./confidence-features.ts";
import { contraryOf, restOf } from "./misfits.ts";
import { ROW_DOUBTS } from "./row-doubts.ts";
import type { Signals } from "./signals.ts";

type Doubt = string | false | undefined;

const SORTS = {
  duration: "a length of time",
  place: "a place",
  title: "a title",
  job: "a job",
  party: "a name",
  address: "an address",
  money: "an amount of money",
  percent: "a percentage",
  count: "a count",
};
/** A rival with less chance is not worth a reviewer's look. */
const LEAST_RIVAL_CHANCE = 0.05;

const stated = (doubts: Doubt[]) => doubts.filter((doubt) => typeof doubt === "string");

function ofSingle(sighting: Sighting): Doubt[] {
  const { question, printed, fit, cuesBefore, passage } = sighting;
  const contrary = contraryOf(sighting);
  const claimant = claimantOf(sighting);
  const isUnnamed = fit.best < 0.4 && cuesBefore.all < 0.2 && !partyHeadingOf(sighting);
  return [
    contrary && `Its label is "${contrary}".`,
    !contrary && claimant.lead > 0.2 && `Its label is a better name for ${claimant.name}.`,
    !contrary &&
      isUnnamed &&
      (passage.isSentence
        ? "Its sentence does not name this field."
        : "No label beside it names this field."),
    question.sort && sortFit(sighting) < 0 && `It does not read like ${SORTS[question.sort]}.`,
    typeof sighting.value === "number" && /^0\d{4}/.test(printed) && "It is printed like an identifier.",
  ];
}

function ofRival({ finding: { standing } }: Signals): Doubt {
  if (!standing?.rival || standing.rival.chance < LEAST_RIVAL_CHANCE) return undefined;
  const { label, printed, passage, fit } = standing.rival.best.sighting;
  const shown = printed.slice(0, 120);
  return label && fit.best > 0.3 && !passage.isSentence
    ? `"${label.text}" is ${shown}.`
    : `It may be "${shown}" instead.`;
}

function ofCell({ finding: { contrary, affinity, rowGaps = 0, rowSupport = 1 } }: Signals): Doubt[] {
  return [
    contrary ? `Its label is "${contrary}".` : affinity < 0.4 && "No heading names this field.",
    rowGaps >= 0.5 ? ROW_DOUBTS.unlike : rowSupport < 0.5 && ROW_DOUBTS.alone,
  ];
}

/** The features that speak against the value's place being its field's, in words for a reviewer. */
export function doubtsOfPlace(signals: Signals): string[] {
  const { standing } = signals.finding;
  const rest = restOf(signals);
  return stated([
    ...(standing ? [...ofSingle(standing.own.best.sighting), ofRival(signals)] : ofCell(signals)),
    rest && `It goes on with "${rest}".`,
  ]);
}

/** Those that speak against its characters having been read rightly. */
export function doubtsOfReading(signals: Signals): string[] {
  const { match } = signals.finding;
  if (match.noise) return [`The scan reads "${textOf(match).slice(0, 120)}".`];
  return Math.min(...legibilitiesOf(signals)) < 0.85 ? ["The scan is hard to read here."] : [];
}

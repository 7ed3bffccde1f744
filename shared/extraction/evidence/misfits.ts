import { heightOf } from "../page/layout.ts";
import { isRecognised, isWhole, partsOf } from "../page/match.ts";
import { contraryLabelOf, partyHeadingOf } from "../ranking/label-features.ts";
import { readsLikeLabel } from "../ranking/shape-features.ts";
import type { Sighting } from "../ranking/sighting.ts";
import { namesStreet } from "../vocabulary/names.ts";
import { rivalColumnOf, type Signals } from "./signals.ts";

/** The ranker knows better than these checks where it is this sure of a value. */
const SURE = 0.9;

/** The words that run on after a text, where no punctuation sets them off and no other value has them. */
export function restOf({ finding: { match }, claim, openings }: Signals): string | undefined {
  const { piece, end } = partsOf(match).at(-1) ?? match;
  if (typeof claim.value !== "string" || isWhole(match) || openings.has(`${piece.id} ${end + 1}`))
    return undefined;
  return /^ ([\p{Lu}\d&][^:：,;(|]{0,40})(?=$|[,;( |])/u.exec(piece.text.slice(end))?.[1]?.trim();
}

/** The label or the party's heading that gives it to something else. */
export function contraryOf(sighting: Sighting): string | undefined {
  const heading = partyHeadingOf(sighting);
  return heading?.isOwn === false ? heading.text : contraryLabelOf(sighting);
}

/** A form prints its captions smaller than what is filled in under them. */
function captionedBy({ piece, label, around: { under } }: Sighting): string | undefined {
  const isSetAsLabel =
    label?.side === "above" && label.piece && heightOf(piece) <= 1.03 * heightOf(label.piece);
  return isSetAsLabel && under && !isRecognised(piece) && heightOf(piece) < 0.85 * heightOf(under)
    ? under.text
    : undefined;
}

function misfitOfShape(sighting: Sighting): string | undefined {
  const { printed, after, piece, question } = sighting;
  if (readsLikeLabel(sighting)) return "It reads like a label.";
  if (/^\([^()]*\)$/.test(String(sighting.value)))
    return "It stands in brackets, as a form's own remarks do.";
  const filledIn = captionedBy(sighting);
  if (filledIn) return `It is set like a caption, over "${filledIn}".`;
  const isHouseNumber =
    /^\d{1,5}$/.test(printed) && /^,? \p{Lu}/u.test(after) && namesStreet(piece.text.slice(0, 100));
  if (isHouseNumber && question.kind === "id" && !question.concept?.role) return "It is part of an address.";
  return /^(city|region)$/.test(question.concept?.id ?? "") && /\d{4}/.test(printed)
    ? "It includes a postcode."
    : undefined;
}

/** Plain signs that a value is not its field's, although it is printed. */
export function misfitsOf(signals: Signals): string[] {
  const { standing } = signals.finding;
  if (!standing) {
    const rival = rivalColumnOf(signals);
    return rival && rival.lead > 0.2 && rival.fit > 0.85
      ? [`The row also has a value under "${rival.heading}".`]
      : [];
  }
  const { best, chance } = standing.own;
  const contrary = (standing.rival?.chance ?? 0) > chance && contraryOf(best.sighting);
  const rest = standing.variantChance > 2 * chance && restOf(signals);
  return [
    contrary && `Its label is "${contrary}".`,
    rest && `It goes on with "${rest}".`,
    chance < SURE && misfitOfShape(best.sighting),
  ].filter((misfit) => typeof misfit === "string");
}

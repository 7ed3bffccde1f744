import { conceptOf } from "../vocabulary/concept.ts";
import { hasLegalForm } from "../vocabulary/names.ts";
import { type Factor, isCell, NONE, type Signals } from "./factor.ts";
import type { Inquiry } from "./finding.ts";
import type { Piece } from "./layout.ts";
import { isRecognised, type Match, partsOf, wordsOf } from "./match.ts";
import { isWhole } from "./place-value.ts";
import { UNSPACED } from "./text-key.ts";
import { tickBefore } from "./ticks.ts";

/** The next words, where no punctuation sets them off and they are no label. */
const RUNS_ON = /^ (?:& )?[\p{L}\d][^:：]{0,40}?(?=$|[,;.(|·•☐☒]| [-–—] |(?<=.{20}) )/u;
const STARTS_MIDWAY = /^(?:and|or|of|und|et|[&/]) /i;
const REST_OF_CODE = /^(?: (?=[A-Z\d]*\d|[A-Z]{1,3} \d)[A-Z\d]{1,6}){1,3}$/;

/** The pieces of which more than one value has a part. */
export function dividedPieces({ findings }: Inquiry): Set<Piece> {
  const [seen, divided] = [new Set<Piece>(), new Set<Piece>()];
  for (const finding of findings.values()) {
    if (!("match" in finding)) continue;
    for (const { piece, start, end } of partsOf(finding.match))
      if (end - start < piece.text.length) (seen.has(piece) ? divided : seen).add(piece);
  }
  return divided;
}

function ofIdentifier({ claim, finding: { match }, divided }: Signals): Factor {
  if (/[-/_]$/.test(String(claim.value))) return [-2.5, "It seems to be cut short."];
  const { piece, end } = match;
  const rest = match.rest || divided.has(piece) ? undefined : REST_OF_CODE.exec(piece.text.slice(end))?.[0];
  return rest ? [-2.5, `It goes on with "${rest.trim()}".`] : NONE;
}

/** With no colon and no change of type, where a label ends and a worded value begins is a guess. */
function runsInUnmarked(match: Match): boolean {
  const { words, text } = match.piece;
  const isSetAlike = words[0]?.bold === wordsOf(match)[0]?.word.bold;
  return isSetAlike && /^[^:：]*\p{L} $/u.test(text.slice(0, match.start).slice(-60));
}

function ofText(signals: Signals): Factor {
  const { claim, finding, divided, layout } = signals;
  const { match } = finding;
  if (isWhole(match)) return [match.rest && isCell(signals) ? -1 : 0];
  if (tickBefore(layout, match)) return NONE;
  if (isCell(signals) && !match.piece.cell) return [-0.2];
  const last = partsOf(match).at(-1) ?? match;
  if (divided.has(last.piece)) return [-0.3];
  const rest = RUNS_ON.exec(last.piece.text.slice(last.end, last.end + 60))?.[0].trim();
  // A company is well known without its legal form.
  if (rest && !rest.includes(" ") && hasLegalForm(rest)) return [-1];
  // Gaps between the columns of a scan are easily taken for spaces.
  if (rest) return [isRecognised(last.piece) ? -1.2 : -2.4, `It goes on with "${rest}".`];
  const value = String(claim.value);
  if (value.length < 4 && !UNSPACED.test(value)) return [-1.2, "Only a few letters, within a longer text."];
  if (STARTS_MIDWAY.test(value) && match.start > 0) return [-2.4, "It begins in the middle of a phrase."];
  return [runsInUnmarked(match) ? -1.5 : -0.5];
}

/** Where a value begins and ends is a judgement, the more so over several lines. */
export function extentFactor(signals: Signals): Factor {
  const { wanted, field } = signals.claim;
  if (wanted[0]?.kind === "id") return ofIdentifier(signals);
  return wanted[0]?.kind === "text" && conceptOf(field)?.kind !== "currency" ? ofText(signals) : NONE;
}

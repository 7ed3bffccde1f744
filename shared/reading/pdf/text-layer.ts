import type { Box } from "../../core/document.ts";
import {
  addTurns,
  heightOf,
  overlapX,
  overlapY,
  type Size,
  turnBox,
  turnSize,
  widthOf,
} from "../layout/geometry.ts";
import type { Drawings } from "./drawings.ts";
import type { TextRun } from "./text-runs.ts";

/** `whole`: it is all the page says. `partial`: true, but pictures or garbled words say more. `garbage`: not what the page shows. */
export type TextLayer = "whole" | "partial" | "garbage";

/** Less than a short letter has: a stamp, a page number, a scanner's footer. */
const FEW_LETTERS = 200;
const OUTLINED_TEXT_CURVES = 1500;

export function judgeTextLayer(runs: TextRun[], { images, curves }: Drawings, page: Size): TextLayer {
  if (isGarbage(runs)) return "garbage";
  if (runs.some(isGarbled)) return "partial";
  const letters = lettersIn(runs);
  if (letters === 0) return images.length > 0 || curves > 0 ? "partial" : "whole";
  if (letters < FEW_LETTERS && curves > OUTLINED_TEXT_CURVES) return "partial";
  const sheet: Box = [0, 0, page.width, page.height];
  const shareOf = (box: Box) =>
    (Math.max(0, overlapX(box, sheet)) * Math.max(0, overlapY(box, sheet))) / (page.width * page.height);
  const covered = images.reduce((sum, image) => sum + shareOf(image), 0);
  if (covered < 0.15) return "whole";
  // A letterhead fills the page too, but has the page's text on it. A scan has at most a few lines in its margins.
  const pictures = images.filter((image) => shareOf(image) >= 0.15 || widthOf(image) > 0.7 * page.width);
  const onPictures = runs.filter((run) => {
    const box = turnBox(run.box, turnSize(page, run.turn), addTurns(0, -run.turn));
    const inMargin = box[3] < 0.08 * page.height || box[1] > 0.92 * page.height;
    return (
      !inMargin &&
      pictures.some((image) => overlapX(image, box) > 0 && overlapY(image, box) > 0.5 * heightOf(box))
    );
  });
  const isLarge = pictures.some((image) => shareOf(image) >= 0.25) || covered >= 0.5;
  return lettersIn(isLarge ? onPictures : runs) < FEW_LETTERS ? "partial" : "whole";
}

/** A word in a font that gives its characters no meaning. One such character alone is an icon or a ligature. */
export const isGarbled = ({ text, unmapped }: TextRun): boolean => unmapped >= 3 && unmapped >= text.length;

const lettersIn = (runs: TextRun[]) => runs.reduce((sum, run) => sum + run.text.length, 0);

/** A font without a true character map yields control codes, or symbols strewn through its words. */
function isGarbage(runs: TextRun[]): boolean {
  const unmapped = runs.reduce(
    (sum, run) => sum + (run.text.length + run.unmapped > 2 ? run.unmapped : 0),
    0,
  );
  if (unmapped > 0.2 * lettersIn(runs) && unmapped > 10) return true;
  const long = runs.filter((run) => run.text.length >= 4 && !/^(.)\1*$/.test(run.text)).slice(0, 300);
  const odd = long.filter(({ text }) => ODD.test(text.slice(0, 60)));
  return long.length >= 5 && odd.length > 0.4 * long.length;
}

/** A symbol amid letters, a run of symbols or of accented letters, or a word without vowels in mixed case. */
const ODD =
  /[a-z][!"#$%*;<=>?\\^`{|}~][a-z]|[!"#$%&*;<>?@\\^`{}~]{2}[^ ]*[!"#$%&*;<>?@\\^`{}~]|[¡-ÿ]{4}|[a-z][A-Z][a-z]?[A-Z].*[a-z][A-Z]/;

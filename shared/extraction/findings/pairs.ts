import { kindNamedBy } from "../vocabulary/names.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { QUESTION_NUMBER } from "../vocabulary/tokens.ts";
import { captionStyleOf, restOfLabel, standsOut, underCentred, valueOver } from "./captions.ts";
import { datesOfNumbers, withParts } from "./compound-labels.ts";
import { before, hasLetters, heightOf, isBold, isScanned, join, type Phrase } from "./phrase.ts";
import { below, blockUnder, leftOf, misalignment, type PageLine, type Piece, rightOf } from "./pieces.ts";
import { runInsOf } from "./run-in-labels.ts";

/** Something that may be a label, and what may be its value. Finding pairs takes no schema. */
export interface Pair {
  label: Phrase;
  /** Its first line. */
  value: Phrase;
  relation: "inline" | "beside" | "below";
  /** The label is set off by a colon or by bold type. */
  marked: boolean;
  /** From 0 to 1: how strongly the layout says that the two belong together. */
  certainty: number;
  labelPiece: Piece;
  valuePiece: Piece;
}

const MOST_LABEL_WORDS = 12;

/** Whether a piece opens with a label of its own, and so cannot be another label's value. */
export function opensWithLabel(phrase: Phrase): boolean {
  const text = phrase.text.replace(QUESTION_NUMBER, "");
  if (/^[^\d:：]{0,40}[\p{L}#.)]\d? ?[:：](?!\/\/)/u.test(text)) return true;
  if (/\d|^(?:the|das|der|die|la|le|el) /i.test(text) || text.length > 40) return false;
  const { exact, senses } = meaningOf(text);
  return exact && senses.some((sense) => sense.strength === 1) && text.length > 2;
}

/** Labels tend to look like each other, and unlike their values. */
function looksAlike(a: Phrase, b: Phrase): boolean {
  const isCapitals = ({ text }: Phrase) => text === text.toUpperCase();
  const sameSize = Math.abs(heightOf(a) - heightOf(b)) < 0.08 * heightOf(a);
  return !/\d/.test(b.text) && sameSize && isBold(a) === isBold(b) && isCapitals(a) === isCapitals(b);
}

/** A form prints its captions smaller than what is filled in under them. */
function areCaptions(label: Phrase, right: Phrase, under: Phrase): boolean {
  const height = heightOf(label);
  // The height of a recognised word depends on its letters.
  const [smaller, alike] = isScanned(label) ? [0.8, 0.25] : [0.88, 0.05];
  const isWorded = hasLetters(right.text) && !/\d\d/.test(right.text.replace(QUESTION_NUMBER, ""));
  return (
    isWorded &&
    height < smaller * heightOf(under) &&
    Math.abs(heightOf(right) - height) < alike * height &&
    under.box[1] - label.box[3] < height
  );
}

/** In a row of boxes, a label may stand at the left of its box and the figure at the right. */
function inOwnColumn(piece: Piece): Piece | undefined {
  const next = piece.row.pieces[piece.column + 1];
  if (!next || !opensWithLabel(next)) return undefined;
  const found = below(piece, 1.2, { ...piece, box: [piece.box[0], piece.box[1], next.box[0], piece.box[3]] });
  return found && found.box[2] < next.box[0] ? found : undefined;
}

function pieceUnder(label: Phrase, piece: Piece): Piece | undefined {
  const direct = below(piece, 2.6, label);
  if (direct && direct.row === piece.row.next) return direct;
  const isCentred =
    !direct ||
    direct.box[0] < piece.box[0] - 2 * heightOf(piece) ||
    direct.box[1] - piece.box[3] > 1.5 * heightOf(piece);
  return (isCentred ? underCentred(piece) : undefined) ?? direct ?? inOwnColumn(piece);
}

/** In a row of labels that stand out from the row of values under them, each label's value is the one under it. */
function headsRow(piece: Piece, under: Piece): boolean {
  const { pieces } = piece.row;
  // In plain print, only their number and their words tell them.
  const isPlainRow = () =>
    pieces.length > 2 &&
    pieces.length === under.row.pieces.length &&
    under.column === piece.column &&
    pieces.every(({ text }) => !/[\d:：]/.test(text)) &&
    pieces.filter(opensWithLabel).length >= 0.5 * pieces.length &&
    under.row.pieces.filter(opensWithLabel).length < 0.4 * pieces.length;
  return (
    pieces.length > 1 &&
    under.row.pieces.length > 1 &&
    !/[:：]/.test(under.text) &&
    // A label and its value in bold may open a list of others.
    !(pieces.length === 2 && under.row.pieces[0] && opensWithLabel(under.row.pieces[0])) &&
    under.box[1] - piece.box[3] < 1.4 * heightOf(piece) &&
    (pieces.every((label) => standsOut(label, under) && !/\d{3}|\d[.,]\d/.test(label.text)) || isPlainRow())
  );
}

/** In a list of labels and values, a value may be a word that is a label elsewhere: "Ship via | Courier". */
function isAmongValues(label: Piece, value: Piece): boolean {
  if (/[:：]/.test(value.text) || rightOf(value) || value.row !== label.row) return false;
  return [label.row.previous, label.row.next].some((row) => {
    const other = row?.pieces.find(({ box }) => Math.abs(box[0] - label.box[0]) < 1);
    const its = other && meaningOf(other.text).exact ? row?.pieces[other.column + 1] : undefined;
    return its && !opensWithLabel(its) && misalignment(value, its) < 0.1 && isBold(its) === isBold(value);
  });
}

function neighbourPairs(label: Phrase, piece: Piece, marked: boolean): Pair[] {
  const pair = (relation: Pair["relation"], value: Piece, certainty: number): Pair => ({
    label,
    value,
    relation,
    marked,
    certainty,
    labelPiece: piece,
    valuePiece: value,
  });
  const style = captionStyleOf(piece);
  const over = style?.isUnderValue && valueOver(piece);
  if (over) return [pair("below", over, 0.9)];
  // The caption of the next box is not the value of an empty one.
  const unlessCaption = (other: Piece | undefined) =>
    style && other && captionStyleOf(other) && !/\d\d/.test(other.text.replace(QUESTION_NUMBER, ""))
      ? undefined
      : other;
  const right =
    label.words.at(-1) === piece.words.at(-1) || /[:：]$/.test(piece.text)
      ? unlessCaption(rightOf(piece))
      : undefined;
  const under = /\d{3}|\d[.,]\d\d(?! ?%)/.test(label.text)
    ? undefined
    : unlessCaption(pieceUnder(label, piece));
  const isFilledBox =
    style &&
    under &&
    standsOut(piece, under) &&
    misalignment(piece, under) < 0.5 &&
    under.box[1] - piece.box[3] < heightOf(piece);
  if (under && (isFilledBox || headsRow(piece, under)))
    return [pair("below", under, misalignment(label, under) > 1.5 ? 0.8 : 0.88)];
  const pairs: Pair[] = [];
  const isUnder = under && !opensWithLabel(under);
  const isNumbered = QUESTION_NUMBER.test(label.text) && QUESTION_NUMBER.test(right?.text ?? "");
  const isBeside =
    right &&
    (!opensWithLabel(right) || isAmongValues(piece, right)) &&
    !isNumbered &&
    !(isUnder && areCaptions(label, right, under));
  // In a list of labels with their values beside them, what is under a label is the next label.
  let isListed = false;
  if (isBeside) {
    const isHeadingRow =
      isUnder &&
      below(right, 1.6) &&
      under.box[1] - piece.box[3] < 1.4 * heightOf(piece) &&
      looksAlike(label, right) &&
      !looksAlike(label, under);
    const isFar = !/\d/.test(right.text) && right.box[0] - piece.box[2] > 0.3 * piece.row.page.width;
    const isStacked = isUnder && isFar && misalignment(label, under) < 0.5;
    const next = under && rightOf(under);
    isListed = !isHeadingRow && !isStacked && next !== undefined && misalignment(right, next) < 0.5;
    pairs.push(pair("beside", right, isHeadingRow || isStacked ? 0.55 : marked ? 0.97 : 0.92));
  }
  if (isUnder) {
    const gap = (under.box[1] - piece.box[3]) / heightOf(piece);
    const ownLabel = leftOf(under);
    const isTaken =
      ownLabel && opensWithLabel(ownLabel) && !below(ownLabel, 1)?.text.match(/\d/) && !leftOf(piece);
    const isNextLabel = isBeside && looksAlike(label, under) && !looksAlike(label, right);
    const doubts = [
      gap > 1.4,
      misalignment(label, under) > 1.5,
      isTaken,
      isNextLabel,
      isNextLabel,
      isListed,
    ].filter(Boolean).length;
    const isTitle = !marked && label.words.length === 1 && kindNamedBy(label.text) !== undefined;
    pairs.push(pair("below", under, (isTitle ? 0.72 : marked ? 0.9 : 0.86) * 0.8 ** doubts));
  }
  return pairs;
}

/** A caption may go on with a remark: "Consignee (negotiable only if …)". */
function withoutRemark(caption: Phrase): Phrase {
  if (caption.words.length < 6 || /\d[.,]\d/.test(caption.text)) return caption;
  const { text } = before(caption, / \(|(?<=\p{L}{3})[.,] (?=(?:\S+ ){4})/u);
  return text !== caption.text && meaningOf(text).exact ? { ...caption, text } : caption;
}

function pairsOf(piece: Piece): Pair[] {
  if (!/[\p{L}#]/u.test(piece.text)) return [];
  const pairs: Pair[] = [];
  const runIns = runInsOf(piece);
  for (const { label, value, marked } of runIns) {
    // In "Cash : RM | 5.00" the currency stands with the label, and the figure at the margin.
    const isCurrencyOnly =
      /^(?:\p{Sc}|[A-Z]{1,3})$/u.test(value.text) && /^-?\d[\d,.]*[.,]\d\d$/.test(rightOf(piece)?.text ?? "");
    if (isCurrencyOnly && value.words.at(-1) === piece.words.at(-1))
      pairs.push(...neighbourPairs({ ...piece, text: label.text }, piece, true));
    if (!value.text || (!isCurrencyOnly && /^\p{Sc}$/u.test(value.text)))
      pairs.push(...neighbourPairs(label, piece, true));
    else {
      const certainty = marked ? 1 : label.words[0] === piece.words[0] ? 0.93 : 0.82;
      pairs.push({
        label,
        value,
        relation: "inline",
        marked,
        certainty,
        labelPiece: piece,
        valuePiece: piece,
      });
    }
  }
  const label = withoutRemark(piece);
  const mayBeLabel =
    (label !== piece || piece.words.length <= MOST_LABEL_WORDS) &&
    (hasLetters(piece.text) || /^(#|\p{L}[./]\p{L})/u.test(piece.text));
  const isCode = /^\S*\d{3}\S*$|[\p{L}-]\d{3,}$/u.test(piece.text);
  if (!mayBeLabel || isCode || runIns.some(({ marked }) => marked)) return pairs;
  const rest = meaningOf(label.text).senses.length > 0 || captionStyleOf(piece) ? restOfLabel(piece) : [];
  const last = rest.at(-1);
  if (!last) return [...pairs, ...neighbourPairs(label, piece, false)];
  const whole = withoutRemark(join([piece, ...rest]));
  const beside = neighbourPairs(label, piece, false).filter(({ relation }) => relation === "beside");
  return [...pairs, ...beside, ...neighbourPairs(whole, last, false)];
}

export function findPairs(rows: PageLine[]): Pair[] {
  const pairs = rows.flatMap((row) => row.pieces.flatMap(pairsOf)).flatMap(withParts);
  return [...pairs, ...datesOfNumbers(pairs)];
}

/** The pieces under a value that may continue it: up to the next label. */
export function continuationOf(pair: Pair): Piece[] {
  if (pair.value.words.at(-1) !== pair.valuePiece.words.at(-1)) return [];
  const block = blockUnder(pair.valuePiece);
  const end = block.findIndex((piece) => {
    const left = leftOf(piece);
    const hasOwnLabel = pair.relation === "beside" && left && misalignment(pair.labelPiece, left) < 1;
    return (
      hasOwnLabel || opensWithLabel(piece) || (captionStyleOf(piece) && !captionStyleOf(pair.valuePiece))
    );
  });
  return end < 0 ? block : block.slice(0, end);
}

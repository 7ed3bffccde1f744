import type { Page } from "../../../core/document.ts";
import type { Field } from "../../../core/field.ts";
import type { ModelLimits } from "../settings.ts";
import type { Passage } from "./passages.ts";

/** The rest is room for the values outside lists, and for a model that thinks before it answers. */
const OUTPUT_SHARE = 0.7;
/** Half of Converse's limit, which also keeps a request within a few megabytes. */
const MAX_IMAGES = 10;
/** Quotes, colon, comma and indentation around a property's name. */
const PUNCTUATION_TOKENS = 4;

const TWO_FIGURES = /\d\s\D*\d/;

/** On the high side: figures take a token for two or three characters, and other scripts one each. */
function estimateTokens(text: string): number {
  return Math.ceil(Buffer.byteLength(text) / 3) + 1;
}

export interface WindowPlan {
  root: Field;
  limits: ModelLimits;
  hasImage(page: Page): boolean;
}

/**
 * Cuts passages into runs whose text and whose expected answer fit the model. They do not overlap, so that
 * every row is asked for once. Where it costs little, a window ends with a page.
 */
export function planWindows(passages: Passage[], { root, limits, hasImage }: WindowPlan): Passage[][] {
  const itemTokens = largestItemTokens(root);
  const outputBudget = limits.outputTokens * OUTPUT_SHARE;
  const pieces = passages.flatMap((passage) => cutToFit(passage, limits.inputTokens));
  const windows: Passage[][] = [];
  for (let start = 0; start < pieces.length; ) {
    const used = { input: 0, output: 0, images: 0 };
    let end = start;
    let pageStart = start;
    for (let piece = pieces[end]; piece; piece = pieces[++end]) {
      const previous = end > start ? pieces[end - 1] : undefined;
      if (piece.page !== previous?.page && piece.page.printed) {
        pageStart = end;
        used.images += Number(hasImage(piece.page));
      }
      const tokens = estimateTokens(piece.text);
      used.input +=
        tokens + (piece.table === previous?.table ? 0 : estimateTokens(piece.table?.header ?? ""));
      // A table may have gone unrecognised, so any line with two figures may become an item.
      if (itemTokens > 0 && (piece.table || TWO_FIGURES.test(piece.text))) used.output += itemTokens + tokens;
      if (
        previous &&
        (used.input > limits.inputTokens || used.output > outputBudget || used.images > MAX_IMAGES)
      )
        break;
    }
    if (end < pieces.length && pageStart - start > (end - start) / 2) end = pageStart;
    windows.push(pieces.slice(start, end));
    start = end;
  }
  return windows;
}

/** What one item of the schema's widest list costs before its values; 0 if there is no list. */
function largestItemTokens(field: Field): number {
  if (field.items) return PUNCTUATION_TOKENS + namesTokens(field.items);
  return field.properties.reduce((most, property) => Math.max(most, largestItemTokens(property)), 0);
}

function namesTokens({ items, properties }: Field): number {
  if (items) return namesTokens(items);
  return properties.reduce(
    (sum, field) => sum + PUNCTUATION_TOKENS + field.name.length / 4 + namesTokens(field),
    0,
  );
}

/** Text with no line breaks can be longer than a window by itself. */
function cutToFit(passage: Passage, tokens: number): Passage[] {
  if (estimateTokens(passage.text) <= tokens) return [passage];
  const pieces =
    passage.text.match(new RegExp(`.{1,${tokens - 2}}(?:\\s|$)|.{1,${tokens - 2}}`, "gsu")) ?? [];
  return pieces.map((text) => ({ ...passage, text }));
}

import type { Json } from "../../core/json.ts";

function wordsOf(text: string): string[] {
  return (
    text
      .normalize("NFKC")
      .toLowerCase()
      .match(/\p{Script=Han}|[^\P{L}\p{Script=Han}]+|\p{N}+/gu) ?? []
  );
}

/**
 * Labels may be shorter than the printed text ("Acme" for "Acme Trading Ltd"), so a prediction may
 * hold the label among further whole words. Identifiers and dates get no such allowance, and the
 * allowance is bounded, so that answering with half the page is never right.
 */
function holdsLabel(predicted: string[], label: string[], expected: string): boolean {
  const isIdentifier = /\d/.test(expected) && !/\s/.test(expected.trim());
  const wanted = label.join("");
  if (isIdentifier || !/\p{L}{2}/u.test(wanted) || wanted.length < 4) return false;
  if (predicted.join("").length > 3 * wanted.length + 40) return false;
  return predicted.some((_, start) => {
    let run = "";
    for (let at = start; at < predicted.length && run.length < wanted.length; at++) run += predicted[at];
    return run === wanted;
  });
}

/** Numbers agree to the cent; text agrees apart from case, spaces and punctuation. */
export function sameValue(expected: string | number | boolean, predicted: Json): boolean {
  if (typeof expected === "boolean" || typeof predicted === "boolean") return expected === predicted;
  if (typeof predicted === "object") return false;
  if (typeof expected === "number" || typeof predicted === "number") {
    return Math.abs(Number(expected) - Number(predicted)) < 0.005;
  }
  const [label, words] = [wordsOf(expected), wordsOf(predicted)];
  if (label.length === 0) return expected.trim() === predicted.trim();
  return label.join("") === words.join("") || holdsLabel(words, label, expected);
}

import type { Page } from "../../core/document.ts";
import type { Citation } from "../../core/evidence.ts";
import { compilePattern } from "../../core/patterns.ts";
import { citeLine } from "./cite.ts";
import type { Classification } from "./config.ts";

export interface PatternMatch {
  classification: Classification;
  decidedBy: "sender" | "regex";
  evidence: Citation;
}

/** Only the address counts: anyone can write another's address as their display name. */
export function matchSender(classifications: Classification[], from: string | undefined): PatternMatch[] {
  const address = (from?.match(/<([^<>]*)>\s*$/)?.[1] ?? from)?.trim();
  if (!address) return [];
  return classifications
    .filter(({ origin }) =>
      origin?.email?.patterns?.some((source) => compilePattern(`(?i)${source}`).test(address)),
    )
    .map((classification) => ({ classification, decidedBy: "sender", evidence: { snippet: address } }));
}

/** A pattern may match one line, where `^` and `$` are its ends, or run over several. */
export function matchText(classifications: Classification[], pages: Page[]): PatternMatch[] {
  let whole: string | undefined;
  const evidenceFor = (source: string): Citation | undefined => {
    const pattern = compilePattern(source);
    const inLine = citeLine(pages, (text) => pattern.test(text));
    if (inLine) return inLine;
    whole ??= pages.flatMap(({ lines }) => lines.map(({ text }) => text)).join("\n");
    const matcher = pattern.matcher(whole);
    return matcher.find() ? { snippet: matcher.group()?.slice(0, 200).toWellFormed() } : undefined;
  };
  return classifications.flatMap((classification): PatternMatch[] => {
    for (const source of classification.regex?.patterns ?? []) {
      const evidence = evidenceFor(source);
      if (evidence) return [{ classification, decidedBy: "regex", evidence }];
    }
    return [];
  });
}

export function hasPatterns({ regex, origin }: Classification): boolean {
  return Boolean(regex?.patterns?.length || origin?.email?.patterns?.length);
}

import type { Page } from "../../core/document.ts";
import type { Citation } from "../../core/evidence.ts";
import { tokensOf } from "../vocabulary/tokens.ts";
import { cite } from "./cite.ts";
import { findCues } from "./document-kinds.ts";
import { type Heading, headingsOf, isBlank, SURE_TITLE, titlesOf } from "./headings.ts";

interface KindSign {
  /** Its title and its cues together; about 1 for a document that is plainly of the kind. */
  strength: number;
  isTitled: boolean;
  evidence: Citation;
}

/** What the opening of a document shows of its nature. */
export interface Gist {
  /** The pages that were looked at. */
  pages: Page[];
  headings: Heading[];
  kinds: Map<string, KindSign>;
  /** Each token, with the first line that has it. */
  words: Map<string, Citation>;
  text: string;
}

const PAGES_PER_FILE = 2;
const MOST_FILES = 6;
const MOST_LINES = 150;
const CUE = 0.14;
const MOST_FROM_CUES = 0.6;
/** A message is about what it carries, and a second page may be another document. */
const COVER_WEIGHT = 0.7;
const LATER_PAGE_WEIGHT = 0.6;

export function gistOf(allPages: Page[]): Gist {
  const files = openingsOf(allPages);
  const pages = files.flat();
  const kinds = new Map<string, KindSign>();
  files.forEach((opening, position) => {
    const isCover = files.length > 1 && position === 0 && !opening[0]?.printed;
    opening.forEach((page, index) => {
      noteTitles(kinds, page, (isCover ? COVER_WEIGHT : 1) * (index === 0 ? 1 : LATER_PAGE_WEIGHT));
    });
  });

  const words = new Map<string, Citation>();
  const cues = new Map<string, Set<string>>();
  const texts: string[] = [];
  for (const page of pages) {
    for (const line of page.lines.slice(0, MOST_LINES)) {
      const tokens = tokensOf(line.text.slice(0, 2000));
      texts.push(line.text);
      const evidence = cite(page, line);
      for (const token of tokens) if (!words.has(token)) words.set(token, evidence);
      for (const { kind, key } of findCues(tokens)) {
        cues.set(kind, (cues.get(kind) ?? new Set<string>()).add(key));
        if (!kinds.has(kind)) kinds.set(kind, { strength: 0, isTitled: false, evidence });
      }
    }
  }
  for (const [kind, sign] of kinds)
    sign.strength += Math.min(MOST_FROM_CUES, CUE * (cues.get(kind)?.size ?? 0));
  preferTillSlip(kinds, cues.get("receipt")?.size ?? 0, cues.get("invoice")?.size ?? 0);
  const headings = files.flatMap(([first]) => (first ? headingsOf(first) : []));
  return { pages, headings, kinds, words, text: texts.join("\n") };
}

/** The first pages with text, of the file and of each attachment. */
function openingsOf(pages: Page[]): Page[][] {
  const byFile = new Map<string | undefined, Page[]>();
  for (const page of pages) {
    const opening = byFile.get(page.file) ?? [];
    if (opening.length < PAGES_PER_FILE && !isBlank(page)) byFile.set(page.file, [...opening, page]);
  }
  return [...byFile.values()].slice(0, MOST_FILES);
}

function noteTitles(kinds: Map<string, KindSign>, page: Page, weight: number): void {
  const titles = titlesOf(page);
  const strongest = titles[0]?.strength ?? 0;
  for (const title of titles) {
    // Beside a true title, another kind's name is a reference to that document.
    const isReference = title.strength < strongest && strongest >= SURE_TITLE;
    const strength = title.strength * weight * (isReference ? 0.4 : 1);
    if (strength <= (kinds.get(title.kind)?.strength ?? 0)) continue;
    kinds.set(title.kind, {
      strength,
      isTitled: strength >= SURE_TITLE,
      evidence: cite(page, title.heading.span),
    });
  }
}

/** Where tax law asks for it, a till prints "invoice" on a sale that was paid at the counter. */
function preferTillSlip(kinds: Map<string, KindSign>, tillCues: number, billingCues: number): void {
  const [receipt, invoice] = [kinds.get("receipt"), kinds.get("invoice")];
  if (!receipt || !invoice || tillCues < 2 + billingCues) return;
  receipt.strength += 0.7 * invoice.strength;
  invoice.strength *= 0.6;
  invoice.isTitled = false;
}

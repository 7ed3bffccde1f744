import type { Citation } from "../../shared/core/evidence.ts";
import type { PageOutline, ViewWord } from "../../shared/engine/viewer/page-view.ts";
import type { Conventions } from "../../shared/reading/values/conventions.ts";
import type { Highlight } from "./locate.ts";
import type { LoadedPage } from "./queries.ts";

export interface Picked {
  citation: Citation & { snippet: string };
  conventions: Conventions;
}

/** What the document shows, and what a person can do in it. */
export interface Marking {
  highlights: Highlight[];
  /** The highlight that stands out and is scrolled to. */
  active?: Highlight;
  /** With it, words can be picked. Without it, highlights can be chosen. */
  onPick?(picked: Picked): void;
  onSelect?(path: string): void;
}

export interface PageProps extends Omit<Marking, "onPick"> {
  outline: PageOutline;
  page: LoadedPage;
  onPick?(words: ViewWord[]): void;
}

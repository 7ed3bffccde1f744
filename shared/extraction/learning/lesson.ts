import type { Json, Scalar } from "../../core/json.ts";
import type { Conventions } from "../../reading/values/conventions.ts";
import type { Calibration } from "./calibration.ts";

/** What a version knows, in the form that crosses to a worker thread. Each lesson is parsed there once. */
export interface Learned {
  /** The most recently corrected first. */
  lessons: { key: string; json: string }[];
  calibration: Calibration;
}

/**
 * All that one corrected document teaches. It derives from that document alone, so it can be dropped with it,
 * and left out when that document is scored. Stored versions hold lessons: only ever add optional fields.
 */
export interface Lesson {
  /** Of the document's text. */
  digest: string;
  /** The words around the document's values, as label keys. They tell its layout. */
  labels: string[];
  /** They tell its sender. */
  marks: Mark[];
  /** What the corrections settle. */
  conventions: Pick<Conventions, "dateOrder">;
  values: ValueLesson[];
  lists: ListLesson[];
  /** For a language model. */
  example: { text: string; answer: Json };
}

export interface Mark {
  kind: "name" | "identifier" | "letterhead";
  key: string;
  /** From 0 to 1 across the page. */
  left: number;
}

/** What surrounds a printed value. Texts are label keys, empty where there is nothing. */
export interface Place {
  /** The nearest words to its left. */
  before: string;
  /** They end in a colon or run on into the value, so they are its label. */
  isTight: boolean;
  /** The figures between those words and the value. */
  skipped: number;
  /** The words that follow it without a gap. */
  after: string;
  /** Nearest first. */
  above: string[];
  below: string;
  previousLine: string;
  nextLine: string;
  /** From 0 to 1 across the page. */
  left: number;
  right: number;
  fromTop: number;
  fromBottom: number;
  /** `A-9` for `INV-2041`. */
  shape: string;
  /** How far a text goes: the runs of words on its first line, its lines and its words. */
  runs: number;
  lines: number;
  words: number;
  /** Nothing but punctuation follows it in its run. */
  endsRun: boolean;
}

export interface ValueLesson {
  path: string;
  /** Null where the document has none. */
  value: Scalar;
  /** Everywhere that it is printed. */
  places: Place[];
  /** The words at those places, where a person reworded them or OCR misread them. */
  printed?: string;
  /** The printed number has the other sign. */
  isNegated?: boolean;
  /** Set where `builtin` by itself was wrong: what it said, if anything, and where it took that from. */
  mistake?: { value?: Scalar; place?: Place };
}

export interface Wording {
  path: string;
  /** The key of the printed words. */
  printed: string;
  value: string;
}

export interface ListLesson {
  path: string;
  /** `builtin` by itself had every row right. */
  wasRight: boolean;
  /** It missed no row, whatever it read in them. */
  hadRows: boolean;
  /** The ways to read the rows that came nearest to the correction: by table, by line, or neither. */
  rules: TriedRule[];
  rowCount: number;
  /** Label keys of printed rows that are not items. */
  skippedRows: string[];
  /** Paths of the columns that every row lacks. */
  absent: string[];
  wordings: Wording[];
}

export type ListRule = TableRule | LineRule;

export interface TriedRule {
  rule: ListRule;
  /** Its F1 on the corrected document. */
  fit: number;
}

interface Column {
  path: string;
  /** Every corrected row has it. */
  isAlways: boolean;
  /** Another column had the same values, as the price has the amounts where every quantity is 1. */
  isGuessed: boolean;
}

/** For rows that the reader finds as a table. */
export interface TableRule {
  kind: "table";
  headings: string[];
  columns: (Column & { index: number; part: CellPart })[];
}

/** All of a cell, its first line or word, the rest of it, or one of its numbers. */
export type CellPart =
  "all" | "firstLine" | "laterLines" | "firstWord" | "laterWords" | "secondNumber" | "lastNumber";

/** For rows that are only lines, as on a till receipt. Each row has one line with figures. */
export interface LineRule {
  kind: "lines";
  /** Label keys of the lines before the first row and after the last, nearest first. */
  opening: string[];
  closing: string[];
  columns: LineColumn[];
}

export interface LineColumn extends Column {
  /** From the line with the figures. */
  lineOffset: number;
  left: number;
  right: number;
  /** Of a text: whether it is one word, and whether it goes on in the next line. */
  isWord: boolean;
  wraps: boolean;
}

import type { Json, JsonObject } from "../../../shared/core/json.ts";

/** A true value and its spelling on the page. `json` is null where the document has none. */
export interface Value {
  json: Json;
  lines: string[];
  schema: JsonObject;
  /** What a schema must say for the answer to be decidable. */
  hint?: string;
  /** Another value of the same form, for a description's "e.g.". */
  example?: string;
  isFigure?: boolean;
}

/** Something that a schema may ask for. In all wordings, "|" separates alternatives. */
export interface Field {
  names: string;
  about: string;
  value: Value;
  /** The printed label, and the same label in other languages: authors often name a field after one. */
  label?: string;
  translations?: string[];
  /** The party that it belongs to, which becomes a prefix or a nested object. */
  role?: string;
}

/** A label with what is printed for it. With no lines it is an empty box; with no label either, nothing. */
export interface Cell {
  label: string;
  lines: string[];
  fields: Field[];
  /** The document's own number may join the title; an addressee needs no label; a sentence goes in the text. */
  place?: "title" | "window" | "sentence";
  isStressed?: boolean;
}

export interface Column extends Omit<Field, "value"> {
  label: string;
  values: Value[];
  isWide: boolean;
}

export interface Grid {
  names: string;
  about: string;
  columns: Column[];
  /** Rows that are not items, by the index of the item that they precede. */
  breaks?: Map<number, string[]>;
}

export type Section =
  | { type: "facts" | "parties" | "totals"; cells: Cell[]; heading?: string }
  | { type: "table"; grid: Grid; heading?: string }
  | { type: "note"; text: string };

export interface Party {
  name: string;
  address: string[];
  /** Phone, email, tax number and the like, each with its label. */
  details: string[];
  fields: Field[];
}

/** What a document says, before it has a layout or a schema. */
export interface Draft {
  title: string;
  issuer: Party;
  sections: Section[];
  /** A slogan or greeting, which may stand over the issuer's name. */
  slogan?: string;
  /** A `form` is mostly boxes, and a `roll` is a till's narrow paper. */
  paper?: "form" | "roll";
  /** Fields with no cell of their own. */
  implied?: Field[];
}

export const isPrinted = (cell: Cell): boolean => cell.label !== "" || cell.lines.length > 0;

export const facts = (cells: Cell[], heading?: string): Section => ({ type: "facts", cells, heading });
export const parties = (...cells: Cell[]): Section => ({ type: "parties", cells });
export const totals = (cells: Cell[]): Section => ({ type: "totals", cells });
export const table = (grid: Grid, heading?: string): Section => ({ type: "table", grid, heading });
export const note = (text: string): Section => ({ type: "note", text });

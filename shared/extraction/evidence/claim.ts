import type { Field } from "../../core/field.ts";
import { childPointer, type Json, type Scalar } from "../../core/json.ts";
import { memoByObject, memoByText } from "../../core/memo.ts";
import { type Conventions, conventionsFor } from "../../reading/values/conventions.ts";
import { isCurrencyCode } from "../../reading/values/currencies.ts";
import { findDates } from "../../reading/values/dates.ts";
import { findDurations } from "../../reading/values/durations.ts";
import { parseNumber } from "../../reading/values/numbers.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { otherSpellingsOf } from "./spellings.ts";
import { keyOf } from "./text-key.ts";

/** What has to be printed for a value to be proved. */
export type Wanted =
  | { kind: "number"; number: number }
  | { kind: "date"; date: string; time?: string; zone?: string }
  | { kind: "time"; time: string }
  | { kind: "currency"; code: string }
  | { kind: "duration"; duration: string }
  /** An `id` must be the whole of a printed identifier. */
  | { kind: "text" | "id"; text: string; key: string; isFreelyGrouped: boolean };

/** The pointer `parent + step`, and its field. */
interface Place {
  parent: string;
  step: string;
  field: Field;
}

/** One leaf of the content. */
export class Claim {
  /** Its pointer in two parts, each shared with other leaves: a large table has a million of them. */
  private readonly parent: string;
  private readonly step: string;
  readonly value: Scalar;
  /** Made up from the key where the schema has no such field. */
  readonly field: Field;
  /** Any one of these proves the value. Empty for null, booleans and empty text. */
  wanted: Wanted[];

  constructor(leaf: Place & { value: Scalar; wanted: Wanted[] }) {
    this.parent = leaf.parent;
    this.step = leaf.step;
    this.value = leaf.value;
    this.field = leaf.field;
    this.wanted = leaf.wanted;
  }

  get pointer(): string {
    return this.parent + this.step;
  }
}

/** The root, or one item of an array: the leaves that belong together, and the arrays among them. */
export interface Group {
  claims: Claim[];
  lists: List[];
}

export interface List {
  pointer: string;
  field: Field;
  rows: Group[];
}

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(?:\.\d+)?(Z|[+-]\d\d:\d\d)?)?$/;
const ISO_TIME = /^(\d\d:\d\d)(:\d\d)?(?:Z|[+-]\d\d:\d\d)?$/;
const AMOUNT =
  /^[-+(]*(?:\p{Sc}|[A-Z]{3} )? ?-?(?:0|[1-9][\d.,' ]*?)(?:[.,]\d+)?(?: ?\p{Sc}| [A-Z]{3}| ?%)?[-)]?$/u;

function literal(text: string, field: Field): Wanted {
  const isId = /\d/.test(text) ? !/\s/.test(text) || conceptOf(field)?.kind === "id" : false;
  const isFreelyGrouped =
    conceptOf(field)?.kind === "phone" ||
    /phone|fax|iban/i.test(field.name) ||
    /^\+\d[\d ().-]{8,}$/.test(text);
  return { kind: isId ? "id" : "text", text, key: keyOf(text), isFreelyGrouped };
}

function wantedForText(text: string, field: Field, conventions: Conventions): Wanted[] {
  const [, date, minutes, seconds = ":00", zone] = ISO_DATE.exec(text) ?? [];
  if (date)
    return [{ kind: "date", date, ...(minutes && { time: minutes + seconds }), ...(zone && { zone }) }];
  const clock = ISO_TIME.exec(text);
  if (clock) return [{ kind: "time", time: `${clock[1]}${clock[2] ?? ":00"}` }, literal(text, field)];
  const kind = conceptOf(field)?.kind;
  if (
    text.length === 3 &&
    isCurrencyCode(text.toUpperCase()) &&
    (kind === "currency" || (!kind && isCurrencyCode(text)))
  ) {
    return [{ kind: "currency", code: text.toUpperCase() }, literal(text, field)];
  }
  const wanted = [text, ...otherSpellingsOf(text, field)].map((spelling) => literal(spelling, field));
  if (kind !== "id" && text.length < 24 && AMOUNT.test(text)) {
    // An amount in a string may be written as JSON writes it, or as the document does.
    for (const number of new Set([parseNumber(text, { decimalMark: "." }), parseNumber(text, conventions)])) {
      if (number !== undefined) wanted.push({ kind: "number", number });
    }
  } else if (field.format === "date" || kind === "date") {
    const [found] = findDates(text, conventionsFor(field, conventions));
    if (found && found.end - found.start === text.length) wanted.push({ kind: "date", date: found.value });
  } else if (text.length < 48 && /[ -]/.test(text)) {
    const [found] = findDurations(text);
    if (found && found.end - found.start === text.length)
      wanted.push({ kind: "duration", duration: found.value });
  }
  return wanted;
}

const childrenOf = memoByObject(
  (field: Field) => new Map(field.properties.map((child) => [child.name, child])),
);

function childField(parent: Field, key: string | undefined, value: Json): Field {
  const children = childrenOf(parent);
  const slot = key ?? "\0items";
  let child = (key === undefined ? parent.items : undefined) ?? children.get(slot);
  if (!child) {
    const type = typeof value === "object" && value ? (Array.isArray(value) ? "array" : "object") : "unknown";
    const path = childPointer(parent.path, key ?? "*");
    child = { name: key ?? parent.name, path, type, required: false, nullable: true, properties: [], parent };
    // Not kept for ever: a schema outlives the contents that it checks.
    if (children.size < parent.properties.length + 1000) children.set(slot, child);
  }
  return child;
}

/** The content's leaves in order, and the same leaves grouped by the rows that they belong to. */
export function claimsOf(
  content: Json,
  root: Field,
  conventions: Conventions,
): { claims: Claim[]; root: Group } {
  const claims: Claim[] = [];
  const wantedFor = memoByObject((field: Field) =>
    memoByText((text) => wantedForText(text, field, conventions)),
  );
  const wantedForNumber = memoByText((text) => {
    const [number, { scale }] = [Number(text), conventions];
    const numbers = scale && Math.abs(number) >= scale ? [number, number / scale] : [number];
    return numbers.map((one): Wanted => ({ kind: "number", number: one }));
  });
  const stepTo = memoByText((key) => childPointer("", key));
  const groupOf = (value: Json, place: Place): Group => {
    const group: Group = { claims: [], lists: [] };
    visit(value, place, group);
    // A copy has no spare room.
    group.claims = group.claims.slice();
    return group;
  };
  const visit = (value: Json, { parent, step, field }: Place, group: Group): void => {
    if (typeof value !== "object" || value === null) {
      let wanted: Wanted[] = [];
      if (typeof value === "number") wanted = wantedForNumber(String(value));
      else if (typeof value === "string" && value.trim()) wanted = wantedFor(field)(value.trim());
      const claim = new Claim({ parent, step, value, field, wanted });
      claims.push(claim);
      group.claims.push(claim);
      return;
    }
    const pointer = parent + step;
    if (Array.isArray(value)) {
      const rows = value.map((item, index) =>
        groupOf(item, { parent: pointer, step: `/${index}`, field: childField(field, undefined, item) }),
      );
      group.lists.push({ pointer, field, rows });
    } else {
      for (const [key, child] of Object.entries(value))
        visit(child, { parent: pointer, step: stepTo(key), field: childField(field, key, child) }, group);
    }
  };
  return { claims, root: groupOf(content, { parent: "", step: "", field: root }) };
}

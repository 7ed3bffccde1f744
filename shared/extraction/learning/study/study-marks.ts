import type { Document } from "../../../core/document.ts";
import type { Field } from "../../../core/field.ts";
import { valueAt } from "../../../core/json.ts";
import type { Model } from "../../../core/ports/model.ts";
import { findDates } from "../../../reading/values/dates.ts";
import { keyOf } from "../../evidence/text-key.ts";
import type { Piece } from "../../page/layout.ts";
import { boxOf, type Match, overlaps, textOf } from "../../page/match.ts";
import { compileSchema } from "../../schema/compile.ts";
import { conceptOf } from "../../vocabulary/concept.ts";
import { meaningOf } from "../../vocabulary/senses.ts";
import { isOfSender } from "../fields.ts";
import type { Mark, ValueLesson } from "../lesson.ts";
import { isSame } from "../surface/figures.ts";
import { searchText } from "../surface/search-text.ts";
import { isInTableBody, surfaceOf } from "../surface/surface.ts";

const IDENTIFIERS = ["vendor_tax_id", "vendor_phone", "vendor_email", "vendor_website", "iban"];
const PARTIES = ["vendor_name", "vendor_address", "customer_name", "customer_address"];
const ABOUT_THE_SENDER = {
  type: "object",
  properties: Object.fromEntries([...PARTIES, ...IDENTIFIERS].map((name) => [name, { type: "string" }])),
};
const LETTERHEAD = { lines: 6, runs: 3 };
const SHORTEST_MARK = 4;

const isInList = (piece: Piece) => isInTableBody(piece) && piece.cell?.table.header !== undefined;

/** What tells a document's sender from others who use its template: the corrected name, then what `builtin` finds. */
export async function studyMarks(
  document: Document,
  { builtin, values }: { builtin: Model; values: [Field, ValueLesson][] },
): Promise<Mark[]> {
  const surface = surfaceOf(document);
  const { content } = await builtin.propose({ document, schema: compileSchema(ABOUT_THE_SENDER) });
  const find = (text: unknown) => (typeof text === "string" ? searchText(surface, text) : []);
  const guessed = (name: string) =>
    find(valueAt(content, `/${name}`)).filter(({ piece }) => !isInList(piece));
  const corrected = (isWanted: (field: Field) => boolean) =>
    values.filter(([field]) => isWanted(field)).map(([, { printed, value }]) => find(printed ?? value));

  const isName = (field: Field) => isOfSender(field) && conceptOf(field)?.kind === "name";
  const [name] = corrected(isName).flat();
  const isGuessSound = !name || guessed("vendor_name").some((match) => overlaps(match, name));
  const ofOthers = [
    ...corrected((field) => !isOfSender(field)).flat(),
    ...(isGuessSound ? [...guessed("customer_name"), ...guessed("customer_address")] : []),
  ];
  const letterhead = surface.layout.pieces
    .filter((piece) => surface.lineNumber(piece.line) < LETTERHEAD.lines && !piece.cell)
    .filter(({ text }) => /\p{L}{3}/u.test(text) && !/:|\d{4}\S*$/.test(text) && text.length < 100)
    .filter(({ text }) => !meaningOf(text).exact && findDates(text).length === 0)
    .slice(0, LETTERHEAD.runs)
    .map((piece) => ({ piece, start: 0, end: piece.text.length }));

  const marks: Mark[] = [];
  const taken: Match[] = [];
  const add = (kind: Mark["kind"], match: Match | undefined, avoided = ofOthers) => {
    if (!match || [...avoided, ...taken].some((other) => overlaps(match, other))) return;
    const key = keyOf(textOf(match));
    if (key.length < SHORTEST_MARK && kind !== "name") return;
    if (marks.some((mark) => isSame(mark.key, key))) return;
    taken.push(match);
    marks.push({ kind, key, left: surface.across(boxOf(match)).left });
  };
  add("name", name, []);
  for (const [match] of corrected((field) => isOfSender(field) && !isName(field)))
    add("identifier", match, []);
  for (const field of [...(isGuessSound ? ["vendor_name", "vendor_address"] : []), ...IDENTIFIERS])
    add("identifier", guessed(field)[0]);
  for (const run of letterhead) add("letterhead", run);
  return marks;
}

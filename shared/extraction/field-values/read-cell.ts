import type { Field } from "../../core/field.ts";
import { isCargoClause } from "../findings/containers.ts";
import type { DatedConventions } from "../findings/findings.ts";
import { before, heightOf, isBold, isScanned, join, linesIn, type Phrase } from "../findings/phrase.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import type { FieldValue } from "./choice.ts";
import { asPrinted, readValue } from "./read-value.ts";
import { hasShape, isNumeric, valueKindOf } from "./value-kind.ts";

/** Not `1.234`, which may be a thousand and more, nor a number too long to be exact. */
const PLAIN_NUMBER = /^-?\d{1,13}(?:\.\d\d?)?$/;
/** A spreadsheet's count of days, for the years 1954 to 2064, as an export leaves an unformatted date. */
const DATE_SERIAL = /^[2-5]\d{4}(?:\.\d+)?$/;
const dateOfSerial = (days: number) => new Date(Date.UTC(1899, 11, 30 + days)).toISOString().slice(0, 10);
const LONGEST_TYPED_CELL = 500;

interface CellOptions {
  exact: boolean;
  conventions: DatedConventions;
}

/** Under an item's name, a line such as "Serial no: 123" says something else about it. */
function isDetail({ text }: Phrase): boolean {
  return (
    isCargoClause(text) ||
    /^[^\d:]{2,30}: ?\S|^\d{4,}$|^[\d.,]+ ?\p{L}{0,3} @ \D?\d/u.test(text) ||
    (/^\D{2,25} \S*\d{5}/.test(text) && meaningOf(text.replace(/ \S*\d.*/, "")).exact)
  );
}

/** An item's name and the details under it, which have labels or lesser type. */
export function nameAndDetails(cell: Phrase): { name: Phrase; details: Phrase[] } {
  const lines = linesIn(cell);
  const first = Math.max(
    0,
    lines.findIndex((line) => !isDetail(line)),
  );
  const opening = lines[first] ?? cell;
  const isSetSmaller = (line: Phrase) =>
    (isBold(opening) && !isBold(line)) || (!isScanned(line) && heightOf(line) < 0.92 * heightOf(opening));
  const end = lines.findIndex((line, at) => at > first && (isDetail(line) || isSetSmaller(line)));
  // Some systems print a name and a description that are the same.
  const own = lines.slice(first, end < 0 ? undefined : end);
  const name = lines.length === 1 ? cell : join(own.filter((line, at) => line.text !== own[at - 1]?.text));
  return {
    name: before(name, / \p{Sc}$/u),
    details: lines.filter((_, at) => at < first || (end >= 0 && at >= end)),
  };
}

/** A cell's value. Unlike the text after a label, all of a cell is the value. */
export function readCell(
  field: Field,
  cell: Phrase,
  { exact, conventions }: CellOptions,
): FieldValue | undefined {
  if (!cell.text) return undefined;
  const kind = valueKindOf(field);
  if (kind === "choice") return readValue(field, cell, conventions) ?? asPrinted(cell, 0.5);
  // Most cells of a large file are plain, and the general readers take several times as long.
  if (
    exact &&
    (field.type === "number" || (field.type === "integer" && !cell.text.includes("."))) &&
    PLAIN_NUMBER.test(cell.text)
  )
    return { value: Number(cell.text), words: cell.words, fit: 1 };
  if (exact && kind === "date" && field.format !== "date-time" && DATE_SERIAL.test(cell.text))
    return { value: dateOfSerial(Number.parseInt(cell.text, 10)), words: cell.words, fit: 0.9 };
  const isText = field.type !== "number" && field.type !== "integer" && kind !== "boolean";
  if (isText && exact && kind !== "date" && kind !== "currency" && field.type === "string")
    return asPrinted(cell);
  if (cell.text.length > LONGEST_TYPED_CELL && hasShape(kind)) return undefined;
  if (!exact && conceptOf(field)?.id === "description") return asPrinted(nameAndDetails(cell).name);
  // Among results that are asked for as text, "Negative" is as good as "5.7".
  if (field.type === "string" && isNumeric(kind) && /^\p{L}{4}|^\p{L}+$/u.test(cell.text))
    return asPrinted(cell, 0.5);
  if (kind === "id")
    return asPrinted(/-$/.test(linesIn(cell)[0]?.text ?? "") ? cell : (linesIn(cell)[0] ?? cell));
  const phrase =
    hasShape(kind) && !exact && kind !== "date" && kind !== "address"
      ? (linesIn(cell).find(({ text }) => /\d|@/.test(text)) ?? cell)
      : cell;
  const reading = readValue(field, phrase, conventions);
  // In a column of figures, "(565)" is a loss and no area code.
  return typeof reading?.value === "number" && /^\p{Sc}? ?\( ?[\d.,]+ ?\)$/u.test(phrase.text)
    ? { ...reading, value: -Math.abs(reading.value) }
    : reading;
}

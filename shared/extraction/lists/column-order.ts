import type { Field } from "../../core/field.ts";
import type { Context } from "../field-values/choice.ts";
import { isNumeric, valueKindOf } from "../field-values/value-kind.ts";
import { isDataFile } from "../findings/findings.ts";
import { hasLetters } from "../findings/phrase.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { LINE_TERMS } from "../vocabulary/line-terms.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { shareOf } from "./column-contents.ts";
import { namesRow, periodSignal, type TableSample, typeFit } from "./column-signals.ts";
import type { Column } from "./columns.ts";
import { hintsOf } from "./field-hints.ts";
import { asksForSection } from "./section-columns.ts";

interface Alignment {
  score: number;
  pairs: [Field, number][];
}

/** Beyond this, order says little, and the work grows with fields times columns. */
const MOST_COLUMNS = 40;
/** A field that has its column by name holds the others in their places. */
const ANCHOR = 2;
const LEAST_FIT = 0.45;
/** The most that a column scores by its place alone. */
const GUESSED = 0.5;
const RIGHT_TO_LEFT = /[\p{Script=Hebrew}\p{Script=Arabic}]/u;

/** The best pairs of open fields and free columns that keep the order of both. `fitOf` is 0 where there can be none. */
function alignByOrder(
  fields: Field[],
  order: number[],
  { known, fitOf }: { known: Map<Field, Column>; fitOf(field: Field, column: number): number },
): [Field, number][] {
  const taken = new Set([...known.values()].map(({ index }) => index));
  let above: Alignment[] = [];
  for (const field of order.length > MOST_COLUMNS ? [] : fields) {
    const own: Alignment[] = [above[0] ?? { score: 0, pairs: [] }];
    for (const [at, column] of order.entries()) {
      const fit = known.has(field)
        ? known.get(field)?.index === column
          ? ANCHOR
          : 0
        : taken.has(column)
          ? 0
          : fitOf(field, column);
      const { score = 0, pairs = [] } = above[at] ?? {};
      const paired: Alignment = { score: score + fit, pairs: [...pairs, [field, column]] };
      const options = [above[at + 1], own[at], fit > 0 ? paired : undefined].filter(
        (one) => one !== undefined,
      );
      own.push(options.reduce((most, one) => (one.score > most.score ? one : most)));
    }
    above = own;
  }
  return above.at(-1)?.pairs.filter(([field]) => !known.has(field)) ?? [];
}

/** Whether a heading that the vocabulary knows, and that did not name the field, is another's. */
function isAnothers(heading: string, field: Field): boolean {
  const { exact, senses } = meaningOf(heading);
  const id = conceptOf(field)?.id;
  // Any name may be a row's name, and any date its date.
  if (namesRow(field))
    return (
      exact &&
      senses.some((sense) => sense.id in LINE_TERMS) &&
      !senses.some((sense) => sense.id === "description")
    );
  return exact && id !== "lineDate" && (id !== undefined || asksForSection(field));
}

/** Adds columns for the fields that have none, by type and order: a schema is mostly written along its table. */
export function guessColumns(
  fields: Field[],
  known: Map<Field, Column>,
  table: TableSample,
  context: Context,
): void {
  if (fields.every((field) => known.has(field))) return;
  const { headings, cells, rows, contents } = table;
  const named = [...known.values()].filter(({ index = -1, score }) => headings[index] && score > 0.8).length;
  // Where headings are understood, a column that none of them names is absent: any in a data file, a usual one elsewhere.
  const isAbsent = (id = "") =>
    named > 1 &&
    id !== "lineDate" &&
    id !== "description" &&
    (isDataFile(context.findings.document) || (id in LINE_TERMS && named > headings.length / 2));
  const fitOf = (field: Field, index: number) => {
    const heading = headings[index] ?? "";
    const isRowNumber = field === fields[0] && contents.counters.has(index);
    if (hintsOf(field).isUnprinted || periodSignal(field, index, table) < 0) return 0;
    if (heading && (isAbsent(conceptOf(field)?.id) || (isAnothers(heading, field) && !isRowNumber))) return 0;
    const [fit, fullness] = [typeFit(field, index, table), (cells[index]?.length ?? 0) / rows.length];
    // The last of several figures is more often asked for than the first that is free.
    const isLast = field === fields.at(-1) && index === order.at(-1) && valueKindOf(field) === "money";
    return fit < LEAST_FIT
      ? 0
      : (fit * (1 + fullness)) / 2 + context.affinity(field, heading) + (isLast ? 0.05 : 0);
  };
  const texts = table.exact ? [] : cells.flat().filter(({ text }) => hasLetters(text));
  const order = [...headings.keys()];
  if (shareOf(texts, ({ text }) => RIGHT_TO_LEFT.test(text)) > 0.5) order.reverse();
  // Names and figures may each keep their order where the whole does not.
  const figures = fields.filter((field) => isNumeric(valueKindOf(field)));
  for (const some of [fields, figures, fields.filter((field) => !figures.includes(field))]) {
    if (some.every((field) => known.has(field))) continue;
    for (const [field, index] of alignByOrder(some, order, { known, fitOf })) {
      const score = GUESSED * Math.min(1, fitOf(field, index));
      known.set(field, { index, score, isGuess: true, read: (row) => table.read(field, row[index]) });
    }
  }
}

import type { Word } from "../../../core/document.ts";
import type { Field } from "../../../core/field.ts";
import { conceptOf } from "../../vocabulary/concept.ts";
import { type Candidate, type Choices, type Context, isScalar, membersOf, type Reading } from "./choice.ts";
import { numberIn } from "./column-contents.ts";
import type { Mapping } from "./columns.ts";
import { itemsOf } from "./list-items.ts";
import { itemFieldsOf } from "./list-parts.ts";
import { chooseLists } from "./lists.ts";
import { chooseScalarList } from "./scalar-lists.ts";
import { chooseScalars, type ListFacts } from "./scalars.ts";

export interface Selection {
  choices: Choices;
  /** Fields for which nothing was found. */
  open: Field[];
  /** Labels and headings that no field took. */
  unusedLabels(): string[];
}

/** The rows of longer lists are far from any label, and their sum is rarely printed. */
const MOST_ROWS_CHECKED = 5000;

function factsOf(mappings: Mapping[], { findings }: Context): ListFacts {
  const words = new Set<Word>();
  let sum: number | undefined;
  for (const { grid, columns, contents } of mappings.filter(
    ({ grid }) => grid.rows.length <= MOST_ROWS_CHECKED,
  )) {
    // A list without printed headings may have taken a line that is really a labelled value.
    const isSure = grid.origin !== "prices" && grid.origin !== "sentences" && grid.headings.some(Boolean);
    if (isSure) for (const cell of grid.rows.flat()) for (const word of cell.words) words.add(word);
    const amounts =
      [...columns].find(([field]) => conceptOf(field)?.id === "lineTotal")?.[1].index ??
      contents.columns.get("lineTotal")?.column;
    if (amounts !== undefined)
      sum ??= grid.rows.reduce(
        (total, row) => total + (numberIn(row[amounts], findings.conventions) ?? 0),
        0,
      );
  }
  return { words, sum };
}

/** A list of records that the document states once, such as a list of invoices over a single invoice. */
function asOnlyItem(list: Field, context: Context): Choices[] | undefined {
  const fields = itemFieldsOf(list);
  if (list.items?.type !== "object" || fields.length === 0) return undefined;
  const { choices } = choose(list.items, context);
  const found = fields.filter((field) => ((choices(field) as Candidate | undefined)?.score ?? 0) > 0.6);
  return found.length >= Math.max(Math.min(2, fields.length), fields.length * 0.6) ? [choices] : undefined;
}

/** Chooses, among what was found in the document, a value for each field under `root`. */
export function choose(root: Field, context: Context): Selection {
  const members = membersOf(root);
  const lists = members.filter((field) => !isScalar(field));
  const mappings = lists.length > 0 ? chooseLists(lists, context) : new Map<Field, Mapping>();
  const scalarFields = members.filter(isScalar);
  const ofObjects = [...mappings].flatMap(([list, mapping]) =>
    list.items?.type === "object" ? [mapping] : [],
  );
  const scalars =
    scalarFields.length > 0
      ? chooseScalars(scalarFields, factsOf(ofObjects, context), context)
      : new Map<Field, Candidate>();

  const chosen = new Map<Field, Reading | Choices[] | undefined>(scalars);
  for (const list of lists) {
    const mapping = mappings.get(list);
    const plain =
      !mapping && list.items && list.items.type !== "object" ? chooseScalarList(list.items, context) : [];
    const items =
      plain.length > 0
        ? plain.map((reading) => () => reading)
        : mapping
          ? itemsOf(list, mapping, context)
          : asOnlyItem(list, context);
    chosen.set(list, items);
  }

  const isMapped = (field: Field) =>
    [...mappings.values()].some(({ columns }) => columns.has(field) && !columns.get(field)?.isGuess);
  const unusedLabels = () => {
    const used = new Set([...scalars.values()].flatMap(({ words }) => words));
    const pairs = context.findings
      .pairs()
      .filter(
        ({ marked, relation, value }) =>
          (marked || relation !== "inline") && !value.words.some((word) => used.has(word)),
      );
    const labels = pairs.filter(
      ({ label, certainty }) => certainty > 0.8 && !label.words.some((word) => used.has(word)),
    );
    const headings = context.findings.tables().flatMap((grid) => grid.headings);
    const taken = [...mappings.values()].flatMap(({ grid, columns }) =>
      [...columns.values()].map(({ index = -1, isGuess }) => (isGuess ? "" : grid.headings[index])),
    );
    return [...headings, ...labels.map(({ label }) => label.text)].filter((text) => !taken.includes(text));
  };
  return {
    choices: (field) => chosen.get(field),
    open: [
      ...scalarFields.filter((field) => !scalars.has(field)),
      ...lists
        .flatMap(itemFieldsOf)
        .filter(
          (field) =>
            !isMapped(field) && !(chosen.get(field.parent as Field) as Choices[] | undefined)?.length,
        ),
    ],
    unusedLabels,
  };
}

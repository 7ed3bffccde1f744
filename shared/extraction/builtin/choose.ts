import type { Field } from "../../core/field.ts";
import { chooseScalarList } from "../candidates/layout/scalar-lists.ts";
import { questionOf } from "../candidates/question.ts";
import {
  type ChoiceContext,
  type Choices,
  type FieldValue,
  isScalar,
  membersOf,
} from "../field-values/choice.ts";
import type { Mapping } from "../lists/columns.ts";
import { itemsOf } from "../lists/list-items.ts";
import { itemFieldsOf } from "../lists/list-parts.ts";
import { chooseLists } from "../lists/lists.ts";
import { graphOf } from "../page/page-graph.ts";
import { chooseItems, chooseScalars } from "./scalars.ts";

export interface Selection {
  choices: Choices;
  /** Fields for which nothing was found. */
  open: Field[];
  /** Labels and headings that no field took. */
  unusedLabels(): string[];
}

/** A list of records that the document states once, such as a list of invoices over a single invoice. */
function asOnlyItem(list: Field, context: ChoiceContext): Choices[] | undefined {
  const fields = itemFieldsOf(list);
  if (list.items?.type !== "object" || fields.length === 0) return undefined;
  const { choices } = choose(list.items, context);
  const found = fields.filter((field) => ((choices(field) as FieldValue | undefined)?.fit ?? 0) > 0.5);
  return found.length >= Math.max(Math.min(2, fields.length), fields.length * 0.6) ? [choices] : undefined;
}

/** Running text gives its items to the ranker. Elsewhere a column or a label has them all, however many. */
function plainItems(item: Field, hasColumn: boolean, context: ChoiceContext): FieldValue[] | undefined {
  const ranked = () => chooseItems(item, context);
  if (graphOf(context.findings.document).proseShare() > 0.5 && questionOf(item).sort) return ranked();
  if (hasColumn) return undefined;
  const listed = chooseScalarList(item, context);
  return listed.length > 0 ? listed : ranked();
}

/** Chooses, among what was found in the document, a value for each field under `root`. */
export function choose(root: Field, context: ChoiceContext): Selection {
  const members = membersOf(root);
  const lists = members.filter((field) => !isScalar(field));
  const mappings = lists.length > 0 ? chooseLists(lists, context) : new Map<Field, Mapping>();
  const scalarFields = members.filter(isScalar);
  const scalars = chooseScalars(scalarFields, context);
  const chosen = new Map<Field, FieldValue | Choices[] | undefined>(scalars);
  for (const list of lists) {
    const mapping = mappings.get(list);
    const isPlain = list.items && isScalar(list.items) && list.items.type !== "object";
    const plain = isPlain && list.items ? plainItems(list.items, Boolean(mapping), context) : undefined;
    const items =
      plain?.map((reading) => () => reading) ??
      (mapping ? itemsOf(list, mapping, context) : asOnlyItem(list, context));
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

import type { Field } from "../../core/field.ts";
import type { Choices, Context } from "../field-values/choice.ts";
import { isBlank } from "../field-values/read-value.ts";
import type { Phrase } from "../findings/phrase.ts";
import type { Mapping } from "./columns.ts";
import { innerListOf, itemFieldsOf, sectionsByRow } from "./list-parts.ts";

function rowChoices({ grid, columns }: Mapping, { warnings }: Context): Choices[] {
  const reported = new Set<Field>();
  return grid.rows.map((row, at) => (field) => {
    const column = columns.get(field);
    const reading = column?.read(row);
    const text = reading ? "" : (row[column?.index ?? -1]?.text ?? "");
    const isLost = text !== "" && (grid.exact ? !isBlank(text) : /\d/.test(text) && !text.includes("%"));
    if (isLost && !reported.has(field)) {
      reported.add(field);
      const message = `Row ${at + 1} has "${text.slice(0, 40)}" for ${field.name}, which is not of that field's type. It was left out, as were any others like it. Correct the cell or the schema.`;
      warnings.push({ code: "cell_unreadable", message });
    }
    return reading;
  });
}

/** In a list of lists, the runs of rows that agree in the outer item's first field. */
export function groupsOf(list: Field, { grid, columns }: Mapping): number[][] {
  const key = itemFieldsOf(list).flatMap((field) => columns.get(field) ?? [])[0];
  const groups: number[][] = [];
  let last: unknown;
  for (const [at, row] of key ? grid.rows.entries() : []) {
    const value = key?.read(row)?.value ?? last;
    if (at === 0 || value !== last) groups.push([]);
    groups.at(-1)?.push(at);
    last = value;
  }
  return groups;
}

/** A list's items. Where each holds a list, it is a group of rows, and its figures are those of the sum under them. */
export function itemsOf(list: Field, mapping: Mapping, context: Context): Choices[] {
  const [rows, inner] = [rowChoices(mapping, context), innerListOf(list)];
  if (!inner) return rows;
  const { grid, columns } = mapping;
  const amounts = itemFieldsOf(inner).findLast((field) => field.type === "number" && columns.has(field));
  return groupsOf(list, mapping).map((group) => (field) => {
    const own = group.flatMap((at) => rows[at] ?? []);
    if (field === inner) return own;
    const total = sectionsByRow(grid.sections).get(grid.rows[group.at(-1) ?? 0] as Phrase[])?.total;
    return field.type === "number" && /total|sum|amount/i.test(field.name) && !columns.has(field)
      ? total && amounts && columns.get(amounts)?.read(total)
      : own[0]?.(field);
  });
}

import type { JsonObject } from "../../../shared/core/json.ts";
import { type Answer, object, type Sample } from "../sample.ts";
import type { Author } from "./author.ts";
import type { Draft, Field, Grid } from "./draft.ts";
import { Wording } from "./wording.ts";

const ABSENT_SHARE = 0.22;

function fieldsOf(draft: Draft): Field[] {
  const cells = draft.sections.flatMap((section) => ("cells" in section ? section.cells : []));
  return [...draft.issuer.fields, ...cells.flatMap(({ fields }) => fields), ...(draft.implied ?? [])];
}

/** Empty where a month's name, the language or a day past the twelfth already settles the order. */
function dateHintFor(fields: Field[], { datePattern, region }: Author): string {
  if (region.language !== "en" || /^Y|Mon/i.test(datePattern)) return "";
  const days = fields.filter(({ value }) => value.schema.format === "date" && value.json !== null);
  if (days.some(({ value }) => Number(String(value.json).slice(8)) > 12)) return "";
  return `The document prints the ${datePattern.startsWith("D") ? "day" : "month"} first.`;
}

function askRows(grid: Grid, wording: Wording, author: Author, dateHint: string): Answer {
  const { random } = author;
  const named = grid.columns.filter(({ names }) => names);
  const chosen = random.shuffled(named).slice(0, random.int(3, 6));
  const columns = new Map<string, { schema: JsonObject; values: Answer["value"][] }>();
  for (const column of named.filter((one) => one.isWide || chosen.includes(one))) {
    const value = column.values.find(({ schema }) => schema.type === "number") ?? column.values[0];
    if (!value) continue;
    const { name, schema } = wording.of({ ...column, value }, dateHint);
    columns.set(wording.key(name), { schema, values: column.values.map(({ json }) => json) });
  }
  const rows = (grid.columns[0]?.values ?? []).map((_, at) =>
    object(
      Object.fromEntries(
        [...columns].map(([key, { schema, values }]) => [key, { schema, value: values[at] ?? null }]),
      ),
    ),
  );
  const description: JsonObject = random.chance() ? { description: wording.describe(grid) } : {};
  return {
    schema: { type: "array", ...description, items: rows[0]?.schema ?? {} },
    value: rows.map(({ value }) => value),
  };
}

/** A schema that some user might write for the draft, with its answer. */
export function ask(draft: Draft, author: Author): Omit<Sample, "bytes"> {
  const { random } = author;
  const [all, wording] = [fieldsOf(draft), new Wording(random)];
  const dateHint = dateHintFor(all, author);
  const absent = random.shuffled(all.filter(({ value }) => value.json === null));
  const present = random.shuffled(all.filter(({ value }) => value.json !== null));
  const chosen = Array.from({ length: random.int(5, 14) }, () =>
    random.chance(ABSENT_SHARE) ? (absent.pop() ?? present.pop()) : present.pop(),
  );
  const asked = (random.chance() ? all : random.shuffled(all)).filter((field) => chosen.includes(field));

  const isNested = random.chance(0.3);
  const wrapper = random.chance(0.12)
    ? random.of("header|details|summary|document_info|metadata|general")
    : "";
  const groups = new Map<string, Record<string, Answer>>();
  for (const field of asked) {
    const { name, schema } = wording.of(field, dateHint);
    const { role } = field;
    const group = role ? (isNested ? role : "") : wrapper;
    const key = wording.key(role && !isNested ? `${role}_${name}` : name || "name");
    groups.set(group, { [key]: { schema, value: field.value.json }, ...groups.get(group) });
  }
  const root: Record<string, Answer> = {};
  for (const [group, reversed] of groups) {
    const parts = Object.fromEntries(Object.entries(reversed).reverse());
    Object.assign(root, group ? { [wording.key(group)]: object(parts) } : parts);
  }
  for (const section of draft.sections)
    if (section.type === "table" && section.grid.names && random.chance(0.5))
      root[wording.key(random.of(section.grid.names))] = askRows(section.grid, wording, author, dateHint);
  const { schema, value } = object(root);
  return { schema, expected: value };
}

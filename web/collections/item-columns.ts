import { childPointer, isObject, type Json, valueAt } from "../../shared/core/json.ts";
import { textOf } from "../lib/format.ts";
import type { Column } from "../ui/data-table.tsx";

export interface Item {
  data: Json;
}

const MOST_COLUMNS = 8;

/** A column for each key that these items have. */
export function itemColumns(items: Item[]): Column<Item>[] {
  const keys = [...new Set(items.flatMap(({ data }) => (isObject(data) ? Object.keys(data) : [])))].slice(
    0,
    MOST_COLUMNS,
  );
  const columns = keys.map(
    (key): Column<Item> => ({ title: key, cell: ({ data }) => textOf(valueAt(data, childPointer("", key))) }),
  );
  const hasText = items.some(({ data }) => !isObject(data));
  return hasText
    ? [...columns, { title: "Text", kind: "wide", cell: ({ data }) => (isObject(data) ? "" : textOf(data)) }]
    : columns;
}

import { refuseOver } from "../limits.ts";
import { type Block, type Cell, EMPTY, isFilled, type Run } from "./blocks.ts";

/** Structured data, with the place of every key and value in the source. */
export type Tree = { value: Cell } | { items: Tree[] } | { entries: [key: Run, value: Tree][] };

/** A label names its value and at most this many parents. */
const PARENTS_IN_LABEL = 2;
const NEEDS_CONTEXT = /^(id|no|nr|number|date|name|type|code|status|reference)$/i;
const SPACE: Run = { text: " " };

/** Values become "parent key: value" lines, and lists of records become tables. */
export function blocksOfTree(root: Tree): Block[] {
  const blocks: Block[] = [];
  let rows: Cell[][] = [];
  const flush = () => {
    if (rows.length > 0) blocks.push({ kind: "rows", rows });
    rows = [];
  };

  let tree = root;
  let wrapper: Run | undefined;
  while ("entries" in tree && tree.entries.length === 1 && tree.entries[0] && "entries" in tree.entries[0][1])
    [wrapper, tree] = tree.entries[0];

  const visit = (node: Tree, path: Run[]): void => {
    if ("entries" in node) {
      for (const [key, child] of node.entries) {
        // What wraps the whole file says nothing, except what a bare "id" or "date" belongs to.
        const parents = wrapper && node === tree && NEEDS_CONTEXT.test(key.text) ? [wrapper] : path;
        visit(child, [...parents, key]);
      }
    } else if ("value" in node || isListOfValues(node)) {
      const value = cellOf(node);
      if (isFilled(value)) rows.push(path.length > 0 ? [[...labelOf(path), { text: ":" }], value] : [value]);
    } else {
      const table = tableOf(node.items);
      if (table && path.length > 0) rows.push([], [labelOf(path)]);
      if (table) {
        flush();
        blocks.push(table);
        return;
      }
      for (const item of node.items) {
        flush();
        visit(item, path);
      }
      flush();
    }
  };
  visit(tree, []);
  flush();
  return blocks;
}

function isListOfValues(node: Tree): boolean {
  return "items" in node && node.items.every((item) => "value" in item);
}

function cellOf(node: Tree): Cell {
  if ("value" in node) return node.value;
  if ("entries" in node) return EMPTY;
  return node.items.flatMap((item, index) => (index > 0 ? [{ text: " ; " }, ...cellOf(item)] : cellOf(item)));
}

/** Undefined where the items are not flat enough for one row each. */
function tableOf(items: Tree[]): Block | undefined {
  if (items.every(isListOfValues))
    return { kind: "table", rows: items.map((item) => ("items" in item ? item.items.map(cellOf) : [])) };

  const columns = new Map<string, number>();
  const header: Cell[] = [];
  const fill = (row: Cell[], node: Tree, path: Run[]): boolean => {
    if ("entries" in node) return node.entries.every(([key, child]) => fill(row, child, [...path, key]));
    if ("items" in node && !isListOfValues(node))
      return node.items.length === 1 && items.length > 1 && node.items.every((item) => fill(row, item, path));
    const value = cellOf(node);
    if (!isFilled(value)) return true;
    const name = path.map((key) => key.text).join("\n");
    const column = columns.get(name) ?? header.push(labelOf(path)) - 1;
    columns.set(name, column);
    refuseOver("words", header.length * items.length);
    if (row[column]) return false;
    row[column] = value;
    return true;
  };
  const rows: Cell[][] = [];
  for (const item of items) {
    const row: Cell[] = [];
    if (!fill(row, item, [])) return undefined;
    rows.push(Array.from(row, (cell) => cell ?? EMPTY));
  }
  return { kind: "table", header, rows };
}

function labelOf(path: Run[]): Cell {
  return path
    .slice(-1 - PARENTS_IN_LABEL)
    .filter((key) => key.text)
    .flatMap((key, index) => (index > 0 ? [SPACE, spelledOut(key)] : [spelledOut(key)]));
}

/** "unitPrice" and "unit_price" as words. A key with digits may be data, such as a SKU, and stays as it is. */
function spelledOut(key: Run): Run {
  if (!/^[\p{L}_-]+\d?$/u.test(key.text)) return key;
  const text = key.text.replace(/[_-]+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, " ").trim();
  if (text === key.text || key.start === undefined) return { ...key, text };
  return { text, anchor: { start: key.start, end: key.start + key.text.length } };
}

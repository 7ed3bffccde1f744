import type { SourceFile } from "../../core/document.ts";
import { type Json, type JsonObject, setOwn } from "../../core/json.ts";
import { type Run, textOf } from "../compose/blocks.ts";
import { composePages } from "../compose/compose-pages.ts";
import { blocksOfTree, type Tree } from "../compose/tree.ts";
import { summariseInvoice } from "../einvoice/invoice-summary.ts";
import { type Element, elementsOf, isElement, parseXml, runsOf } from "../markup.ts";
import type { Contents } from "../reader.ts";
import { charsetIn, decodeText } from "../text/decode.ts";

const NO_KEY: Run = { text: "" };

export async function readXml(file: SourceFile): Promise<Contents> {
  const { root, warnings } = await decodeXml(file);
  const invoice = summariseInvoice(root);
  const rest = treeOf(root, invoice?.used ?? new Set());
  const blocks = [...(invoice?.blocks ?? []), ...blocksOfTree({ entries: [[keyOf(root), rest]] })];
  return { pages: composePages(blocks), warnings, data: dataOfXml(root) };
}

export async function decodeXml(file: SourceFile): Promise<Pick<Contents, "warnings"> & { root: Element }> {
  const declaration = /<\?xml[^>]*>/.exec(Buffer.from(file.bytes.subarray(0, 200)).toString("latin1"))?.[0];
  const { text, warnings } = await decodeText(
    file.bytes,
    charsetIn(declaration) ?? charsetIn(file.declaredType),
  );
  return { root: parseXml(text), warnings };
}

/** Repeated elements become arrays, attributes "@name", and the text beside attributes "#text". */
export function dataOfXml(root: Element): Json {
  return { [root.name]: jsonOf(root) };
}

function jsonOf(element: Element): Json {
  const text = textOf(ownRuns(element));
  const groups = groupsOf(elementsOf(element));
  if (groups.length === 0 && element.attributes.length === 0) return text;
  const object: JsonObject = text ? { "#text": text } : {};
  for (const { name, value } of element.attributes) object[`@${name}`] = value.text;
  for (const group of groups)
    setOwn(object, group[0].name, group.length > 1 ? group.map(jsonOf) : jsonOf(group[0]));
  return object;
}

function treeOf(element: Element, omitted: ReadonlySet<Element>): Tree {
  const children = elementsOf(element).filter((child) => !omitted.has(child));
  const hasText = textOf(ownRuns(element)) !== "";
  if (element.attributes.length === 0 && (hasText || children.length === 0))
    return { value: hasText ? runsOf(element) : [] };
  const entries: [Run, Tree][] = hasText ? [[NO_KEY, { value: runsOf(element) }]] : [];
  for (const { name, value } of element.attributes)
    entries.push([{ text: name, anchor: value.anchor ?? rangeOf(value) }, { value: [value] }]);
  for (const group of hasText ? [] : groupsOf(children)) {
    const items = group.map((child) => treeOf(child, omitted));
    const isList = group.length > 1 || isListItem(group[0], element);
    entries.push([keyOf(group[0]), isList || !items[0] ? { items } : items[0]]);
  }
  return { entries };
}

/** XML does not mark a list of one, but its names do: `<lines><line>`, `<OrderItem>`. */
function isListItem(element: Element, parent: Element): boolean {
  if (elementsOf(element).length + element.attributes.length < 2) return false;
  const [name, parentName] = [element.name.toLowerCase(), parent.name.toLowerCase()];
  if (/(lines?|items?|row|position)$/.test(parentName) && !parentName.endsWith("s")) return false;
  return parentName.endsWith(`${name}s`) || /(line|item|row|position)$/.test(name);
}

function groupsOf(elements: Element[]): [Element, ...Element[]][] {
  const groups = new Map<string, [Element, ...Element[]]>();
  for (const element of elements) {
    if (groups.has(element.name)) groups.get(element.name)?.push(element);
    else groups.set(element.name, [element]);
  }
  return [...groups.values()];
}

function ownRuns(element: Element): Run[] {
  return element.children.filter((child): child is Run => !isElement(child));
}

function keyOf({ name, start }: Element): Run {
  return { text: name, anchor: { start, end: start + 1 + name.length } };
}

function rangeOf({ text, start = 0 }: Run): Run["anchor"] {
  return { start, end: start + text.length };
}

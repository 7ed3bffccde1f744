import { Parser } from "htmlparser2";
import { SourcemarkError } from "../core/errors.ts";
import { type Run, runAt } from "./compose/blocks.ts";
import { refuseOver } from "./limits.ts";

/** An element of XML or HTML. XML names lose their namespace prefix. */
export interface Element {
  name: string;
  /** The offset of its "<". */
  start: number;
  attributes: readonly { name: string; value: Run }[];
  children: (Element | Run)[];
}

const NO_ATTRIBUTES: Element["attributes"] = [];

/** Returns the root element. Entities of the file's own are refused, since they can be bombs or reach for other files. */
export function parseXml(text: string): Element {
  if (/<!DOCTYPE[^>[]{0,2000}\[/.test(text) && text.includes("<!ENTITY")) {
    const message =
      "The XML declares its own entities, which are not expanded. Write their text out and remove the DOCTYPE.";
    throw new SourcemarkError("xml_entities", message);
  }
  const roots = elementsOf(parse(text, true));
  if (roots.length === 0)
    throw new SourcemarkError("damaged_file", "The XML has no elements. Send the whole file.");
  return roots.length === 1 && roots[0] ? roots[0] : { name: "", start: 0, attributes: [], children: roots };
}

export function parseHtml(text: string): Element {
  return parse(text, false);
}

export function isElement(node: Element | Run): node is Element {
  return "children" in node;
}

export function elementsOf(parent: Element | undefined, name?: string): Element[] {
  return parent?.children.filter(isElement).filter((child) => !name || child.name === name) ?? [];
}

/** The first element down a path of names, such as "pPr/sectPr". */
export function elementAt(parent: Element | undefined, path: string): Element | undefined {
  return path.split("/").reduce((element, name) => elementsOf(element, name)[0], parent);
}

/** The outermost elements of that name, at any depth. */
export function descendantsOf(parent: Element | undefined, name: string): Element[] {
  return elementsOf(parent).flatMap((child) => (child.name === name ? [child] : descendantsOf(child, name)));
}

export function attributeOf(element: Element | undefined, name: string): Run | undefined {
  return element?.attributes.findLast((attribute) => attribute.name === name)?.value;
}

export function runsOf(element: Element | undefined): Run[] {
  return element?.children.flatMap((child) => (isElement(child) ? runsOf(child) : child)) ?? [];
}

function parse(text: string, xmlMode: boolean): Element {
  refuseTooManyTags(text);
  const top: Element = { name: "", start: 0, attributes: [], children: [] };
  const open = [top];
  const local = (name: string) => (xmlMode ? name.slice(name.indexOf(":") + 1) : name);
  let attributes: Element["attributes"][number][] = [];
  const parser: Parser = new Parser(
    {
      onattribute(name, value, quote) {
        if (name.startsWith("xmlns") || name.startsWith("xsi:")) return;
        const end = parser.endIndex - (quote ? 1 : 0);
        const start = quote ? text.lastIndexOf(quote, end - 1) + 1 : end - value.length;
        attributes.push({ name: local(name), value: runAt(value, start, end) });
      },
      onopentag(name) {
        refuseOver("nesting", open.length);
        const element = {
          name: local(name),
          start: parser.startIndex,
          attributes: attributes.length > 0 ? attributes.slice() : NO_ATTRIBUTES,
          children: [],
        };
        attributes = [];
        open.at(-1)?.children.push(element);
        open.push(element);
      },
      ontext(content) {
        const { startIndex, endIndex } = parser;
        const run = text.startsWith("<![CDATA[", startIndex)
          ? { text: content, start: startIndex + "<![CDATA[".length }
          : runAt(content, startIndex, endIndex + 1);
        open.at(-1)?.children.push(run);
      },
      onclosetag(_name, isImplied) {
        const element = open.pop() ?? top;
        // A copy has no spare room, which is most of a small array.
        element.children = element.children.slice();
        const isSelfClosing = element.children.length === 0 && text.startsWith("/>", parser.endIndex - 1);
        if (!xmlMode || !isImplied || isSelfClosing) return;
        const line = text.slice(0, element.start).split("\n").length;
        const message = `The XML is cut off or invalid: the element that opens on line ${line} is never closed. Correct it and send it again.`;
        throw new SourcemarkError("damaged_file", message);
      },
    },
    { xmlMode },
  );
  parser.end(text);
  return top;
}

function refuseTooManyTags(text: string): void {
  let tags = 0;
  for (let at = text.indexOf("<"); at >= 0; at = text.indexOf("<", at + 1)) if (text[at + 1] !== "/") tags++;
  refuseOver("words", tags);
}

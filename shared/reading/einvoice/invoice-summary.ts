import { type Block, type Cell, EMPTY, isFilled, textOf, unambiguousNumber } from "../compose/blocks.ts";
import { attributeOf, type Element, elementAt, elementsOf, runsOf } from "../markup.ts";
import { INVOICE_SYNTAXES, type Term, type TermKind } from "./invoice-paths.ts";

export interface InvoiceValue {
  label: string;
  kind: TermKind;
  text: string;
}

export interface InvoiceSummary {
  blocks: Block[];
  values: InvoiceValue[];
  /** The elements that the blocks stand for. */
  used: Set<Element>;
}

/** An electronic invoice under plain labels, with its lines as a table. Undefined for any other XML. */
export function summariseInvoice(root: Element): InvoiceSummary | undefined {
  const syntax = INVOICE_SYNTAXES.get(root.name);
  if (!syntax || !(root.name.startsWith("CrossIndustry") || elementAt(root, "AccountingSupplierParty")))
    return undefined;

  const used = new Set<Element>();
  const values: InvoiceValue[] = [];
  const rows: Cell[][] = [];
  for (const term of syntax.terms) {
    const [label, kind] = term;
    const { cell, element } = find(root, term);
    if (!element) continue;
    used.add(element);
    values.push({ label, kind, text: textOf(cell) });
    rows.push([labelFor(`${label}:`, element), cell]);
  }

  const lines = select(root, syntax.lines);
  for (const line of lines) used.add(line);
  const columns = syntax.lineTerms
    .map((term) => ({ label: term[0], cells: lines.map((line) => find(line, term).cell) }))
    .filter(({ cells }) => cells.some(isFilled));
  const blocks: Block[] = [{ kind: "rows", rows }];
  const [firstLine] = lines;
  if (firstLine) {
    blocks.push({
      kind: "table",
      header: columns.map(({ label }) => labelFor(label, firstLine)),
      rows: lines.map((_, index) => columns.map(({ cells }) => cells[index] ?? EMPTY)),
    });
  }
  return { blocks, values, used };
}

function labelFor(text: string, { start }: Element): Cell {
  return [{ text, anchor: { start, end: start + 1 } }];
}

function find(parent: Element, [, kind, ...paths]: Term): { cell: Cell; element?: Element } {
  for (const path of paths) {
    const [steps = "", attribute] = path.split("/@");
    for (const element of select(parent, steps)) {
      const cell = attribute ? [attributeOf(element, attribute) ?? { text: "" }] : runsOf(element);
      if (isFilled(cell)) return { cell: respelled(cell, kind), element };
    }
  }
  return { cell: EMPTY };
}

function select(parent: Element, path: string): Element[] {
  return path.split("/").reduce(
    (parents, step) => {
      const [names = "", attribute, value] = step.split(/[[=\]]/);
      const wanted = names.split("|");
      return parents
        .flatMap((element) => elementsOf(element))
        .filter(
          (child) =>
            wanted.includes(child.name) && (!attribute || attributeOf(child, attribute)?.text === value),
        );
    },
    [parent],
  );
}

/** The standards fix how dates and numbers are written, so nothing is left to guess later. */
function respelled(cell: Cell, kind: TermKind): Cell {
  const [run, ...others] = cell;
  if (kind === "text" || run?.start === undefined || others.length > 0) return cell;
  const source = run.text.trim();
  const start = run.start + run.text.indexOf(source);
  const text =
    kind === "date" ? source.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3") : unambiguousNumber(source);
  return [{ text, anchor: { start, end: start + source.length } }];
}

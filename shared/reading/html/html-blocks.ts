import { type Block, type Cell, isFilled, type Run } from "../compose/blocks.ts";
import { Flow, gridOfSpans, spanCount } from "../compose/flow.ts";
import { blocksOfGrid } from "../compose/grid.ts";
import { type Element, elementsOf, isElement, parseHtml } from "../markup.ts";
import {
  attributeText,
  controlValue,
  holdsLayout,
  isBlock,
  isBold,
  isHidden,
  isParagraph,
  isStyledRow,
} from "./html-elements.ts";
import { blocksOfPreformatted } from "./preformatted.ts";

const SPACE: Run = { text: " " };
const LINE_FEED: Run = { text: "\n" };

/** What a browser shows of the page without running its scripts. Anchors are offsets into `html`. */
export function blocksOfHtml(html: string): Block[] {
  const flow = new Flow();
  addContents(flow, parseHtml(html));
  return flow.finish();
}

function addContents(flow: Flow, container: Element): void {
  let paragraph: Run[] = [];
  const endParagraph = () => {
    if (isFilled(paragraph)) flow.addRow([paragraph]);
    paragraph = [];
  };
  const visit = (node: Element | Run, bold: boolean): void => {
    if (!isElement(node) || /^(br|input|select|sup)$/.test(node.name)) {
      addInline(paragraph, node, bold);
      return;
    }
    if (isHidden(node)) return;
    const isRow = isStyledRow(node);
    if (isRow || isBlock(node)) endParagraph();
    if (isParagraph(node)) flow.addGap();
    if (node.name === "table") addTable(flow, node);
    else if (node.name === "pre") flow.addBlocks(blocksOfPreformatted(node));
    else if (node.name === "dl" && !holdsLayout(node))
      flow.addBlocks([{ kind: "rows", rows: definitions(node) }]);
    else if (isRow) flow.addRow(elementsOf(node).map(cellOf));
    else for (const child of node.children) visit(child, bold || isBold(node));
    if (isBlock(node)) endParagraph();
    if (isParagraph(node) && !/^h\d/.test(node.name)) flow.addGap();
  };
  for (const child of container.children) visit(child, false);
  endParagraph();
}

function addInline(runs: Run[], node: Element | Run, bold: boolean): void {
  if (!isElement(node)) {
    runs.push({ ...node, text: node.text.replace(/[\n\r\t]/g, " "), ...(bold && { bold }) });
    return;
  }
  if (isHidden(node)) return;
  const isControl = node.name === "input" || node.name === "select";
  const breakLine = () => {
    const last = runs.findLast((run) => run === LINE_FEED || /\S/.test(run.text));
    if (last && last !== LINE_FEED) runs.push(LINE_FEED);
  };
  if (node.name === "br") runs.push(LINE_FEED);
  if (isBlock(node)) breakLine();
  if (isControl) runs.push(SPACE);
  const first = runs.length;
  for (const child of isControl ? controlValue(node) : node.children)
    addInline(runs, child, bold || isBold(node));
  if (node.name === "sup")
    for (const run of runs.slice(first)) if (run !== SPACE && run !== LINE_FEED) run.raised = true;
  if (isControl) runs.push(SPACE);
  if (isBlock(node)) breakLine();
}

function cellOf(element: Element): Cell {
  const runs: Run[] = [];
  addInline(runs, element, false);
  return runs.slice(0, runs.findLastIndex((run) => /\S/.test(run.text)) + 1);
}

/** Emails nest tables for layout: a row that holds another table is read cell by cell, like the page itself. */
function addTable(flow: Flow, table: Element): void {
  let rows: Element[] = [];
  const flush = () => {
    const cells = rows.map((row) => elementsOf(row).filter((cell) => !isHidden(cell)));
    const grid = gridOfSpans(
      cells.map((row) =>
        row.map((cell) => ({
          cell: cellOf(cell),
          columns: spanCount(attributeText(cell, "colspan")),
          rows: spanCount(attributeText(cell, "rowspan")),
        })),
      ),
    );
    const isHeader = (row: Element[] = []) => row.length > 1 && row.every((cell) => cell.name === "th");
    const headers = new Set(grid.filter((_, index) => index < 2 && isHeader(cells[index])));
    // Some layouts give each row a table of its own, which the flow joins again.
    if (grid.length === 1) flow.addRow(grid[0] ?? []);
    else if (grid.length > 1) flow.addBlocks(blocksOfGrid(grid, { headers }));
    rows = [];
  };
  for (const row of rowsOf(table)) {
    if (row.name === "tr" && !holdsLayout(row)) rows.push(row);
    else {
      flush();
      addContents(flow, row);
    }
  }
  flush();
}

function rowsOf(parent: Element): Element[] {
  const children = elementsOf(parent).filter(
    (child) => !isHidden(child) && !/^col(group)?$/.test(child.name),
  );
  const isFooter = (child: Element) => child.name === "tfoot";
  return [...children.filter((child) => !isFooter(child)), ...children.filter(isFooter)].flatMap((child) =>
    /^(thead|tbody|tfoot|form)$/.test(child.name) ? rowsOf(child) : child,
  );
}

function definitions(list: Element): Cell[][] {
  const rows: Cell[][] = [];
  for (const item of elementsOf(list).flatMap((child) =>
    child.name === "div" ? elementsOf(child) : child,
  )) {
    const last = rows.at(-1);
    if (item.name !== "dd") rows.push([cellOf(item)]);
    else if (last?.length === 1) last.push(cellOf(item));
    else rows.push([[], cellOf(item)]);
  }
  return rows;
}

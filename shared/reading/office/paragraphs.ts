import { type Cell, EMPTY, type Run, textOf } from "../compose/blocks.ts";
import { type Flow, gridOfSpans, spanCount } from "../compose/flow.ts";
import { blocksOfGrid } from "../compose/grid.ts";
import { looksLikeHeader } from "../compose/rows.ts";
import { linesOf, splitCell } from "../compose/words.ts";
import { attributeOf, descendantsOf, type Element, elementAt, elementsOf, runsOf } from "../markup.ts";

/** Properties, tracked deletions, field codes, and the second copy of a drawing that is kept for old programs. */
const UNSEEN = /^(pPr|rPr|del|moveFrom|instrText|Fallback|txbxContent|rt)$/;
const CHARACTERS = new Map([
  ["tab", "\t"],
  ["ptab", "\t"],
  ["br", "\n"],
  ["cr", "\n"],
  ["noBreakHyphen", "-"],
]);

/** Adds the paragraphs and tables under `parent`. Word and PowerPoint use the same names for them. */
export function addParagraphs(flow: Flow, parent: Element): void {
  for (const element of elementsOf(parent)) {
    if (element.name === "tbl") addTable(flow, element);
    else if (element.name === "p") {
      for (const line of linesOf(runsIn(element))) flow.addRow(splitCell(line, "\t"));
      for (const box of textBoxesIn(element)) {
        flow.addGap();
        addParagraphs(flow, box);
        flow.addGap();
      }
    } else if (!UNSEEN.test(element.name)) addParagraphs(flow, element);
  }
}

function textBoxesIn(element: Element): Element[] {
  return elementsOf(element).flatMap((child) => {
    if (child.name === "txbxContent") return child;
    return UNSEEN.test(child.name) ? [] : textBoxesIn(child);
  });
}

function runsIn(element: Element, bold = false): Run[] {
  if (UNSEEN.test(element.name)) return [];
  if (element.name === "t")
    return [
      {
        text: runsOf(element)
          .map((run) => run.text)
          .join(""),
        bold,
      },
    ];
  const character = CHARACTERS.get(element.name);
  if (character) return [{ text: character }];
  if (element.name === "checkBox") {
    const isChecked = isOn(elementAt(element, "checked") ?? elementAt(element, "default"));
    return [{ text: isChecked ? "☒ " : "☐ " }];
  }
  const properties = element.name === "r" ? elementAt(element, "rPr") : undefined;
  const isWithdrawn =
    ["vanish", "strike", "dstrike"].some((name) => isOn(elementAt(properties, name))) ||
    /^(sng|dbl)Strike$/.test(attributeOf(properties, "strike")?.text ?? "");
  if (isWithdrawn || elementAt(element, "sdtPr/showingPlcHdr")) return [];
  const isBold = bold || isOn(elementAt(properties, "b")) || attributeOf(properties, "b")?.text === "1";
  const runs = elementsOf(element).flatMap((child) => runsIn(child, isBold));
  const isRaised =
    attributeOf(elementAt(properties, "vertAlign"), "val")?.text === "superscript" ||
    Number(attributeOf(properties, "baseline")?.text) > 0;
  return isRaised ? runs.map((run) => ({ ...run, raised: true })) : runs;
}

function isOn(toggle: Element | undefined): boolean {
  return toggle !== undefined && !/^(0|false|off)$/.test(attributeOf(toggle, "val")?.text ?? "");
}

function addTable(flow: Flow, table: Element): void {
  let rows: Element[] = [];
  const flush = () => {
    const grid = gridOf(rows);
    const isMarked =
      isOn(elementAt(rows[0], "trPr/tblHeader")) ||
      attributeOf(elementAt(table, "tblPr"), "firstRow")?.text === "1";
    flow.addBlocks(
      blocksOfGrid(grid, { headers: new Set(isMarked ? grid.slice(0, 1).filter(looksLikeHeader) : []) }),
    );
    rows = [];
  };
  for (const row of descendantsOf(table, "tr")) {
    if (elementAt(row, "trPr/del")) continue;
    if (descendantsOf(row, "tbl").length + textBoxesIn(row).length === 0) rows.push(row);
    else {
      flush();
      addParagraphs(flow, row);
    }
  }
  flush();
}

function gridOf(rows: Element[]): Cell[][] {
  const mergedDown: Cell = [];
  const grid = gridOfSpans(
    rows.map((row) => {
      const skipped = attributeOf(elementAt(row, "trPr/gridBefore"), "val")?.text;
      const cells = descendantsOf(row, "tc").map((cell) => ({
        cell: continuesAbove(cell) ? mergedDown : cellOf(cell),
        columns: spanCount(attributeOf(elementAt(cell, "tcPr/gridSpan"), "val")?.text),
        rows: 1,
      }));
      return Number(skipped) > 0 ? [{ cell: EMPTY, columns: spanCount(skipped), rows: 1 }, ...cells] : cells;
    }),
  );
  for (const [index, row] of grid.entries()) {
    for (const [column, cell] of row.entries())
      if (cell === mergedDown) row[column] = grid[index - 1]?.[column] ?? EMPTY;
  }
  return grid;
}

function continuesAbove(cell: Element): boolean {
  const merge = elementAt(cell, "tcPr/vMerge");
  return merge ? attributeOf(merge, "val")?.text !== "restart" : attributeOf(cell, "vMerge")?.text === "1";
}

/** The paragraphs of a table cell or a shape, one to a line. */
export function cellOf(cell: Element): Cell {
  const paragraphs = descendantsOf(cell, "p").map((paragraph) => runsIn(paragraph));
  return paragraphs.filter(textOf).flatMap((runs, index) => (index > 0 ? [{ text: "\n" }, ...runs] : runs));
}

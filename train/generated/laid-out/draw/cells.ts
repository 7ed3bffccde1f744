import type { Cell } from "../draft.ts";
import {
  type Area,
  beside,
  boxed,
  divide,
  gap,
  inset,
  type Pen,
  type Piece,
  rule,
  type Style,
  stack,
} from "./pen.ts";

/** A way to set labelled values in an area. Each piece is a row, so that a page can end after any. */
export type Arrangement = (pen: Pen, cells: Cell[], area: Area) => Piece[];

export function chunks<T>(all: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(all.length / size) }, (_, at) =>
    all.slice(at * size, (at + 1) * size),
  );
}

export const runIn = (pen: Pen, { label, lines }: Cell): string =>
  `${pen.label(label)} ${lines.join(", ")}`.trim();

const styleOf = (pen: Pen, cell: Cell): Style => ({
  ...pen.valueStyle,
  ...(cell.isStressed && { bold: true }),
});

/** Labels in one column and values in the next. `manner` is one of the alternatives below. */
export function labelsLeft(
  manners = "plain|plain|plain|spread|facing|ruled|boxed|leaders|colons",
): Arrangement {
  return (pen, cells, area) => {
    const manner = pen.random.of(manners);
    const labelOf = (cell: Cell) => pen.label(cell.label, manner !== "colons" && manner !== "leaders");
    const widest = Math.max(...cells.map((cell) => pen.widthOf(labelOf(cell), pen.labelStyle)));
    const isSpread = ["spread", "leaders", "figures", "ruled figures"].includes(manner);
    const share = Math.min(isSpread ? 0.62 : 0.5, (widest + pen.random.int(8, 36)) / area.width);
    const [left = area, right = area] = divide(area, [share, 1 - share]);
    return cells.map((cell) => {
      const [labelArea, valueArea] = [inset(left, 3), inset(right, 3)];
      const style: Style = { ...styleOf(pen, cell), align: isSpread ? "right" : "left" };
      if (!cell.label) return pen.text(cell.lines, inset(area, 3), styleOf(pen, cell));
      const label = labelOf(cell);
      const align = manner === "facing" || manner === "figures" ? "right" : "left";
      const parts = [
        pen.text(label, labelArea, { ...pen.labelStyle, align }),
        pen.text(cell.lines, valueArea, style),
      ];
      if (manner === "colons") parts.push(pen.text(":", { x: right.x - 4, width: 6 }));
      if (manner === "leaders") {
        const from = Math.min(labelArea.width, pen.widthOf(label, pen.labelStyle)) + 6;
        const width = area.width - from - Math.min(right.width, pen.widthOf(cell.lines[0] ?? "", style)) - 8;
        if (width > 8)
          parts.push(pen.text(".".repeat(width / pen.widthOf(".")), { x: area.x + from, width }));
      }
      const row = beside(...parts);
      if (manner === "boxed") return boxed(stack(gap(2), row, gap(2)), [left, right]);
      return manner.startsWith("ruled") ? stack(row, rule(pen.family === "mono" ? right : area)) : row;
    });
  };
}

export const inline: Arrangement = (pen, cells, area) => {
  const isRight = area.x > 250 && pen.random.chance(0.3);
  return cells.map((cell) => {
    const indent = cell.label ? pen.widthOf(`${pen.label(cell.label)} `, pen.labelStyle) + 1 : 0;
    if (isRight || indent > area.width * 0.55)
      return pen.text(runIn(pen, cell), area, { align: isRight ? "right" : "left" });
    return beside(
      pen.text(pen.label(cell.label), area, pen.labelStyle),
      pen.text(cell.lines, { x: area.x + indent, width: area.width - indent }, styleOf(pen, cell)),
    );
  });
};

/** Several on a line. */
export const runOn: Arrangement = (pen, cells, area) => {
  const between = pen.random.of(" · | / |    |   -   |; |      ");
  const perLine = Math.max(1, Math.floor(area.width / 160));
  return chunks(cells, perLine).map((row) =>
    pen.text(row.map((cell) => runIn(pen, cell)).join(between), area),
  );
};

/** Rows of labels over rows of values, or under them as on a form's lines. */
export function grid(manners = "open|open|boxes|banded|under", narrowest = 0): Arrangement {
  return (pen, cells, area) => {
    const { random } = pen;
    const manner = random.of(manners);
    const most = Math.max(1, Math.floor(area.width / (narrowest || random.pick([80, 100, 120, 160]))));
    const isUneven = random.chance();
    const isNumbered = manner === "boxes" && random.chance(0.25);
    const align = manner === "banded" && !narrowest && random.chance() ? "centre" : "left";
    const small: Style = {
      ...pen.labelStyle,
      align,
      scale: manner === "banded" ? 1 : random.pick([0.7, 0.8, 1]),
    };
    const hasColon = manner === "open" && random.chance(0.4);
    const perRow = Math.ceil(cells.length / Math.ceil(cells.length / most));
    return chunks(cells, perRow).map((row, rowAt) => {
      const needs = row.map(
        ({ label, lines }) =>
          40 + Math.min(160, Math.max(...[label, ...lines].map((text) => pen.widthOf(text)))),
      );
      const areas = divide(
        area,
        isUneven ? needs : Array(manner === "boxes" ? row.length : perRow).fill(1),
      ).slice(0, row.length);
      const each = (draw: (cell: Cell, area: Area, at: number) => Piece) =>
        beside(...row.map((cell, at) => draw(cell, inset(areas[at] ?? area, 3), at)));
      const labels = each(({ label }, place, at) =>
        pen.text(
          `${isNumbered && label ? `${rowAt * perRow + at + 1}. ` : ""}${pen.label(label, hasColon)}`,
          place,
          small,
        ),
      );
      const values = beside(
        gap(pen.leading),
        each((cell, place) => pen.text(cell.lines, place, { ...styleOf(pen, cell), align })),
      );
      if (manner === "boxes") return boxed(stack(gap(1), labels, gap(1), values, gap(3)), areas);
      if (manner === "banded")
        return stack(boxed(stack(labels, gap(2)), [area], true), boxed(stack(gap(2), values, gap(2)), areas));
      if (manner === "under")
        return stack(
          values,
          each((_, place) => rule(place)),
          labels,
          gap(pen.leading),
        );
      return stack(labels, values, gap(pen.leading * 0.6));
    });
  };
}

/** Cells read down each of `count` columns. */
export function columns(count: number, arrange: Arrangement): Arrangement {
  return (pen, cells, area) => {
    const areas = divide(area, Array(count).fill(1), 14);
    const parts = chunks(cells, Math.ceil(cells.length / count));
    return [beside(...parts.map((part, at) => stack(...arrange(pen, part, areas[at] ?? area))))];
  };
}

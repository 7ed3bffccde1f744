import type { Column, Grid } from "../draft.ts";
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

export const textsOf = (column: Column): string[] => column.values.map(({ lines }) => lines.join(", "));

/** One piece for each row. */
export function drawTable(pen: Pen, { columns, breaks }: Grid, area: Area): Piece[] {
  const { random } = pen;
  const manner = random.of("open|header rule|header rule|banded|ruled|boxes|boxes");
  const wrapsHeadings = columns.length > 5 || random.chance(0.3);
  const needs = columns.map((column) => {
    const headings = pen.label(column.label, false).split(wrapsHeadings ? " " : "\n");
    const widest = Math.max(
      ...[...headings, ...textsOf(column)].map((text) => pen.widthOf(text, { bold: true })),
    );
    return (
      9 + (column.isWide ? Math.min(Math.max(widest, 110), random.int(130, 260)) : Math.min(widest, 110))
    );
  });
  const scale = Math.max(0.72, Math.min(1, area.width / needs.reduce((sum, need) => sum + need, 0)));
  const areas = divide(area, needs);
  const figures = random.pick(["right", "right", "right", "left", "centre"] as const);
  const [padding, isHeadingCentred] = [random.pick([0, 1, 2, 4]), random.chance(0.2)];
  const row = (texts: string[], style: Style = {}) => {
    const cells = columns.map((column, at) => {
      const align = column.values.some(({ isFigure }) => isFigure) ? figures : "left";
      return pen.text(texts[at] ?? "", inset(areas[at] ?? area, 3), { scale, align, ...style });
    });
    const piece = stack(gap(padding), beside(...cells), gap(padding + 1));
    return manner === "boxes" ? boxed(piece, areas) : piece;
  };
  const labels = row(
    columns.map(({ label }) => pen.label(label, false)),
    { bold: random.chance(0.75), ...(isHeadingCentred && { align: "centre" }) },
  );
  const isRuled = manner === "header rule" || manner === "ruled";
  const heading =
    manner === "banded" ? boxed(labels, [area], true) : stack(labels, isRuled ? rule(area) : gap(0));
  const texts = columns.map(textsOf);
  const aside = (at: number) => {
    const cells = breaks?.get(at) ?? [];
    return cells.map((text) => {
      const [label = "", sum] = text.split("\t");
      if (sum === undefined) return stack(gap(2), pen.text(label, inset(area, 3), { bold: true, scale }));
      return row(
        columns.map(({ isWide }, place) => (place === columns.length - 1 ? sum : isWide ? label : "")),
        { bold: true },
      );
    });
  };
  const count = texts[0]?.length ?? 0;
  const rows = Array.from({ length: count }, (_, at) => {
    const own = row(texts.map((column) => column[at] ?? ""));
    return stack(...aside(at), own, manner === "ruled" ? rule(area) : gap(0));
  });
  const [first = gap(0), ...rest] = [...rows, ...aside(count)];
  const repeated = random.chance(0.8) ? { heading } : {};
  return [
    stack(heading, first),
    ...rest.map((piece) => ({ ...piece, ...repeated })),
    isRuled ? rule(area) : gap(0),
  ];
}

import { LEFT, RIGHT, type Sheet } from "./sheet.ts";

export type Labelled = [label: string, value: string | string[]];

/** Labels to the left of their values: run in, or with the values in a column. */
export function drawLabelsLeft(sheet: Sheet, pairs: Labelled[], x = LEFT, right?: number): void {
  const { random } = sheet;
  const style = random.of(right ? "inline|column|flush" : "inline|column");
  const [colon, bold] = [style === "inline" || random.chance() ? ":" : "", random.chance()];
  const widest = Math.max(...pairs.map(([label]) => sheet.widthOf(label + colon, { bold })));
  for (const [label, value] of pairs) {
    sheet.text(label + colon, x, { bold });
    const start = x + (style === "inline" ? sheet.widthOf(`${label}${colon} `, { bold }) : widest + 14);
    if (style === "flush" && right) sheet.lines([value].flat(), right, { align: "right" });
    else sheet.lines([value].flat(), start);
  }
}

/** Labels above their values, across the page, in boxes or not. */
export function drawLabelsAbove(sheet: Sheet, pairs: Labelled[], across: number): void {
  const { random } = sheet;
  const [isBoxed, isCapitals] = [random.chance(), random.chance()];
  const style = random.pick([{ bold: true }, { scale: 0.75 }, { bold: true, scale: 0.85 }]);
  const width = (RIGHT - LEFT) / across;
  for (let first = 0; first < pairs.length; first += across) {
    const cells = pairs.slice(first, first + across).map(([label, value]) => ({
      label,
      lines: [value].flat().flatMap((line) => sheet.wrapped(line, width - 12)),
    }));
    const height = (Math.max(...cells.map(({ lines }) => lines.length)) + 1.7) * sheet.leading;
    cells.forEach(({ label, lines }, at) => {
      const x = LEFT + at * width;
      if (isBoxed) sheet.box(x - 4, sheet.y - sheet.leading, width, height);
      sheet.text(isCapitals ? label.toUpperCase() : label, x, style);
      for (const [row, line] of lines.entries())
        sheet.text(line, x, {}, sheet.y + (row + 1.1) * sheet.leading);
    });
    sheet.y += height;
  }
  sheet.gap();
}

/** Labelled values in any of the usual arrangements. */
export function drawPairs(sheet: Sheet, pairs: Labelled[], mostAcross = 3): void {
  const half = Math.ceil(pairs.length / 2);
  const style = sheet.random.of("above|above|one|two");
  if (style === "above") drawLabelsAbove(sheet, pairs, sheet.random.int(2, mostAcross));
  else if (style === "one") sheet.sideBySide(() => drawLabelsLeft(sheet, pairs));
  else
    sheet.sideBySide(
      () => drawLabelsLeft(sheet, pairs.slice(0, half)),
      () => drawLabelsLeft(sheet, pairs.slice(half), 320),
    );
}

export function drawBlock(sheet: Sheet, label: string, lines: string[], x = LEFT): void {
  if (label) sheet.lines([label + sheet.random.of(":|")], x, { bold: true });
  sheet.lines(lines, x);
}

export interface TableColumn {
  heading: string;
  cells: string[];
  isFigure?: boolean;
  /** It takes the width that the others leave, and wraps. */
  isWide?: boolean;
}

/** A table with or without rules, which runs over pages with or without its headings. */
export function drawTable(sheet: Sheet, columns: TableColumn[]): void {
  const { random } = sheet;
  const [isRuled, bold, repeats, isCapitals, wrapsHeadings] = [
    random.chance(0.4),
    random.chance(0.8),
    random.chance(0.7),
    random.chance(0.25),
    random.chance(0.3),
  ];
  const [padding, rowGap] = [random.pick([5, 7, 10]), isRuled ? 0.5 : random.pick([0, 0.3, 0.7])];
  const [figureAlign, headingAlign] = [
    random.pick(["right", "right", "left", "centre"] as const),
    random.pick([undefined, undefined, "centre"] as const),
  ];
  const headings = columns.map(({ heading }) => (isCapitals ? heading.toUpperCase() : heading));
  const needs = columns.map(({ cells, isWide }, at) => {
    const heading = headings[at] ?? "";
    const widths = [
      ...(wrapsHeadings ? heading.split(" ") : [heading]).map((part) => sheet.widthOf(part, { bold })),
      ...cells.map((cell) => sheet.widthOf(cell)),
    ];
    return isWide ? 0 : Math.max(...widths) + 2 * padding + 1;
  });
  const spare = RIGHT - LEFT - needs.reduce((sum, width) => sum + width, 0);
  const widths = needs.map((width) => width || Math.max(90, spare / needs.filter((other) => !other).length));

  const drawRow = (texts: string[], isHeading: boolean) => {
    const style = { bold: isHeading && bold };
    const cells = texts.map((text, at) => sheet.wrapped(text, (widths[at] ?? 0) - 2 * padding, style));
    const height =
      (Math.max(...cells.map((lines) => lines.length)) + (isHeading ? 0.5 : rowGap)) * sheet.leading;
    if (sheet.makeRoom(height) && repeats && !isHeading) drawRow(headings, true);
    let x = LEFT;
    cells.forEach((lines, at) => {
      const width = widths[at] ?? 0;
      const align = (isHeading ? headingAlign : undefined) ?? (columns[at]?.isFigure ? figureAlign : "left");
      const anchor = x + { left: padding, centre: width / 2, right: width - padding }[align];
      if (isRuled) sheet.box(x, sheet.y - sheet.leading, width, height);
      for (const [row, line] of lines.entries())
        sheet.text(line, anchor, { ...style, align }, sheet.y + row * sheet.leading);
      x += width;
    });
    sheet.y += height;
  };
  sheet.makeRoom(5 * sheet.leading);
  drawRow(headings, true);
  for (const row of columns[0]?.cells.keys() ?? [])
    drawRow(
      columns.map(({ cells }) => cells[row] ?? ""),
      false,
    );
  sheet.gap();
}

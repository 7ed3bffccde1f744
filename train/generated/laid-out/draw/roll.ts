import type { Random } from "../../random.ts";
import type { Cell, Draft, Grid } from "../draft.ts";
import { chunks, runIn } from "./cells.ts";
import { pdfOf } from "./pdf.ts";
import { type Area, beside, gap, Pen, type Piece, type Style, stack } from "./pen.ts";
import { drawTable, textsOf } from "./table.ts";

function spread(pen: Pen, left: string, right: string, area: Area, style: Style = {}): Piece {
  const width = Math.max(area.width * 0.35, area.width - pen.widthOf(right, style) - 6);
  const rest = { x: area.x + width + 5, width: area.width - width - 5 };
  return beside(
    pen.text(left, { ...area, width }, style),
    pen.text(right, rest, { ...style, align: "right" }),
  );
}

/** Tills seldom print a table: the last column goes to the right, and the others run on, over one line or two. */
function drawItems(pen: Pen, grid: Grid, area: Area): Piece[] {
  const { random } = pen;
  const { columns, breaks } = grid;
  const wide = columns.findIndex(({ isWide }) => isWide);
  if (wide < 0 || random.chance(columns.length <= 4 ? 0.35 : 0)) return drawTable(pen, grid, area);
  const texts = columns.map(textsOf);
  const [times, flag] = [random.of(" x | @ | X "), random.of("||| A| T| *| S")];
  const isAmountBelow = random.chance();
  return (texts[0] ?? []).flatMap((_, at) => {
    const row = texts.map((column) => column[at] ?? "");
    const [name, middle, amount] = [
      row.slice(0, wide + 1).join(" "),
      row.slice(wide + 1, -1),
      `${row.at(-1)}${flag}`,
    ];
    const asides = (breaks?.get(at) ?? []).map((text) =>
      pen.text(text.replace("\t", " "), area, { bold: true }),
    );
    if (middle.length < 2) return [...asides, spread(pen, [name, ...middle].join("   "), amount, area)];
    const detail = `   ${middle.join(times)}`;
    return [
      ...asides,
      spread(pen, name, isAmountBelow ? "" : amount, area),
      spread(pen, detail, isAmountBelow ? amount : "", area),
    ];
  });
}

function drawFacts(pen: Pen, cells: Cell[], area: Area): Piece[] {
  const manner = pen.random.of("pairs|pairs|lines|spread|centred");
  if (manner === "spread")
    return cells.map(({ label, lines }) => spread(pen, pen.label(label), lines.join(", "), area));
  const texts = cells.map((cell) => runIn(pen, cell));
  if (manner !== "pairs") return [pen.text(texts, area, { align: manner === "centred" ? "centre" : "left" })];
  return chunks(texts, 2).map(([left = "", right = ""]) =>
    pen.widthOf(`${left}  ${right}`) < area.width
      ? spread(pen, left, right, area)
      : pen.text([left, right], area),
  );
}

/** The draft on one narrow page, as long as it needs. */
export function drawRoll({ issuer, title, slogan, sections }: Draft, random: Random): Uint8Array {
  const pen = new Pen(random, random.pick(["mono", "mono", "sans"]));
  const area = { x: 10, width: random.int(170, 230) };
  const align = random.chance(0.85) ? "centre" : "left";
  const mark = random.of("-|-|=|*|||");
  const divider = () =>
    mark && random.chance(0.7)
      ? pen.text(mark.repeat(area.width / pen.widthOf(mark)), area)
      : gap(pen.leading * random.pick([0, 0.6, 1]));
  const name = pen.text(issuer.name, area, {
    align,
    bold: random.chance(),
    scale: random.pick([1, 1, 1.3, 1.7]),
  });
  const motto =
    slogan && random.chance(0.6)
      ? pen.text(slogan, area, { align, scale: random.pick([1, 1, 1.3]) })
      : gap(0);
  const details = pen.text(issuer.details, area, { align });
  const hasDetailsBelow = random.chance(0.2);
  const indent = random.pick([0, 0, 0.2]) * area.width;
  const body = sections.flatMap((section): Piece[] => {
    if (section.type === "note") return [pen.text(section.text, area, { align }), divider()];
    const heading = section.heading ? pen.text(section.heading, area, { align }) : gap(0);
    if (section.type === "table") return [heading, ...drawItems(pen, section.grid, area), divider()];
    if (section.type !== "totals") return [heading, ...drawFacts(pen, section.cells, area), divider()];
    const place = { x: area.x + indent, width: area.width - indent };
    const rows = section.cells.map(({ label, lines, isStressed }) =>
      spread(
        pen,
        pen.label(label),
        lines.join(" "),
        place,
        isStressed ? { bold: random.chance(), scale: random.pick([1, 1.3]) } : {},
      ),
    );
    return [...rows, divider()];
  });
  const whole = stack(
    gap(14),
    ...(random.chance() ? [motto, name] : [name, motto]),
    pen.text(issuer.address, area, { align }),
    hasDetailsBelow ? gap(0) : details,
    divider(),
    pen.text(title, area, { align, bold: random.chance() }),
    ...body,
    hasDetailsBelow ? details : gap(0),
  );
  return pdfOf([whole.marks], area.width + 20, Math.ceil(whole.height + 20));
}

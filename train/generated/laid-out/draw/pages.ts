import type { Author } from "../author.ts";
import type { Cell, Draft, Section } from "../draft.ts";
import { type Arrangement, columns, grid, inline, labelsLeft, runIn, runOn } from "./cells.ts";
import { drawLetterhead } from "./letterhead.ts";
import { pdfOf } from "./pdf.ts";
import {
  type Area,
  beside,
  boxed,
  divide,
  gap,
  lowered,
  type Mark,
  Pen,
  type Piece,
  rule,
  stack,
} from "./pen.ts";
import { drawTable } from "./table.ts";

const MARGIN = 40;

function wideArrangement(pen: Pen, isForm: boolean): Arrangement {
  const { random } = pen;
  if (isForm && random.chance(0.55)) return grid("boxes|boxes|boxes|under|banded");
  const manner = random.of("plain|plain|spread|facing|ruled|boxed|leaders|colons");
  const left = labelsLeft(manner);
  return random.pick([
    columns(2, left),
    columns(2, left),
    columns(2, inline),
    columns(3, inline),
    grid(),
    grid(),
    left,
    inline,
    runOn,
  ]);
}

const narrowArrangement = (pen: Pen): Arrangement =>
  pen.random.pick([labelsLeft(), labelsLeft(), labelsLeft(), inline, grid()]);

function drawParties(pen: Pen, cells: Cell[], area: Area, isForm: boolean): Piece[] {
  const { random } = pen;
  // With a second party in sight, only a label tells which is which.
  const isBare = cells.length === 1 && cells[0]?.place === "window" && random.chance();
  if (isBare)
    return [
      stack(gap(pen.leading), pen.text(cells[0]?.lines ?? [], { ...area, width: Math.min(240, area.width) })),
    ];
  const blocks = grid(
    isForm ? "boxes|boxes|banded|open" : "open|open|open|boxes|banded",
    random.pick([160, 220]),
  );
  if (random.chance(0.75)) return blocks(pen, cells, area);
  if (random.chance()) return columns(area.width > 300 ? 2 : 1, labelsLeft("plain"))(pen, cells, area);
  return labelsLeft("plain|ruled")(
    pen,
    cells.map((cell) => ({ ...cell, lines: [cell.lines.join(", ")] })),
    area,
  );
}

function drawTotals(pen: Pen, cells: Cell[], area: Area): Piece[] {
  const { random } = pen;
  if (random.chance(0.15)) return grid("banded|boxes|open")(pen, cells, area);
  const width = Math.min(area.width, random.pick([210, 250, 300, area.width]));
  const x = random.chance(0.85) ? area.x + area.width - width : area.x;
  return labelsLeft("spread|spread|figures|figures|ruled figures|leaders|boxed")(pen, cells, { x, width });
}

function paginate(pieces: Piece[], bottom: number, running: Piece): Mark[][] {
  const pages: Mark[][] = [[]];
  let y = MARGIN;
  for (const piece of pieces) {
    const isTurned = y + piece.height > bottom && piece.marks.length > 0;
    if (isTurned) {
      pages.push([]);
      y = MARGIN;
    }
    const drawn = isTurned ? stack(running, piece.heading ?? gap(0), piece) : piece;
    pages.at(-1)?.push(...lowered(drawn.marks, y));
    y += drawn.height;
  }
  return pages;
}

/** The draft on A4 or Letter pages. */
export function drawPages(draft: Draft, author: Author): Uint8Array {
  const { random } = author;
  const pen = new Pen(random);
  const [width, height] = author.region.tag === "en-US" ? [612, 792] : [595, 842];
  const x = random.int(28, 60);
  const area = { x, width: width - 2 * x };
  const isForm = draft.paper === "form" || random.chance(0.08);
  const usual = wideArrangement(pen, isForm);
  const sections = [...draft.sections];

  const [first] = sections;
  const number = first?.type === "facts" ? first.cells.find(({ place }) => place === "title") : undefined;
  let { title } = draft;
  if (first?.type === "facts" && number && random.chance(0.2)) {
    title += `${author.say(" | No. | #| # ;  Nr. | ;  n° | ;  nº | ;  n. | ;  nr. | ") || " "}${number.lines[0]}`;
    sections[0] = { ...first, cells: first.cells.filter((cell) => cell !== number) };
  }
  const isShort = (section?: Section) =>
    section?.type === "facts" && section.cells.length > 0 && section.cells.length <= 12;
  const draw = (section: Section | undefined, place: Area): Piece[] => {
    if (!section) return [];
    if (section.type === "note")
      return [pen.text(section.text, place, { scale: random.pick([0.7, 0.85, 1]) })];
    let body: Piece[];
    if (section.type === "table") body = drawTable(pen, section.grid, place);
    else if (section.cells.length === 0) return [];
    else if (section.type === "parties") body = drawParties(pen, section.cells, place, isForm);
    else if (section.type === "totals") body = drawTotals(pen, section.cells, place);
    else if (place.width < area.width) body = narrowArrangement(pen)(pen, section.cells, place);
    else body = (random.chance(0.7) ? usual : wideArrangement(pen, isForm))(pen, section.cells, place);
    if (!section.heading) return body;
    const heading = stack(pen.text(section.heading, place, { bold: true, scale: 1.1 }), gap(2));
    return [
      stack(isForm ? boxed(heading, [place], true) : heading, gap(2), body[0] ?? gap(0)),
      ...body.slice(1),
    ];
  };

  const head = drawLetterhead(
    pen,
    { ...draft, title },
    area,
    isShort(sections[0]) ? (place) => stack(...draw(sections[0], place)) : undefined,
  );
  if (head.hasFacts) sections.shift();
  else if (sections[1]?.type === "parties" && random.chance())
    sections.splice(0, 2, ...sections.slice(0, 2).reverse());
  const spacing = pen.leading * random.pick([0.5, 1, 1, 1.6, 2.2]);
  const halves = divide(area, [1, 1], 22);
  const isHalf = (section?: Section) =>
    isShort(section) ||
    section?.type === "totals" ||
    (section?.type === "parties" && section.cells.length <= 2);
  const pieces = [head.top, gap(spacing)];
  while (sections.length > 0) {
    const isPaired = isHalf(sections[0]) && isHalf(sections[1]) && random.chance(0.45);
    const taken = sections.splice(0, isPaired ? 2 : 1);
    if (isPaired && taken[0]?.type === "totals") taken.reverse();
    if (taken[0]?.type === "totals" && random.chance(0.05)) pieces.push(gap(height));
    if (isPaired)
      pieces.push(beside(...taken.map((section, at) => stack(...draw(section, halves[at] ?? area)))));
    else pieces.push(...draw(taken[0], area));
    pieces.push(gap(spacing));
  }

  const reminder = [draft.issuer.name, number ? runIn(pen, number) : draft.title];
  const running = random.chance(0.7)
    ? stack(
        beside(
          ...reminder.map((text, at) => pen.text(text, halves[at] ?? area, { align: at ? "right" : "left" })),
        ),
        rule(area),
        gap(spacing),
      )
    : gap(0);
  const footTop = height - 34 - head.foot.height;
  const pages = paginate(pieces, footTop - 10, running);
  const counter = author.say(
    "Page # of @|Page #/@|- # -| ; Seite # von @ ; Page # sur @ ; Página # de @ ; Pag. #/@ ; Pagina # van @",
  );
  const align = random.pick(["left", "centre", "right"] as const);
  const finished = pages.map((marks, at) => {
    const count = pen.text(counter.replace("#", String(at + 1)).replace("@", String(pages.length)), area, {
      scale: 0.8,
      align,
    });
    return [...marks, ...lowered(stack(head.foot, count).marks, footTop)];
  });
  return pdfOf(finished, width, height);
}

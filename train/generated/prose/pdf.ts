import type { Random } from "../random.ts";
import { LEFT, RIGHT, Sheet, type TextStyle } from "../sheet.ts";
import { type Paragraph, wrap } from "./layout.ts";

const [HEADER, FOOTER] = [30, 824];

/** Measures each character once: asking the font for every word would take most of the time. */
function ruler(sheet: Sheet, style: TextStyle): (text: string) => number {
  const widths = new Map<string, number>();
  return (text) => {
    let total = 0;
    for (const character of text) {
      const width = widths.get(character) ?? sheet.widthOf(character, style);
      widths.set(character, width);
      total += width;
    }
    return total;
  };
}

export async function toPdf(paragraphs: Paragraph[], random: Random): Promise<Uint8Array> {
  const sheet = await Sheet.create(random);
  const margin = random.pick([0, 12, 24, 40]);
  const [left, right] = [LEFT + margin, RIGHT - margin];
  const [width, middle] = [right - left, (left + right) / 2];
  const scale = random.pick([1, 1.1, 1.2]);
  const plain: TextStyle = { scale };
  const bold: TextStyle = { scale, bold: random.chance(0.8) };
  const title: TextStyle = {
    scale: random.pick([scale, 1.3, 1.5, 1.8]),
    bold: random.chance(0.85),
    align: random.chance(0.75) ? "centre" : "left",
  };
  const [plainWidth, boldWidth] = [ruler(sheet, plain), ruler(sheet, bold)];
  const [indent, gap] = [random.pick([0, 0, 24]), random.pick([0.5, 0.8, 1])];
  const header = random.chance(0.4) ? (paragraphs.find(({ marker }) => marker === "#")?.text ?? "") : "";
  const footer = random.chance(0.4) ? random.code("9999999v9|999999.9|DOC-99999-9|9999-9999-9999.9") : "";

  const makeRoom = (height: number) => {
    if (!sheet.makeRoom(height)) return;
    if (header.length < 70)
      sheet.text(header.replace(/\n/g, " "), right, { scale: 0.8, align: "right" }, HEADER);
    sheet.text(footer, left, { scale: 0.7 }, FOOTER);
  };
  const draw = (lines: string[], x: number, style: TextStyle) => {
    for (const line of lines) {
      makeRoom(0);
      sheet.lines([line], x, style);
    }
  };
  const drawParagraph = ({ text, lead }: Paragraph) => {
    const taken = indent + (lead ? boldWidth(`${lead} `) : 0);
    const [first = "", ...rest] = wrap(text, width, plainWidth, taken);
    makeRoom(0);
    if (lead) sheet.text(lead, left + indent, bold);
    draw([first], left + taken, plain);
    draw(rest, left, plain);
  };

  sheet.text(footer, left, { scale: 0.7 }, FOOTER);
  const queue = [...paragraphs];
  for (let paragraph = queue.shift(); paragraph; paragraph = queue.shift()) {
    const { marker, text } = paragraph;
    if (marker === "&" && queue[0]?.marker === "&") {
      const columns = [text, queue.shift()?.text ?? ""].map((one) => wrap(one, width / 2 - 24, plainWidth));
      makeRoom(Math.max(...columns.map(({ length }) => length)) * sheet.leading * scale);
      sheet.sideBySide(...columns.map((lines, n) => () => draw(lines, n ? middle + 10 : left, plain)));
      continue;
    }
    if (marker === "") drawParagraph(paragraph);
    else if (marker === "#") {
      const lines = wrap(text, width * random.pick([0.5, 0.8, 1]), ruler(sheet, title));
      draw(lines, title.align === "left" ? left : middle, title);
    } else if (marker === "=" || marker === "§") {
      makeRoom(sheet.leading * 3);
      draw(wrap(text, width, boldWidth), left, bold);
    } else if (marker === "^") draw(wrap(text, width, plainWidth), middle, { scale, align: "centre" });
    else if (marker === ">>") draw(wrap(text, width, plainWidth), right, { scale, align: "right" });
    else draw(wrap(text, width, plainWidth), left, plain);
    sheet.gap(marker === "§" ? gap / 3 : gap);
  }
  return sheet.save();
}

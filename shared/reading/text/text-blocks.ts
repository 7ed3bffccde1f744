import { type Block, type Cell, isFilled, type Placed, textOf } from "../compose/blocks.ts";
import { blocksOfGrid } from "../compose/grid.ts";
import { hasValue, looksLikeHeader } from "../compose/rows.ts";
import { COLOUR_CODE } from "../compose/words.ts";
import { refuseLongText } from "./decode.ts";
import { splitRecords } from "./fields.ts";

interface TextLine {
  text: string;
  start: number;
  followsBlank: boolean;
}

/** The rows of a possible table, and the index of the line after them. */
interface Found {
  grid: Cell[][];
  end: number;
  delimiter: string;
}

const RULE = /^[\s|+:]*[-=_─━═*][-=_\s|+:*\u2500-\u257f]{2,}$|^[\s\u2500-\u257f]+$/;
/** A delimiter that is neither punctuation, which a space follows, nor inside a number. */
const EXPORTED = /^[^,;]*(?<!\d)([,;])\S/;
/** Markdown's bold type. The marks become zero-width spaces, which keep the offsets and are no part of a word. */
const STRONG = /(?<![\w*])\*\*(?=[^\s*])([^*]{1,200})(?<=\S)\*\*(?![\w*])/g;
const TAB_STOP = 8;
/** Characters that take two columns. */
const WIDE = /[\u2e80-\ud7a3\uff01-\uff60]/g;

/** Plain text as it looks in a fixed-width font, with its delimited tables. `base` is its offset in the source. */
export function blocksOfText(text: string, base = 0): Block[] {
  refuseLongText(text);
  const lines = linesIn(text, base);
  const blocks: Block[] = [];
  let loose: TextLine[] = [];
  let delimiter = "";
  for (let index = 0; index < lines.length; ) {
    const found = delimitedRows(lines, index);
    if (found) {
      delimiter = found.delimiter;
      blocks.push(blockOfLines(loose, delimiter));
      for (const block of blocksOfGrid(found.grid)) blocks.push(block);
      loose = [];
    } else loose.push(lines[index] as TextLine);
    index = found?.end ?? index + 1;
  }
  blocks.push(blockOfLines(loose, delimiter));
  return blocks;
}

/** The labels above and below an exported table have its delimiter too, as in `Invoice number,4711`. */
function blockOfLines(lines: TextLine[], delimiter: string): Block {
  const isRecord = ({ text }: TextLine) => EXPORTED.exec(text)?.[1] === delimiter;
  if (lines.filter(isRecord).length * 2 < Math.max(1, lines.length))
    return {
      kind: "placed",
      rows: lines.flatMap((line) => (line.followsBlank ? [[], piecesOf(line)] : [piecesOf(line)])),
    };
  const cellsOf = (line: TextLine) => (isRecord(line) ? fieldsIn(line, delimiter) : undefined);
  return {
    kind: "rows",
    rows: lines.map((line) => cellsOf(line) ?? [[{ text: line.text, start: line.start }]]),
  };
}

function fieldsIn({ text, start }: TextLine, delimiter: string): Cell[] | undefined {
  return splitRecords(text, delimiter, start).rows[0];
}

/** Without empty lines, rules, and the ">" that quotes a reply. */
function linesIn(text: string, base: number): TextLine[] {
  const lines: TextLine[] = [];
  let previousEnd = 0;
  for (const match of text.matchAll(/[^\r\n\f\u2028]+/g)) {
    const quoting = /^>[> ]*?(?: (?!>)|$)/.exec(match[0])?.[0].length ?? 0;
    const content = match[0].slice(quoting).trimEnd().replace(STRONG, "\u200b\u200b$1\u200b\u200b");
    if (!content) continue;
    const followsBlank = /\n[^\n]*\n|\r[^\r]*\r(?!\n)/.test(text.slice(previousEnd, match.index));
    previousEnd = match.index + match[0].length;
    if (content.length > 500 || !RULE.test(content))
      lines.push({ text: content, start: base + match.index + quoting, followsBlank });
  }
  return lines;
}

function columnsTakenBy(text: string): number {
  return text.replace(COLOUR_CODE, "").length + (text.match(WIDE)?.length ?? 0);
}

function piecesOf(line: TextLine): Placed[] {
  const pieces: Placed[] = [];
  let column = 0;
  let offset = 0;
  for (const [index, text] of line.text.split(/(\s{2,}|\t|^\s| [|│] )/).entries()) {
    const isGap = index % 2 === 1;
    // A tab is a gap even where it moves on by one column only.
    const shift = line.text[offset - 1] === "\t" ? 2 : 0;
    if (!isGap && text) pieces.push({ cell: [{ text, start: line.start + offset }], column: column + shift });
    if (!text.includes("\t")) column += columnsTakenBy(text);
    else for (const space of text) column += space === "\t" ? TAB_STOP - (column % TAB_STOP) : 1;
    offset += text.length;
  }
  return pieces;
}

function delimitedRows(lines: TextLine[], start: number): Found | undefined {
  const first = lines[start]?.text ?? "";
  for (const delimiter of ["|", "│", "\t", ";", ","]) {
    if (!first.includes(delimiter)) continue;
    const fieldsOf = (line: TextLine) => fieldsIn(line, delimiter) ?? [];
    const header = fieldsOf(lines[start] as TextLine);
    const isPunctuation = delimiter === ";" || delimiter === ",";
    if (header.filter(isFilled).length < (isPunctuation ? 3 : 2)) continue;
    if (
      isPunctuation &&
      (!looksLikeHeader(header) || header.some((cell) => textOf(cell).split(" ").length > 3))
    )
      continue;
    // Several tabs in a row only line the columns up.
    const isPadded = delimiter === "\t" && first.includes("\t\t");
    const grid = [isPadded ? header.filter(isFilled) : header];
    let end = start + 1;
    for (let line = lines[end]; line?.text.includes(delimiter); line = lines[++end]) {
      const fields = fieldsOf(line);
      if (fields.length === 0 || (isPunctuation && fields.length !== header.length)) break;
      const isTooWide = delimiter === "\t" && fields.length > header.length;
      // Prose has commas too, but soon a table has numbers.
      if (isPunctuation && grid.length === 10 && !grid.some(hasValue)) break;
      if (line.followsBlank) grid.push([]);
      grid.push(isPadded || isTooWide ? fields.filter(isFilled) : fields);
    }
    if (grid.length > 1 && (!isPunctuation || grid.some(hasValue))) return { grid, end, delimiter };
  }
  return undefined;
}

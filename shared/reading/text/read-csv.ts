import type { SourceFile } from "../../core/document.ts";
import { SourcemarkError, type Warning } from "../../core/errors.ts";
import { type Block, type Cell, isFilled } from "../compose/blocks.ts";
import { composePages } from "../compose/compose-pages.ts";
import { blocksOfGrid } from "../compose/grid.ts";
import type { Contents } from "../reader.ts";
import { charsetIn, decodeText, refuseLongText } from "./decode.ts";
import { sniffDelimiter } from "./delimiter.ts";
import { splitRecords } from "./fields.ts";
import { blocksOfText } from "./text-blocks.ts";

export async function readCsv(file: SourceFile): Promise<Contents> {
  const { text, warnings } = await decodeText(file.bytes, charsetIn(file.declaredType));
  const [directive = "", declared] = /^sep=(.)(?:\r\n?|\n)/i.exec(text) ?? [];
  const guess = sniffDelimiter(text);
  if (!declared && guess.rows === 0 && /\S {2,}\S/.test(text.slice(0, 4096)))
    return { pages: composePages(blocksOfText(text)), warnings };

  const delimiter = declared ?? guess.delimiter;
  refuseLongText(text, delimiter);
  const lineAt = (offset: number) => text.slice(0, offset).split(/\r\n?|\n/).length;
  const { rows, unclosedQuote } = splitRecords(text.slice(directive.length), delimiter, directive.length);
  if (unclosedQuote !== undefined) {
    const message = `The quote that opens on line ${lineAt(unclosedQuote)} is never closed. Close it, or resend the file if it was cut off.`;
    throw new SourcemarkError("damaged_file", message);
  }
  const filled = rows.filter((row) => row.some(isFilled));
  const blocks: Block[] =
    filled.length > 1 && filled.every((row) => row.length === 1)
      ? [{ kind: "table", header: filled[0], rows: filled.slice(1) }]
      : blocksOfGrid(rows, { records: true });
  return { pages: composePages(blocks), warnings: [...warnings, ...raggedRows(blocks, lineAt)] };
}

/** An odd row has lost a field, or the quotes around a delimiter. Some programs drop empty last fields from most rows. */
function raggedRows(blocks: Block[], lineAt: (offset: number) => number): Warning[] {
  const ragged = blocks.flatMap((block) => {
    if (block.kind !== "table" || !block.header) return [];
    const { length: width } = block.header;
    const isShort = (row: Cell[]) => row.length < width && row.length > 1;
    const shortIsOdd = block.rows.filter(isShort).length < block.rows.length / 2;
    return block.rows.filter((row) => row.slice(width).some(isFilled) || (shortIsOdd && isShort(row)));
  });
  const start = ragged[0]?.find(isFilled)?.[0]?.start;
  if (start === undefined) return [];
  const others = ragged.length > 1 ? `, as do ${ragged.length - 1} more` : "";
  const message = `Line ${lineAt(start)} has more or fewer fields than the header${others}, so values may be in the wrong columns. Check the row, and put quotes around values that contain the delimiter.`;
  return [{ code: "ragged_rows", message }];
}

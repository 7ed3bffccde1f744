import { type Cell, EMPTY, isFilled } from "./blocks.ts";
import { looksLikeHeader } from "./rows.ts";

export function continuesHeader(row: Cell[], next: Cell[]): boolean {
  const hasSubheading = next.some((cell, column) => isFilled(cell) && !isFilled(row[column]));
  return (
    hasSubheading &&
    looksLikeHeader(next) &&
    row.some((cell, column) => isFilled(cell) && cell === next[column])
  );
}

/** "Price" over "Net" and "Gross" gives "Price Net" and "Price Gross". */
export function stacked(upper: Cell[], lower: Cell[]): Cell[] {
  let parent = EMPTY;
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) => {
    const [above, below] = [upper[column], lower[column]];
    if (isFilled(above)) parent = above === below ? EMPTY : above;
    return isFilled(below) ? [...parent, { text: " " }, ...below] : (above ?? EMPTY);
  });
}

/** A heading that is merged over an empty column, such as one of pictures, belongs to the next. */
export function overItsColumn(header: Cell[], body: Cell[][]): Cell[] {
  const moved = [...header];
  const isUsed = (column: number) => body.some((row) => isFilled(row[column]));
  for (let column = 0; column + 1 < moved.length; column++) {
    const [heading, next] = [moved[column], moved[column + 1]];
    if (isFilled(heading) && !isFilled(next) && !isUsed(column) && isUsed(column + 1))
      moved.splice(column, 2, EMPTY, heading);
  }
  return moved;
}

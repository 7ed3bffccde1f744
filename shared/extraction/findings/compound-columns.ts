import { meaningOf } from "../vocabulary/senses.ts";
import { splitAt } from "./compound-labels.ts";
import type { Grid } from "./grid.ts";
import { linesIn, NOTHING, type Phrase } from "./phrase.ts";

const LONGEST_HEADING = 12;

/** The known headings that a heading is made of, the longest first from the left. */
function headingsIn(words: string[]): string[] | undefined {
  if (words.length === 0) return [];
  for (let end = words.length; end > 0; end--) {
    const first = words.slice(0, end).join(" ");
    const rest = meaningOf(first).exact ? headingsIn(words.slice(end)) : undefined;
    if (rest) return [first, ...rest];
  }
  return undefined;
}

function partsOfHeading(heading: string): string[] {
  const words = heading.split(/\s*\/\s+|\s+|(?<=\p{L}{3}\.?)\/(?=\p{L}{3})/u);
  const slashed = heading.split(/ ?\/ ?/).filter((part) => part.length > 2 && meaningOf(part).exact);
  const parts =
    slashed.length > 1 ? slashed : words.length > LONGEST_HEADING ? [] : (headingsIn(words) ?? []);
  // A heading in two languages says one thing.
  const [first = [], second = []] = parts.map((part) =>
    meaningOf(part).senses.filter(({ strength }) => strength > 0.7),
  );
  const isRepeated = first.some(({ id }) => second.some((sense) => sense.id === id));
  return parts.length > 1 && !isRepeated ? parts : [];
}

const partsOfCell = (cell: Phrase) => linesIn(cell).flatMap((line) => splitAt(line, / \/ /g));

/** Takes apart the columns that stack several things, as "Material" over "Quantity" or "Container / Seal" do. */
export function withColumnsApart(grid: Grid): Grid {
  const apart = grid.headings.map((heading, column) => {
    if (!/[ /]/.test(heading) || (meaningOf(heading).exact && !heading.includes("/"))) return [heading];
    const parts = partsOfHeading(heading);
    const counts = parts.length > 0 ? grid.rows.map((row) => partsOfCell(row[column] ?? NOTHING).length) : [];
    return counts.length > 0 && counts.filter((count) => count === parts.length).length >= counts.length / 2
      ? parts
      : [heading];
  });
  if (apart.every((parts) => parts.length === 1)) return grid;
  const rows = grid.rows.map((row) =>
    apart.flatMap((parts, column) => {
      const cell = row[column] ?? NOTHING;
      const own = parts.length > 1 ? partsOfCell(cell) : [cell];
      return parts.map((_, at) => own[at] ?? NOTHING);
    }),
  );
  return { ...grid, headings: apart.flat(), rows };
}

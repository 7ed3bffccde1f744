import type { Field } from "../../../core/field.ts";
import { once } from "../../../core/once.ts";
import { conceptOf } from "../../vocabulary/concept.ts";
import { meaningOf } from "../../vocabulary/senses.ts";
import { findContainerLines } from "../find/containers.ts";
import type { Grid } from "../find/grid.ts";
import { findHeadingGrids } from "../find/heading-grids.ts";
import { findListGrids } from "../find/list-grids.ts";
import type { Phrase } from "../find/phrase.ts";
import { findPricedLines } from "../find/priced-lines.ts";
import { findRecordGrid } from "../find/record-grids.ts";
import { type Context, isScalar, membersOf } from "./choice.ts";
import { numberIn } from "./column-contents.ts";
import { type Mapping, mapColumns } from "./columns.ts";
import { withItemsOnly } from "./item-rows.ts";
import { withRowsInContext } from "./ledger-rows.ts";
import { joinedFor } from "./list-parts.ts";

/** Printed headings say more than the ones that we give a list or a run of prices. */
const TRUST: Record<Grid["origin"], number> = {
  table: 1,
  headings: 0.999,
  records: 0.8,
  list: 0.8,
  sentences: 0.7,
  prices: 0.55,
};

export const itemFieldsOf = (list: Field): Field[] =>
  list.items ? membersOf(list.items).filter(isScalar) : [];

function answers(fields: Field[], { grid, columns, contents }: Mapping): boolean {
  const own = [...columns].filter(([, { index }]) => index !== undefined);
  const isNamed = own.some(
    ([field, { index = 0, score }]) =>
      score > 0.66 && grid.headings[index] && conceptOf(field)?.id !== "notes",
  );
  const hasNames = own.some(([field]) => conceptOf(field)?.id === "description");
  const isRecognised =
    isNamed ||
    (hasNames &&
      (contents.arithmetic > 0 || contents.columns.has("quantity") || !grid.headings.some(Boolean)));
  const isOurs = !/^(table|headings|records)$/.test(grid.origin);
  const least = grid.exact && isNamed && fields.length <= 3 ? 1 : Math.min(2, fields.length);
  return isRecognised && columns.size >= least && (!isOurs || own.length >= Math.min(fields.length / 3, 2));
}

/** Every row multiplies out, and the rows add up to a printed sum: no other reading can be better. */
function isProved({ grid, contents }: Mapping, { findings }: Context): boolean {
  const amounts = contents.columns.get("lineTotal")?.column;
  if (
    amounts === undefined ||
    contents.arithmetic < 1 ||
    !grid.headings.every((heading) => meaningOf(heading).exact)
  )
    return false;
  const sum = grid.rows.reduce(
    (total, row) => total + (numberIn(row[amounts], findings.conventions) ?? 0),
    0,
  );
  const isSum = (piece: Phrase) => Math.abs((numberIn(piece, findings.conventions) ?? 0) - sum) < 0.005;
  const last = findings.rows.slice(-60);
  // Where groups have subtotals of their own, the sum may be only the first group's.
  const subtotals = last.filter(({ line }) => /^(?:sub ?-?tota|zwischensumme|sous-total)/i.test(line.text));
  return grid.rows.length > 1 && subtotals.length < 2 && last.some((row) => row.pieces.some(isSum));
}

/** Two tables side by side are read as one. Each then has a run of columns to itself, which opens with no figure. */
function standSideBySide(one: Mapping, other: Mapping): boolean {
  const spanOf = ({ columns }: Mapping) => [...columns.values()].flatMap(({ index }) => index ?? []);
  const [left = [], right = []] = [one, other].map(spanOf).sort((a, b) => Math.min(...a) - Math.min(...b));
  const opening = one.grid.rows[0]?.[Math.min(...right)]?.text ?? "";
  return (
    one.grid.headings.join() === other.grid.headings.join() &&
    Math.min(left.length, right.length) > 1 &&
    Math.max(...left) < Math.min(...right) &&
    /\p{L}{3}|\d[/.-]\d+[/.-]\d/u.test(opening)
  );
}

/** For each list of the schema, the grid that answers it best. Two lists do not share one. */
export function chooseLists(lists: Field[], context: Context): Map<Field, Mapping> {
  const { findings } = context;
  const allFields = lists.flatMap(itemFieldsOf);
  const namesField = (least: number) => (text: string) =>
    allFields.some((field) => context.affinity(field, text) >= least);
  const { type } = findings.document;
  const isData = /^(csv|json|xml)$/.test(type);
  // Where a format has tables of its own, their cells are not to be second-guessed from made-up geometry.
  const hasOwnTables = isData || /^(xlsx?|html|docx|pptx)$/.test(type);
  const itemsIn = (grids: Grid[]) =>
    grids.map((grid) => withItemsOnly(grid, { hasGroups: !isData })).filter(({ rows }) => rows.length > 0);
  const detected = itemsIn(findings.tables());
  const headed = once(() =>
    itemsIn(findHeadingGrids(findings.rows, namesField(0.88)).map((grid) => ({ ...grid, exact: isData }))),
  );
  const written = once(() => [
    ...(isData && detected.length > 0
      ? []
      : [...findListGrids(findings.rows), ...findPricedLines(findings.rows)]),
    ...findRecordGrid(findings.pairs(), namesField(0.75)),
  ]);

  const offers = lists.flatMap((list) => {
    const fields = itemFieldsOf(list);
    const offersIn = (grids: Grid[]) =>
      joinedFor(list, lists, grids, context).flatMap(({ grid, isNamed }) => {
        const mapping = mapColumns(fields, grid, context);
        const trust = TRUST[grid.origin] * (isNamed ? 1.5 : 1) * (grid.headings.some(Boolean) ? 1 : 0.7);
        return fields.length > 0 && answers(fields, mapping)
          ? [{ list, mapping, score: mapping.quality * trust }]
          : [];
      });
    const found = offersIn(detected);
    if (!found.some(({ mapping }) => hasOwnTables || isProved(mapping, context)))
      found.push(...offersIn(headed()));
    if (!isData && fields.some((field) => conceptOf(field)?.id === "containerNumber"))
      found.push(...offersIn(findContainerLines(findings.rows)));
    const isSettled = found.some(
      ({ mapping }) =>
        mapping.grid.headings.some(Boolean) &&
        mapping.columns.size >= Math.max(2, Math.min(3, fields.length - 2)),
    );
    return isSettled || list.items?.type !== "object" ? found : [...found, ...offersIn(written())];
  });

  const chosen = new Map<Field, Mapping>();
  const taken = new Set<unknown>();
  for (const { list, mapping } of offers.sort((a, b) => b.score - a.score)) {
    const words = mapping.grid.rows
      .slice(0, 3)
      .flat()
      .flatMap((cell) => cell.words);
    const isOfObjects = list.items?.type === "object";
    const isTaken = () =>
      words.some((word) => taken.has(word)) &&
      ![...chosen.values()].some((other) => standSideBySide(mapping, other));
    if (chosen.has(list) || (isOfObjects && isTaken())) continue;
    chosen.set(list, withRowsInContext(mapping, context));
    if (isOfObjects) for (const word of words) taken.add(word);
  }
  return chosen;
}

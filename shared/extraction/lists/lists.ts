import type { Word } from "../../core/document.ts";
import type { Field } from "../../core/field.ts";
import { memoByObject } from "../../core/memo.ts";
import { once } from "../../core/once.ts";
import type { Context } from "../field-values/choice.ts";
import { findAlignedGrids } from "../findings/aligned-grids.ts";
import { findContainerLines } from "../findings/containers.ts";
import type { Grid, Section } from "../findings/grid.ts";
import { findHeadingGrids } from "../findings/heading-grids.ts";
import { findListGrids } from "../findings/list-grids.ts";
import { isScanned, type Phrase } from "../findings/phrase.ts";
import { findPricedLines } from "../findings/priced-lines.ts";
import { findRecordGrid } from "../findings/record-grids.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { shareOf } from "./column-contents.ts";
import type { Mapping } from "./columns.ts";
import { sectionsOf } from "./item-rows.ts";
import { withRowsInContext } from "./ledger-rows.ts";
import { columnFieldsOf, isProved, type Offer, offersIn } from "./list-offers.ts";
import { type ItemTable, joinParts, tableOf } from "./list-parts.ts";
import { asksForSection } from "./section-columns.ts";

const asksFor = (fields: Field[], terms: RegExp) =>
  fields.some((field) => terms.test(conceptOf(field)?.id ?? ""));

const openingWordOf = (row: Phrase[] = []) => row.find(({ text }) => text)?.words[0];
const byOpeningWord = memoByObject(
  (tables: ItemTable[]) => new Map(tables.map((table) => [openingWordOf(table.rows[0]), table])),
);

/** Whether a table takes in the rows of another under it, which has headings of its own. */
function runsInto({ rows, headings }: ItemTable, headed: ItemTable[]): boolean {
  return rows.slice(2).some((row) => {
    const other = byOpeningWord(headed).get(openingWordOf(row));
    return (
      other &&
      openingWordOf(row) !== openingWordOf(rows[0]) &&
      shareOf(other.headings, (heading) => headings.join().includes(heading)) < 0.5
    );
  });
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

/** Lists that want the same rows, when nothing names any of them, take the table's parts in the schema's order. */
function sharedOut(offer: Offer, rivals: Offer[]): Mapping {
  const { grid } = offer.mapping;
  const alike = rivals.filter(
    ({ mapping }) =>
      mapping.grid.rows[0] === grid.rows[0] &&
      mapping.grid.rows.length === grid.rows.length &&
      !standSideBySide(mapping, offer.mapping),
  );
  const filled = grid.sections.filter(({ rows }) => rows.length > 0);
  const keys = [
    ({ part }: Section) => part,
    ({ headings }: Section) => headings.at(-1),
    (section: Section) => section,
  ];
  const distinct = (keyOf: (section: Section) => unknown) => [...new Set(filled.map(keyOf))];
  const keyOf = keys.find((one) => distinct(one).length >= alike.length);
  if (!keyOf || alike.length < 2) return offer.mapping;
  const own = distinct(keyOf)[alike.indexOf(offer)];
  return {
    ...offer.mapping,
    grid: tableOf(
      filled.filter((section) => keyOf(section) === own),
      grid,
    ),
  };
}

/** For each list of the schema, the grid that answers it best. Two lists do not share one. */
export function chooseLists(lists: Field[], context: Context): Map<Field, Mapping> {
  const { findings } = context;
  const { document, conventions } = findings;
  const allFields = lists.flatMap(columnFieldsOf);
  const namesField = (least: number) => (text: string) =>
    allFields.some((field) => context.affinity(field, text) >= least);
  const isData = /^(csv|json|xml)$/.test(document.type);
  // Where a format has tables of its own, their cells are not to be second-guessed from made-up geometry.
  const hasOwnTables = isData || /^(xlsx?|html|docx|pptx)$/.test(document.type);
  const tablesOf = (grids: Grid[]) =>
    joinParts(grids.map((grid) => sectionsOf(grid, { isData, conventions })));
  const detected = tablesOf(findings.tables());
  const headed = once(() =>
    tablesOf(findHeadingGrids(findings.rows, namesField(0.88)).map((grid) => ({ ...grid, exact: isData }))),
  );
  const aligned = once(() =>
    tablesOf(
      findAlignedGrids(hasOwnTables ? [] : document.pages.filter(({ printed, file }) => printed || !file)),
    ),
  );
  const looseRows = isData && detected.length > 0 ? [] : findings.rows;
  const written = once(() =>
    tablesOf([...findListGrids(looseRows), ...findRecordGrid(findings.pairs(), namesField(0.75))]),
  );
  const priced = once(() => tablesOf(findPricedLines(looseRows)));
  const objectLists = lists.filter(({ items }) => items?.type === "object");

  const offersFor = (list: Field): Offer[] => {
    const fields = columnFieldsOf(list);
    const rivals = objectLists.includes(list) ? objectLists : [list];
    const among = (tables: ItemTable[]) => tables.flatMap((table) => offersIn(table, list, rivals, context));
    const found: Offer[] = [];
    for (const table of detected) {
      const offers = among([table]);
      found.push(...offers);
      if (rivals.length === 1 && offers.some((offer) => isProved(offer, context))) return found;
    }
    if (!hasOwnTables || found.length === 0) found.push(...among(headed()));
    if (!isData && asksFor(fields, /^containerNumber$/))
      found.push(...among(tablesOf(findContainerLines(findings.rows))));
    if (list.items?.type !== "object") return found;
    const least = Math.max(2, Math.min(3, fields.length - 2));
    const settled = found
      .filter(({ mapping }) => mapping.grid.headings.some(Boolean))
      .map(({ mapping }) => [...mapping.columns].flatMap(([field, { isGuess }]) => (isGuess ? [] : field)))
      .filter(({ length }) => length >= least);
    // Tables of goods and of payments, and goods with no headings, have finders that know them better.
    const isOfTrade =
      asksFor(settled.flat(), /^(?:quantity|unitPrice|debit|lineDate)$/) && !fields.some(asksForSection);
    const leastHeadings = asksFor(fields, /^(?:quantity|unitPrice)$/) ? 2 : 0;
    if (!isOfTrade)
      found.push(
        ...among(aligned().filter(({ headings }) => headings.filter(Boolean).length >= leastHeadings)),
      );
    if (settled.length === 0) found.push(...among(written()));
    // A till receipt's headings are garbled or none, and its items take several lines.
    const mayBeTillRoll =
      leastHeadings > 0 && (isScanned(findings.rows[0]?.line) || !found.some(({ addsUp }) => addsUp));
    if (settled.length === 0 || mayBeTillRoll) found.push(...among(priced()));
    return hasOwnTables
      ? found
      : found.map((offer) =>
          runsInto(offer.mapping.grid, headed()) ? { ...offer, score: 0.7 * offer.score } : offer,
        );
  };

  const offers = lists.map((list) => offersFor(list).sort((a, b) => b.score - a.score));
  const firsts = offers.flatMap(([first]) => (first && objectLists.includes(first.list) ? [first] : []));
  const chosen = new Map<Field, Mapping>();
  const taken = new Set<Word>();
  for (const offer of offers.flat().sort((a, b) => b.score - a.score)) {
    if (chosen.has(offer.list)) continue;
    const mapping = firsts.length > 1 && firsts.includes(offer) ? sharedOut(offer, firsts) : offer.mapping;
    const words = objectLists.includes(offer.list)
      ? mapping.grid.rows
          .slice(0, 3)
          .flat()
          .flatMap((cell) => cell.words)
      : [];
    if (
      words.some((word) => taken.has(word)) &&
      ![...chosen.values()].some((other) => standSideBySide(mapping, other))
    )
      continue;
    chosen.set(offer.list, withRowsInContext(mapping, context));
    for (const word of words) taken.add(word);
  }
  return chosen;
}

import type { Word } from "../../../core/document.ts";
import type { Field } from "../../../core/field.ts";
import { memoByObject } from "../../../core/memo.ts";
import { once } from "../../../core/once.ts";
import { conceptOf } from "../../vocabulary/concept.ts";
import { meaningOf } from "../../vocabulary/senses.ts";
import { findAlignedGrids } from "../find/aligned-grids.ts";
import { findContainerLines } from "../find/containers.ts";
import type { Grid, Section } from "../find/grid.ts";
import { findHeadingGrids } from "../find/heading-grids.ts";
import { findListGrids } from "../find/list-grids.ts";
import type { Phrase } from "../find/phrase.ts";
import type { Row } from "../find/pieces.ts";
import { findPricedLines } from "../find/priced-lines.ts";
import { findRecordGrid } from "../find/record-grids.ts";
import type { Context } from "./choice.ts";
import { numberIn, shareOf } from "./column-contents.ts";
import { type Mapping, mapColumns } from "./columns.ts";
import { sectionsOf } from "./item-rows.ts";
import { withCodesApart } from "./leading-codes.ts";
import { withRowsInContext } from "./ledger-rows.ts";
import { groupsOf } from "./list-items.ts";
import { type ItemTable, innerListOf, itemFieldsOf, joinParts, sectionsFor, tableOf } from "./list-parts.ts";
import { asksForSection } from "./section-columns.ts";
import { turnedTables } from "./turned-tables.ts";
import { wantedRows } from "./wanted-rows.ts";

/** Printed headings say more than the ones that we give a list or a run of prices. */
const TRUST: Record<Grid["origin"], number> = {
  table: 1,
  headings: 0.999,
  aligned: 1.05,
  records: 0.8,
  list: 0.8,
  sentences: 0.7,
  prices: 0.55,
};

/** Sums over longer lists are rarely printed. */
const MOST_ROWS_ADDED = 2000;

interface Offer {
  list: Field;
  mapping: Mapping;
  score: number;
  /** How surely the text around the table names the list. */
  topic: number;
  /** Its amounts add up to a printed sum. */
  addsUp: boolean;
}

function answers(fields: Field[], { grid, columns, contents }: Mapping, topic: number): boolean {
  const own = [...columns].filter(([, { index, isGuess }]) => index !== undefined && !isGuess);
  const isNamed = own.some(
    ([field, { index = 0, score }]) =>
      score > 0.66 && grid.headings[index] && conceptOf(field)?.id !== "notes",
  );
  const hasNames = own.some(([field]) => conceptOf(field)?.id === "description");
  const isRecognised =
    isNamed ||
    (hasNames &&
      (contents.arithmetic > 0 || contents.columns.has("quantity") || !grid.headings.some(Boolean)));
  const isOurs = !/^(table|headings|aligned|records)$/.test(grid.origin);
  const least = grid.exact && isNamed && fields.length <= 3 ? 1 : Math.min(2, fields.length);
  const sure = [...columns.values()].filter(({ isGuess }) => !isGuess).length;
  if (isRecognised && sure >= least && (!isOurs || own.length >= Math.min(fields.length / 3, 2))) return true;
  // By shape alone, a table must have most of the fields, and they most of its columns, unless something else speaks for it.
  const hasSupport = isNamed || topic >= 0.2;
  const isUnderstood = shareOf(grid.headings, (heading) => meaningOf(heading).exact) > 0.5;
  return (
    !isOurs &&
    fields[0]?.parent?.type === "object" &&
    columns.size >= Math.max(least, 0.6 * fields.length) &&
    grid.rows.length > 1 &&
    (hasSupport ||
      (!isUnderstood && grid.rows.length > 2 && columns.size >= Math.max(2, 0.5 * grid.headings.length)))
  );
}

const rowOfWord = memoByObject(
  (rows: Row[]) =>
    new Map<Word | undefined, Row>(rows.flatMap((row) => row.line.words.map((word) => [word, row] as const))),
);

/** Whether the rows' amounts add up to a figure that is printed near them, as a whole or by sections. */
function addsUp({ grid, columns, contents }: Mapping, { findings }: Context): boolean {
  const amounts =
    contents.columns.get("lineTotal")?.column ??
    [...columns].findLast(([field]) => field.type === "number" && conceptOf(field)?.id !== "quantity")?.[1]
      .index;
  if (amounts === undefined || grid.rows.length > MOST_ROWS_ADDED) return false;
  const amountIn = (cell: Phrase | undefined) => numberIn(cell, findings.conventions) ?? 0;
  const isSumOf = (rows: Phrase[][], cells: (Phrase | undefined)[]) => {
    const sum = rows.reduce((total, row) => total + amountIn(row[amounts]), 0);
    return sum !== 0 && cells.some((cell) => Math.abs(amountIn(cell) - sum) < 0.005);
  };
  const added = grid.sections.filter(({ rows, total }) => total && isSumOf(rows, [total[amounts]]));
  if (added.flatMap(({ rows }) => rows).length > grid.rows.length / 2) return true;
  const [start, end] = [0, -1].map(
    (at) => rowOfWord(findings.rows).get(grid.rows.at(at)?.[amounts]?.words[0])?.order,
  );
  if (start === undefined || end === undefined) return false;
  const near = [
    ...findings.rows.slice(Math.max(0, start - 5), start),
    ...findings.rows.slice(end + 1, end + 20),
  ];
  return isSumOf(
    grid.rows,
    near.flatMap(({ pieces }) => pieces),
  );
}

/** Every row multiplies out, and the rows add up to a printed sum: no other reading can be better. */
function isProved({ mapping: { grid, contents }, addsUp }: Offer, { findings }: Context): boolean {
  // Where groups have subtotals of their own, the sum may be only the first group's.
  const subtotals = findings.rows
    .slice(-60)
    .filter(({ line }) => /^(?:sub ?-?tota|zwischensumme|sous-total)/i.test(line.text));
  return (
    addsUp &&
    contents.arithmetic === 1 &&
    grid.rows.length > 1 &&
    subtotals.length < 2 &&
    grid.headings.every((heading) => meaningOf(heading).exact)
  );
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

/** Figures with no headings may be several lists under one another, each with its sum. */
function summedSections(table: ItemTable): ItemTable[] {
  if (table.origin !== "aligned" || table.sections.length < 2 || table.headings.filter(Boolean).length > 1)
    return [];
  return table.sections
    .filter(({ rows, total }) => total && rows.length > 2)
    .map((section) => tableOf([section], table));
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
  const fieldsOf = (list: Field) => {
    const inner = innerListOf(list);
    // A group's total has a row of its own, not a column.
    return inner
      ? [...itemFieldsOf(list).filter(({ name }) => !/total|sum/i.test(name)), ...itemFieldsOf(inner)]
      : itemFieldsOf(list);
  };
  const allFields = lists.flatMap(fieldsOf);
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
  const written = once(() =>
    tablesOf([
      ...(isData && detected.length > 0
        ? []
        : [...findListGrids(findings.rows), ...findPricedLines(findings.rows)]),
      ...findRecordGrid(findings.pairs(), namesField(0.75)),
    ]),
  );
  const objectLists = lists.filter(({ items }) => items?.type === "object");

  const offersFor = (list: Field): Offer[] => {
    const fields = fieldsOf(list);
    const isOfGoods = fields.some((field) => /^(?:quantity|unitPrice)$/.test(conceptOf(field)?.id ?? ""));
    const offersIn = (tables: ItemTable[]) =>
      tables.flatMap((whole) => {
        const { table, topic } = sectionsFor(
          list,
          objectLists.includes(list) ? objectLists : [list],
          whole,
          context,
        );
        const wanted = wantedRows(list, table);
        return (
          wanted.rows.length > 0 && fields.length > 0
            ? [
                wanted,
                ...withCodesApart(fields, wanted),
                ...summedSections(wanted),
                ...turnedTables(fields, wanted, context),
              ]
            : []
        ).flatMap((grid) => {
          const mapping = mapColumns(fields, grid, context);
          if (!answers(fields, mapping, topic) || (innerListOf(list) && groupsOf(list, mapping).length < 2))
            return [];
          const isAdded = addsUp(mapping, context);
          const trust = TRUST[grid.origin] * (grid.headings.some(Boolean) ? 1 : 0.7);
          const score =
            mapping.quality * trust * (1 + topic) * (isAdded ? 1 + 0.15 * Math.min(4, grid.rows.length) : 1);
          return [{ list, mapping, topic, addsUp: isAdded, score }];
        });
      });
    const found = offersIn(detected);
    if (found.some((offer) => isProved(offer, context))) return found;
    if (!hasOwnTables || found.length === 0) found.push(...offersIn(headed()));
    if (!isData && fields.some((field) => conceptOf(field)?.id === "containerNumber"))
      found.push(...offersIn(tablesOf(findContainerLines(findings.rows))));
    if (list.items?.type !== "object") return found;
    const settled = found.filter(
      ({ mapping: { grid, columns } }) =>
        grid.headings.some(Boolean) &&
        [...columns.values()].filter(({ isGuess }) => !isGuess).length >=
          Math.max(2, Math.min(3, fields.length - 2)),
    );
    // The other finders know tables of goods and of payments better.
    const isOfTrade =
      settled.some(({ mapping }) =>
        [...mapping.columns.keys()].some((field) =>
          /^(?:quantity|unitPrice|debit|lineDate)$/.test(conceptOf(field)?.id ?? ""),
        ),
      ) && !fields.some(asksForSection);
    return [
      ...found,
      ...(isOfTrade
        ? []
        : offersIn(aligned().filter(({ headings }) => !isOfGoods || headings.filter(Boolean).length > 1))),
      ...(settled.length > 0 ? [] : offersIn(written())),
    ];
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

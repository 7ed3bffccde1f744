import type { Span, Table } from "../../core/document.ts";
import type { Findings } from "../findings/findings.ts";
import type { Grid } from "../findings/grid.ts";
import { hasLetters } from "../findings/phrase.ts";
import { sketchLabels, type TableWords } from "./from-labels.ts";
import { headedGrids, holdsLabels, SAMPLED_ROWS, sketchTables } from "./from-tables.ts";
import { distinct, fieldFor, sentenceOf, usualName } from "./label-field.ts";
import { MOST_FIELDS, type Sketch } from "./sketch.ts";
import { LINE_ITEMS, OF_ORDERS, OF_TRADE } from "./usual-fields.ts";

/** A message has no more than these: its sender, recipient, subject and date. */
const FEW_LABELS = 5;

const wordsOf = (spans: Span[]) => new Set(spans.flatMap(({ words }) => words));

/** The fields that a document's labels, parties, tick boxes and tables suggest. Some will prove not to be there. */
export function sketchLayout(findings: Findings): Sketch[] {
  const grids = headedGrids(findings);
  const lists = sketchTables(grids, findings);
  const labelled = sketchLabels(findings, tableWordsOf(findings, grids));
  const has = (pattern: RegExp) => [...labelled, ...lists].some(({ name }) => pattern.test(name));
  const isTrade = findings.kind() !== undefined || has(/^total_amount$/);
  const isDated = has(/^(?:invoice|order|statement)_date$/);
  const fields = [
    ...labelled,
    ...sketchParties(findings),
    ...(isTrade ? OF_TRADE.filter(({ name }) => name !== "date" || !isDated) : []),
    ...(findings.kind() === "order" ? OF_ORDERS : []),
    ...findings
      .ticks()
      .filter(({ caption }) => hasLetters(caption.text))
      .map(({ caption }) => fieldFor(caption.text, { type: "boolean" })),
  ];
  // Items may be written without headings, as on a receipt or in a message.
  const needsItems =
    !has(/^(?:line_items|transactions)$/) &&
    (isTrade ? !grids[0]?.exact : lists.length === 0 && labelled.length < FEW_LABELS);
  return distinct([...distinct(fields).slice(0, MOST_FIELDS), ...lists, ...(needsItems ? [LINE_ITEMS] : [])]);
}

function tableWordsOf({ document, tables }: Findings, lists: Grid[]): TableWords {
  const layouts = tables().filter(holdsLabels);
  const firstCells = new Set(layouts.map(({ rows }) => rows[0]?.[0]?.words[0]));
  const all = document.pages.flatMap((page) => page.tables);
  const isLayout = ({ rows }: Table) => firstCells.has(rows[0]?.[0]?.words[0]);
  const keysOf = ({ header = [], rows }: Table) =>
    rows[0]?.length === 2 ? [header, ...rows].flatMap((row) => row.slice(0, 1)) : header;
  return {
    cells: wordsOf(lists.flatMap(({ rows }) => rows.slice(0, SAMPLED_ROWS).flat())),
    headings: wordsOf(all.filter((table) => !isLayout(table)).flatMap(({ header = [] }) => header)),
    keys: wordsOf(all.filter(isLayout).flatMap(keysOf)),
  };
}

function sketchParties(findings: Findings): Sketch[] {
  return findings.labelledParties().flatMap(({ role, certainty }) =>
    certainty < 0.7
      ? []
      : ["name", "address"].map((part): Sketch => {
          const name = `${usualName(role)}_${part}`;
          return { name, type: "string", description: sentenceOf(name) };
        }),
  );
}

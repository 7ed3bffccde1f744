import { findDates } from "../../reading/values/dates.ts";
import { hasPostcode, isCourtesy, namesStreet } from "../vocabulary/names.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { isUnit } from "../vocabulary/units.ts";
import type { Grid } from "./grid.ts";
import { opensWithLabel } from "./pairs.ts";
import { after, before, heightOf, NOTHING, type Phrase, slice } from "./phrase.ts";
import type { PageLine } from "./pieces.ts";
import { BULLET, paragraphsOf } from "./sentences.ts";
import { namesSum } from "./sums.ts";
import { COUNT, readWrittenItem, type WrittenItem } from "./written-item.ts";

const HEADINGS = ["description", "quantity", "unit", "unit price", "amount", "notes"];
/** In a sentence, an item starts with its count after a comma, a conjunction or a request. */
const IN_SENTENCE = new RegExp(
  String.raw`(?<joint>^|[,;:.+&]\s(?:and |plus |also )?|\b(?:and|plus|also|need|needs|send|send us|send me|order|like|want|add|get|bring|deliver|ship|take|use|for|us|me|und|et|y|brauchen|bestellen)\s)(?=(?:${COUNT}) ?(?<unit>\p{L}+)(?<next>\s\p{L}+)?)`,
  "giu",
);
const END_OF_ITEM =
  /[.!?](?:\s|$)|,? (?:for |by |on |to be )?(?:deliver\w*|tomorrow|today|(?:this |next )?(?:mon|tues|wednes|thurs|fri|satur|sun)day|asap|please|pls|thanks|thx)\b|,? (?:for|by|on|to) (?=\d|\p{Lu}\p{L}+ \d|our |the )/iu;

interface Entry {
  item: WrittenItem;
  row: PageLine;
  last: PageLine;
  isBulleted: boolean;
}

function gridOf(items: WrittenItem[], title?: Phrase): Grid {
  const rows = items.map(({ description, quantity, unit, price, amount, note }) =>
    [description, quantity, unit, price, amount, note].map((cell) => cell ?? NOTHING),
  );
  return { origin: "list", headings: HEADINGS, rows, title, exact: false };
}

function isSomethingElse({ description, unit }: WrittenItem, text: string, isBulleted: boolean): boolean {
  if (meaningOf(description.text).exact || namesSum(description.text)) return true;
  if (isBulleted || unit) return false;
  return (
    namesStreet(text) ||
    hasPostcode(text) ||
    findDates(text).length > 0 ||
    /^\d{4}|[:@]|\d{3}[-. ]\d{4}/.test(text)
  );
}

/** Whether a line is the rest of the item above it. */
function continues(entry: Entry, row: PageLine): boolean {
  const [above, line] = [entry.last.line, row.line];
  if (
    entry.last.page !== row.page ||
    line.box[1] - above.box[3] > 0.7 * heightOf(above) ||
    BULLET.test(line.text)
  )
    return false;
  if (row.pieces.length > 1) return false;
  const isIndented = line.box[0] > entry.row.line.box[0] + 0.4 * heightOf(line);
  if (isIndented) return entry.isBulleted || !/^\d/.test(line.text);
  return (
    /^[\p{Ll}(]/u.test(line.text) && !opensWithLabel(line) && !isCourtesy(line.text) && above.text.length > 55
  );
}

function entriesOf(rows: PageLine[]): Entry[] {
  const entries: Entry[] = [];
  let parts: Phrase[] = [];
  for (const row of rows) {
    const open = entries.at(-1);
    if (open && open.last === row.previous && continues(open, row)) {
      parts.push(after(row.line, /^[–—-] /));
      Object.assign(open, { item: readWrittenItem(parts) ?? open.item, last: row });
      continue;
    }
    const isBulleted = BULLET.test(row.line.text);
    if (!isBulleted && !/\d|^(?:one|two|three|four|five|six)\b/i.test(row.line.text)) continue;
    // An amount in a column of its own makes it a priced line.
    if (
      !isBulleted &&
      row.pieces.length > 1 &&
      /^\W{0,2}\d[\d.,]*$(?<=[.,]\d\d?)/.test(row.pieces.at(-1)?.text ?? "")
    )
      continue;
    const line = after(row.line, BULLET);
    const wrappedUnit =
      row.next && /\d$/.test(line.text) && isUnit(row.next.line.text) ? [row.next.line] : [];
    const item = readWrittenItem([line, ...wrappedUnit]);
    if (!item || (!item.quantity && !isBulleted) || isSomethingElse(item, line.text, isBulleted)) continue;
    if (!isBulleted && itemsInSentences(line).length > 1) continue;
    parts = [line];
    entries.push({ item, row, last: row, isBulleted });
  }
  return entries;
}

/** Lists of items, one to a line. A line on its own counts only when it has a unit. */
function listedItems(rows: PageLine[]): Grid[] {
  const runs: Entry[][] = [];
  for (const entry of entriesOf(rows)) {
    const last = runs.at(-1)?.at(-1);
    const isNext = last && entry.row.order - last.last.order <= 2 && last.isBulleted === entry.isBulleted;
    if (isNext) runs.at(-1)?.push(entry);
    else runs.push([entry]);
  }
  return runs
    .filter((run) => {
      const counted = run.filter(({ item }) => item.quantity);
      const isSure = counted.some(
        ({ item, isBulleted }) => isBulleted || (item.unit && item.description.words.length <= 8),
      );
      return counted.length >= run.length / 2 && (counted.length > 1 || isSure);
    })
    .map((run) =>
      gridOf(
        run.map(({ item }) => item),
        run[0]?.row.previous?.line,
      ),
    );
}

function itemsInSentences(text: Phrase): WrittenItem[] {
  const starts = [...text.text.matchAll(IN_SENTENCE)].filter(({ groups = {} }) => {
    const next = groups.next?.trim() ?? "";
    // "1 lb clamshell" after a comma is the pack of the item before it.
    return (
      (isUnit(groups.unit ?? "") || groups.unit === "x") &&
      next &&
      !isUnit(next) &&
      !/^(and|per|for|each)$/i.test(next) &&
      !/^(h|hr|hours?|days?|weeks?|months?|tagen?|jours?)$/i.test(groups.unit ?? "")
    );
  });
  return starts.flatMap((start, at) => {
    const clause = slice(text, start.index + start[0].length, starts[at + 1]?.index);
    const item = readWrittenItem([before(before(clause, END_OF_ITEM), /,? and$/)]);
    return item?.quantity && item.description.words.length <= 14 ? [item] : [];
  });
}

/** Items in running text: "Please send 10 cases apples, 6 flats strawberries and 12 lb spinach." */
function writtenItems(rows: PageLine[]): Grid[] {
  const items = paragraphsOf(rows)
    .filter(({ text }) => !BULLET.test(text))
    .flatMap(itemsInSentences);
  return items.length > 0 ? [{ ...gridOf(items), origin: "sentences" }] : [];
}

/** Items that are written out rather than tabulated. */
export function findListGrids(rows: PageLine[]): Grid[] {
  return [...listedItems(rows), ...writtenItems(rows)];
}

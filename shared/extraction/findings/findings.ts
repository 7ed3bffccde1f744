import type { Document, Page } from "../../core/document.ts";
import { memoByObject } from "../../core/memo.ts";
import { once } from "../../core/once.ts";
import { type Conventions, conventionsOf, type DateOrder } from "../../reading/values/conventions.ts";
import { findDates } from "../../reading/values/dates.ts";
import { type Title, titleNamedBy } from "../vocabulary/names.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { type Grid, gridsOfTables } from "./grid.ts";
import { findUnlabelledParties } from "./letterhead.ts";
import { findPairs, type Pair } from "./pairs.ts";
import { findLabelledParties, type Party } from "./parties.ts";
import { heightOf, type Phrase } from "./phrase.ts";
import { type PageLine, rowsOf } from "./pieces.ts";
import { sentencesOf } from "./sentences.ts";
import { findTicks, type Tick } from "./ticks.ts";

export interface DatedConventions extends Conventions {
  /** The first whole date in the document, which gives a year to those that have none. */
  firstDate(): string | undefined;
}

/** What a document offers, whatever is asked of it. Each part is found when it is first needed. */
export interface Findings {
  document: Document;
  conventions: DatedConventions;
  rows: PageLine[];
  kind(): Title | undefined;
  /** The page is a message that only passes on an attached document. */
  isCoveringNote(page: Page): boolean;
  pairs(): Pair[];
  tables(): Grid[];
  ticks(): Tick[];
  /** Of the first pages. */
  sentences(): Phrase[];
  labelledParties(): Party[];
  /** The likeliest issuer first. */
  unlabelledParties(): Party[];
}

const PAYMENT =
  /\b(?:cash|change(?: due)?|tender(?:ed)?|amount paid|visa|mastercard|rückgeld)\b.{0,25}\d[.,]\d\d/i;

/** By the most prominent title near the top; failing that, by the first mention. */
function titleOf(rows: PageLine[]): Title | undefined {
  const mentions = rows.slice(0, 40).flatMap((row) =>
    row.pieces.flatMap((piece) => {
      const kind = /\b(?:invoice|bill) (?:to|address)|\bto (?:the )?order\b|^order of\b/i.test(piece.text)
        ? undefined
        : titleNamedBy(piece.text);
      if (!kind) return [];
      // An invoice cites its order, but an order comes before any invoice has a number.
      const isNumberedInvoice = /^invoice\b.{0,12}\d{3}/i.test(piece.text);
      const isShort =
        piece.words.filter(({ text }) => text.length > 1).length <= 4 ||
        /^\D{1,32}(?:n[°ºor]\.?|#) ?\S*\d\S*$/i.test(piece.text);
      const prominence = (isShort ? 1 : 0.5) * (isNumberedInvoice ? 1.1 : 1);
      return [{ kind, weight: heightOf(piece) * prominence * (1 - row.order / 200) }];
    }),
  );
  const kind = mentions.sort((a, b) => b.weight - a.weight)[0]?.kind;
  // A till receipt may have no other title than "Order 12".
  const isPaid = () => rows.slice(0, 200).some(({ line }) => PAYMENT.test(line.text));
  return (!kind || kind === "order") && isPaid() ? "invoice" : kind;
}

/** A statement's "01/15" shows how to read its "01/03". */
function orderOfYearless(rows: PageLine[]): DateOrder | undefined {
  const dates = rows.slice(0, 300).map(({ line }) => /^(\d\d)\/(\d\d) /.exec(line.text) ?? []);
  const [isDayFirst, isMonthFirst] = [1, 2].map((part) => dates.some((date) => Number(date[part]) > 12));
  return isDayFirst === isMonthFirst ? undefined : isDayFirst ? "day-first" : "month-first";
}

const namesItems = ({ text }: Phrase) =>
  meaningOf(text).senses.some(({ id, strength }) => /^(description|quantity)$/.test(id) && strength === 1);

const isInvoice = ({ lines }: Page) =>
  lines.slice(0, 15).some(({ text }) => text.length < 60 && titleNamedBy(text) === "invoice");

/** Past a document's first lines, a long line of running text has no label in it. */
const mayHaveLabels = ({ order, pieces, line }: PageLine) =>
  order < 60 || pieces.length > 1 || line.words.length < 10 || /[:：] ?\S/.test(line.text);

/** Its fields and cells are stated, not laid out. */
export const isDataFile = ({ type }: Document): boolean => /^(csv|xlsx?|json|xml)$/.test(type);

export const findingsOf = memoByObject(findIn);

function findIn(document: Document): Findings {
  // A message with a printed attachment, or an invoice in any format, is its covering note: whoever forwards an invoice is not its vendor.
  const isCovering =
    document.email !== undefined &&
    document.pages.some((page) => page.file && (page.printed || isInvoice(page)));
  const isNote = ({ file }: Page) => isCovering && file === undefined;
  const rows = rowsOf(document.pages.toSorted((a, b) => Number(isNote(a)) - Number(isNote(b))));
  const conventions = conventionsOf(document);
  const weighed = (pair: Pair) =>
    isNote(pair.labelPiece.row.page) ? { ...pair, certainty: pair.certainty * 0.65 } : pair;
  // In JSON and XML every value has its key beside it, and nothing is known by its place.
  const isKeyed = document.type === "json" || document.type === "xml";
  const pairs = once(() =>
    findPairs(rows.filter(mayHaveLabels))
      .filter(({ relation }) => !isKeyed || relation !== "below")
      .map(weighed),
  );
  const mayNameParty = ({ page, line }: PageLine) =>
    !isKeyed &&
    (page.printed ||
      !page.tables.some(
        ({ header, box }) =>
          header &&
          line.box[1] >= box[1] &&
          line.box[1] < box[3] &&
          (/^(csv|xlsx?)$/.test(document.type) || header.some(namesItems)),
      ));
  const labelledParties = once(() => findLabelledParties(rows, pairs()));
  return {
    document,
    conventions: {
      ...conventions,
      dateOrder: conventions.dateOrder ?? orderOfYearless(rows),
      firstDate: once(
        () => rows.slice(0, 60).flatMap(({ line }) => findDates(line.text, conventions))[0]?.value,
      ),
    },
    rows,
    kind: once(() => titleOf(rows)),
    isCoveringNote: isNote,
    pairs,
    tables: once(() => gridsOfTables(document)),
    sentences: once(() => sentencesOf(rows.slice(0, 300))),
    ticks: once(() => findTicks(rows)),
    labelledParties,
    unlabelledParties: once(() => findUnlabelledParties(rows.filter(mayNameParty), labelledParties())),
  };
}

import { memoByObject } from "../../core/memo.ts";
import { findingsOf } from "../findings/findings.ts";
import { heightOf } from "../page/layout.ts";
import type { PageGraph } from "../page/page-graph.ts";
import { isFigure } from "../page/readings.ts";
import { featuresOf } from "../trained/feature.ts";
import type { Sighting } from "./sighting.ts";

const { informs } = featuresOf<Sighting>();

const tallestOf = memoByObject(({ pieces }: PageGraph) =>
  Math.max(1, ...pieces.slice(0, 25).map((piece) => (/\p{L}{3}/u.test(piece.text) ? heightOf(piece) : 0))),
);
const firstSentenceOf = memoByObject(
  (graph: PageGraph) =>
    graph.passages().find(({ isSentence, text }) => isSentence && text.length > 100)?.id ?? 0,
);
const asks = (pattern: RegExp) => (s: Sighting) => pattern.test(s.question.concept?.id ?? "");
const isKind = (pattern: RegExp) => (s: Sighting) => pattern.test(s.question.kind);

export const PLACE_FEATURES = [
  informs("lineNumber", "The lines before it", (s) => Math.min(s.piece.strip.id, 150)),
  informs("linesToEnd", "The lines after it", (s) =>
    Math.min(s.graph.layout.strips.length - s.piece.strip.id, 60),
  ),
  informs(
    "position",
    "How far through the document it stands",
    (s) => s.piece.id / s.graph.layout.pieces.length,
  ),
  informs("onFirstPage", "It is on the first page", (s) => s.piece.strip.page === s.graph.document.pages[0]),
  informs("pastFirstSentence", "How many passages after the first long sentence it stands", (s) =>
    Math.max(-10, Math.min(10, s.passage.id - firstSentenceOf(s.graph))),
  ),
  informs(
    "across",
    "Where its piece's centre is, from the left of the page",
    (s) => (s.piece.box[0] + s.piece.box[2]) / 2 / s.piece.strip.page.width,
  ),
  informs("size", "Its height, against the usual one", (s) => heightOf(s.piece) / s.graph.usualHeight()),
  informs(
    "sizeOfTallest",
    "Its height, against the tallest words at the top",
    (s) => heightOf(s.piece) / tallestOf(s.graph),
  ),
  informs("isBold", "It is set in bold", (s) => s.words[0]?.bold),
  informs("piecesInLine", "The pieces of its line", (s) => s.piece.line.segments.length),
  informs("figureToRight", "A figure stands to its right", (s) => isFigure(s.around.right?.text ?? "")),
  informs("figureOver", "A figure stands over it", (s) => isFigure(s.around.over?.text ?? "")),
  informs("figureUnder", "A figure stands under it", (s) => isFigure(s.around.under?.text ?? "")),
  informs("tableRows", "The rows of the table that it is in", (s) =>
    Math.min(20, s.piece.cell?.table.rows.length ?? 0),
  ),
  informs(
    "rowsUnder",
    "The rows of that table under its own",
    ({ piece: { cell } }) => cell && Math.min(10, cell.table.rows.length - cell.row),
  ),
  informs("isColumnHeading", "It is the heading of a column", (s) => s.piece.cell?.row === -1),
  informs("proseShare", "The share of the document that is running text, in quarters", (s) =>
    Math.round(4 * s.graph.proseShare()),
  ),
  informs(
    "isOnOrder",
    "The document is titled as an order",
    (s) => findingsOf(s.graph.document).kind() === "order",
  ),
];

/** These are the same for all of a field's candidates, and tell the trees which other features matter. */
export const FIELD_FEATURES = [
  informs(
    "asksKnown",
    "The vocabulary knows what the field asks for",
    (s) => s.question.concept !== undefined,
  ),
  informs("asksDate", "It asks for a date", isKind(/^date$/)),
  informs("asksNumber", "It asks for a number", isKind(/^(money|number|percent)$/)),
  informs("asksPercent", "It asks for a percentage", isKind(/^percent$/)),
  informs("asksCode", "It asks for an identifier", isKind(/^id$/)),
  informs(
    "asksShape",
    "It asks for a value with a shape of its own, such as an email address",
    isKind(/^(email|phone|contact|url|iban|time|currency)$/),
  ),
  informs("asksChoice", "It asks for a yes or no, or one of a list", isKind(/^(boolean|choice)$/)),
  informs("asksParagraph", "It asks for free text", isKind(/^paragraph$/)),
  ...(["party", "title", "address", "place", "money", "count"] as const).map((sort) =>
    informs(`asks.${sort}`, `Its words point to a ${sort}`, (s) => s.question.sort === sort),
  ),
  informs(
    "asksIssuer",
    "It asks about whoever issues a bill",
    ({ question: { concept } }) => /^(seller|issuer)$/.test(concept?.role ?? "") || concept?.id === "company",
  ),
  informs("asksTotal", "It asks for the total", asks(/^(total|amountDue)$/)),
  informs("asksSubtotal", "It asks for the subtotal", asks(/^subtotal$/)),
  informs("asksTax", "It asks for the tax", asks(/^tax$/)),
  informs(
    "asksOwnDate",
    "It asks for the document's own date",
    asks(/^(document|invoice|order|statement)Date$/),
  ),
  informs("asksRangeEnd", "-1 if it asks for a start, 1 for an end", (s) => s.question.rangeEnd),
  informs("asksListItem", "It is an item of a list", (s) => s.question.isListItem),
];

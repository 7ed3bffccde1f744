import type { Field } from "../../core/field.ts";
import { inOneColumn, type Strip } from "../page/layout.ts";
import type { Match } from "../page/match.ts";
import { type Anchored, lowerBound } from "./anchor-rows.ts";
import type { Claim } from "./claim.ts";
import type { Columns } from "./columns.ts";
import { type Finding, findingOf, type Inquiry, type Refusal } from "./finding.ts";

/** A field with more values than this names rows, not groups of them. */
const MOST_GROUPS = 200;
/** Characters that a heading may have besides its value, as "Section 2: Assets (continued)" has. */
const MOST_BESIDES = 30;
/** How many strips above a row the headings of its columns may be, outside a table. */
const HEADER_REACH = 60;

interface Heading {
  value: Claim["value"];
  match: Match;
}

const shared = (match: Match): Finding => ({
  match,
  label: undefined,
  affinity: 0,
  isShared: true,
  isHeading: true,
});

/** Proves the values that rows take from a heading: their section's, or that of the column that their figure is in. */
export class Headings {
  private readonly inquiry: Inquiry;
  private readonly columns: Columns;
  private readonly anchors: Set<Strip>;
  private readonly open: Claim[];
  private readonly sections = new Map<Field, { ids: number[]; headings: Heading[] }>();

  constructor(inquiry: Inquiry, list: { columns: Columns; anchors: Set<Strip>; open: Claim[] }) {
    this.inquiry = inquiry;
    this.columns = list.columns;
    this.anchors = list.anchors;
    this.open = list.open;
  }

  /** The year of a figure in a table with a column for each year. */
  overColumn(claim: Claim, { row, strip }: Anchored): Finding | Refusal | undefined {
    const { finder } = this.inquiry;
    const cells = row.claims.flatMap((other) => {
      const piece = findingOf(this.inquiry, other)?.match.piece;
      return piece?.strip === strip && piece !== strip.pieces[0] ? piece : [];
    });
    const header = cells.length > 0 ? this.headerOf(strip, claim) : undefined;
    const matches = header ? finder.matchesIn(claim, header) : [];
    const match = matches.find(({ piece }) => cells.some((cell) => inOneColumn(cell, piece)));
    if (match) return shared(match);
    // A heading over several columns is over none of them exactly.
    const isOverAnother = matches.some(({ piece }) =>
      strip.pieces.slice(1).some((cell) => inOneColumn(cell, piece)),
    );
    const isOneEach = header && header.pieces.length >= strip.pieces.length - 1;
    return isOverAnother && isOneEach ? { refusal: "Printed, but over another column." } : undefined;
  }

  /** The nearest strip above that prints the value among other headings. */
  private headerOf(own: Strip, claim: Claim): Strip | undefined {
    const { finder } = this.inquiry;
    const places = finder.placesOf(claim);
    const strip = finder.layout.strips[places[lowerBound(places, own.id) - 1] ?? -1];
    if (!strip || this.anchors.has(strip) || strip.pieces.length < 2) return undefined;
    const cell = strip.pieces[0]?.cell;
    const isOwnHeader = cell?.row === -1 && cell.table === own.pieces[0]?.cell?.table;
    return isOwnHeader || own.id - strip.id <= HEADER_REACH ? strip : undefined;
  }

  /** The section that a row is in, by the heading above it or else by the line that sums it up below. */
  ofSection(claim: Claim, { strip }: Anchored): Finding | undefined {
    if (typeof claim.value !== "string" || this.columns.isColumn(claim.field)) return undefined;
    const { ids, headings } = this.sectionsOf(claim.field);
    const at = lowerBound(ids, strip.id);
    const above = headings.slice(lowerBound(ids, ids[at - 1] ?? 0), at);
    const own = (above.length > 0 ? above : headings.slice(at, at + MOST_GROUPS)).find(
      ({ value }) => value === claim.value,
    );
    return own && shared(own.match);
  }

  private sectionsOf(field: Field): { ids: number[]; headings: Heading[] } {
    let sections = this.sections.get(field);
    if (!sections) {
      const claims = new Map(
        this.open.flatMap((claim) => (claim.field === field ? [[claim.value, claim]] : [])),
      );
      const headings = (claims.size > MOST_GROUPS ? [] : [...claims.values()])
        .flatMap((claim) =>
          this.inquiry.finder.matchesOf(claim).map((match) => ({ value: claim.value, match })),
        )
        .filter(
          ({ match: { piece, start, end } }) =>
            !this.anchors.has(piece.strip) && piece.text.length - (end - start) <= MOST_BESIDES,
        )
        .sort((a, b) => a.match.piece.id - b.match.piece.id);
      sections = { ids: headings.map(({ match }) => match.piece.strip.id), headings };
      this.sections.set(field, sections);
    }
    return sections;
  }
}

import type { Field } from "../../core/field.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import type { Role } from "../vocabulary/party-terms.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import type { Label, Naming } from "./labels.ts";
import { beside, type Layout, type Piece, stacked } from "./layout.ts";
import type { Match } from "./match.ts";

/** Lines from a block's heading to its last line of address. */
const LONGEST_BLOCK = 6;
/** Roles that a heading tells apart. "From" and "To" depend on the kind of document. */
const SIDES: Partial<Record<Role, string>> = {
  seller: "from",
  shipper: "from",
  buyer: "to",
  shipTo: "to",
  notify: "notify",
  carrier: "carrier",
};

function rolesNamedBy({ text }: Piece): Role[] {
  const { senses, exact } = meaningOf(text.slice(0, 60).split(/[:：]/)[0] ?? "");
  return exact
    ? senses.flatMap(({ id, role, strength }) =>
        role && strength > 0.6 && /^(party|name|company|address)$/.test(id) ? role : [],
      )
    : [];
}

/** The heading, such as "Ship to", over or beside the block of lines that a piece is in. */
function headingOf(layout: Layout, piece: Piece): Piece | undefined {
  let line: Piece | undefined = piece;
  for (let steps = 0; line && steps <= LONGEST_BLOCK; steps++) {
    if (rolesNamedBy(line).length > 0) return line;
    const over: Piece | undefined = stacked(layout, line, -1, 1.2)[0];
    const left = beside(layout, line, -1);
    if (left && /[:：]$/.test(left.text) && rolesNamedBy(left).length > 0) return left;
    line = over;
  }
  return undefined;
}

/** A party's name, address or number belongs to the party that its block is headed with. */
export function namingInBlock(layout: Layout, field: Field, match: Match, naming: Naming): Naming {
  const wanted = conceptOf(field)?.role;
  const heading =
    wanted && SIDES[wanted] && naming.affinity < 0.85 ? headingOf(layout, match.piece) : undefined;
  if (!wanted || !heading) return naming;
  const text = heading.text.replace(/(?<=[:：]).*/, "");
  const label: Label = {
    text,
    side: heading === match.piece ? "inline" : "above",
    piece: heading,
    weight: 1,
  };
  const roles = rolesNamedBy(heading);
  if (roles.includes(wanted))
    return naming.affinity >= 0.5 ? { ...naming, affinity: 0.85 } : { label, affinity: 0.8 };
  const isOther = roles.every((role) => SIDES[role] && SIDES[role] !== SIDES[wanted]);
  return isOther ? { label, affinity: 0, contrary: text } : naming;
}

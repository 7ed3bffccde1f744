import type { Field } from "../../core/field.ts";
import { memoByObject } from "../../core/memo.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { type DocumentKind, kindNamedBy } from "../vocabulary/names.ts";
import type { Role } from "../vocabulary/party-terms.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { heightOf, type Layout } from "./layout.ts";

/** A title is among the first pieces, and has few words. */
const [TITLE_PIECES, TITLE_WORDS] = [25, 3];

/** Who sends a document of each kind, and who gets it. */
const SIDES: Record<DocumentKind, { own: Role[]; other: Role[] }> = {
  invoice: { own: ["issuer", "seller", "shipper"], other: ["addressee", "buyer", "shipTo"] },
  order: { own: ["issuer", "buyer"], other: ["addressee", "seller"] },
  transport: { own: ["issuer", "seller", "shipper", "carrier"], other: ["addressee", "buyer", "shipTo"] },
};

/** By the largest title near the top. An order's number in small print does not make an order. */
const kindOf = memoByObject(({ pieces }: Layout) => {
  const [title] = pieces
    .slice(0, TITLE_PIECES)
    .filter(({ words, text }) => words.length <= TITLE_WORDS && !/[\d:#]/.test(text) && kindNamedBy(text))
    .sort((a, b) => heightOf(b) - heightOf(a));
  return kindNamedBy(title?.text ?? "") ?? "invoice";
});

const sidesIn = (layout: Layout) => SIDES[kindOf(layout)];

/** A seller heads its own invoice. An order or a shipping paper may be on anyone's form. */
export const headsItsOwn = (layout: Layout): boolean => kindOf(layout) === "invoice";

/** Whether a field asks for the party that a letterhead would name. */
export function isOwnParty(field: Field, layout: Layout): boolean {
  const role = conceptOf(field)?.role;
  return role ? sidesIn(layout).own.includes(role) : !field.parent?.name;
}

/** Whether a label such as "To" is for the party across from the field's, in this kind of document. */
export function namesOtherSide(field: Field, label: string, layout: Layout): boolean {
  const role = conceptOf(field)?.role;
  const roles = meaningOf(label).senses.flatMap((sense) => sense.role ?? []);
  if (!role || roles.length === 0) return false;
  const { own, other } = sidesIn(layout);
  const across = own.includes(role) ? other : other.includes(role) ? own : [];
  return roles.every((named) => across.includes(named));
}

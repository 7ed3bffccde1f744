import { conceptOf } from "../vocabulary/concept.ts";
import {
  hasLegalForm,
  hasPostcode,
  isCourtesy,
  kindNamedBy,
  namesStreet,
  namesTrade,
} from "../vocabulary/names.ts";
import type { Factor, Signals } from "./factor.ts";
import { type Piece, stacked } from "./layout.ts";
import { isRecognised, partsOf, textOf } from "./match.ts";
import type { Rivals } from "./rivals.ts";
import { headsItsOwn, isOwnParty } from "./sides.ts";

/** A letterhead is within this many lines of the top. */
const LETTERHEAD = 6;
/** Amounts that are searched for a sum. A receipt has a few dozen. */
const MOST_AMOUNTS = 400;
const CONTACT = /@|www\.|\b(?:tel|fax|phone)\b|\d{3}[- ]?\d{4,}[- ]?\d{3}/i;

export const looksLikeAddress = (text: string): boolean => namesStreet(text) || hasPostcode(text);

/** A branch's number, as in "Valley DC 6012", may look like a postcode. */
const readsAsAddress = (name: string) =>
  /\d/.test(name) && (namesStreet(name) || (hasPostcode(name) && !/^[^,]* \d{1,4}$/.test(name)));

function ofName({ claim, finding: { match, affinity, repeats = 1 }, layout }: Signals): Factor {
  const name = String(claim.value);
  const isCompany = hasLegalForm(name);
  if (!isCompany && (kindNamedBy(name) || isCourtesy(name) || readsAsAddress(name)))
    return [-1.5, "It does not read like a name."];
  if (/[:：@]| [|·•] .*\d|\d{3}-\d{4}/.test(name)) return [-1.5, "It includes more than a name."];
  const { strip } = match.piece;
  const isOnTop = layout.strips[strip.id - LETTERHEAD]?.page !== strip.page;
  const weight =
    (isCompany ? 1.3 : namesTrade(name) ? 0.7 : 0) +
    (isOnTop && isOwnParty(claim.field, layout) ? (headsItsOwn(layout) ? 1.2 : 0.4) : 0) +
    (repeats > 1 ? 0.6 : 0);
  const neighbours = [...stacked(layout, match.piece, 1, 4), ...stacked(layout, match.piece, -1, 3)];
  // A party's own label outweighs its neighbours, and the sender's line stands over the addressee.
  const fuller =
    isCompany || affinity >= 0.8
      ? undefined
      : neighbours.find(
          ({ text }) =>
            text.length < 60 && hasLegalForm(text) && (isOwnParty(claim.field, layout) || !hasPostcode(text)),
        );
  if (fuller) return [weight - 1.4, `"${fuller.text}" is printed next to it.`];
  return [weight, weight < 1 ? "No label says whose name it is." : undefined];
}

function ofAddress({ claim, finding: { match }, layout }: Signals): Factor {
  const address = String(claim.value);
  if (CONTACT.test(address)) return [-1, "It includes contact details."];
  const goesOn = (piece: Piece, step: 1 | -1) =>
    stacked(layout, piece, step, 1).find(
      ({ text }) =>
        !CONTACT.test(text) && !hasLegalForm(text) && (step > 0 ? looksLikeAddress(text) : namesStreet(text)),
    );
  const more = goesOn((partsOf(match).at(-1) ?? match).piece, 1) ?? goesOn(match.piece, -1);
  if (more) return [-0.3, `The address may go on with "${more.text}".`];
  const weight =
    (namesStreet(address) ? 0.8 : 0) +
    (hasPostcode(address) ? 0.9 : 0) +
    (isOwnParty(claim.field, layout) ? 0.5 : -0.3);
  return [weight, weight < 1 ? "No label says whose address it is." : undefined];
}

/** Whether the page's own figures lead to an amount: a net and its tax, or the cash less the change. */
function isSumOnPage(value: number, rivals: Rivals): boolean {
  const cents = new Set(
    rivals
      .amounts()
      .slice(-MOST_AMOUNTS)
      .map((amount) => Math.round(Math.abs(amount) * 100)),
  );
  const own = Math.round(Math.abs(value) * 100);
  return [...cents].some((other) => {
    const isNet = other < own && other >= 0.75 * own;
    const isCash = other > own && other % 100 === 0;
    return (isNet || isCash) && cents.has(Math.abs(own - other));
  });
}

/** What the other amounts on the page say of a total. */
export function plausibilityOfTotal({ claim, finding: { match }, rivals }: Signals): Factor {
  const cents = Math.round(Number(claim.value) * 100);
  const amounts = rivals.amounts().slice(-MOST_AMOUNTS);
  // Cash totals are rounded to five cents in many countries, and printed before and after.
  const rounded = Math.round(cents / 5) * 5;
  if (rounded !== cents && isRecognised(match.piece) && amounts.includes(rounded / 100))
    return [-2.5, `It may have been rounded to ${(rounded / 100).toFixed(2)}.`];
  if (!/[.,]/.test(textOf(match)) && amounts.filter((amount) => !Number.isInteger(amount)).length > 2)
    return [-1.2, "It is printed without cents, unlike other amounts."];
  return [isSumOnPage(Number(claim.value), rivals) ? 0.9 : 0];
}

/** What a name's or an address's own form and place say, for they often have no label. */
export function plausibilityOf(signals: Signals): Factor | undefined {
  const { claim, rivals } = signals;
  const kind = conceptOf(claim.field)?.kind;
  const [wanted] = claim.wanted;
  if (wanted?.kind === "date") return rivals.hasOtherDates(wanted.date) ? undefined : [2];
  if (typeof claim.value !== "string") return undefined;
  if (kind === "name") return ofName(signals);
  if (kind === "address") return ofAddress(signals);
  return kind === "email" || kind === "iban" || kind === "url" ? [1.2] : undefined;
}

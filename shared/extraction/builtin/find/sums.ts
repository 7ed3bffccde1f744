import { AMOUNT_TERMS } from "../../vocabulary/amount-terms.ts";
import { meaningOf } from "../../vocabulary/senses.ts";
import { hasLetters, type Phrase } from "./phrase.ts";

const CARRIED =
  /\b(?:carried|brought) (?:forward|over)|^übertrag|^report\b|^suma y sigue|^riporto|^transport(?:eren)?$|^continued|^[aà] (?:reporter|riportare|transportar)|\b[bc]\/f(?:wd)?$/i;
const OPENS_SUM = /^(?:sub ?-?)?(?:total|totaal|totale|summe|gesamt|zwischensumme|sous-total)\b|^[合小总]计/i;

/** Whether text is the label of a sum, a tax or a balance rather than the name of an item. */
export function namesSum(text: string): boolean {
  if (CARRIED.test(text)) return true;
  const { exact, senses, tokens } = meaningOf(text);
  const least = exact ? 0.8 : OPENS_SUM.test(text) || tokens[0] === "tax" ? 0.5 : 0.72;
  return senses.some(({ id, strength }) => (id in AMOUNT_TERMS || id === "taxRate") && strength >= least);
}

/** Shipping or a discount that has a quantity, a price and an amount is billed as an item. */
function isBilledCharge(label: Phrase, filled: Phrase[]): boolean {
  const figures = filled.filter(({ text }) => /^\W*\d/.test(text) && !text.includes("%"));
  return (
    figures.length >= 3 &&
    figures.some(({ text }) => /^-?1(?:[.,]0+)?$/.test(text)) &&
    meaningOf(label.text).senses.some(({ id }) => /^(shipping|discount|serviceCharge)$/.test(id))
  );
}

/** Whether a row of a table, with fewer cells than its items have, adds them up. */
export function isSumRow(cells: Phrase[], usualCells: number): boolean {
  const filled = cells.filter((cell) => cell.text);
  const labels = filled.filter(
    (cell) =>
      hasLetters(cell.text) && !/^\W*\d|^[A-Z]{2,3} ?[\d.,]*$(?<!VAT|TAX|GST|TVA|IVA|BTW)/.test(cell.text),
  );
  const [first] = labels;
  if (!first) return false;
  const text = labels.map((cell) => cell.text).join(" ");
  if (isBilledCharge(first, filled)) return false;
  // With no figure beside it, "Total care plan" is the first line of an item's name.
  if (
    filled.length === 1 &&
    !/\d/.test(text) &&
    !CARRIED.test(text) &&
    !meaningOf(text).exact &&
    first.words.length > 2
  )
    return false;
  if (filled.length < usualCells) return namesSum(first.text) || namesSum(text);
  const { exact, senses } = meaningOf(text);
  const isWholeSum = ({ id }: { id: string }) =>
    /^(total|subtotal|amountDue|grossPay|netPay|openingBalance|closingBalance)$/.test(id);
  return exact && senses.some((sense) => isWholeSum(sense) && sense.strength >= 0.8);
}

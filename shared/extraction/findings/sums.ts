import { AMOUNT_TERMS } from "../vocabulary/amount-terms.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { hasLetters, type Phrase } from "./phrase.ts";

const CARRIED =
  /\b(?:carried|brought) (?:forward|over)|^übertrag|^report\b|^suma y sigue|^riporto|^transport(?:eren)?$|^continued|^[aà] (?:reporter|riportare|transportar)|\b[bc]\/f(?:wd)?$/i;
const TOTAL =
  "(?:sub ?-?|grand |sous-)?tota(?:le?s?|al|ux)|t o t a l|(?:zwischen|gesamt)?summe|(?:ins)?gesamt|sum[m]?a|razem|ogółem|celkem|toplam|összesen|yhteensä|i alt|jumlah|tổng|σύνολο|итого|всего|всього|סה[\"״']{1,2}כ|סך|(?:ال)?(?:مجموع|إجمالي|اجمالي)|합계|소계";
const OPENS_SUM = new RegExp(
  String.raw`^(?:${TOTAL})(?!\p{L})|[合小总總総] ?[计計]|\s(?:sub-?)?total:?$`,
  "iu",
);

/** Whether text opens or ends with a word for a total, as "Total current assets" and "Total Care soap" both do. */
export const mentionsTotal = (text: string): boolean => OPENS_SUM.test(text);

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
  if (filled.length < usualCells) return namesSum(first.text) || namesSum(text);
  const { exact, senses } = meaningOf(text);
  const isWholeSum = ({ id }: { id: string }) =>
    /^(total|subtotal|amountDue|grossPay|netPay|openingBalance|closingBalance)$/.test(id);
  return exact && senses.some((sense) => isWholeSum(sense) && sense.strength >= 0.8);
}

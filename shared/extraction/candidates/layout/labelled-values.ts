import type { Field } from "../../../core/field.ts";
import { findDates } from "../../../reading/values/dates.ts";
import type { Context, FieldValue, LayoutCandidate } from "../../field-values/choice.ts";
import { asPrinted, readValue } from "../../field-values/read-value.ts";
import { hasShape, isNumeric, valueKindOf } from "../../field-values/value-kind.ts";
import { addressLinesIn, isAddressLine, onOneLine } from "../../findings/addresses.ts";
import { standsOut } from "../../findings/captions.ts";
import { isCargoClause } from "../../findings/containers.ts";
import { continuationOf, type Pair } from "../../findings/pairs.ts";
import { isOrganisation } from "../../findings/parties.ts";
import { after, hasLetters, heightOf, isScanned, join, type Phrase } from "../../findings/phrase.ts";
import { below, misalignment } from "../../findings/pieces.ts";
import { BULLET } from "../../findings/sentences.ts";
import { conceptOf } from "../../vocabulary/concept.ts";
import { kindNamedBy } from "../../vocabulary/names.ts";
import { meaningOf } from "../../vocabulary/senses.ts";
import { readAmount } from "./labelled-amounts.ts";
import { ownTermsOf } from "./own-terms.ts";

const LEAST_AFFINITY = 0.45;
const VAT_NUMBER = /^[A-Z]{2}[ -]?(?=(?:\D*\d){7})[A-Z\d .]{8,16}$/;

/** Text goes on in the next line when its own line is full, or ends in mid-sentence. */
function wrappedText(pair: Pair): Phrase {
  const lines: Phrase[] = [pair.value];
  let last = pair.valuePiece;
  for (const next of continuationOf(pair)) {
    const isFull = last.box[2] + 6 * heightOf(last) > 0.88 * last.row.page.width && last.text.length > 40;
    const isOpen =
      /(?:[,&-]| (?:for|of|and))$/.test(last.text) ||
      (/^\p{Ll}/u.test(next.text) && last.text.length > 25 && !/@/.test(next.text));
    if (!isOpen && !(isFull && !/[.!?]$/.test(last.text))) break;
    lines.push(next);
    last = next;
  }
  return join(lines);
}

/** A note runs on past any colon inside it. */
function paragraphOf(pair: Pair): Phrase {
  const { words } = pair.valuePiece;
  const isCut = pair.value.words.at(-1) !== words.at(-1);
  const whole =
    isCut && pair.value.words.length > 1 && !/[|;]$/.test(pair.value.text)
      ? after(pair.valuePiece, /^[^:]*:/)
      : pair.value;
  const value = whole.words[0] === pair.value.words[0] ? whole : pair.value;
  const rest = continuationOf({ ...pair, value });
  const end = rest.findIndex(({ text }) =>
    /^(?:thanks?|thank you|regards|best|sincerely|cheers)\b.{0,25}$/i.test(text),
  );
  return join(
    [value, ...(end < 0 ? rest : rest.slice(0, end))].map((line) =>
      /^\D/.test(line.text) ? after(line, BULLET) : line,
    ),
  );
}

/** A country's prefix marks a VAT number, whether its label is a bare "VAT" or a local tax number is printed too. */
function affinityTo(field: Field, context: Context): (pair: Pair) => number {
  const asksVat =
    conceptOf(field)?.id === "taxNumber" &&
    /(?<!\p{L})(?:vat|ust|tva|btw|iva)(?:id|no|nr)?(?!\p{L})/iu.test(
      `${field.name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")} ${field.description ?? ""}`,
    );
  const own = ownTermsOf(field, context.findings);
  return ({ label, value }) => {
    const affinity = context.affinity(field, label.text);
    if (own) {
      const { senses } = meaningOf(label.text);
      return senses.reduce((most, { id, strength }) => Math.max(most, strength * (own[id] ?? 0)), affinity);
    }
    return asksVat && affinity > 0.3 && VAT_NUMBER.test(value.text)
      ? Math.max(affinity, 0.75) + 0.1
      : affinity;
  };
}

function readPair(field: Field, pair: Pair, { findings }: Context): FieldValue | undefined {
  const kind = valueKindOf(field);
  const read = (phrase: Phrase) => readValue(field, phrase, findings.conventions);
  if (kind === "money") return readAmount(field, pair, read);
  if (kind === "percent" && /\d ?%/.test(pair.label.text)) return read(pair.label);
  // A cross may stand under "No", which only the ticks know.
  if (kind === "boolean" && pair.relation === "beside" && /^x$/i.test(pair.value.text))
    return { value: true, words: pair.value.words, fit: 0.55 };
  if (kind === "paragraph") return read(paragraphOf(pair));
  if (conceptOf(field)?.id === "description" && isCargoClause(pair.value.text)) {
    const goods = continuationOf(pair).find(({ text }) => !isCargoClause(text));
    return goods && read(goods);
  }
  if (kind === "text" || kind === "name") return read(wrappedText(pair));
  // A code too long for its box breaks after a hyphen.
  if (kind === "id" && /^\S+\w-$/.test(pair.value.text)) {
    const whole = join([pair.value, ...continuationOf(pair).slice(0, 1)]);
    if (/^\S+ \S*\d\S*$/.test(whole.text)) return { ...asPrinted(whole), value: whole.text.replace(" ", "") };
  }
  // A "Reference" may be words, and a "Contact" a person.
  const mayBeWords =
    (kind === "contact" || /^ref/i.test(field.name)) &&
    /^(?:ref(?:erence)?|contact(?: ?pers\w+| name)?)\W*$/i.test(pair.label.text);
  if (mayBeWords && hasLetters(pair.value.text) && pair.value.words.length <= 5)
    return read(pair.value) ?? asPrinted(pair.value, kind === "contact" ? 0.65 : 1);
  if (kind !== "address") return read(pair.value);
  const lines = addressLinesIn([pair.value, ...continuationOf(pair)]);
  return lines.length > 0
    ? asPrinted(onOneLine(lines))
    : pair.marked
      ? asPrinted(pair.value, 0.6)
      : undefined;
}

/** A bare "Date" or "No." is the order's only on an order, and the invoice's only on an invoice. */
export function kindWeight(field: Field, label: string, { findings }: Pick<Context, "findings">): number {
  const own = /^(order|invoice|delivery|lading|payment)(?:Date|Number)$/.exec(
    conceptOf(field)?.id ?? "",
  )?.[1];
  const isBare =
    own &&
    !kindNamedBy(label) &&
    meaningOf(label).senses.some(({ id, strength }) => /^document/.test(id) && strength > 0.9);
  if (!isBare) return 1;
  const kind = findings.kind();
  const isOwn = kind === (own === "lading" ? "transport" : own);
  if (own === "delivery" || own === "payment") return isOwn ? 1.2 : 0;
  return isOwn ? 1.1 : kind === "invoice" ? 0.6 : 1;
}

/** Text that only contains a label's words is no label, unless it is set as one. */
function isChanceMatch(field: Field, pair: Pair, affinity: number): boolean {
  if (affinity >= 0.9) return false;
  const { label, labelPiece, value, valuePiece, marked, relation } = pair;
  const kind = valueKindOf(field);
  if (!hasShape(kind) && affinity < 0.7 && /^[-+]?\p{Sc}?-?[\d.,]+[.,]\d\d$/u.test(value.text)) return true;
  if (
    kind === "text" &&
    conceptOf(field) &&
    findDates(value.text)[0]?.end === value.text.length &&
    conceptOf(field)?.id !== "period" &&
    value.words.length <= 3
  )
    return true;
  if (kind === "text" && affinity < 0.6 && value.words.length > 8) return true;
  if (
    !marked &&
    kind === "number" &&
    /^\D+\d+\b.*\p{L}{3}.*,/u.test(labelPiece.text) &&
    isAddressLine(labelPiece.text)
  )
    return true;
  if (marked || meaningOf(label.text).exact) return false;
  if (hasShape(kind)) return kind === "number" && relation === "inline" && isAddressLine(labelPiece.text);
  // "Harbour Savings Bank" over any text is a name, not the label "Bank".
  if (isOrganisation(label.text)) return true;
  if (relation !== "below" || !labelPiece.row.page.printed || isScanned(label)) return false;
  const size = heightOf(labelPiece) / heightOf(valuePiece);
  const isSetApart = size < 0.95 || standsOut(labelPiece, valuePiece) || label.text.endsWith("?");
  return size > 1.3 || (!isSetApart && labelPiece.row.pieces.length === 1 && affinity < 0.7);
}

function layoutWeight(field: Field, pair: Pair, isLabel: (text: string) => boolean): number {
  const kind = valueKindOf(field);
  const isRunIn = pair.relation === "inline" && !pair.marked;
  if (isRunIn && !hasShape(kind))
    return pair.label.words[0] === pair.labelPiece.words[0] && pair.labelPiece.words.length < 9 ? 0.7 : 0;
  if (pair.relation !== "inline" && !hasShape(kind) && isLabel(pair.value.text)) return 0;
  // Under a column's heading is its first row, not the document's total.
  const isColumn =
    pair.relation === "below" &&
    isNumeric(kind) &&
    pair.labelPiece.row.pieces.some(({ text }) =>
      meaningOf(text).senses.some(
        ({ id, strength }) => /^(description|quantity|unitPrice)$/.test(id) && strength > 0.7,
      ),
    );
  const next = kind === "date" && pair.relation === "below" ? below(pair.valuePiece, 1.5) : undefined;
  const headsDates = next && misalignment(pair.value, next) < 0.5 && findDates(next.text)[0]?.start === 0;
  return isColumn || headsDates ? 0.55 : 1;
}

/** The values that stand by a label which names the field. */
export function labelledCandidates(field: Field, siblings: Field[], context: Context): LayoutCandidate[] {
  const isLabel = (text: string) => siblings.some((other) => context.affinity(other, text) >= 0.9);
  const affinityOf = affinityTo(field, context);
  const candidates: LayoutCandidate[] = [];
  for (const pair of context.findings.pairs()) {
    const affinity = affinityOf(pair);
    if (affinity < LEAST_AFFINITY) continue;
    const weight = isChanceMatch(field, pair, affinity) ? 0 : layoutWeight(field, pair, isLabel);
    const reading = weight > 0 ? readPair(field, pair, context) : undefined;
    if (!reading) continue;
    // A bare "No." in an address or a party's block is not the document's.
    const isOfParty =
      affinity < 0.7 &&
      !conceptOf(field)?.role &&
      valueKindOf(field) === "id" &&
      (isAddressLine(pair.labelPiece.text) ||
        pair.label.words[0] !== pair.labelPiece.words[0] ||
        (pair.label.words.length === 1 &&
          context.findings.labelledParties().some(({ pieces }) => pieces.includes(pair.labelPiece))));
    // Beside "Your ref", "Our order" is the sender's own number for it.
    const isSendersOwn =
      conceptOf(field)?.id === "orderNumber" &&
      context.findings.kind() !== "order" &&
      /^(?:our|unser|notre|sales)/i.test(pair.label.text) &&
      !/our|sales/i.test(field.name);
    const score =
      (isSendersOwn ? 0.8 : 1) *
      affinity *
      pair.certainty *
      reading.fit *
      weight *
      kindWeight(field, pair.label.text, context) *
      (isOfParty ? 0.6 : 1);
    candidates.push({ ...reading, field, score, pair });
  }
  return candidates;
}

import type { Word } from "../../core/document.ts";
import type { Findings } from "../findings/findings.ts";
import type { Pair } from "../findings/pairs.ts";
import { heightOf } from "../findings/phrase.ts";
import { LINE_TERMS } from "../vocabulary/line-terms.ts";
import { hasPostcode, isCourtesy, namesStreet } from "../vocabulary/names.ts";
import { type Sense, TERMS } from "../vocabulary/senses.ts";
import { bareLabel, fieldFor, fieldOfTerm, sureSense } from "./label-field.ts";
import type { Sketch } from "./sketch.ts";
import { typeOfValues } from "./value-type.ts";

const MOST_LABEL_WORDS = 6;
const MOST_PAIRS = 1000;
const UNIT = /(?<=\d) ?\p{L}{1,4}\.?$/u;

export interface TableWords {
  /** Of the tables that are lists. */
  cells: Set<Word>;
  headings: Set<Word>;
  /** Of the tables that only lay out labels and values: the labels. */
  keys: Set<Word>;
}

/** A field for each labelled value outside the lists. */
export function sketchLabels(findings: Findings, inTables: TableWords): Sketch[] {
  // Of a label's possible values, the likeliest decides.
  const likeliest = new Map<Word | undefined, Pair>();
  for (const pair of findings.pairs()) {
    const rival = likeliest.get(pair.label.words[0]);
    if (!rival || pair.certainty > rival.certainty) likeliest.set(pair.label.words[0], pair);
  }
  const isSheet = /^(?:csv|xlsx?)$/.test(findings.document.type);
  const pairs = [...likeliest.values()].slice(0, MOST_PAIRS);
  const plain = pairs.filter(
    ({ marked, label }) => marked || sureSense(bareLabel(label.text), false)?.strength === 1,
  );
  const inParties = new Set(findings.labelledParties().flatMap(({ pieces }) => pieces));
  const values = new Map<string, string>();
  const valueWords = new Set<Word>();
  return pairs.flatMap((pair) => {
    const { words } = pair.label;
    const sense = sureSense(bareLabel(pair.label.text), false);
    if (!pair.marked && !sense && words.some((word) => valueWords.has(word))) return [];
    // A printed table often runs on into its sums.
    const mayBeInTable = !isSheet && sense && sense.id !== "party" && TERMS[sense.id].kind === "money";
    const isTaken = words.some(
      (word) => inTables.headings.has(word) || (!mayBeInTable && inTables.cells.has(word)),
    );
    if (isTaken || sense?.id === "party" || (isSheet && /^sheet:?$/i.test(pair.label.text))) return [];
    const isInLine = !inParties.has(pair.labelPiece) && plain.some((other) => standsLike(pair, other));
    const isKey = isInLine || (pair.relation !== "inline" && words.some((word) => inTables.keys.has(word)));
    const [known, own] = fieldsFor(isKey ? { ...pair, marked: true, certainty: 1 } : pair, sense, findings);
    // Two labels of one meaning with different values are two fields.
    const field = known && (values.get(known.name) ?? pair.value.text) === pair.value.text ? known : own;
    if (field && !values.has(field.name)) values.set(field.name, pair.value.text);
    if (field) for (const word of pair.value.words) valueWords.add(word);
    return field ? [field] : [];
  });
}

/** In a form, a label with no colon is known by standing in one column or row with those that are plainly labels. */
function standsLike({ label, relation, certainty }: Pair, other: Pair): boolean {
  if (relation === "inline" || relation !== other.relation || certainty < 0.85 || label === other.label)
    return false;
  const height = heightOf(label);
  const across = Math.abs(label.box[0] - other.label.box[0]);
  const down = Math.abs(label.box[1] - other.label.box[1]);
  return (
    Math.abs(height - heightOf(other.label)) < height / 10 &&
    down < 12 * height &&
    Math.min(across, down) < height / 4
  );
}

/** The pair as a term of the vocabulary, and under its own label, as far as each is believable. */
function fieldsFor(pair: Pair, sense: Sense | undefined, { conventions }: Findings): [Sketch?, Sketch?] {
  const { label, value, marked, certainty, relation, labelPiece } = pair;
  const text = bareLabel(label.text);
  const hasColon = /[:：]/.test(label.words.at(-1)?.text ?? "") || labelPiece.text.includes(`${text} :`);
  if (!hasColon && (namesStreet(labelPiece.text) || hasPostcode(labelPiece.text)) && !sense) return [];

  const type = typeOfValues([value.text], { name: text, conventions });
  const isLabel =
    /^\p{L}/u.test(text) &&
    !/\d{2}|^https?$|\p{Ll}\. /u.test(text) &&
    text.split(" ").length <= MOST_LABEL_WORDS &&
    !isCourtesy(text);
  const isSetOff = hasColon
    ? certainty >= 0.6
    : certainty >= 0.8 && relation !== "inline" && (marked || type !== "string");
  const own = isLabel && isSetOff ? fieldFor(text, { type }) : undefined;
  if (!sense || (!marked && certainty < 0.7)) return [undefined, own];

  const bareType = typeOfValues([value.text.replace(UNIT, "")], { name: "", conventions });
  const known = fieldOfTerm(text, sense, type) ?? fieldOfTerm(text, sense, bareType);
  const isVague =
    sense.id in LINE_TERMS || (!sense.role && /^(?:name|person|company|address|street)$/.test(sense.id));
  if (isVague) return [undefined, own && { ...own, type: known?.type ?? type }];
  return own && hasColon && text.includes(" ") && sense.strength < 1 ? [undefined, own] : [known, own];
}

import { allMatches } from "../../core/all-matches.ts";
import type { Scalar } from "../../core/json.ts";
import { memoByObject } from "../../core/memo.ts";
import { conventionsFor } from "../../reading/values/conventions.ts";
import { findDates } from "../../reading/values/dates.ts";
import { withDigitsRestored, withLettersRestored } from "../../reading/values/misreadings.ts";
import { findNumberWords } from "../../reading/values/number-words.ts";
import { readOption } from "../field-values/read-choice.ts";
import { readValue } from "../field-values/read-value.ts";
import { isNumeric } from "../field-values/value-kind.ts";
import { YEARLESS } from "../field-values/yearless-dates.ts";
import { isAddressLine } from "../findings/addresses.ts";
import { findingsOf } from "../findings/findings.ts";
import { phraseOf } from "../findings/phrase.ts";
import { runInsOf } from "../findings/run-in-labels.ts";
import { heightOf, type Piece, stacked } from "../page/layout.ts";
import { isRecognised, type Match, wordsOf } from "../page/match.ts";
import type { PageGraph } from "../page/page-graph.ts";
import { matchIn, type Passage, wholePiece } from "../page/passages.ts";
import { readingsOf } from "../page/readings.ts";
import {
  addressesIn,
  clausesIn,
  codesIn,
  durationsIn,
  measuresIn,
  namesIn,
  type Stretch,
} from "../page/spans.ts";
import { withLegalFormRestored } from "../vocabulary/names.ts";
import type { Candidate, Origin } from "./candidate.ts";
import type { Question } from "./question.ts";

type Found = Omit<Stretch, "value"> & { value?: Scalar };

const LONGEST_PIECE = 160;
/** How many lines a wrapped text or an address may have. */
const MOST_LINES = { text: 3, address: 5 };

function candidateAt(match: Match | undefined, value: Scalar, origin: Origin): Candidate[] {
  return match
    ? [{ value, match, words: wordsOf(match).map(({ word }) => word), origins: { [origin]: 1 } }]
    : [];
}

function candidatesIn({ text, parts }: Passage, found: Found[], origin: Origin): Candidate[] {
  return found.flatMap(({ start, end, value = text.slice(start, end) }) =>
    candidateAt(matchIn(parts, start, end), value, origin),
  );
}

/** What follows each label in a piece. */
function afterLabels({ text, parts }: Passage): Stretch[] {
  const words = parts.flatMap((part) => wordsOf(part).map(({ word }) => word));
  const marked = runInsOf(phraseOf(words, text)).filter(({ marked, value }) => marked && value.text);
  return marked.flatMap(({ value }) => {
    const start = text.lastIndexOf(value.text);
    return start < 0 ? [] : [{ start, end: start + value.text.length }];
  });
}

/** The stretches of a passage that may be a text field's value, whichever field asks. */
const textsIn = memoByObject((passage: Passage): Candidate[] => {
  const { text, isSentence } = passage;
  const trimmed = /^[\s*#=~_.:•·-]*(.*?)[\s*#=~_:,;•·-]*$/d.exec(text.length <= LONGEST_PIECE ? text : "")
    ?.indices?.[1];
  const whole = trimmed && trimmed[0] < trimmed[1] ? [{ start: trimmed[0], end: trimmed[1] }] : [];
  if (!/\p{L}/u.test(text)) return candidatesIn(passage, whole, "piece");
  const parts =
    isSentence || !/ [-–—|·•/] |, /.test(text)
      ? []
      : allMatches(text, /(?<=^| [-–—|·•/] |, )\S.*?(?=$| [-–—|·•/] |, )/g);
  return [
    ...candidatesIn(passage, whole, "piece"),
    ...candidatesIn(passage, /[:：]./.test(text) ? afterLabels(passage) : [], "afterLabel"),
    ...candidatesIn(passage, namesIn(text), "name"),
    ...candidatesIn(passage, durationsIn(text), "duration"),
    ...candidatesIn(passage, addressesIn(text), "address"),
    ...candidatesIn(
      passage,
      isSentence
        ? clausesIn(text)
        : parts.map(({ 0: part, index }) => ({ start: index, end: index + part.length })),
      "clause",
    ),
  ];
});

/** A piece with the lines under it that are set like it, as a wrapped title or an address is. */
function withNextLines(
  { layout }: PageGraph,
  { parts: [first], isSentence, text }: Passage,
  isAddress: boolean,
): Candidate[] {
  if (isSentence || text.length > LONGEST_PIECE || !/\p{L}{2}/u.test(text) || /[:：]$/.test(text)) return [];
  const start = /^[^:：\d]{2,30}[:：] ?/.exec(text)?.[0].length ?? 0;
  const lines: Piece[] = [first.piece];
  const found: Candidate[] = [];
  while (lines.length < (isAddress ? MOST_LINES.address : MOST_LINES.text)) {
    const last = lines.at(-1) ?? first.piece;
    const [next] = stacked(layout, last, 1, 1.3);
    const isAlike = next && (isAddress || Math.abs(heightOf(next) - heightOf(last)) < 0.3 * heightOf(last));
    if (!next || !isAlike || /[:：]|\d[.,]\d\d$/.test(next.text) || next.text.length > LONGEST_PIECE) break;
    lines.push(next);
    const texts = lines.map(({ text }, at) => (at === 0 ? text.slice(start) : text));
    if (isAddress && !texts.some(isAddressLine)) continue;
    const value = isAddress ? texts.map((line) => line.replace(/[\s,;]+$/, "")).join(", ") : texts.join(" ");
    found.push(...candidateAt({ ...first, start, rest: lines.slice(1).map(wholePiece) }, value, "lines"));
  }
  return found;
}

function typedIn(graph: PageGraph, question: Question, passage: Passage): Found[] {
  const { field, kind } = question;
  const { conventions } = findingsOf(graph.document);
  const text = isRecognised(passage.parts[0].piece) ? withDigitsRestored(passage.text) : passage.text;
  const read = (printed: string) => readValue(field, phraseOf([], printed), conventions)?.value;
  if (isNumeric(kind)) {
    const spelled = passage.isSentence
      ? findNumberWords(text).filter(({ end }) => !/^ \(\d/.test(text.slice(end)))
      : [];
    return [...readingsOf(text, graph.conventions).numbers, ...spelled].flatMap(({ start, end, value }) => {
      if (field.type === "integer" && !Number.isInteger(value)) return [];
      return { start, end, value: field.type === "string" ? text.slice(start, end) : value };
    });
  }
  if (kind === "date") {
    const dates = /\d/.test(text) ? findDates(text, conventionsFor(field, conventions)) : [];
    const yearless = dates.length === 0 && /\d/.test(text) ? YEARLESS.exec(text) : null;
    const inYear = yearless && read(yearless[0]);
    if (yearless && inYear)
      return [{ start: yearless.index, end: yearless.index + yearless[0].length, value: inYear }];
    return dates.map(({ start, end, value }) => ({
      start,
      end,
      value: field.format === "date" ? value : (read(text.slice(start, start + 60)) ?? value),
    }));
  }
  if (kind === "id") return codesIn(passage.text);
  const value = kind === "choice" ? readOption(field, phraseOf([], text))?.value : read(text);
  if (value === undefined) return [];
  const start = text.toLowerCase().indexOf(String(value).toLowerCase());
  return [
    start < 0 ? { start: 0, end: text.length, value } : { start, end: start + String(value).length, value },
  ];
}

/** Every stretch of a passage that has the type which the field asks for. */
export function candidatesInPassage(graph: PageGraph, question: Question, passage: Passage): Candidate[] {
  const { kind, sort } = question;
  if (kind === "boolean" || kind === "currency") return [];
  const isText = kind === "text" || kind === "name" || kind === "paragraph" || kind === "address";
  if (!isText) return candidatesIn(passage, typedIn(graph, question, passage), "typed");
  const texts = textsIn(passage);
  if (sort === "address")
    return [
      ...texts.filter(
        ({ origins, value }) =>
          origins.address || (!passage.isSentence && !origins.name && isAddressLine(String(value))),
      ),
      ...withNextLines(graph, passage, true),
    ];
  if (sort === "party" && isRecognised(passage.parts[0].piece))
    return [...texts, ...withNextLines(graph, passage, false)].map((name) => ({
      ...name,
      value: withLegalFormRestored(withLettersRestored(String(name.value))),
    }));
  const figures =
    sort || !/\d/.test(passage.text) ? [] : [...codesIn(passage.text), ...measuresIn(passage.text)];
  return [...texts, ...candidatesIn(passage, figures, "typed"), ...withNextLines(graph, passage, false)];
}

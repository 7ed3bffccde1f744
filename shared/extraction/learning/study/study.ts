import type { Document } from "../../../core/document.ts";
import type { Citation } from "../../../core/evidence.ts";
import type { Field } from "../../../core/field.ts";
import { type Json, leavesOf, type Scalar, valueAt } from "../../../core/json.ts";
import type { Toolkit } from "../../../core/ports/toolkit.ts";
import { conventionsOf, type DateOrder } from "../../../reading/values/conventions.ts";
import { findDates } from "../../../reading/values/dates.ts";
import { createBuiltinModel } from "../../builtin/builtin-model.ts";
import { draft, type Task } from "../../drafts/draft.ts";
import { boxOf, type Match } from "../../page/match.ts";
import { fieldsOf, scalarsOf } from "../fields.ts";
import type { Lesson, ValueLesson } from "../lesson.ts";
import { studyList } from "../lists/study-list.ts";
import { digestOf, surfaceOf, withConventions } from "../surface/surface.ts";
import { exampleOf } from "./example.ts";
import { studyMarks } from "./study-marks.ts";
import { studyValue } from "./study-value.ts";

export interface Correction {
  /** A missing key is unlabelled, and null says that the document has no such value. */
  corrected: Json;
  citations?: Record<string, Citation>;
}

/** The one order of day and month in which more of the corrected dates are printed. */
function dateOrderOf(document: Document, corrected: Json): DateOrder | undefined {
  const dates = new Set([...leavesOf(corrected)].map(([, value]) => String(value).slice(0, 10)));
  const count = (dateOrder: DateOrder) =>
    surfaceOf(document)
      .layout.pieces.flatMap(({ text }) => findDates(text, { dateOrder }))
      .filter(({ value, provesOrder = dateOrder }) => dates.has(value) && provesOrder === dateOrder).length;
  const lead = count("day-first") - count("month-first");
  return lead === 0 ? undefined : lead > 0 ? "day-first" : "month-first";
}

function citedBy({ page, bbox }: Citation = {}): ((match: Match) => boolean) | undefined {
  if (!bbox) return undefined;
  return (match) => {
    const [x1, y1, x2, y2] = boxOf(match);
    const middle = (y1 + y2) / 2;
    return (
      match.piece.strip.page.number === page &&
      x1 < bbox[2] &&
      x2 > bbox[0] &&
      middle > bbox[1] &&
      middle < bbox[3]
    );
  };
}

/** Works out what a corrected document teaches. No language model is asked, and the lesson serves any model. */
export async function study(
  task: Task,
  { corrected, citations = {} }: Correction,
  toolkit: Toolkit,
): Promise<Lesson> {
  const { root } = task.request.schema;
  const habits = { dateOrder: dateOrderOf(task.request.document, corrected) };
  const document = withConventions(task.request.document, habits);
  const [surface, conventions] = [surfaceOf(document), conventionsOf(document)];
  const builtin = toolkit.model.language ? createBuiltinModel(toolkit.embedder) : toolkit.model;
  const proposal = await draft({ ...task.request, document }, { ...toolkit, model: builtin });

  const values = scalarsOf(root).flatMap((field): [Field, ValueLesson][] => {
    const value = valueAt(corrected, field.path);
    const said = valueAt(proposal.content, field.path);
    if (value === undefined || !isScalar(value)) return [];
    const proposed = { value: isScalar(said) ? said : undefined, words: proposal.sources.get(field.path) };
    const isCited = citedBy(citations[field.path]);
    return [
      [
        field,
        studyValue(surface, { field, value: value === "" ? null : value, conventions, proposed, isCited }),
      ],
    ];
  });
  const lists = fieldsOf(root).flatMap((list) => {
    const rows = valueAt(corrected, list.path);
    return list.items && Array.isArray(rows) ? studyList({ document, list, proposal }, rows) : [];
  });
  return {
    digest: digestOf(document),
    labels: surface.labels,
    marks: await studyMarks(document, { builtin, values }),
    conventions: habits,
    values: values.map(([, lesson]) => lesson),
    lists,
    example: exampleOf(document, corrected),
  };
}

const isScalar = (value: Json | undefined): value is Scalar => value === null || typeof value !== "object";

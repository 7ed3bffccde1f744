import { type ErrorDetail, refuseIfAny } from "../../core/errors.ts";
import { type Subject, subjectOf, withoutMetadata } from "../../core/event-content.ts";
import type { Citation, EvidenceReport, FieldEvidence } from "../../core/evidence.ts";
import type { Field } from "../../core/field.ts";
import { type Json, type JsonObject, keysOf, leavesOf, valueAt } from "../../core/json.ts";
import type { FunctionVersion } from "../../store/functions.ts";
import { outletsOfFunction } from "../functions/definitions.ts";
import { schemaOf } from "../functions/output-schema.ts";
import { traitsOf } from "../functions/type-traits.ts";
import { type Corrected, correct } from "./correct.ts";

export interface Correction {
  path: string;
  value: Json;
  /** Where the reviewer found the value. */
  citation?: Citation;
}

/** An output's fields with a reviewer's corrections in them. A result that breaks the schema is refused. */
export async function applyCorrections(
  fields: JsonObject,
  version: FunctionVersion,
  corrections: Correction[],
): Promise<JsonObject> {
  const { answersWithChoice } = traitsOf(version.type);
  const subject = subjectOf(fields);
  const schema = await schemaOf(version, subject.content);
  const pairs = corrections.map(({ path, value }): [string, Json] => [path, value]);
  const corrected = correct(
    subject.content,
    pairs,
    (path) => !!schema && !!fieldAt(schema.root, path)?.nullable,
  );
  const { content } = corrected;
  refuseIfAny(
    answersWithChoice
      ? problemsInChoice(content, version)
      : (schema?.validate(withoutMetadata(content)) ?? []),
    "schema_invalid",
  );

  const report = correctedReport(
    { ...subject, ...(fields as Partial<EvidenceReport>) },
    corrected,
    corrections,
  );
  // Where there is no schema to ask, what was invalid stays so until it is given a value.
  const invalidProperties = schema
    ? []
    : subject.invalidProperties.filter((path) => !corrections.some((each) => each.path === path));
  const evidence = { ...report, invalidProperties } as unknown as JsonObject;
  if (answersWithChoice)
    return {
      ...fields,
      ...evidence,
      choice: valueAt(content, "/choice") ?? null,
      confidence: report.avgConfidence,
    };
  return {
    ...fields,
    ...evidence,
    ["enrichedContent" in fields ? "enrichedContent" : "transformedContent"]: content,
  };
}

function fieldAt(root: Field, path: string): Field | undefined {
  return keysOf(path).reduce<Field | undefined>(
    (field, key) => field?.items ?? field?.properties.find(({ name }) => name === key),
    root,
  );
}

function problemsInChoice(content: Json, version: FunctionVersion): ErrorDetail[] {
  const names = outletsOfFunction(version);
  const isKnown =
    names.some((name) => name === valueAt(content, "/choice")) && [...leavesOf(content)].length === 1;
  return isKnown
    ? []
    : [{ pointer: "/choice", message: `Correct only /choice, to one of: ${names.join(", ")}.` }];
}

function correctedReport(
  before: Subject & Partial<EvidenceReport>,
  { content, unchanged, places }: Corrected,
  corrections: Correction[],
) {
  const citations = new Map(
    corrections.flatMap(({ citation }, index) => (citation ? [[places[index], citation]] : [])),
  );
  const fieldEvidence: Record<string, FieldEvidence> = {};
  const fieldBoundingBoxes: EvidenceReport["fieldBoundingBoxes"] = {};
  for (const [path] of leavesOf(withoutMetadata(content))) {
    const was = unchanged.get(path);
    const evidence =
      was === undefined
        ? { status: "corrected" as const, confidence: 1, ...citations.get(path) }
        : before.fieldEvidence[was];
    if (!evidence) continue;
    fieldEvidence[path] = evidence;
    const boxes = was === undefined ? boxesOf(evidence, before) : before.fieldBoundingBoxes?.[was];
    if (boxes) fieldBoundingBoxes[path] = boxes;
  }
  const confidences = Object.entries(fieldEvidence).map(
    ([path, { confidence }]) => [path, confidence] as const,
  );
  const mean =
    confidences.reduce((sum, [, confidence]) => sum + confidence, 0) / Math.max(confidences.length, 1);
  return {
    fieldEvidence,
    fieldBoundingBoxes,
    fieldConfidences: Object.fromEntries(confidences),
    avgConfidence: Number(mean.toFixed(3)),
  };
}

function boxesOf({ page, bbox, file }: Citation, { pageMetadata }: Subject) {
  const size = pageMetadata[`${file}#${page}`] ?? pageMetadata[String(page)];
  if (!size || !bbox || page === undefined) return undefined;
  const [x1, y1, x2, y2] = bbox;
  return [
    {
      page,
      left: x1 / size.width,
      top: y1 / size.height,
      width: (x2 - x1) / size.width,
      height: (y2 - y1) / size.height,
    },
  ];
}

import type { Warning } from "../../../core/errors.ts";
import type { Extraction, FieldEvidence } from "../../../core/evidence.ts";
import type { Field, OutputSchema } from "../../../core/field.ts";
import { type Json, leavesOf } from "../../../core/json.ts";
import type { Embedder } from "../../../core/ports/embedder.ts";
import type { Toolkit } from "../../../core/ports/toolkit.ts";
import { summarise } from "../../../extraction/evidence/report.ts";
import { compileSchema } from "../../../extraction/schema/compile.ts";
import { fillAbsent } from "../../../extraction/schema/normalise.ts";
import { tokensOf } from "../../../extraction/vocabulary/tokens.ts";
import { type Copy, carryWarnings } from "../carry-warnings.ts";
import { doubted } from "./agree.ts";
import { fitOf } from "./choose-rows.ts";
import { identityOf, isNamedAfter, isNamedAfterKind } from "./identity.ts";
import { Likeness } from "./likeness.ts";
import { Merge, type Merged } from "./merge.ts";
import { membersOf, rootsOf, type Source, type Spot } from "./source.ts";

export interface JoinRequest {
  sources: Source[];
  outputSchema: Json;
  description: string;
}

const DEFAULT: FieldEvidence = { status: "default", confidence: 0.9 };
const ABSENT: FieldEvidence = {
  status: "inferred",
  confidence: 0.5,
  doubts: ["No source has a value for it."],
};
const INVALID_CONFIDENCE = 0.2;
const MOST_EMBEDDED_NAMES = 300;

/**
 * Makes one result of several. Each value keeps the evidence that it had in its source.
 *
 * @example const { transformedContent, fieldEvidence } = await join({ sources, outputSchema, description }, toolkit)
 */
export async function join(request: JoinRequest, toolkit: Toolkit): Promise<Extraction> {
  const schema = compileSchema(request.outputSchema);
  const sources = request.sources.map((source) => placeUnnamed(source, schema.root));
  const spots = rootsOf(sources);
  const likeness = new Likeness(sources);
  const merge = new Merge(spots, likeness);
  const byName = merge.run(schema.root);
  if (toolkit.model.language) {
    const { mergeWithModel } = await import("./merge-with-model.ts");
    const { warnings, ...merged } = await mergeWithModel(
      { ...request, schema, spots, likeness, byName },
      toolkit,
    );
    return report(merged, { schema, sources, warnings });
  }
  const vectors = await embedNames([...merge.unfilled], spots, toolkit.embedder);
  const merged = vectors ? new Merge(spots, new Likeness(sources, vectors)).run(schema.root) : byName;
  return report(merged, { schema, sources, warnings: [] });
}

/** A source whose names say nothing is given the name of the document section that its fields fit best. */
function placeUnnamed(source: Source, root: Field): Source {
  const identity = identityOf(source);
  if (identity.kinds.size > 0 || root.properties.some((field) => isNamedAfter(field, identity)))
    return source;
  const [best, second] = root.properties
    .filter((field) => isNamedAfterKind(field) && (field.items ?? field).properties.length > 0)
    .map((field) => {
      const named = { ...source, names: [field.name, ...source.names] };
      return { named, fit: fitOf(field.items ?? field, rootsOf([named]), new Likeness([named])) };
    })
    .sort((a, b) => b.fit - a.fit);
  return best && best.fit >= 0.5 && best.fit > (second?.fit ?? 0) ? best.named : source;
}

async function embedNames(
  unfilled: Field[],
  spots: Spot[],
  embedder: Embedder,
): Promise<Map<string, Float32Array> | undefined> {
  if (unfilled.length === 0) return undefined;
  const namesIn = (spot: Spot): string[] =>
    membersOf(spot)
      .slice(0, Array.isArray(spot.value) ? 3 : undefined)
      .flatMap((member) => [member.field.name, ...namesIn(member)]);
  const names = [...new Set([...unfilled.map(({ name }) => name), ...spots.flatMap(namesIn)])].slice(
    0,
    MOST_EMBEDDED_NAMES,
  );
  const vectors = await embedder.embed(
    names.map(
      (name) =>
        tokensOf(name)
          .join(" ")
          .replace(/\bno\b/, "number") || "value",
    ),
    "query",
  );
  return vectors && new Map(vectors.map((vector, at) => [names[at] ?? "", vector]));
}

function report(
  { content: merged, decisions }: Merged,
  { schema, sources, warnings }: { schema: OutputSchema; sources: Source[]; warnings: Warning[] },
): Extraction {
  const { content, defaulted } = fillAbsent(merged, schema.root);
  const violations = new Map(schema.validate(content).map(({ pointer, message }) => [pointer, message]));
  const fieldEvidence: Extraction["fieldEvidence"] = {};
  for (const [pointer] of leavesOf(content)) {
    const evidence = decisions.get(pointer)?.evidence ?? (defaulted.has(pointer) ? DEFAULT : ABSENT);
    const violation = violations.get(pointer);
    fieldEvidence[pointer] = violation
      ? doubted(evidence, INVALID_CONFIDENCE, `It breaks the schema: ${violation}`)
      : evidence;
  }
  const pageMetadata = Object.fromEntries(
    sources.flatMap((source) => Object.entries(source.report?.pageMetadata ?? {})),
  );
  return {
    transformedContent: content,
    fieldEvidence,
    ...summarise(fieldEvidence, pageMetadata),
    pageMetadata,
    invalidProperties: [...violations.keys()],
    warnings: [...warningsOf(decisions, sources), ...warnings],
  };
}

function warningsOf(decisions: Merged["decisions"], sources: Source[]): Warning[] {
  const copies = new Map(sources.map((source): [Source, Copy[]] => [source, []]));
  const used = new Set<Source>();
  const warnings: Warning[] = [];
  for (const [to, { offers, warning }] of decisions) {
    if (warning) warnings.push({ ...warning, path: to });
    for (const { spot } of offers) used.add(spot.source);
    const taken = offers[0]?.spot;
    if (taken) copies.get(taken.source)?.push({ from: taken.pointer, to });
  }
  for (const [{ title, report }, copied] of copies)
    for (const warning of carryWarnings(report?.warnings ?? [], copied))
      warnings.push({ ...warning, message: `${title}: ${warning.message}` });
  const unused = sources.filter((source) => !used.has(source));
  if (unused.length > 0) {
    const titles = [...new Set(unused.map(({ title }) => title))].slice(0, 10).join(", ");
    const message = `Nothing from ${titles} is in the result. Name the schema's fields as the sources do.`;
    warnings.push({ code: "source_unused", message });
  }
  return warnings;
}

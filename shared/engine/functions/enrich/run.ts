import { SourcemarkError, type Warning } from "../../../core/errors.ts";
import { evaluate } from "../../../core/expressions/expressions.ts";
import { isObject, type Json, type JsonObject, leavesOf, setOwn } from "../../../core/json.ts";
import { readContent, readEvidence } from "../../events/arrivals.ts";
import type { Runner } from "../runner.ts";
import { carryEvidence } from "./carry-evidence.ts";
import { type EnrichConfig, usesEndpoint } from "./config.ts";
import { lookUpInCollection } from "./from-collection.ts";
import { lookUpAtEndpoint } from "./from-endpoint.ts";

export const run: Runner<EnrichConfig> = async ({
  services,
  call,
  config: { config },
  arrivals: [arrival],
}) => {
  const addedBefore = arrival.event?.createdAt ?? call.createdAt;
  let content = await readContent(services, arrival);
  const warnings: Warning[] = [];
  for (const step of config.steps) {
    const source = evaluate(step.sourceField, content, { keepGaps: true });
    const values = distinctValues(source);
    if (source === null) {
      const message = `The input has nothing at ${step.sourceField}, so ${step.targetField} is empty. Check the sourceField, and the document.`;
      warnings.push({ code: "nothing_to_look_up", message });
    }
    const endpoint = usesEndpoint(step)
      ? config.endpoints?.find(({ name }) => name === step.endpointName)
      : undefined;
    const found = endpoint
      ? await lookUpAtEndpoint(services, endpoint, values)
      : await lookUpInCollection(services, step, { values, addedBefore });
    const results = new Map(values.map((value, index) => [JSON.stringify(value), found[index] ?? []]));
    const most = endpoint ? (endpoint.matchInstructions ? endpoint.matchTopK : 1) : step.topK;
    content = withField(content, step.targetField, arrange(source, results, most));
  }
  const targets = config.steps.map((step) => step.targetField);
  const evidence = carryEvidence(await readEvidence(services, arrival), targets);
  const warned = warnings.length > 0 && { warnings: [...(evidence?.warnings ?? []), ...warnings] };
  return { eventType: "enrich", fields: { enrichedContent: content, ...evidence, ...warned } };
};

/** Each is looked up once, however often it occurs. Blank ones are not looked up. */
function distinctValues(source: Json): Json[] {
  const flatten = (value: Json): Json[] => (Array.isArray(value) ? value.flatMap(flatten) : [value]);
  const isFilled = (value: Json) => [...leavesOf(value)].some(([, leaf]) => String(leaf ?? "").trim() !== "");
  return [
    ...new Map(
      flatten(source)
        .filter(isFilled)
        .map((value) => [JSON.stringify(value), value]),
    ).values(),
  ];
}

/** The results in the shape of the source, so that result i belongs to value i. */
function arrange(source: Json, results: Map<string, Json[]>, most: number): Json {
  const resultOf = (value: Json): Json => {
    if (Array.isArray(value)) return value.map(resultOf);
    const matches = results.get(JSON.stringify(value)) ?? [];
    return most === 1 ? (matches[0] ?? null) : matches;
  };
  if (source === null) return [];
  return Array.isArray(source) || most > 1 ? resultOf(source) : [resultOf(source)];
}

/** A copy: the input may be shared with other branches, and results may hold parts of it. */
function withField(content: Json, targetField: string, value: Json): JsonObject {
  const place = (parent: Json, [key = "", ...rest]: string[], parentName: string): JsonObject => {
    if (!isObject(parent)) {
      const kind = Array.isArray(parent) ? "a list" : "not an object";
      throw new SourcemarkError(
        "enrich_target_invalid",
        `The results cannot go into ${targetField}, because ${parentName} is ${kind}. Choose another targetField, or wrap it in an object with a payload_shaping function.`,
      );
    }
    const copy = { ...parent };
    const child = (Object.hasOwn(parent, key) ? parent[key] : undefined) ?? {};
    setOwn(copy, key, rest.length === 0 ? value : place(child, rest, key));
    return copy;
  };
  return place(content, targetField.split("."), "the input");
}

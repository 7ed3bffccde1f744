import { refuseIfAny, SourcemarkError } from "../../core/errors.ts";
import { extractionOf, withoutMetadata } from "../../core/event-content.ts";
import { isObject, type Json, valueAt } from "../../core/json.ts";
import type { Services } from "../../core/ports/services.ts";
import { auditWrites } from "../../store/audit.ts";
import { type EventRecord, loadFields, requireEvent } from "../../store/events.ts";
import { type FunctionVersion, functions } from "../../store/functions.ts";
import { type ExampleRecord, exampleIDOf, exampleRow, loadCorrection } from "../../store/golden.ts";
import { retryOnConflict } from "../../store/rows.ts";
import { outletsOfFunction } from "../functions/definitions.ts";
import { schemaOf } from "../functions/output-schema.ts";
import { listTypesThat, type TypeThat, traitsOf, typesThat } from "../functions/type-traits.ts";
import { arrivalsOf } from "../workflow/visits/visit-behind.ts";
import { correctionWrites } from "./add-example.ts";

type CorrectableType = TypeThat<"takesFeedback">;

export interface Feedback {
  eventID: string;
  correction: Json;
  orderMatching?: boolean;
  actor: string;
}

/** Makes a correction its event's example. The event's own content stays as it was, and nothing is sent again. */
export function submitFeedback(
  services: Services,
  { eventID, correction, orderMatching, actor }: Feedback,
): Promise<{ example: ExampleRecord; type: CorrectableType }> {
  const { table, files } = services;
  return retryOnConflict(async () => {
    const event = await requireEvent(table, eventID);
    const version = await functions.version(table, event.function);
    const type = correctableType(event, version);
    const before = extractionOf(await loadFields(files, event.fields)).transformedContent;
    const corrected = traitsOf(type).answersWithChoice
      ? checkedChoice(correction, version)
      : await checkedContent(correction, version, before);

    const previous = await exampleRow(table, exampleIDOf(eventID));
    const earlier = previous && (await loadCorrection(files, previous.data.correction));
    const citations = Object.entries(earlier?.citations ?? {}).filter(
      ([pointer]) => valueAt(corrected, pointer) === valueAt(earlier?.corrected ?? null, pointer),
    );
    const { record, writes } = await correctionWrites(
      services,
      {
        event,
        arrivals: await arrivalsOf(table, event),
        corrected,
        citations: Object.fromEntries(citations),
        orderMatching,
      },
      previous,
    );
    await table.write([
      ...writes,
      ...(await auditWrites(services, { callID: event.callID, eventID, actor }, [
        { action: "feedback", before: earlier?.corrected ?? before, after: corrected },
      ])),
    ]);
    return { example: record, type };
  });
}

function correctableType({ role, eventType }: EventRecord, version: FunctionVersion): CorrectableType {
  const type = typesThat("takesFeedback").find((each) => each === version.type);
  if (type && role !== "error" && role !== "internal") return type;
  throw new SourcemarkError(
    "invalid_request",
    `That event is of type ${eventType}. Give feedback on an ${listTypesThat("takesFeedback", "or")} event.`,
  );
}

function checkedChoice(correction: Json, version: FunctionVersion): Json {
  const names = outletsOfFunction(version);
  const choice = isObject(correction) ? correction.choice : correction;
  if (!names.some((name) => name === choice))
    refuseIfAny([{ pointer: "/correction", message: `Give one of the classes: ${names.join(", ")}.` }]);
  return { choice: choice ?? null };
}

/** Any value may be left out or null, but one that is given must fit the schema. */
async function checkedContent(correction: Json, version: FunctionVersion, before: Json): Promise<Json> {
  const content = withoutMetadata(correction);
  if (Array.isArray(before) ? !Array.isArray(content) : !isObject(content)) {
    const kind = Array.isArray(before) ? "list" : "object";
    refuseIfAny([{ pointer: "/correction", message: `Give a JSON ${kind}, like the event's content.` }]);
  }
  const problems = (await schemaOf(version, content))?.validate(content) ?? [];
  refuseIfAny(
    problems
      .filter(({ pointer = "" }) => (valueAt(content, pointer) ?? null) !== null)
      .map(({ pointer = "", message }) => ({ pointer: `/correction${pointer}`, message })),
    "schema_invalid",
  );
  return content;
}

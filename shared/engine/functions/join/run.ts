import pLimit from "p-limit";
import { SourcemarkError, type Warning } from "../../../core/errors.ts";
import type { CallRecord } from "../../../store/calls.ts";
import { eventsOfCall } from "../../../store/events.ts";
import type { Arrival } from "../../events/arrivals.ts";
import { readContent, readEvidence, readFile } from "../../events/arrivals.ts";
import { fileLink } from "../../events/file-link.ts";
import { withCallMetadata } from "../call-metadata.ts";
import type { RunContext, Runner } from "../runner.ts";
import type { JoinConfig } from "./definition.ts";
import { type Described, describeArrivals, lostOnTheWay } from "./lineage.ts";
import type { Source } from "./source.ts";

const SOURCES_AT_ONCE = 4;

export const run: Runner<JoinConfig> = async (context) => {
  const { services, call, config, arrivals } = context;
  const events = arrivals[0].event ? await eventsOfCall(services.table, call) : [];
  const { sources, warnings } = await readSources(context, describeArrivals(arrivals, call, events));

  const { outputSchema, description, joinType } = config;
  const joined = await services.compute.run("join", { sources, outputSchema, description });
  return {
    eventType: "join",
    fields: {
      ...withCallMetadata(joined, call),
      warnings: [...joined.warnings, ...warnings, ...lostOnTheWay(context, events)],
      joinType,
      items: arrivals.map((arrival, itemOffset) => ({
        itemOffset,
        itemCount: arrivals.length,
        ...itemOf(arrival, call),
      })),
    },
  };
};

/** A file that cannot be read costs a warning, unless none can. */
async function readSources(
  { services, config: { outputSchema } }: RunContext<JoinConfig>,
  described: Described[],
): Promise<{ sources: Source[]; warnings: Warning[] }> {
  const everyName = [...new Map(described.map(({ source: { names } }) => [names.join(), names])).values()];
  const read = async ({ arrival, source }: Described): Promise<Source | SourcemarkError> => {
    if ("contentOf" in arrival.payload)
      return {
        ...source,
        content: await readContent(services, arrival),
        report: await readEvidence(services, arrival),
      };
    try {
      const file = await readFile(services, arrival);
      return await services.compute.run("readJoinSource", { file, source, everyName, outputSchema });
    } catch (error) {
      if (!(error instanceof SourcemarkError) || error.retryable) throw error;
      return new SourcemarkError(error.code, `${source.title}: ${error.message}`);
    }
  };
  const limit = pLimit(SOURCES_AT_ONCE);
  const outcomes = await Promise.all(described.map((each) => limit(read, each)));
  const failures = outcomes.filter((outcome) => outcome instanceof SourcemarkError);
  if (failures.length === outcomes.length) throw failures[0];
  return {
    sources: outcomes.filter((outcome): outcome is Source => !(outcome instanceof SourcemarkError)),
    warnings: failures.map(({ message }) => ({ code: "source_missing", message })),
  };
}

function itemOf({ event, payload }: Arrival, call: CallRecord) {
  const file = "file" in payload ? payload.file : undefined;
  return {
    itemReferenceID: (file ?? event)?.itemReferenceID ?? call.callReferenceID ?? call.callID,
    eventID: event?.eventID,
    s3URL: file && fileLink(file),
  };
}

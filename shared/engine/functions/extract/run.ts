import type { Extraction } from "../../../core/evidence.ts";
import { loadFields } from "../../../store/events.ts";
import { readFile } from "../../events/arrivals.ts";
import { fileLink } from "../../events/file-link.ts";
import { withCallMetadata } from "../call-metadata.ts";
import type { RunContext, Runner } from "../runner.ts";
import type { ExtractConfig } from "./definition.ts";
import { extractWithVersion, requestOf, rowModeOf } from "./extract-version.ts";

/** Types that we read or detect, and that bem's `inputType` has no word for. */
const UNNAMED_TYPES = new Set(["tiff", "unknown"]);

export const run: Runner<ExtractConfig> = async (context) => {
  const [{ payload }] = context.arrivals;
  const stored = "file" in payload ? payload.file : undefined;
  const inputType = stored?.type ?? "json";
  return {
    eventType: "extract",
    fields: {
      itemOffset: 0,
      itemCount: 1,
      ...withCallMetadata(await extractArrival(context), context.call),
      inputType: UNNAMED_TYPES.has(inputType) ? undefined : inputType,
      s3URL: stored && fileLink(stored),
    },
  };
};

async function extractArrival({
  services,
  config,
  arrivals: [arrival],
}: RunContext<ExtractConfig>): Promise<Extraction> {
  const mode = rowModeOf(config);
  const batch = mode && arrival.event && (await loadFields(services.files, arrival.event.fields));
  if (batch && "transformedContent" in batch) return batch as unknown as Extraction;
  const file = await readFile(services, arrival);
  if (!mode) return extractWithVersion(services, { config }, file);
  const request = await requestOf(services, config, file);
  const only = arrival.event?.origin.at(-1) ?? 0;
  return (await services.compute.run("extractRows", { ...request, mode, only }))[only] as Extraction;
}

import type { ClassifyConfig } from "../../../extraction/classify/config.ts";
import { readFile } from "../../events/arrivals.ts";
import { fileLink } from "../../events/file-link.ts";
import type { Runner } from "../runner.ts";

export const run: Runner<ClassifyConfig> = async ({ services, call, config, arrivals: [arrival] }) => {
  const { payload } = arrival;
  const file = await readFile(services, arrival);
  const { evidence, ...classified } = await services.compute.run("classify", {
    ...config,
    file,
    sender: call.inboundEmail?.from,
  });
  return {
    eventType: "classify",
    fields: {
      ...classified,
      fieldEvidence: { "/choice": { status: "inferred", confidence: classified.confidence, ...evidence } },
      s3URL: "file" in payload ? fileLink(payload.file) : undefined,
    },
    passes: payload,
    choice: classified.choice,
  };
};

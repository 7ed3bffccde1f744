import { readContent, readEvidence } from "../../events/arrivals.ts";
import type { Runner } from "../runner.ts";
import type { PayloadShapingConfig } from "./definition.ts";
import { shape } from "./shape.ts";

/** Characters of JSON. Below this, handing the work to another thread costs more than the work. */
const SMALL_INPUT = 32_000;

export const run: Runner<PayloadShapingConfig> = async ({ services, config, arrivals: [arrival] }) => {
  const content = await readContent(services, arrival);
  const request = {
    expression: config.shapingSchema,
    content,
    report: await readEvidence(services, arrival),
  };
  const isSmall = JSON.stringify(content).length < SMALL_INPUT;
  const fields = isSmall ? shape(request) : await services.compute.run("shape", request);
  return { eventType: "payload_shaping", fields };
};

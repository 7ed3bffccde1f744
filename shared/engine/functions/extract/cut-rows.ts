import { readFile } from "../../events/arrivals.ts";
import type { Runner } from "../runner.ts";
import type { ExtractConfig } from "./definition.ts";
import { requestOf, rowModeOf } from "./extract-version.ts";

/**
 * Makes a piece of each batch of rows. `builtin` extracts them all here, since reading the file is most of its work.
 * With a language model each piece reads the file again, so that batches run side by side and retry alone.
 */
export const cutRows: Runner<ExtractConfig> = async ({ services, config, arrivals: [arrival] }) => {
  const request = await requestOf(services, config, await readFile(services, arrival));
  const batches = await services.compute.run("extractRows", {
    ...request,
    mode: rowModeOf(config) ?? "chunks",
    only: services.language ? -1 : undefined,
  });
  return {
    eventType: "rows",
    fields: {},
    pieces: batches.map((fields) => ({ eventType: "rows", fields, passes: arrival.payload })),
  };
};

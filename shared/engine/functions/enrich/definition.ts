import { defineFunction } from "../definition.ts";
import { enrichConfig } from "./config.ts";
import { hideHeaders, restoreHeaders } from "./headers.ts";

export const enrichDefinition = defineFunction({
  config: enrichConfig,
  check: async (config, { outgoing }) => (await import("./check-config.ts")).checkConfig(config, outgoing),
  present: hideHeaders,
  restore: restoreHeaders,
});

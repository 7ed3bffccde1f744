import type { SourceFile } from "../../../core/document.ts";
import type { Extraction } from "../../../core/evidence.ts";
import type { Services } from "../../../core/ports/services.ts";
import type { ExtractRequest } from "../../../extraction/extract/extract.ts";
import type { FunctionVersion } from "../../../store/functions.ts";
import { loadLearned } from "../../../store/learned.ts";
import type { ExtractConfig } from "./definition.ts";

export function rowModeOf(config: Partial<ExtractConfig>): "independent" | "chunks" | undefined {
  if (config.independentDocumentProcessingEnabled) return "independent";
  return config.tabularChunkingEnabled ? "chunks" : undefined;
}

/** What a version asks of a file, with whatever it has learned. */
export async function requestOf(
  services: Services,
  config: ExtractConfig,
  file: SourceFile,
): Promise<ExtractRequest> {
  const { outputSchema, instructions, contentSelector } = config;
  const learned = config.learned && (await loadLearned(services, config.learned.learnRunID));
  return { file, outputSchema, instructions, contentSelector, learned };
}

/** Extracts a whole file as that version of an extract function does in a call. It stores nothing. */
export async function extractWithVersion(
  services: Services,
  version: Pick<FunctionVersion, "config">,
  file: SourceFile,
): Promise<Extraction> {
  return services.compute.run("extract", await requestOf(services, version.config as ExtractConfig, file));
}

import { createBedrockEmbedder } from "../../shared/adapters/aws/bedrock-embedder.ts";
import { transcriptionJobPrefix } from "../../shared/adapters/aws/names.ts";
import { AddressRule } from "../../shared/adapters/outgoing/address-rule.ts";
import { computeInPlace } from "../../shared/app/operations.ts";
import type { Outgoing } from "../../shared/core/ports/outgoing.ts";
import type { Services } from "../../shared/core/ports/services.ts";
import type { Toolkit } from "../../shared/core/ports/toolkit.ts";
import { selectModel } from "../../shared/extraction/models/select-model.ts";
import { lazyPort } from "./lazy-port.ts";
import { region, resource } from "./resources.ts";
import { bookkeepingServices } from "./services.ts";

const { env } = process;
const allowHosts = env.SOURCEMARK_ALLOW_HOSTS;
const embedder = createBedrockEmbedder({ modelID: resource("embeddingModel"), env });

const toolkit: Toolkit = {
  embedder,
  model: selectModel({
    env,
    embedder,
    loadBedrock: async (modelID, { timeoutSeconds }) =>
      (await import("../../shared/adapters/aws/bedrock-model.ts")).createBedrockModel({
        modelID,
        timeoutSeconds,
        env,
      }),
  }),
  ocr: lazyPort(async () => (await import("../../shared/adapters/aws/textract-ocr.ts")).createTextractOcr()),
  transcriber: lazyPort(async () =>
    (await import("../../shared/adapters/aws/transcribe.ts")).createTranscriber({
      files: bookkeepingServices.files,
      bucket: resource("filesBucket"),
      jobPrefix: transcriptionJobPrefix(resource("name")),
    }),
  ),
};

/** Every port. A Lambda's role decides which of them it may use, and each loads when it is first used. */
export const fullServices: Services = {
  ...bookkeepingServices,
  embedder,
  language: toolkit.model.language,
  compute: computeInPlace(toolkit),
  outgoing: lazyPort<Outgoing>(
    async () =>
      (await import("../../shared/adapters/outgoing/guarded-outgoing.ts")).createOutgoing({ allowHosts }),
    { problemWith: (url) => new AddressRule(allowHosts).problemWith(url) },
  ),
  collectionIndex: lazyPort(async () =>
    (await import("../../shared/adapters/aws/opensearch-index.ts")).createOpenSearchIndex({
      endpoint: resource("searchEndpoint"),
      region,
    }),
  ),
};

import { createServer } from "node:http2";
import { json } from "node:stream/consumers";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { createBedrockEmbedder } from "../../../shared/adapters/aws/bedrock-embedder.ts";
import { similarityOf } from "../../../shared/core/vectors.ts";
import { startFakeBedrock } from "../../support/fake-bedrock.ts";
import { listenOnLoopback } from "../../support/loopback.ts";

const TITAN = "amazon.titan-embed-text-v2:0";

/** An embedder whose every request is answered by `reply`, as a status, a body and an error's type. */
async function scripted(modelID, reply) {
  const server = createServer(async (request, response) => {
    const [status, body, type] = reply(await json(request));
    response.writeHead(status, type ? { "x-amzn-errortype": type } : {}).end(JSON.stringify(body));
  });
  server.on("session", (session) => session.unref());
  onTestFinished(() => void server.close());
  const env = { AWS_REGION: "us-east-1", AWS_ENDPOINT_URL_BEDROCK_RUNTIME: await listenOnLoopback(server) };
  return createBedrockEmbedder({ modelID, env });
}

describe("the Bedrock embedder", () => {
  let bedrock: Awaited<ReturnType<typeof startFakeBedrock>>;
  beforeAll(async () => {
    bedrock = await startFakeBedrock();
  });
  afterAll(() => bedrock.close());

  it("tells Cohere queries from items, and reads its plain list of vectors too", async () => {
    const types = [];
    const embedder = await scripted("cohere.embed-v4:0", ({ input_type }) => {
      types.push(input_type);
      return [200, { embeddings: [Array(1024).fill(3)] }];
    });
    await embedder.embed(["a"], "item");
    const [vector] = await embedder.embed(["a"], "query");
    expect(types).toEqual(["search_document", "search_query"]);
    expect(similarityOf(vector, vector)).toBeCloseTo(1);
  });

  it("asks Nova 2 for one text at a time", async () => {
    const purposes = [];
    const embedder = await scripted("amazon.nova-2-multimodal-embeddings-v1:0", (body) => {
      const { embeddingPurpose, embeddingDimension = 3072, text } = body.singleEmbeddingParams ?? {};
      const isValid = body.taskType === "SINGLE_EMBEDDING" && text?.truncationMode && text.value;
      if (!isValid || ![256, 384, 1024, 3072].includes(embeddingDimension))
        return [400, {}, "ValidationException"];
      purposes.push(embeddingPurpose);
      const embedding = Array.from({ length: embeddingDimension }, (_, at) =>
        Number(at === text.value.length),
      );
      return [200, { embeddings: [{ embeddingType: "TEXT", embedding }] }];
    });
    const vectors = await embedder.embed(["a", "bb"], "item");
    await embedder.embed(["a"], "query");
    expect(vectors.map((vector) => vector.indexOf(1))).toEqual([1, 2]);
    expect(purposes).toEqual(["GENERIC_INDEX", "GENERIC_INDEX", "TEXT_RETRIEVAL"]);
  });

  it("has one ID for a model behind any profile", () => {
    const idOf = (modelID) => createBedrockEmbedder({ modelID, env: {} }).id;
    expect(idOf("us.cohere.embed-v4:0")).toBe(idOf("cohere.embed-v4:0"));
    expect(idOf(TITAN)).not.toBe(idOf("cohere.embed-v4:0"));
  });

  it.each([
    [[403, {}, "AccessDeniedException"], "model_access_denied", false],
    [[400, {}, "ValidationException"], "model_not_found", false],
    [[503, {}, "ServiceUnavailableException"], "aws_unavailable", true],
    [[200, { embedding: [1, 2] }], "model_malformed", true],
  ])("names the fault in %j", async (reply, code, retryable) => {
    const embedder = await scripted(TITAN, () => reply);
    await expect(embedder.embed(["a"], "item")).rejects.toMatchObject({ code, retryable });
  });

  it("gets past a throttled request", async () => {
    const replies = [[429, {}, "ThrottlingException"]];
    const embedder = await scripted(
      TITAN,
      () => replies.shift() ?? [200, { embedding: Array(1024).fill(1) }],
    );
    expect(await embedder.embed(["a"], "item")).toHaveLength(1);
  });

  it("names the models that it knows", async () => {
    const embedder = createBedrockEmbedder({ modelID: "amazon.titan-embed-text-v1", env: bedrock.env });
    await expect(embedder.embed(["a"], "item")).rejects.toThrow(TITAN);
  });
});

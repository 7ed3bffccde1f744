import { inspect } from "node:util";
import { describe, expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { askJson } from "../../shared/extraction/models/ask-json.ts";
import { startFakeBedrock } from "../support/fake-bedrock.ts";
import { startFakeOpenAi } from "../support/fake-openai.ts";
import { PROVIDERS, toolkitFor } from "../support/model-toolkit.ts";

const SECRET = "confidential clause";
const IMAGE = { image: new Uint8Array([1, 2, 3]), format: "png" };
const Answer = z.object({ kind: z.enum(["order", "invoice"]), pages: z.number().min(1).optional() });
const GOOD = { json: { kind: "order" } };

async function connect(start, options = {}, env = {}) {
  const server = await start({ replies: [GOOD], ...options });
  onTestFinished(server.close);
  const { language } = toolkitFor({ ...server.env, ...env }).model;
  const ask = (rest = {}) =>
    askJson(language, { system: "Classify.", data: SECRET, answer: Answer, ...rest });
  return { server, ask };
}

async function failureOf(promise) {
  const error = await promise.then(
    () => expect.unreachable(),
    (thrown) => thrown,
  );
  expect(inspect(error, { depth: 9 })).not.toMatch(/confidential|sk-(test|wrong)/);
  return error;
}

describe.each(PROVIDERS)("$name", ({ start }) => {
  test("enforces a reduced schema, and sends images and data apart from instructions", async () => {
    const { server, ask } = await connect(start, { replies: [{ json: { kind: "order", pages: null } }] });
    expect(await ask({ images: [IMAGE] })).toEqual({ kind: "order" });
    expect(server.requests).toHaveLength(1);
    const [{ schema, images, system, text }] = server.prompts;
    expect(schema.properties.kind.enum).toEqual(["order", "invoice"]);
    expect(images).toEqual([Buffer.from(IMAGE.image)]);
    expect(system).not.toContain(SECRET);
    expect(text).toMatch(/^<(document-\w+)>\nconfidential clause\n<\/\1>$/);
  });

  test("does without what the model refuses, and remembers it", async () => {
    const { server, ask } = await connect(start, {
      images: false,
      jsonSchema: false,
      jsonMode: false,
      systemPrompt: false,
      reasoning: true,
    });
    expect(await ask({ images: [IMAGE] })).toEqual({ kind: "order" });
    const learning = server.requests.length;
    await ask({ images: [IMAGE] });
    expect(server.requests).toHaveLength(learning + 1);
    expect(server.prompts[1]).toMatchObject({ images: [], schema: undefined });
    expect(server.prompts[1].system + server.prompts[1].text).toContain("Classify.");
  });

  test("keeps structured output when only images are refused", async () => {
    const { server, ask } = await connect(start, { images: false });
    await ask({ images: [IMAGE] });
    expect(server.prompts).toMatchObject([{ images: [], schema: { type: "object" } }]);
  });

  test("repairs an answer once, and only once", async () => {
    const { server, ask } = await connect(start, { replies: [{ json: { kind: "memo" } }, GOOD] });
    expect(await ask()).toEqual({ kind: "order" });
    expect(server.prompts[1].text).toContain("/kind");
    server.script({ json: { kind: "memo" } });
    expect((await failureOf(ask())).code).toBe("model_malformed");
    expect(server.prompts).toHaveLength(2);
  });

  test.each([
    ["in a fence", '```json\n{"kind":"order"}\n```'],
    ["amid prose", 'Here it is: {"kind":"order"} Anything else?'],
    ["after thoughts", '<think>Maybe {"kind":"invoice"}</think>{"kind":"order"}'],
  ])("reads JSON %s", async (_, text) => {
    const { ask } = await connect(start, { replies: [{ text }] });
    expect(await ask()).toEqual({ kind: "order" });
  });

  test.each([
    ["an answer that is cut off", { text: SECRET.repeat(1000) }, { code: "model_truncated" }],
    ["a refusal", { text: SECRET, stop: "refusal" }, { code: "model_refused" }],
    ["prose", { text: SECRET }, { code: "model_malformed" }],
    ["broken JSON around sound JSON", { text: '{"a": {"kind":"order"}, "b": ' }, { code: "model_malformed" }],
    ["an empty answer", { text: "" }, { code: "model_malformed" }],
    ["a web page", { body: `<html>${SECRET}` }, { code: "model_malformed" }],
    ["no access", { status: 403, message: SECRET }, { code: "model_access_denied" }],
    [
      "throttling",
      { status: 429, headers: { "retry-after": "7" } },
      { code: "model_throttled", retryable: true, retryAfterSeconds: 7 },
    ],
    ["a server error", { status: 503, message: SECRET }, { code: "model_unavailable", retryable: true }],
    ["a dropped connection", "disconnect", { code: "model_unavailable", retryable: true }],
    ["a hang", "hang", { code: "model_timeout", retryable: true }],
  ])("names %s, after one request", async (_, reply, expected) => {
    const env = reply === "hang" ? { SOURCEMARK_MODEL_TIMEOUT_SECONDS: "2" } : {};
    const { server, ask } = await connect(start, { replies: [reply] }, env);
    expect(await failureOf(ask())).toMatchObject({ retryable: false, ...expected });
    expect(server.requests).toHaveLength(1);
  });

  test("a server that is down is retryable", async () => {
    const { server, ask } = await connect(start);
    await server.close();
    const { code, retryable, message } = await failureOf(ask());
    expect([code, retryable, message]).toEqual([
      "model_unavailable",
      true,
      expect.stringContaining("ECONNREFUSED"),
    ]);
  });

  test.each([
    [{ contextTokens: 10 }, /SOURCEMARK_MODEL_INPUT_TOKENS/],
    [{ maxOutputTokens: 100 }, /SOURCEMARK_MODEL_OUTPUT_TOKENS/],
    [{ replies: [{ status: 400, message: SECRET }] }, /chat model/],
  ])("a rejection under %j names what to change", async (options, fix) => {
    const { ask } = await connect(start, options);
    expect((await failureOf(ask())).message).toMatch(fix);
  });
});

test.each([
  [startFakeOpenAi, { ...GOOD, stop: "content_filter" }, "model_filtered"],
  [startFakeOpenAi, { ...GOOD, stop: "length" }, "model_truncated"],
  [startFakeOpenAi, { status: 429, type: "insufficient_quota" }, "model_access_denied"],
  [startFakeBedrock, { ...GOOD, stop: "guardrail_intervened" }, "model_filtered"],
  [startFakeBedrock, { ...GOOD, stop: "content_filtered" }, "model_filtered"],
  [startFakeBedrock, { ...GOOD, stop: "malformed_model_output" }, "model_malformed"],
  [startFakeBedrock, { ...GOOD, stop: "model_context_window_exceeded" }, "model_input_too_long"],
  [startFakeBedrock, { status: 408 }, "model_timeout"],
])("a provider's own signal is heeded: %$", async (start, reply, code) => {
  const { ask } = await connect(start, { replies: [reply] });
  expect((await failureOf(ask())).code).toBe(code);
});

test.each([
  [startFakeOpenAi, { OPENAI_API_KEY: "sk-wrong" }, /OPENAI_API_KEY/],
  [startFakeOpenAi, { SOURCEMARK_MODEL: "openai:other:7b" }, /no model other:7b/],
  [startFakeBedrock, { SOURCEMARK_MODEL: "bedrock:anthropic.claude-sonnet-5-5" }, /inference profile/],
  [startFakeBedrock, { SOURCEMARK_MODEL: "bedrock:nonesuch" }, /Check SOURCEMARK_MODEL/],
])("a wrong setting is named: %$", async (start, env, fix) => {
  const { ask } = await connect(start, {}, env);
  expect(await failureOf(ask())).toMatchObject({ retryable: false, message: expect.stringMatching(fix) });
});

test.each([
  [{ SOURCEMARK_MODEL: "gpt" }, /builtin, bedrock:/],
  [{ SOURCEMARK_MODEL: "openai:" }, /builtin, bedrock:/],
  [{ SOURCEMARK_MODEL: "openai:a" }, /OPENAI_API_KEY/],
  [{ SOURCEMARK_MODEL: "openai:a", OPENAI_BASE_URL: "localhost:1" }, /whole address/],
  [{ SOURCEMARK_MODEL: "bedrock:a", SOURCEMARK_MODEL_OUTPUT_TOKENS: "many" }, /OUTPUT_TOKENS/],
])("%j is refused at start-up", (env, fix) => {
  expect(() => toolkitFor(env)).toThrow(fix);
});

import { afterAll, describe, expect, it } from "vitest";
import { createWorkerCompute } from "../../local/compute/worker-compute.ts";
import { computeInPlace } from "../../shared/app/operations.ts";
import { SourcemarkError } from "../../shared/core/errors.ts";
import { textFile, toolkitFor } from "../support/model-toolkit.ts";
import { ORDER_SCHEMA, orderText } from "../support/orders.ts";

const workers = createWorkerCompute({ env: process.env, notify() {}, waitsForModel: false });
afterAll(workers.close);

describe.each([
  { name: "Worker threads", compute: workers },
  { name: "The calling thread", compute: computeInPlace(toolkitFor()) },
])("$name as compute", ({ compute }) => {
  const verify = (file, content) => compute.run("verify", { file, outputSchema: ORDER_SCHEMA, content });

  it("runs an operation on a file, and leaves the caller its bytes", async () => {
    const file = textFile(orderText("PO-7"));
    const { fieldEvidence } = await verify(file, { orderNumber: "PO-7" });
    expect(fieldEvidence["/orderNumber"]).toMatchObject({ status: "verified", start: 14, end: 18 });
    expect(file).toEqual(textFile(orderText("PO-7")));
  });

  it("gives each of many callers its own result", async () => {
    const numbers = Array.from({ length: 40 }, (_, number) => number);
    const results = await Promise.all(
      numbers.map((n) => compute.run("shape", { expression: "n", content: { n } })),
    );
    expect(results.map(({ transformedContent }) => transformedContent)).toEqual(numbers);
  });

  it("carries large JSON whole, whatever its keys", async () => {
    const rows = JSON.stringify(Array.from({ length: 60_000 }, (_, n) => `row ${n} of a long list, ünïcödé`));
    const text = `{"__proto__":{"a":null},"rows":${rows}}`;
    const { transformedContent } = await compute.run("shape", { expression: "@", content: JSON.parse(text) });
    expect(JSON.stringify(transformedContent) === text).toBe(true);
  });

  it("throws an expected failure with its code and details, and goes on working", async () => {
    const tooDeep = JSON.parse(`${"[".repeat(300)}${"]".repeat(300)}`);
    const error = await verify(textFile(orderText()), tooDeep).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(SourcemarkError);
    expect(error).toMatchObject({
      code: "invalid_request",
      retryable: false,
      details: [{ pointer: "/content" }],
    });
    expect(await compute.run("shape", { expression: "a", content: { a: 1 } })).toEqual({
      transformedContent: 1,
    });
  });

  it("does not pass a crash off as an expected failure", async () => {
    const error = await compute.run("shape", undefined).catch((thrown) => thrown);
    expect(error.name).toBe("TypeError");
  });
});

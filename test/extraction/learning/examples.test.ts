import { afterAll, expect, it } from "vitest";
import { startFakeOpenAi } from "../../support/fake-openai.ts";
import { BILL_SCHEMA, bill, HARBOR, KESTREL, taught } from "../../support/learning.ts";
import { toolkitFor } from "../../support/model-toolkit.ts";

const model = await startFakeOpenAi();
afterAll(model.close);
const toolkit = toolkitFor(model.env);
const answersIn = ({ system }) =>
  [...system.matchAll(/Corrected answer:\n(.*)/g)].map(([, json]) => JSON.parse(json));

const [first, second, next] = [await bill(1), await bill(2), await bill(9)];
const strangers = await Promise.all([3, 4, 5].map((n) => bill(n, { sender: KESTREL })));
const read = await taught(BILL_SCHEMA, [first, second, ...strangers], toolkit);

it("shows the nearest corrected documents, and asks once when the answer is proved", async () => {
  model.script({ json: next.truth });
  expect((await read(next)).transformedContent).toEqual(next.truth);
  expect(model.prompts).toHaveLength(1);
  const shown = answersIn(model.prompts[0]);
  expect(shown).toHaveLength(3);
  expect(shown.slice(0, 2)).toEqual(expect.arrayContaining([first.correction, second.correction]));
  expect(model.prompts[0].system).toContain("D-5207");
});

it("does without examples where they leave the model no room", async () => {
  const tooLong = { status: 400, message: "This model's maximum context length is 900 tokens." };
  model.script((prompt) => (answersIn(prompt).length > 0 ? tooLong : { json: next.truth }));
  expect((await read(next)).transformedContent).toEqual(next.truth);
});

it("asks again without examples for the fields that a model parrots", async () => {
  model.script((prompt) => ({ json: answersIn(prompt)[0] ?? next.truth }));
  expect((await read(next)).transformedContent).toEqual(next.truth);
  expect(model.prompts.map((prompt) => answersIn(prompt).length)).toEqual([3, 0]);
});

it.each([
  ["the whole answer", first.truth],
  ["an amount under another field", { invoice_number: first.truth.total.toFixed(2) }],
  ["a number inside a text", { vendor_name: `${HARBOR.printed} ${first.truth.invoice_number}` }],
  ["a figure that is only in an example's text", { invoice_number: "R-7113" }],
])("leaves out %s, even if the model insists", async (_, json) => {
  model.script({ json });
  const { transformedContent, warnings } = await read(next);
  expect(JSON.stringify(transformedContent)).not.toMatch(/5207|7113|2026-03-11|117\.25|360\.75/);
  expect(warnings.map(({ code }) => code)).toContain("example_value_removed");
});

it("does not take an example's value that this document prints as something else", async () => {
  const earlier = { ...first, correction: { total: 49 } };
  model.script((prompt) => ({ json: answersIn(prompt)[0] ?? { total: next.truth.total } }));
  const { transformedContent } = await (await taught(BILL_SCHEMA, [earlier], toolkit))(next);
  expect(transformedContent).toEqual({ total: next.truth.total });
});

it.each(["Amzn Mktp", "Amazon Web Services"])(
  "cites the printed name when the model says %s",
  async (vendor_name) => {
    const sender = { ...HARBOR, printed: "Amzn Mktp", name: "Amazon Web Services" };
    model.script({ json: { vendor_name } });
    const reworded = await taught(BILL_SCHEMA, [await bill(1, { sender })], toolkit);
    const { transformedContent, fieldEvidence } = await reworded(await bill(2, { sender }));
    expect(transformedContent).toEqual({ vendor_name: "Amazon Web Services" });
    expect(fieldEvidence["/vendor_name"]).toMatchObject({ status: "inferred", snippet: "Amzn Mktp" });
  },
);

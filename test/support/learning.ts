import { expect, vi } from "vitest";
import { newID } from "../../shared/core/ids.ts";
import { extract, readSource, taskOf } from "../../shared/extraction/extract/extract.ts";
import { study } from "../../shared/extraction/learning/study/study.ts";
import { toolkitFor } from "./model-toolkit.ts";
import { buildPdf, placeRows } from "./pdf-builder.ts";

const [text, number] = [{ type: "string" }, { type: "number" }];
export const BILL_SCHEMA = {
  type: "object",
  properties: {
    vendor_name: text,
    invoice_number: text,
    invoice_date: { type: "string", format: "date" },
    po_number: text,
    total: number,
    line_items: {
      type: "array",
      items: { type: "object", properties: { description: text, quantity: number, amount: number } },
    },
  },
};

export const HARBOR = { printed: "Harbor Mill Supply", street: "12 Alder Street", taxID: "GB123456789" };
export const KESTREL = { printed: "Kestrel Office Goods", street: "804 Canyon Drive", taxID: "GB987650321" };
const GOODS = ["Copy paper", "Toner cartridge", "Pallet wrap", "Safety gloves"];

/**
 * A bill on a template that misleads: its number is the "Docket" and not the "Invoice ref", its total leaves out
 * what is brought forward, its quantities are those "Sent", and its "Order no." is no purchase order.
 */
export async function bill(
  n: number,
  { sender = HARBOR, lines = 2 + (n % 3), date = `2026-03-${10 + n}` } = {},
) {
  const items = Array.from({ length: lines }, (_, at) => ({
    description: GOODS[(n + at) % GOODS.length],
    quantity: 2 + ((n + at) % 5),
    amount: 100 + 17 * n + 3 * at + 0.25,
  }));
  const total = items.reduce((sum, { amount }) => sum + amount, 0);
  const facts = [
    ["Invoice ref:", `R-${7100 + 13 * n}`],
    ["Docket:", `D-${5200 + 7 * n}`],
    ["Date:", date],
    ["Order no.:", String(880_000 + n)],
  ];
  const table = (some) =>
    placeRows(
      [
        ["Description", "Qty", "Sent", "Amount"],
        ...some.map(({ description, quantity, amount }) => [
          description,
          `${quantity + 10}`,
          `${quantity}`,
          amount.toFixed(2),
        ]),
      ],
      { columns: [60, ...[340, 420, 540].map((x) => ({ x, align: "right" as const }))], y: 200 },
    );
  const pages = lines > 25 ? [table(items.slice(0, 25)), table(items.slice(25))] : [table(items)];
  pages[0].push(
    { text: sender.printed, x: 60, y: 60, size: 16, bold: true },
    ...placeRows([[sender.street], ["Portland, OR 97209"], [`VAT ID: ${sender.taxID}`]], {
      columns: [60],
      y: 80,
    }),
    ...placeRows(facts, { columns: [380, 460], y: 80 }),
  );
  const sums = [
    ["This period", total.toFixed(2)],
    ["Brought forward", (40 + n).toFixed(2)],
    ["Total due", (total + 40 + n).toFixed(2)],
  ];
  pages.at(-1).push(...placeRows(sums, { columns: [380, { x: 540, align: "right" }], y: 700 }));
  const truth = {
    vendor_name: sender.name ?? sender.printed,
    invoice_number: facts[1][1],
    invoice_date: date,
    total,
    line_items: items,
  };
  const bytes = await buildPdf(pages);
  const input = { inputType: "pdf", inputContent: Buffer.from(bytes).toString("base64") };
  return { file: { bytes }, input, truth, correction: { ...truth, po_number: null } };
}

/** Studies corrected files, oldest first, and gives a function that extracts with their lessons. */
export async function taught(outputSchema, examples, toolkit = toolkitFor()) {
  const lessons = [];
  for (const { file, correction } of examples) {
    const task = taskOf({ document: await readSource({ file }, toolkit), outputSchema }, toolkit);
    const lesson = await study(task, { corrected: correction }, toolkit);
    lessons.unshift({ key: newID("lesson"), json: JSON.stringify(lesson) });
  }
  return ({ file }) => extract({ file, outputSchema, learned: { lessons, calibration: [] } }, toolkit);
}

/** An extract function in a workflow of the same name, on a running API. */
export async function learner(api, name, fields = {}) {
  await api.chain(name, { functionName: name, type: "extract", outputSchema: BILL_SCHEMA, ...fields });
  const read = async ({ input }, workflow = name) => (await api.run(workflow, input)).outputs[0];
  const ended = (learnRunID) =>
    vi.waitUntil(
      async () => {
        const run = await api.get(`/v3/learn-runs/${learnRunID}`);
        return run.status !== "running" && run;
      },
      { timeout: 120_000, interval: 50 },
    );
  return {
    read,
    ended,
    async correct(document, correction = document.correction) {
      const event = await read(document);
      await api.post(`/v3/events/${event.eventID}/feedback`, { correction });
      return event;
    },
    learn: async () => ended((await api.post(`/v3/functions/${name}/learn`)).learnRunID),
    current: async () => (await api.get(`/v3/functions/${name}`)).function,
  };
}

/** Learning with a language model, from feedback to deletion. Both runtimes must pass it. */
export async function learnWithExamples(api, model) {
  // A model that takes the docket for the number only once it has seen an example.
  model.script(({ system, text }) => ({
    json: { invoice_number: (system.includes("Corrected answer") ? /D-\d+/ : /R-\d+/).exec(text)[0] },
  }));
  const fn = await learner(api, "learning-bills");
  const [corrected, next] = [await bill(1), await bill(9)];
  const { callID } = await fn.correct(corrected, { invoice_number: "D-5207" });

  expect(await fn.learn()).toMatchObject({
    status: "completed",
    promoted: true,
    versionNum: 2,
    currentScore: 0,
    candidateScore: 1,
  });
  expect((await fn.read(next)).transformedContent).toEqual({ invoice_number: "D-5263" });

  await api.delete(`/v3/calls/${callID}`);
  expect((await fn.read(next)).transformedContent).toEqual({ invoice_number: "R-7217" });
}

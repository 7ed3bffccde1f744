// Data stored by a release opens whole in every later one. test/formats/ reads it back; here its work goes on.
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { restore } from "../../local/backup.ts";
import { hasRealModel } from "../support/cached-model.ts";
import { indexed, search } from "../support/collection-rig.ts";
import { scratchFolder, startServer } from "../support/runtime.ts";
import { THIS_CHECKOUT } from "./describe/checkout.ts";
import { formatChecksums, RELEASES, readSnapshot, SNAPSHOTS } from "./snapshots.ts";

describe.each(RELEASES)("after an upgrade from %s", (release) => {
  const { madeAt, held, unseenBill } = readSnapshot(release, "work");
  let api: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    // Otherwise its reviews would have expired by now.
    vi.useFakeTimers({ now: madeAt, toFake: ["Date"], shouldAdvanceTime: true });
    const dataDir = join(scratchFolder(), "data");
    await restore(join(SNAPSHOTS, release, "data.tar.gz"), dataDir);
    api = await startServer({ dataDir, timeScale: 1 });
  });
  afterAll(async () => {
    await api.close();
    vi.useRealTimers();
  });

  async function approveAll(callID, decision = {}) {
    expect((await api.get(`/v3/calls/${callID}`)).call).toMatchObject({ status: "running", outputs: [] });
    for (const { reviewID } of (await api.get(`/v3/reviews?status=pending&callIDs=${callID}`)).reviews)
      await api.post(`/v3/reviews/${reviewID}/approve`, decision);
    const call = await api.ended(callID);
    expect(call).toMatchObject({ status: "completed", errors: [] });
    return call.outputs;
  }

  it("a held call can be corrected and approved, and runs to its end", async () => {
    const outputs = await approveAll(held.beforeEnrich, { corrections: { "/product": "Toner cartridge" } });
    expect(outputs).toMatchObject([
      {
        enrichedContent: {
          orderNumber: "PO-1",
          product: "Toner cartridge",
          matches: [{ data: { sku: "TON-BK" } }],
        },
      },
    ]);
  });

  it("a join that was waiting for held pieces gets them all", async () => {
    const orders = [
      { orderNumber: "PO-2", product: "Copy paper" },
      { orderNumber: "PO-3", product: "Safety gloves" },
    ];
    expect(await approveAll(held.beforeJoin)).toMatchObject([{ transformedContent: { orders } }]);
  });

  const bestMatch = async (query, searchMode) =>
    (await search(api, "catalog", query, { searchMode }))[0]?.data.sku;

  it("a collection is searched by its words, with items that are added later", async () => {
    expect([await bestMatch("GLV-NI", "exact"), await bestMatch("A4 paper", "hybrid")]).toEqual([
      "GLV-NI",
      "PAP-A4",
    ]);
    const items = [{ data: { sku: "WRP-50", name: "Pallet wrap" } }];
    await api.post("/v3/collections/items", { collectionName: "catalog", items });
    expect((await indexed(api, "catalog")).itemCount).toBe(5);
    expect([await bestMatch("wrap", "hybrid"), await bestMatch("gloves", "hybrid")]).toEqual([
      "WRP-50",
      "GLV-NI",
    ]);
  });

  it.runIf(hasRealModel)("a collection is searched by meaning", async () => {
    expect(await bestMatch("red sports car", "semantic")).toBe("CAR-RD");
  });

  describe("on a bill that the release never saw", () => {
    // The name is printed nowhere, and the number and quantities stand beside others with better labels.
    const taughtPartOf = ({ vendor_name, invoice_number, line_items }) => ({
      vendor_name,
      invoice_number,
      quantities: line_items?.map(({ quantity }) => quantity),
    });
    const taught = taughtPartOf(unseenBill.truth);
    const read = async () =>
      taughtPartOf((await api.run("bills", unseenBill.input)).outputs[0].transformedContent);

    it("a lesson still gives the values that only it can give", async () => {
      expect(await read()).toEqual(taught);
    });

    it("those values go with the lesson, and are learned again from the release's corrections", async () => {
      await api.post("/v3/functions/bills/rollback", { versionNum: 1 });
      const untaught = await read();
      expect(untaught.vendor_name).not.toBe(taught.vendor_name);
      expect(untaught.invoice_number).not.toBe(taught.invoice_number);

      const { learnRunID } = await api.post("/v3/functions/bills/learn");
      const statusOf = async () => (await api.get(`/v3/learn-runs/${learnRunID}`)).status;
      await expect.poll(statusOf, { timeout: 90_000 }).toBe("completed");
      expect(await read()).toEqual(taught);
    });
  });
});

it.each(RELEASES)("the fixtures of the formats that %s could store have not been made again", (release) => {
  expect(formatChecksums(THIS_CHECKOUT)).toMatchObject(readSnapshot(release, "formats"));
});

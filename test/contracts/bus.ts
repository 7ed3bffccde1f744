import { beforeAll, describe, expect, it } from "vitest";
import type { JsonObject } from "../../shared/core/json.ts";
import type { Bus } from "../../shared/core/ports/bus.ts";

/** Every event that a listener has had so far, in EventBridge's envelope. */
export type Heard = () => Promise<{ time: string; detail: JsonObject }[]>;

interface OpenBus {
  bus: Bus;
  heard: Heard;
}

/** What users' listeners rely on in every adapter of the bus port. */
export function busContract(name: string, open: () => OpenBus | Promise<OpenBus>) {
  describe(`${name} as a bus`, () => {
    let opened: OpenBus;
    beforeAll(async () => {
      opened = await open();
    });
    const about = async (callID) => (await opened.heard()).filter(({ detail }) => detail.callID === callID);

    it("tells a listener the source, the type, the time and the whole detail", async () => {
      const detail = { callID: "one", reference: 'Bestellung "ü"\n2', counts: { errors: 0 }, workflow: null };
      await opened.bus.publish({ detailType: "Call Finished", detail });
      await expect
        .poll(() => about("one"), { timeout: 30_000 })
        .toMatchObject([{ source: "sourcemark", "detail-type": "Call Finished", detail }]);
      const [{ time }] = await about("one");
      expect(Math.abs(Date.parse(time) - Date.now())).toBeLessThan(60_000);
    });

    it("loses none of many notices that are published at once", async () => {
      const numbers = Array.from({ length: 25 }, (_, number) => number);
      await Promise.all(
        numbers.map((number) =>
          opened.bus.publish({ detailType: "Send Completed", detail: { callID: "many", number } }),
        ),
      );
      const numbersHeard = async () => new Set((await about("many")).map(({ detail }) => detail.number));
      await expect.poll(numbersHeard, { timeout: 30_000 }).toEqual(new Set(numbers));
    });
  });
}

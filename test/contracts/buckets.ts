import { randomUUID } from "node:crypto";
import { describe, expect, it } from "vitest";
import type { Buckets } from "../../shared/core/ports/buckets.ts";

/** The adapter, a bucket that it may write to, and that bucket as its owner sees it. */
interface OpenBuckets {
  buckets: Buckets;
  bucket: string;
  read(key: string): Promise<Uint8Array>;
  namesIn(folder: string): Promise<string[]>;
}

/** What the product relies on in every adapter of the buckets port. */
export function bucketsContract(name: string, open: () => OpenBuckets) {
  describe(`${name} as buckets`, () => {
    const { buckets, bucket, read, namesIn } = open();
    const put = (key, text) => buckets.put({ bucket, key, body: Buffer.from(text) });
    const textAt = async (key) => Buffer.from(await read(key)).toString();

    it("finds no fault with a bucket that it may write to", () => {
      expect(buckets.problemWith(bucket)).toBeUndefined();
    });

    it("keeps the bytes that were put last, under a user's own prefix", async () => {
      const key = `${randomUUID()}/Aufträge 2026/a+b/event.json`;
      await put(key, '{"try":"the first and longer"}');
      await put(key, '{"total":"12 €"}');
      expect(await textAt(key)).toBe('{"total":"12 €"}');
    });

    it("lets one key be written several times at once, and leaves one whole file", async () => {
      const folder = randomUUID();
      const bodies = Array.from({ length: 8 }, (_, index) => JSON.stringify(String(index).repeat(50_000)));
      await Promise.all(bodies.map((body) => put(`${folder}/event.json`, body)));
      expect(await namesIn(folder)).toEqual(["event.json"]);
      expect(bodies.includes(await textAt(`${folder}/event.json`))).toBe(true);
    });
  });
}

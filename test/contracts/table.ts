import { randomUUID } from "node:crypto";
import { beforeEach, describe, expect, it } from "vitest";
import { ConditionFailed, type Table } from "../../shared/core/ports/table.ts";

/** What the product relies on in every adapter of the table port. */
export function tableContract(name: string, open: () => Table | Promise<Table>) {
  describe(`${name} as a table`, () => {
    let table: Table;
    let pk: string;
    beforeEach(async () => {
      table = await open();
      pk = randomUUID();
    });
    const put = (sk, data: unknown = sk, more = {}) => ({ put: { pk, sk, data, ...more } });
    const keysOf = async (query) => (await table.query({ pk, limit: 100, ...query })).map((row) => row.sk);

    it.each([
      ["null", null],
      ["an empty string", ""],
      ["awkward keys", JSON.parse('{"__proto__":{"a":1},"":[1e300,-0.1,"\\ud800\\u0000é"]}')],
      ["100 levels", JSON.parse(`${"[".repeat(100)}${"]".repeat(100)}`)],
    ])("gives back %s as it was put", async (_, data) => {
      await table.write([put("a", data)]);
      expect(JSON.stringify(await table.get({ pk, sk: "a" }))).toBe(JSON.stringify({ pk, sk: "a", data }));
    });

    it("replaces a row whole, with its revision and expiry", async () => {
      await table.write([put("a", 1, { rev: 0, expiresAt: 4_000_000_000 })]);
      expect(await table.get({ pk, sk: "a" })).toEqual({
        pk,
        sk: "a",
        data: 1,
        rev: 0,
        expiresAt: 4_000_000_000,
      });
      await table.write([put("a", 2)]);
      expect(await table.get({ pk, sk: "a" })).toStrictEqual({ pk, sk: "a", data: 2 });
    });

    it("finds nothing under a key that no row can have", async () => {
      const keys = [
        { pk, sk: "" },
        { pk: "é".repeat(1500), sk: "a" },
        { pk, sk: "a".repeat(1025) },
      ];
      for (const key of keys) expect(await table.get(key)).toBeUndefined();
      expect(await table.getMany(keys)).toEqual([undefined, undefined, undefined]);
      expect(await keysOf({ pk: keys[1].pk })).toEqual([]);
      expect(await keysOf({ prefix: keys[2].sk })).toEqual([]);
    });

    it("gets many rows in the order asked for, with repeats and gaps", async () => {
      const stored = Array.from({ length: 150 }, (_, n) => String(n));
      await table.write(stored.slice(0, 100).map((sk) => put(sk)));
      await table.write(stored.slice(100).map((sk) => put(sk)));
      const rows = await table.getMany(["7", "none", ...stored.toReversed()].map((sk) => ({ pk, sk })));
      expect(rows.map((row) => row?.data)).toEqual(["7", undefined, ...stored.toReversed()]);
      expect(await table.getMany([])).toEqual([]);
    });

    it("orders a partition by UTF-8 bytes", async () => {
      const ordered = ["#", "10", "9", "Z", "a", "é", "\uff21", "😀"];
      await table.write(ordered.toReversed().map((sk) => put(sk)));
      expect(await keysOf({})).toEqual(ordered);
      expect(await keysOf({ descending: true })).toEqual(ordered.toReversed());
    });

    it.each([
      [{ prefix: "b" }, ["b", "b1", "b3", "b5"]],
      [{ prefix: "b", limit: 2 }, ["b", "b1"]],
      [{ prefix: "b", after: "b1" }, ["b3", "b5"]],
      [{ prefix: "b", after: "b2" }, ["b3", "b5"]],
      [{ prefix: "b", after: "b3", descending: true }, ["b1", "b"]],
      [{ after: "b4", descending: true, limit: 3 }, ["b3", "b1", "b"]],
      [{ prefix: "%" }, []],
    ])("answers the query %j", async (query, expected) => {
      await table.write(["a", "b", "b1", "b3", "b5", "c"].map((sk) => put(sk)));
      expect(await keysOf(query)).toEqual(expected);
    });

    it("fills a page that is larger than 1 MB", async () => {
      const all = [..."abcdefgh"];
      await table.write(all.map((sk) => put(sk, "x".repeat(350_000))));
      expect(await keysOf({ limit: 7 })).toEqual(all.slice(0, 7));
      expect(await keysOf({})).toEqual(all);
    });

    describe.each([
      ["alone", 0],
      ["in a transaction", 2],
    ])("a write %s", (_, others) => {
      const cases = ["put", "delete", "check"].flatMap((kind) =>
        [
          ["absent", "there", false],
          ["absent", "missing", true],
          ["present", "there", true],
          ["present", "missing", false],
          [{ rev: 3 }, "there", true],
          [{ rev: 2 }, "there", false],
          [{ rev: 3 }, "missing", false],
        ].map((rest) => [kind, ...rest]),
      );
      it.each(cases)("to %s if %j, where the row is %s, holds: %s", async (kind, condition, sk, holds) => {
        await table.write([put("there", "old", { rev: 3 })]);
        const before = await table.get({ pk, sk });
        const fillers = ["x1", "x2"].slice(0, others);
        const write = { [kind]: { pk, sk, data: "new" }, if: condition };
        const error = await table
          .write([...fillers.map((each) => put(each)), write])
          .catch((thrown) => thrown);

        expect(error instanceof ConditionFailed ? error.index : error).toBe(holds ? undefined : others);
        expect(await keysOf({ prefix: "x" })).toEqual(holds ? fillers : []);
        const after = { put: "new", delete: undefined, check: before?.data }[holds ? kind : "check"];
        expect((await table.get({ pk, sk }))?.data).toBe(after);
      });
    });

    it("lets one of many racing writers win", async () => {
      await table.write([put("a", 0, { rev: 1 })]);
      const race = Array.from({ length: 12 }, (_, n) =>
        table.write([{ ...put("a", n, { rev: 2 }), if: { rev: 1 } }, ...(n % 2 ? [put(`by${n}`)] : [])]),
      );
      const winners = (await Promise.allSettled(race)).flatMap(({ status }, n) =>
        status === "fulfilled" ? [n] : [],
      );
      expect(winners).toEqual([(await table.get({ pk, sk: "a" })).data]);
    });

    it("takes no writes at all, and refuses what DynamoDB would", async () => {
      await table.write([]);
      await expect(table.write([put("a"), put("a")])).rejects.toThrow(RangeError);
      await expect(table.write([put("a", "x".repeat(410_000))])).rejects.toThrow(RangeError);
      await expect(table.write(Array.from({ length: 101 }, (_, n) => put(`${n}`)))).rejects.toThrow(
        RangeError,
      );
      expect(await keysOf({})).toEqual([]);
    });
  });
}

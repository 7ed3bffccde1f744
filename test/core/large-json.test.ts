import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeJson, encodeJson, jsonResponse } from "../../shared/core/large-json.ts";

const rows = Array.from({ length: 40_000 }, (_, index) => ({
  text: `😀 "Größe" \\ 中文 ${index}\n`,
  index,
  none: null,
  absent: undefined,
  list: [[], {}],
}));
const text = JSON.stringify({ rows });

test("a large value is the same JSON as a small one would be, and other work goes on meanwhile", async () => {
  let turns = 0;
  let timer = setImmediate(function count() {
    turns++;
    timer = setImmediate(count);
  });
  const bytes = await encodeJson({ rows });
  const decoded = await decodeJson(bytes);
  clearImmediate(timer);
  expect(Buffer.from(bytes).toString() === text && JSON.stringify(decoded) === text).toBe(true);
  expect(turns).toBeGreaterThan(20);
  expect((await jsonResponse({ rows }).text()) === text).toBe(true);
});

test("any large value comes back as it was", async () => {
  const property = fc.asyncProperty(
    fc.array(fc.tuple(fc.string(), fc.jsonValue()), { minLength: 1 }),
    async (members) => {
      const copies = Math.ceil(1_200_000 / JSON.stringify(members).length);
      const list = Array(copies).fill(members).flat();
      const json = JSON.stringify({
        list,
        byKey: Object.fromEntries(list.map(([key, value], index) => [`${key}:${index}`, value])),
      });
      expect(JSON.stringify(await decodeJson(Buffer.from(json))) === json).toBe(true);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 5 });
});

test("__proto__ stays a key", async () => {
  const withKey = `{"__proto__":${text}}`;
  expect(Buffer.from(await encodeJson(await decodeJson(Buffer.from(withKey)))).toString() === withKey).toBe(
    true,
  );
});

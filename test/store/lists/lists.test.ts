import { join } from "node:path";
import Database from "libsql";
import { expect, onTestFinished, test } from "vitest";
import { seededRandom } from "../../../bench/catalog/noise.ts";
import { SqliteTable } from "../../../local/sqlite/sqlite-table.ts";
import { listWrites, readChanges } from "../../../shared/store/lists/changes.ts";
import { matches } from "../../../shared/store/lists/entry.ts";
import { listJobs } from "../../../shared/store/lists/jobs.ts";
import { countListed, readList } from "../../../shared/store/lists/read-list.ts";
import { keysOf, manifestKey } from "../../../shared/store/lists/segment.ts";
import { pageOf } from "../../../shared/store/paging.ts";
import { scratchFolder } from "../../support/runtime.ts";

/** A list, and beside it a plain map of what it should hold. */
function openList(seed) {
  const path = join(scratchFolder(), "table.db");
  const table = new SqliteTable(path);
  onTestFinished(() => table.close());
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const textOf = (length) => Array.from({ length }, () => "0001aAbİß-😀"[below(12)]).join("");
  const records = new Map();
  let newest = 0;

  const put = (position, entry) => {
    if (entry) records.set(position, entry);
    else records.delete(position);
    return table.write(listWrites("calls", position, entry));
  };
  /** Mostly new records, and also late ones, changed ones and deletions. */
  const change = (count) =>
    Promise.all(
      Array.from({ length: count }, () => {
        newest += 2;
        const position = String(random() < 0.7 ? newest : below(newest)).padStart(7, "0");
        const entry = { tags: [`a=${below(3)}`, `b=${below(40)}`], text: textOf(below(14)) };
        return put(position, random() < 0.1 ? null : entry);
      }),
    );
  async function expectRightPage(through = table) {
    const filter = {
      tags: [below(2) ? [`a=${below(4)}`] : [], below(2) ? [`b=${below(40)}`, `b=${below(40)}`] : []],
      textPart: below(2) ? textOf(below(7)) : undefined,
    };
    const cursor = { [["after", "before", "none"][below(3)]]: String(below(newest)).padStart(7, "0") };
    const page = { limit: 1 + below(100), descending: random() < 0.5, ...cursor };
    const load = async (positions) =>
      positions.filter((at) => records.has(at) && matches(records.get(at), filter));
    const expected = pageOf(await load([...records.keys()]), (position) => position, page);
    expect(await readList(through, { list: "calls", filter, page, load })).toEqual(expected);
    const tagged = [...records.values()].filter((entry) => matches(entry, { tags: filter.tags }));
    expect(await countListed(through, "calls", filter.tags)).toBe(tagged.length);
  }
  async function run(kind, through = table) {
    for (let next = {}; next; )
      next = await listJobs[kind](
        { table: through },
        { id: "job", payload: next.payload ?? { list: "calls" } },
      );
  }
  const segments = async () => (await table.get(manifestKey("calls"))).data.segments;
  async function expectNoStrayRows() {
    const stored = new Database(path).prepare("SELECT pk FROM rows WHERE pk LIKE 'feed#index:seg%'").all();
    const known = new Set((await segments()).flatMap(keysOf).map(({ pk }) => pk));
    expect(stored.filter(({ pk }) => !known.has(pk))).toEqual([]);
  }
  return { table, below, records, put, change, run, segments, expectRightPage, expectNoStrayRows };
}

/** The table, with `step` run before each of its operations. */
function interrupted(table, step) {
  const wrap = (name) => [
    name,
    async (argument) => Promise.resolve(step(name)).then(() => table[name](argument)),
  ];
  return Object.fromEntries(["get", "getMany", "query", "write"].map(wrap));
}

test.each([1, 2, 3])("pages and counts agree with a plain walk, indexed or not (seed %i)", async (seed) => {
  const list = openList(seed);
  for (let round = 0; round < 20; round++) {
    await list.change(list.below(300));
    if (list.below(4) > 0) await list.run(list.below(6) ? "index-list" : "purge-list");
    for (let read = 0; read < 12; read++) await list.expectRightPage();
  }
  expect((await list.segments()).length).toBeLessThan(8);
  await list.expectNoStrayRows();
});

test("a page misses nothing when the job moves entries in the middle of it", async () => {
  const list = openList(4);
  for (let round = 0; round < 40; round++) {
    await list.change(80);
    let steps = round % 10;
    await list.expectRightPage(interrupted(list.table, () => steps-- === 0 && list.run("index-list")));
  }
});

test("a job that dies or is overtaken at any step loses nothing and leaves nothing behind", async () => {
  const list = openList(5);
  const die = () => Promise.reject(new Error("killed"));
  const overtake = () => list.change(30).then(() => list.run("purge-list"));
  for (let round = 0; round < 48; round++) {
    await list.change(100);
    let steps = round >> 1;
    const step = (name) => name !== "query" && steps-- === 0 && (round % 2 ? die() : overtake());
    await list
      .run("index-list", interrupted(list.table, step))
      .catch((error) => expect(error.message).toBe("killed"));
    for (let read = 0; read < 3; read++) await list.expectRightPage();
  }
  await list.run("purge-list");
  expect(await readChanges(list.table, "calls", 1)).toEqual([]);
  await list.expectNoStrayRows();
});

test("a purge leaves no term of a deleted record", async () => {
  const list = openList(6);
  await list.put("0000001", { tags: [], text: "secret-4711" });
  for (const count of [2000, 100]) await list.change(count).then(() => list.run("index-list"));
  await list.put("0000001", null);
  for (const position of [...list.records.keys()].slice(-5)) await list.put(position, null);
  await list.run("purge-list");
  const segments = await list.segments();
  expect(segments.map(({ size, live }) => size - live)).toEqual([0, 0]);
  expect(segments[0].size + segments[1].size).toBe(list.records.size);
  await list.expectNoStrayRows();
});

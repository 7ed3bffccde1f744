import fc from "fast-check";
import { expect, test } from "vitest";
import { formatIgnored, IGNORED_HEADER, readIgnored } from "../../shared/core/ignored-header.ts";

const read = (value) => readIgnored(new Headers({ [IGNORED_HEADER]: value }));

test.each([
  ["a plain pointer", "/nodes/0/a~1b", "/nodes/0/a~1b"],
  ["a comma, a quote and a percent sign", '/a,"b"%2C', "/a%2C%22b%22%252C"],
  ["a line break", "/a\r\nset-cookie: b", "/a%0D%0Aset-cookie:%20b"],
  ["other scripts", "/合計😀", "/%E5%90%88%E8%A8%88%F0%9F%98%80"],
  ["a lone surrogate", "/a\ud800", "/a%EF%BF%BD"],
])("%s is written in visible ASCII, and read back", (_what, name, written) => {
  expect(formatIgnored([name])).toBe(written);
  expect(read(written)).toEqual([name.toWellFormed()]);
});

test("a long name is cut between characters", () => {
  expect(read(formatIgnored(["é".repeat(500), "b"]))).toEqual([`${"é".repeat(33)}...`, "b"]);
});

test("an endless list is read only as far as the header has room", () => {
  function* endless() {
    for (let index = 0; ; index++) yield `/field${index}`;
  }
  const names = read(formatIgnored(endless()));
  expect([names[0], names.at(-1)]).toEqual(["/field0", "..."]);
});

test("any names give a header of at most 2,000 visible characters", () => {
  const names = fc.array(fc.string({ unit: "binary", maxLength: 60 }), { maxLength: 60, size: "max" });
  fc.assert(fc.property(names, (given) => void expect(formatIgnored(given)).toMatch(/^[!-~]{0,2000}$/)));
});

test("a header that was mangled on its way is read as it stands", () => {
  expect(read("/a%E5, b")).toEqual(["/a%E5", "b"]);
});

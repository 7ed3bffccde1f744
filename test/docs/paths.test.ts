import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const ROOTS = [
  "shared",
  "local",
  "lambdas",
  "infra",
  "web",
  "test",
  "bench",
  "scripts",
  "docs",
  "examples",
  ".ci",
];
const FROM_ROOT = new RegExp(`(?<![\\w./-])(?:${ROOTS.join("|").replace(".", "\\.")})/[\\w./-]*`, "g");
const everything = ROOTS.flatMap((root) =>
  readdirSync(root, { recursive: true }).map((path) => `${root}/${path.replaceAll("\\", "/")}`),
);

/** The paths in a page's code spans and blocks that lead nowhere. */
function falsePaths(page: string): string[] {
  // An example's first line names a file for the reader to write, which may be in a new folder within a layer.
  const toWrite = [...page.matchAll(/^```\w+\n\/\/ (\S+)$/gm)].map(([, path]) => path);
  const hasPlace = (path: string) =>
    [posix.dirname(path), posix.dirname(posix.dirname(path))].some(
      (each) => each !== "shared" && existsSync(each),
    );
  const code = [...page.matchAll(/```.*?```|`[^`\n]+`/gs)].map(([text]) => text);
  const whole = code.flatMap((text) => text.match(FROM_ROOT) ?? []);
  const endings = code.flatMap((text) => /^`([\w/-]+\.(?:tsx?|mjs|py))`$/.exec(text)?.[1] ?? []);
  return [
    ...whole.filter((path) => !existsSync(path) && !(toWrite.includes(path) && hasPlace(path))),
    ...endings.filter(
      (path) =>
        !whole.includes(path) && !existsSync(path) && !everything.some((each) => each.endsWith(`/${path}`)),
    ),
  ];
}

test("every path that the manual names exists", () => {
  const pages = ["README.md", ...everything.filter((path) => /^(docs|examples|bench)\/.*\.md$/.test(path))];
  const found = pages.flatMap((page) =>
    falsePaths(readFileSync(page, "utf8")).map((path) => `${page}: ${path}`),
  );
  expect(found).toEqual([]);
});

test.each([
  ["See `shared/api/routes.ts` and `shared/core/`.", ["shared/api/routes.ts"]],
  ["See `no-such-file.ts` and `detect.ts`.", ["no-such-file.ts"]],
  ["```sh\nnpx tsx scripts/gone.ts\n```", ["scripts/gone.ts"]],
  [
    "```ts\n// shared/gone/new.ts\n```\n```ts\n// shared/engine/functions/new/run.ts\n```",
    ["shared/gone/new.ts"],
  ],
])("a false path is noticed in %j", (page, paths) => {
  expect(falsePaths(page)).toEqual(paths);
});

test("the architecture names every layer and its folders, but for extraction's, which have a section", () => {
  const page = readFileSync("docs/architecture.md", "utf8");
  const folders = everything.filter((path) => /^shared\/(?!extraction\/)[^/.]+(\/[^/.]+)?$/.test(path));
  expect(folders).toContain("shared/core/ports");
  expect(folders.filter((folder) => !page.includes(`\`${folder}/\``))).toEqual([]);
});

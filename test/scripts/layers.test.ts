import { expect, test } from "vitest";
import { layerProblems } from "../../scripts/layers.ts";

const problemsOf = (files) => layerProblems(new Map(Object.entries(files)));

test("imports from earlier layers, and one way between folders, are allowed", () => {
  expect(
    problemsOf({
      "shared/engine/review/hold.ts":
        'import { a } from "../../core/a.ts";\nimport { b } from "../jobs/b.ts";',
      "shared/adapters/aws/s3.ts": 'import { S3 } from "@aws-sdk/client-s3";',
    }),
  ).toEqual([]);
});

test.each([
  ["an import from a later layer", 'import { a } from "../store/a.ts";', /later layer/],
  ["a type import", 'import type {\n  A,\n} from "../store/a.ts";', /later layer/],
  ["a dynamic import", 'const a = await import(\n  "../store/a.ts"\n);', /later layer/],
  ["a re-export", 'export * from "../store/a.ts";', /later layer/],
  ["an import from outside shared/", 'import "../../local/a.ts";', /never out of it/],
  ["the AWS SDK", 'import { S3 } from "@aws-sdk/client-s3";', /Only shared\/adapters/],
])("%s is refused", (_, text, message) => {
  expect(problemsOf({ "shared/core/ids.ts": text })).toEqual([expect.stringMatching(message)]);
});

test("a file beside the layers is refused", () => {
  expect(problemsOf({ "shared/loose.ts": "" })).toEqual([expect.stringContaining("in no layer")]);
});

test("a circle through three folders is named step by step, though no file is in a circle", () => {
  const [problem, ...others] = problemsOf({
    "shared/engine/a/one.ts": 'import { b } from "../b/two.ts";',
    "shared/engine/b/one.ts": 'import type { C } from "../c/deep/two.ts";',
    "shared/engine/c/one.ts": 'import { a } from "../a/two.ts";',
  });
  expect(others).toEqual([]);
  expect(problem.match(/imports shared/g)).toHaveLength(3);
});

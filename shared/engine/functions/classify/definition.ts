import { type ErrorDetail, hasCode } from "../../../core/errors.ts";
import { type Classification, classifyConfig } from "../../../extraction/classify/config.ts";
import { defineFunction } from "../definition.ts";

export const classifyDefinition = defineFunction({
  config: classifyConfig,
  check: async ({ classifications }) => [
    ...listProblems(classifications),
    ...(await patternProblems(classifications)),
  ],
  outlets: ({ classifications }) => classifications.map(({ name }) => name),
});

function listProblems(classifications: Classification[]): ErrorDetail[] {
  if (classifications.length === 0)
    return [{ pointer: "/classifications", message: "Add at least one classification, with a name." }];
  return classifications
    .flatMap(({ isErrorFallback }, index) => (isErrorFallback ? [index] : []))
    .slice(1)
    .map((index) => ({
      pointer: `/classifications/${index}/isErrorFallback`,
      message: "Only one classification can be the fallback. Remove isErrorFallback from this one.",
    }));
}

async function patternProblems(classifications: Classification[]): Promise<ErrorDetail[]> {
  const { compilePattern } = await import("../../../core/patterns.ts");
  const problemsIn = (pointer: string, sources: string[] = []) =>
    sources.flatMap((source, index) => {
      try {
        compilePattern(source);
        return [];
      } catch (error) {
        if (!hasCode(error, "invalid_pattern")) throw error;
        return [{ pointer: `${pointer}/patterns/${index}`, message: error.message }];
      }
    });
  return classifications.flatMap(({ regex, origin }, index) => [
    ...problemsIn(`/classifications/${index}/regex`, regex?.patterns),
    ...problemsIn(`/classifications/${index}/origin/email`, origin?.email?.patterns),
  ]);
}

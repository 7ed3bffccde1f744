import { z } from "zod";
import { classList, namedClass } from "../../../extraction/classify/class-list.ts";
import { defineFunction } from "../definition.ts";

// Kept for bem's clients. A workflow's edges decide what runs next.
const nextFunction = {
  nextFunctionID: z.string().max(128).optional(),
  nextFunctionName: z.string().max(128).optional(),
};

const config = z
  .object({
    splitType: z.enum(["print_page", "semantic_page"]).optional(),
    printPageSplitConfig: z.object(nextFunction).optional(),
    // Passed over, it would leave a split by page.
    itemClasses: z.never("Put itemClasses inside semanticPageSplitConfig.").optional(),
    semanticPageSplitConfig: z
      .object({ itemClasses: classList(namedClass.extend(nextFunction)).default([]) })
      .optional(),
  })
  .overwrite((given) => ({
    ...given,
    splitType: given.splitType ?? (given.semanticPageSplitConfig ? "semantic_page" : "print_page"),
  }));

export type SplitConfig = z.output<typeof config>;

export const splitDefinition = defineFunction({
  config,
  outlets: ({ splitType, semanticPageSplitConfig }) =>
    splitType === "semantic_page" ? (semanticPageSplitConfig?.itemClasses ?? []).map(({ name }) => name) : [],
});

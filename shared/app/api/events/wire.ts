import { z } from "zod";
import { ownerParams } from "../filters.ts";
import { pageParams } from "../paging.ts";
import { flagParam, integerParam, listParam, textParam, textsParam } from "../query.ts";

export const listErrorsQuery = z.object({
  ...pageParams,
  callIDs: textsParam,
  ...ownerParams,
  referenceIDs: textsParam,
  referenceIDSubstring: textParam.optional(),
});

export const listOutputsQuery = listErrorsQuery.extend({
  eventIDs: textsParam,
  eventTypes: textsParam,
  transformationIDs: textsParam,
  functionVersionNums: listParam(integerParam(1, 1_000_000_000)).optional(),
  includeIntermediate: flagParam.optional(),
  isLabelled: flagParam.optional(),
  isRegression: flagParam.optional(),
});

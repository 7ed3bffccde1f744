import { z } from "zod";
import { jsonObject, timestamp, versionNum } from "../../../core/wire.ts";
import { wireEvent } from "../../../engine/events/wire.ts";
import { ownerParams } from "../filters.ts";
import { formFiles, inputInForm, jsonInForm, textInForm } from "../inputs/form.ts";
import { callInput, referenceID } from "../inputs/wire.ts";
import { pageParams } from "../paging.ts";
import { flagParam, integerParam, listParam, textParam, textsParam } from "../query.ts";
import type { FormFields } from "../route.ts";

const MAX_METADATA_BYTES = 4096;

const status = z.enum(["pending", "running", "completed", "failed"]);
const callType = z.enum(["workflow", "direct_function", "adhoc_function"]);

const callMetadata = jsonObject.refine(
  (value) => Buffer.byteLength(JSON.stringify(value) ?? "") <= MAX_METADATA_BYTES,
  `Must be at most ${MAX_METADATA_BYTES} bytes of JSON.`,
);

export const callBody = z.object({
  input: callInput,
  callReferenceID: referenceID.optional(),
  metadata: callMetadata.optional(),
  wait: z.union([z.boolean(), flagParam], "Must be true or false.").optional(),
});

export const callForm = {
  schema: z.object({
    ...formFiles,
    callReferenceID: referenceID.optional(),
    metadata: z.string().optional(),
    wait: z.boolean().optional(),
  }),
  toBody: async (form: FormFields) => ({
    input: await inputInForm(form),
    callReferenceID: textInForm(form, "callReferenceID"),
    metadata: await jsonInForm(form, "metadata"),
    wait: textInForm(form, "wait"),
  }),
};

export const waitQuery = z.object({ wait: flagParam.optional() });
export const callQuery = waitQuery.extend({ versionNum: integerParam(1, 1_000_000_000).optional() });

export const listCallsQuery = z.object({
  ...pageParams,
  callIDs: textsParam,
  callTypes: listParam(callType).optional(),
  statuses: listParam(status).optional(),
  ...ownerParams,
  referenceIDs: textsParam,
  referenceIDSubstring: textParam.optional(),
});

export const wireFile = z.object({
  inputType: z.string(),
  s3URL: z.string(),
  fileName: z.string().optional(),
  itemReferenceID: z.string().optional(),
});

export const wireCall = z
  .object({
    callID: z.string(),
    callType,
    callReferenceID: z.string().optional(),
    status,
    workflowID: z.string().optional(),
    workflowName: z.string().optional(),
    workflowVersionNum: versionNum.optional(),
    functionID: z.string().optional(),
    functionName: z.string().optional(),
    functionType: z.string().optional(),
    functionVersionNum: versionNum.optional(),
    createdAt: timestamp,
    finishedAt: timestamp.optional(),
    metadata: jsonObject.optional(),
    retryOf: z.string().optional(),
    input: z.object({
      singleFile: wireFile.optional(),
      batchFiles: z.object({ inputs: z.array(wireFile) }).optional(),
    }),
    outputs: z.array(wireEvent),
    errors: z.array(wireEvent),
    url: z.string(),
    traceUrl: z.string(),
  })
  .meta({ id: "Call" });

export type WireCall = z.input<typeof wireCall>;

export const callAnswer = z.object({
  call: wireCall,
  error: z.string().optional(),
  code: z.string().optional(),
});

export const wireRun = z.object({
  functionCallID: z.string(),
  functionID: z.string(),
  functionName: z.string(),
  functionVersionNum: versionNum,
  type: z.string(),
  referenceID: z.string(),
  status,
  startedAt: timestamp,
  finishedAt: timestamp.optional(),
  workflowCallID: z.string(),
  workflowNodeName: z.string().optional(),
  reviewID: z.string().optional().describe("While its output is held."),
  sourceEventID: z.string().optional(),
  sourceFunctionCallID: z.string().optional(),
  incomingDestinationName: z.string().optional(),
  inputs: z.array(wireFile),
  inputType: z.string().optional(),
  s3URL: z.string().optional(),
});

export const wireTrace = z.object({ functionCalls: z.array(wireRun), events: z.array(wireEvent) });

import { z } from "zod";
import { refuseIfAny } from "../../../core/errors.ts";
import type { EvidenceReport } from "../../../core/evidence.ts";
import { keysOf } from "../../../core/json.ts";
import { resourceName } from "../../../core/wire.ts";
import { functions } from "../../../store/functions.ts";
import { answerWithCall, idempotencyKeyOf, prepareCall } from "../calls/submit.ts";
import { callAnswer, callBody, type WireCall } from "../calls/wire.ts";
import { type CallInput, callInput } from "../inputs/wire.ts";
import { type RouteRequest, route } from "../route.ts";
import { withV2Pointers } from "./pointers.ts";

const file = {
  data: z.string().optional(),
  url: z.string().max(8192).optional(),
  mimeType: z.string().max(200).optional(),
  filename: z.string().max(1024).optional(),
};
const body = callBody
  .omit({ wait: true })
  .extend({ input: callInput.extend({ ...file, text: z.string().optional() }) });

const answer = callAnswer.extend({
  output: z.unknown().optional(),
  data: z.unknown().optional().describe("The same as output."),
  meta: z.record(z.string(), z.unknown()).optional(),
});

function inputOf({
  data,
  url,
  text,
  mimeType,
  filename,
  singleFile,
  batchFiles,
}: z.output<typeof body>["input"]): CallInput {
  if (singleFile || batchFiles) return { singleFile, batchFiles };
  if ([data, url, text].filter((given) => given !== undefined).length !== 1)
    refuseIfAny([
      { pointer: "/input", message: "Give exactly one of data, url, text, singleFile and batchFiles." },
    ]);
  const inputContent = text === undefined ? data : Buffer.from(text);
  return { singleFile: { inputContent, inputURL: url, fileName: filename, mediaType: mimeType } };
}

/** By top-level field, as the invoke routes report them: the lowest confidence, and whether any value is unproved. */
function metaOf({ functionName, functionVersionNum, outputs: [event] }: WireCall): Record<string, unknown> {
  const { fieldEvidence = {}, invalidProperties = [] } = (event ?? {}) as Partial<EvidenceReport>;
  const confidence = new Map<string, number>();
  const unproved = new Map<string, boolean>();
  for (const [pointer, evidence] of Object.entries(fieldEvidence)) {
    const [field = ""] = keysOf(pointer);
    confidence.set(field, Math.min(confidence.get(field) ?? 1, evidence.confidence));
    unproved.set(field, unproved.get(field) || evidence.status === "ungrounded");
  }
  const hallucination = Object.fromEntries(unproved);
  const schemaValid = invalidProperties.length === 0;
  return {
    functionName,
    version: String(functionVersionNum),
    schemaValid,
    confidence: Object.fromEntries(confidence),
    hallucination,
    hallucinationFlags: hallucination,
  };
}

async function invoke(
  { services, body: request, raw }: RouteRequest<unknown, unknown, z.output<typeof body>>,
  functionName: string,
): Promise<Response> {
  const target = { function: await functions.requireByName(services.table, functionName) };
  const prepared = prepareCall(services, {
    ...request,
    input: inputOf(request.input),
    target,
    idempotencyKey: idempotencyKeyOf(raw),
  });
  const [field] = (["data", "url", "text"] as const).filter((name) => request.input[name] !== undefined);
  const start = await withV2Pointers(prepared, (pointer) =>
    field && !request.input.singleFile
      ? pointer.replace(/^\/input\/singleFile.*/, `/input/${field}`)
      : pointer,
  );
  return answerWithCall(services, await start(), {
    wait: true,
    alsoOnSuccess(call) {
      const contents = call.outputs.map(
        (event) => event.enrichedContent ?? event.transformedContent ?? event,
      );
      const output = contents.length === 1 ? contents[0] : contents.flat();
      return { output, data: output, meta: metaOf(call) };
    },
  });
}

const shared = {
  method: "POST" as const,
  roles: ["caller" as const],
  summary: "Call one function and wait for its output",
  answer,
  otherStatuses: [202, 500],
};

export const invokeRoutes = [
  route({
    ...shared,
    path: "/v2/functions/invoke",
    body: body.extend({ functionName: resourceName }),
    handle: (request) => invoke(request, request.body.functionName),
  }),
  route({
    ...shared,
    path: "/v2/functions/invoke/{functionName}",
    body,
    handle: (request) => invoke(request, request.params.functionName),
  }),
];

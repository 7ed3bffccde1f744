import { createHash } from "node:crypto";
import type { z } from "zod";
import { SourcemarkError } from "../../../core/errors.ts";
import { hashOf } from "../../../core/ids.ts";
import { canonicalJson } from "../../../core/json.ts";
import { jsonResponse } from "../../../core/large-json.ts";
import type { Services } from "../../../core/ports/services.ts";
import { acceptCall } from "../../../engine/workflow/calls/accept-call.ts";
import { findClaimed, type Once } from "../../../engine/workflow/calls/once.ts";
import type { CallTarget } from "../../../engine/workflow/calls/plan.ts";
import { waitForCall } from "../../../engine/workflow/calls/wait-for-call.ts";
import type { CallRecord } from "../../../store/calls.ts";
import { receiveInputs } from "../inputs/receive.ts";
import { presentCall } from "./present.ts";
import type { callBody, WireCall } from "./wire.ts";

export interface Submission extends Omit<z.output<typeof callBody>, "wait"> {
  target: CallTarget;
  idempotencyKey?: string;
  /** Where `input` stands in the request. */
  pointer?: string;
}

export function idempotencyKeyOf(request: Request): string | undefined {
  const key = request.headers.get("idempotency-key") || undefined;
  if (key && key.length > 255)
    throw new SourcemarkError("invalid_request", "Shorten the Idempotency-Key header to 255 characters.");
  return key;
}

export function onceFor(idempotencyKey: string | undefined, fingerprint: () => string): Once | undefined {
  return idempotencyKey === undefined
    ? undefined
    : { key: `request:${idempotencyKey}`, fingerprint: fingerprint() };
}

/** Checks a request and fetches its files. What it gives back stores the call and starts it. */
export async function prepareCall(
  services: Services,
  submission: Submission,
): Promise<() => Promise<CallRecord>> {
  const { target, input, callReferenceID, metadata, pointer } = submission;
  const once = onceFor(submission.idempotencyKey, () => fingerprintOf(submission));
  // Before the files are fetched, since a repeated request's upload or address may have expired.
  const earlier = once && (await findClaimed(services, once));
  if (earlier) return async () => earlier;
  const inputs = await receiveInputs(services, input, pointer);
  return () =>
    acceptCall(services, {
      target,
      inputs,
      isBatch: !!input.batchFiles,
      callReferenceID: callReferenceID || undefined,
      metadata,
      once,
    });
}

function fingerprintOf({ target, input, callReferenceID, metadata }: Submission): string {
  const files = (input.batchFiles?.inputs ?? [input.singleFile ?? {}]).map(
    ({ inputContent = "", ...described }) => ({
      ...described,
      content: createHash("sha256").update(inputContent).digest("hex"),
    }),
  );
  const { id } = "workflow" in target ? target.workflow : target.function;
  return hashOf(canonicalJson({ id, files, callReferenceID, metadata }));
}

/** 202 while the call is open. After a wait, 200, or 500 if it failed. */
export async function answerWithCall(
  services: Services,
  accepted: CallRecord,
  { wait, alsoOnSuccess }: { wait?: boolean; alsoOnSuccess?(call: WireCall): object },
): Promise<Response> {
  const call = await presentCall(services, wait ? await waitForCall(services, accepted.callID) : accepted);
  if (!wait || !call.finishedAt) return jsonResponse({ call }, { status: 202 });
  if (call.status === "completed") return jsonResponse({ ...alsoOnSuccess?.(call), call });
  const [first] = call.errors;
  // The SDKs would otherwise repeat the request, and so run the document again.
  return jsonResponse(
    { call, error: first?.message, code: first?.kind, details: first?.details ?? [] },
    { status: 500, headers: { "x-should-retry": "false" } },
  );
}

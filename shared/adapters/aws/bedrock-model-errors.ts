import { messageOf, SourcemarkError } from "../../core/errors.ts";
import { badSetting } from "../../core/settings.ts";
import type { Rejection } from "../../extraction/models/fallbacks.ts";
import {
  answerFault,
  networkReason,
  throttled,
  timedOut,
  unavailable,
} from "../../extraction/models/model-errors.ts";

interface SdkError {
  name?: string;
  $metadata?: { httpStatusCode?: number };
  $response?: { headers?: Record<string, string> };
}

/** Returns a rejection that a plainer request may avoid. Throws every other failure of Converse, with its fix. */
export function rejectionOf(error: unknown, call: { modelID: string; timeoutSeconds: number }): Rejection {
  const { name = "", $metadata, $response }: SdkError = Object(error);
  const status = $metadata?.httpStatusCode;
  const retryAfter = $response?.headers?.["retry-after"];
  const reason = messageOf(error);

  if (reason.includes("Region is missing")) throw badSetting("Set AWS_REGION to a region that has Bedrock.");
  if (/CredentialsProvider|TokenProvider|UnrecognizedClient|ExpiredToken|Signature/.test(name))
    throw denied("There are no valid AWS credentials. Sign in again, or set AWS_PROFILE.");
  if (/use case details/i.test(reason))
    throw denied("Submit Anthropic's use-case form once, in this account's Bedrock console.");
  if (status === 401 || status === 403)
    throw denied(
      `Bedrock refused access to ${call.modelID}. Allow bedrock:InvokeModel on the inference profile and on its foundation model in every region, and have an administrator subscribe to the model once.`,
    );
  if (/on-demand throughput/i.test(reason))
    throw notFound(
      `${call.modelID} needs an inference profile. Put "global." or a geography such as "us." before the ID in SOURCEMARK_MODEL.`,
    );
  if (status === 404 || /model identifier is invalid|end of its life/i.test(reason))
    throw notFound(
      `Bedrock has no model ${call.modelID} in this region, or has retired it. Check SOURCEMARK_MODEL and AWS_REGION.`,
    );
  if (status === 429 || name === "ServiceQuotaExceededException") throw throttled(retryAfter);
  if (status === 200 && name === "SyntaxError") throw answerFault("model_malformed");
  if (status === 408) throw timedOut(call.timeoutSeconds);
  if (status === 400 || status === 413) return { reason };
  if (status === undefined)
    throw unavailable(
      `Bedrock could not be reached${networkReason(error)}. Check the network and AWS_REGION.`,
    );
  throw unavailable(`Bedrock failed (HTTP ${status}). Try again later.`, retryAfter);
}

const denied = (message: string) => new SourcemarkError("model_access_denied", message);
const notFound = (message: string) => new SourcemarkError("model_not_found", message);

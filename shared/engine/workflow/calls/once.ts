import { SourcemarkError } from "../../../core/errors.ts";
import { hashOf } from "../../../core/ids.ts";
import type { Services } from "../../../core/ports/services.ts";
import type { Key, Write } from "../../../core/ports/table.ts";
import { type CallRecord, findCalls } from "../../../store/calls.ts";

/** A second call under the same key gets the first one back, provided that its fingerprint is the same. */
export interface Once {
  key: string;
  fingerprint?: string;
}

interface Claim {
  callID: string;
  fingerprint?: string;
}

const CLAIM_SECONDS = 30 * 24 * 3600;

const claimKey = (key: string): Key => ({ pk: `once#${hashOf(key)}`, sk: "call" });

export function claimWrite({ key, fingerprint }: Once, callID: string): Write {
  const data: Claim = { callID, fingerprint };
  return {
    put: { ...claimKey(key), data, expiresAt: Math.ceil(Date.now() / 1000) + CLAIM_SECONDS },
    if: "absent",
  };
}

export async function findClaimed({ table }: Services, once: Once): Promise<CallRecord | undefined> {
  const claim = (await table.get<Claim>(claimKey(once.key)))?.data;
  if (!claim) return undefined;
  if (claim.fingerprint !== once.fingerprint) {
    const message = `This Idempotency-Key was used for another request, the call ${claim.callID}. Use a new key for each request.`;
    throw new SourcemarkError("idempotency_key_reused", message);
  }
  const [call] = await findCalls(table, [claim.callID]);
  if (!call)
    throw new SourcemarkError(
      "conflict",
      `This request was accepted before, as the call ${claim.callID}, which has been deleted since.`,
    );
  return call;
}

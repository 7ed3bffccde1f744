import type { Services } from "../../../core/ports/services.ts";
import { type CallRecord, callKey, requireCall } from "../../../store/calls.ts";

/** The call once it has ended, or as it is when the wait is over. */
export async function waitForCall(services: Services, callID: string): Promise<CallRecord> {
  const waiting = new AbortController();
  const timer = setTimeout(() => waiting.abort(), services.settings.waitSeconds * 1000);
  try {
    for (;;) {
      // Listening starts before the read, so that a write between the two is not missed.
      const changed = services.rowChanged(callKey(callID), waiting.signal);
      const call = await requireCall(services.table, callID);
      if (call.state !== "open" || waiting.signal.aborted) return call;
      await changed;
    }
  } finally {
    clearTimeout(timer);
    // With a reason, since the default one is an exception and capturing its stack is slow.
    waiting.abort("over");
  }
}

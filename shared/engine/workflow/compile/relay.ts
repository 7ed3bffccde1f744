import { hashOf } from "../../../core/ids.ts";
import type { Orchestrator } from "../../../core/ports/orchestrator.ts";
import type { Table } from "../../../core/ports/table.ts";
import type { RelayRequest, TaskResult } from "../../../core/task-protocol.ts";

/** Longer than an execution can last. */
const KEPT_SECONDS = 366 * 24 * 3600;
/** A visit has one follower for each lane, and no machine has room for this many lanes. */
const MOST_FOLLOWERS = 1000;

/**
 * Hands a visit's result from the lane that ran it to the lanes that follow it.
 * Each side writes before it reads, so whichever comes second sees the other. Repeating either is harmless.
 */
export async function relay(
  request: RelayRequest,
  { table, orchestrator }: { table: Table; orchestrator: Pick<Orchestrator, "resume"> },
): Promise<TaskResult> {
  const { callID, node, eventID } = request;
  const pk = `relay#${hashOf(callID, node, eventID)}`;
  const expiresAt = Math.floor(Date.now() / 1000) + KEPT_SECONDS;

  if (request.op === "publish") {
    await table.write([{ put: { pk, sk: "result", data: request.result, expiresAt } }]);
    const followers = await table.query<string>({ pk, prefix: "token#", limit: MOST_FOLLOWERS });
    await Promise.all(followers.map(({ data: token }) => orchestrator.resume(token, request.result)));
    return request.result;
  }

  await table.write([{ put: { pk, sk: `token#${hashOf(request.token)}`, data: request.token, expiresAt } }]);
  const published = await table.get<TaskResult>({ pk, sk: "result" });
  if (published) await orchestrator.resume(request.token, published.data);
  return { callID, outcome: "idle", eventID, outlet: -1, seconds: 0, pieces: [] };
}

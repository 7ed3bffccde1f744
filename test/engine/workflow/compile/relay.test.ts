import { expect, it, onTestFinished } from "vitest";
import { SqliteTable } from "../../../../local/sqlite/sqlite-table.ts";
import type { RelayRequest } from "../../../../shared/core/task-protocol.ts";
import { relay } from "../../../../shared/engine/workflow/compile/relay.ts";
import { resultOf } from "../../../support/scripted-tasks.ts";

it("resumes a visit's followers, whether they come before, with or after its result, and no others", async () => {
  const table = new SqliteTable(":memory:");
  onTestFinished(() => table.close());
  const resumed = new Map();
  const orchestrator = { resume: async (token, result) => Boolean(resumed.set(token, result)) };
  const send = (request: RelayRequest) => relay(request, { table, orchestrator });
  const visit = { callID: "call_1", node: "a", eventID: "input-0" };
  const result = resultOf("call_1", { eventID: "ev_1" });

  await send({ op: "follow", ...visit, token: "before" });
  await send({ op: "follow", ...visit, eventID: "input-1", token: "another event" });
  await send({ op: "follow", ...visit, callID: "call_2", token: "another call" });
  expect(resumed.size).toBe(0);
  const [published] = await Promise.all([
    send({ op: "publish", ...visit, result }),
    send({ op: "follow", ...visit, token: "with" }),
  ]);
  await send({ op: "follow", ...visit, token: "after" });

  expect(published).toEqual(result);
  expect(Object.fromEntries(resumed)).toEqual({ before: result, with: result, after: result });
});

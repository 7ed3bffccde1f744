import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseJson } from "../../../shared/app/api/read-body.ts";
import type { SourcemarkClient } from "../../../shared/client/client.ts";
import type { Call } from "../../../shared/client/types.ts";
import type { JsonObject } from "../../../shared/core/json.ts";
import { type ConnectOptions, connect } from "../connect.ts";
import { readUserFile } from "../read-config.ts";
import { showCall } from "../show-result.ts";
import { printable } from "../terminal.ts";

export interface CallOptions extends ConnectOptions {
  reference?: string;
  metadata?: string;
  wait: boolean;
  json?: boolean;
}

const LONGEST_PAUSE_MS = 2000;

export async function call(workflowName: string, paths: string[], options: CallOptions): Promise<void> {
  const metadata =
    options.metadata === undefined ? undefined : (parseJson(options.metadata, "--metadata") as JsonObject);
  const files = await Promise.all(
    paths.map(async (path) => ({
      bytes: await readUserFile(path),
      fileName: basename(path),
      itemReferenceID: paths.length > 1 ? path.slice(-512) : undefined,
    })),
  );
  const client = await connect(options);
  const body = { input: await client.inputOf(files), callReferenceID: options.reference, metadata };
  const accepted = await client.call(workflowName, body);
  const result = options.wait ? await awaitEnd(client, accepted) : accepted;
  console.log(options.json ? JSON.stringify({ call: result }) : showCall(result));
  if (result.errors.length > 0) process.exitCode = 1;
}

/** A review can take days, so the person at the terminal is told what the call waits for. */
async function awaitEnd(client: SourcemarkClient, accepted: Call): Promise<Call> {
  const told = new Set<string>();
  let call = accepted;
  for (let pause = 20; !call.finishedAt; pause = Math.min(LONGEST_PAUSE_MS, pause * 1.3)) {
    for await (const { reviewID, reasons } of client.listReviews({
      status: "pending",
      callIDs: [call.callID],
    })) {
      if (told.has(reviewID)) continue;
      told.add(reviewID);
      const why = [reasons[0]?.path, reasons[0]?.message].filter(Boolean).join(": ");
      console.error(printable(`Held for review. ${why} Decide it at ${client.url}/#/review/${reviewID}`));
    }
    await sleep(pause);
    call = await client.getCall(call.callID);
  }
  return call;
}

import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { WireCall } from "../../shared/app/api/calls/wire.ts";
import { SourcemarkClient } from "../../shared/client/client.ts";
import { median } from "../../shared/core/median.ts";
import type { Measurement } from "../accuracy/accuracy.ts";
import { inScratchFolder } from "../scratch-folder.ts";
import { API_KEY, SOURCEMARK, withServer } from "./processes.ts";

const SIZES = [1000, 100_000];
const SAMPLES = 51;
/** For the background work that the last calls left. */
const SETTLE_MS = 3000;
const CALLS_PER_REQUEST = 100;

/** The time of one page with 100,000 real calls stored, against the same page with 1,000. The two servers take turns. */
export function measureLists(): Promise<Measurement[]> {
  return inScratchFolder((folder) => {
    const serve = (name: string) => [SOURCEMARK, "serve", "--port", "0", "--data", join(folder, name)];
    return withServer(serve("small"), (smallUrl) =>
      withServer(serve("large"), async (largeUrl) => {
        const servers = [smallUrl, largeUrl].map((url) => new SourcemarkClient(url, API_KEY));
        const pages: Record<string, string>[] = [];
        for (const [index, server] of servers.entries())
          pages.push(pagesAround(await fill(server, SIZES[index] ?? 0)));
        await sleep(SETTLE_MS);
        const figures: Measurement[] = [];
        for (const name of Object.keys(pages[0] ?? {})) {
          const times: number[][] = [[], []];
          for (let sample = 0; sample < SAMPLES; sample++) {
            for (const [index, server] of servers.entries())
              times[index]?.push(await timeOf(server, pages[index]?.[name] ?? ""));
          }
          const [small = 0, large = 0] = times.map(median);
          figures.push({
            name: `${name}: time at 100,000 calls over time at 1,000`,
            value: large / small,
            target: "≤ 2",
          });
        }
        return figures;
      }),
    );
  });
}

function pagesAround(middle: WireCall): Record<string, string> {
  return {
    "Newest calls": "/v3/calls?sortOrder=desc",
    "Calls after a cursor": `/v3/calls?startingAfter=${middle.callID}`,
    "Failed calls": "/v3/calls?statuses=failed",
    "Calls of a rare workflow": "/v3/calls?workflowNames=rare",
    "Calls by reference": `/v3/calls?referenceIDs=${middle.callReferenceID}`,
    "Calls by a part of a reference": "/v3/calls?referenceIDSubstring=absent",
    "Calls by a part that one reference has": "/v3/calls?referenceIDSubstring=EEDL",
    "Calls by a part that is almost in all references": "/v3/calls?referenceIDSubstring=order-1234567",
    "Calls by a part of many references": "/v3/calls?referenceIDSubstring=der-1&sortOrder=desc",
    "Calls by a part and a status": "/v3/calls?referenceIDSubstring=order&statuses=pending",
    "Failed calls of a workflow that never fails": "/v3/calls?statuses=failed&workflowNames=rare",
    "Calls of single functions": "/v2/calls?callTypes=adhoc_function",
    "Calls of a deleted workflow": "/v3/calls?workflowNames=deleted",
    "Outputs before a cursor": `/v3/outputs?endingBefore=${middle.outputs[0]?.eventID}`,
    "Outputs of a rare workflow": "/v3/outputs?workflowNames=rare",
    "Outputs by a part of a reference": "/v3/outputs?referenceIDSubstring=needle",
    "Outputs by event type": "/v3/outputs?eventTypes=send",
    "Outputs by function version": "/v3/outputs?functionNames=copy&functionVersionNums=2",
    "Outputs of regression calls": "/v3/outputs?isRegression=true",
    "Outputs by function and workflow": "/v3/outputs?functionNames=copy&workflowNames=rare",
    Errors: "/v3/errors",
    "Errors by a part of a reference": "/v3/errors?referenceIDSubstring=absent",
    "Functions' metrics": "/v3/functions/metrics",
  };
}

/** However many calls there are, 100 failed and 100 went to a rare workflow. Gives a call from the middle. */
async function fill(server: SourcemarkClient, size: number): Promise<WireCall> {
  await server.request("POST", "/v3/functions", {
    functionName: "copy",
    type: "payload_shaping",
    shapingSchema: "@",
  });
  for (const name of ["common", "rare"])
    await server.request("POST", "/v2/workflows", { name, mainFunction: { name: "copy" } });
  const spacing = size / 100;
  const callAt = (index: number) => ({
    workflowName: index % spacing === 1 ? "rare" : "common",
    callReferenceID: index === size / 4 ? "needle" : `order-${index}`,
    input: { singleFile: { inputContent: btoa(index % spacing === 2 ? "not JSON" : `{"index": ${index}}`) } },
  });
  for (let first = 0; first < size; first += CALLS_PER_REQUEST) {
    await server.request("POST", "/v2/calls?wait=true", {
      calls: Array.from({ length: CALLS_PER_REQUEST }, (_, offset) => callAt(first + offset)),
    });
  }
  return (await server.request<{ calls: [WireCall] }>("GET", `/v3/calls?referenceIDs=order-${size / 2}`))
    .calls[0];
}

async function timeOf(server: SourcemarkClient, path: string): Promise<number> {
  const start = performance.now();
  await server.request("GET", path);
  return performance.now() - start;
}

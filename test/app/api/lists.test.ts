import { expect, test } from "vitest";
import { extractor, orderInput } from "../../support/orders.ts";
import { fileInput, startServer } from "../../support/runtime.ts";

const api = await startServer();
await api.chain("short", extractor("only"));
await api.chain("long", extractor("first"), extractor("last"));
const calls = [];
for (let index = 0; index < 30; index++) {
  const file = index % 10 === 9 ? fileInput("pdf", "%PDF-1.7 cut") : orderInput();
  calls.push(await api.run(index % 3 === 0 ? "long" : "short", file, { callReferenceID: `Ref-${index}` }));
}
const everyIndex = calls.map((_, index) => index);
const failed = [9, 19, 29];
const succeeded = everyIndex.filter((index) => !failed.includes(index));

/** Pages as the SDKs do, until a page is empty, and gives each item's place among the calls. */
async function walk(list, query, cursorName = "startingAfter", from = undefined) {
  const seen = [];
  for (let cursor = from; ; ) {
    const page = (await api.get(`/v3/${list}?limit=4&${query}${cursor ? `&${cursorName}=${cursor}` : ""}`))[
      list
    ];
    if (page.length === 0) return seen.map((item) => calls.findIndex((call) => call.callID === item.callID));
    const isForward = cursorName === "startingAfter";
    seen.splice(isForward ? seen.length : 0, 0, ...page);
    cursor = page.at(isForward ? -1 : 0)[list === "calls" ? "callID" : "eventID"];
  }
}

test.each([
  ["calls", "", everyIndex],
  ["calls", "sortOrder=desc", everyIndex.toReversed()],
  ["calls", "statuses=failed", failed],
  ["calls", "statuses=pending,running", []],
  ["calls", "statuses=completed&workflowNames=long", [0, 3, 6, 12, 15, 18, 21, 24, 27]],
  ["calls", "workflowNames=long,short", everyIndex],
  ["calls", `workflowIDs=${calls[0].workflowID}&statuses=failed`, [9]],
  ["calls", "workflowNames=unknown", []],
  ["calls", "referenceIDs=Ref-7,Ref-2", [2, 7]],
  ["calls", "referenceIDs=Ref-7&referenceIDs=Ref-2", [2, 7]],
  ["calls", "referenceIDSubstring=f-2&sortOrder=desc", [29, 28, 27, 26, 25, 24, 23, 22, 21, 20, 2]],
  ["calls", `callIDs=${calls[5].callID},${calls[1].callID},wc_none`, [1, 5]],
  ["calls", "callTypes=adhoc_function", []],
  ["calls", "functionNames=only", []],
  ["outputs", "", succeeded],
  ["outputs", "functionNames=first", []],
  ["outputs", "functionNames=first&includeIntermediate=true", [0, 3, 6, 12, 15, 18, 21, 24, 27]],
  ["outputs", "referenceIDs=Ref-3&includeIntermediate=true", [3, 3]],
  ["outputs", `callIDs=${calls[4].callID},${calls[9].callID}`, [4]],
  ["outputs", `eventIDs=${calls[8].outputs[0].eventID}`, [8]],
  ["outputs", "eventTypes=enrich", []],
  ["outputs", "functionVersionNums=2", []],
  ["errors", "", failed],
  ["errors", "workflowNames=short&sortOrder=desc", [29, 19]],
  ["errors", "referenceIDSubstring=-1", [19]],
])("/v3/%s?%s", async (list, query, expected) => {
  expect(await walk(list, query)).toEqual(expected);
});

test("endingBefore walks back through the same order", async () => {
  expect(await walk("calls", "", "endingBefore", calls[29].callID)).toEqual(everyIndex.slice(0, -1));
  expect(await walk("outputs", "sortOrder=desc", "endingBefore", calls[0].outputs[0].eventID)).toEqual(
    succeeded.slice(1).reverse(),
  );
});

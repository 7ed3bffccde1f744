import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { extractor, ORDER_SCHEMA, orderInput, orderText } from "../../support/orders.ts";
import { fileInput, startServer } from "../../support/runtime.ts";

const api = await startServer();
await api.chain("orders", extractor("read"));
const CALL = "/v3/workflows/orders/call";
const BROKEN_PDF = fileInput("pdf", "%PDF-1.7\nnothing follows");

function form(fields) {
  const data = new FormData();
  for (const [name, value] of fields) data.append(name, value);
  return data;
}

test("a call is answered 202 at once, and ends with evidence and a link to its file", async () => {
  const { status, body } = await api.request("POST", CALL, {
    input: { singleFile: orderInput() },
    callReferenceID: "mine",
  });
  expect([status, body.call.url]).toEqual([202, `/v3/calls/${body.call.callID}`]);
  const call = await api.ended(body.call.callID);
  expect(call).toMatchObject({
    status: "completed",
    callReferenceID: "mine",
    workflowName: "orders",
    errors: [],
  });
  expect(call.outputs).toMatchObject([
    {
      referenceID: "mine",
      transformedContent: { orderNumber: "PO-1042", total: 12.5 },
      invalidProperties: [],
    },
  ]);
  const { status: proof, start, end } = call.outputs[0].fieldEvidence["/orderNumber"];
  expect([proof, orderText().slice(start, end)]).toEqual(["verified", "PO-1042"]);
  for (const url of [call.input.singleFile.s3URL, call.outputs[0].s3URL])
    expect(await (await fetch(url)).text()).toBe(orderText());
});

test("a form takes wait, a reference and metadata, and a file's name is only a name", async () => {
  const file = new File([orderText()], '../../ü"x.txt');
  const { status, body } = await api.request(
    "POST",
    CALL,
    form([
      ["wait", "true"],
      ["callReferenceID", "R-1"],
      ["metadata", '{"dock":4}'],
      ["file", file],
    ]),
  );
  expect([status, body.call.metadata]).toEqual([200, { dock: 4 }]);
  expect(body.call.outputs[0].transformedContent._metadata).toEqual({ dock: 4, referenceID: "R-1" });
  const download = await fetch(body.call.input.singleFile.s3URL);
  expect(download.headers.get("content-disposition")).toBe(
    "attachment; filename*=UTF-8''.._.._%C3%BC%22x.txt",
  );
});

test("base64 that a shell has broken into lines is taken", async () => {
  const wrapped = btoa(orderText().padEnd(300)).replace(/.{76}/g, "$&\n");
  const { call } = await api.post(
    `${CALL}?wait=true`,
    `{"input": {"singleFile": {"inputContent": "${wrapped}"}}}`,
  );
  expect(call.outputs[0].transformedContent.total).toBe(12.5);
});

test("each file of a batch gets its own event, and a bad one does not stop the others", async () => {
  const inputs = [orderInput("A-1"), BROKEN_PDF, orderInput("C-3")].map((input, index) => ({
    ...input,
    itemReferenceID: `item-${index}`,
  }));
  const { call } = await api.post(`${CALL}?wait=true`, { input: { batchFiles: { inputs } } });
  expect(call.status).toBe("completed");
  expect(
    call.outputs.map((event) => [
      event.itemReferenceID,
      event.transformedContent.orderNumber,
      event.fieldEvidence["/total"].file,
    ]),
  ).toEqual([
    ["item-0", "A-1", "item-0"],
    ["item-2", "C-3", "item-2"],
  ]);
  expect(call.errors).toMatchObject([
    { itemReferenceID: "item-1", message: expect.stringContaining("item-1") },
  ]);
  const files = ["A-1", "B-2"].map((number) => ["files", new File([orderText(number)], "order.txt")]);
  expect((await api.post(`${CALL}?wait=true`, form(files))).call.outputs).toHaveLength(2);
});

test("a failed call is a 500 that clients are told not to repeat", async () => {
  const { status, headers, body } = await api.request("POST", `${CALL}?wait=true`, {
    input: { singleFile: BROKEN_PDF },
  });
  expect([status, headers.get("x-should-retry"), body.call.status, body.call.outputs]).toEqual([
    500,
    "false",
    "failed",
    [],
  ]);
  const [{ eventID, message }] = body.call.errors;
  expect(body.error).toBe(message);
  expect((await api.get(`/v3/errors/${eventID}`)).error.message).toBe(message);
  expect((await api.request("GET", `/v3/outputs/${eventID}`)).status).toBe(404);
});

test("the trace links each function call to the event that started it", async () => {
  await api.chain("twice", extractor("first"), extractor("second"));
  const call = await api.run("twice", orderInput());
  const { functionCalls, events } = (await api.get(call.traceUrl)).trace;
  const [first, second] = ["first", "second"].map((name) =>
    functionCalls.find((each) => each.workflowNodeName === name),
  );
  const handedOn = events.find((event) => event.functionCallID === first.functionCallID);
  expect([first.sourceEventID, first.status, first.inputType]).toEqual([undefined, "completed", "text"]);
  expect(second).toMatchObject({
    sourceEventID: handedOn.eventID,
    sourceFunctionCallID: first.functionCallID,
  });
  expect(call.outputs.map((event) => event.functionName)).toEqual(["second"]);
});

test("a missing required value is flagged, or is an error under enforceSchema", async () => {
  const file = fileInput("text", "Total: 3.00");
  expect((await api.run("orders", file)).outputs[0].invalidProperties).toEqual(["/orderNumber"]);
  await api.chain("strict", extractor("strict", { enforceSchema: true }));
  expect((await api.run("strict", file)).errors).toMatchObject([
    { kind: "schema_invalid", details: [{ pointer: "/orderNumber" }] },
  ]);
});

test("a call can name an upload, whose URL does nothing else", async () => {
  const { uploadID, uploadURL } = await api.post("/v3/uploads");
  expect((await api.request("POST", CALL, { input: { singleFile: { uploadID } } })).body.error).toMatch(
    /Nothing was uploaded/,
  );
  expect((await fetch(uploadURL, { method: "PUT", body: orderText("U-7") })).status).toBe(200);
  expect((await api.run("orders", { uploadID })).outputs[0].transformedContent.orderNumber).toBe("U-7");
  expect((await fetch(uploadURL)).status).toBe(403);
  expect((await fetch(uploadURL.replace("up_", "up_0"), { method: "PUT", body: "x" })).status).toBe(403);
});

test("a call can name a web page", async () => {
  const site = createServer((request, response) => {
    if (request.url !== "/order") response.statusCode = 404;
    response.setHeader("content-type", "text/html").end("<html><body><p>Order number: W-9</p></body></html>");
  });
  await new Promise((resolve) => site.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => site.close());
  const origin = `http://127.0.0.1:${site.address().port}`;
  expect((await api.run("orders", { inputURL: `${origin}/order` })).outputs).toMatchObject([
    { inputType: "html", transformedContent: { orderNumber: "W-9" } },
  ]);
  expect(
    (await api.request("POST", CALL, { input: { singleFile: { inputURL: `${origin}/other` } } })).body.error,
  ).toMatch(/inputURL.*404/);
});

test("an Idempotency-Key gives one call, also to concurrent requests, and is bound to its request", async () => {
  const send = (number) =>
    api.request("POST", CALL, { input: { singleFile: orderInput(number) } }, { "idempotency-key": "k-1" });
  const answers = await Promise.all([send("A"), send("A"), send("A")]);
  expect(new Set(answers.map(({ body }) => body.call.callID)).size).toBe(1);
  expect((await send("B")).body.code).toBe("idempotency_key_reused");
});

test.each([
  [{}, "/input"],
  [{ input: {} }, "/input"],
  [{ input: { singleFile: { inputType: "pdf" } } }, "/input/singleFile"],
  [
    { input: { singleFile: { inputType: "pdf", inputContent: "not base64!" } } },
    "/input/singleFile/inputContent",
  ],
  [{ input: { singleFile: { inputType: "pdf", inputContent: "" } } }, "/input/singleFile/inputContent"],
  [{ input: { singleFile: { inputType: "exe", inputContent: "AAAA" } } }, "/input/singleFile/inputType"],
  [{ input: { singleFile: { inputURL: "file:///etc/hostname" } } }, "/input/singleFile/inputURL"],
  [{ input: { batchFiles: { inputs: [] } } }, "/input/batchFiles/inputs"],
  [{ input: { singleFile: orderInput() }, metadata: { long: "x".repeat(5000) } }, "/metadata"],
  [{ input: { singleFile: orderInput() }, metadata: [] }, "/metadata"],
  [form([["wait", "true"]]), "/file"],
  [form([["file", "order.pdf"]]), "/file"],
])("bad request %# is refused at its field", async (body, pointer) => {
  const answer = await api.request("POST", CALL, body);
  expect([answer.status, answer.body.details[0].pointer]).toEqual([400, pointer]);
});

test("/v3/verify proves what is printed and flags what is not", async () => {
  const report = await api.post("/v3/verify", {
    input: { singleFile: orderInput() },
    outputSchema: ORDER_SCHEMA,
    content: { total: 12.5, orderNumber: "PO-1043" },
  });
  expect([report.fieldEvidence["/total"].status, report.fieldEvidence["/orderNumber"].status]).toEqual([
    "verified",
    "ungrounded",
  ]);
  const fields = [
    ["file", new File([orderText()], "a.txt")],
    ["outputSchema", JSON.stringify(ORDER_SCHEMA)],
    ["content", '{"total":"many"}'],
  ];
  expect((await api.post("/v3/verify", form(fields))).invalidProperties.sort()).toEqual([
    "/orderNumber",
    "/total",
  ]);
});

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { verifySignature } from "../../shared/client/index.ts";
import { buildPdf } from "../support/pdf-builder.ts";
import { sender, startReceiver } from "../support/receiver.ts";
import { fileInput, startServer } from "../support/runtime.ts";
import { button, focused, inspect, link, openConsole } from "./browser.ts";
import { hold, invoiceInput, invoicePage, invoiceReader } from "./invoices.ts";

const server = await startServer();
const policy = { always: ["/total", "/due_date"] };
const reviewOf = async ({ reviewID }) => (await server.get(`/v3/reviews/${reviewID}`)).review;
const decided = async (review) => {
  await expect.poll(async () => (await reviewOf(review)).status).not.toBe("pending");
  return reviewOf(review);
};

test("an upload is held, corrected from the page and approved, and a signed webhook has the corrected value", async () => {
  const receiver = await startReceiver();
  const { secret } = await server.post("/v3/webhook-secret");
  await server.chain("invoices", invoiceReader("read-invoice", policy), sender("to-erp", receiver.url));
  const page = await openConsole(server);
  expect(page.url()).toBe(`${server.url}/`);

  const buffer = Buffer.from(await buildPdf([invoicePage()]));
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "northgate.pdf", mimeType: "application/pdf", buffer });
  await link(page, "Review it").waitFor();
  await inspect(page, "try-held");
  await link(page, "Review it").click();
  await expect.poll(() => focused(page)).toBe("/due_date");
  await page.keyboard.press("Enter");
  expect(await focused(page)).toBe("/total");
  expect(await page.locator(".field.current").innerText()).toMatch(/\d+%.*always reviewed.*Total 1,248\.00/s);
  await inspect(page, "review");

  await page.locator('[data-text="1,223.04"]').click();
  await expect.poll(() => page.getByLabel("Total", { exact: true }).inputValue()).toBe("1223.04");
  await page.keyboard.press("Enter");
  expect(await focused(page)).toBe("Approve");
  expect(receiver.requests).toEqual([]);
  await page.keyboard.press("Enter");

  const [request] = await receiver.received();
  expect(verifySignature({ body: request.raw, header: request.headers["bem-signature"], secret })).toBe(true);
  expect(request.json().transformedContent).toMatchObject({ invoice_number: "INV-20418", total: 1223.04 });
  expect(request.json().fieldEvidence["/total"]).toMatchObject({
    status: "corrected",
    page: 1,
    snippet: "1,223.04",
  });
  const { marks } = await reviewOf(request.json().review);
  expect(marks.map(({ action, seconds }) => [action, seconds > 0])).toEqual([
    ["verify", true],
    ["edit", true],
  ]);

  await page.getByText("The queue is clear").waitFor();
  await inspect(page, "queue-empty");
  await page.goto(`${server.url}/#/calls/${request.json().callID}`);
  await page.getByText("HTTP 200").waitFor();
  await button(page, /^Total 1223.04 Corrected/).waitFor();
  await page.locator(".framed img").waitFor();
  await inspect(page, "call");
  await page.goto(`${server.url}/#/review/${request.json().review.reviewID}`);
  await button(page, "History").click();
  await page.getByRole("row", { name: /Edited Total 1248 1223.04/ }).waitFor();
  await inspect(page, "review-history");
});

test("a reviewer clears the queue by keyboard alone, with the next document loaded ahead", async () => {
  await server.chain("queue", invoiceReader("read-queue", policy));
  const reviews = [];
  for (const number of ["INV-1001", "INV-1002", "INV-1003"])
    reviews.push(await hold(server, "queue", await invoiceInput(number)));
  const { secret } = await server.post("/v3/api-keys", { name: "ap-clerk", role: "reviewer" });
  const page = await openConsole(server, "", secret);
  expect(await page.getByRole("navigation").innerText()).not.toMatch(/Keys|Try it|Collections/);
  await link(page, "Start reviewing").waitFor();
  await inspect(page, "queue");
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const opened = async (name) => {
    await page.getByRole("heading", { name }).waitFor();
    await expect.poll(() => focused(page)).toBe("/due_date");
  };

  const preloaded = page.waitForResponse(
    (response) => response.url().includes(reviews[1].reviewID) && response.url().endsWith("/image"),
  );
  await press("Enter");
  await opened("INV-1001.pdf");
  await preloaded;
  await press("Enter", "Enter", "Enter");

  await opened("INV-1002.pdf");
  await page.keyboard.type("soon");
  await press("Enter");
  await page.getByText("Enter a date").waitFor();
  await press("Control+a");
  await page.keyboard.type("1 May 2026");
  // Both keys come before the next paint, as they can on a busy machine.
  await page.evaluate(async () => {
    for (const init of [{ key: "Enter" }, { code: "KeyF", altKey: true }]) {
      document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { ...init, bubbles: true }));
      await new Promise((resolve) => setTimeout(resolve));
    }
  });
  expect(await page.getByRole("dialog").innerText()).toContain("Flag Total");
  await page.keyboard.type("Ask the vendor");
  await press("Enter");
  await expect.poll(() => focused(page)).toBe("Approve");
  await press("Enter");

  await opened("INV-1003.pdf");
  await press("Alt+r");
  await page.getByRole("dialog").waitFor();
  await page.keyboard.type("Paid already");
  await inspect(page, "reject");
  await press("Enter");
  await page.getByText("The queue is clear").waitFor();

  expect(await Promise.all(reviews.map(reviewOf))).toMatchObject([
    { status: "approved", decidedBy: "ap-clerk", marks: [{ action: "verify" }, { action: "verify" }] },
    {
      status: "approved",
      approvedContent: { due_date: "2026-05-01" },
      marks: [{ action: "edit" }, { action: "flag", notes: "Ask the vendor" }],
    },
    { status: "rejected", notes: "Paid already" },
  ]);
  await link(page, "Metrics").click();
  await page.getByRole("img", { name: "Override rate by day" }).waitFor();
  await page.locator("canvas[width]").first().waitFor();
  await inspect(page, "metrics");
});

test("line items are edited, removed and added, and a saved edit survives a reload", async () => {
  await server.chain("rows", invoiceReader("read-rows", policy));
  const review = await hold(server, "rows", await invoiceInput("INV-2001"));
  const page = await openConsole(server, `review/${review.reviewID}`);
  const cell = (row, name) => page.getByLabel(`Line items ${row} › ${name}`);
  await cell(3, "Quantity").fill("21");
  await page.keyboard.press("Enter");
  await expect.poll(async () => (await reviewOf(review)).marks.length).toBe(1);
  await page.reload();
  expect(await cell(3, "Quantity").inputValue()).toBe("21");

  await button(page, "Remove row 2").click();
  for (const _ of [4, 5, 6]) await button(page, "Add row").click();
  await cell(5, "Description").click();
  await page.locator('[data-text="Foundry"]').dragTo(page.locator('[data-text="Lane"]'));
  await cell(6, "Quantity").fill("2");
  await inspect(page, "review-rows");
  await page.keyboard.press("Control+Enter");
  expect((await decided(review)).approvedContent.line_items).toEqual([
    { description: "Steel shelving unit", quantity: 4, unit_price: 185, amount: 740 },
    { description: "Wall bracket", quantity: 21, unit_price: 6, amount: 120 },
    { description: "Foundry Lane" },
    { quantity: 2 },
  ]);
});

test("a conflict shows both citations, and choosing one opens its file", async () => {
  const outputSchema = {
    type: "object",
    properties: { invoice_number: { type: "string" }, total: { type: "number" } },
  };
  await server.chain("joined", {
    functionName: "join-files",
    type: "join",
    outputSchema,
    reviewPolicy: { always: ["/total"] },
  });
  const reminder = {
    ...fileInput("text", "Invoice number: INV-3001\nTotal: 1,284.00\n"),
    fileName: "reminder.txt",
  };
  const review = await hold(server, "joined", [await invoiceInput("INV-3001"), reminder]);
  const page = await openConsole(server, `review/${review.reviewID}`);
  await button(page, /1,248\.00.*INV-3001\.pdf/).waitFor();
  await inspect(page, "review-conflict");
  await button(page, /1,284\.00.*reminder\.txt/).click();
  await page.locator(".sheet.text .highlight.active").waitFor();
  await inspect(page, "review-text");
  await button(page, "Approve").click();
  expect((await decided(review)).approvedContent.total).toBe(1284);
});

test("a reviewer is told when another has decided first", async () => {
  const review = await hold(server, "rows", await invoiceInput("INV-4001"));
  const page = await openConsole(server, `review/${review.reviewID}`);
  await button(page, "Approve").waitFor();
  await server.post(`/v3/reviews/${review.reviewID}/reject`, {});
  await button(page, "Approve").click();
  await page.getByText("This review was rejected already").waitFor();
});

test("a refusal goes once its field is mended, and a call is cancelled, retried and found in the trail", async () => {
  const outputSchema = { type: "object", required: ["iban"], properties: { iban: { type: "string" } } };
  await server.chain("strict", { functionName: "strict", type: "extract", outputSchema, reviewPolicy: {} });
  const { reviewID, callID } = await hold(server, "strict", fileInput("text", "Total: 5"));
  const page = await openConsole(server, `review/${reviewID}`);
  await button(page, "Approve").click();
  await page.locator(".decision").getByRole("alert").waitFor();
  await page.locator('[data-slot="/iban"]').fill("GB33");
  await expect.poll(() => page.getByRole("alert").count()).toBe(0);

  await page.goto(`${server.url}/#/calls/${callID}`);
  await button(page, "Cancel call").click();
  await button(page, "Cancel the call").click();
  await button(page, "Retry as a new call").click();
  await link(page, "An earlier call").waitFor();
  await link(page, /^Review/).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Audit trail, CSV").click(),
  ]);
  expect(readFileSync(await download.path(), "utf8")).toContain(`"cancelled","${callID}"`);
});

test("a classification is corrected from its list of classes", async () => {
  const classifications = [{ name: "invoice" }, { name: "quote" }];
  await server.chain("sorted", {
    functionName: "sort",
    type: "classify",
    classifications,
    reviewPolicy: { always: ["/choice"] },
  });
  const review = await hold(server, "sorted", await invoiceInput("INV-4002"));
  const page = await openConsole(server, `review/${review.reviewID}`);
  await expect.poll(() => focused(page)).toBe("/choice");
  for (const key of ["q", "Enter", "Enter"]) await page.keyboard.press(key);
  expect((await decided(review)).approvedContent).toEqual({ choice: "quote" });
});

import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { acceptMail } from "../../../shared/engine/intake/accept-mail.ts";
import { extractor, orderText } from "../../support/orders.ts";
import { startServer } from "../../support/runtime.ts";

const api = await startServer({ settings: { emailDomain: "in.example.com" } });
const workflow = await api.chain("Orders", extractor("read"));
await api.chain("guarded", extractor("guarded"));
await api.patch("/v3/workflows/guarded", { allowedSenders: ["@trusted.example", "one@other.example"] });
const CLEAN = { spam: "PASS", virus: "PASS", spf: "PASS", dkim: "GRAY", dmarc: "GRAY" };

async function deliver({
  from = "buyer@example.com",
  to = "orders@in.example.com",
  verdicts = {},
  deliveryID = randomUUID(),
}) {
  const raw = `From: Buying <${from}>\r\nTo: someone@else.example\r\nSubject: =?utf-8?q?Bestellung_f=C3=BCr_Mai?=\r\nMessage-ID: <m1@example.com>\r\n\r\n${orderText()}`;
  const calls = await acceptMail(api.services, {
    deliveryID,
    recipients: [to].flat(),
    verdicts: { ...CLEAN, ...verdicts },
    read: async () => Buffer.from(raw),
  });
  return Promise.all(calls.map(({ callID }) => api.ended(callID)));
}

test("mail is routed by its envelope, once, and events say where it came from", async () => {
  expect(workflow.emailAddress).toBe("Orders@in.example.com");
  const [call, ...others] = await deliver({
    deliveryID: "d1",
    to: ["orders+may@in.example.com", "ORDERS@in.example.com", "cc@else.example"],
  });
  expect(others).toEqual([]);
  expect(call.outputs).toMatchObject([
    {
      referenceID: "<m1@example.com>",
      inboundEmail: {
        from: "buyer@example.com",
        to: "orders+may@in.example.com",
        subject: "Bestellung für Mai",
      },
      transformedContent: { orderNumber: "PO-1042" },
    },
  ]);
  expect((await deliver({ deliveryID: "d1" }))[0].callID).toBe(call.callID);
});

const guarded = { to: "guarded@in.example.com" };

test.each([
  ["spam", { verdicts: { spam: "FAIL" } }, "mail_spam"],
  ["a virus", { verdicts: { virus: "FAIL" } }, "mail_virus"],
  ["an unknown workflow", { to: "nobody@in.example.com" }, "not_found"],
  ["a listed domain", { ...guarded, from: "Any@Trusted.example" }, undefined],
  ["a listed address", { ...guarded, from: "one@other.example" }, undefined],
  ["an unlisted address", { ...guarded, from: "two@other.example" }, "mail_sender_refused"],
  ["a look-alike domain", { ...guarded, from: "a@untrusted.example" }, "mail_sender_refused"],
  [
    "a forged listed address",
    { ...guarded, from: "one@other.example", verdicts: { dmarc: "FAIL" } },
    "mail_sender_refused",
  ],
])("%s", async (_name, mail, kind) => {
  const [call] = await deliver(mail);
  expect([call.status, call.errors[0]?.kind]).toEqual([kind ? "failed" : "completed", kind]);
});

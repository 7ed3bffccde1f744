import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { SourcemarkError } from "../../../shared/core/errors.ts";
import { attached, emailOf, htmlTable, ITEMS, WAV, workbookOf, zipOf } from "../../support/formats-files.ts";
import { citedBy, linesOf, read, tablesOf, warningCodes } from "../../support/formats-reading.ts";

const TEXT = "Content-Type: text/plain; charset=utf-8";
const sheet = workbookOf({ Items: ITEMS });
const filesOf = (document) => document.pages.map(({ file }) => file);

describe("email", () => {
  it("reads the body with its attachments, whatever they claim to be", async () => {
    const document = await read(
      emailOf([
        [TEXT, "Please ship PO-7"],
        [attached("=?utf-8?q?Auftr=C3=A4ge.dat?="), sheet],
      ]),
    );
    expect(document.email).toEqual({
      from: "Buyer <buyer@example.com>",
      to: "orders@example.org",
      subject: "Order",
      messageID: "<1@example.com>",
    });
    expect(filesOf(document)).toEqual([undefined, "Aufträge.dat"]);
    expect(tablesOf(document)).toEqual([ITEMS]);
    const decoded =
      "From: Buyer <buyer@example.com>\nTo: orders@example.org\nSubject: Order\n\nPlease ship PO-7";
    expect(citedBy(document, "PO-7", decoded)).toBe("PO-7");
  });

  it.each([
    ["koi8-r", "Заказ"],
    ["gb2312", "订单"],
    ["iso-8859-2", "Łódź"],
  ])("reads an HTML-only body in %s", async (charset, word) => {
    const html = iconv.encode(`<p>${word}</p>${htmlTable(ITEMS)}`, charset);
    const document = await read(emailOf([[`Content-Type: text/html; charset=${charset}`, html]]));
    expect(linesOf(document)).toContain(word);
    expect([tablesOf(document), document.warnings]).toEqual([[ITEMS], []]);
  });

  it("says so when it guessed the charset", async () => {
    const document = await read(Buffer.from("From: a@example.com\nSubject: Hi\n\nM\xfcller", "latin1"));
    expect([linesOf(document).at(-1), warningCodes(document)]).toEqual(["Müller", ["encoding_guessed"]]);
  });

  it("follows forwards and archives, and keeps equal names apart", async () => {
    const inner = emailOf([[attached("all.zip"), zipOf({ "items.xlsx": sheet })]], "Inner");
    const document = await read(
      emailOf([
        ["Content-Type: message/rfc822", inner],
        [attached("a.txt"), "one"],
        [attached("a.txt"), "two"],
      ]),
    );
    expect(filesOf(document)).toEqual([
      undefined,
      "forwarded.eml",
      "forwarded.eml/all.zip/items.xlsx",
      "a.txt",
      "a.txt (2)",
    ]);
  });

  it("warns of an unreadable attachment and reads the others, but not logos and signatures", async () => {
    const document = await read(
      emailOf([
        [attached("cut.xlsx"), sheet.subarray(0, 500)],
        ["Content-Type: image/png\r\nContent-ID: <logo>", "logo"],
        ["Content-Type: application/pkcs7-signature", "signature"],
        [attached("items.xlsx"), sheet],
      ]),
    );
    expect(document.warnings).toEqual([
      { code: "attachment_unreadable", message: expect.stringMatching(/cut.xlsx.*cut off/) },
    ]);
    expect(filesOf(document)).toEqual([undefined, "items.xlsx"]);
  });

  it("fails, to be tried again, when a service is only busy", async () => {
    const busy = new SourcemarkError("model_throttled", "Busy.", { retryable: true });
    const transcriber = { transcribe: () => Promise.reject(busy) };
    await expect(read(emailOf([[attached("call.wav"), WAV]]), {}, { transcriber })).rejects.toBe(busy);
  });

  it("reads what contentSelector chooses", async () => {
    const source = emailOf([
      [TEXT, "Hello"],
      [attached("a.txt"), "Attached"],
    ]);
    const body = linesOf(await read(source, {}, { contentSelector: "BODY" }));
    expect(body.at(-1)).toBe("Hello");
    const raw = await read(source, {}, { contentSelector: "RAW" });
    expect(linesOf(raw)).toContain("Content-Transfer-Encoding: base64");
    expect(citedBy(raw, "<1@example.com>", source)).toBe("<1@example.com>");
  });
});

import { describe, expect, it } from "vitest";
import { contentOf, propose } from "../../support/builtin-reading.ts";

const LINES = [{ description: "string", quantity: "number", unit: "string", notes: "string" }];
const ORDER = {
  orderNumber: "string",
  orderDate: "date",
  requestedDeliveryDate: "date",
  buyer: { name: "string", accountNumber: "string", contact: "string" },
  deliveryAddress: "string",
  lineItems: LINES,
  notes: "string",
};

describe("written order lines", () => {
  it.each([
    ["10 cases organic gala apples, 88 ct", ["organic gala apples, 88 ct", 10, "cases"]],
    ["- 6 flats strawberries, 8x1 lb flat", ["strawberries, 8x1 lb flat", 6, "flats"]],
    ["1. Potatoes, 50 lb sack — 4 sacks", ["Potatoes, 50 lb sack", 4, "sacks"]],
    ["• Romaine hearts x 8 cases", ["Romaine hearts", 8, "cases"]],
    ["- 2 inch pipe - 40 pcs", ["2 inch pipe", 40, "pcs"]],
    ["- 3 boxes of lemons (no substitutions)", ["lemons", 3, "boxes", "no substitutions"]],
    ["- 3 boxes lemons (95 ct)", ["lemons (95 ct)", 3, "boxes"]],
    ["- 1.5 kg thyme @ $12.00/kg", ["thyme", 1.5, "kg"]],
    ["- two dozen eggs", ["eggs", 2, "dozen"]],
    ["- 3 x Petersilie glatt", ["Petersilie glatt", 3]],
    ["5 Kisten Äpfel", ["Äpfel", 5, "Kisten"]],
  ])("reads %s", async (line, values) => {
    expect((await contentOf(`Order\n\n${line}`, LINES)).map(Object.values)).toEqual([values]);
  });

  it("does not take an address, a date or a phone number for an item", async () => {
    expect(await contentOf("1100 Marina Way\n12 March 2026\n415 555 0100", LINES)).toEqual([]);
  });
});

describe("whole orders", () => {
  it("reads a letterhead, side-by-side parties and a table with units in the quantity", async () => {
    const order = `Riverbend Foods                          PURCHASE ORDER
buy@riverbend.example

PO #: 55-1902     Date: 4/2/2026     Need by: 4/16/2026

Vendor                         Ship To
Sunny Produce Inc.             Riverbend Foods
1 Farm Rd                      4500 Commerce Pkwy
Salinas, CA 93901              Reno, NV 89502
sales@sunny.example

Quantity     Product               Remarks
10 cases     Broccoli crowns
25 lb        Garlic, peeled        firm only

Notes: Dock 4. Gate code: 4411.`;
    expect(await contentOf(order, ORDER)).toEqual({
      orderNumber: "55-1902",
      orderDate: "2026-04-02",
      requestedDeliveryDate: "2026-04-16",
      buyer: { name: "Riverbend Foods", contact: "buy@riverbend.example" },
      deliveryAddress: "4500 Commerce Pkwy, Reno, NV 89502",
      lineItems: [
        { description: "Broccoli crowns", quantity: 10, unit: "cases" },
        { description: "Garlic, peeled", quantity: 25, unit: "lb", notes: "firm only" },
      ],
      notes: "Dock 4. Gate code: 4411.",
    });
  });

  it("reads a text message", async () => {
    const message =
      "Hi, this is Dana at Blue Door Cafe (acct BDC-19). Need 10 cases gala apples, 88 ct and 12 lb spinach for delivery 5/14/2026. PO 5521. Leave at back door.";
    expect(await contentOf(message, ORDER)).toEqual({
      orderNumber: "5521",
      requestedDeliveryDate: "2026-05-14",
      buyer: { name: "Blue Door Cafe", accountNumber: "BDC-19" },
      lineItems: [
        { description: "gala apples, 88 ct", quantity: 10, unit: "cases" },
        { description: "spinach", quantity: 12, unit: "lb" },
      ],
      notes: "Leave at back door.",
    });
  });

  it("takes an email's buyer from its signature, and a missing year from its date", async () => {
    const email = `From: Maria Lopez <maria@greenfork.example>
To: orders@sunny.example
Subject: PO# GF-2291
Date: Tue, 5 May 2026 09:12:00 -0700

Please send these for delivery on Friday, May 8:

- 5 bunches basil

Thanks,
Maria Lopez
Green Fork Kitchen`;
    expect(await contentOf(email, ORDER, { name: "a.eml" })).toMatchObject({
      orderNumber: "GF-2291",
      orderDate: "2026-05-05",
      requestedDeliveryDate: "2026-05-08",
      buyer: { name: "Green Fork Kitchen", contact: "maria@greenfork.example" },
    });
  });

  it("reads items that repeat their labels", async () => {
    const items = await contentOf(
      "Product: Oranges\nQuantity: 5 cases\n\nProduct: Grapes\nQuantity: 3 boxes",
      LINES,
    );
    expect(items.map(Object.values)).toEqual([
      ["Oranges", 5, "cases"],
      ["Grapes", 3, "boxes"],
    ]);
  });

  it("names the words behind each value, so that equal values keep their own places", async () => {
    const text = "- 2 cases figs\n- 2 cases plums";
    const { sources } = await propose(text, LINES);
    expect(["/0/quantity", "/1/quantity"].map((pointer) => sources.get(pointer)[0].anchor.start)).toEqual([
      2,
      text.lastIndexOf("2"),
    ]);
  });
});

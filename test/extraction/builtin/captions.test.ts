import { describe, expect, it } from "vitest";
import { contentOf } from "../../support/builtin-reading.ts";
import { buildPdf } from "../../support/pdf-builder.ts";

const stringsOf = (expected) => Object.fromEntries(Object.keys(expected).map((name) => [name, "string"]));
const printed = async (texts, shape) => contentOf(await buildPdf([texts]), shape, { name: "a.pdf" });

/** Boxes two to a row, each of a caption's lines and then its value. */
const boxes = (all, { captionsUnder = false } = {}) =>
  all.flatMap(([caption, value], at) => {
    const [x, y] = [50 + 260 * (at % 2), 100 + 40 * Math.floor(at / 2)];
    const lines = caption.split("\n").map((text, line) => ({ text, x, y: y + 8 * line, size: 7 }));
    return value
      ? [...lines, { text: value, x, y: captionsUnder ? y - 11 : y + 8 * lines.length + 4, size: 11 }]
      : lines;
  });

describe("small captions", () => {
  const FILLED = [
    ["Port of loading", "Kotka"],
    ["Booking no.", "228417011"],
    ["Vessel", "NORTH TERN"],
  ];

  it("may wrap, and go on with a remark", async () => {
    const caption =
      "Consignee (negotiable only if consigned to the order of a named\nperson or of the bearer)";
    const texts = boxes([...FILLED, ["Voyage no.", "514S"], [caption, "Oasis Timber LLC"]]);
    expect(await printed(texts, { consignee: "string" })).toEqual({ consignee: "Oasis Timber LLC" });
  });

  it("are not the values of empty boxes", async () => {
    const texts = boxes([...FILLED, ["Voyage no.", "514S"], ["Place of receipt"], ["Onward routing"]]);
    expect(await printed(texts, { placeOfReceipt: "string" })).toEqual({});
  });

  it("may stand under what is filled in", async () => {
    const expected = { firstName: "Hannah", lastName: "Brooks", city: "Salina", country: "Ireland" };
    const all = [
      ["First name", "Hannah"],
      ["Last name", "Brooks"],
      ["City", "Salina"],
      ["Country", "Ireland"],
    ];
    expect(await printed(boxes(all, { captionsUnder: true }), stringsOf(expected))).toEqual(expected);
  });
});

it("reads the blocks under titles that are centred on their boxes", async () => {
  const block = (x, title, lines) => [
    { text: title, x: x + 110, y: 100, bold: true },
    ...lines.map((text, at) => ({ text, x, y: 115 + 12 * at })),
  ];
  const texts = [
    ...block(50, "Vendor", ["Snake Nursery", "5500 Hwy 20", "Caldwell, ID 83607"]),
    ...block(310, "Ship To", ["Maple Jobsite", "220 Maple Ct", "Meridian, ID 83642"]),
  ];
  const expected = { vendor: "Snake Nursery", shipTo: "Maple Jobsite" };
  expect(await printed(texts, stringsOf(expected))).toEqual(expected);
});

describe("labels", () => {
  it.each([
    [
      "in a row, over values that could be labels",
      "Ship via     FOB        Terms     Buyer\nBest way     Origin     Net 45    K. Doyle",
      { fob: "Origin" },
    ],
    [
      "in a list, beside a value that could be one",
      "Order no    A-118\nShip via    Courier",
      { shippingMethod: "Courier" },
    ],
    [
      "under the heading that a name begins with",
      "Applicant\nPhone: 918-555-0147\n\nReferee\nPhone: 918-555-0102",
      { applicantPhone: "918-555-0147", refereePhone: "918-555-0102" },
    ],
    [
      "that ask a question",
      "Where did it happen?\nCastle Street car park",
      { incidentPlace: "Castle Street car park" },
    ],
    ["by their initials", "WO #: 55821", { workOrderNumber: "55821" }],
    [
      "in two languages, of which one is unknown",
      "Leveranssätt / Ship via: Road freight",
      { shippingMethod: "Road freight" },
    ],
    ["over a code that wraps", "Order no:\nCA-\n0000071842", { orderNumber: "CA-0000071842" }],
  ])("are read %s", async (_, text, expected) => {
    expect(await contentOf(text, stringsOf(expected))).toEqual(expected);
  });

  it.each([
    ["Check no: 20418", { checkAmount: "number" }],
    ["Card number: 8820", { cardIssuer: "string" }],
    ["Name: Ada Cole", { carrier: "string" }],
    ["Unit 4 Orwell Park, Ipswich IP3 9SJ", { packages: "number" }],
  ])("are not forced on another field: %s", async (text, shape) => {
    expect(await contentOf(text, shape)).toEqual({});
  });
});

describe("ticks", () => {
  it("answer the nearest question on their line", async () => {
    const text = "Credit wanted:   $25,000      Tax exempt?   [X] Yes  [ ] No";
    expect(await contentOf(text, { taxExempt: "boolean" })).toEqual({ taxExempt: true });
  });

  it("answer with the head of their column", async () => {
    const text = `Question                     Yes    No
Are you insured?             X
Have you claimed before?            X`;
    expect(await contentOf(text, { insured: "boolean", claimedBefore: "boolean" })).toEqual({
      insured: true,
      claimedBefore: false,
    });
  });
});

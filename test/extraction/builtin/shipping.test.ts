import { describe, expect, it } from "vitest";
import { contentOf } from "../../support/builtin-reading.ts";

const stringsOf = (expected) => Object.fromEntries(Object.keys(expected).map((name) => [name, "string"]));
const LETTERHEAD = "Fenn Valves Ltd\n4 Mill Road\nLeeds LS1 4AP\n\n";

describe("a box that holds several values", () => {
  it.each([
    ["Vessel and voyage no: NORTH TERN / 014N", { vessel: "NORTH TERN", voyage: "014N" }],
    ["Vessel: NORTH TERN V.014N", { vessel: "NORTH TERN", voyage: "014N" }],
    ["Vessel voy flag: NORTH TERN 014N", { vessel: "NORTH TERN", voyage: "014N" }],
    ["PO number/date: 4500118 / 2025-02-03", { poNumber: "4500118", poDate: "2025-02-03" }],
    ["Place and date of issue: Bergen, 3 May 2025", { placeOfIssue: "Bergen", issueDate: "2025-05-03" }],
    ["City/State/Zip: Topeka, KS 66603", { city: "Topeka", state: "KS", zip: "66603" }],
    ["Route / Drop: 14 / 6", { route: "14", drop: "6" }],
    ["Nave / Vessel: NORTH TERN / II", { vessel: "NORTH TERN / II" }],
  ])("reads %s", async (text, expected) => {
    expect(await contentOf(text, stringsOf(expected))).toEqual(expected);
  });

  it("gives a date to the number beside it", async () => {
    const text = `Invoice No.    Dated
A-118          2025-09-19

Order No.      Dated
P-771          2025-09-12`;
    expect(await contentOf(text, { invoiceDate: "date", orderDate: "date" })).toEqual({
      invoiceDate: "2025-09-19",
      orderDate: "2025-09-12",
    });
  });
});

describe("a document's title", () => {
  it.each([
    ["gives a plain number its label", "Delivery note no: DN-604\nOrder no: 881", { number: "DN-604" }],
    ["gives a plain date its label", "DELIVERY NOTE\n\nDelivery date: 2025-05-13", { date: "2025-05-13" }],
    ["gives a plain label its field", "PERMIT\n\nDate: 2025-05-13", { permitDate: "2025-05-13" }],
    [
      "makes the sender of a delivery note its supplier",
      "ALBARÁN\n\nSu pedido: P-1",
      { supplier: "Fenn Valves Ltd" },
    ],
    [
      "makes the sender of a remittance its payer",
      "REMITTANCE ADVICE\n\nPaid   120.00",
      { payer: "Fenn Valves Ltd" },
    ],
  ])("%s", async (_, text, expected) => {
    expect(await contentOf(LETTERHEAD + text, stringsOf(expected))).toEqual(expected);
  });

  it("does not make the sender of a delivery note its carrier", async () => {
    expect(await contentOf(`${LETTERHEAD}DELIVERY NOTE`, { carrier: "string" })).toEqual({});
  });
});

describe("parties", () => {
  it.each([
    ["Consignee:\nTO ORDER", { consignee: "TO ORDER" }],
    ["Notify parties:\nSAME AS CONSIGNEE", { notify: "SAME AS CONSIGNEE" }],
    [
      "Ship to:\nCorner Depot #212\n88 Baseline Rd\nTempe, AZ 85283",
      { shipToName: "Corner Depot #212", shipToAddress: "88 Baseline Rd, Tempe, AZ 85283" },
    ],
    ["Ship to:\nOasis Timber\nPO Box 4412\nSharjah, UAE", { shipToAddress: "PO Box 4412, Sharjah, UAE" }],
    [
      "Vendor: 004418\nToledo Bearings\n41 Commerce Ct\nToledo OH 43612",
      { vendorName: "Toledo Bearings", vendorCode: "004418" },
    ],
  ])("are read from %j", async (text, expected) => {
    expect(await contentOf(text, stringsOf(expected))).toEqual(expected);
  });

  it("are not billed where their goods are sent", async () => {
    const text = "Ship to:\nAda Cole\n5 Pine St\nDenver, CO 80203";
    expect(await contentOf(text, { billingAddress: "string" })).toEqual({});
  });
});

describe("containers", () => {
  const shape = { containers: [{ number: "string", containerType: "string", seal: "string" }] };
  const containers = [
    { number: "ABCU7712040", containerType: "40HC", seal: "PK88120" },
    { number: "ABCU7719983", containerType: "20GP", seal: "PK88121" },
  ];

  it.each([
    [
      "columns",
      `Container      Seal       Size/Type    Packages
ABCU7712040    PK88120    40HC         270
ABCU7719983    PK88121    20GP         130`,
    ],
    ["lines", "ABCU7712040 / PK88120 / 40HC\nABCU7719983 / PK88121 / 20GP"],
    ["lines with their seals under them", "ABCU7712040 40HC\nSeal: PK88120\nABCU7719983 20GP\nSeal: PK88121"],
  ])("are read from %s", async (_, text) => {
    expect(await contentOf(text, shape)).toEqual({ containers });
  });

  it("hold the goods, not the clause over them", async () => {
    const text = "Description of goods:\n2 CONTAINERS SAID TO CONTAIN\nCOTTON YARN";
    expect(await contentOf(text, { goodsDescription: "string" })).toEqual({
      goodsDescription: "COTTON YARN",
    });
  });
});

import { describe, expect, it } from "vitest";
import { check, codesOf, placeOf, printed } from "../../support/evidence-documents.ts";

const evidenceOf = (document, value, name = "value") =>
  check(document, { [name]: value }).fieldEvidence[`/${name}`];

describe("a printed value", () => {
  it.each([
    ["Total: $1,250.00", 1250],
    ["Summe 1.250,00 €", 1250],
    ["Total 1 234,56", 1234.56],
    ["Refund (12.00)", -12],
    ["Saldo 12,00-", -12],
    ["VAT 19%", 0.19],
    ["send two cases", 2],
    ["half a dozen eggs", 6],
    ["Loss  $ (   45.10)", -45.1],
    ["Loss  (  8.00  )", -8],
    ["10 lbs of kale", "lb"],
    ["Total: $1,250.00", "1250.00"],
    ["Total: $1,250.00", "$1,250.00"],
    ["Issued March 5th, 2024", "2024-03-05"],
    ["Issued 5 March\n2024", "2024-03-05"],
    ["Ref 20240305", "2024-03-05"],
    ["Statement 2024\n03/15  Coffee", "2024-03-15"],
    ["Statement 2024\n15 Mar  Coffee", "2024-03-15"],
    ["Statement 2024\nMar 15  Coffee", "2024-03-15"],
    ["5 March 2024 2:30 pm", "2024-03-05T14:30:00Z"],
    ["Sent 5 Mar 2024 00:30:00 +0100", "2024-03-04T23:30:00Z"],
    ["Period: März 2024", "2024-03"],
    ["Pickup at 2:30 pm", "14:30"],
    ["Total £5", "GBP"],
    ["IBAN DE89 3704 0044 0532 0130 00", "DE89370400440532013000"],
    ["Invoice No.INV-2024-001.", "INV-2024-001"],
    ["CAFÉ MÜLLER GMBH", "Cafe Muller GmbH"],
    ["I N V O I C E", "Invoice"],
    ["A stain-\nless bolt", "stainless bolt"],
    ["销售方：北京星辰科技有限公司电话", "北京星辰科技有限公司"],
    ["发票号码12345678开票日期2024年3月5日", "12345678"],
    ["Mark: ***", "***"],
  ])("is verified in %j as %j", (text, value) => expect(evidenceOf(text, value).status).toBe("verified"));

  it.each([
    ["Total: $1,250.00", 250],
    ["Total: $1,250.00", 1],
    ["Total: 1250.00", 125],
    ["Total: 12.50", 12],
    ["Total: 12.50", 1250],
    ["Total 1 234,56", 234.56],
    ["Total: 12.345\nTax 1.10", 12.35],
    ["Refund (12.00)", 12],
    ["Loss  $ (   45.10)", 45.1],
    ["Model X2", 2],
    ["two hundred", 2],
    ["Currency: CAD\nTotal $5.00", "USD"],
    ["Total -12.00", 12],
    ["Total 12.00", -12],
    ["Total -12.00", "12.00"],
    ["Total 12.00", "-12.00"],
    ["Total 12.50", "1250"],
    ["Order INV-2024-001", 2024],
    ["5 March 2024", 5],
    ["At 10:30", 30],
    ["INV-2024-0012", "INV-2024-001"],
    ["INV-2024-001", "2024-001"],
    ["INV-2024-001-A", "INV-2024-001"],
    ["AB12345", "12345"],
    ["12  345", "12345"],
    ["Pipe 1.5 m", "Pipe 15 m"],
    ["Pipe 150", "Pipe 15"],
    ["Cartridge", "Cart"],
    ["Acme Tradlng Ltd", "Acme Trading Ltd"],
    ["15/03/2024", "2024-03-16"],
    ["15/03/2024", "2025-03-15"],
    ["04/03/2024 25/03/2024", "2024-04-03"],
    ["5 March 2024 14:30", "2024-03-05T14:31:00Z"],
    ["Total £5", "EUR"],
  ])("is ungrounded in %j as %j", (text, value) => {
    const evidence = evidenceOf(text, value);
    expect(evidence.status).toBe("ungrounded");
    expect(evidence.bbox).toBeUndefined();
    expect(evidence.confidence).toBeLessThan(0.1);
  });

  it("takes a discount with or without its minus, and says so", () => {
    expect(evidenceOf("Discount  -5.00", 5, "discount")).toMatchObject({
      status: "verified",
      doubts: ["Printed with the opposite sign."],
    });
  });

  it("knows a phone number without its country's code", () =>
    expect(evidenceOf("Call (512) 555-0147", "+15125550147", "phone").status).toBe("verified"));

  it("finds a value deep in a paragraph of many thousand words", () => {
    const evidence = evidenceOf(
      `${"lorem 1 ipsum ".repeat(5000)}ship to Oak Street ${"dolor ".repeat(500)}`,
      "Oak Street",
    );
    expect(evidence.snippet).toContain("ipsum ship to Oak Street dolor");
  });

  it("knows a country by its code", () =>
    expect(evidenceOf("Berlin, Deutschland", "DE", "country").status).toBe("verified"));
});

describe("a value that is printed several times", () => {
  it("is cited where its label is", () => {
    const { fieldEvidence } = check("Total      80.00\nSubtotal   80.00\nPaid       80.00", {
      amount_paid: 80,
      subtotal: 80,
      total: 80,
    });
    expect(Object.values(fieldEvidence).map(({ snippet }) => snippet)).toEqual([
      "Paid 80.00",
      "Subtotal 80.00",
      "Total 80.00",
    ]);
  });

  it("is cited under its heading", () => {
    const { fieldEvidence } = check("Due date     Invoice date\n2024-03-05   2024-03-05", {
      invoice_date: "2024-03-05",
    });
    expect(placeOf(fieldEvidence["/invoice_date"])).toEqual([1, 13]);
  });

  it("is cited where the model took it from only when labels do not decide", () => {
    const document = printed("Blue\n\n\n\n\n\nBlue\nTotal  5.00\nTip  5.00");
    const [, second, , tip] = document.pages[0].lines;
    const sources = new Map([
      ["/colour", second.words],
      ["/total", tip.words],
    ]);
    const { fieldEvidence } = check(document, { colour: "Blue", total: 5 }, {}, { sources });
    expect(placeOf(fieldEvidence["/colour"])).toEqual([6, 0]);
    expect(fieldEvidence["/total"].snippet).toBe("Total 5.00");
  });
});

describe("a wrapped value", () => {
  const page = `
Bill to             Ship to
12 Harbour Road     400 Mill Lane
Leeds LS1 4AB       Unit 7
                    York YO1 7HH`;

  it("has one box over its lines, and none of the column beside it", () => {
    expect(evidenceOf(page, "400 Mill Lane, Unit 7, York YO1 7HH").bbox).toEqual([120, 14, 198, 52]);
    expect(evidenceOf(page, "12 Harbour Road, Leeds LS1 4AB").bbox).toEqual([0, 14, 90, 38]);
  });

  it("is not put together from distant places", () =>
    expect(evidenceOf(page, "12 Harbour Road, York YO1 7HH").status).toBe("ungrounded"));
});

describe("on a scan", () => {
  const scan = (text, confidence = 0.9) => printed(text, { confidence });

  it.each([
    ["Acme Tradlng Ltd", "Acme Trading Ltd"],
    ["12 Harbovr Rd\nLeeds LSl 4AB", "12 Harbour Rd, Leeds LS1 4AB"],
    ["Total 1O.50", 10.5],
    ["Total 22. 60", 22.6],
    ["No INV-1O01", "INV-1001"],
  ])("%j is approximately %j", (text, value) =>
    expect(evidenceOf(scan(text), value).status).toBe("approximate"),
  );

  it.each([
    ["Total 18.50", 10.5],
    ["No INV-1007", "INV-1001"],
    ["No INW-1001", "INV-1001"],
    ["15/03/2024", "2024-03-16"],
    ["Other Goods Ltd", "Acme Trading Ltd"],
    ["18 Harbour Road, Leeds", "12 Harbour Road, Leeds"],
    ["112 Harbovr Road, Leeds", "12 Harbour Road, Leeds"],
    ["12 Harbour Road, Leeds", "112 Harbour Road, Leeds"],
  ])("%j is never %j", (text, value) => expect(evidenceOf(scan(text), value).status).toBe("ungrounded"));

  it("trusts a word less that OCR was unsure of", () => {
    const [sure, unsure] = [0.98, 0.5].map((confidence) =>
      evidenceOf(scan("Total 10.50", confidence), 10.5, "total"),
    );
    expect(unsure.confidence).toBeLessThan(sure.confidence - 0.05);
    expect(unsure.doubts).toContain("The scan is hard to read here.");
  });
});

describe("a value with two readings", () => {
  it.each(["2024-03-04", "2024-04-03"])("warns of the date %s", (date) => {
    const report = check("Date: 03/04/2024\nTotal: $5.00", { date });
    expect(report.fieldEvidence["/date"].status).toBe("verified");
    expect(report.fieldEvidence["/date"].confidence).toBeLessThanOrEqual(0.5);
    expect(report.warnings).toMatchObject([{ code: "ambiguous_date", path: "/date" }]);
  });

  it("is settled by the field's description", () => {
    const properties = { date: { type: "string", description: "Printed day first" } };
    expect(codesOf(check("Date: 03/04/2024", { date: "2024-04-03" }, properties))).toEqual([]);
    expect(check("Date: 03/04/2024", { date: "2024-03-04" }, properties).fieldEvidence["/date"].status).toBe(
      "ungrounded",
    );
  });

  it("warns of a number until the document shows its decimal mark", () => {
    expect(codesOf(check("Weight: 1.250", { weight: 1250 }))).toEqual(["ambiguous_number"]);
    expect(codesOf(check("Weight: 1.250\nFee: 3,50", { weight: 1250 }))).toEqual([]);
    expect(evidenceOf("Weight: 1.250\nFee: 3,50", 1.25).status).toBe("ungrounded");
  });
});

describe("what stands by a label", () => {
  it.each([
    ["1. Last name\n2. First name", "last_name", "2. First name", "It reads like a label."],
    ["Postcode: FK8 2LP", "postcode", "FK8", 'It goes on with "2LP".'],
  ])("is doubted in %j", (text, name, value, doubt) => {
    const { confidence, doubts } = evidenceOf(printed(text), value, name);
    expect(doubts).toContain(doubt);
    expect(confidence).toBeLessThan(0.85);
  });

  it("is doubted without its scale", () => {
    expect(evidenceOf(printed("Total: $1.2 million"), 1.2, "total").doubts).toContain(
      'It is printed as "1.2 million".',
    );
  });
});

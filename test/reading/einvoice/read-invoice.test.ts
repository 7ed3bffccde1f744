import { PDFDocument } from "pdf-lib";
import { describe, expect, it } from "vitest";
import { citedBy, linesOf, read, tablesOf, warningCodes } from "../../support/formats-reading.ts";

const CROSS_INDUSTRY = `<rsm:CrossIndustryInvoice><rsm:ExchangedDocument><ram:ID>INV-7</ram:ID>
  <ram:IssueDateTime><udt:DateTimeString format="102">20240305</udt:DateTimeString></ram:IssueDateTime></rsm:ExchangedDocument>
  <rsm:SupplyChainTradeTransaction><ram:IncludedSupplyChainTradeLineItem><ram:SpecifiedTradeProduct><ram:Name>Bolt</ram:Name></ram:SpecifiedTradeProduct>
  <ram:SpecifiedLineTradeDelivery><ram:BilledQuantity unitCode="C62">2.000</ram:BilledQuantity></ram:SpecifiedLineTradeDelivery></ram:IncludedSupplyChainTradeLineItem>
  <ram:ApplicableHeaderTradeAgreement><ram:SellerTradeParty><ram:Name>Acme GmbH</ram:Name></ram:SellerTradeParty></ram:ApplicableHeaderTradeAgreement>
  <ram:ApplicableHeaderTradeSettlement><ram:SpecifiedTradeSettlementHeaderMonetarySummation><ram:GrandTotalAmount>1250.00</ram:GrandTotalAmount>
  </ram:SpecifiedTradeSettlementHeaderMonetarySummation></ram:ApplicableHeaderTradeSettlement></rsm:SupplyChainTradeTransaction></rsm:CrossIndustryInvoice>`;

async function invoicePdf(total: string, xml = CROSS_INDUSTRY) {
  const pdf = await PDFDocument.create();
  pdf
    .addPage()
    .drawText(`ACME GmbH\nRechnung INV-7 vom 05.03.2024\nGesamt ${total} EUR`, { x: 50, y: 700, size: 12 });
  await pdf.attach(Buffer.from(xml), "factur-x.xml");
  return pdf.save();
}

describe("electronic invoices", () => {
  it("adds the attached invoice as a page after the visible ones", async () => {
    const document = await read(await invoicePdf("1.250,00"));
    expect(document.pages).toMatchObject([{ printed: true }, { printed: false, file: "factur-x.xml" }]);
    expect(linesOf(document).slice(3, 7)).toEqual([
      "Invoice number: | INV-7",
      "Invoice date: | 2024-03-05",
      "Seller name: | Acme GmbH",
      "Total amount: | 1250.00",
    ]);
    expect(tablesOf(document)).toEqual([
      [
        ["Description", "Quantity", "Unit"],
        ["Bolt", "2.0000", "C62"],
      ],
    ]);
    expect(citedBy(document, "2024-03-05", CROSS_INDUSTRY)).toBe("20240305");
    expect(document).toMatchObject({
      warnings: [],
      data: { CrossIndustryInvoice: { ExchangedDocument: { ID: "INV-7" } } },
    });
  });

  it("warns when the page shows another total", async () => {
    const { warnings } = await read(await invoicePdf("250,00"));
    expect(warnings).toEqual([
      { code: "einvoice_mismatch", message: expect.stringContaining("show: Total amount 1250.00.") },
    ]);
  });

  it("warns when the page's invoice number only begins with the attached one", async () => {
    const document = await read(await invoicePdf("1.250,00", CROSS_INDUSTRY.replace("INV-7", "INV")));
    expect(warningCodes(document)).toEqual(["einvoice_mismatch"]);
  });

  it("still reads the page when the attachment is damaged", async () => {
    const document = await read(await invoicePdf("1.250,00", CROSS_INDUSTRY.slice(0, 300)));
    expect([document.pages.length, warningCodes(document)]).toEqual([1, ["attachment_unreadable"]]);
  });

  it("reads a UBL file under the same labels, and keeps the rest of it", async () => {
    const document =
      await read(`<Invoice><cbc:ID>INV-8</cbc:ID><cbc:Note>Thanks</cbc:Note><cac:AccountingSupplierParty><cac:Party>
      <cac:PartyName><cbc:Name>Acme</cbc:Name></cac:PartyName></cac:Party></cac:AccountingSupplierParty></Invoice>`);
    expect(linesOf(document)).toEqual(["Invoice number: | INV-8", "Seller name: | Acme", "Note: | Thanks"]);
  });
});

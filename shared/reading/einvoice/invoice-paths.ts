/**
 * Where the terms of an electronic invoice are, as paths of element names. "a|b" is either name, "a[b=c]" is an `a`
 * with such an attribute, and a last step "@a" is an attribute. Of several paths the first that exists counts.
 */
interface InvoiceSyntax {
  terms: Term[];
  lines: string;
  lineTerms: Term[];
}

export type TermKind = "text" | "number" | "date";
export type Term = [label: string, kind: TermKind, ...paths: string[]];

const HEAD = "ExchangedDocument|HeaderExchangedDocument";
const TRADE = "SupplyChainTradeTransaction|SpecifiedSupplyChainTradeTransaction";
const AGREEMENT = `${TRADE}/ApplicableHeaderTradeAgreement|ApplicableSupplyChainTradeAgreement`;
const DELIVERY = `${TRADE}/ApplicableHeaderTradeDelivery|ApplicableSupplyChainTradeDelivery`;
const SETTLEMENT = `${TRADE}/ApplicableHeaderTradeSettlement|ApplicableSupplyChainTradeSettlement`;
const TOTALS = `${SETTLEMENT}/SpecifiedTradeSettlementHeaderMonetarySummation|SpecifiedTradeSettlementMonetarySummation`;
const PAYMENT = `${SETTLEMENT}/SpecifiedTradeSettlementPaymentMeans`;
const LINE_SETTLEMENT = "SpecifiedLineTradeSettlement|SpecifiedSupplyChainTradeSettlement";
const LINE_QUANTITY = "SpecifiedLineTradeDelivery|SpecifiedSupplyChainTradeDelivery/BilledQuantity";

function crossIndustryParty(role: string, party: string): Term[] {
  return [
    [`${role} name`, "text", `${party}/Name`],
    [`${role} street`, "text", `${party}/PostalTradeAddress/LineOne`],
    [`${role} postal code`, "text", `${party}/PostalTradeAddress/PostcodeCode`],
    [`${role} city`, "text", `${party}/PostalTradeAddress/CityName`],
    [`${role} country`, "text", `${party}/PostalTradeAddress/CountryID`],
    [`${role} VAT number`, "text", `${party}/SpecifiedTaxRegistration/ID[schemeID=VA]`],
    [`${role} email`, "text", `${party}/DefinedTradeContact/EmailURIUniversalCommunication/URIID`],
  ];
}

/** UN/CEFACT Cross Industry Invoice, as in Factur-X and ZUGFeRD 2. The second of two names is ZUGFeRD 1's. */
const CROSS_INDUSTRY: InvoiceSyntax = {
  terms: [
    ["Invoice number", "text", `${HEAD}/ID`],
    ["Invoice date", "date", `${HEAD}/IssueDateTime/DateTimeString`],
    ["Due date", "date", `${SETTLEMENT}/SpecifiedTradePaymentTerms/DueDateDateTime/DateTimeString`],
    ["Delivery date", "date", `${DELIVERY}/ActualDeliverySupplyChainEvent/OccurrenceDateTime/DateTimeString`],
    ["Purchase order number", "text", `${AGREEMENT}/BuyerOrderReferencedDocument/IssuerAssignedID|ID`],
    ["Buyer reference", "text", `${AGREEMENT}/BuyerReference`],
    ...crossIndustryParty("Seller", `${AGREEMENT}/SellerTradeParty`),
    ...crossIndustryParty("Buyer", `${AGREEMENT}/BuyerTradeParty`),
    ["Currency", "text", `${SETTLEMENT}/InvoiceCurrencyCode`],
    ["Payment terms", "text", `${SETTLEMENT}/SpecifiedTradePaymentTerms/Description`],
    ["Payment reference", "text", `${SETTLEMENT}/PaymentReference`],
    ["IBAN", "text", `${PAYMENT}/PayeePartyCreditorFinancialAccount/IBANID`],
    ["BIC", "text", `${PAYMENT}/PayeeSpecifiedCreditorFinancialInstitution/BICID`],
    ["Net amount", "number", `${TOTALS}/TaxBasisTotalAmount`],
    ["Tax amount", "number", `${TOTALS}/TaxTotalAmount`],
    ["Total amount", "number", `${TOTALS}/GrandTotalAmount`],
    ["Amount paid", "number", `${TOTALS}/TotalPrepaidAmount`],
    ["Amount due", "number", `${TOTALS}/DuePayableAmount`],
  ],
  lines: `${TRADE}/IncludedSupplyChainTradeLineItem`,
  lineTerms: [
    ["Line", "text", "AssociatedDocumentLineDocument/LineID"],
    ["Item number", "text", "SpecifiedTradeProduct/SellerAssignedID"],
    ["GTIN", "text", "SpecifiedTradeProduct/GlobalID"],
    ["Description", "text", "SpecifiedTradeProduct/Name"],
    ["Quantity", "number", LINE_QUANTITY],
    ["Unit", "text", `${LINE_QUANTITY}/@unitCode`],
    [
      "Unit price",
      "number",
      "SpecifiedLineTradeAgreement|SpecifiedSupplyChainTradeAgreement/NetPriceProductTradePrice/ChargeAmount",
    ],
    ["Tax rate", "number", `${LINE_SETTLEMENT}/ApplicableTradeTax/RateApplicablePercent|ApplicablePercent`],
    [
      "Amount",
      "number",
      `${LINE_SETTLEMENT}/SpecifiedTradeSettlementLineMonetarySummation|SpecifiedTradeSettlementMonetarySummation/LineTotalAmount`,
    ],
  ],
};

function universalParty(role: string, party: string): Term[] {
  return [
    [`${role} name`, "text", `${party}/PartyLegalEntity/RegistrationName`, `${party}/PartyName/Name`],
    [`${role} street`, "text", `${party}/PostalAddress/StreetName`],
    [`${role} postal code`, "text", `${party}/PostalAddress/PostalZone`],
    [`${role} city`, "text", `${party}/PostalAddress/CityName`],
    [`${role} country`, "text", `${party}/PostalAddress/Country/IdentificationCode`],
    [`${role} VAT number`, "text", `${party}/PartyTaxScheme/CompanyID`],
    [`${role} email`, "text", `${party}/Contact/ElectronicMail`],
  ];
}

/** OASIS Universal Business Language, as in Peppol and XRechnung. */
const UNIVERSAL: InvoiceSyntax = {
  terms: [
    ["Invoice number", "text", "ID"],
    ["Invoice date", "date", "IssueDate"],
    ["Due date", "date", "DueDate", "PaymentMeans/PaymentDueDate"],
    ["Delivery date", "date", "Delivery/ActualDeliveryDate"],
    ["Purchase order number", "text", "OrderReference/ID"],
    ["Buyer reference", "text", "BuyerReference"],
    ...universalParty("Seller", "AccountingSupplierParty/Party"),
    ...universalParty("Buyer", "AccountingCustomerParty/Party"),
    ["Currency", "text", "DocumentCurrencyCode"],
    ["Payment terms", "text", "PaymentTerms/Note"],
    ["Payment reference", "text", "PaymentMeans/PaymentID"],
    ["IBAN", "text", "PaymentMeans/PayeeFinancialAccount/ID"],
    ["BIC", "text", "PaymentMeans/PayeeFinancialAccount/FinancialInstitutionBranch/ID"],
    ["Net amount", "number", "LegalMonetaryTotal/TaxExclusiveAmount"],
    ["Tax amount", "number", "TaxTotal/TaxAmount"],
    ["Total amount", "number", "LegalMonetaryTotal/TaxInclusiveAmount"],
    ["Amount paid", "number", "LegalMonetaryTotal/PrepaidAmount"],
    ["Amount due", "number", "LegalMonetaryTotal/PayableAmount"],
  ],
  lines: "InvoiceLine|CreditNoteLine",
  lineTerms: [
    ["Line", "text", "ID"],
    ["Item number", "text", "Item/SellersItemIdentification/ID"],
    ["GTIN", "text", "Item/StandardItemIdentification/ID"],
    ["Description", "text", "Item/Name", "Item/Description"],
    ["Quantity", "number", "InvoicedQuantity|CreditedQuantity"],
    ["Unit", "text", "InvoicedQuantity|CreditedQuantity/@unitCode"],
    ["Unit price", "number", "Price/PriceAmount"],
    ["Tax rate", "number", "Item/ClassifiedTaxCategory/Percent"],
    ["Amount", "number", "LineExtensionAmount"],
  ],
};

/** By the name of the root element. */
export const INVOICE_SYNTAXES = new Map([
  ["CrossIndustryInvoice", CROSS_INDUSTRY],
  ["CrossIndustryDocument", CROSS_INDUSTRY],
  ["Invoice", UNIVERSAL],
  ["CreditNote", UNIVERSAL],
]);

import { phraseFinder } from "./phrases.ts";

interface Kind {
  /** Embedded, to be compared with descriptions that name no kind. */
  about: string;
  /** What such a document calls itself. The first is its English name. */
  titles: string;
  /** Phrases that it tends to print, and other kinds seldom do. */
  cues: string;
  /** Kinds whose class will do when no class is its own. */
  near?: string[];
}

const KINDS: Record<string, Kind> = {
  invoice: {
    about: "a bill from a supplier or vendor requesting payment for goods or services, accounts payable",
    titles: `invoice, tax invoice, commercial invoice, bill, utility bill, freight bill, rechnung, facture, factura,
      fattura, factuur, fatura, faktura, lasku, nota fiscal, 发票, 請求書`,
    cues: `amount due, balance due, total due, due date, payment terms, bill to, remit to, invoice date, invoice total,
      invoice for, please pay, payment due, payable by,
      zahlbar, zahlungsbedingungen, rechnungsdatum, rechnungsbetrag, échéance, net à payer, total ttc,
      vencimiento, base imponible, scadenza, imponibile, vervaldatum, factuurdatum, te betalen`,
  },
  proforma: {
    about: "a preliminary invoice sent before goods are shipped",
    titles: "proforma invoice, proforma, proformarechnung, facture proforma, factura proforma, 形式发票",
    cues: "",
    near: ["invoice", "quote"],
  },
  creditNote: {
    about: "a credit or refund issued against an earlier invoice",
    titles: `credit note, credit memo, credit memorandum, gutschrift, rechnungskorrektur, stornorechnung, avoir,
      nota de crédito, factura rectificativa, nota di credito, creditnota, creditfactuur`,
    cues: "total credit, amount credited, credited to, original invoice, reason for credit",
    near: ["invoice"],
  },
  reminder: {
    about: "a demand to pay an overdue, unpaid bill",
    titles: `payment reminder, reminder, overdue notice, past due notice, dunning letter, dunning, mahnung,
      zahlungserinnerung, relance, sollecito, aanmaning, betalingsherinnering`,
    cues: "overdue, past due, remains unpaid, late fee, mahngebühr",
  },
  receipt: {
    about: "proof of a purchase paid at a shop or restaurant, an expense",
    titles: `receipt, cash bill, cash sale, guest check, quittung, kassenbon, kassenzettel, reçu, ticket de caisse,
      recibo, scontrino, ricevuta, kassabon, resit, 收据, 領収書`,
    cues: `cash, change, cashier, tendered, tender, rounding, come again, not returnable, not refundable, auth code,
      approval code, gratuity, rückgeld, gegeben, espèces, rendu, efectivo, cambio, contanti, resto, wisselgeld`,
  },
  order: {
    about: "a customer's request to buy products, procurement",
    titles: `purchase order, order, po, order form, sales order, requisition, bestellung, bon de commande, commande,
      orden de compra, pedido, ordine, inkooporder, bestelling, 订单, 采购单, 注文書`,
    cues: `order date, po date, deliver by, requested delivery, please supply, please send, please deliver, ordered by,
      like to order, place an order, can you send, can we get, we need,
      authorized by, need by, liefertermin, bestelldatum, wir bestellen`,
  },
  confirmation: {
    about: "a seller's confirmation that an order was accepted",
    titles: `order confirmation, order acknowledgement, order acknowledgment, auftragsbestätigung, bestellbestätigung,
      confirmation de commande, confirmación de pedido, conferma d'ordine, orderbevestiging`,
    cues: "we confirm, received your order, estimated delivery",
    near: ["order"],
  },
  quote: {
    about: "a price offer or proposal to a customer",
    titles: `quotation, quote, estimate, angebot, kostenvoranschlag, devis, presupuesto, cotización, preventivo,
      offerte, 报价单, 見積書`,
    cues: "valid until, valid for, pleased to quote, gültig bis, bon pour accord",
  },
  statement: {
    about: "a bank account's transactions and balance",
    titles: `account statement, statement, bank statement, statement of account, kontoauszug, relevé de compte,
      relevé bancaire, extracto, estado de cuenta, estratto conto, rekeningafschrift, 对账单`,
    cues: `opening balance, closing balance, beginning balance, ending balance, previous balance, statement period,
      statement date, new balance, minimum payment, billing cycle,
      withdrawals, deposits, kontostand, anfangssaldo, endsaldo, solde`,
  },
  remittance: {
    about: "a notice that invoices have been paid",
    titles: "remittance advice, remittance, payment advice, zahlungsavis, avis de paiement, aviso de pago",
    cues: "payment date, amount remitted, have paid, cheque no, check no, check date",
  },
  billOfLading: {
    about: "a carrier's shipping document for freight, with shipper and consignee",
    titles: `bill of lading, bol, b/l, konnossement, connaissement, conocimiento de embarque, polizza di carico,
      cognossement, 提单`,
    cues: `notify party, port of loading, port of discharge, shipped on board, freight prepaid, freight collect, scac,
      nmfc, apparent good order, place of receipt, pro no, seal no, trailer no`,
    near: ["waybill"],
  },
  waybill: {
    about: "a transport document for air or road cargo",
    titles:
      "waybill, air waybill, sea waybill, awb, cmr, consignment note, frachtbrief, lettre de voiture, carta de porte, 运单",
    cues: "airport of departure, airport of destination, chargeable weight, issuing carrier",
    near: ["billOfLading"],
  },
  packingList: {
    about: "the contents, packages and weights of a shipment",
    titles: `packing list, packing slip, pack list, packliste, packzettel, liste de colisage, lista de empaque,
      distinta di imballaggio, paklijst, pakbon, 装箱单`,
    cues: "net weight, cartons, dimensions, packed by, quantity shipped, total packages, carton no",
    near: ["deliveryNote"],
  },
  deliveryNote: {
    about: "a record that goods were delivered and received",
    titles: `delivery note, delivery order, delivery receipt, delivery ticket, proof of delivery, dispatch note,
      goods receipt, goods received note, lieferschein, bon de livraison, albarán, documento di trasporto, ddt,
      leveringsbon, delivery challan, 送货单, 納品書`,
    cues: "received by, delivered by, quantity delivered, in good condition, ware erhalten",
    near: ["packingList"],
  },
  originCertificate: {
    about: "certifies the country where exported goods were made",
    titles: "certificate of origin, ursprungszeugnis, certificat d'origine, certificado de origen, 原产地证",
    cues: "origin criterion, chamber of commerce, hereby certify, originate in",
  },
  customs: {
    about: "import or export paperwork for customs duty",
    titles: "customs declaration, customs entry, entry summary, zollanmeldung, déclaration en douane, 报关单",
    cues: "declarant, customs value, importer of record, duty rate",
  },
  arrivalNotice: {
    about: "tells a consignee that cargo is arriving at a port",
    titles: "arrival notice, ankunftsavis, avis d'arrivée",
    cues: "last free day, demurrage",
  },
  rateConfirmation: {
    about: "a broker's agreed rate for a truck load",
    titles: "rate confirmation, load confirmation, load tender",
    cues: "line haul, detention",
  },
  contract: {
    about: "a legal agreement between parties",
    titles: `contract, agreement, nda, lease, vertrag, mietvertrag, kaufvertrag, arbeitsvertrag, vereinbarung, contrat,
      contrato, contratto, overeenkomst, 合同, 契約書`,
    cues: "whereas, governing law, in witness, the parties, hereinafter, this agreement, termination",
  },
  insurance: {
    about: "insurance coverage and premiums",
    titles: `insurance policy, certificate of insurance, insurance certificate, certificate of liability insurance,
      policy schedule, versicherungsschein, police d'assurance, póliza, 保单`,
    cues: "insured, premium, deductible, policy period, coverage, insurer",
  },
  payslip: {
    about: "an employee's wages and deductions, payroll",
    titles: `payslip, pay stub, pay statement, earnings statement, salary slip, lohnabrechnung, gehaltsabrechnung,
      bulletin de paie, nómina, busta paga, loonstrook, 工资单`,
    cues: "gross pay, net pay, pay period, deductions, year to date",
  },
  resume: {
    about: "a job applicant's work experience and education",
    titles: "resume, curriculum vitae, cv, lebenslauf, 简历",
    cues: "work experience, professional experience, education, skills, berufserfahrung",
  },
};

const finderOf = (part: "titles" | "cues") =>
  phraseFinder(Object.entries(KINDS).map(([kind, phrases]) => [kind, phrases[part]]));

export const findTitles = finderOf("titles");
export const findCues = finderOf("cues");

export const isNear = (kind: string, other: string): boolean => KINDS[kind]?.near?.includes(other) ?? false;
export const englishName = (kind: string): string => KINDS[kind]?.titles.split(",")[0] ?? kind;
export const describeKinds = (): { kind: string; text: string }[] =>
  Object.entries(KINDS).map(([kind, { about }]) => ({ kind, text: `${englishName(kind)}: ${about}` }));

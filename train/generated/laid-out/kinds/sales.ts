import type { Author, Kind } from "../author.ts";
import { type Cell, type Draft, facts, parties, table } from "../draft.ts";
import { ANYWHERE, CONTINENTAL, ENGLISH } from "../regions.ts";
import { bankDetails, closingSums, pricedLines, SLOGANS, smallPrint } from "./goods.ts";

const SELLER = "vendor|supplier|seller|issuer";
const BILL_TO =
  "^ Bill to|Sold to|Customer|Invoice to|Client|To|Messrs ; Rechnungsadresse|Kunde ; Client|Facturé à ; Cliente ; Spett.le|Cliente ; Factuuradres|Aan = customer|buyer|client|bill_to|recipient";
const SHIP_TO =
  "~ Ship to|Deliver to|Delivery address|Site ; Lieferadresse ; Livré à ; Dirección de envío ; Destinazione ; Afleveradres = ship_to|deliver_to|consignee";
const TERMS =
  "Net 30|30 days|Due on receipt|2% 10, net 30|30 days end of month|Cash on delivery ; 30 Tage netto|sofort ohne Abzug ; 30 jours fin de mois|À réception ; 30 días|Al contado ; 30 gg d.f.|Rimessa diretta ; 30 dagen|Vooruitbetaling";

function accountFacts(a: Author): Cell[] {
  return a.facts`
    ${a.id("C9999|999999|???001")} Customer no.|Account #|Client ID|Cust. code|A/C ref ; Kundennummer|Kd.-Nr. ; N° client|Code client ; Nº cliente ; Codice cliente ; Klantnummer|Debiteurnr. = customer_number|customer_id|client_code|debtor_number = The seller's number for this customer
    ${a.person()} Sales rep|Salesperson|Account manager|Handled by ; Bearbeiter|Verkäufer ; Commercial|Suivi par ; Comercial ; Agente ; Verkoper = salesperson|sales_rep|account_manager = Who at the seller looks after the sale
    ${a.id()} Project|Job no.|Project code ; Projekt ; Affaire ; Proyecto ; Commessa ; Project = project_code|job_number|project_reference = The project that it belongs to
    ${a.text(TERMS)} Terms|Payment terms|Conditions ; Zahlungsbedingungen ; Conditions de paiement ; Condiciones de pago ; Pagamento ; Betalingstermijn = payment_terms|credit_terms|terms_of_payment = Agreed terms of payment`;
}

function writeInvoice(a: Author): Draft {
  const { grid, net } = pricedLines(a);
  const references = [
    ...a.facts`
      ${a.id("PO-9999|45000999999")} PO number|Your order|P.O. #|Customer PO|Your order ref ; Ihre Bestellung|Bestellnummer ; Votre commande ; Su pedido ; Vs. ordine ; Uw bestelling = po_number|purchase_order|customer_order_number|buyer_order_reference = The customer's purchase order number
      ${a.day(-40, -9)} Order date|Ordered|PO date|Date of order ; Bestelldatum ; Date de commande ; Fecha de pedido ; Data ordine ; Besteldatum = order_date|ordered_on|date_of_purchase_order = When the order was placed
      ${a.id("DN99999")} Delivery note|Packing slip #|Despatch no. ; Lieferschein-Nr. ; Bon de livraison ; Albarán ; DDT n. ; Pakbon = delivery_note_number|dispatch_note|packing_slip = Number of the delivery note
      ${a.day(-8, -1)} Delivery date|Delivered|Date of supply ; Lieferdatum ; Date de livraison ; Fecha de entrega ; Data consegna ; Leverdatum = delivery_date|supply_date|delivered_on = When the goods were delivered`,
    ...accountFacts(a),
    ...(a.random.chance(0.2)
      ? a.period(
          "Service period|Period|Billing period ; Leistungszeitraum ; Période ; Periodo ; Periodo ; Periode",
          "service_period|period|billing_period",
          a.day(-45, -31),
          a.day(-15, -1),
        )
      : []),
  ];
  const own = a.facts`
    ${a.id("INV-99999|2099-9999|?99/9999|999999")} ^ Invoice No.|Invoice #|Invoice number|Number|No.|Inv. No|Document no|Bill No. ; Rechnungsnummer|Rechnung Nr.|Beleg-Nr. ; Facture n°|Numéro ; Nº de factura|Número ; Fattura n.|Numero ; Factuurnummer = invoice_number|invoice_id|invoice_no|document_number|bill_number = The invoice's number|Identifier that the seller gave this invoice
    ${a.day()} ! Invoice date|Date|Date|Issued|Date of issue|Dated|Billing date ; Rechnungsdatum|Datum ; Date|Date de facture ; Fecha|Fecha de emisión ; Data|Data fattura ; Factuurdatum|Datum = invoice_date|issue_date|date|document_date|billed_on = When the invoice was issued
    ${a.day(30)} Due date|Due|Pay by|Payment due|Please pay by {}.|Payment is expected no later than {}. ; Fällig am|Zahlbar bis|Bitte überweisen Sie den Betrag bis zum {}. ; Échéance|À régler avant le {}. ; Vencimiento ; Scadenza ; Vervaldatum|Graag betalen voor {}. = due_date|payment_due|pay_by|payment_deadline|maturity_date = When payment is due
    ${a.random.chance(0.3) ? a.day(1, 9) : a.none(a.day())} Printed|Print date ; Druckdatum ; Imprimé le`;
  const isSplit = a.random.chance();
  return {
    title:
      "Invoice|Invoice|Tax Invoice|Sales Invoice|Bill ; Rechnung ; Facture ; Factura ; Fattura ; Factuur",
    issuer: a.issuer(SELLER),
    slogan: SLOGANS,
    implied: a.currency(),
    sections: [
      facts(isSplit ? own : [...own, ...references]),
      parties(a.block(BILL_TO, { isPerson: a.random.chance(0.2) }), a.block(SHIP_TO)),
      facts(isSplit ? references : []),
      table(grid),
      closingSums(a, net, "total|total_amount|grand_total|invoice_total|gross_amount", true),
      bankDetails(a),
      smallPrint(a),
    ],
  };
}

export const invoice: Kind = { regions: ENGLISH, write: writeInvoice };
export const continentalInvoice: Kind = { regions: CONTINENTAL, write: writeInvoice };

export const creditNote: Kind = {
  regions: ANYWHERE,
  write(a) {
    const { grid, net } = pricedLines(a);
    return {
      title:
        "Credit Note|Credit Memo|Adjustment Note ; Gutschrift|Rechnungskorrektur ; Avoir ; Factura rectificativa ; Nota di credito ; Creditnota",
      issuer: a.issuer(SELLER),
      implied: a.currency(),
      sections: [
        facts([
          ...a.facts`
            ${a.id("CN-9999|CR999999")} ^ Credit note no.|Credit #|Number|Document no. ; Gutschrift-Nr.|Nummer ; Avoir n° ; Número ; Numero ; Nummer = credit_note_number|credit_memo_id|document_number = Number of this credit note
            ${a.day()} ! Date|Credit date|Issued on ; Datum ; Date ; Fecha ; Data ; Datum = credit_note_date|issue_date|date = When the credit was issued`,
          ...a.together(
            "Original invoice|Against invoice|Applies to ; Zu Rechnung ; Facture d'origine ; Factura original ; Rif. fattura ; Betreft factuur",
            "{} of {}|{} dated {}|{} ({}) ; {} vom {} ; {} du {} ; {} de {} ; {} del {} ; {} van {}",
            a.facts`
            ${a.id("INV-99999")} Invoice no.|Original invoice|Ref. invoice ; Rechnungsnummer ; Facture n° ; Factura original ; Rif. fattura ; Factuurnummer = original_invoice_number|credited_invoice|related_invoice = The invoice that is corrected
            ${a.day(-60, -5)} Invoice date|Original invoice date ; Rechnungsdatum ; Date de facture ; Fecha factura original ; Data fattura ; Factuurdatum = original_invoice_date|credited_invoice_date = Date of the invoice that is corrected`,
          ),
          ...a.facts`
            ${a.id("RMA9999")} RMA|Return no.|Return authorisation ; Retoure-Nr. ; N° de retour = rma_number|return_id = Number of the return
            ${a.text("Damaged in transit|Wrong size sent|Price charged in error|Short delivery, 2 cartons missing|Order cancelled ; Transportschaden|Falschlieferung ; Produit abîmé|Erreur de prix ; Error de precio ; Merce difettosa ; Verkeerd geleverd")} Reason|Reason for credit|Cause ; Grund ; Motif ; Motivo ; Causale ; Reden = reason|credit_reason|why_credited = Why the credit was given`,
          ...accountFacts(a),
        ]),
        parties(a.block(BILL_TO)),
        table(grid),
        closingSums(a, net, "total_credit|credit_amount|total|refund_total"),
        smallPrint(a),
      ],
    };
  },
};

export const quote: Kind = {
  regions: ANYWHERE,
  write(a) {
    const { grid, net } = pricedLines(a);
    return {
      title: "Quotation|Quote|Estimate|Price Proposal ; Angebot ; Devis ; Presupuesto ; Preventivo ; Offerte",
      issuer: a.issuer(`${SELLER}|bidder`),
      slogan: SLOGANS,
      implied: a.currency(),
      sections: [
        facts(a.facts`
          ${a.id("Q-9999|EST99999")} ^ Quote no.|Our ref|Estimate #|Number ; Angebotsnummer ; Devis n° ; Nº presupuesto ; Numero ; Offertenummer = quote_number|quotation_id|offer_number|estimate_no = Number of the quotation
          ${a.day()} ! Date|Quoted on|Prepared ; Datum ; Date ; Fecha ; Data ; Datum = quote_date|date|issued_on = When the quotation was made
          ${a.day(14, 60)} Valid until|Expires|Good through|These prices hold until {}. ; Gültig bis ; Valable jusqu'au ; Válido hasta ; Valido fino al ; Geldig tot = valid_until|expiry_date|offer_expires|acceptance_deadline = Last day on which the offer can be accepted
          ${a.id("RFQ-999")} Your enquiry|RFQ no.|Your ref ; Ihre Anfrage ; Votre demande = rfq_number|enquiry_reference|customer_reference = The customer's reference for the request
          ${a.day(-20, -2)} Enquiry date|Requested on ; Anfrage vom = enquiry_date|rfq_date = When the customer asked`),
        parties(
          a.block(
            "^ Prepared for|To|Customer|Quote to ; Kunde ; Client ; Cliente ; Spett.le ; Aan = customer|client|prospect|buyer",
          ),
        ),
        facts([
          ...a.facts`
            ${a.text("Roof repairs, east wing|Office refit|New packing line|Network upgrade at the depot ; Umbau Lagerhalle ; Rénovation des bureaux ; Reforma del local ; Rifacimento uffici ; Verbouwing kantoor")} Subject|Re|Regarding ; Betreff ; Objet ; Asunto ; Oggetto ; Betreft = subject|topic|scope_summary = What the offer is about
            ${a.text("2-3 weeks|10 working days|Ex stock|6 weeks from order ; 3 Wochen ; 15 jours")} Lead time|Delivery time|Availability ; Lieferzeit ; Délai = lead_time|delivery_time|turnaround = How long delivery takes
            ${a.percent(a.random.pick([25, 30, 50]))} Deposit|Down payment|A deposit of {} is payable with the order. ; Anzahlung ; Acompte = deposit_percent|advance_percentage = Share to be paid in advance
            ${a.number(a.random.pick([6, 12, 24]), 0, "# months")} Warranty|Guarantee|All work is guaranteed for {}. = warranty_months|guarantee_period_months = Length of the warranty in months`,
          ...accountFacts(a),
        ]),
        table(grid),
        closingSums(a, net, "total|quoted_total|total_price|estimate_amount"),
        smallPrint(a),
      ],
    };
  },
};

export const purchaseOrder: Kind = {
  regions: ANYWHERE,
  write(a) {
    const { grid, net } = pricedLines(a);
    return {
      title:
        "Purchase Order|Order|Official Order ; Bestellung ; Bon de commande ; Pedido de compra ; Ordine di acquisto ; Inkooporder",
      issuer: a.issuer("buyer|purchaser|customer|ordering_company"),
      implied: a.currency(),
      sections: [
        facts(a.facts`
          ${a.id("PO-99999|4500999999")} ^ PO No.|Order number|P.O. #|Order|Number ; Bestellnummer ; Commande n° ; Nº pedido ; Ordine n. ; Ordernummer = po_number|order_number|purchase_order_id = Number of the order
          ${a.day()} ! Date|Order date|PO date|Raised on ; Datum|Bestelldatum ; Date ; Fecha ; Data ; Datum = order_date|po_date|date|placed_on = When the order was placed
          ${a.count(1, 5)} Revision|Rev.|Change no. ; Version = revision|version_number = Revision of the order
          ${a.id("REQ9999")} Requisition|Req. no.|PR number ; Bedarfsnummer = requisition_number|purchase_request = The internal request behind the order
          ${a.id("V9999")} Vendor no.|Supplier code|Vendor ID ; Lieferantennummer ; Code fournisseur ; Nº proveedor ; Cod. fornitore ; Crediteurnr. = vendor_number|supplier_code|creditor_id = The buyer's number for the supplier
          ${a.id("Q-9999")} Your quote|Quotation ref|Quote # ; Ihr Angebot ; Votre devis = quote_reference|quotation_number = The supplier's quotation`),
        parties(
          a.block(
            "! Vendor|Supplier|To|Order from ; Lieferant ; Fournisseur ; Proveedor ; Fornitore ; Leverancier = vendor|supplier|seller",
          ),
          a.block(SHIP_TO),
        ),
        facts(a.facts`
          ${a.day(7, 40)} Required by|Delivery date|Need by|Date wanted|Goods must arrive by {}. ; Liefertermin ; Livraison souhaitée ; Fecha de entrega ; Consegna ; Leverdatum = delivery_date|required_date|need_by|requested_delivery = When the goods are wanted
          ${a.day(41, 70)} Cancel after|Cancel date = cancel_date|cancel_if_not_shipped_by = When the order lapses
          ${a.text("Ground|Best way|Our truck|Air freight|Courier, next day ; Spedition|Paketdienst")} Ship via|Shipping method|Via ; Versandart = shipping_method|ship_via|transport_mode = How to send the goods
          ${a.text("FOB Origin|DAP|EXW|FCA|DDP")} Incoterms|Delivery terms|Freight terms ; Lieferbedingung ; Incoterm = incoterms|delivery_terms|trade_terms = Terms of delivery
          ${a.text(TERMS)} Terms|Payment ; Zahlung ; Règlement = payment_terms|terms_of_payment = Terms of payment
          ${a.id("9999-99|CC999")} Cost centre|Charge to|Cost center ; Kostenstelle = cost_center|budget_code = Which budget pays
          ${a.person()} Requested by|Requisitioner|Originator ; Anforderer ; Demandeur = requester|requested_by|originator = Who asked for the goods`),
        table(grid),
        closingSums(a, net, "total|order_total|po_amount|order_value"),
        facts(a.facts`
          ${a.person()} Approved by|Authorised by|Authorized signature ; Genehmigt von ; Approuvé par = approver|approved_by|authorizer = Who approved the order
          ${a.day(1, 3)} Approval date|Approved on = approval_date|date_authorised = When it was approved`),
        smallPrint(a),
      ],
    };
  },
};

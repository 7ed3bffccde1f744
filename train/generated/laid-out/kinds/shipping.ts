import type { Author, Kind } from "../author.ts";
import { type Cell, facts, note, parties, type Section, table } from "../draft.ts";
import { ANYWHERE, ENGLISH } from "../regions.ts";
import { GOODS, smallPrint, sum } from "./goods.ts";

const PORTS =
  "Rotterdam|Busan, Korea|Santos|Long Beach, CA|Jebel Ali|Felixstowe, UK|Ningbo|Durban|Port Klang|Valparaiso|Gdansk|Halifax, NS";
const COUNTRIES = "Vietnam|Portugal|Mexico|South Korea|Kenya|Poland|New Zealand|Türkiye|Canada";
const CARGO =
  "Frozen peas in cartons|Machine parts|Cotton towels|Ceramic floor tiles on pallets|Printed books|Roasted coffee in jute bags|Bicycle frames, aluminium|Laboratory glassware";
const SHIPPER = "! Shipper|Shipper / Exporter|Consignor|Exporter|Sender = shipper|exporter|consignor|sender";
const CONSIGNEE = "! Consignee|Consigned to|Importer|Receiver = consignee|importer|receiver|recipient";

function distinct(a: Author, alternatives: string) {
  const left = a.random.shuffled(alternatives.split("|"));
  return () => a.text(left.pop() ?? "");
}

/** The packages, and their totals as facts. */
function cargo(a: Author, goods = CARGO): Section[] {
  const lines = a.several(2, 6, () => ({
    packages: a.random.int(1, 240),
    net: a.random.int(20, 4000),
    tare: a.random.int(2, 90),
  }));
  const [decimals, unit] = [a.random.pick([0, 1, 2]), a.random.of("# kg|# KGS|#kg|# lbs")];
  const columns = a.columns`
    ${lines.map(() => a.code("??/999|?-99"))} Marks|Marks & Nos|Case no. = marks|case_mark = Marks on the packages
    ${lines.map(({ packages }) => a.number(packages))} ! No. of pkgs|Packages|Cartons|Pieces = packages|package_count|pieces = Number of packages
    ${lines.map(() => a.text(goods))} * Description of goods|Nature of goods|Contents|Commodity = description|goods|commodity = What is packed
    ${lines.map(() => a.code("9999.99|9999.99.99"))} HS code|Tariff no.|Commodity code = hs_code|tariff_code = Customs classification
    ${lines.map(({ net }) => a.number(net, decimals))} Net wt|N.W.|Net weight = net_weight|weight_without_packing = Net weight
    ${lines.map(({ net, tare }) => a.number(net + tare, decimals))} ! Gross wt|G.W.|Gross weight = gross_weight|weight_with_packing = Gross weight`;
  return [
    table({ names: "cargo|goods|packages|items", about: "The goods, one for each row", columns }),
    facts(a.facts`
      ${a.number(sum(lines.map(({ packages }) => packages)))} ~ Total packages|Total pkgs|Total no. of pieces|Received {} packages in apparent good order. = total_packages|total_pieces|overall_package_count = Packages in all
      ${a.number(sum(lines.map(({ net, tare }) => net + tare)), decimals, unit)} ~ Total gross weight|Gross weight|Total G.W. = total_gross_weight|shipment_gross_mass = Gross weight of the whole
      ${a.number(sum(lines.map(({ net }) => net)), decimals, unit)} ~ Total net weight|Net weight|Total N.W. = total_net_weight|shipment_net_mass = Net weight of the whole
      ${a.measure(1, 66, "CBM|m³", 2)} Measurement|Volume|Total cube = volume|total_volume|cubic_measure = Volume of the whole`),
  ];
}

function signing(a: Author): Cell[] {
  return [
    ...a.together(
      "Place and date of issue|Issued at / on|Done at",
      "{}, {}|{} / {}|{} on {}",
      a.facts`
      ${a.text("Antwerp|Singapore|Izmir|Osaka|Lyon")} Place of issue|Issued at = place_of_issue|issue_location = Where the document was issued
      ${a.day()} ! Date of issue|Issue date|Dated = issue_date|date_of_issue|document_date = When the document was issued`,
    ),
    ...a.facts`${a.person()} Signed by|Authorised signatory|Name of signatory = signatory|signed_by|signer_name = Who signed`,
  ];
}

export const billOfLading: Kind = {
  regions: ENGLISH,
  write(a) {
    const port = distinct(a, PORTS);
    return {
      title: "Bill of Lading|Ocean Bill of Lading|Sea Waybill|Combined Transport Bill of Lading",
      paper: "form",
      issuer: a.issuer("carrier|shipping_line", "Line|Shipping|Container Lines|Marine"),
      sections: [
        facts(a.facts`
          ${a.id("????999999999")} ^ B/L No.|Bill of lading number|BL #|Document no. = bl_number|bill_of_lading_number|bol_no|transport_document_id = Number of the bill of lading
          ${a.id()} Booking no.|Booking ref|Bkg # = booking_number|booking_reference = The carrier's booking
          ${a.id()} Shipper's ref|Export references = shipper_reference|export_reference = The shipper's own reference`),
        parties(
          a.block(SHIPPER),
          a.block(CONSIGNEE),
          a.block("Notify party|Notify|Also notify = notify_party|notify"),
          a.block("Forwarding agent|Forwarder = forwarder|freight_forwarder|forwarding_agent"),
        ),
        facts([
          ...a.together(
            "Vessel / Voyage|Ocean vessel and voy. no.",
            "{} / {}|{} V.{}|{} {}",
            a.facts`
            ${a.text("Northern Petrel|Cape Alder|Ocean Marigold|Star of Tarsa|Lindo Express")} Vessel|Ocean vessel|Ship = vessel|vessel_name|ship = Name of the ship
            ${a.code("999?|099?|??999")} Voyage|Voy. no. = voyage|voyage_number = The voyage`,
          ),
          ...a.facts`
            ${port()} Place of receipt|Received at = place_of_receipt|pickup_location = Where the carrier took the goods over
            ${port()} ! Port of loading|POL|Load port = port_of_loading|origin_port|departure_port = Where the goods go on board
            ${port()} ! Port of discharge|POD|Discharge port = port_of_discharge|arrival_port|unloading_port = Where the goods leave the ship
            ${port()} ~ Place of delivery|Final destination = place_of_delivery|final_destination = Where the carriage ends
            ${a.codes("???U9999999|???U 999999-9")} Container no(s).|Containers|Equipment = container_numbers|containers = Every container
            ${a.codes("9999999|??999999")} Seal no(s).|Seals = seal_numbers|seals = Every seal
            ${a.choice("Prepaid|Collect")} Freight|Freight terms|Charges = freight_terms|freight_payment = Who pays the freight
            ${a.count(1, 3)} No. of originals|Original B/Ls = number_of_originals|original_copies = Originals issued
            ${a.day(-5, -1)} Shipped on board|On board date|Laden on board = shipped_on_board_date|loading_date = When the goods were loaded`,
        ]),
        ...cargo(a),
        note(
          "Particulars are as declared by the shipper and have not been checked. One original must be given up, duly endorsed, in exchange for the goods.",
        ),
        facts(signing(a)),
      ],
    };
  },
};

export const airWaybill: Kind = {
  regions: ENGLISH,
  write(a) {
    const airport = distinct(a, "Frankfurt|Nairobi|ORD|Hong Kong|AMS|Dubai|Sao Paulo GRU|Sydney");
    const [weight, rate] = [a.random.int(12, 900), a.random.amount(1, 8)];
    const chargeable = weight + a.random.int(1, 80);
    return {
      title: "Air Waybill|House Air Waybill|Air Consignment Note",
      paper: "form",
      issuer: a.issuer("carrier|airline", "Air Cargo|Airways|Air"),
      implied: a.currency(),
      sections: [
        facts(a.facts`
          ${a.code("999-99999999|999-9999 9999")} ^ AWB No.|Air waybill number|Waybill = awb_number|waybill_number|tracking_number = Number of the air waybill
          ${a.code("99-9 9999")} Agent's IATA code|IATA code = agent_iata_code|iata_number = The agent's code`),
        parties(
          a.block(SHIPPER),
          a.block(CONSIGNEE),
          a.block("Issuing carrier's agent|Agent = agent|issuing_agent"),
        ),
        facts([
          ...a.facts`
            ${airport()} ! Airport of departure|Origin|From = origin_airport|departure_airport|origin = Where the flight starts
            ${airport()} ! Airport of destination|Destination|To = destination_airport|arrival_airport|destination = Where the goods are flown to
            ${airport()} Via|Transfer at = transit_airport|transfer_point = Where the goods change aircraft`,
          ...a.together(
            "Flight / Date|Requested flight/date",
            "{} / {}|{} {}",
            a.facts`
            ${a.code("??999|??9999")} Flight|Flight no. = flight_number|flight = The flight
            ${a.day(1, 3)} Flight date|Departs = flight_date|departure_date = Day of the flight`,
          ),
          ...a.facts`
            ${a.price(500, 9000)} Declared value for carriage|Value for carriage = declared_value_carriage|carriage_value = Value declared to the carrier
            ${a.price(500, 9000)} Declared value for customs|Customs value = customs_value|declared_value_customs = Value declared to customs
            ${a.price(500, 9000)} Amount of insurance|Insured for = insured_amount|insurance_value = Sum insured
            ${a.text("Keep between 2 and 8 C|Do not stack|Call consignee on arrival|This side up, fragile")} Handling information|Special handling = handling_instructions|special_instructions = How to handle the goods
            ${a.yesNo()} Dangerous goods|Contains dangerous goods? = is_dangerous_goods|hazardous = Whether the goods are dangerous`,
        ]),
        facts(a.facts`
          ${a.count(1, 40)} ! No. of pieces|Pieces|PCS = pieces|package_count = Number of pieces
          ${a.number(weight, 1, "# kg|# K")} ! Gross weight|Actual wt = gross_weight|actual_weight = Weight on the scale
          ${a.number(chargeable, 1, "#|# kg")} Chargeable weight|Chg. wt = chargeable_weight|billable_weight = Weight that is charged for
          ${a.bare(rate)} Rate|Rate / Charge = rate_per_kg|freight_rate = Price for a kilogram
          ${a.money(chargeable * rate)} !~ Weight charge|Freight total = freight_charge|weight_charge = Charge by weight
          ${a.text(CARGO)} ! Nature of goods|Contents = goods_description|commodity|contents = What is shipped`),
        facts(signing(a)),
        smallPrint(a),
      ],
    };
  },
};

export const packingList: Kind = {
  regions: ENGLISH,
  write: (a) => ({
    title: "Packing List|Packing Slip|Weight and Packing Note",
    issuer: a.issuer("shipper|exporter|seller|supplier"),
    sections: [
      facts(a.facts`
        ${a.id("PL-99999")} ^ Packing list no.|P/L No|No. = packing_list_number|document_number|slip_id = Number of the packing list
        ${a.day()} ! Date|Packed on = date|packing_date|document_date = Date of the packing list
        ${a.id("INV99999")} Invoice no.|Commercial invoice = invoice_number|related_invoice = The invoice for the goods
        ${a.day(-6, -1)} Invoice date|Inv. date = invoice_date = Date of the invoice
        ${a.id("PO99999")} Buyer's order|PO #|Customer PO = po_number|buyer_order_number = The buyer's order
        ${a.id("LC99999999")} L/C no.|Letter of credit = letter_of_credit_number|lc_reference = The documentary credit
        ${a.text(COUNTRIES)} Country of origin|Made in|Origin = country_of_origin|manufactured_in = Where the goods were made
        ${a.day(2, 8)} ETD|Sailing on or about = departure_date|estimated_departure = When the goods should leave
        ${a.day(20, 45)} ETA|Expected arrival = arrival_date|estimated_arrival = When the goods should arrive`),
      parties(
        a.block("^ Consignee|Ship to|Deliver to = consignee|ship_to|receiver"),
        a.block("~ Buyer (if not consignee)|Sold to = buyer|sold_to"),
      ),
      ...cargo(a, a.random.pick([CARGO, GOODS])),
      facts(a.facts`
        ${a.person()} Packed by|Packer = packed_by|packer = Who packed
        ${a.person()} Checked by|Verified = checked_by|checker = Who checked the packing`),
    ],
  }),
};

export const deliveryNote: Kind = {
  regions: ANYWHERE,
  write(a) {
    const lines = a.several(1, 10, () => ({
      ordered: a.random.int(4, 120),
      short: a.random.pick([0, 0, 0, 1, 3]),
    }));
    const columns = a.columns`
      ${lines.map(() => a.code("??-99999"))} Item|Part no.|Code ; Art.-Nr. ; Réf. ; Código ; Codice ; Artikel = sku|item_code|article_number = Code of the article
      ${lines.map(() => a.text(GOODS))} * Description|Product ; Bezeichnung ; Désignation ; Descripción ; Descrizione ; Omschrijving = description|product = The article
      ${lines.map(() => a.code("L99999"))} Batch|Lot ; Charge ; Lot ; Lote ; Lotto ; Partij = batch|lot_number = Its batch
      ${lines.map(({ ordered }) => a.number(ordered))} Ordered|Qty ord. ; Bestellt ; Commandé ; Pedido ; Ordinato ; Besteld = quantity_ordered|ordered = How many were ordered
      ${lines.map(({ ordered, short }) => a.number(ordered - short))} ! Delivered|Shipped|Qty sent ; Geliefert ; Livré ; Entregado ; Consegnato ; Geleverd = quantity_delivered|shipped_quantity|supplied = How many were delivered
      ${lines.map(({ short }) => a.number(short))} To follow|B/O ; Rückstand ; Reliquat = backordered|quantity_outstanding = How many are still to come`;
    return {
      title:
        "Delivery Note|Despatch Note|Delivery Docket ; Lieferschein ; Bon de livraison ; Albarán ; Documento di trasporto ; Pakbon",
      issuer: a.issuer("supplier|sender|vendor"),
      sections: [
        facts(a.facts`
          ${a.id("DN-99999")} ^ Delivery note no.|Docket|Number ; Lieferschein-Nr. ; BL n° ; Nº albarán ; DDT n. ; Pakbonnummer = delivery_note_number|docket_number|document_id = Number of the delivery note
          ${a.day()} ! Date|Delivery date ; Lieferdatum|Datum ; Date ; Fecha ; Data ; Datum = delivery_date|date = Date of the delivery
          ${a.id()} Your order|Customer PO ; Ihre Bestellung ; Votre commande ; Su pedido ; Vs. ordine ; Uw order = customer_order_number|po_number = The customer's order
          ${a.id()} Our order|Sales order ; Unser Auftrag ; Notre référence ; Nuestro pedido ; Ns. ordine ; Onze order = sales_order_number|supplier_order_reference = The supplier's own order number
          ${a.day(-20, -2)} Order date ; Bestelldatum ; Date de commande ; Fecha pedido ; Data ordine ; Orderdatum = order_date|ordered_on = When it was ordered
          ${a.company("Freight|Couriers|Transport")} Carrier|Haulier|Shipped by ; Spediteur ; Transporteur ; Transportista ; Vettore ; Vervoerder = carrier|transport_company = Who carries the goods
          ${a.id("??999999999??")} Tracking|Consignment no. ; Sendungsnummer ; N° de suivi = tracking_number|consignment_id = The carrier's number for the parcel`),
        parties(
          a.block(
            "^ Deliver to|Ship to ; Lieferadresse ; Livré à ; Entregar a ; Destinatario ; Afleveradres = recipient|ship_to|consignee",
          ),
        ),
        table({ names: "items|lines|delivered_goods", about: "What was delivered", columns }),
        facts(a.facts`
          ${a.person()} Driver|Delivered by ; Fahrer ; Chauffeur ; Conductor ; Autista ; Chauffeur = driver|driver_name = Who drove
          ${a.person()} Received by|Print name|Goods accepted by ; Empfangen von ; Reçu par ; Recibido por = received_by|signed_for_by = Who took the goods in
          ${a.time()} Time|Time of arrival ; Uhrzeit ; Heure = delivery_time|arrival_time = Time of the delivery`),
        smallPrint(a),
      ],
    };
  },
};

export const certificateOfOrigin: Kind = {
  regions: ENGLISH,
  write(a) {
    const country = distinct(a, COUNTRIES);
    return {
      title: "Certificate of Origin|Declaration of Origin",
      paper: "form",
      issuer: a.issuer("issuing_body|chamber|certifier", "Chamber of Commerce|Trade Council"),
      sections: [
        facts(
          a.facts`${a.id()} ^ Certificate no.|Reference no.|Serial = certificate_number|certificate_id = Number of the certificate`,
        ),
        parties(
          a.block(SHIPPER),
          a.block(CONSIGNEE),
          a.block("~ Producer|Manufacturer = producer|manufacturer"),
        ),
        facts([
          ...a.facts`
            ${country()} ! Country of origin|Originating in|We certify that the goods below were produced in {}. = country_of_origin|origin|made_in = Where the goods come from
            ${country()} Country of destination|Importing country = destination_country|import_country = Where the goods go
            ${a.choice("Sea|Air|Road|Rail")} Means of transport|Transport = transport_mode|shipped_by_mode = How the goods travel`,
          ...a.together(
            "Number and date of invoice|Invoice",
            "{} dated {}|{}, {}",
            a.facts`
            ${a.id()} Invoice no. = invoice_number|commercial_invoice = The invoice for the goods
            ${a.day(-20, -1)} Invoice date = invoice_date = Date of that invoice`,
          ),
        ]),
        ...cargo(a),
        facts(signing(a), "|Certification"),
      ],
    };
  },
};

export const customsDeclaration: Kind = {
  regions: ENGLISH,
  write(a) {
    const country = distinct(a, COUNTRIES);
    const [value, rate] = [a.random.int(900, 90000), a.random.pick([2.5, 4, 6.5, 12])];
    const [duty, tax] = [Math.round(value * rate) / 100, Math.round(value * 0.2)];
    return {
      title: "Import Declaration|Customs Entry|Goods Declaration",
      paper: "form",
      issuer: a.issuer("broker|customs_agent", "Customs Brokers|Customs Clearance"),
      implied: a.currency(),
      sections: [
        facts(a.facts`
          ${a.id("99??9999999999??9")} ^ Entry no.|MRN|Declaration number = declaration_number|entry_number|customs_reference = Number of the declaration
          ${a.day()} ! Entry date|Date lodged|Accepted on = declaration_date|entry_date|filing_date = When it was lodged
          ${a.day(-6, -1)} Import date|Arrived = arrival_date|import_date = When the goods arrived
          ${a.day(1, 4)} Release date|Cleared = release_date|clearance_date = When the goods were released
          ${a.id()} Broker file no.|Our file = broker_reference|file_number = The broker's own reference`),
        parties(a.block(SHIPPER), a.block(CONSIGNEE)),
        facts(a.facts`
          ${country()} Country of origin|Origin = origin_country|country_of_manufacture = Where the goods were made
          ${country()} Country of dispatch|Exporting country = dispatch_country|export_country = Where they were sent from
          ${a.text(PORTS)} Port of entry|Office of entry = port_of_entry|customs_office = Where they came in
          ${a.code("9999 999|99 99")} Procedure|CPC = procedure_code|customs_procedure = Code of the procedure
          ${a.number(a.random.int(5000, 19000) / 1e4, 4)} Exchange rate|Rate of exchange = exchange_rate|fx_rate = Rate used for conversion
          ${a.yesNo()} Preference claimed|Preferential origin? = preference_claimed|is_preferential = Whether a lower duty is claimed`),
        ...cargo(a),
        facts(
          a.facts`
          ${a.money(value)} ! Customs value|Entered value|Value for duty = customs_value|dutiable_value = Value on which duty is charged
          ${a.percent(rate)} ~ Duty rate|Ad valorem = duty_rate|tariff_percent = Rate of duty
          ${a.money(duty)} ! Duty|Customs duty = duty_amount|duty = Duty charged
          ${a.money(tax)} ! Import @|Import tax = import_tax|import_vat = Tax on the import
          ${a.money(duty + tax)} ~* Total payable|Total duties and taxes = total_payable|total_charges = Duty and tax together`,
          "|Assessment",
        ),
      ],
    };
  },
};

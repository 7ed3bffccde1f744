import type { Labels, Term } from "./term.ts";

/** Who a party is. `issuer` and `addressee` are the seller or the buyer, depending on the kind of document. */
export const ROLES = {
  seller: {
    sure: `seller, vendor, supplier, sold by, merchant, store, shop, retailer, biller, billed by, bill from,
      invoice from, provider, service provider, creditor, restaurant, verkäufer, lieferant, lieferanten,
      rechnungssteller, rechnungsersteller, leistungserbringer, vendeur, fournisseur, proveedor, vendedor,
      fornitore, cedente, leverancier, verkoper, 销售方, 供应商, 卖方, fornecedor, säljare, leverantör,
      leverandør, sprzedawca`,
    likely: `remit to, pay to, payable to, make checks payable to, payee, beneficiary, contractor, remittance,
      zahlungsempfänger, establishment, hotel`,
  },
  buyer: {
    sure: `buyer, customer, client, purchaser, bill to, billed to, billing, sold to, invoice to, invoiced to,
      ordered by, order from, debtor, käufer, kunde, kunden, kd, besteller, auftraggeber,
      rechnungsempfänger, leistungsempfänger, rechnung an, acheteur, facturé à, facturer à, facturation,
      cliente, comprador, facturar a, acquirente, cessionario, klant, klanten, koper, debiteur,
      debiteuren, 购买方, 客户, 买方, 购货单位, kund, köpare, nabywca, datos del cliente, adquirente`,
    likely: `requested by, requester, payer, purchasing, ordering, placed by, guest, importer, bill freight to,
      freight bill to, bill charges to, third party bill to`,
  },
  shipTo: {
    sure: `ship to, shipped to, deliver to, delivered to, delivery to, consignee, consigned to, delivery,
      shipping, warenempfänger, liefer, lieferung an, livraison, livrer à, livré à, entrega, entregar a,
      enviar a, consignatario, consegna, aflever, bezorg, 收货人, 收货, to consignee`,
    likely: `receiver, receiving, send to, deliver, deliver at, drop off, destination, ship,
      luogo di destinazione, lieu de livraison, lugar de entrega, lieferort`,
  },
  shipper: {
    sure: `shipper, ship from, shipped from, consignor, exporter, shipper exporter, versender, expéditeur, chargeur, embarcador, 发货人, 托运人,
      from shipper`,
    likely: "pickup, origin, absender, remitente, mittente, afzender",
  },
  carrier: {
    sure: `carrier, haulier, shipping line, spediteur, spedition, frachtführer, transporteur, transportista,
      vettore, vervoerder, 承运人`,
    likely: `courier, forwarder, ship via, shipped via, transporter, trucker, freight carrier,
      dispatched through, agencia, corriere, trucking, airline`,
  },
  forwarder: { sure: "forwarder, freight forwarder, forwarding agent, transitaire, transitario" },
  notify: {
    sure: "notify, notify party, 通知人, also notify, notificar a, notify party intermediate consignee",
  },
  holder: {
    sure: `account holder, account name, account owner, holder, cardholder, kontoinhaber, titulaire, titular,
      intestatario, rekeninghouder, 户名`,
    likely: "member",
  },
  issuer: { sure: "issuer, from, sender, issued by, issuing, von, aussteller, émetteur, emisor, emittente" },
  addressee: {
    sure: "to, recipient, addressee, issued to, prepared for, adressé à, à l'attention de, messrs",
    likely: "aan, spett.le, spettabile, destinatario, destinataire, empfänger, exmo sr",
  },
} satisfies Record<string, Labels>;

export type Role = keyof typeof ROLES;

/** What is said of a party, with or without its role: "Phone", "Customer phone". */
export const PARTY_TERMS = {
  name: {
    kind: "name",
    sure: "name, full name, legal name, nom, nombre, nome, naam, 姓名, 名称",
    likely: `company, company name, business, business name, organization, organisation, account name, firma,
      société, empresa, facility, facility name`,
  },
  company: {
    kind: "name",
    sure: `company, company name, business, business name, organization, organisation, organization name, firm, firma,
      firmenname, société, raison sociale, empresa, razón social, ragione sociale, azienda, bedrijf, bedrijfsnaam, 公司, 公司名称`,
    weak: "name",
  },
  firstName: { kind: "name", sure: "first name, given name, forename, vorname, prénom, voornaam" },
  lastName: {
    kind: "name",
    sure: `last name, surname, family name, nachname, familienname, nom de famille, apellido, cognome,
      achternaam`,
    weak: "name, nom",
  },
  address: {
    kind: "address",
    sure: "address, full address, postal address, mailing address, home address, domicilio, 地址",
    likely: "location, street address, site, business address, company address",
  },
  street: {
    kind: "text",
    sure: "street, street address, address line 1, address 1, line 1, straße, rue, calle, straat",
    weak: "address",
  },
  city: {
    kind: "text",
    sure: "city, town, locality, ort, stadt, ville, ciudad, città, plaats, woonplaats, 城市",
  },
  region: { kind: "text", sure: "state, province, region, county, bundesland, provincia" },
  postalCode: {
    kind: "id",
    sure: "postal code, postcode, zip, zip code, plz, postleitzahl, code postal, código postal, 邮编",
  },
  country: { kind: "text", sure: "country, land, pays, país, paese, 国家" },
  email: {
    kind: "email",
    sure: "email, email address, mail, contact email, courriel, correo, correo electrónico, 邮箱",
    weak: "contact",
  },
  phone: {
    kind: "phone",
    sure: "phone, phone no, contact no, contact phone, téléphone, 电话",
    likely:
      "mobile, mobile no, mobile phone, cell, cell phone, home phone, daytime phone, call, mobil, handy, portable, móvil, 手机",
    weak: "contact",
  },
  mobile: {
    kind: "phone",
    sure: "mobile, mobile no, mobile phone, cell, cell no, cell phone, mobil, handy, portable, móvil, cellulare, 手机",
    weak: "phone, phone no, contact no",
  },
  fax: { kind: "phone", sure: "fax, fax no, telefax, 传真" },
  website: { kind: "url", sure: "website, web, url, homepage, internet, site web, 网址" },
  contact: {
    kind: "contact",
    sure: "contact, contact info, contact information, contact details, kontakt, contacto, contatto, 联系方式",
    likely: "email, contact email, phone, contact phone, contact person, contact name, contactpersoon",
  },
  person: {
    kind: "name",
    sure: "contact name, contact person, attn, attention, ansprechpartner, interlocuteur, contactpersoon, 联系人",
    likely: "contact",
  },
  taxNumber: {
    kind: "id",
    sure: `tax no, tax id no, tax reg no, tax registration no, tin, ein, abn, gstin, ust id nr, ust ident nr, steuernummer,
      tva intracommunautaire, no tva intracommunautaire, nif, cif, partita iva, p iva, 纳税人识别号, 税号,
      gstin uin, nip, momsreg nr, cvr, cvr nr, cnpj, nipc, uid, uid nr, btw id`,
    weak: "tax",
  },
  account: {
    kind: "id",
    sure: `account no, account, a/c, a/c no, account code, account reference, kontonummer, konto, compte,
      compte no, cuenta, cuenta no, conto, rekeningnummer, 账号, bank account no`,
    weak: "member no",
  },
} satisfies Record<string, Term>;

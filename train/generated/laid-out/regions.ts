/** In this order, the languages of a wording are separated by " ; ". */
export const LANGUAGES = ["en", "de", "fr", "es", "it", "nl"] as const;

/** Shapes are for `Random.code`. */
export interface Region {
  tag: string;
  language: (typeof LANGUAGES)[number];
  currency: string;
  symbol: string;
  country: string;
  /** Thousands separators, then the decimal mark. */
  groups: string;
  point: string;
  dates: string;
  forms: string;
  trades: string;
  /** `@` is a made-up name. */
  streets: string;
  towns: string;
  postcodes: string;
  /** `@` is the town and `#` the postcode. */
  lastLine: string;
  phones: string;
  taxLabels: string;
  taxIds: string;
  tax: string;
  rates: number[];
}

const US: Region = {
  tag: "en-US",
  language: "en",
  currency: "USD",
  symbol: "$",
  country: "USA|United States",
  groups: ",|,|,|",
  point: ".",
  dates:
    "MM/DD/YYYY|M/D/YYYY|MM/DD/YY|M/D/YY|MM-DD-YYYY|Month D, YYYY|Mon D, YYYY|Mon DD YYYY|YYYY-MM-DD|DD-Mon-YY|Wd, Mon D, YYYY",
  forms: "Inc.|Inc|LLC|Corp.|Co.|Company|LLP|||",
  trades:
    "Supply|Industries|Systems|& Sons|Group|Works|Partners|Tool & Die|Labs|Foods|Holdings|Design Studio|Electric|Materials|International|Brothers|Packaging|Services|",
  streets:
    "999 @ Street|9999 @ Blvd, Suite 999|99 W @ Rd|9999 N. @ Ave.|P.O. Box 9999|99999 @ Pkwy|9 @ Plaza, Floor 9|999 @ Dr #9?",
  towns:
    "Boise, ID|Tulsa, OK|Fort Wayne, IN|Reno, NV|San Marcos, TX|Duluth, MN|Macon, GA|Salem, OR|Grand Rapids, MI|Erie, PA|New Haven, CT|Santa Rosa, CA",
  postcodes: "99999|99999|99999-9999",
  lastLine: "@ #",
  phones: "(999) 555-0199|999-555-0199|999.555.0199|+1 999 555 0199|1-800-555-0199",
  taxLabels: "EIN|Tax ID|Federal ID #|FEIN",
  taxIds: "99-9999999",
  tax: "Sales Tax|Tax|State tax",
  rates: [4, 6, 6.25, 7.5, 8.875],
};

const GB: Region = {
  ...US,
  tag: "en-GB",
  currency: "GBP",
  symbol: "£",
  country: "United Kingdom|UK",
  dates:
    "DD/MM/YYYY|DD/MM/YY|D Month YYYY|Dth Month YYYY|DD Mon YYYY|DD-Mon-YYYY|DD Mon YY|DD.MM.YYYY|DDMONYY|Wd D Mon YYYY|YYYY/MM/DD",
  forms: "Ltd|Limited|Ltd.|plc|LLP|(UK) Ltd||",
  streets: "99 @ Road|Unit 9, @ Business Park|@ House, 9 @ Lane|9-99 @ Street|The Old Mill, @ Way",
  towns: "Leeds|Norwich|Milton Keynes|Dundee|Swansea|Stoke-on-Trent|Exeter|Carlisle|Belfast",
  postcodes: "??9 9??|?99 9??",
  lastLine: "@ #|@, #",
  phones: "01632 960999|020 7946 0999|+44 (0)113 496 0999|07700 900999",
  taxLabels: "VAT No.|VAT Reg No|VAT registration|VAT",
  taxIds: "GB 999 9999 99|GB999999999|999 9999 99",
  tax: "VAT|V.A.T.",
  rates: [20, 20, 5],
};

const AU: Region = {
  ...GB,
  tag: "en-AU",
  currency: "AUD",
  symbol: "$",
  country: "Australia",
  forms: "Pty Ltd|Pty. Ltd.||",
  streets: "99 @ Parade|Level 9, 999 @ St|9/99 @ Crescent|Lot 99 @ Hwy",
  towns: "Geelong, VIC|Cairns, QLD|Wagga Wagga, NSW|Fremantle, WA",
  postcodes: "9999",
  phones: "(02) 5550 9999|03 7010 9999|+61 7 5550 9999",
  taxLabels: "ABN|A.B.N.",
  taxIds: "99 999 999 999",
  tax: "GST",
  rates: [10],
};

const IN: Region = {
  ...GB,
  tag: "en-IN",
  currency: "INR",
  symbol: "Rs.",
  country: "India",
  dates: "DD-MM-YYYY|DD/MM/YYYY|DD-Mon-YY|D Mon YYYY",
  forms: "Pvt. Ltd.|Private Limited|Enterprises|",
  streets: "Plot No. 99, @ Industrial Area, Phase 9|9/999, @ Nagar, 4th Cross|Shop 9, @ Complex, @ Road",
  towns: "Pune|Coimbatore|Jaipur|Kochi|Navi Mumbai",
  postcodes: "999999|999 999",
  lastLine: "@ - #|@ #",
  phones: "+91 55999 99999|055-99999999",
  taxLabels: "GSTIN|GST No",
  taxIds: "29?????9999?1Z9",
  tax: "GST|IGST",
  rates: [5, 12, 18],
};

const DE: Region = {
  tag: "de-DE",
  language: "de",
  currency: "EUR",
  symbol: "€",
  country: "Deutschland",
  groups: ".|.|",
  point: ",",
  dates: "DD.MM.YYYY|DD.MM.YYYY|DD.MM.YY|D. Month YYYY|D.M.YYYY|YYYY-MM-DD",
  forms: "GmbH|AG|GmbH & Co. KG|e.K.|OHG|UG|",
  trades: "Haustechnik|Handel|Metallbau|& Partner|Medien|Werkzeuge|Elektro|",
  streets: "@straße 99|@weg 9a|Am @ 99|@str. 999|Postfach 99 99",
  towns: "Kassel|Lübeck|Bad Tölz|Frankfurt am Main|Erfurt|Göttingen|Ulm",
  postcodes: "99999",
  lastLine: "# @",
  phones: "0999 99999-0|+49 (0) 999 999999|09999/999999",
  taxLabels: "USt-IdNr.|USt-ID|UID",
  taxIds: "DE999999999|DE 999 999 999",
  tax: "MwSt.|USt.|Umsatzsteuer|zzgl. MwSt",
  rates: [19, 19, 7],
};

const CH: Region = {
  ...DE,
  tag: "de-CH",
  currency: "CHF",
  symbol: "Fr.",
  country: "Schweiz",
  groups: "'",
  point: ".",
  forms: "AG|GmbH|",
  streets: "@strasse 99|@gasse 9",
  towns: "Thun|St. Gallen|Aarau|Chur",
  postcodes: "9999",
  phones: "099 999 99 99|+41 99 999 99 99",
  taxLabels: "MWST-Nr.|UID",
  taxIds: "CHE-999.999.999",
  tax: "MWST",
  rates: [8.1, 2.6],
};

const FR: Region = {
  ...DE,
  tag: "fr-FR",
  language: "fr",
  country: "France",
  groups: " | |",
  dates: "DD/MM/YYYY|DD/MM/YY|D Month YYYY|DD-MM-YYYY|D Mon YYYY",
  forms: "SARL|SAS|S.A.|EURL||",
  trades: "Bâtiment|et Fils|Conseil|Distribution|Équipements|Frères|",
  streets: "99 rue @|9 bis avenue de @|ZI de @, 999 route de @|99, boulevard @",
  towns: "Rennes|Dijon|Aix-en-Provence|Lille Cedex|Nîmes|Le Havre",
  phones: "01 99 00 99 99|+33 2 61 91 99 99|04.65.71.99.99",
  taxLabels: "N° TVA|TVA intracom.|N° TVA intracommunautaire",
  taxIds: "FR99999999999|FR 99 999 999 999",
  tax: "TVA",
  rates: [20, 10, 5.5],
};

const ES: Region = {
  ...DE,
  tag: "es-ES",
  language: "es",
  country: "España",
  dates: "DD/MM/YYYY|DD-MM-YYYY|D de Month de YYYY|DD/MM/YY",
  forms: "S.L.|S.A.|S.L.U.|",
  trades: "Suministros|Hermanos|Obras y Reformas|Ibérica|Asesores|",
  streets: "C/ @, 99|Avda. de @ 999, 2º B|Pol. Ind. @, nave 9",
  towns: "Zaragoza|Gijón|Málaga|A Coruña|Burgos",
  phones: "999 999 999|+34 999 99 99 99",
  taxLabels: "CIF|NIF|N.I.F.",
  taxIds: "B99999999|A-99999999",
  tax: "IVA|I.V.A.|Cuota IVA",
  rates: [21, 10, 4],
};

const IT: Region = {
  ...ES,
  tag: "it-IT",
  language: "it",
  country: "Italia",
  dates: "DD/MM/YYYY|DD/MM/YY|D Month YYYY|DD.MM.YYYY",
  forms: "S.r.l.|S.p.A.|snc|SRL|",
  trades: "Impianti|& Figli|Forniture|Meccanica|Servizi|",
  streets: "Via @, 99|Viale @ 999|Piazza @ 9/A",
  towns: "Parma|Lecce|Reggio Emilia|Udine|Perugia",
  phones: "0999 999999|+39 099 9999999",
  taxLabels: "P.IVA|Partita IVA|P.I.",
  taxIds: "09999999999|IT09999999999",
  tax: "IVA|Imposta",
  rates: [22, 10],
};

const NL: Region = {
  ...DE,
  tag: "nl-NL",
  language: "nl",
  country: "Nederland",
  dates: "DD-MM-YYYY|D-M-YYYY|D Month YYYY|DD-MM-YY",
  forms: "B.V.|BV|V.O.F.|",
  trades: "Installatie|Groothandel|& Zonen|Advies|Techniek|",
  streets: "@straat 99|@laan 999|Postbus 9999|@kade 9-B",
  towns: "Zwolle|Breda|Den Helder|Leiden|Venlo",
  postcodes: "9999 ??|9999??",
  phones: "099-9999999|+31 (0)99 999 99 99",
  taxLabels: "Btw-nr.|BTW-nummer|Btw-id",
  taxIds: "NL999999999B01",
  tax: "Btw|BTW",
  rates: [21, 9],
};

export const AMERICAN = [US];
export const ENGLISH = [US, US, US, US, GB, GB, GB, AU, IN];
export const CONTINENTAL = [DE, DE, CH, FR, FR, ES, ES, IT, NL];
export const ANYWHERE = [...ENGLISH, ...ENGLISH, ...CONTINENTAL];

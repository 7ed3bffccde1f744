/** Alternatives are separated by "|". In streets and towns, each 9 becomes a digit. */
const US = {
  tag: "en-US",
  and: "and",
  symbol: "$",
  currency: "USD",
  unit: "Dollars",
  forms: ", Inc.| Inc.| LLC|, LLC| Corporation| Corp.|, L.P.| Company| Incorporated| Co.",
  entity: "corporation|company|business entity",
  streets:
    "999 # Street|9999 # Boulevard, Suite 900|99 West # Road|9999 # Drive|900 # Avenue, Floor 9|One # Plaza|9900 N. # Parkway",
  towns:
    "Portland, OR 97299|Austin, Texas 78799|Dayton, OH 45499|St. Paul, MN 55199|San Jose, California 95199|Tampa, FL 33699|New York, NY 10099|Boulder, Colorado 80399|Raleigh, NC 27699|Salt Lake City, UT 84199|Boston, MA 02199|Reno, Nevada 89599",
  cities:
    "Chicago|Denver|Atlanta|Seattle|Houston|Phoenix|San Diego|Baltimore|Kansas City|Nashville|Pittsburgh|Los Angeles|Omaha|Milwaukee|Baton Rouge|Santa Fe",
  laws: "the State of Delaware|the State of New York|the State of California|the State of Ohio|the State of Texas|the State of Nevada|the Commonwealth of Massachusetts|the Commonwealth of Virginia|the State of Illinois|the State of New Jersey|the State of North Carolina|the State of Florida|the State of Minnesota|the State of Oregon|the Commonwealth of Pennsylvania|the State of Arizona|the State of Michigan|the State of Utah",
  phones: "(999) 555-0199|999-555-0199|+1 999 555 0199|999.555.0199",
};

export type Region = typeof US;

export const REGIONS = {
  us: US,
  gb: {
    ...US,
    tag: "en-GB",
    symbol: "£",
    currency: "GBP",
    unit: "Pounds",
    forms: " Limited| Ltd| Ltd.| plc| (UK) Limited| Group plc",
    entity: "company|private company|body corporate",
    streets: "99 # Road|9 # Lane|# House, 99 High Street|Unit 9, # Business Park|99 # Square|9 # Close",
    towns:
      "London EC2A 9BT|Leeds LS9 9AP|Bristol BS9 9QD|Glasgow G9 9RW|Cardiff CF19 9EP|Norwich NR9 9JU|Reading RG9 9LN|Newcastle upon Tyne NE9 9DX",
    cities:
      "Manchester|Birmingham|Edinburgh|Sheffield|Oxford|Belfast|Milton Keynes|Exeter|York|Swansea|Leicester",
    laws: "England and Wales|Scotland|Northern Ireland|Ireland|Singapore|Jersey|Hong Kong|Switzerland|Guernsey",
    phones: "020 7946 0999|0113 496 0999|+44 117 496 0999|07700 900999",
  },
  au: {
    ...US,
    tag: "en-AU",
    currency: "AUD",
    forms: " Pty Ltd| Pty. Ltd.| Limited| Pty Limited",
    entity: "company|body corporate",
    streets: "Level 9, 99 # Street|99 # Parade|999 # Highway|9 # Crescent",
    towns: "Sydney NSW 2099|Geelong VIC 3299|Brisbane QLD 4099|Perth WA 6099|Hobart TAS 7099",
    cities: "Melbourne|Adelaide|Canberra|Darwin|Cairns|Wollongong|Auckland|Townsville|Ballarat",
    laws: "New South Wales|the State of Victoria|Queensland|Western Australia|South Australia|New Zealand|Tasmania",
    phones: "(02) 5550 9999|+61 3 5550 9999|07 5550 9999",
  },
  de: {
    ...US,
    tag: "de-DE",
    and: "und",
    symbol: "€",
    currency: "EUR",
    forms: " GmbH| AG| GmbH & Co. KG| SE| KG",
    streets: "#straße 99|#weg 9|#allee 99a|#platz 9",
    towns: "20499 Hamburg|04199 Leipzig|79099 Freiburg|80399 München|50699 Köln|60399 Frankfurt am Main",
    cities: "Berlin|Stuttgart|Düsseldorf|Bremen|Nürnberg|Dresden|Kassel|Münster|Augsburg",
    phones: "040 9999-990|+49 341 999999|089 / 99 99 99",
  },
  fr: {
    ...US,
    tag: "fr-FR",
    and: "et",
    symbol: "€",
    currency: "EUR",
    forms: " SARL| SAS| SA| S.A.S.",
    streets: "99 rue #|9 avenue #|999 boulevard #|9 bis impasse #",
    towns: "44000 Nantes|75019 Paris|13009 Marseille|69009 Lyon|59000 Lille|33000 Bordeaux",
    cities: "Toulouse|Rennes|Strasbourg|Grenoble|Dijon|Montpellier|Rouen|Nancy|Limoges",
    phones: "01 99 00 99 99|+33 2 61 91 99 99",
  },
  es: {
    ...US,
    tag: "es-ES",
    and: "y",
    symbol: "€",
    currency: "EUR",
    forms: ", S.L.|, S.A.| S.L.U.| S.A.",
    streets: "Calle # 99|Avenida de #, 9|Paseo # 99|Plaza #, 9",
    towns: "28019 Madrid|46029 Valencia|41009 Sevilla|08019 Barcelona|50009 Zaragoza",
    cities: "Bilbao|Málaga|Murcia|Valladolid|Alicante|Granada|Oviedo|Pamplona|Vigo",
    phones: "91 999 99 99|+34 969 999 999",
  },
} satisfies Record<string, Region>;

export const isEnglish = ({ tag }: Region): boolean => tag.startsWith("en");

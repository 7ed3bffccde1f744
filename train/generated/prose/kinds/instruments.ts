import { always, type Kind, maybe } from "../kind.ts";
import { address, city, company, named, person } from "../names.ts";
import { day, money } from "../quantities.ts";
import { code, flag, phrase, several } from "../value.ts";

export const powerOfAttorney: Kind = {
  isLegal: true,
  facts: {
    giver: always(person, "principal|donor|grantor", "Who gives the power"),
    home: maybe(address, "principal_address|donor_address", "Where the giver lives"),
    agent: always(person, "attorney_in_fact|agent|appointed_attorney", "Who is appointed to act"),
    second: maybe(
      person,
      "successor_agent|substitute_attorney|alternate",
      "Who acts if the first agent cannot",
    ),
    signed: always(day(0), "execution_date|signed_on|date_signed", "When it was signed"),
    ends: maybe(day(200, 1500), "expiry_date|valid_until", "When the power ends"),
    gifts: maybe(money(500, 20000), "gift_limit|maximum_gift", "Most that may be given away in a year"),
    lasting: maybe(
      flag,
      "is_durable|survives_incapacity",
      "Whether it continues if the giver loses capacity",
    ),
    notary: maybe(person, "notary|notary_name|acknowledged_before", "The notary"),
    saw: maybe(several(person, 2, 2), "witnesses|witness_names", "Who witnessed the signing"),
  },
  template: `# POWER OF ATTORNEY|General Power of Attorney
{KNOW ALL PERSONS BY THESE PRESENTS that |}I, {<giver>|<giver:caps>}{, of <home>|, residing at <home>|<!home>}, {appoint|make, constitute and appoint} {my friend |my cousin |}<agent>{, of <address>,|} {as my attorney-in-fact|to act in my name and place}.
  {If <agent:he> cannot or will not serve, I name <second> instead|<second> shall act should my first choice die or resign}.
  ?I revoke the power that I gave to <person> on <old>.
*§ Powers|Authority
  My agent may operate my account <id> at <bank> and manage my property at <address>.
  {Gifts may not exceed <gifts> a year|My agent may give away no more than <gifts> in any year}.
  ?My agent may be paid <fee> a month and shall account to <person> every <months>.
*§ Duration|Effect
  <lasting=true>This power is not affected by my later incapacity.|<lasting=false>This power ends if I become incapacitated.
  {It {expires|shall cease} on <ends>|It may not be used after <ends>|<!ends>I may revoke it on <days>' notice}.
{Signed|Executed|In witness whereof I set my hand} {this <signed:formal>|on <signed>} at <city>.
  {Signed in the presence of|Witnessed by} <saw>.
{Acknowledged before me, <notary>, a notary public|Sworn before <notary>, Notary Public}. My commission expires <future>.`,
};

export const deed: Kind = {
  isLegal: true,
  regions: ["us"],
  facts: {
    title: always(
      phrase("Warranty Deed|Quitclaim Deed|Special Warranty Deed|Grant Deed|Bargain and Sale Deed"),
      "document_type|instrument_title|deed_type",
      "Title of the instrument",
    ),
    a: always(person, "grantor|seller|transferor", "Who conveys the land"),
    b: always(company, "grantee|buyer|new_owner", "Who receives the land"),
    made: always(day(0), "deed_date|date_of_conveyance", "Date on which the deed is made"),
    price: maybe(money(40000, 3e6), "consideration|sale_price", "Amount paid for the land"),
    land: maybe(address, "property_address|premises_conveyed", "Street address of the land"),
    county: always(
      named("#"),
      "county|property_county",
      "County where the land lies, without the word County",
    ),
    parcel: maybe(
      code("99-99-999-999|999-999-99|R999999"),
      "parcel_number|apn|tax_id_of_land",
      "Assessor's number of the parcel",
    ),
    recorded: maybe(day(2, 20), "recording_date|recorded_on", "When this deed was recorded"),
    drafter: maybe(person, "prepared_by|drafter", "Who drew up the deed"),
  },
  template: `& {Prepared by|This instrument was drafted by} <drafter> // <address:lines>|<!drafter>Return to: // <firm>
& {Recorded|Filed for record} <recorded> // Instrument <id> // Fee <fee>|<!recorded>Space for the recorder's use
# <title:caps>|<title>
{THIS INDENTURE, made this <made:formal>|This deed is made on <made>}, between <a>{, of <address>|, a single person} {("Grantor")|(the party of the first part)}, and {<b>|<b:caps>}, a <state:entity> {("Grantee")|(the party of the second part)}.
WITNESSETH, that {for {the sum of |}<price>, receipt of which is acknowledged|in consideration of <price> in hand paid|<!price>for good and valuable consideration}, the former grants and conveys to the latter the land in {<county> County|the County of <county>} described as Lot <many>, Block <clause>{, commonly known as <land>|<!land>}.
  {Parcel ID|Assessor's Parcel No.|It is carried on the tax roll as} <parcel>.
*?Being the same land that <person> conveyed by a deed dated <old> and recorded in Book <many>, Page <many>.
*?Subject to an easement in favor of <company>, and to a mortgage of <large> held by <bank>.
TO HAVE AND TO HOLD the same, with all its appurtenances, forever.
>> /s/ <a>
?Acknowledged before <person>, Notary Public, whose commission expires <future>.`,
};

export const amendment: Kind = {
  isLegal: true,
  facts: {
    title: always(
      phrase(
        "First Amendment to Supply Agreement|Amendment No. 2|Third Amendment and Waiver|Deed of Variation|Extension and Modification Agreement",
      ),
      "title|document_name",
      "Title of this document",
    ),
    a: always(company, "supplier|seller", "The supplying party"),
    b: always(company, "customer|purchaser", "The buying party"),
    parties: always(["a", "b"], "parties|signatories", "The companies that sign"),
    made: always(day(0), "amendment_date|effective_date", "When this amendment takes effect"),
    first: maybe(
      day(-2000, -430),
      "original_agreement_date|base_contract_date",
      "Date of the agreement being amended",
    ),
    ends: maybe(day(400, 1400), "new_expiry_date|extended_to|revised_end_date", "End of the term as amended"),
    price: maybe(
      money(5e4, 4e6),
      "new_contract_value|revised_maximum|amended_amount",
      "Contract value after the change",
    ),
    former: maybe(
      money(1e4, 45000),
      "previous_contract_value|old_maximum",
      "Contract value before the change",
    ),
    depot: maybe(city, "new_delivery_location|deliver_to_city", "City to which goods now go"),
  },
  template: `?>> Exhibit 10.<clause>
# <title:caps>|<title>
This <title> (this "Amendment") {is effective as of <made>|takes effect this <made:formal>} {between|and is made by} <a>{, a <state:entity>|} ("Supplier") and <b>{, of <address>|} ("Customer").
WHEREAS the parties {entered into|are bound by} an agreement for the supply of goods{ dated <first>| made on <first>|<!first>} (the "Agreement"){, supplemented by a side letter of <past>|}, and wish to change it;
*§ Term|Extension
  {The term, which would have ended on <soon>, is extended {to|through} <ends>|In Section <clause>, "<soon>" is replaced by "<ends>" as the expiry date|<!ends>The term is unchanged}.
*§ Price|Value
  {The maximum value is {raised|increased} from <former> to <price>|The contract sum shall be <price> instead of <former>|<!former>The contract sum shall now be <price>|<!price>The present contract sum of <former> will be renegotiated}.
  ?Orders above <sum> earn a rebate of <rate>.
*§ Delivery|Logistics
  Goods shall {now go to <depot> and no longer to <city>|be delivered in <depot>} within <days> of an order.
§ No other changes|Ratification
  All other terms remain in full force and effect.
& <a:caps> // By: <person> // <officer>
& <b:caps> // By: <person> // <officer>`,
};

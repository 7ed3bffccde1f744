import { always, type Kind, maybe } from "../kind.ts";
import { company, named } from "../names.ts";
import { count, day, duration, money, percent } from "../quantities.ts";
import { flag, phrase } from "../value.ts";
import {
  contractFacts,
  EFFECTIVE_DATE,
  GENERAL_CLAUSES,
  NOTICE,
  opening,
  signatures,
  TERMINATION,
} from "./contract-parts.ts";

const TERM = maybe(
  duration("1 year|2 years|3 years|5 years|12 months|18 months|24 months|36 months|4 years"),
  "term|contract_term|duration|initial_term|agreement_length",
  "How long the agreement lasts|Length of the initial term, e.g. 7 years|Period for which the contract is in force, not counting renewals",
);
const START = always(
  day(3, 45),
  "commencement_date|start_date|term_begins_on",
  "Date on which the term starts|The stated first day of the term",
);
const TERM_CLAUSE = `*§ Term|Duration|Term and Renewal|Period
  This Agreement shall {remain in force|continue in effect|be binding|run} for {a period of |}<term>{, unless ended sooner|}.
  | The {initial |}term {of this Agreement |hereof |}{is|shall be} <term>{ (the "Term")|}.
  | This Agreement {expires|shall lapse|terminates automatically} <term> after {it takes effect|its commencement}.
  | The parties commit to a <term:adjective> {term|arrangement}.
  | <!term>This Agreement continues until {terminated in accordance with its terms|its purpose is complete}.`;

export const nonDisclosure: Kind = {
  isLegal: true,
  facts: {
    ...contractFacts(
      "Non-Disclosure Agreement|Confidentiality Agreement|Confidential Disclosure Agreement|Confidentiality and Non-Use Agreement|Proprietary Information Agreement|Secrecy Undertaking",
      "Discloser",
      "Recipient",
    ),
    made: EFFECTIVE_DATE,
    a: always(
      company,
      "disclosing_party|discloser|information_owner",
      "Party that shares the information|Who discloses",
    ),
    b: always(
      company,
      "receiving_party|recipient|recipient_name",
      "Party that receives the confidential information|Who is bound to secrecy",
    ),
    term: TERM,
    notice: NOTICE,
    survival: maybe(
      duration("2 years|3 years|5 years|7 years|10 years"),
      "confidentiality_survival|survival_period|post_termination_confidentiality",
      "How long secrecy continues after the agreement ends|Tail period of the confidentiality obligations",
    ),
    giveBack: maybe(
      count(5, 45),
      "return_within_days|days_to_return_materials",
      "Days allowed to return or destroy the information|Deadline for handing materials back, in days",
    ),
    poach: maybe(
      duration("6 months|12 months|18 months|1 year|2 years"),
      "non_solicit_period|no_hire_period|non_solicitation",
      "How long staff may not be solicited|Length of the no-poaching restriction",
    ),
  },
  template: `${opening("Discloser", "Recipient", { isEffective: true })}
§ Purpose|Background
  The Discloser {wishes|intends} to share certain information so that the Recipient may evaluate {a possible business relationship|an investment in <company>|the supply of parts for the <product>} (the "Purpose").
§ Confidential Information|Definition
  "Confidential Information" means all non-public technical, financial and commercial information, in any form{, whether disclosed before or after <past>|}.
  ?Oral disclosures must be confirmed in writing within <days>.
  ?It excludes information that is public, already known to the Recipient, or independently developed.
*§ Obligations|Use and Care|Non-Disclosure
  The Recipient shall hold the information in strict confidence and use it only for the Purpose.
  ?It may be shown to no more than <few> employees and to <firm> as advisers.
  ?If disclosure is required by law, the Recipient shall give <days>' notice so that a protective order may be sought.
  {These duties|The obligations of confidence} {survive|continue} for <survival> {after|following} {expiry or termination|the end of this Agreement}.|For <survival> after this Agreement ends, the Recipient shall remain bound to secrecy.|<!survival>These duties survive termination.
${TERM_CLAUSE}
${TERMINATION}
*§ Return of Materials|Destruction
  Within <giveBack> days {of a request|after written demand}, the Recipient shall {return|hand back} or destroy all copies.|All documents shall be delivered up no later than <giveBack> days after the Discloser asks for them.|<!giveBack>All copies shall be returned promptly on request.
  ?One archival copy may be kept for <years>.
*§ Personnel|Non-Solicitation
  For {a period of |}<poach>, the Recipient shall not {solicit|hire or entice away} any employee of the Discloser.|The Recipient will make no offer of employment to the Discloser's staff until <poach> have passed.|<!poach>All inquiries shall go to <person> and to no other employee.
${GENERAL_CLAUSES}
${signatures("Discloser", "Recipient")}`,
};

export const services: Kind = {
  isLegal: true,
  facts: {
    ...contractFacts(
      "Master Services Agreement|Consulting Agreement|Professional Services Contract|Facilities Management and Maintenance Agreement|Outsourcing Agreement|Agreement for the Provision of Services",
      "Client",
      "Contractor",
    ),
    a: always(company, "client|customer|client_name", "Who buys the services|The customer's legal name"),
    b: always(
      company,
      "service_provider|contractor|vendor|supplier_name",
      "Company that performs the work|The provider",
    ),
    term: TERM,
    start: START,
    notice: NOTICE,
    renewal: maybe(
      duration("1 year|12 months|6 months|2 years"),
      "renewal_term|extension_period|renewal_length",
      "Length of each renewal|For how long the contract is extended when it renews",
    ),
    price: maybe(
      money(2000, 80000),
      "monthly_fee|retainer|fee_per_month",
      "Recurring monthly charge|What the client pays each month",
    ),
    credit: maybe(
      count(10, 90),
      "payment_terms_days|days_to_pay|net_days",
      "Days within which invoices must be paid|Payment period in days",
    ),
    cap: maybe(
      money(1e5, 5e6),
      "liability_cap|limit_of_liability|maximum_liability",
      "Most that the contractor can be liable for|Cap on damages",
    ),
    cover: maybe(
      money(5e5, 1e7),
      "insurance_minimum|required_insurance|insurance_cover",
      "Insurance that must be carried|Minimum policy limit",
    ),
  },
  template: `${opening("Client", "Contractor")}
§ Services|Engagement|Scope of Work
  The Contractor shall provide the services described in Schedule {1|A} with reasonable skill and care{ at the Client's site in <city>|}.
  {The term begins on|The engagement shall commence on|This Agreement comes into force on} <start>{ (the "Commencement Date")|}.
  ?<person> will manage the work, and a first report is due by <future>.
${TERM_CLAUSE}
  {Afterwards it renews|It shall then be extended automatically} for {successive|further} periods of <renewal>{ unless a party objects <days> beforehand|}.|Successive <renewal:adjective> extensions follow unless a party objects.|<!renewal>Any renewal must be agreed in writing.
*§ Fees|Compensation|Charges and Payment
  The Client shall pay <price> {per month|each calendar month|monthly in arrears}.|{In return for the services|As a monthly retainer}, the Contractor shall receive the sum of <price> for every month.|<!price>Monthly fees are those in the Statement of Work.
  ?A one-time set-up fee of <sum> is payable on signature.
  Invoices {are due|shall be settled|are payable} within <credit> days{ of receipt|}.|The Client has <credit> days from receipt to pay.|<!credit>Invoices are issued within <days> of each month's end.
  ?Expenses above <fee> need prior approval, and overdue amounts bear interest at <rate>.
*§ Liability|Risk|Limitation of Liability and Insurance
  {In no event shall the Contractor's total liability exceed|The Contractor's aggregate liability is limited to|The Client may not recover damages of more than} <cap>.|<!cap>Neither party has any liability for indirect loss, or for claims of less than <fee>.
  The Contractor shall {maintain|carry} {general liability|professional indemnity} {insurance|coverage} of {at least|not less than} <cover>{ per occurrence| with <company>|}.|<!cover>The Contractor shall keep adequate insurance, with a deductible of no more than <sum>.
${TERMINATION}
${GENERAL_CLAUSES}
${signatures("Client", "Contractor")}`,
};

export const licence: Kind = {
  isLegal: true,
  facts: {
    ...contractFacts(
      "License Agreement|Technology Licence Agreement|Patent and Know-How License Agreement|Software Licence and Distribution Agreement|Intellectual Property License",
      "Licensor",
      "Licensee",
    ),
    made: EFFECTIVE_DATE,
    a: always(
      company,
      "licensor|rights_holder|licensor_name",
      "Who grants the licence|Owner of the licensed rights",
    ),
    b: always(
      company,
      "licensee|licensed_to|licensee_name",
      "Who receives the licence|The company allowed to use the technology",
    ),
    work: always(
      named("#Suite|# Engine|#Flow|# Vision Platform"),
      "licensed_product|technology_name|licensed_technology",
      "Name of what is licensed|The software or technology covered",
    ),
    area: maybe(
      phrase("North America|Japan|Brazil|Western Europe|India|South Korea|Canada|Latin America"),
      "territory|licensed_region|geographic_scope",
      "Where the licence may be used|Territory of the grant",
    ),
    sole: always(
      flag,
      "is_exclusive|exclusive",
      "Whether the licence is exclusive|True if nobody else may be licensed",
    ),
    royalty: maybe(
      percent(2, 14),
      "royalty_rate|royalty_percent|running_royalty",
      "Royalty as a percentage of sales|Share of revenue owed to the licensor",
    ),
    upfront: maybe(
      money(1e4, 2e6),
      "upfront_fee|initial_license_fee|signing_payment",
      "One-off payment at signing|Lump sum paid for the grant",
    ),
    floor: maybe(
      money(5000, 2e5),
      "minimum_annual_royalty|annual_minimum|guaranteed_minimum",
      "Least that must be paid each year|Yearly minimum payment",
    ),
    term: TERM,
    notice: NOTICE,
  },
  template: `${opening("Licensor", "Licensee", { isEffective: true })}
§ Grant|Grant of Rights|Licence
  The Licensor {owns|has developed} the technology {known as|marketed under the name} <work>{ (the "Technology")|}{, which it acquired in part from <company> on <old>|}.
  It {hereby |}grants the Licensee {<sole=true>an exclusive|<sole=false>a non-exclusive}, non-transferable right to use and sell it{ {in|throughout|within} <area>{ (the "Territory")|}|<!area> in the Territory shown in Annex 2}.
  ?No rights are granted in {China|Mexico|South Africa} or in the <product>.
*§ Consideration|Royalties|Payments
  {On signing|Within <days> of the date hereof}, the Licensee shall pay {a non-refundable fee of|the one-time sum of} <upfront>.|<upfront> is due upon execution as the price of the grant.
  The Licensee shall {pay a royalty of|remit quarterly|account to the Licensor for} <royalty> of {Net Sales|its net revenue}.|<royalty> of all receipts from sales belongs to the Licensor.|<!royalty>Royalties are calculated as set out in Exhibit B.
  {Payments shall total no less than <floor> in any year|If a year's royalties fall below <floor>, the Licensee shall make up the difference}.
  ?A milestone payment of <large> falls due when <thousands> units have been sold.
  ?If an audit shows that royalties were underpaid by more than <rate>, the Licensee shall bear its cost.
*?§ Infringement|Protection of Rights
  The Licensee shall report any infringement of Patent No. <id> within <days>. Damages recovered are shared, with <share> going to the party that sued.
${TERM_CLAUSE}
${TERMINATION}
${GENERAL_CLAUSES}
${signatures("Licensor", "Licensee")}`,
};

import { always, type Kind, maybe } from "../kind.ts";
import { address, bank, city, company, firm, jurisdiction, named, person, venue } from "../names.ts";
import { count, day, exactMoney, measure, money, percent, periodEnd } from "../quantities.ts";
import { time } from "../stock.ts";
import { choice, code, flag, several } from "../value.ts";
import { REPORT_ASIDES } from "./filler.ts";

export const boardMinutes: Kind = {
  facts: {
    body: always(company, "company|organisation|entity_name", "Whose board met"),
    held: always(day(0), "meeting_date|date_held", "When the meeting took place"),
    place: maybe(venue, "meeting_place|venue|location", "Name of the place where this meeting was held"),
    chair: always(person, "chair|chairperson|presiding_officer", "Who chaired the meeting"),
    others: always(
      several(person, 2, 5),
      "other_directors_present|directors_attending_besides_chair",
      "Directors present, apart from the chair",
    ),
    away: maybe(several(person, 1, 2), "absentees|apologies|directors_absent", "Who did not attend"),
    clerk: maybe(person, "secretary|minute_taker|recorded_by", "Who took the minutes"),
    opened: maybe(time, "start_time|called_to_order_at", "When the meeting began"),
    budget: maybe(money(2e5, 4e7), "approved_budget|budget_amount", "Budget that was adopted"),
    auditor: maybe(firm, "appointed_auditor|new_auditor", "Audit firm chosen at the meeting"),
    next: maybe(day(25, 95), "next_meeting|next_meeting_date", "When the board meets again"),
  },
  template: `^ <body:caps>|<body>
# Minutes of a Meeting of the Board of Directors|BOARD MINUTES|Minutes of the Regular Meeting
{A meeting of the board was held|The directors met} on {<held>|<held:weekday>}{ at <place>| at <place>, <city>|<!place>}.
  {<chair> {presided|took the chair}|The meeting was chaired by <chair>}{ and called it to order at <opened>|, opening proceedings at <opened>|<!opened>}.
  {<clerk> {kept the minutes|acted as secretary}|The record was taken by <clerk>}.
> {Other directors present|Directors present with the chair}:{ <others>| // <others:lines>}
  {Apologies|Absent|Unable to attend}: <away>
  ?{Guests|By invitation}: <person> (<company>)
§ Previous minutes|Approval of minutes
  The minutes of the meeting held on <past> were approved{ on the motion of the chair|}.
*§ Finance|Budget|Treasurer's report
  Spending to date is <large>, which is <rate> under last year's budget.
  {After discussion the board {adopted|approved} a budget of <budget>|It was RESOLVED that <budget> be allotted as next year's budget|<!budget>A vote on the proposed budget was put off}.
*§ Audit|External audit
  Bids were heard from <few> firms{, the dearest being <firm>|}.
  {It was agreed to appoint <auditor>|<auditor> was chosen} at a fee of <sum>.|<!auditor>No decision was taken.
*?§ Premises|Property
  The lease at <address> ends on <future>. <person>, the <job>, will report within <days>.
*?§ Staff|People
  Headcount is <many> and turnover <rate>. A staff meeting will be held at <venue> on <soon>.
${REPORT_ASIDES}
§ Close|Adjournment
  {The board will next meet on <next>|The directors agreed to reconvene on <next>|<!next>The next meeting will be fixed by email}.
  There being no other business, the meeting closed.`,
};

export const resolution: Kind = {
  isLegal: true,
  facts: {
    body: always(company, "company_name|corporation|entity", "Company whose directors resolve"),
    home: maybe(
      jurisdiction,
      "state_of_incorporation|jurisdiction|incorporated_in",
      "Where the company is incorporated",
    ),
    passed: always(day(0), "resolution_date|adopted_on|date_passed", "When the resolutions were adopted"),
    lender: maybe(bank, "bank|depositary|new_bank", "Bank at which an account is to be opened"),
    agent: maybe(person, "authorized_signatory|authorised_person", "Who may sign on the account"),
    limit: maybe(
      money(5000, 5e5),
      "signing_limit|authority_limit|max_transaction",
      "Largest payment that may be signed alone",
    ),
    shares: maybe(measure(1000, 2e6), "shares_issued|new_shares", "Number of shares to be issued"),
    holder: maybe(company, "subscriber|allottee|shares_issued_to", "Who receives the new shares"),
    board: always(several(person, 2, 5), "directors|signing_directors|board_members", "Directors who sign"),
  },
  template: `# {UNANIMOUS WRITTEN CONSENT|Written Resolutions} // {OF THE BOARD OF DIRECTORS|of the Directors}
The undersigned, being all the directors of {<body>|<body:caps>}{, a <home:entity>|, formed under the laws of <home>|<!home>} (the "Company"), adopt these resolutions {as of <passed>|this <passed:formal>}.
?WHEREAS the Company is also qualified to do business in <state>, and its bylaws of <old> allow action without a meeting;
*§ Banking|Accounts
  RESOLVED, that {an account be opened with <lender>|<lender> be named the Company's depositary|<!lender>the officers seek a new bank}{, and that the account at <bank> be closed|}.
  RESOLVED FURTHER, that {<agent> {is authorized|be empowered} to sign on the account|<!agent>any officer may sign}{ for sums of up to <limit>|, no single payment to exceed <limit>|<!limit>}.
  ?The authority given to <person> on <past> is revoked.
*§ Shares|Capital
  RESOLVED, that the Company {issue|allot} {<shares> shares|<!shares>shares}{ to <holder>|<!holder>} for a total of <large>.
  ?<company> has waived its rights over the <thousands> shares that it holds.
*?§ General authority|Ratification
  RESOLVED, that <firm> be instructed to make all filings within <days>.
> {Signed by the directors|DIRECTORS}:
  <board:lines>`,
};

export const charityReport: Kind = {
  regions: ["gb", "gb", "au"],
  facts: {
    body: always(
      named("# Hospice Trust|% Youth Action|Friends of # Abbey|# Relief Fund|@ Community Association"),
      "charity_name|organisation|name",
      "Name of the charity",
    ),
    number: maybe(
      code("1999999|299999|SC099999"),
      "charity_number|charity_registration",
      "Registered charity number",
    ),
    ended: always(periodEnd, "period_end|year_end|financial_year_end", "Last day of the year reported"),
    seat: maybe(address, "principal_address|charity_address|registered_office", "The charity's own address"),
    income: maybe(
      exactMoney(20000, 4e6, 0),
      "total_income|annual_income|incoming_resources",
      "Income for the year",
    ),
    spent: maybe(
      exactMoney(20000, 4e6, 0),
      "total_expenditure|annual_spending|outgoings",
      "Spending for the year",
    ),
    reserves: maybe(exactMoney(5000, 9e5, 0), "free_reserves|reserves_held", "Reserves at the year end"),
    trustees: always(several(person, 3, 7), "trustees|trustee_names|board", "Trustees now in office"),
    helpers: maybe(measure(12, 600), "volunteers|volunteer_count", "Number of volunteers"),
    examiner: maybe(person, "independent_examiner|accounts_examined_by", "Person who examined the accounts"),
  },
  template: `# <body>|<body:caps>
^ {Trustees' Annual Report|Report and Financial Statements}
  for the year {ended|to} <ended>
  {Registered charity no.|Charity number:} <number>
  ?Company no. <id>
*§ Reference and administration|About us
  The charity was set up by a deed of <old>.
  {Its principal office is at|It operates from} <seat>.
  ?Its bankers are <bank>, <address>.
*§ Governance|Structure and management
  {The trustees at the date of this report are|The board consists of} <trustees>.
  ?Day-to-day work is led by <person>, who is not a trustee. Trustees serve for <years>.
*§ Achievements|Our year
  We helped <thousands> people in <city>, <rate> more than last year.
  {None of this could be done without our <helpers> volunteers|<helpers> people gave their time unpaid}{, alongside <few> staff|}.
  ?A concert on <past> raised <sum>.
*§ Financial review|Money
  {Total income was|The charity received|Incoming resources came to} <income>{ (previous year: <large>)|}.
  ?Income from legacies was <sum>, and <company> gave <sum>.
  {Expenditure {was|totalled}|In all we spent|Our work cost} <spent>{, of which <sum> went on fundraising|}.
  {Free reserves stood at <reserves>|We ended the year with <reserves> in reserve}.
  ?Our policy is to hold reserves of <large>, or <months> of spending.
${REPORT_ASIDES}
{The accounts were examined by|Our independent examiner is} <examiner>{ of <firm>|}.
Approved by the trustees on <recent>.`,
};

export const annualReport: Kind = {
  facts: {
    body: always(company, "company_name|registrant|reporting_entity", "Company that the report is about"),
    ended: always(periodEnd, "fiscal_year_end|balance_sheet_date", "Last day of the financial year"),
    base: maybe(city, "headquarters|head_office_city", "City of the head office"),
    sales: maybe(
      money(2e7, 5e9),
      "annual_revenue|turnover|total_sales",
      "Group revenue for the year, in full units",
    ),
    research: maybe(money(1e6, 1e7), "rd_spend|research_expense", "Spending on research and development"),
    margin: maybe(
      percent(4, 28),
      "operating_margin|operating_margin_pct",
      "Operating margin for the year, in percent",
    ),
    staff: maybe(measure(200, 60000), "employees|headcount|staff_number", "People employed at the year end"),
    units: maybe(several(company, 2, 4), "subsidiaries|group_companies", "Names of the subsidiaries"),
    meeting: maybe(day(25, 65), "agm_date|annual_meeting_date", "When shareholders meet"),
    chair: always(person, "chairman|board_chair", "Who chairs the board"),
  },
  template: `# <body> // Annual Report <ended:year>|Directors' Report // <body:caps>
The directors present their report for the {financial year|twelve months} ended <ended>.
*§ Business|Who we are
  {The group is {headquartered in|run from} <base>|Our head office is in <base>|<!base>The group sells worldwide}, with a plant in <city>.
  {It trades through its subsidiaries|The wholly owned companies are} <units>.
  ?Its largest customer, <company>, accounts for <rate> of revenue.
*§ Results|Performance
  {Group revenue {was|grew to}|We sold goods and services worth|Turnover reached} <sales>{, against <millions> the year before|}.
  {The operating margin was <margin>|Operating profit was <margin> of sales}{, and the gross margin <share>|}.
  {We put <research> into research and development|Developing new products cost <research>}.
  ?We aim to add revenue of <millions> within <years>.
*§ People|Employees
  {At the year end we employed <staff> people|Our <staff> colleagues deserve our thanks}.
  ?We took on <many> apprentices, and <person> retired as <officer> on <past>.
*?§ Risks|Principal risks
  A rise of <rate> in the price of energy would cost <large>. Our credit line with <bank> ends on <future>.
${REPORT_ASIDES}
{The annual general meeting will be held|Shareholders are invited to meet} at <venue> on <meeting>.
> {On behalf of the board|By order of the board}
  <chair>
  {Chair|Chair of the Board}
  <recent>`,
};

export const auditOpinion: Kind = {
  facts: {
    body: always(company, "audited_entity|client|company", "Whose statements were audited"),
    auditor: always(firm, "auditor|audit_firm", "Firm that did the audit"),
    ended: always(periodEnd, "period_end|balance_sheet_date|year_ended", "End of the year audited"),
    signed: always(day(0), "report_date|opinion_date|signed_on", "Date of the auditor's report"),
    partner: maybe(person, "engagement_partner|signing_partner", "Individual responsible for the audit"),
    threshold: maybe(
      money(5e4, 9e6),
      "materiality|overall_materiality",
      "Materiality for the statements as a whole",
    ),
    tenure: maybe(
      count(2, 20),
      "auditor_tenure_years|years_as_auditor",
      "Years for which the firm has been auditor",
    ),
    verdict: always(
      choice("unqualified|qualified|adverse"),
      "opinion_type|audit_opinion",
      "Kind of opinion given",
    ),
    doubt: maybe(
      flag,
      "going_concern_doubt|has_going_concern_warning",
      "Whether the auditor doubts that the company can continue",
    ),
  },
  template: `# Independent Auditor's Report|REPORT OF INDEPENDENT REGISTERED PUBLIC ACCOUNTING FIRM
> To the {members|shareholders and directors} of <body>
§ Opinion
  We have audited the financial statements, which comprise the balance sheet {as at|as of} <ended> and the statements of income and cash flows for the year then ended.
  <verdict=unqualified>In our opinion they present fairly, in all material respects, the company's position.|<verdict=qualified>Except for inventory of <large> that we could not count, they give a true and fair view.|<verdict=adverse>Because losses of <millions> are omitted, they do not give a true and fair view.
*§ Going concern
  <doubt=true>A loan from <bank> falls due on <future>, which raises substantial doubt about the company's ability to continue.|<doubt=false>We found no material uncertainty about the company's ability to continue for <months>.
*§ Scope|Our approach
  {We set overall materiality at|Misstatements were judged material above} <threshold>{, or <rate> of profit|}.|<!threshold>Materiality is a matter of judgment.
  ?We reported differences above <sum> to the audit committee, chaired by <person>.
  ?The subsidiary <company> was audited by <firm>, whose report is dated <recent>.
*§ Other matters|Independence
  We are independent of the company under the ethical rules that apply to us.
  {We have served as its auditor for <tenure> years|Our uninterrupted engagement covers <tenure> years}.
  {The partner in charge of this audit is <partner>|<partner> led the engagement}.
> {/s/ |For and on behalf of |}<auditor>
  <city>
  <signed>`,
};

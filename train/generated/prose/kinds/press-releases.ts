import { always, type Fact, type Kind, maybe } from "../kind.ts";
import { city, company, firm, person } from "../names.ts";
import { day, exactMoney, measure, money, percent, periodEnd } from "../quantities.ts";
import { officer } from "../stock.ts";
import { code } from "../value.ts";
import { NEWS_ASIDES } from "./filler.ts";

const RELEASE_FACTS: Record<string, Fact> = {
  issued: always(
    day(0),
    "release_date|announcement_date|published_on",
    "Date of the press release|When it was announced",
  ),
  origin: maybe(city, "dateline_city|issued_from_city", "City in the dateline"),
  ticker: maybe(code("???|????"), "ticker|stock_symbol|trading_symbol", "Ticker of the announcing company"),
  press: maybe(
    person,
    "media_contact|press_contact_name|pr_contact",
    "Person whom journalists should contact",
  ),
  staff: maybe(
    measure(120, 48000),
    "employee_count|headcount|workforce",
    "How many people the announcing company employs",
  ),
};

const DATELINE = `{<origin:caps>, <issued> –|<origin> (<issued>) --|<issued>, <origin> –|<!origin><issued> –} <us>{ ({NYSE|Nasdaq|LSE|ASX}: <ticker>)|<!ticker>}{ ("<us:short>" or the "Company")|, a leading supplier to industry,|}`;
const BANNER = "?> FOR IMMEDIATE RELEASE|NEWS RELEASE|Press release|Exhibit 99.1";
const ABOUT = `${NEWS_ASIDES}
§ About <us:short>
  Founded in <year>, the company serves <thousands> customers from <few> sites, the largest of them in <city>.
  {It employs {about |}<staff> people|Its <staff> employees work in <few> countries}.
  ?More is at <us:site>.
?§ Forward-Looking Statements|Cautionary Note
  This release contains forward-looking statements about revenue, earnings and timing. Actual results may differ, for reasons given in the annual report filed on <past>.
& {Media|Press enquiries|For journalists}: // <press> // <email>
& {Investors|Investor Relations}: // <person> // <phone>`;

export const earningsRelease: Kind = {
  facts: {
    ...RELEASE_FACTS,
    us: always(company, "company|issuer|reporting_company", "Company that reports its results"),
    ended: always(
      periodEnd,
      "period_end|quarter_ended|reporting_period_end",
      "Last day of the quarter reported",
    ),
    sales: always(
      money(4e7, 4e9),
      "revenue|quarterly_sales|turnover",
      "Total revenue for the quarter, in full units|Sales in the period reported",
    ),
    profit: maybe(money(1e6, 3e7), "net_income|net_profit|profit_after_tax", "Net income for the quarter"),
    each: maybe(
      exactMoney(0.6, 4),
      "eps|diluted_earnings_per_share",
      "Reported earnings per share, not adjusted",
    ),
    growth: maybe(
      percent(2, 30),
      "revenue_growth_percent|sales_increase_pct",
      "Growth of total revenue over the year before",
    ),
    dividend: maybe(
      exactMoney(0.05, 0.55),
      "dividend_per_share|declared_dividend",
      "Dividend declared on each share",
    ),
    call: maybe(
      day(1, 4),
      "earnings_call_date|conference_call_on",
      "When management will discuss the results",
    ),
    chief: maybe(person, "ceo|chief_executive", "Name of the CEO"),
  },
  template: `${BANNER}
# <us:short> {Reports|Announces} {Quarterly|Record Quarterly|Unaudited} Results
${DATELINE} today {reported|announced} results for the {quarter|three months} {ended|to} <ended>.
{Revenue {was|rose to|reached}|Net sales {totaled|came to}|The company brought in} <sales>{, up <growth> on the year|, <growth> more than a year earlier|<!growth>}.
  ?{Service|Export|Subscription} revenue alone was <large>, an increase of <share>.
  {Net income was|After tax the company earned|Profit for the period was} <profit>{, compared with <millions> a year ago|}.|<!profit>Operating income was <millions>.
  {Diluted earnings per share were <each>|Earnings came to <each> per diluted share}.
*"We {executed well|gained share} in a difficult market," said {<chief>, {Chief Executive Officer|President and CEO}|chief executive <chief>|<!chief>a spokesperson}.
  ?"Our margin reached <share>," added <person>, Chief Financial Officer.
*?Cash stood at <millions> and debt at <millions>. The company bought back <thousands> shares and closed its purchase of <company> on <past>.
*The board declared a dividend of <dividend> {per|a} share, payable on <future> to holders of record on <soon>.|Shareholders will receive <dividend> for each share on <future>.|<!dividend>The board will consider a dividend on <future>.
*?For the next quarter the company expects revenue growth of about <rate> and capital spending of <millions>.
*{Management will {host a call|discuss the results} at <time> on|A webcast for analysts takes place on} <call>. A replay will be available for <days>.
${ABOUT}`,
};

export const acquisitionRelease: Kind = {
  facts: {
    ...RELEASE_FACTS,
    us: always(company, "acquirer|buyer|purchasing_company", "Company that is buying"),
    staff: maybe(
      measure(1000, 48000),
      "acquirer_headcount|buyer_employee_count",
      "How many people the buyer employs",
    ),
    them: always(company, "target|acquired_company|company_bought", "Company being acquired"),
    owner: maybe(company, "seller|previous_owner|divesting_party", "Who is selling the business"),
    price: maybe(
      money(8e6, 6e9),
      "deal_value|purchase_price|transaction_size",
      "Price of the acquisition, in full units",
    ),
    close: maybe(day(60, 200), "expected_closing|completion_expected_by", "When the deal should close"),
    adviser: maybe(firm, "buyer_legal_counsel|acquirer_law_firm", "Law firm advising the buyer"),
    head: maybe(person, "target_ceo|head_of_acquired_company", "Who runs the company being bought"),
  },
  template: `${BANNER}
# <us:short> to {Acquire|Buy} <them:short>|<them:short> Joins <us:short>
${DATELINE} {today announced that it has agreed to {acquire|buy}|has signed a definitive agreement to take over} <them>{ from <owner>|, now a unit of <owner>|<!owner>}.
  {The transaction is valued at|It will pay|The all-cash consideration is} <price>.|<!price>{The price was not disclosed|Terms are confidential}.
*<them:short>, based in <city>, had sales of <millions> last year and has <many> employees.
  ?The deal follows the purchase of <company> for <millions> on <past>.
*"This is a natural fit," said <person>, <officer> of <us:short>.
  "We could not ask for a better home," said <head>, {who leads|chief executive of|founder and CEO of} <them:short>.
*{The deal {is expected to|should} {close|complete} by <close>|<!close>The deal will close in due course}, subject to regulatory approval.
  ?Savings of <large> are expected within <years>. <bank> has committed a loan of <millions>.
*{<adviser> is legal counsel to <us:short>|<us:short> was advised on the law by <adviser>}.
  ?<firm> acted for <them:short>.
${ABOUT}`,
};

export const appointmentRelease: Kind = {
  facts: {
    ...RELEASE_FACTS,
    us: always(company, "company|appointing_company", "Company that makes the appointment"),
    who: always(person, "appointee|new_executive|person_appointed", "Who has been appointed"),
    post: always(officer, "new_role|position|appointed_as", "The post to which the person is appointed"),
    from: maybe(
      day(10, 90),
      "effective_date|takes_office_on|start_date",
      "When the appointment takes effect",
    ),
    before: maybe(person, "predecessor|outgoing_executive|replaces", "Who held the post before"),
    last: maybe(company, "previous_employer|joins_from", "The appointee's most recent employer"),
  },
  template: `${BANNER}
# <us:short> {Names|Appoints} <who>|Leadership Change at <us:short>
${DATELINE} {has {named|appointed} <who> as|today announced that <who> will become its} <post>{, effective <from>| with effect from <from>|<!from>}.
  {<who:last> {succeeds|takes over from} <before>, who|<before>, who has held the post for <years>,} will stay on as an adviser until <future>.|<!before>The post is new.
*{<who:polite> joins from <last>, where <who:he> was <job>|Until last month <who:he> worked at <last>}.
  ?Early in <who:his> career <who:he> spent <years> at <company>. <who:he> studied at <institute>.
*"<who:first> was the best of <many> candidates," said <person>, who chairs the board.
${ABOUT}`,
};

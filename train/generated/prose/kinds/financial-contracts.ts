import { always, type Kind, maybe } from "../kind.ts";
import { bank, company, person } from "../names.ts";
import { count, day, money, percent } from "../quantities.ts";
import { choice } from "../value.ts";
import { contractFacts, GENERAL_CLAUSES, opening, signatures } from "./contract-parts.ts";

export const loan: Kind = {
  isLegal: true,
  facts: {
    ...contractFacts(
      "Loan Agreement|Term Loan and Security Agreement|Credit Agreement|Facility Agreement|Secured Bridge Loan Agreement",
      "Lender",
      "Borrower",
    ),
    a: always(company, "lender|creditor|lender_name", "Who lends the money|The financing party"),
    b: always(company, "borrower|debtor|obligor", "Who borrows|Name of the company receiving the loan"),
    principal: always(
      money(5e4, 3e7),
      "principal|loan_amount|facility_amount|amount_borrowed",
      "Amount lent|Original principal of the loan, as a number",
    ),
    interest: maybe(
      percent(3, 11),
      "interest_rate|annual_rate|coupon",
      "Ordinary yearly interest, in percent|Rate of interest before any default",
    ),
    penalty: maybe(
      percent(12, 22),
      "default_rate|default_interest|overdue_interest_rate",
      "Interest rate after a default|Percent charged on overdue sums",
    ),
    maturity: maybe(
      day(400, 3000),
      "maturity_date|final_repayment_date|due_in_full_on",
      "When the loan must be fully repaid|Maturity",
    ),
    guarantor: maybe(
      person,
      "guarantor|surety|guaranteed_by",
      "Person who guarantees the debt|Who must pay if the borrower does not",
    ),
    rhythm: maybe(
      choice("monthly|quarterly|annually"),
      "repayment_frequency|payment_schedule",
      "How often instalments are due",
    ),
    charge: maybe(
      money(500, 40000),
      "origination_fee|arrangement_fee|upfront_fee",
      "Fee for setting up the loan|One-time closing fee",
    ),
  },
  template: `${opening("Lender", "Borrower")}
§ The Loan|Facility|Advance
  The Lender {agrees to {lend|advance|make available} to the Borrower|shall disburse} {the {principal |}sum of |}<principal>{ (the "Loan")|}.|For value received, the Borrower promises to {repay|pay to the order of the Lender} <principal>.
  ?The proceeds shall be used {in part to repay <sum> owed to <bank>|for working capital} and must be drawn by <soon>.
  {An {origination|arrangement} fee of <charge> will be deducted at closing|For setting up the Loan the Lender shall be paid <charge>}.
*§ Interest|Cost of Borrowing
  {The unpaid balance bears interest at|Interest accrues at a fixed rate of|The Loan shall carry} <interest> {per annum|a year}{, on the basis of a 360-day year|}.|<!interest>Interest accrues at the rate announced from time to time by <bank>.
  {After an Event of Default the rate rises to|Overdue amounts shall instead bear|Sums not paid when due accrue} <penalty>{ per annum|}.
*§ Repayment|Payments
  Instalments are due {<rhythm=monthly>on the first day of each month|<rhythm=quarterly>every three months|<rhythm=annually>once a year}, beginning on <soon>.
  {All outstanding amounts {are due|shall be paid in full} on|The last payment shall be made no later than} <maturity>{ (the "Maturity Date")|}.|On <maturity> the whole balance falls due.|<!maturity>The balance is payable on demand.
  ?The Borrower may prepay in amounts of at least <sum> on <days>' notice, with a premium of <rate>.
*§ Security|Credit Support
  The Loan is secured on the Borrower's {equipment and receivables|premises at <address>}{, valued at <large> on <past>|}.
  {Payment is personally guaranteed by <guarantor>|<guarantor>{, a director of the Borrower,|} shall stand surety for the debt|<!guarantor>No guarantee is required from <person> or any other shareholder}.
*?§ Covenants|Undertakings
  The Borrower shall deliver accounts within <days> of year end, and shall not borrow more than <large> from any other lender.
${GENERAL_CLAUSES}
${signatures("Lender", "Borrower")}`,
};

export const purchase: Kind = {
  isLegal: true,
  facts: {
    ...contractFacts(
      "Stock Purchase Agreement|Share Sale and Purchase Agreement|Securities Purchase Agreement|Agreement for the Sale of Shares|Equity Transfer Agreement",
      "Seller",
      "Buyer",
    ),
    a: always(company, "seller|vendor|transferor", "Who sells|The selling party"),
    b: always(company, "buyer|purchaser|acquirer", "Who buys|Name of the acquiring company"),
    target: always(
      company,
      "target_company|company_sold|issuer_of_shares",
      "Company whose shares are being sold|The target",
    ),
    shares: maybe(
      count(1000, 4e6),
      "number_of_shares|shares_sold|share_count",
      "How many shares change hands|Quantity of shares purchased",
    ),
    price: maybe(
      money(4e5, 9e7),
      "purchase_price|total_consideration|deal_value",
      "Total price|Aggregate amount that the buyer pays",
    ),
    deposit: maybe(money(1e4, 2e5), "deposit|earnest_money|down_payment", "Amount paid on signing|Deposit"),
    closing: maybe(
      day(15, 120),
      "closing_date|completion_date",
      "When the sale is to complete|Scheduled date of closing",
    ),
    agent: maybe(
      bank,
      "escrow_agent|escrow_holder|stakeholder_bank",
      "Who holds the money in escrow|Name of the escrow agent",
    ),
  },
  template: `${opening("Seller", "Buyer")}
§ Sale and Purchase|The Transaction
  The Seller shall sell and the Buyer shall {buy|acquire} {<shares> {ordinary |common |}shares|<!shares>all of the Seller's shares} {of|in the capital of} <target>{, a <state:entity>|}{ (the "Company")|}.
  ?Options over a further <many> shares, held by <person>, are not included.
§ Price|Consideration
  The {aggregate purchase price|total consideration} {is|shall be} <price>.|In exchange the Buyer shall pay <price> in {cash|all} (the "Purchase Price").|<!price>The purchase price shall be fixed by <firm> from the accounts at <past>.
  {Of this, <deposit> is payable on signing|The Buyer has today paid <deposit> as earnest money|A deposit of <deposit> is due within <days>}.
  {<share> of the price shall be held in escrow by <agent> for <months>|<agent> (the "Escrow Agent") will hold back <sum> against claims|<!agent>Payment shall be wired to the Seller's account at <bank>}.
*§ Closing|Completion
  {Closing|Completion|The transfer} shall take place {at the offices of <firm> |at <time> |}on <closing>.|The parties will meet on <closing> to exchange the certificates for the price.|<!closing>Closing shall occur <days> after the last condition is met.
  ?Either party may walk away if the conditions remain unmet on <future>.
*?§ Warranties|Seller's Representations
  The Company had net assets of <large> at <past> and employs <many> people. No claim may be made for less than <sum> or later than <months> after closing.
${GENERAL_CLAUSES}
${signatures("Seller", "Buyer")}`,
};

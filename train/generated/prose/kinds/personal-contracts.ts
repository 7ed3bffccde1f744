import { always, type Kind, maybe } from "../kind.ts";
import { address, company, person } from "../names.ts";
import { count, day, duration, measure, money, percent } from "../quantities.ts";
import { job } from "../stock.ts";
import { code, flag } from "../value.ts";
import {
  contractFacts,
  GENERAL_CLAUSES,
  NOTICE,
  opening,
  signatures,
  TERMINATION,
} from "./contract-parts.ts";

export const employment: Kind = {
  isLegal: true,
  facts: {
    ...contractFacts(
      "Employment Agreement|Contract of Employment|Executive Employment Agreement|Statement of Terms and Conditions of Employment|Employment and Non-Competition Agreement",
      "Employer",
      "Employee",
    ),
    a: always(company, "employer|company_name|hiring_company", "The employing company|Who employs"),
    b: always(person, "employee|employee_name|worker", "Full name of the employee|Person being hired"),
    role: always(job, "job_title|position|role", "The employee's position|Job title, e.g. Accountant"),
    start: maybe(
      day(5, 60),
      "start_date|first_day_of_work|employment_begins",
      "When the employment starts|First working day",
    ),
    salary: maybe(
      money(32000, 320000),
      "salary|base_salary|annual_pay|base_compensation",
      "Yearly base pay before bonus|Gross annual salary",
    ),
    bonus: maybe(
      percent(5, 50),
      "target_bonus_percent|bonus_percentage",
      "Bonus as a percentage of salary|Target annual incentive, in percent",
    ),
    leave: maybe(
      count(12, 32),
      "vacation_days|annual_leave_days|holiday_entitlement",
      "Days of paid vacation a year|Paid time off, in days",
    ),
    trial: maybe(
      duration("3 months|6 months|90 days|12 weeks"),
      "probation_period|trial_period|probation",
      "Length of probation|How long the introductory period lasts",
    ),
    restraint: maybe(
      duration("6 months|9 months|12 months|2 years|18 months"),
      "non_compete_period|non_competition_duration",
      "How long the employee may not compete after leaving|Length of the non-compete",
    ),
    notice: NOTICE,
  },
  template: `${opening("Employer", "Employee", { isPerson: true })}
§ Position|Duties|Appointment
  The Employee {shall serve|is engaged|will be employed} as {its |}<role>{, reporting to the <officer>|}.|The Employer appoints the Employee to the post of <role>.
  {Employment {begins|shall commence} on|The Employee shall report for work on|The appointment takes effect from} <start>{ (the "Start Date")|}.|<!start>The start date will be agreed once references are received.
  {The first <trial> are {probationary|a trial period}|The appointment is subject to <trial> of probation|Confirmation in the post follows a <trial:adjective> introductory period}.
  ?The Employee will supervise the <job> and work in <city>.
*§ Compensation|Remuneration|Salary
  The Employee shall {be paid|receive|earn} <salary> {per annum|a year|annually}{, less withholdings|, in equal monthly instalments|}.|Base salary is at the annual rate of <salary>.|<!salary>Salary follows Grade <clause> of the pay scale and is reviewed every <months>.
  {The Employee may earn a bonus of up to|The target incentive award is} <bonus> of {base pay|salary}.|<!bonus>Any bonus is at the Employer's discretion.
  ?The Employer will contribute <rate> of salary to a pension plan, and {a car allowance of <fee> a month|up to <sum> toward relocation}.
*§ Time Off|Holidays|Benefits
  The Employee {is entitled to|accrues|may take} <leave> {days of paid vacation|working days' holiday|days' paid leave} {each year|per calendar year}.|<!leave>Vacation accrues under the staff handbook.
  ?Up to <few> days of sick leave are paid. Health cover through <company> begins after <days>.
*§ Restrictions|Restrictive Covenants
  For <restraint> after leaving, the Employee shall not {work for a competitor|engage in any competing business} within <many> miles of <city>.|The Employee agrees not to compete during the <restraint> that follow termination.
  ?Trade secrets must be kept for <years> after employment ends.
${TERMINATION}
${GENERAL_CLAUSES}
${signatures("Employer", "Employee", true)}`,
};

export const lease: Kind = {
  isLegal: true,
  facts: {
    ...contractFacts(
      "Residential Lease Agreement|Lease|Tenancy Agreement|Apartment Rental Contract|Lease of Dwelling",
      "Landlord",
      "Tenant",
    ),
    a: always(company, "landlord|lessor|property_owner", "Who lets the property|Name of the landlord"),
    b: always(person, "tenant|lessee|renter_name", "Who rents the property|The tenant's name"),
    office: maybe(
      address,
      "tenant_previous_address|tenant_address_before_move",
      "Where the tenant lives at signing, not the rented property",
    ),
    premises: always(
      address,
      "property_address|premises|rented_property",
      "Address of the leased property|Where the let premises are",
    ),
    rent: maybe(
      money(650, 6500),
      "monthly_rent|rent|rent_amount",
      "Rent per month|What the tenant pays each month for the premises",
    ),
    deposit: maybe(
      money(700, 9000),
      "security_deposit|deposit|bond_amount",
      "Deposit held against damage|Refundable security",
    ),
    start: always(
      day(5, 50),
      "lease_start|commencement_date|move_in_date",
      "First day of the tenancy|When the lease begins",
    ),
    end: maybe(
      day(230, 1100),
      "lease_end|expiry_date|end_date",
      "Last day of the tenancy|When the lease expires",
    ),
    late: maybe(
      money(25, 150),
      "late_fee|late_payment_charge",
      "Charge for paying rent late|Penalty for overdue rent",
    ),
    area: maybe(
      measure(420, 2800),
      "floor_area|square_feet|size_sq_ft",
      "Size of the premises in square feet|Floor area",
    ),
    pets: maybe(flag, "pets_allowed|allows_pets", "Whether the tenant may keep pets"),
  },
  template: `${opening("Landlord", "Tenant", { isPerson: true })}
§ Premises|Property|Demise
  The Landlord {lets|leases|rents} to the Tenant the {dwelling|apartment|house} {at|known as|situated at} <premises>{ (the "Premises")|}{, containing about <area> square feet|, of <area> sq. ft.|<!area>}.
  ?A storage locker of <many> square feet is available separately.
§ Term|Period of Tenancy
  The tenancy {runs from <start> {to|until|through} <end>|begins on <start> and {ends|expires} at noon on <end>}.|The Tenant may take possession on <start> and shall vacate by <end>.|<!end>The tenancy begins on <start> and continues from month to month.
*§ Rent|Payments
  The Tenant shall pay <rent> {per month|a month|each month}, in advance.|{Rent is|The monthly rent shall be} <rent>{, payable to <company> at <address>|}.|On the first of every month the sum of <rent> falls due for the use of the Premises.|<!rent>Rent is as shown in the attached schedule.
  {If rent is more than <days> overdue, <late> will be added|A late charge of <late> applies to each missed payment}.
  ?A returned payment costs <fee>, and the rent may rise by up to <rate> a year.
*§ Deposit|Security
  {On signing, the Tenant shall {lodge|deposit} <deposit>|The Landlord acknowledges receipt of <deposit>} as security for {damage|performance}.|<deposit> will be held at <bank> and refunded within <days> after the Tenant leaves.|<!deposit>Any deposit will be dealt with under a separate agreement.
*§ Use|House Rules
  No more than <few> people may live at the Premises.
  <pets=true>The Tenant may keep a cat or a dog.|<pets=false>No animals may be kept.
  ?The Landlord may enter on <days>' notice. Repairs under <fee> are the Tenant's responsibility.
${GENERAL_CLAUSES}
${signatures("Landlord", "Tenant", true)}`,
};

export const settlement: Kind = {
  isLegal: true,
  facts: {
    ...contractFacts(
      "Settlement Agreement and Release|Settlement Agreement|Confidential Settlement Agreement and Mutual General Release|Deed of Compromise|Release of All Claims",
      "Company",
      "Claimant",
    ),
    a: always(
      company,
      "paying_party|released_party|defendant",
      "Who pays and is released|The company against which the claim was made",
    ),
    b: always(person, "claimant|releasor|plaintiff", "Who gives up the claim|Person who brought the claim"),
    paid: maybe(
      money(8000, 9e5),
      "settlement_amount|settlement_sum|agreed_payment",
      "Amount paid to settle, apart from legal costs|What the claimant receives",
    ),
    due: maybe(
      day(10, 60),
      "payment_deadline|pay_by|payment_due_date",
      "Date by which the settlement must be paid|When the money is due",
    ),
    action: maybe(
      code("9:19-cv-09999|CV-YYYY-9999|99999/YYYY|HQ99X09999"),
      "case_number|docket_number|claim_no",
      "Number of the lawsuit being settled|Court reference",
    ),
    filed: maybe(
      day(-500, -90),
      "claim_filed_on|filing_date|date_action_started",
      "When the lawsuit was filed|Date on which proceedings began",
    ),
    counsel: maybe(
      person,
      "claimant_lawyer|claimant_counsel|plaintiff_attorney",
      "Lawyer who advised the claimant|Name of the claimant's attorney",
    ),
    revoke: maybe(
      duration("7 days|10 days|14 days|5 days"),
      "revocation_period|cooling_off_period",
      "Time in which the claimant may withdraw after signing",
    ),
  },
  template: `${opening("Company", "Claimant", { isPerson: true })}
§ The Dispute|Recitals|Background
  {On <filed> the Claimant {filed suit|began proceedings}|The Claimant {sued|brought an action} on <filed>|<!filed>The Claimant has sued}{ under {case|claim} number <action>| (No. <action>)|<!action>}, seeking <large> for events said to have occurred on <old>.
  ?The Company denies liability. A mediation was held before <person> on <recent>, and trial is set for <future>.
§ Payment|Settlement Terms
  {In full and final settlement|Without admitting fault|In exchange for the release below}, the Company shall pay the Claimant {{the sum of |}<paid>|<!paid>the amount in the confidential side letter}{ {on or before|no later than|by} <due>|<!due> promptly}.
  ?It shall separately contribute <sum> toward legal costs. An earlier settlement offer of <sum> is withdrawn.
*§ Release|Discharge
  The Claimant releases the Company, its insurer <company> and their officers from all claims, known or unknown, and shall dismiss the action within <days> of payment.
*§ Advice|Acknowledgments
  The Claimant {has been advised by|is represented by|took independent advice from} <counsel>{ of <firm>|}.|<!counsel>The Claimant has been told to consult a lawyer.
  ?The Company is represented by <person>.
  The Claimant had <days> to consider these terms{ and may {revoke|withdraw from} them within <revoke> after signing|<!revoke>}.
${GENERAL_CLAUSES}
${signatures("Company", "Claimant", true)}`,
};

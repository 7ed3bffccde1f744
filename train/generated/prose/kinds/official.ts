import { always, type Kind, maybe } from "../kind.ts";
import { company, email, named, person } from "../names.ts";
import { count, day, duration, exactMoney, money, percent } from "../quantities.ts";
import { reference, time } from "../stock.ts";
import { choice, code, flag, phrase, several } from "../value.ts";
import { NOTICE_ASIDES } from "./filler.ts";

export const judgment: Kind = {
  isLegal: true,
  facts: {
    court: always(
      named("Superior Court of # County|District Court of %|# County Circuit Court|% Commercial Court"),
      "court|court_name|tribunal",
      "Court that decides",
    ),
    action: always(
      code("9:19-cv-09999|CV-YYYY-9999|YYYY CA 9999|?99??999"),
      "case_number|docket_no|file_number",
      "Number of this case",
    ),
    a: always(person, "plaintiff|claimant|suing_party", "Who brought the action"),
    b: always(company, "defendant|party_sued|respondent", "Who is sued"),
    judge: always(person, "judge|presiding_judge|decided_by", "Name of the judge, without a title"),
    decided: always(day(0), "judgment_date|date_of_order|decided_on", "When the court gave this decision"),
    filed: maybe(day(-800, -200), "complaint_filed_on|action_commenced", "When the case was started"),
    heard: maybe(day(-65, -10), "hearing_date|trial_date", "When the case was heard"),
    damages: maybe(
      exactMoney(5000, 9e5),
      "damages_awarded|award|judgment_amount",
      "Damages that the court awards, without costs",
    ),
    costs: maybe(
      exactMoney(500, 40000),
      "costs_awarded|legal_fees_awarded",
      "Costs and fees that must be paid",
    ),
    interest: maybe(
      percent(2, 10),
      "post_judgment_interest|judgment_interest_rate",
      "Yearly interest on the award",
    ),
    counsel: maybe(person, "plaintiff_counsel|lawyer_for_claimant", "Lawyer for the plaintiff"),
  },
  template: `??>> FILED <decided> // <person>, Clerk
^ {IN THE <court:caps>|<court>}
& {<a:caps>|<a>}, // Plaintiff, // {v.|-against-|vs.} // {<b:caps>|<b>}, // Defendant.
& {Case No.|No.|Civil Action} <action>
  ?{Hon.|Before: Judge} <judge>
# JUDGMENT|ORDER AND FINAL JUDGMENT|Memorandum Opinion and Order
{This matter {came on for trial|was heard} on <heard>|The Court took evidence on <heard>|<!heard>This matter was decided on the papers}.
  {<counsel> appeared for the plaintiff|The plaintiff was represented by <counsel>}.
  ?<person> of <firm> appeared for the defendant.
§ Background|Facts
  {The complaint was filed on <filed>|The plaintiff sued on <filed>|<!filed>The plaintiff sues}, claiming damages of <large> under a contract of <old>.
  ?The defendant answered on <past> and blamed <company>, which is not a party.
§ Discussion|Reasons
  The Court accepts the evidence of <person> and finds the defendant liable.
  ?As Judge <person> held in <company> v. <company>, No. <id>, a delay of <months> is not reasonable.
  ?The contractual rate of <share> is a penalty, and an offer of <sum> was rightly refused.
§ Order|Disposition
  {The defendant shall pay the plaintiff <damages>|Judgment is entered for the plaintiff in the amount of <damages>|The plaintiff shall recover <damages>|<!damages>Damages will be assessed on <future>}.
  {The award bears interest at <interest> a year|Interest runs at <interest> until payment}.
  {Costs are {fixed|taxed} at <costs>|The defendant shall also bear fees and costs of <costs>|<!costs>Costs are reserved}.
  ?Any appeal must be filed within <days>.
{SO ORDERED|DONE AND ORDERED|Given} {this <decided:formal>|on <decided>}.
>> {/s/ |}<judge>
  {Judge|Presiding Judge}`,
};

export const penaltyNotice: Kind = {
  isLegal: true,
  facts: {
    agency: always(
      named(
        "% Environmental Protection Board|Office of the Data Commissioner|# Workplace Safety Authority|Financial Markets Inspectorate",
      ),
      "regulator|issuing_authority|agency",
      "Authority that issues the notice",
    ),
    party: always(company, "respondent|penalised_company|firm_name", "Who is penalised"),
    number: maybe(reference, "notice_number|enforcement_reference", "Reference of this notice"),
    issued: always(day(0), "notice_date|issued_on", "Date of the notice"),
    visit: maybe(day(-300, -65), "inspection_date|date_inspected", "When the inspection took place"),
    rule: always(
      code("Regulation 99|Section 99(9)|Rule 9.9.9|Article 99"),
      "provision_breached|rule_violated",
      "The provision that was broken, e.g. Rule 1",
    ),
    fine: always(money(2000, 4e6), "penalty|fine_amount|sanction_amount", "Penalty finally imposed"),
    due: maybe(day(14, 60), "payment_due|pay_by", "When the penalty must be paid"),
    appeal: maybe(count(14, 60), "days_to_appeal|appeal_window_days", "Days within which to appeal"),
    inspector: maybe(person, "inspector|investigating_officer", "Who carried out the inspection"),
  },
  template: `^ <agency>|<agency:caps>
# FINAL NOTICE|Notice of Violation and Penalty|ENFORCEMENT ORDER
> {To:|In the matter of} <party>
  ?<address>
  {Notice no.|Ref:} <number>
  {Date:|Issued} <issued>
§ Findings|Facts
  {Inspector <inspector>|Our officer <inspector>|<!inspector>Our staff} visited the premises{ on <visit>|<!visit>}, met <person>, the <officer>, and found that <many> records were missing.
  {This {contravenes|is a breach of}|The firm thereby failed to comply with} <rule>.
  ?A warning (<id>) had been sent on <old>. No breach of Schedule <clause> was found.
§ Sanction|Decision
  {Under Part <clause> of the Act, the|The} authority {imposes a penalty of|fines the firm|requires payment of} <fine>.
  ?The law allows a penalty of up to <millions>. A discount of <share> for cooperation has been applied.
  {It must be paid by|The money is due no later than} <due>.
  ?The faults must be corrected within <days>, or a further penalty of <fee> a day may follow.
§ Your rights|Review
  {The firm may {appeal|refer the matter to the tribunal} within <appeal> days|This notice becomes final unless contested within <appeal> days|<!appeal>The enclosed leaflet explains how to appeal}.
${NOTICE_ASIDES}
> <person>
  Director of Enforcement`,
};

export const tenderNotice: Kind = {
  facts: {
    buyer: always(
      named("% City Council|# County Water Authority|# School District|Port of %"),
      "contracting_authority|buyer|procuring_entity",
      "Who is buying",
    ),
    work: always(
      phrase(
        "Resurfacing of Rural Roads|Supply of School Meals|Managed Print Services|Replacement of Street Lighting|Grounds Maintenance|Design and Build of a Pumping Station",
      ),
      "tender_title|contract_name",
      "Title of the contract",
    ),
    number: maybe(reference, "tender_reference|solicitation_number|rfp_id", "Number of this tender"),
    value: maybe(money(8e4, 3e7), "estimated_value|contract_value|budget", "Estimated worth of the contract"),
    length: maybe(
      duration("12 months|2 years|3 years|48 months|5 years"),
      "contract_duration|initial_term",
      "How long the contract runs, without extensions",
    ),
    closes: always(day(30, 60), "submission_deadline|bids_due|closing_date", "Last day for bids"),
    queries: maybe(day(8, 25), "questions_deadline|clarifications_by", "Last day for questions"),
    bond: maybe(
      money(2000, 60000),
      "bid_security|bid_bond|tender_guarantee",
      "Security that must come with a bid",
    ),
    weight: maybe(
      percent(20, 70),
      "price_weighting|price_weight_percent",
      "Weight of price in the evaluation",
    ),
    contact: maybe(person, "contact_person|procurement_officer", "Who answers questions"),
    mail: maybe(email, "contact_email|enquiries_email", "Address for questions"),
  },
  template: `# INVITATION TO TENDER|Request for Proposals|Contract Notice
^ <work>
  {Reference|Solicitation No.|Tender} <number>
{<buyer> invites sealed bids|Offers are sought by <buyer>} for the above contract{, which replaces contract <id> held by <company> since <old>|}.
*§ Scope|The contract
  {The contract will run for <length>|The award is for a <length:adjective> term}{, and may be extended by <months>|}.
  {Its value is estimated at|The authority expects to spend about} <value>.
  Work should start on <future>.
*§ Conditions|Who may bid
  Bidders need <years> of experience and a turnover of <millions>.
  {Each bid must come with security of <bond>|A guarantee for <bond> is to be enclosed}.
  ?The documents cost <fee>. The winner must give a performance bond of <rate>.
*§ Evaluation|Award criteria
  {Price counts for <weight> of the score|Cost is weighted at <weight>|<!weight>Price and quality will both be scored}, and social value for <rate>.
*§ Timetable|Submission
  {Bids must {arrive|be received} by <time> on|Nothing will be accepted after} <closes>.
  ?They must stay open for <days>. A site visit is planned for <soon>.
  Questions may be put{ to <contact>|<!contact>}{ at <mail>|<!mail>}{ until <queries>|<!queries>} in writing.
${NOTICE_ASIDES}
?> Published <recent> by order of <person>, Chief Executive`,
};

export const incidentReport: Kind = {
  facts: {
    who: always(person, "injured_person|employee_involved|casualty", "Who was hurt"),
    when: always(day(-12, -3), "incident_date|date_of_accident|occurred_on", "When it happened"),
    hour: maybe(time, "incident_time|time_of_accident", "Time of day at which it happened"),
    spot: maybe(
      phrase("Loading Bay 3|Warehouse B|Boiler Room|North Car Park|Packing Line 2|Paint Shop"),
      "location|place_of_incident",
      "Where on the site it happened",
    ),
    injury: always(
      phrase("sprained ankle|fractured wrist|dislocated shoulder|deep cut|mild concussion|chemical burn"),
      "injury|nature_of_injury",
      "The injury suffered",
    ),
    saw: maybe(several(person, 1, 3), "witnesses|seen_by", "People who saw it"),
    lost: maybe(count(2, 30), "days_lost|days_off_work", "Working days lost"),
    damage: maybe(money(200, 30000), "damage_cost|property_damage", "Cost of the damage to property"),
    author: always(person, "reported_by|report_author|prepared_by", "Who wrote the report"),
    admitted: maybe(flag, "taken_to_hospital|hospital_treatment", "Whether the person went to hospital"),
    grade: maybe(choice("minor|moderate|serious"), "severity|incident_grade", "How the incident is graded"),
  },
  template: `^ <company>
# Incident Report|ACCIDENT INVESTIGATION SUMMARY|Memorandum
§ What happened|Narrative
  {On <when>|On <when:weekday>}{ at about <hour>|, at <hour>,|<!hour>} <who>, a <job> with <years> of service, {slipped|was struck by a pallet|fell from a step}{ in <spot>| while working in <spot>|<!spot>}.
  {<saw> saw it happen|It was witnessed by <saw>}.
  ?<person>, who was off site, was told at <time>.
*§ Consequences|Outcome
  <who:last> {suffered|was found to have|sustained} a <injury>.
  <admitted=true>An ambulance took <who:him> to hospital.|<admitted=false>First aid was given on site, and no hospital visit was needed.
  {<who:he> will be away for <lost> working days|The absence is put at <lost> days}.
  {Repairs to equipment will cost <damage>|Damage is estimated at <damage>}.
  We class the event as {<grade=minor>minor|<grade=moderate>moderate|<grade=serious>serious}.
*§ Causes and actions|Follow-up
  The area was last inspected on <past> by <person>.
  ?A similar incident on <old> cost <sum> and <many> working days.
  New guards, priced at <cost>, will be fitted by <soon>.
{This report was prepared by|Written up by|Submitted by} <author>{ and reviewed by <person>|}.`,
};

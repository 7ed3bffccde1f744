import { always, type Kind, maybe } from "../kind.ts";
import { company, firm, institute, named, person } from "../names.ts";
import { day, duration, exactMoney, measure, money, percent } from "../quantities.ts";
import { product, reference } from "../stock.ts";
import { choice, code, phrase, several } from "../value.ts";
import { CLOSING, LETTER_FACTS, letterhead } from "./letter-parts.ts";

export const demandLetter: Kind = {
  facts: {
    ...LETTER_FACTS,
    from: always(firm, "law_firm|sending_firm|solicitors", "Firm that sends the demand"),
    client: always(company, "creditor|client_name|owed_to", "To whom the money is owed|The firm's client"),
    owed: always(
      exactMoney(900, 90000),
      "amount_demanded|outstanding_balance|debt|amount_owed",
      "Sum that must now be paid|The unpaid balance",
    ),
    bill: maybe(
      code("INV-99999|999999|SI/YYYY/999"),
      "unpaid_invoice_number|invoice_in_dispute",
      "Number of the invoice that is unpaid",
    ),
    fell: maybe(day(-200, -65), "original_due_date|overdue_since", "When payment first fell due"),
    limit: maybe(
      day(7, 30),
      "payment_deadline|pay_by|final_date",
      "Date by which to pay to avoid legal action",
    ),
    interest: maybe(
      percent(4, 18),
      "interest_rate|late_interest_percent",
      "Yearly interest claimed, in percent",
    ),
  },
  template: `${letterhead("Demand for payment|LETTER BEFORE ACTION|Overdue account with <client>")}
{We act for|This firm represents|We are instructed by} <client>{ ("our client")|}{, which supplied you with goods under a contract dated <old>|}.|<client> has asked us to recover a debt from you.
  {Invoice <bill> has not been settled|You have failed to pay invoice no. <bill>}{, although invoice <id> was paid|}.
  {Payment {was due|should have been made} on|The account has been in arrears since} <fell>.
{After credit for your payment of <cost> on <recent>, |Despite <few> reminders, |}{<owed> remains {outstanding|unpaid}|you owe <owed>|the balance stands at <owed>}.
  {Interest runs at|Our client is entitled to add} <interest> a year.|<!interest>Our client reserves the right to claim interest.
  ?The early payment discount of <rate> no longer applies.
{Unless we receive the money by <limit>, we will issue proceedings|You have until <limit> to pay, failing which we will sue|<!limit>Unless you pay at once we will sue} in <city> without further notice.
  ?Court fees of <fee> and costs of up to <sum> could then be added.
  ?Payment should be made to our account at <bank>, number <id>.
${CLOSING}`,
};

export const complaintLetter: Kind = {
  facts: {
    who: always(person, "complainant|customer_name|sender", "Who complains"),
    shop: always(
      company,
      "company_complained_about|merchant|retailer",
      "Business to which the complaint is made",
    ),
    item: always(product, "product|faulty_item|product_name", "What the complaint is about"),
    bought: maybe(day(-200, -65), "purchase_date|bought_on|date_ordered", "When it was bought"),
    price: maybe(exactMoney(40, 1800), "price_paid|purchase_price|item_cost", "What the product cost"),
    order: maybe(reference, "order_number|order_id|purchase_reference", "Number of the order"),
    failed: maybe(day(-60, -20), "fault_date|failed_on|problem_first_noticed", "When the fault appeared"),
    wait: maybe(
      duration("7 days|10 days|14 days|21 days|2 weeks"),
      "response_time_allowed|reply_within",
      "Time that the business is given to answer",
    ),
    wish: always(
      choice("refund|replacement|repair"),
      "remedy_sought|requested_resolution",
      "What the customer wants",
    ),
  },
  template: `>> <address:lines>
> Customer {Relations|Services}
  <shop>
  <address:lines>
> Dear Sir or Madam,
?= Complaint{ about order <order>|}
{On <bought> I {bought|ordered}|<!bought>Some time ago I bought} a <item> from {you|your <city> branch}{ for <price>|, paying <price> plus <fee> for delivery|<!price>}.
  {The order number is|My receipt shows order} <order>.
  ?I chose it over the <product> because it has a guarantee of <years>.
{It stopped working on <failed>|On <failed> it began to smoke|<!failed>It has never worked properly}.
  ?I rang you on <recent> and waited <many> minutes. <person> gave me case number <id> and promised a call within <days>.
  ?An engineer from <company> tells me that the parts alone would cost <cost>.
<wish=refund>I want my money back.|<wish=replacement>Please send me a new one.|<wish=repair>I expect you to mend it free of charge.
  {If I do not hear from you within <wait>|You have <wait> to answer. After that|<!wait>If you do not answer,} I will go to the ombudsman.
  ?I have been a customer since <year> and expected better.
> Yours faithfully,
  <who>`,
};

export const insuranceLetter: Kind = {
  facts: {
    ...LETTER_FACTS,
    from: always(
      named("@ Insurance Company|# Mutual|@ Assurance Ltd|# Casualty & Surety Co."),
      "insurer|insurance_company|carrier",
      "The insurer",
    ),
    to: always(person, "policyholder|insured_name|claimant", "Who is insured"),
    ref: maybe(
      reference,
      "letter_reference|correspondence_ref",
      "The sender's reference for the letter, not the claim or policy number",
    ),
    policy: maybe(
      code("HO-9999999|P99-999-999|???999999"),
      "policy_number|policy_id",
      "Number of the insurance policy",
    ),
    claim: always(code("CL9999999|99-9999-?9|C/YYYY/9999"), "claim_number|claim_id", "Number of this claim"),
    loss: maybe(day(-120, -62), "date_of_loss|incident_date|damage_occurred_on", "When the damage happened"),
    asked: maybe(exactMoney(12000, 60000), "amount_claimed|claimed_total", "What the policyholder asked for"),
    paid: always(
      exactMoney(800, 11000),
      "amount_payable|payout|settlement_amount",
      "What the insurer will pay",
    ),
    excess: maybe(money(100, 2000), "deductible|excess", "Part of the loss that the insured bears"),
    assessor: maybe(person, "adjuster|loss_assessor|inspected_by", "Who inspected the damage"),
  },
  template: `${letterhead("Your claim|Claim decision|Claim <claim>")}
{We have finished our review of claim|Thank you for your patience while we considered claim number} <claim>{, made under policy <policy>| on your policy no. <policy>|<!policy>}.
  {It concerns the {storm|burst pipe|fire|break-in} {of|on} <loss>|You told us that your home was damaged on <loss>}{, and was reported on <recent>|}.
  ?It does not affect your earlier claim <id>, for which we paid <cost> on <old>.
*{<assessor> {visited|inspected the property} on <recent>|We rely on the report of our adjuster, <assessor>}.
  {You {asked for|claimed} <asked>|Your estimate from <company> came to <asked>}.
  ?We have reduced the contents by <share> for wear.
*?Your policy, which renews on <future> at a premium of <fee>, has a limit of <large>.
{After {your excess|the deductible} of <excess>, |You bear the first <excess>, so |<!excess>}{we will pay you <paid>|<paid> will be sent to your account|the net amount due to you is <paid>} within <days>.
  ?If you disagree, you may complain within <months>.
${CLOSING}`,
};

export const grantAward: Kind = {
  facts: {
    ...LETTER_FACTS,
    from: always(
      named("# Foundation|@ Trust|# Research Council|% Community Fund"),
      "funder|grantor|awarding_body",
      "Who gives the grant",
    ),
    holder: always(
      institute,
      "grantee|recipient_institution|awardee_organisation",
      "Organisation that receives the money",
    ),
    to: always(person, "addressee|letter_sent_to", "Person to whom the letter is addressed"),
    project: always(
      phrase(
        "Clean Water for Upland Farms|Reading Together|Mapping Urban Heat|Pathways into Engineering|Early Signs of Memory Loss|Voices of the Estuary|Low-Cost Sensors for Air Quality",
      ),
      "project_title|project_name|funded_project",
      "Name of the funded project",
    ),
    award: always(money(15000, 2e6), "award_amount|grant_value|total_funding", "Total amount granted"),
    length: maybe(
      duration("12 months|18 months|2 years|3 years|30 months"),
      "grant_duration|funding_period|project_length",
      "How long the funding lasts",
    ),
    start: maybe(day(20, 120), "project_start|funding_begins", "When the grant period starts"),
    lead: maybe(person, "principal_investigator|project_lead", "Who leads the project"),
    report: maybe(
      day(200, 360),
      "first_report_due|progress_report_deadline",
      "When the first report must be sent",
    ),
    overhead: maybe(
      percent(5, 25),
      "indirect_cost_rate|overhead_cap_percent",
      "Share that may go to overheads",
    ),
  },
  template: `${letterhead("Notice of award|Your application <id>|Grant offer")}
I am pleased to tell you that{, at their meeting on <recent>,|} our trustees {approved a grant of <award> to <holder>|agreed to give <holder> up to <award>} {for|in support of|towards the project} "<project>".|<holder> has been awarded <award> for its proposal entitled <project>.
  ?We had <many> applications for a fund of <millions>, so we could not meet your request in full.
*{The money is to be spent over <length>|This is a <length:adjective> award}.
  {Work should begin on|The funding period opens on} <start>.
  ?A first instalment of <sum> will be paid within <days>, and <rate> is held back until the end.
*{The work will be {led|directed} by <lead>|We note that <lead> is the principal investigator}{, in partnership with <person> of <institute>|}.
  {No more than <overhead> may go to {overheads|indirect costs}|Administration may be charged at <overhead>}.
*{We expect a first account of progress by|Your first report is due on} <report>.|<!report>We will write about reporting later.
  ?Receipts must be kept for <years>. Please accept these terms by <soon>.
${CLOSING}`,
};

const drug = phrase(
  "metformin|ramipril|atorvastatin|omeprazole|levothyroxine|amlodipine|sertraline|salbutamol|bisoprolol",
);

export const clinicalLetter: Kind = {
  facts: {
    site: always(
      named("# General Hospital|% Royal Infirmary|# Medical Center|St. # Clinic"),
      "hospital|facility|clinic_name",
      "Where the patient was seen",
    ),
    who: always(person, "patient_name|patient", "The patient's full name"),
    born: maybe(day(-29000, -9000), "date_of_birth|dob|patient_birth_date", "When the patient was born"),
    record: maybe(
      code("9999999|?999999|999 999 9999"),
      "medical_record_number|patient_id|mrn",
      "The patient's hospital number",
    ),
    seen: maybe(day(-9, -1), "visit_date|date_seen|consultation_date", "Date of this consultation"),
    finding: always(
      phrase(
        "atrial fibrillation|iron deficiency anaemia|rheumatoid arthritis|chronic migraine|gallstones|obstructive sleep apnoea|coeliac disease|plantar fasciitis",
      ),
      "diagnosis|main_condition|primary_diagnosis",
      "The diagnosis made at this visit",
    ),
    drugs: maybe(
      several(drug, 2, 4),
      "current_medications|medicines_taken|medication_list",
      "Drugs that the patient takes now",
    ),
    allergy: maybe(
      phrase("penicillin|latex|codeine|sulfonamides|peanuts"),
      "allergy|allergic_to",
      "What the patient is allergic to",
    ),
    weight: maybe(measure(48, 125, 1), "weight_kg|body_weight", "Weight at this visit, in kilograms"),
    review: maybe(
      duration("6 weeks|3 months|6 months|4 weeks|12 months"),
      "follow_up_interval|review_in|next_visit_in",
      "Time until the next appointment",
    ),
    doctor: always(
      person,
      "consultant|treating_clinician|letter_author",
      "Clinician who saw the patient, without a title",
    ),
    referrer: maybe(person, "referring_doctor|referred_by", "Who referred the patient, without a title"),
  },
  template: `^ <site>
  <address>
> Dr <referrer> // <address:lines>
> Dear {Colleague|Doctor},
= {Re: |Patient: |}<who>{, {DOB|born|d.o.b.} <born>|<!born>}{, {MRN|hospital no.|record} <record>|<!record>}
{Thank you for referring <who:polite>, whom I saw|<!referrer><who:polite> came without a referral, and I saw <who:him>} {on <seen>|in clinic on <seen>|<!seen>this week}.
  <who:he> describes <months> of worsening symptoms{, for which <who:he> saw Dr <person> on <past>|}.
*§ History|Background
  <who:he> had {an appendectomy|a knee replacement|pneumonia} on <old>, and <who:his> mother had {breast cancer|glaucoma|a stroke}.
  {<who:he> {takes|is on}|Current medication is} <drugs>.
  ?<who:he> stopped {ibuprofen|warfarin|prednisolone} <years> ago.
  {<who:he> is allergic to <allergy>|<allergy> brings <who:him> out in a rash and must be avoided}.
*§ Examination|Findings
  {<who:he> weighed <weight> kg|Weight today was <weight> kg|<!weight>Weight was not recorded}, and the pulse was {64|72|88|96}.
  ?<who:he> has lost <few> kg since last year. The platelet count was <many>.
§ Impression|Assessment and plan
  {The picture is that of|I have diagnosed|Tests confirm} <finding>{, and there is no sign of {heart failure|malignancy|infection}|}.
  ?I have asked Dr <person> for a scan within <days>.
  {I will see <who:him> again in <review>|We will review matters in <review>|<!review>I will write when the results are back}.
> Yours sincerely,
  Dr <doctor>
  Consultant Physician`,
};

import type { Author, Kind } from "../author.ts";
import { facts, note, parties, type Section, table, totals } from "../draft.ts";
import { ENGLISH } from "../regions.ts";
import { smallPrint, sum } from "./goods.ts";

/** `tests` are "name,unit", separated by "|". */
function results(a: Author, tests: string): Section {
  const rows = a.random
    .shuffled(tests.split("|"))
    .slice(0, a.random.int(3, 8))
    .map((test) => {
      const [name = "", unit = ""] = test.split(",");
      const most = a.random.pick([1, 5, 20, 150]);
      return { name, unit, most, result: a.random.amount(0, most) };
    });
  const columns = [
    ...a.columns`${rows.map(({ name }) => a.text(name))} * Test|Parameter|Analyte|Characteristic = test|parameter|analyte|name = What was measured`,
    ...a.random.shuffled(a.columns`
      ${rows.map(({ result }) => a.number(result, 2))} ! Result|Value|Found|Actual = result|measured_value|value = What was found
      ${rows.map(({ unit }) => a.exactly(unit))} ! Unit|Units|UoM = unit|units = Unit of the result
      ${rows.map(({ most }) => a.exactly(a.random.of(`0 - ${most}|< ${most}|max. ${most}`)))} Specification|Reference range|Limits = limits|reference_range|specification = What is allowed
      ${rows.map(() => a.code("TM-999|SOP 99.9"))} Method|Procedure = method|test_method = How it was measured`),
  ];
  return table(
    { names: "results|tests|measurements|analytes", about: "Each test with its result", columns },
    "|Results",
  );
}

export const certificateOfAnalysis: Kind = {
  regions: ENGLISH,
  write: (a) => ({
    title: "Certificate of Analysis|Test Certificate|Batch Quality Report",
    issuer: a.issuer("manufacturer|supplier|producer", "Chemicals|Ingredients|Minerals"),
    sections: [
      facts(a.facts`
        ${a.id("COA-99999")} ^ Certificate no.|Report no.|CoA # = certificate_number|report_id = Number of the certificate
        ${a.day()} ! Date of issue|Issued|Certificate date = issue_date|certificate_date = When the certificate was issued
        ${a.id()} Customer order|Your PO = customer_po|order_number = The customer's order`),
      facts(
        a.facts`
        ${a.text("Citric acid, anhydrous|Sodium benzoate powder|Pea protein isolate 80|Glycerol 99.5%|Talc, fine grade")} ! Product|Material|Product name = product_name|material|substance = What was tested
        ${a.id()} Product code|Material no.|Item = product_code|material_number = The maker's code for the product
        ${a.id("L999999|99?999")} ! Batch|Lot no.|Batch number|Lot = batch_number|lot|lot_id = The batch
        ${a.code("99-99-9|9999-99-9")} CAS|CAS No. = cas_number|chemical_registry_number = CAS registry number
        ${a.day(-60, -20)} Mfg. date|Manufactured|Production date|DOM = manufacture_date|production_date|made_on = When the batch was made
        ${a.day(300, 900)} Expiry|Best before|Exp. date|Use by = expiry_date|expiration|shelf_life_end = When the batch expires
        ${a.day(-15, -1)} Date of analysis|Tested on = analysis_date|test_date = When it was tested
        ${a.measure(100, 9000, "kg|L")} Batch size|Quantity = batch_size|lot_quantity = Size of the batch
        ${a.text("Cool and dry, away from light|Below 25 °C|In the closed original container")} Storage|Store = storage_conditions|how_to_store = How to keep it
        ${a.some("Soy|Gluten|Sulphites|Milk|Mustard")} Allergens|May contain = allergens|allergen_list = Allergens declared`,
        "|Product details",
      ),
      results(
        a,
        "Moisture,%|Ash,%|Lead,ppm|Arsenic,mg/kg|Chloride,ppm|Bulk density,g/ml|Iron,ppm|Loss on drying,%|Particle size,µm",
      ),
      facts(a.facts`
        ${a.choice("Released|Rejected|On hold")} Disposition|Decision|Status = disposition|batch_status = What was decided for the batch
        ${a.person()} Analyst|Tested by = analyst|tested_by = Who did the tests
        ${a.person()} Approved by|QA manager|Released by = approver|quality_sign_off = Who approved the certificate`),
      smallPrint(a),
    ],
  }),
};

export const labReport: Kind = {
  regions: ENGLISH,
  write: (a) => ({
    title: "Laboratory Report|Pathology Results|Final Report",
    issuer: a.issuer("laboratory|lab|testing_facility", "Diagnostics|Pathology|Clinical Labs"),
    sections: [
      facts(
        [
          ...a.facts`
          ${a.person()} ! Patient|Patient name|Name = patient_name|patient|person_tested = Who was tested
          ${a.id()} MRN|Patient ID|Hospital no. = patient_id|medical_record_number = The patient's number
          ${/YYYY/.test(a.datePattern) ? a.day(-25000, -7000) : a.day(-4000, -2000)} DOB|Date of birth|Born = date_of_birth|birth_date|dob = When the patient was born
          ${a.choice("Female|Male")} Sex|Gender = sex|gender = The patient's sex
          ${a.person()} Ordered by|Referring doctor|Requested by|Physician = ordering_physician|referrer|doctor = Who asked for the tests
          ${a.person()} Copy to|CC = copy_recipient|copied_to = Who gets a copy`,
        ],
        "|Patient",
      ),
      facts(
        [
          ...a.facts`
          ${a.id("99-?999999")} ! Accession|Specimen ID|Lab no.|Sample # = accession_number|specimen_id|sample_number = The specimen's number
          ${a.text("Serum|Whole blood|Plasma, EDTA|Urine")} Specimen|Sample type = specimen_type|sample_material = What was sampled`,
          ...a.together(
            "Collected|Drawn|Sampled",
            "{} {}|{} at {}",
            a.facts`
          ${a.day(-4, -3)} Collection date|Date collected = collection_date|sampled_on = Day on which the sample was taken
          ${a.time()} Collection time|Time collected = collection_time|time_sampled = Time at which the sample was taken`,
          ),
          ...a.facts`
          ${a.day(-2, -1)} Received|Date received|In lab = received_date|arrival_at_lab = When the laboratory got the sample
          ${a.day()} ! Reported|Report date|Released = report_date|reported_on|result_date = When the results were reported
          ${a.yesNo()} Fasting|Patient fasting? = fasting|was_fasting = Whether the patient had fasted`,
        ],
        "|Specimen",
      ),
      results(
        a,
        "Glucose,mmol/L|Creatinine,mg/dL|Total protein,g/L|Potassium,mmol/L|Ferritin,ng/mL|TSH,mIU/L|Haemoglobin,g/dL|Vitamin D,nmol/L|ALT,U/L",
      ),
      facts(a.facts`
        ${a.text("Repeat in three months|Sample slightly haemolysed, so potassium may read high|No further action")} Comment|Remarks|Interpretation = comments|remarks|notes = The laboratory's comment
        ${a.person()} Validated by|Pathologist|Results were reviewed by {}. = reviewed_by|validator = Who signed the results off`),
    ],
  }),
};

export const insuranceDeclarations: Kind = {
  regions: ENGLISH,
  write(a) {
    const covers = a.random
      .shuffled([
        "Buildings",
        "Contents",
        "Public liability",
        "Business interruption",
        "Glass",
        "Goods in transit",
      ])
      .slice(0, a.random.int(2, 6));
    const premiums = covers.map(() => a.random.int(30, 1400));
    const [premium, fee] = [sum(premiums), a.random.pick([0, 25, 60])];
    const columns = a.columns`
      ${covers.map((cover) => a.text(cover))} * Coverage|Section|Cover = coverage|cover_type = What is covered
      ${covers.map(() => a.money(a.random.int(1, 200) * 5000))} ! Limit|Sum insured|Limit of liability = limit|sum_insured = The most that is paid
      ${premiums.map((amount) => a.money(amount))} ! Premium|Cost = premium|price = Premium for this cover`;
    return {
      title: "Policy Declarations|Policy Schedule|Certificate of Insurance|Renewal Schedule",
      issuer: a.issuer("insurer|insurance_company|underwriter", "Mutual|Insurance|Assurance|Casualty"),
      implied: a.currency(),
      sections: [
        facts([
          ...a.facts`
            ${a.id("??? 9999999-09")} ! Policy number|Policy no.|Policy = policy_number|policy_id|contract_number = Number of this policy
            ${a.id("??? 9999999-09")} Renewal of|Previous policy|Replaces = prior_policy_number|previous_policy = The policy that this replaces
            ${a.day()} ~ Issued|Date of issue|Prepared on = issue_date|date_prepared = When the document was issued`,
          ...a.together(
            "Policy period|Period of insurance|Term",
            "{} to {}|From {} to {}|{} - {}|{} until {} at noon",
            a.facts`
            ${a.day(10)} ! Effective date|Inception|Cover starts = effective_date|policy_start|coverage_begins = When the cover starts
            ${a.day(375)} ! Expiration date|Expiry|Cover ends = expiration_date|policy_end|coverage_ends = When the cover ends`,
          ),
        ]),
        parties(
          a.block("! Named insured|Insured|Policyholder = insured|policyholder|customer", {
            isPerson: a.random.chance(0.4),
          }),
          a.block("Agent|Broker|Producer = agent|broker|intermediary", {
            trades: "Insurance Agency|Brokers",
          }),
          a.block("Mortgagee|Loss payee|Lender = lender|mortgagee", { trades: "Bank|Lending" }),
        ),
        facts(a.facts`
          ${a.place()} ~ Insured location|Risk address|Premises = risk_address|insured_property = Where the insured property is
          ${a.text("Bakery with cafe|Joinery workshop|Dental practice|Bicycle retail and repair")} Business|Occupancy|Trade = business_description|occupation = What the insured does
          ${a.money(a.random.int(1, 10) * 250)} Deductible|Excess|You pay the first {} of each claim. = deductible|excess = What the insured bears of each claim
          ${a.codes("?? 99 99|?-999")} Endorsements|Forms attached = endorsements|attached_forms = Codes of the endorsements
          ${a.choice("Annual|Quarterly|Monthly")} Payment plan|Billing = payment_frequency|billing_plan = How often the premium is paid
          ${a.phone()} Claims line|To report a claim, call {}. = claims_phone|claims_hotline = Number to call with a claim`),
        table({ names: "coverages|covers|sections", about: "Each cover", columns }),
        totals(a.sums`
          ${a.charge(fee)} Policy fee|Admin fee = policy_fee|administration_charge = Fee on top of the premium
          ${a.money(premium + fee)} * Total premium|Total annual cost|Total = total_premium|total_cost = All that the policy costs, with any fee
          ${a.random.chance() ? a.money(premium * 0.93) : a.charge(0)} Last year's premium|Expiring premium = previous_premium|prior_year_cost = What the policy cost last year`),
        note(
          "This page forms part of the policy and replaces any earlier one. Read it together with the wording.",
        ),
      ],
    };
  },
};

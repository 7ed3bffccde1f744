import type { Kind } from "../author.ts";
import { facts, note, parties, table } from "../draft.ts";
import { ENGLISH } from "../regions.ts";
import { closingSums, pricedLines, smallPrint } from "./goods.ts";

export const application: Kind = {
  regions: ENGLISH,
  write: (a) => ({
    title: "Rental Application|Application for Tenancy|Housing Application Form",
    paper: "form",
    issuer: a.issuer("agency|letting_agent", "Lettings|Property Management|Homes"),
    sections: [
      note("Use block capitals and answer every question. Forms that are not signed will be returned."),
      facts(
        [
          ...a.together(
            "Name (last, first)|Surname, given name",
            "{}, {}",
            a.facts`
          ${a.text("Okonkwo|Marsh|De Luca|Petrov|Hall|Yamada")} ! Last name|Surname|Family name = last_name|surname|applicant_family_name = The applicant's family name
          ${a.text("Irene|Tobias|Mina|Carl|Rosa|Dev")} ! First name|Given name|Forename = first_name|given_name|applicant_first_name = The applicant's first name`,
          ),
          ...a.facts`
          ${/YYYY/.test(a.datePattern) ? a.day(-22000, -7500) : a.none(a.day())} Date of birth|DOB|Birth date = date_of_birth|birthday = When the applicant was born
          ${a.place()} ! Current address|Home address|Present address = current_address|applicant_address|residence = Where the applicant lives now
          ${a.place()} Previous address|Former address = previous_address|prior_residence = Where the applicant lived before
          ${a.phone()} Mobile|Cell phone|Cell = mobile_phone|cell_number = The applicant's mobile number
          ${a.phone()} Work phone|Office tel. = work_phone|business_telephone = The applicant's number at work
          ${a.email()} Email|E-mail address = applicant_email|applicant_mail_address = The applicant's email
          ${a.choice("Single|Married|Divorced|Widowed")} Marital status|Status = marital_status|civil_status = Whether the applicant is married
          ${a.id()} Driver's licence|ID number|Licence no. = id_number|identity_document_number = Number of the applicant's identity document`,
        ],
        "Applicant|1. About you|Section A: Personal details",
      ),
      facts(
        a.facts`
        ${a.company()} Employer|Employed by|Company = employer|employer_name|workplace = Who the applicant works for
        ${a.text("Electrician|Teacher|Data analyst|Head chef|Bus driver")} Occupation|Position|Job title = occupation|profession|job = The applicant's job
        ${a.price(1800, 9000)} ~ Monthly income|Gross pay per month = monthly_income|salary_per_month = Income from work in a month
        ${a.price(100, 900)} Other income|Additional income = other_income|extra_income = Income from elsewhere
        ${a.count(1, 22)} Years employed|How many years? = years_employed|tenure_years = Years with this employer`,
        "Employment|2. Your work",
      ),
      facts(
        a.facts`
        ${a.day(10, 60)} Move-in date|Wanted from = move_in_date|desired_start = When the applicant wants to move in
        ${a.count(1, 6)} No. of occupants|People in household = occupants|household_size = How many will live there
        ${a.price(600, 2600)} Current rent|Rent paid now = current_rent|present_rent_amount = Rent that the applicant pays now
        ${a.yesNo()} Pets|Do you have pets? = has_pets|keeps_animals = Whether the applicant has pets
        ${a.yesNo()} Smoker|Do you smoke? = is_smoker|smokes = Whether the applicant smokes
        ${a.yesNo()} Parking needed|Do you need a parking space? = needs_parking|parking_required = Whether parking is wanted`,
        "|Tenancy|3. The home",
      ),
      facts(
        [
          a.fact(
            a.person(),
            "! Name|Full name = emergency_contact_name|next_of_kin = Who to call in an emergency",
          ),
          a.fact(
            a.text("Sister|Father|Friend|Partner"),
            "Relationship = emergency_contact_relationship|next_of_kin_relation = How the emergency contact is related",
          ),
          a.fact(
            a.phone(),
            "Phone|Telephone = emergency_contact_phone|next_of_kin_phone = The emergency contact's number",
          ),
        ],
        "Emergency contact|Next of kin",
      ),
      facts(
        a.facts`
        ${a.day()} ! Date signed|Signed on = date_signed|signature_date = When the applicant signed
        ${a.day(1, 6)} Received (office use)|Date received = date_received|office_receipt_date = When the office got the form
        ${a.id()} Application no.|File ref = application_number|file_reference = The office's number for the form`,
        "|Declaration",
      ),
    ],
  }),
};

export const inspection: Kind = {
  regions: ENGLISH,
  write(a) {
    const points = a.random
      .shuffled(
        "Brakes|Horn and lights|Hydraulic hoses|Guards in place|Tyres|Emergency stop|Chains and forks|Seat belt".split(
          "|",
        ),
      )
      .slice(0, a.random.int(3, 8));
    const columns = a.columns`
      ${points.map((point) => a.text(point))} * Check|Item|Point inspected = item|check|component = What was checked
      ${points.map(() => a.text("OK|OK|Defect|Monitor"))} ! Condition|Finding = condition|finding = What was found
      ${points.map(() => (a.random.chance(0.4) ? a.text("Worn on left side|Replace at next service|Adjusted on site") : a.none(a.exactly(""))))} Notes|Comments = notes|comment = Any remark`;
    return {
      title: "Equipment Inspection Report|Safety Inspection|Record of Thorough Examination",
      paper: "form",
      issuer: a.issuer("inspection_company|inspection_body", "Inspection Services|Safety|Engineering"),
      sections: [
        facts(a.facts`
          ${a.id()} ^ Report no.|Inspection ID|Ref = report_number|inspection_id = Number of the report
          ${a.day()} ! Date of inspection|Inspected on|Date = inspection_date|date|examined_on = When it was inspected
          ${a.day(-380, -170)} Last inspection|Previous examination = previous_inspection_date|last_checked = When it was inspected before
          ${a.day(170, 370)} Next due|Re-inspect by|The next examination is due by {}. = next_inspection_date|reinspection_due = When it must be inspected again
          ${a.choice("Routine|Initial|After repair|Follow-up")} Type|Reason for inspection = inspection_type|visit_reason = Kind of inspection`),
        parties(a.block("! Owner|Client|Inspected for = owner|client|customer")),
        facts(
          [
            ...a.together(
              "Make / Model|Make and model",
              "{} / {}|{} {}",
              a.facts`
            ${a.text("Torvald|Hexlift|Marran|Okuda")} Make|Manufacturer = make|manufacturer|brand = Who made the equipment
            ${a.code("??-99|?999?")} Model = model|model_number = Its model`,
            ),
            ...a.facts`
            ${a.id()} ! Serial no.|S/N|Serial = serial_number|equipment_serial = The maker's serial number
            ${a.id()} Asset tag|Fleet no.|Plant no. = asset_id|fleet_number = The owner's number for it
            ${a.exactly(String(a.random.int(1998, 2013)))} Year|Year built = year_of_manufacture|build_year = When it was made
            ${a.measure(800, 9000, "kg|lb")} Rated capacity|SWL|Safe working load = rated_capacity|maximum_load = The most that it may lift
            ${a.measure(9000, 12000, "kg|lb")} Test load|Proof load = test_load|proof_load = Load that it was tested with
            ${a.count(100, 19000)} Hour meter|Hours = operating_hours|hour_meter_reading = Hours run`,
          ],
          "|Equipment",
        ),
        table({ names: "checks|checklist|findings", about: "Each point that was checked", columns }),
        facts(a.facts`
          ${a.choice("Pass|Fail|Conditional")} ! Overall result|Outcome|Verdict = result|overall_outcome = The outcome
          ${a.yesNo()} Logbook seen|Was the logbook available? = logbook_available|records_seen = Whether the logbook was there
          ${a.yesNo()} Photos taken|Photographs attached = has_photos|photos_attached = Whether there are photographs
          ${a.person()} ! Inspector|Examined by|Competent person = inspector|examiner_name|inspected_by = Who inspected
          ${a.person()} Witness|Site representative = witness|site_representative = Who attended for the owner
          ${a.id()} Inspector licence|Badge no. = inspector_licence_number|examiner_id = The inspector's licence`),
      ],
    };
  },
};

export const workOrder: Kind = {
  regions: ENGLISH,
  write(a) {
    const { grid, net } = pricedLines(a);
    return {
      title: "Work Order|Job Sheet|Repair Order|Field Service Report",
      issuer: a.issuer(
        "contractor|service_company|vendor",
        "Heating|Maintenance|Plumbing & Drains|Refrigeration",
      ),
      implied: a.currency(),
      sections: [
        facts(a.facts`
          ${a.id("WO-99999")} ^ Work order|WO #|Job no.|Ticket = work_order_number|job_id|ticket_number = Number of the job
          ${a.day(-9, -4)} Reported|Opened|Call received = reported_date|opened_on|request_date = When the fault was reported
          ${a.day(-3, -1)} Scheduled|Appointment = scheduled_date|planned_visit = When the visit was planned for
          ${a.day()} Completed|Date finished|Closed = completion_date|finished_on = When the work was finished
          ${a.choice("Low|Normal|High|Emergency")} Priority|Urgency = priority|urgency = How urgent it is
          ${a.person()} ! Technician|Engineer|Assigned to = technician|assignee|engineer_name = Who did the work
          ${a.person()} Reported by|Caller = reported_by|requester = Who reported the fault`),
        parties(a.block("^ Customer|Client|Bill to = customer|client", { isPerson: a.random.chance(0.4) })),
        facts([
          ...a.facts`
            ${a.text("No hot water on the second floor|Cold room will not hold its temperature overnight and the alarm sounds|Leak under the sink")} Problem|Fault reported|Complaint = problem|fault_description|issue = What was wrong
            ${a.text("Replaced the thermostat and tested|Cleared the blockage, renewed two seals and advised the customer to watch the pressure|Recharged the system")} Work done|Action taken|Resolution = work_performed|resolution|remedy = What was done
            ${a.text("Plant room B|Roof, north side|Kitchen|Unit 4")} Location|Area = work_location|room = Where in the building
            ${a.yesNo()} Follow-up needed|Return visit required? = follow_up_required|needs_return_visit = Whether another visit is needed`,
          ...a.together(
            "On site|Time in / out",
            "{} - {}|{} / {}",
            a.facts`
            ${a.time(7, 11)} Arrived|Time in = arrival_time|start_time = When the technician arrived
            ${a.time(12, 18)} Departed|Time out = departure_time|end_time = When the technician left`,
          ),
        ]),
        table(grid, "|Parts and labour"),
        closingSums(a, net, "total|job_total|total_cost"),
      ],
    };
  },
};

export const serviceOrder: Kind = {
  regions: ENGLISH,
  write(a) {
    const lines = a.several(1, a.random.pick([3, 8, 20]), (at) => ({
      from: a.day(8 + at * 7),
      to: a.day(12 + at * 7),
      days: a.random.int(1, 5),
      rate: a.random.int(8, 90) * 10,
    }));
    const columns = a.columns`
      ${lines.map((_, at) => a.number(at + 1))} Ln|#
      ${lines.map(() => a.text("Scissor lift 8 m|Night guard, main gate|Generator 60 kVA|Site cabin with power|Window cleaning crew|Mini excavator and operator"))} * Service|Resource|Description = description|service|resource = What is provided
      ${lines.map(({ from }) => from)} ! Start|From|On hire = start_date|from_date = First day
      ${lines.map(({ to }) => to)} ! End|To|Off hire = end_date|to_date = Last day
      ${lines.map(({ days }) => a.number(days))} ! Days|Billable days = days|billed_days = Days charged
      ${lines.map(({ rate }) => a.money(rate))} ! Day rate|Rate = daily_rate|rate = Price for a day
      ${lines.map(({ days, rate }) => a.money(days * rate))} ! Total|Amount|Cost = amount|line_cost = What the line comes to`;
    return {
      title: "Service Order|Hire Confirmation|Order Confirmation|Call-off Order",
      issuer: a.issuer("provider|supplier|vendor", "Plant Hire|Site Services|Facilities"),
      implied: a.currency(),
      sections: [
        facts([
          ...a.facts`
            ${a.id()} ^ Order no.|Order #|Confirmation no. = order_number|order_id|confirmation_number = Number of the order
            ${a.id()} Framework agreement|Master agreement no. = master_agreement_number|framework_reference = The agreement that it falls under
            ${a.day(-9, -2)} ! Order date|Entered|Booked = order_date|booked_on = When it was ordered
            ${a.day(0, 3)} Last changed|Revised = revision_date|last_modified = When it was last changed
            ${a.text("Harbour footbridge|Spring shutdown|Library extension|Summer fair")} Project|Job name = project_name|job_title = What it is for
            ${a.person()} Account manager|Hire desk contact = account_manager|sales_contact = Who looks after the order
            ${a.choice("Weekly|Monthly|On completion")} Invoicing|Billing cycle = billing_cycle|invoice_frequency = How often it is invoiced`,
          ...a.period(
            "Hire period|Service dates|Term|Contract period",
            "service|term|contract|hire_period",
            a.day(8),
            a.day(5 + lines.length * 7),
          ),
        ]),
        parties(
          a.block("! Client|Customer|Hirer = client|customer|hirer"),
          a.block("Managing agent|Booked through|Agent = agent|intermediary", {
            trades: "Project Management|Associates",
          }),
        ),
        table({ names: "services|lines|schedule", about: "Each service with its dates", columns }),
        closingSums(
          a,
          lines.reduce((all, { days, rate }) => all + days * rate, 0),
          "total|order_total|contract_value",
        ),
        smallPrint(a),
      ],
    };
  },
};

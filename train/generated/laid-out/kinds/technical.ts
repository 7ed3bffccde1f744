import type { Kind } from "../author.ts";
import { facts, note, table } from "../draft.ts";
import { ENGLISH } from "../regions.ts";
import { smallPrint } from "./goods.ts";

export const titleBlock: Kind = {
  regions: ENGLISH,
  write(a) {
    const changes = a.several(2, 5, (at) => ({ letter: "ABCDE".charAt(at), day: a.day(20 + at * 30) }));
    const columns = a.columns`
      ${changes.map(({ letter }) => a.exactly(letter))} ! Rev|Issue = revision|issue = Letter of the revision
      ${changes.map(() => a.text("Holes moved 5 mm|Issued for tender|Material changed|Weld note added|Client comments taken in"))} * Description|Change|Amendment = description|change = What changed
      ${changes.map(({ day }) => day)} ! Date = date|revised_on = When it changed
      ${changes.map(() => a.code("??"))} By|Init. = initials|changed_by = Who changed it`;
    const signed = (labels: string, who: string, when: string, day: number) =>
      a.together(labels, "{}  {}|{} / {}", [
        a.fact(a.person(), `${labels} = ${who}`),
        a.fact(a.day(day), `${a.random.of(labels)} date = ${when}`),
      ]);
    return {
      title: "",
      paper: "form",
      issuer: a.issuer("design_office|engineering_firm", "Engineering|Design|Consulting Engineers"),
      sections: [
        note(
          "Notes: 1. Do not scale from this drawing. 2. Break all sharp edges 0.5 x 45°. 3. 4 holes Ø12 on 180 PCD. 4. All dimensions are in mm.",
        ),
        table({ names: "revisions|revision_history|changes", about: "Each revision", columns }),
        facts([
          ...a.facts`
            ${a.text("Pump bracket, left hand|Ground floor plan|Conveyor guard assembly|Stair section A-A")} ! Title|Drawing title = drawing_title|title|drawing_name = What the drawing shows
            ${a.id("9999-??-999|?-999")} ! Dwg no.|Drawing number|DRG No = drawing_number|drawing_id|document_number = Number of the drawing
            ${a.exactly(changes.at(-1)?.letter ?? "")} ! Rev|Revision|Issue = current_revision|revision = The latest revision
            ${a.id()} Project no.|Job no. = project_number|job_code = Number of the project
            ${a.company()} Client|Prepared for = client|customer_name = Who it is for
            ${a.text("1:1|1:5|1:50|2:1|NTS")} Scale = scale|drawing_scale = The scale
            ${a.text("A1|A3|A0")} Size|Sheet size = paper_size|sheet_format = Size of the sheet
            ${a.text("S275 steel|6061-T6|316L stainless|Nylon 66")} Material|Matl = material|made_of = What it is made of
            ${a.text("Powder coat RAL 7016|Hot-dip galvanised|Clear anodised")} Finish|Treatment = finish|surface_treatment = Its surface
            ${a.measure(1, 90, "kg", 2)} Mass|Weight = weight|part_mass = What it weighs`,
          ...a.together(
            "Sheet",
            "{} of {}|{}/{}",
            a.facts`
            ${a.count(1, 3)} Sheet no. = sheet_number|sheet_index = Which sheet this is
            ${a.count(4, 12)} Total sheets = sheet_count|total_sheets = How many sheets the drawing has`,
          ),
          ...signed(
            "Drawn|DRN",
            "drawn_by|drafter = Who drew it",
            "drawn_date|date_drafted = When it was drawn",
            0,
          ),
          ...signed(
            "Checked|CHK",
            "checked_by|checker = Who checked it",
            "checked_date|date_of_check = When it was checked",
            3,
          ),
          ...signed(
            "Approved|APPD",
            "approved_by|approver = Who approved it",
            "approval_date|approved_on = When it was approved",
            7,
          ),
        ]),
      ],
    };
  },
};

export const specSheet: Kind = {
  regions: ENGLISH,
  write: (a) => ({
    title: "Technical Data|Product Specification|Data Sheet",
    issuer: a.issuer("manufacturer|maker|brand_owner", "Pumps|Instruments|Drives|Controls"),
    sections: [
      facts(a.facts`
        ${a.text("Aqualift 300 booster pump|Compact dosing unit|Silentflow inline circulator|TX transfer pump")} ! Product|Name|{} = product_name|product = Name of the product
        ${a.code("??-999?|???9999-?")} ! Model|Type|Model no. = model|model_number|type_designation = The model
        ${a.code("??-999?")} Replaces|Supersedes model = predecessor_model|replaces = The model that it replaces
        ${a.code("9999999999999")} EAN|GTIN|Barcode = ean|gtin|barcode = Its barcode number
        ${a.day()} Revised|Last updated|Edition = revision_date|last_updated = Date of this sheet`),
      facts(
        a.facts`
        ${a.measure(110, 400, "V|VAC")} Supply voltage|Input|Rated voltage = voltage|supply_voltage = Voltage that it runs on
        ${a.measure(90, 2200, "W")} Rated power|Power consumption|P1 = power|wattage|rated_power = Power in use
        ${a.measure(1, 9, "W", 1)} Standby power|Idle draw = standby_power|idle_consumption = Power when idle
        ${a.measure(1, 16, "A", 1)} Full-load current|Rated current = current|amperage = Current at full load
        ${a.code("IP44|IP55|IP67")} Protection|Enclosure|Ingress rating = ip_rating|protection_class = Protection against dust and water`,
        "Electrical|Power",
      ),
      facts(
        [
          ...a.facts`
          ${a.measure(10, 400, "l/min|gpm")} Max. flow|Capacity = maximum_flow|flow_rate = The most that it pumps
          ${a.measure(2, 16, "bar", 1)} Max. pressure|Pressure limit = max_pressure|pressure_rating = Highest working pressure
          ${a.measure(38, 78, "dB(A)")} Noise|Sound level = noise_level|loudness = How loud it is
          ${a.percent(a.random.int(55, 94))} Efficiency = efficiency|efficiency_percent = Its efficiency`,
          ...a.together(
            "Operating temperature|Ambient range",
            "{} to {}|{} ... {}",
            a.facts`
          ${a.number(a.random.int(-25, 5), 0, "# °C")} Min. ambient|Lowest temperature = min_operating_temperature|lowest_ambient = Coldest surroundings in use
          ${a.number(a.random.int(35, 70), 0, "# °C")} Max. ambient|Highest temperature = max_operating_temperature|highest_ambient = Hottest surroundings in use`,
          ),
        ],
        "Performance|Operation",
      ),
      facts(
        [
          ...a.together(
            "Dimensions (L x W x H, mm)|L x W x H in mm",
            "{} x {} x {}",
            a.facts`
          ${a.count(200, 900)} ! Length (mm) = length_mm|length = Length in millimetres
          ${a.count(100, 400)} ! Width (mm) = width_mm|width = Width in millimetres
          ${a.count(100, 600)} ! Height (mm) = height_mm|height = Height in millimetres`,
          ),
          ...a.facts`
          ${a.measure(2, 20, "kg", 1)} Net weight|Weight = net_weight|product_weight = Weight without packaging
          ${a.measure(21, 30, "kg", 1)} Shipping weight|Packed weight = shipping_weight|gross_weight = Weight with packaging
          ${a.text("Cast iron|Stainless steel 304|Glass-filled polymer")} Housing|Body material = housing_material|casing = What the body is made of
          ${a.some("CE|UKCA|RoHS|UL 778|WRAS|ATEX")} Approvals|Certified to|Compliance = certifications|approvals|standards = Marks and standards that it meets
          ${a.number(a.random.int(2, 5), 0, "# years")} Warranty|Guarantee = warranty_years|guarantee_period = Warranty in years`,
        ],
        "Physical|Construction|General",
      ),
      smallPrint(a),
    ],
  }),
};

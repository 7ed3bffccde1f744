import { drawPairs, type Labelled } from "./blocks.ts";
import { companyIn, localeFor, personName } from "./locales.ts";
import type { Random } from "./random.ts";
import { type Answer, boolean, date, list, number, object, reworded, type Sample, text } from "./sample.ts";
import { LEFT, Sheet } from "./sheet.ts";

type Question = [key: string, labels: string, printed: string, answer: Answer];

/** A filled form whose fields are mostly outside the business vocabulary, with sections and check boxes. */
export async function form(random: Random): Promise<Sample> {
  const [sheet, locale] = [await Sheet.create(random), localeFor(random, "en-US")];
  const asText = (key: string, labels: string, value: string, description?: string): Question => [
    key,
    labels,
    value,
    text(value, description),
  ];
  const [born, happened, mileage, cost] = [
    `19${random.int(50, 99)}-0${random.int(1, 9)}-2${random.int(0, 8)}`,
    random.day(),
    random.int(1000, 190000),
    random.amount(100, 9000),
  ];
  const questions = random
    .shuffled<Question>([
      asText("claim_number|claim_id", "Claim No.|Claim #|Claim number", random.code("CLM-999999")),
      asText("policy_number", "Policy No.|Policy number|Policy", random.code("??9999999")),
      asText("vehicle_make|make", "Vehicle make|Make", random.of("Volvo|Toyota|Ford")),
      asText(
        "license_plate|plate_number",
        "License plate|Plate no.|Licence plate number",
        random.code("9???999"),
        "The vehicle's license plate",
      ),
      asText("adjuster|adjuster_name", "Adjuster|Assigned adjuster", personName(random)),
      asText(
        "weather|weather_conditions",
        "Weather|Weather conditions",
        random.of("Light rain|Clear|Fog and ice"),
      ),
      asText(
        "occupation|profession",
        "Occupation",
        random.of("Teacher|Site manager"),
        "The claimant's occupation",
      ),
      ["date_of_birth|dob", "Date of birth|DOB|Birth date", locale.day(born), date(born)],
      [
        "incident_date|date_of_incident",
        "Date of incident|Incident date",
        locale.day(happened),
        date(happened),
      ],
      [
        "odometer|odometer_reading",
        "Odometer|Odometer reading (mi)",
        mileage.toLocaleString("en-US"),
        number(mileage),
      ],
      [
        "estimated_repair_cost|repair_estimate",
        "Estimated repair cost|Repair estimate",
        locale.money(cost),
        number(cost, "Estimated cost of the repair"),
      ],
    ])
    .slice(0, random.int(6, 11));

  sheet.lines(["Motor Claim Form", ""], LEFT, { bold: true, scale: 1.6 });
  drawPairs(
    sheet,
    questions.map(([, labels, printed]): Labelled => [random.of(labels), printed]),
  );
  const section = (title: string) => {
    const [name, { phone }] = [personName(random), companyIn(locale, random)];
    sheet.lines([random.of(`${title}|${title} details|${title.toUpperCase()}`)], LEFT, {
      bold: true,
      scale: 1.2,
    });
    sheet.gap(0.4);
    drawPairs(
      sheet,
      [
        [random.of("Name|Full name"), name],
        [random.of("Phone|Telephone"), phone],
      ],
      2,
    );
    return object({ name: text(name), phone: text(phone) });
  };
  const [claimant, witness] = [section("Claimant"), section("Witness")];

  const box = (isTicked: boolean, caption: string) => `[${isTicked ? "X" : " "}] ${caption}`;
  const [isReported, isDrivable, severity] = [
    random.chance(),
    random.chance(),
    random.of("Minor|Moderate|Severe"),
  ];
  const parts = random
    .shuffled(["Front bumper", "Left door", "Windscreen", "Bonnet"])
    .slice(0, random.int(2, 3));
  const options = ["Minor", "Moderate", "Severe"];
  sheet.lines([
    random.pick([
      `Police notified? ${box(isReported, "Yes")}  ${box(!isReported, "No")}`,
      `Police notified: ${isReported ? "Yes" : "No"}`,
    ]),
    box(isDrivable, "Vehicle is drivable"),
    `Severity: ${random.chance() ? severity : options.map((option) => box(option === severity, option)).join("   ")}`,
    "",
    ...(random.chance()
      ? [`Damaged parts: ${parts.join(", ")}`]
      : ["Damaged parts:", ...parts.map((part) => `• ${part}`)]),
  ]);

  const answer = object({
    ...Object.fromEntries(questions.map(([key, , , value]) => [key, value])),
    claimant,
    witness,
    "police_notified|was_police_notified": boolean(isReported),
    "drivable|is_vehicle_drivable": boolean(isDrivable),
    severity: {
      schema: { type: "string", enum: ["minor", "moderate", "severe"] },
      value: severity.toLowerCase(),
    },
    damaged_parts: list(parts.map((part) => text(part))),
    "tow_company|towing_date": text(null),
  });
  return { bytes: await sheet.save(), ...reworded(answer, random) };
}

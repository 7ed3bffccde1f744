import type { Author, Kind } from "../author.ts";
import { type Cell, facts, type Section, type Value } from "../draft.ts";
import { ENGLISH } from "../regions.ts";
import { smallPrint } from "./goods.ts";

/** Things of one sort, and the words that tell several of one thing apart. Synonyms are separated by "|". */
interface Sort {
  nouns: string[];
  qualifiers: string[];
  value(a: Author): Value;
}

const listed = (text: string) => text.split(/,\s+/);
const AMOUNTS = listed(
  "estimated|expected|forecast, actual|real, approved|authorised, requested|claimed, minimum|lowest|min, maximum|highest|max, original|initial, revised|amended, annual|yearly, monthly, average|mean",
);
const measured = (nouns: string, units: string): Sort => ({
  nouns: listed(nouns),
  qualifiers: listed(
    "initial|starting, final|ending, target|nominal, measured|observed, minimum|lowest|min, maximum|peak|max, average|mean",
  ),
  value: (a) => a.measure(1, 400, units, a.random.int(0, 2)),
});

const SORTS: Sort[] = [
  {
    nouns: listed(
      "hearing date, harvest date|picking date, installation date|fitting date, discharge date, review date, launch date|go-live date, audit date, handover date, enrolment date|registration date, survey date, vaccination date, closing date",
    ),
    qualifiers: listed(
      "planned|scheduled, actual, first|earliest, last|latest, next|upcoming, requested, confirmed|agreed",
    ),
    value: (a) => a.day(-300, 300),
  },
  {
    nouns: listed(
      "grant|award, rent, tuition|course fee, repair cost, budget, bond|security deposit, donation|gift, commission, allowance|stipend, penalty|fine, royalty, settlement|payout, membership dues|subscription",
    ),
    qualifiers: AMOUNTS,
    value: (a) => a.price(20, a.random.pick([900, 90000])),
  },
  {
    nouns: listed(
      "attendance|turnout, headcount|staff count, beds, pallets, seats|places, samples|specimens, vehicles, livestock|animals, credits, visits",
    ),
    qualifiers: AMOUNTS,
    value: (a) => a.count(2, a.random.pick([30, 3000])),
  },
  {
    nouns: listed("occupancy, yield, margin, humidity, interest rate, pass rate, ownership share|stake"),
    qualifiers: AMOUNTS.slice(0, 8),
    value: (a) => a.percent(a.random.int(5, 990) / 10),
  },
  {
    nouns: listed(
      "permit number|licence number, case number|file number, claim number, parcel ID|plot number, member ID, docket number, tag number, grant code, route code, voucher number, chassis number|VIN",
    ),
    qualifiers: listed(
      "new, old|former|previous, temporary|provisional, internal, federal|national, state|regional, related|linked",
    ),
    value: (a) => a.id(),
  },
  {
    nouns: listed(
      "supervisor|manager, surveyor, guardian, trustee, instructor|teacher, nurse, assessor|appraiser, coordinator|organiser, auditor, attorney|lawyer, veterinarian|vet",
    ),
    qualifiers: listed(
      "lead|principal|chief, deputy|assistant, former|previous, acting|interim, external|outside, backup|alternate",
    ),
    value: (a) => a.person(),
  },
  {
    nouns: listed(
      "contractor|builder, sponsor|funder, lender, landlord|lessor, distributor|reseller, caterer, operator, insurer",
    ),
    qualifiers: listed(
      "main|primary, secondary|second, former|previous, proposed|nominated, local, overseas|foreign",
    ),
    value: (a) => a.company(),
  },
  {
    nouns: listed("venue, depot, campus, branch, clinic, court, warehouse"),
    qualifiers: listed(
      "preferred|first-choice, alternative|fallback, assigned|allocated, nearest|closest, former|previous",
    ),
    value: (a) => a.text(a.place().city),
  },
  {
    nouns: listed(
      "site address, postal address|mailing address, office address, collection address|pickup address",
    ),
    qualifiers: listed("new, old|former|previous, temporary, permanent"),
    value: (a) => a.place(),
  },
  measured("depth, span, clearance, thickness, diameter", "mm|cm|in"),
  measured("temperature, dew point", "°C|°F"),
  measured("axle load, payload, dry weight|dry mass", "kg|t|lb"),
  measured("floor area, plot size|land area", "m²|sq ft"),
];

/** Several values of one thing, so that only the qualifier, in the label or in a heading, tells them apart. */
function family(a: Author, sort: Sort, noun: string, qualifiers: string[], isHeaded: boolean): Cell[] {
  const phrases = (qualifier: string, shape: string) =>
    qualifier
      .split("|")
      .flatMap((one) => noun.split("|").map((word) => shape.replace("Q", () => one).replace("@", word)));
  const shape = isHeaded ? "@" : a.random.of("Q @|Q @|Q @|@ (Q)|@, Q|@ - Q");
  const spelling = a.random.of(noun);
  return qualifiers.map((qualifier) => {
    const label = shape.replace("Q", a.random.of(qualifier)).replace("@", spelling);
    const names = phrases(qualifier, a.random.of("Q_@|Q_@|@_Q")).map((name) =>
      name.toLowerCase().replace(/[ -]/g, "_"),
    );
    const about = phrases(qualifier, "The Q @");
    const cell = a.fact(
      sort.value(a),
      `${label.charAt(0).toUpperCase()}${label.slice(1)} = ${names.join("|")} = ${about.join("|")}`,
    );
    // Under a heading, the label alone would not name the field.
    return isHeaded
      ? { ...cell, fields: cell.fields.map((field) => ({ ...field, label: undefined })) }
      : cell;
  });
}

/** A record of no real kind. Its labels are put together from parts, so they cannot be learnt by heart. */
export const inventedRecord: Kind = {
  regions: ENGLISH,
  write(a) {
    const { random } = a;
    const sections = random
      .shuffled(SORTS)
      .slice(0, random.int(4, 7))
      .flatMap((sort): Section[] => {
        const nouns = random.shuffled(sort.nouns).slice(0, random.int(1, 3));
        const qualifiers = () => random.shuffled(sort.qualifiers).slice(0, random.int(2, 3));
        if (nouns.length === 1 || random.chance(0.7))
          return [facts(nouns.flatMap((noun) => family(a, sort, noun, qualifiers(), false)))];
        return qualifiers().map((qualifier) =>
          facts(
            nouns.flatMap((noun) => family(a, sort, noun, [qualifier], true)),
            qualifier.toUpperCase(),
          ),
        );
      });
    // Facts with no heading go first, or they would seem to belong to the heading before them.
    const isHeaded = (section: Section) => section.type === "facts" && section.heading !== undefined;
    const loose = sections.flatMap((section) =>
      section.type === "facts" && !isHeaded(section) ? section.cells : [],
    );
    const cut = random.int(0, loose.length);
    return {
      title: `${random.of("Site|Annual|Project|Member|Case|Transfer|Estate|Programme")} ${random.of("Record|Summary|Return|Notice|Worksheet|Register Entry")}`,
      paper: random.chance(0.4) ? "form" : undefined,
      issuer: a.issuer("issuer|issuing_organisation", "Council|Trust|Authority|Institute|Association"),
      sections: [
        facts(loose.slice(0, cut)),
        facts(loose.slice(cut)),
        ...sections.filter(isHeaded),
        smallPrint(a),
      ],
    };
  },
};

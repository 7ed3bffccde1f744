import type { Random } from "../random.ts";
import { isEnglish } from "./regions.ts";
import { type Maker, verbatim } from "./value.ts";

const WOMEN =
  "Margaret|Susan|Priya|Mei|Olga|Fatima|Karen|Elena|Aisha|Ingrid|Rachel|Nicole|Joanne|Beatriz|Hannah|Yuki|Claire|Denise|Amara|Sophie|Judith|Naomi|Teresa|Lucía|Anne-Marie|Gwen|Patricia|Leila";
const MEN =
  "Robert|James|Luis|Tom|Ahmed|David|Kenji|Michael|Pieter|Samuel|Rajesh|Gregory|Owen|Marcus|Stefan|Wei|Andrew|Victor|Daniel|Kwame|Howard|Ian|Javier|Jean-Paul|Neil|Walter|Tariq|Colin";
const SURNAMES =
  "Okafor|Lindqvist|Moreau|Tanaka|Reyes|Novak|Miller|Chen|Patel|McAllister|Schneider|Brown|Kowalski|Nguyen|Haddad|Fitzgerald|van der Berg|Rossi|Goldstein|Park|Hughes|Baker|Singh|Ortega|Whitfield|Young|Adeyemi|Price|Lloyd-Evans|Kim|Sullivan|Weber|Dubois|Castillo|Stone|Ivanov|Hall|DeLuca|Murray|Long";
const TRADES =
  "Systems|Holdings|Logistics|Pharmaceuticals|Capital|Foods|Energy|Technologies|Manufacturing|Partners|Media|Engineering|Medical Devices|Software|Industries|Packaging|Analytics|Marine|Retail|Biosciences|Networks|Tool & Die|International|Resources|Labs|Consulting";

function stem(random: Random): string {
  const start =
    "Al|Bel|Cor|Dun|El|Fal|Gran|Hol|Kes|Lor|Mar|Nor|Ost|Per|Ros|Tal|Ver|Wil|Ash|Bram|Cal|Har|Quin|Sten|Thorn|Zen|Ax|Lum";
  return (
    random.of(start) +
    random.of("vano|mont|wick|dale|berg|ford|tera|brook|lind|ston|ley|ora|ex|field|ion|by|ica|well")
  );
}

function brand(random: Random): string {
  const shape = random.next();
  if (shape < 0.55) return stem(random);
  if (shape < 0.65) return `${stem(random)} & ${stem(random)}`;
  if (shape < 0.73) return random.code("???");
  if (shape < 0.8)
    return random.of("Net|Bio|Data|Agri|Opti|Tru") + random.of("Core|Path|Wave|Link|Grid|Span");
  return `${random.of("Blue|North|Silver|First|Red|Three|Iron|Pacific|Green|United")} ${random.of("Heron|Ridge|Harbor|Oak|Rivers|Summit|Lantern|Meadow|Anchor|Valley")}`;
}

const domain = (name: string) => `${name.toLowerCase().replace(/[^a-z]/g, "")}.example`;

export const person: Maker = ({ random, region }) => {
  const isWoman = random.chance();
  const first = random.of(isWoman ? WOMEN : MEN);
  const last = random.chance(0.7) ? random.of(SURNAMES) : stem(random);
  const initial = isEnglish(region) && random.chance(0.25) ? random.code(" ?.") : "";
  return verbatim(`${first}${initial} ${last}`, {
    first,
    last,
    polite: `${isWoman ? "Ms" : "Mr"}${region.tag === "en-US" ? "." : ""} ${last}`,
    he: isWoman ? "she" : "he",
    his: isWoman ? "her" : "his",
    him: isWoman ? "her" : "him",
  });
};

export const company: Maker = ({ random, region }) => {
  const short = brand(random);
  const trade = random.chance(0.8) ? ` ${random.of(TRADES)}` : "";
  return verbatim(`${short}${trade}${random.of(region.forms)}`, { short, site: `www.${domain(short)}` });
};

/** A name from one of the patterns: # becomes an invented word, @ a brand and % a city. */
export const named =
  (patterns: string): Maker =>
  ({ random, region }) => {
    const name = random
      .of(patterns)
      .replace(/[#@%]/g, (mark) =>
        mark === "#" ? stem(random) : mark === "@" ? brand(random) : random.of(region.cities),
      );
    return verbatim(name, { site: `www.${domain(name.slice(0, 16))}` });
  };

export const bank = named("@ Bank|# Savings Bank|Bank of #|@ Trust Company|# National Bank|@ Credit Union");
export const firm = named("# & # LLP|#, # & # LLP|# # LLP|# & Co.|# Associates");
export const institute = named(
  "University of #|# Institute of Technology|# State University|# College|# Research Institute",
);
export const venue = named(
  "# Hall|# Conference Centre|Hotel #|# Pavilion|@ Arena|# Community Center|# Library",
);

export const address: Maker = ({ random, region }) => {
  const [street, town] = [random.code(region.streets).replace("#", stem(random)), random.code(region.towns)];
  const value = verbatim(`${street}, ${town}`);
  return { ...value, forms: { ...value.forms, lines: `${street}\n${town}` } };
};

export const city: Maker = ({ random, region }) => verbatim(random.of(region.cities));

/** "Ohio", which is printed as "the State of Ohio", or in the form `bare`, or as "Ohio corporation". */
export const jurisdiction: Maker = ({ random, region }) => {
  const plain = random.of(region.laws);
  const bare = plain.replace(/^the \w+ of /, "");
  const entity =
    region.tag === "en-US" ? `${bare} ${random.of(region.entity)}` : `company registered in ${bare}`;
  return { ...verbatim(bare), forms: { plain, bare, entity, caps: plain.toUpperCase() } };
};

export const phone: Maker = ({ random, region }) => verbatim(random.code(random.of(region.phones)));

export const email: Maker = ({ random }) => {
  const box = random.chance() ? random.of("info|office|team|contact|desk") : random.code("?.") + stem(random);
  return verbatim(`${box.toLowerCase()}@${domain(stem(random))}`);
};

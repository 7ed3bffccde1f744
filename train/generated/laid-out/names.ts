import type { Random } from "../random.ts";

const STARTS =
  "Ash|Bram|Cald|Dor|Ever|Fen|Gal|Hart|Ing|Jas|Kel|Lun|Mor|Nev|Orm|Pell|Quin|Rav|Sol|Thorn|Ul|Vand|Wex|Yar|Zel|Brin|Cres|Tam|Ok|Sav";
const ENDS = "by|field|ara|mere|ton|well|ix|ora|stead|ino|croft|ley|ex|hurst|ani|gate|sen|ova|wood|ico";
const QUALITIES =
  "Blue|Red|North|Golden|Twin|Silver|Little|Prime|Green|Old|First|United|Bright|Coastal|Total|Iron|Royal|Open";
const THINGS =
  "Heron|Anchor|Peak|Maple|River|Lantern|Bridge|Fox|Meadow|Compass|Harbour|Oak|Valley|Star|Kettle|Arrow|Point";
const FIRST_NAMES =
  "Amara|Ben|Carmen|Dmitri|Elif|Farid|Grace|Hiro|Ines|Jamal|Katja|Liam|Marisol|Noor|Owen|Paolo|Ruth|Sanjay|Tess|Uma|Victor|Wei|Yusuf|Zoe|Anne-Marie|José|Bill|May|Chloé|Kwame|Frank|Helen";
const SURNAMES =
  "Abbott|Baptiste|Chen|D'Souza|Eriksen|Flores|Gupta|Haddad|Ivanova|Jensen|Kowalski|Long|McAllister|Nguyen|O'Rourke|Park|Quigley|Rossi|Schäfer|Turner|van der Meer|White|Young|Price|Adeyemi|Brown-Ellis|García";

export function properName(random: Random): string {
  return random.of(STARTS) + random.of(ENDS);
}

export function personName(random: Random): string {
  const [first, last] = [
    random.of(FIRST_NAMES),
    random.chance(0.6) ? random.of(SURNAMES) : properName(random),
  ];
  const plain = `${first} ${last}`;
  return random.pick([
    plain,
    plain,
    plain,
    plain,
    `${first[0]}. ${last}`,
    `${last}, ${first}`,
    `${first} ${random.code("?")}. ${last}`,
  ]);
}

export function companyName(random: Random, trade: string, forms: string): string {
  const stem = random.pick([
    properName(random),
    properName(random),
    `${random.of(QUALITIES)} ${random.of(THINGS)}`,
    `${random.of(SURNAMES)} & ${properName(random)}`,
    random.of(QUALITIES) + random.of(THINGS),
    trade ? random.code("???|?&?|?.?.") : properName(random),
    trade ? random.of(SURNAMES) : properName(random),
  ]);
  const [name, form] = [`${stem} ${trade}`.trim(), random.of(forms)];
  return form ? `${name}${/^(Inc|LLC)/.test(form) && random.chance() ? "," : ""} ${form}` : name;
}

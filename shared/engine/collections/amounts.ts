/** Each unit's spellings, after the one that stands for all. */
const UNITS = [
  "in inch inches",
  "ft foot feet",
  "yd yds yard yards",
  "mm millimeter millimeters millimetre millimetres",
  "cm centimeter centimeters centimetre centimetres",
  "m meter meters metre metres",
  "lb lbs pound pounds",
  "oz ounce ounces",
  "g gram grams",
  "kg kilo kilos kilogram kilograms",
  "ml cc milliliter milliliters millilitre millilitres",
  "l ltr liter liters litre litres",
  "gal gallon gallons",
  "qt quart quarts",
  "ct count pc pcs piece pieces pk pack packs",
  "dz doz dozen",
  "pct percent",
  "a amp amps ampere amperes",
  "v volt volts",
  "w watt watts",
  "ga gauge awg",
].map((spellings) => spellings.split(" "));
const UNIT_BY_SPELLING = new Map(UNITS.flatMap((all) => all.map((each) => [each, all[0]])));
const UNIT_BY_MARK: Record<string, string> = { '"': "in", "''": "in", "'": "ft", "#": "lb", "%": "pct" };
const NUMBER_BY_WORD = new Map(
  Object.entries({ half: 0.5, single: 1, one: 1, double: 2, two: 2, triple: 3, three: 3, four: 4 }),
);

/** Halves to sixty-fourths, with their whole part. `4/10` and `80/20` are two numbers each. */
const FRACTION = /(?<![\d./a-wyz])(?:(?<![#-])(\d\d?)[- ])?(\d?[13579])\/(2|4|8|16|32|64)(?![\d/]|\.\d)/g;

/** In lower-case text, writes `1-1/2"`, `1 1/2 in` and `1,5 in` alike, and `2 in x 4 in` as `2 4 in`. */
export function withPlainAmounts(text: string): string {
  if (!/\d/.test(text)) return text;
  return text
    .replace(/(?<=\d)(?:''|["'#%])(?!\d|s\b)/g, (mark) => ` ${UNIT_BY_MARK[mark]} `)
    .replace(/(?<=\d) ?(?:in|mm|cm|ft) {0,2}(?:x ?|-)(?=[.\d])/g, " x ")
    .replace(/(?<![\w,.])(\d{1,3}),(\d{3})(?!,?\d)/g, "$1$2")
    .replace(/(?<![\w,.])(\d+),(\d\d?)(?![,/]?\d)/g, "$1.$2")
    .replace(/(?<![\p{L}\d.])\.(?=\d)/gu, "0.")
    .replace(FRACTION, (all, whole = "0", above: string, below: string) => {
      const part = Number(above) / Number(below);
      return part < 1 ? String(Number(whole) + part) : all;
    })
    .replace(/(?<=\d)(?: x ?|x )(?=\d)/g, " ");
}

export function unitOf(word: string): string | undefined {
  return UNIT_BY_SPELLING.get(word);
}

/** What a word would be written as in an amount: `lb` for `pound`, and `2` for `double`. */
export function inAmount(word: string): string | undefined {
  return unitOf(word) ?? NUMBER_BY_WORD.get(word)?.toString();
}

export function isNumber(piece: string): boolean {
  const first = piece.charCodeAt(0);
  return first >= 48 && first <= 57;
}

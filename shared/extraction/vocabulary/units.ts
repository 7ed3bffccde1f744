import { fold } from "./tokens.ts";

const wordsIn = (list: string) => new Set(list.split(/\s+/).map(fold));

/** What goods are packed and counted in. */
const PACKS =
  wordsIn(`case cs cse box bx carton ctn crate flat tray bag sack bunch bn bch bundle bdl head clamshell clam
  punnet basket bin tub pail bucket drum barrel keg bottle btl can tin jar jug tube roll rl ream sheet pad pack pk pkg pkt
  packet package pallet plt skid sleeve spool coil reel set kit pair pr dozen doz dz each ea piece pc pce unit loaf loaves
  wheel block lug bushel bu container vial length lot bale tote cylinder pouch
  stück stk st stck karton kartons kiste kisten packung packungen paket pakete flasche flaschen dose dosen rolle rollen
  palette paletten beutel säcke bund paar satz pièce unité boîte caisse colis sac bouteille botte rouleau rouleaux
  unidad unidades ud caja bolsa botella paquete pieza saco docena pezzo pezzi pz scatola scatole cassa casse cartone cartoni
  confezione confezioni bottiglia bottiglie sacchi stuk doos dozen zak zakken fles flessen krat kratten rol
  个 件 箱 盒 包 袋 瓶 台 套 只 张 卷`);

/** What goods and work are measured in. */
const MEASURES =
  wordsIn(`lb pound kg kilo kilogram g gram oz ounce ton tonne t l ltr liter litre ml gal gallon qt quart pt pint
  m meter metre ft foot feet yd yard sqft sqm m2 m3 km h hr hour day week month std stunde stunden tag tage heure jour
  hora ora ore uur 公斤 千克 斤 吨 米`);

function isIn(units: Set<string>, word: string): boolean {
  const bare = fold(word).replace(/\(s\)$|[.,:]$/, "");
  return units.has(bare) || units.has(bare.replace(/s$/, "")) || units.has(bare.replace(/es$/, ""));
}

export function isPackUnit(word: string): boolean {
  return isIn(PACKS, word);
}

/** @example isUnit("cases") && isUnit("Stk.") && isUnit("kg") */
export function isUnit(word: string): boolean {
  return isIn(PACKS, word) || isIn(MEASURES, word);
}

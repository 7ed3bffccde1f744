import { once } from "../../core/once.ts";
import { isCountry } from "./names.ts";
import { squeezed } from "./tokens.ts";

const REGIONS = `Alabama Alaska Arizona Arkansas California Colorado Connecticut Delaware Florida Georgia Hawaii Idaho
  Illinois Indiana Iowa Kansas Kentucky Louisiana Maine Maryland Massachusetts Michigan Minnesota Mississippi Missouri
  Montana Nebraska Nevada NewHampshire NewJersey NewMexico NewYork NorthCarolina NorthDakota Ohio Oklahoma Oregon
  Pennsylvania RhodeIsland SouthCarolina SouthDakota Tennessee Texas Utah Vermont Virginia Washington WestVirginia
  Wisconsin Wyoming DistrictOfColumbia Alberta BritishColumbia Manitoba NewBrunswick Newfoundland NovaScotia Ontario
  Quebec Saskatchewan NewSouthWales Queensland SouthAustralia Tasmania Victoria WesternAustralia Scotland Wales
  NorthernIreland EnglandAndWales`;
const FORM_OF_STATE =
  /^(?:(?:people['’]s|federal) )?(?:state|commonwealth|province|republic|kingdom) of (?:the )?/i;
const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];

const places = once(() => {
  const names = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
  const countries = LETTERS.flatMap((first) => LETTERS.flatMap((second) => names.of(first + second) ?? []));
  return new Set([...countries, ...REGIONS.split(/\s+/)].map(squeezed));
});

/** A country, or a state or province of the US, Canada, Australia or the UK. "Ontario, Canada" is one too. */
export function isPlace(text: string): boolean {
  if (text.length > 60) return false;
  return text
    .split(", ")
    .map((part) => part.replace(FORM_OF_STATE, ""))
    .every((part) => places().has(squeezed(part)) || isCountry(part));
}

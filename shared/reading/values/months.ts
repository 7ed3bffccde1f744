import { bareWord } from "./plain-forms.ts";

/** English, German, French, Spanish, Italian, Dutch and Portuguese, without accents. */
const NAMES = [
  "january januar janner janvier enero gennaio januari janeiro jan janv ene gen",
  "february februar feber fevrier febrero febbraio februari fevereiro feb febr fev fevr",
  "march marz maerz mars marzo maart marco mar mrz mrt",
  "april avril abril aprile apr avr abr",
  "may mai mayo maggio mei maio mag",
  "june juni juin junio giugno junho jun giu",
  "july juli juillet julio luglio julho jul juil juill lug",
  "august aout agosto augustus aug ago",
  "september septembre septiembre setiembre settembre setembro sep sept set",
  "october oktober octobre octubre ottobre outubro oct okt ott out",
  "november novembre noviembre novembro nov",
  "december dezember decembre diciembre dicembre dezembro dec dez dic",
];

const MONTHS = new Map(
  NAMES.flatMap((names, index) => names.split(" ").map((name) => [name, index + 1] as const)),
);

/** From 1, for a month's name or abbreviation. */
export function monthOf(word: string): number | undefined {
  return MONTHS.get(bareWord(word));
}

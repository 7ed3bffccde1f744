import type { Field } from "../../core/field.ts";
import type { Phrase } from "../findings/phrase.ts";
import { tokensOf } from "../vocabulary/tokens.ts";
import { wordingOf } from "./field-hints.ts";
import { type ItemTable, tableOf } from "./list-parts.ts";

const EXCLUDES = /\b(?:exclud\w+|except|omit\w*|skip|ignor\w+|without|not|other than)\b/i;
const RESTRICTS = /\b(?:only|whose|where|marked|flagged)\b/i;
const ASKS_FOR_SUMS = /\b(?:includ\w+|and|plus|as well as)(?: [\w/-]+,?){0,4} (?:sub-?)?totals?\b/i;
/** A column with more different values than this does not sort its rows into kinds. */
const MOST_KINDS = 60;

const spaced = (text: string) => ` ${tokensOf(text).join(" ")} `;

export const marksSums = (field: Field): boolean => field.type === "boolean" && /total|sum/i.test(field.name);

/** The values of a column that a clause names. */
function namedIn(clause: string, column: number, { rows, headings }: ItemTable): Set<string> {
  const kinds = new Set<string>();
  for (const row of rows) if (kinds.add(row[column]?.text ?? "").size > MOST_KINDS) return new Set();
  const isHeaded = clause.includes(spaced(headings[column] || "?"));
  if (!isHeaded && kinds.size === rows.length) return new Set();
  return new Set(
    [...kinds].filter(
      (text) =>
        (isHeaded || /\p{L}{3}/u.test(text)) &&
        clause.includes(spaced(text)) &&
        !/^ (?:a|no|item|line|row|total)? $/.test(spaced(text)),
    ),
  );
}

/** The rows that a list's description asks for: "only rows whose Status is Open", "including the subtotals". */
export function wantedRows(list: Field, table: ItemTable): ItemTable {
  const [wanted, unwanted]: [string[], string[]] = [[], []];
  for (const sentence of wordingOf(list)
    .replace(/\b(?:e\.g\.|such as)[^);]*/gi, "")
    .split(/[;.] |[()]/)) {
    const at = sentence.search(EXCLUDES);
    wanted.push(at < 0 ? sentence : sentence.slice(0, at));
    if (at >= 0) unwanted.push(sentence.slice(at));
  }
  const testsFor = (clauses: string[], isWanted: boolean) =>
    clauses.map(spaced).flatMap((clause) =>
      table.headings.flatMap((_, column) => {
        const named = namedIn(clause, column, table);
        return named.size > 0 ? [(row: Phrase[]) => named.has(row[column]?.text ?? "") === isWanted] : [];
      }),
    );
  const tests = [
    ...testsFor(
      wanted.filter((clause) => RESTRICTS.test(clause)),
      true,
    ),
    ...testsFor(unwanted, false),
  ];
  const hasSums =
    list.items?.properties.some(marksSums) ||
    (wanted.some((clause) => ASKS_FOR_SUMS.test(clause)) &&
      /\binclud/i.test(wanted.join()) &&
      !/total/i.test(unwanted.join()));
  if (tests.length === 0 && !hasSums) return table;
  const sections = table.sections.map((section) => ({
    ...section,
    rows: [...section.rows, ...(hasSums && section.total ? [section.total] : [])].filter((row) =>
      tests.every((test) => test(row)),
    ),
  }));
  return sections.some(({ rows }) => rows.length > 0) ? tableOf(sections, table) : table;
}

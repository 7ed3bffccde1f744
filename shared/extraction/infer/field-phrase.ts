import { snakeCase, typeNamedBy } from "./field-names.ts";
import { placeAt, type Sketch, type ValueType } from "./sketch.ts";

const ARTICLES =
  /^(?:(?:and|also|plus|the|an?|its|their|all|any|every|each|of|these|following|just|only) )+/i;
/** What follows a field's name, and says more about it. */
const QUALIFIER =
  /\s*[:(]|\s[-–—]\s|\s(?:as|in(?! stock)|with(?:out)?|(?:in|ex)cluding|if|which|that|from|on (?:the|this))\s/i;
const MEMBERS =
  /\b(?:each (?:with|having|has)|with|containing|(?<=s,? )including|having)\b:? +(?!(?:tax|vat|gst|currency)\b)(?:(?:the )?(?:fields|columns):? +)?/i;
const VAGUE =
  /\b(?:every|any|some|what)(?:thing|ever)|^schema\b|\b(?:data|info|information|details|fields|records?|json|null|what|important|relevant)$/i;
const MOST_NAME_WORDS = 5;

const STATED_TYPES: [RegExp, ValueType][] = [
  [/\b(?:date-?time|timestamp|date and time)\b/i, "date-time"],
  [/YYYY-MM-DD|\bISO(?: ?8601)? date|^(?:as )?(?:an? )?date\b/i, "date"],
  [/\b(?:bool(?:ean)?|true ?(?:or|\/) ?false|yes ?(?:or|\/) ?no)\b|^whether\b/i, "boolean"],
  [/\b(?:integers?|int|whole number)\b/i, "integer"],
  [
    /\b(?:numeric|decimal|float)\b|(?:^|, |\bas |\b(?:list|array) of )(?:an? )?numbers?\b(?! (?:of|that|on|given)\b)/i,
    "number",
  ],
  [/\bstrings?\b|^(?:as )?text\b/i, "string"],
];

/** Splits at commas and "and", except within brackets, and after a "with" or "one of" that opens a list of its own. */
export function itemsIn(text: string): string[] {
  const masked = text.replace(/\([^()]*\)/g, (group) => "_".repeat(group.length));
  const inner = masked.search(new RegExp(`${MEMBERS.source}|\\bone of\\b`, "i"));
  const all = [...masked.matchAll(/, (?!each\b)(?:and )?| and | & /g)];
  // The inner list ends with the item after its "and".
  const closing = all.find((cut) => cut.index > inner && cut[0].includes("and"))?.index ?? text.length;
  const cuts = all.filter(({ index }) => inner < 0 || index < inner || index > closing);
  const starts = [0, ...cuts.map((cut) => cut.index + cut[0].length)];
  return starts.map((start, at) => text.slice(start, cuts[at]?.index).trim()).filter(Boolean);
}

export const isPlural = (name: string) =>
  /[^su]s$/.test(name) && !/(?:details|totals|terms|notes)$/i.test(name);

/** Reads one field from words such as "currency: one of USD, EUR" or "all line items with quantity and price". */
export function addField(fields: Sketch[], written: string, { inList = false } = {}): Sketch | undefined {
  const text = written.replace(/[`"]|\*\*/g, "").replace(/[.;,]$/, "");
  const ends = [text.search(QUALIFIER), text.search(MEMBERS), text.search(/,| one of\b/)].filter(
    (at) => at > 0,
  );
  const end = Math.min(text.length, ...ends);
  const [head, tail] = [text.slice(0, end).trim(), text.slice(end).replace(/^[\s:,(–—-]+|\)$/g, "")];
  const bare = head.replace(ARTICLES, "");
  const label = bare.replace(/^(?:list|array|table) of (?:all )?(?:the )?/i, "");
  if (label.split(" ").length > MOST_NAME_WORDS || (VAGUE.test(label) && !/^:/.test(text.slice(end))))
    return undefined;
  // A name that is written as code is kept as it is.
  const path = /^[\p{Ll}_][\p{L}\d_.[\]]*$/u.test(label)
    ? label
    : snakeCase(label.replace(/^whether (?:it |the \S+ )?/i, ""));
  const name = path.split(".").at(-1) ?? "";
  const saysList =
    label !== bare || /^(?:all|every|each) /i.test(head) || /^(?:as )?(?:an? )?(?:array|list)\b/i.test(tail);
  const bracketed = /^\s*\(/.test(text.slice(end)) && isPlural(name) && tail.includes(",") ? tail : undefined;
  const choices = choicesIn(tail);
  const members = choices ? undefined : (membersIn(tail, saysList || isPlural(name)) ?? bracketed);
  const isList = saysList || (members !== undefined && isPlural(name));
  const stated = STATED_TYPES.find(([pattern]) => pattern.test(tail))?.[1];
  const named = /^whether /i.test(label)
    ? "boolean"
    : typeNamedBy(name, { inList: inList || path.includes("[]") });
  const sketch = placeAt(fields, path, {
    type: stated === "string" && named === "date" ? named : (stated ?? named),
    isList,
    description: members || /^\s*:/.test(text.slice(end)) ? tail : text.replace(ARTICLES, ""),
    choices,
    required: !members && /(?<!not )\b(?:required|mandatory)\b/i.test(tail),
    nullable: !members && /\b(?:or null|nullable|optional)\b/i.test(tail),
  });
  if (!sketch || !members) return sketch;
  const own: Sketch[] = [];
  for (const item of itemsIn(members).slice(0, 30))
    addField(own, item.replace(MEMBERS, "("), { inList: isList });
  return own.length > 0 ? Object.assign(sketch, { fields: own, description: undefined }) : sketch;
}

/** "Total including tax" has no members, and "supplier with name and address" has. */
function membersIn(tail: string, isList: boolean): string | undefined {
  const opening = MEMBERS.exec(tail);
  const members = opening ? tail.slice(opening.index + opening[0].length) : undefined;
  const hasSeveral = /^with\b/i.test(tail) && /, | and /.test(members ?? "");
  return isList || hasSeveral || /^(?:an? )?object\b/i.test(tail) ? members : undefined;
}

function choicesIn(tail: string): string[] | undefined {
  const listed =
    /\b(?:one of|either|enum):? ([^;()]+)/i.exec(tail)?.[1] ??
    /^[A-Z_]{2,}(?:(?:, or |, | or | ?[|/] ?)[A-Z_]{2,})+$/.exec(tail)?.[0];
  const choices = listed
    ?.split(/,? or |, ?| ?[|/] ?/)
    .map((choice) => choice.replace(/^['[ ]+|['\] ]+$/g, ""));
  const distinct = [...new Set(choices?.filter((choice) => !/^(?:|null|required|optional)$/.test(choice)))];
  return distinct.length > 1 ? distinct : undefined;
}

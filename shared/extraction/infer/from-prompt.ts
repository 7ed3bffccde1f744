import { snakeCase } from "./field-names.ts";
import { addField, isPlural, itemsIn } from "./field-phrase.ts";
import { MOST_FIELDS, placeAt, type Sketch } from "./sketch.ts";
import { LINE_ITEMS } from "./usual-fields.ts";

const BULLET = /^(\s*)(?:[-*•]|\d{1,3}[.)])\s+(.+)/;
const NAMED_LINE = /^(\s*)([`"]?[\p{L}_][\p{L}\d_.[\]]*[`"]?: +\S.*)/u;
const BARE_LINE = /^(\s*)(.+)/;
const LEAD =
  /\b(?:extract|return|get|find|pull(?: out)?|capture|read|list|give me|need|want|include)\b(?: out)?:? +|\b(?:fields|columns)(?: are|:) */i;
const FOR_EACH = /\s*\bfor (?:each|every|all)(?: of)?(?: the)? (\p{L}+(?: item)?s?)\b,?:?/iu;
const SOURCES = /^(?:document|file|attachment|e?mail|message|page|pdf|scan|invoice|receipt)s?$/i;

/** The fields that a prompt lists, a line each or in a sentence. None, if it only describes what it wants. */
export function sketchPrompt(prompt: string): Sketch[] {
  const lines = prompt.split(/\r?\n/).map((line) => line.slice(0, 2000).trimEnd());
  const bullets = lines.map((line) => BULLET.exec(line)).filter((match) => match !== null);
  const named = lines.map((line) => NAMED_LINE.exec(line)).filter((match) => match !== null);
  const listed = bullets.length > 0 ? bullets : named.length > 1 ? named : bareLines(lines);
  const fields =
    listed.length > 0 ? sketchLines(listed) : sketchSentences(lines.join(" ").replace(/\s+/g, " "));
  for (const field of fields)
    if (snakeCase(field.name) === "line_items" && !field.fields)
      Object.assign(field, structuredClone(LINE_ITEMS), { name: field.name });
  if (
    /\b(?:missing|absent|unknown|not (?:found|present))\b[^.]{0,60}\bnull\b|\bnull (?:if|when|for) (?:an? |any )?(?:value|field|missing)/i.test(
      prompt,
    )
  )
    allowNull(fields);
  return fields;
}

/** Names with no bullet, one a line, perhaps under a heading that ends in a colon. */
function bareLines(lines: string[]): RegExpExecArray[] {
  const written = lines.filter((line, index) => line !== "" && !(index === 0 && line.endsWith(":")));
  const names = written
    .map((line) => (isName(line.trim()) && !LEAD.test(line) ? BARE_LINE.exec(line) : null))
    .filter((match) => match !== null);
  return names.length > 1 && names.length === written.length ? names : [];
}

/** A few words and no verb, apart from what follows in brackets or after "with". */
function isName(item: string): boolean {
  const [name = ""] = item.split(/ \(|,? (?:each )?with /);
  return name.split(" ").length <= 3 && !/[,.!?]$|, |\b(?:are|were|was|be)\b/i.test(name);
}

function allowNull(fields: Sketch[]): void {
  for (const field of fields) {
    if (field.fields) allowNull(field.fields);
    else if (!field.required && !field.isList) field.nullable = true;
  }
}

/** A line that is indented under another is one of its members. */
function sketchLines(lines: RegExpExecArray[]): Sketch[] {
  const root: Sketch[] = [];
  let enclosing: { indent: number; sketch: Sketch }[] = [];
  for (const [, { length: indent } = "", text = ""] of lines.slice(0, MOST_FIELDS)) {
    enclosing = enclosing.filter((outer) => outer.indent < indent).slice(0, 4);
    const parent = enclosing.at(-1)?.sketch;
    if (parent)
      Object.assign(parent, { fields: parent.fields ?? [], isList: parent.isList || isPlural(parent.name) });
    const sketch = addField(parent?.fields ?? root, text.replace(/\s+/g, " "), { inList: parent?.isList });
    if (sketch) enclosing.push({ indent, sketch });
  }
  return root;
}

function sketchSentences(text: string): Sketch[] {
  const fields: Sketch[] = [];
  for (const sentence of text.split(/[.!?;](?: |$)/)) {
    const [forEach = "", thing = ""] = FOR_EACH.exec(sentence) ?? [];
    const rest = sentence.replace(forEach, " ").trim();
    const colon = /^[^:(),]*(?:, [^:(),]*)?: /.exec(rest);
    const lead = colon ?? LEAD.exec(rest);
    const items = itemsIn(rest.slice(lead ? lead.index + lead[0].length : 0));
    // Without "extract" or a colon, only a bare enumeration is a list of fields.
    if (!lead && !thing && (items.length < 2 || !items.every(isName))) continue;
    const inList = thing !== "" && !SOURCES.test(thing);
    const own = inList ? [] : fields;
    for (const item of items.slice(0, MOST_FIELDS - fields.length)) addField(own, item, { inList });
    if (inList && own.length > 0)
      placeAt(fields, `${plural(snakeCase(thing))}[]`, { type: "string", fields: own });
  }
  // "Extract an invoice with its number and date" is about one record.
  const [only] = fields;
  return fields.length === 1 && only?.fields && !only.isList ? only.fields : fields;
}

const plural = (name: string) => (name.endsWith("s") ? name : `${name.replace(/(?<=[^aeiou])y$/, "ie")}s`);

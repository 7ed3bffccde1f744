/**
 * A template is a list of blocks, each of which starts on an unindented line. An indented line is the
 * block's next sentence or, if it starts with "|", another way to say the one before.
 *
 *   # title    = bold line    § heading, then sentences    ^ centred    > lines    >> at the right
 *   & lines, beside those of the next & block              no marker: a paragraph
 *
 * Before a marker or a sentence, ? keeps it half of the time and ?? a quarter. Neighbouring blocks that
 * start with * are shuffled. In text:
 *
 *   {a|b|}        alternatives; " // " breaks the line
 *   <rent>        a fact; <rent:form> is another spelling or a part of it
 *   <company>     a new stock value; <company1> is the same one each time
 *   <!rent>       only if the fact is absent; <basis=weekly> only if it has that value, which states it
 *
 * An alternative that needs an absent fact is never chosen, and a sentence that has no other is dropped.
 */
export interface Slot {
  name: string;
  form?: string;
  equals?: string;
  isNegated: boolean;
}

export type Piece = string | Slot | Choice;

export interface Choice {
  options: Piece[][];
}

export type Marker = "#" | "=" | "§" | "^" | ">" | ">>" | "&" | "";

export interface BlockTemplate {
  marker: Marker;
  isShuffled: boolean;
  probability: number;
  sentences: { probability: number; text: Choice }[];
}

function parseChoice(tokens: string[]): Choice {
  const options: Piece[][] = [[]];
  for (let token = tokens.shift(); token !== undefined && token !== "}"; token = tokens.shift()) {
    const [, not, name, form, equals] = /^<(!?)(\w+)(?::(\w+))?(?:=(\w+))?>$/.exec(token) ?? [];
    if (token === "|") options.push([]);
    else if (token === "{") options.at(-1)?.push(parseChoice(tokens));
    else options.at(-1)?.push(name ? { name, form, equals, isNegated: not === "!" } : token);
  }
  return { options };
}

function parseSentence(line: string): BlockTemplate["sentences"][number] {
  if (line.split("{").length !== line.split("}").length) throw new Error(`Unbalanced braces in: ${line}`);
  const [, marks = "", text = ""] = /^(\?*)(.*)$/.exec(line) ?? [];
  const tokens = text.trim().split(/([{}|]|<[^>]+>)/);
  return { probability: 0.5 ** marks.length, text: parseChoice(tokens.filter(Boolean)) };
}

export function parseTemplate(template: string): BlockTemplate[] {
  return template
    .replace(/\n +\| ?/g, "|")
    .split(/\n(?! )/)
    .filter((block) => block.trim())
    .map((block) => {
      const [, star, marks = "", marker = "", rest = ""] =
        /^(\*?)(\?*) ?(?:(>>|[#=§^>&]) )?(.*)$/s.exec(block) ?? [];
      return {
        marker: marker as Marker,
        isShuffled: star === "*",
        probability: 0.5 ** marks.length,
        sentences: rest.split(/\n +/).map(parseSentence),
      };
    });
}

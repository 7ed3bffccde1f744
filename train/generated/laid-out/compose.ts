import type { Random } from "../random.ts";
import type { Sample } from "../sample.ts";
import { ask } from "./ask.ts";
import { Author, type Kind } from "./author.ts";
import { type Cell, type Draft, isPrinted, note, type Section } from "./draft.ts";
import { drawPages } from "./draw/pages.ts";
import { drawRoll } from "./draw/roll.ts";
import { writeUnprinted } from "./draw/unprinted.ts";

/** Leaves out what is absent, moves sentences into notes, and disturbs the order of the facts. */
function asPrinted(section: Section, random: Random): Section[] {
  if (section.type === "note") return section.text ? [section] : [];
  if (section.type === "table")
    return [{ ...section, heading: section.heading && random.of(section.heading) }];
  const isSentence = (cell: Cell) => cell.place === "sentence";
  const sentences = section.cells.filter(isSentence).flatMap(({ lines }) => lines);
  const filler = random.of("|||-|N/A");
  const cells = section.cells
    .filter((cell) => isPrinted(cell) && !isSentence(cell))
    .map((cell) => (cell.lines.length === 0 && filler ? { ...cell, lines: [filler] } : cell));
  const disorder = section.type === "facts" ? random.pick([0, 3, 8]) : 0;
  const placed = cells
    .map((cell, at) => ({ cell, at: at + random.next() * disorder }))
    .sort((a, b) => a.at - b.at);
  const heading = section.heading && random.of(section.heading);
  return [
    ...(cells.length > 0 ? [{ ...section, heading, cells: placed.map(({ cell }) => cell) }] : []),
    ...(sentences.length > 0 ? [note(sentences.join(" "))] : []),
  ];
}

/** One document of the kind, with a schema and its answer. */
export function compose(kind: Kind, random: Random): Sample {
  const author = new Author(random, random.pick(kind.regions));
  const written = kind.write(author);
  const said = author.say(written.title);
  const title = random.chance(0.45) ? said.toUpperCase() : said;
  const asksTitle = title !== "" && random.chance(0.25);
  const titles = [
    {
      names: "title|document_title|heading",
      about: "The document's title, without any number|Heading printed on the document, without its number",
      value: author.exactly(title),
    },
  ];
  const question = ask(
    { ...written, implied: [...(written.implied ?? []), ...(asksTitle ? titles : [])] },
    author,
  );
  const draft: Draft = {
    ...written,
    title,
    slogan: written.slogan && author.say(written.slogan),
    sections: written.sections.flatMap((section) => asPrinted(section, random)),
  };
  if (random.chance(0.1)) return { bytes: writeUnprinted(draft, random), ...question };
  return { bytes: draft.paper === "roll" ? drawRoll(draft, random) : drawPages(draft, author), ...question };
}
